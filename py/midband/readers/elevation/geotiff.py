"""A GeoTIFF as a grid, once a library has decoded its cells. The page and command share this."""

import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import isfinite, isnan, nan
from typing import Any, TypedDict

from ...base import limits
from ...base.errors import InputError, quoted
from ...base.units import M_PER_FOOT
from ...geo.projections import utm_m, web_mercator_m
from ...terrain.grid import USUAL_VOIDS, Grid, geographic

TIFF_SUFFIXES = (".tif", ".tiff")
_MODEL_TYPE, _RASTER_TYPE, _SYSTEM, _PROJECTION, _LINEAR_UNITS = 1024, 1025, 3072, 3074, 3076
_GEOGRAPHIC_SYSTEM, _VERTICAL_SYSTEM, _VERTICAL_UNITS = 2048, 4096, 4099
_USER_DEFINED, _LERC = 32767, 34887
_GEOGRAPHIC, _PIXEL_IS_POINT, _METER = 2, 2, 9001
_SURVEY_FOOT_M = 1200 / 3937
_UNIT_CODES_M = {_METER: 1.0, 9002: M_PER_FOOT, 9003: _SURVEY_FOOT_M, 1033: 0.01, 1025: 0.001}
# EPSG's vertical systems in feet: NGVD29, NAVD88, mean sea level, and those of the islands.
_SYSTEMS_IN_FEET = dict.fromkeys((5702, 6360, 8052), _SURVEY_FOOT_M) | dict.fromkeys(
    (8228, 8050), M_PER_FOOT
)
_UNIT_NAMES_M = (
    (r"ftus|us.?(survey.?)?f(oo|ee)?t|foot.?us", _SURVEY_FOOT_M),
    (r"f(oo|ee)?t|international.?f(oo|ee)t", M_PER_FOOT),
    (r"m|met(er|re)s?", 1.0),
    (r"dm|decimet(er|re)s?", 0.1),
    (r"cm|centimet(er|re)s?", 0.01),
    (r"mm|millimet(er|re)s?", 0.001),
)
# The first and last EPSG code of each run of UTM zones, and the first one's zone.
UTM_CODES = (
    (32601, 32660, 1),  # WGS 84
    (26901, 26923, 1),  # NAD83
    (6330, 6348, 1),  # NAD83(2011)
    (6328, 6329, 59),
    (3708, 3726, 1),  # NAD83(NSRS2007)
    (3740, 3749, 10),  # NAD83(HARN)
    (3750, 3751, 4),
    (6634, 6635, 4),  # NAD83(PA11)
    (6636, 6636, -2),  # NAD83(PA11), American Samoa; a zone below 0 is south of the equator
    (2195, 2195, -2),  # NAD83(HARN)
    (8692, 8693, 54),  # NAD83(MA11), Guam and the Marianas
    (3372, 3373, 59),  # NAD83, the western Aleutians
    (3706, 3707, 59),  # NAD83(NSRS2007)
    (9712, 9712, 24),  # NAD83
    (16102, 16102, -2),
    (16001, 16060, 1),  # the bare projections
)
_WEB_MERCATOR_CODES = (3857, 3785)
Projection = Callable[[float, float], tuple[float, float]]


class OtherProjectionError(InputError):
    """A projection that only a library can follow."""


class Tags(TypedDict):
    """A GeoTIFF's tags 33922, 33550, 34735, 42113, 34264, 42112, 34737 and 259."""

    tie_point: list[float]
    pixel_scale: list[float]
    geo_keys: list[int]
    no_data: str | None
    transformation: list[float]
    metadata: str
    citations: str
    compression: int


class _Scaled(Sequence[float]):
    """Cells in meters, converted as they are read."""

    def __init__(
        self, cells: Sequence[float], scale: float, offset_m: float, void: float | None
    ) -> None:
        self._cells, self._scale, self._offset_m, self._voids = (
            cells,
            scale,
            offset_m,
            {void, *USUAL_VOIDS},
        )

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, index: Any) -> Any:
        value = self._cells[index]
        return nan if value in self._voids else value * self._scale + self._offset_m


