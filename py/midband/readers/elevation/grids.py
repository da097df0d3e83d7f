"""Elevation files as grids: SRTM `.hgt`, and GeoTIFF once a library has decoded its cells."""

import io
import re
import sys
from array import array
from collections.abc import Sequence
from math import isqrt

from ... import limits
from ...errors import InputError, at
from ...terrain.grid import Grid, geographic

HGT_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz", ".zip")
TIFF_SUFFIXES = (".tif", ".tiff")
_MODEL_TYPE, _RASTER_TYPE, _VERTICAL_UNITS = 1024, 1025, 4099  # GeoTIFF keys
_GEOGRAPHIC, _PIXEL_IS_POINT, _METER = 2, 2, 9001


def _hgt(name: str, data: bytes) -> Grid:
    corner = re.search(r"([NS])(\d\d)([EW])(\d{3})", name.upper())
    if not corner:
        raise InputError("an .hgt file must be named for its southwest corner, like N44W072.hgt")
    side = isqrt(len(data) // 2)
    if side not in (1201, 3601) or 2 * side * side != len(data):
        raise InputError(
            f"has {len(data):,} bytes, not the 1201 or 3601 samples square of an .hgt file; it "
            "may be cut off"
        )
    meters = array("h", data)
    if sys.byteorder == "little":
        meters.byteswap()
    south = int(corner[2]) * (1 if corner[1] == "N" else -1)
    west = int(corner[4]) * (1 if corner[3] == "E" else -1)
    step = 1 / (side - 1)  # samples sit on the grid lines, so cells overhang by half
    return Grid(
        name, side, side, meters, geographic(south + 1 + step / 2, west - step / 2, step, step)
    )


def read_hgt(name: str, data: bytes) -> list[Grid]:
    """The grids in an `.hgt` file, a gzip of one, or a zip of several."""
    from ..archives import members, unpacking

    if name.lower().endswith(".hgt"):
        return [_hgt(name, data)]
    with unpacking():
        if name.lower().endswith(".gz"):
            import gzip

            return [_hgt(name, gzip.GzipFile(fileobj=io.BytesIO(data)).read(2 * 3601 * 3601 + 1))]
        grids = []
        for member in members(io.BytesIO(data), limits.TERRAIN_BYTES):
            if member.name.lower().endswith(".hgt"):
                with at(member.name), member.open() as stream:
                    grids.append(_hgt(member.name, stream.read()))
    if not grids:
        raise InputError("holds no .hgt file")
    return grids


def refuse_large_grid(width: int, height: int) -> None:
    """Refuse a raster before it is decoded."""
    if width * height > limits.TERRAIN_CELLS:
        raise InputError(
            f"has more than {limits.TERRAIN_CELLS:,} cells; crop it, or use 1-arc-second data"
        )


def geotiff_grid(
    name: str,
    size: Sequence[int],
    meters: Sequence[float],
    tie_point: Sequence[float],
    pixel_scale: Sequence[float],
    geo_keys: Sequence[int],
    no_data: str | None,
) -> Grid:
    """A grid from a GeoTIFF's cells and its tags 33922, 33550, 34735 and 42113."""
    if (
        len(tie_point) < 6
        or len(pixel_scale) < 2
        or not (pixel_scale[0] > 0 and pixel_scale[1] > 0)
    ):
        raise InputError("has no tie point and pixel size, so it cannot be placed on the map")
    keys = {geo_keys[i]: geo_keys[i + 3] for i in range(4, len(geo_keys) - 3, 4)}
    column, row, _, lon, lat, _ = tie_point[:6]
    if keys.get(_MODEL_TYPE, _GEOGRAPHIC) != _GEOGRAPHIC or abs(lat) > 91 or abs(lon) > 361:
        raise InputError("is projected; export it in latitude and longitude (EPSG:4326 or 4269)")
    if keys.get(_VERTICAL_UNITS, _METER) != _METER:
        raise InputError("has elevations that are not in meters")
    if len(meters) != size[0] * size[1]:
        raise InputError("is not a single band of elevations")
    shift = 0.5 if keys.get(_RASTER_TYPE) == _PIXEL_IS_POINT else 0.0
    lon_step, lat_step = pixel_scale[:2]
    pixel = geographic(
        lat + (row + shift) * lat_step, lon - (column + shift) * lon_step, lat_step, lon_step
    )
    try:  # through single precision, as the cells are
        void = array("f", [float(no_data.strip("\x00 "))])[0] if no_data else None
    except (ValueError, OverflowError):
        void = None
    return Grid(name, size[0], size[1], meters, pixel, void)