def refuse_large_grid(width: int, height: int) -> None:
    """Refuse a raster before it is decoded."""
    if width * height > limits.TERRAIN_CELLS:
        raise InputError(
            f"has more than {limits.TERRAIN_CELLS:,} cells; crop it, or use 1-arc-second data"
        )


def _item(metadata: str, name: str) -> str | None:
    """One value in GDAL's metadata."""
    found = re.search(
        rf'(?i)<Item name="(?:{name})"[^<>]{{0,200}}>([^<]{{1,99}})<', metadata[:100_000]
    )
    return found[1].strip() if found else None


def admit(size: Sequence[int], bands: int, bits: int, metadata: str = "") -> None:
    """Refuse, before it is decoded, a raster that is too large or is a picture."""
    refuse_large_grid(size[0], size[1])
    if bands != 1:
        raise InputError("is not a single band of elevations; it looks like a picture")
    if bits <= 8 and _figure(_item(metadata, "scale") or "1") == 1:
        raise InputError(
            "is a picture, such as a hillshade, and not elevations: its cells have only 256 values"
        )


def _figure(written: str) -> float:
    try:
        if isfinite(value := float(written)):
            return value
    except ValueError:
        pass
    raise InputError(f"its scale or offset, {quoted(written)}, is not a number")


def _stated_units_m(keys: dict[int, int], metadata: str, citations: str) -> Iterator[float]:
    if (code := keys.get(_VERTICAL_UNITS, 32767)) not in (0, 32767):
        if code not in _UNIT_CODES_M:
            raise InputError(f"has elevations in a unit that Midband does not know (EPSG:{code})")
        yield _UNIT_CODES_M[code]
    elif keys.get(_VERTICAL_SYSTEM) in _SYSTEMS_IN_FEET:
        yield _SYSTEMS_IN_FEET[keys[_VERTICAL_SYSTEM]]
    cited = re.search(r"(?i)height \((ftUS|ft)\)", citations)
    for name in filter(None, (_item(metadata, "unittype|units?"), cited and cited[1])):
        known = [m for pattern, m in _UNIT_NAMES_M if re.fullmatch(pattern, name.lower())]
        if not known:
            raise InputError(f"has cells in {quoted(name)}, which is not a unit of elevation")
        yield known[0]


def _unit_m(name: str, keys: dict[int, int], metadata: str, citations: str) -> float:
    units_m = list(_stated_units_m(keys, metadata, citations))
    if not units_m and _is_in_feet_across(keys, citations):
        raise InputError(
            "is laid out in feet and does not say whether its elevations are in feet or meters; "
            f"say so, with ft or m, by: gdal_edit.py -units ft {_argument(name)}"
        )
    if units_m and max(units_m) > 1.001 * min(units_m):
        system = keys.get(_SYSTEM, keys.get(_GEOGRAPHIC_SYSTEM, _USER_DEFINED))
        flat = f"-a_srs EPSG:{system} " if system != _USER_DEFINED else ""
        raise InputError(
            "states two different units for its elevations; keep the right one, with ft or m, by: "
            f"gdal_edit.py {flat}-units m {_argument(name)}"
        )
    return units_m[0] if units_m else 1.0


def _argument(name: str) -> str:
    """A file's name, fit to paste into a shell."""
    if re.search(r"""["$`\\!%]|^-""", name):
        return "FILE"
    return name if re.fullmatch(r"[\w.-]+", name) else f'"{name}"'


def _is_in_feet_across(keys: dict[int, int], citations: str) -> bool:
    cited = re.search(r'(?i)\((ftUS|ft)\)|_feet|UNIT\["(US survey )?foot', citations)
    return keys.get(_LINEAR_UNITS) in (9002, 9003) or bool(cited)


def _is_geographic(keys: dict[int, int], citations: str) -> bool:
    """Esri leaves the model user-defined, and describes the system in words."""
    model = keys.get(_MODEL_TYPE, _GEOGRAPHIC)
    is_projected = _SYSTEM in keys or _PROJECTION in keys or "PROJCS" in citations
    return model == _GEOGRAPHIC or (model == _USER_DEFINED and not is_projected)


def _projection(name: str, keys: dict[int, int], citations: str) -> Projection:
    code = keys.get(_SYSTEM, 32767)
    code = keys.get(_PROJECTION, code) if code == 32767 else code
    if keys.get(_LINEAR_UNITS, _METER) == _METER:
        if code in _WEB_MERCATOR_CODES or re.search("(?i)pseudo.mercator|web.mercator", citations):
            return web_mercator_m
        if 32701 <= code <= 32760:
            return partial(utm_m, 32700 - code)
        for first, last, zone in UTM_CODES:
            if first <= code <= last:
                return partial(utm_m, zone + code - first)
    known = f" (EPSG:{code})" if code != 32767 else ""
    # Without -novshift GDAL converts feet to meters and still labels them feet.
    raise OtherProjectionError(
        f"is projected, and not in UTM or Web Mercator{known}; convert it with: gdalwarp -t_srs "
        "EPSG:4269 -r bilinear -ot Float32 -novshift -dstnodata -9999 "
        f"{_argument(name)} converted.tif"
    )


def geotiff_grid(
    name: str,
    size: Sequence[int],
    metres: Sequence[float],
    tie_point: Sequence[float],
    pixel_scale: Sequence[float],
    geo_keys: Sequence[int],
    no_data: str | None,
    transformation: Sequence[float] = (),
    metadata: str = "",
    citations: str = "",
    compression: int = 1,
    project: Projection | None = None,
) -> Grid:
    """A grid from a GeoTIFF's cells and its tags. `project` overrules the projection in those."""
    if len(transformation) == 16 and not (transformation[1] or transformation[4]):
        tie_point = (0, 0, 0, transformation[3], transformation[7], 0)
        pixel_scale = (transformation[0], -transformation[5])
    if (
        len(tie_point) < 6
        or len(pixel_scale) < 2
        or not (pixel_scale[0] > 0 and abs(pixel_scale[1]) > 0)
    ):
        raise InputError("has no tie point and pixel size, so it cannot be placed on the map")
    if len(metres) != size[0] * size[1]:
        raise InputError("is not a single band of elevations")
    keys = {geo_keys[i]: geo_keys[i + 3] for i in range(4, len(geo_keys) - 3, 4)}
    column, row, level, x, y, z = tie_point[:6]
    shift = 0.5 if keys.get(_RASTER_TYPE) == _PIXEL_IS_POINT else 0.0
    x_step, y_step = pixel_scale[:2]
    left, top = x - (column + shift) * x_step, y + (row + shift) * y_step
    pixel = geographic(top, left, y_step, x_step)
    unit_m = _unit_m(name, keys, metadata, citations)
    if not _is_geographic(keys, citations) or abs(y) > 91 or abs(x) > 361:
        projected = project or _projection(name, keys, citations)

        def pixel(lat: float, lon: float, /) -> tuple[float, float]:
            east, north = projected(lat, lon)
            return (east - left) / x_step, (top - north) / y_step

    try:  # through single precision, as the cells are
        void = array("f", [float(no_data.strip("\x00 "))])[0] if no_data else None
    except (ValueError, OverflowError):
        void = None
    if compression == _LERC and (void is None or isnan(void)):
        void = 0.0  # LERC keeps NaN in a mask of its own, and the decoders give 0 there
    scale, offset = 1.0, 0.0
    if _VERTICAL_SYSTEM in keys and len(pixel_scale) > 2 and pixel_scale[2]:
        scale, offset = pixel_scale[2], z - level * pixel_scale[2]
    scale = _figure(_item(metadata, "scale") or str(scale))
    offset = _figure(_item(metadata, "offset") or str(offset))
    if (scale * unit_m, offset) != (1, 0):
        metres, void = _Scaled(metres, scale * unit_m, offset * unit_m, void), None
    return Grid(name, size[0], size[1], metres, pixel, void, is_file=True)
