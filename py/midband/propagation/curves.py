"""Contour distances from the R-6602 UHF curves (47 CFR 73.699), less 9 dB.

The inverse tables come from `builders/curve_tables.py`. A look-up first picks its curve, using the
exact field at each seam, and only then interpolates, so it never interpolates across a seam.
"""

import json
import sys
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise, repeat
from math import isfinite, log10
from typing import NamedTuple

from ..base.errors import InputError, quoted
from ..base.resources import data_bytes

SERVICE = "F(50,50)"
INTERFERENCE = "F(50,10)"
MIN_HAAT_M = 30.5
MAX_HAAT_M = 1600.0
MOBILE_CORRECTION_DB = 9.0  # § 90.689(a), carried over to § 90.621(d)
FREE_SPACE_DBU_AT_1_KM = 106.92
# Distance rises with power and height, except at the seams. Free space never reaches past the
# first figure; no step back at the 15 km seam, or ripple in the surface, exceeds the second.
_FREE_SPACE_REACH_KM = 5.2
_RIPPLE_KM = 0.5
_CURVES_FROM_KM = 1.49  # where free space hands over to F(50,50)
_SEAM_KM = (14.99, 15.3)  # F(50,10) starts at the first; F(50,50) may have reached the second
_HEIGHT_RIPPLE = 0.01  # the share by which a short contour can shrink as the antenna rises


class _Chart(NamedTuple):
    start: float  # the row, counted through both tables, of a field of 0 dBu
    first_dbu: float
    seam_cubics: list[list[float]]
    lowest_seam_dbu: float


class _Tables(NamedTuple):
    haats_m: list[float]
    widths_m: list[float]
    rows_per_db: float
    unit_km: float
    counts: "array[int]"
    charts: dict[str, _Chart]


@cache
def _tables() -> _Tables:
    header = json.loads(data_bytes("curves.json"))
    planes = data_bytes("curves.bin")  # every low byte, then every high byte
    joined = bytearray(planes)
    joined[::2], joined[1::2] = planes[: len(planes) // 2], planes[len(planes) // 2 :]
    counts = array("H", joined)
    if sys.byteorder == "big":
        counts.byteswap()
    haats_m, step_db = header["haats_m"], header["step_db"]
    charts = {
        name: _Chart(
            chart["offset"] // len(haats_m) - chart["first_dbu"] / step_db,
            chart["first_dbu"],
            chart["seam_cubics"],
            chart["seam_cubics"][0][0],
        )
        for name, chart in header["charts"].items()
    }
    widths_m = [b - a for a, b in pairwise(haats_m)]
    return _Tables(haats_m, widths_m, 1 / step_db, header["unit_km"], counts, charts)


def chart_field_dbu(erp_w: float, level_dbu: float) -> float:
    """The field to seek on the 1 kW chart."""
    return level_dbu + MOBILE_CORRECTION_DB + 30 - 10 * log10(erp_w)


def _free_space_km(field_dbu: float) -> float:
    km: float = 10 ** ((FREE_SPACE_DBU_AT_1_KM - field_dbu) / 20)
    return km


def distances_km(haats_m: Iterable[float], fields_dbu: Iterable[float], curve: str) -> list[float]:
    """The distance for each HAAT and chart field. This is the engine's innermost loop."""
    nodes, widths, rows_per_db, unit_km, counts, charts = _tables()
    near, own = charts[SERVICE], charts[curve]
    own_start, own_first, own_cubics, own_seam = own
    near_start, _, near_cubics, near_seam = near
    columns = len(nodes)
    found = []
    for haat, field in zip(haats_m, fields_dbu, strict=False):
        if haat < MIN_HAAT_M:
            haat = MIN_HAAT_M
        elif haat > MAX_HAAT_M:
            haat = MAX_HAAT_M
        i = bisect_right(nodes, haat, 0, columns - 1) - 1
        t = (haat - nodes[i]) / widths[i]
        start = own_start
        if field > own_seam:
            a, b, c, d = own_cubics[i]
            if field > a + t * (b + t * (c + t * d)):
                start = near_start
                if field > near_seam:
                    a, b, c, d = near_cubics[i]
                    if field > a + t * (b + t * (c + t * d)):
                        found.append(_free_space_km(field))
                        continue
        elif field < own_first:
            raise InputError(f"that contour lies beyond the end of the {curve} curves")
        row = start + field * rows_per_db
        whole = int(row)
        k = whole * columns + i
        a = counts[k]
        a += (counts[k + 1] - a) * t
        k += columns
        b = counts[k]
        b += (counts[k + 1] - b) * t
        found.append((a + (b - a) * (row - whole)) * unit_km)
    return found


@lru_cache(maxsize=128)
def _pieces(field_dbu: float, curve: str) -> tuple[list[float], list[float], list[float]]:
    """At one field and clear of the seams, distance is a straight line between HAAT nodes."""
    nodes = [MIN_HAAT_M, *_tables().haats_m[1:]]
    kms = distances_km(nodes, repeat(field_dbu), curve)
    slopes = [
        (b - a) / (high - low)
        for (a, b), (low, high) in zip(pairwise(kms), pairwise(nodes), strict=True)
    ]
    offsets = [km - slope * node for km, slope, node in zip(kms, slopes, nodes, strict=False)]
    return nodes, [kms[0], *offsets, kms[-1]], [0, *slopes, 0]


def distances_at_field_km(haats_m: Sequence[float], field_dbu: float, curve: str) -> list[float]:
    """`distances_km` for an omnidirectional antenna, and several times quicker."""
    if len(haats_m) == 1 or field_dbu > _tables().charts[curve].lowest_seam_dbu:
        return distances_km(haats_m, repeat(field_dbu), curve)
    nodes, offsets, slopes = _pieces(field_dbu, curve)
    return [offsets[i := bisect_right(nodes, haat)] + slopes[i] * haat for haat in haats_m]


def contour_km(*, erp_w: float, haat_m: float, level_dbu: float, curve: str) -> float:
    """Distance to a land-mobile contour, with the 9 dB applied and HAAT held to 30.5-1600 m.

    `curve` is "F(50,50)" for a service contour or "F(50,10)" for an interference contour.
    """
    if curve not in (SERVICE, INTERFERENCE):
        raise InputError(f'{quoted(curve)} is neither "{SERVICE}" nor "{INTERFERENCE}"', "curve")
    for name, value in (("erp_w", erp_w), ("haat_m", haat_m), ("level_dbu", level_dbu)):
        if not isfinite(value):
            raise InputError("must be a finite number", name)
    if erp_w <= 0:
        raise InputError("must be more than 0 W", "erp_w")
    return distances_km([haat_m], [chart_field_dbu(erp_w, level_dbu)], curve)[0]


def reach_bound_km(erp_w: float, haat_m: float, level_dbu: float, curve: str) -> float:
    """A distance that the contour exceeds at no lower power or height."""
    (distance_km,) = distances_km((haat_m,), (chart_field_dbu(erp_w, level_dbu),), curve)
    return max(distance_km + _RIPPLE_KM, _FREE_SPACE_REACH_KM)


def least_bound_km(weakest_km: float) -> float:
    """A distance that the contour falls below at no greater power or height."""
    if weakest_km > _FREE_SPACE_REACH_KM:
        return weakest_km - _RIPPLE_KM
    return min(weakest_km, _CURVES_FROM_KM) * (1 - _HEIGHT_RIPPLE)


class Reach(NamedTuple):
    """A contour's distance and chart field on each radial."""

    distances_km: Sequence[float]
    fields_dbu: Iterable[float]


def bounds_between_km(
    weak: Reach, strong: Reach, heights_differ: bool
) -> tuple[Sequence[float], Sequence[float]]:
    """The least and the most that each radial reaches, over all powers or heights between two.

    These are the two ends themselves, except on short radials that cross a seam on the way.
    """
    if min(weak.distances_km) >= _SEAM_KM[1]:
        return weak.distances_km, strong.distances_km
    ripple = _HEIGHT_RIPPLE if heights_differ else 0.0
    least, most = [], []
    for low, low_dbu, high, high_dbu in zip(*weak, *strong, strict=False):
        if low < _FREE_SPACE_REACH_KM:
            free_km = _free_space_km(high_dbu)
            leaves_free_space = low == _free_space_km(low_dbu) and high != free_km
            # At great heights the seam itself ripples, close to 1.5 km.
            if leaves_free_space or (heights_differ and free_km < 2 and low > 1):
                low = min(low, _CURVES_FROM_KM)
                high = max(high, min(free_km, _FREE_SPACE_REACH_KM))
        if low < _SEAM_KM[1]:
            if high > _SEAM_KM[0]:
                low, high = min(low, _SEAM_KM[0]), max(high, _SEAM_KM[1])
            low, high = low * (1 - ripple), high * (1 + ripple)
        least.append(low)
        most.append(high)
    return least, most


def regime(haat_m: float, field_dbu: float, curve: str) -> str:
    """What a look-up really uses: `curve` itself, F(50,50) inside 15 km, or "free space"."""
    tables = _tables()
    haat_m = min(max(haat_m, MIN_HAAT_M), MAX_HAAT_M)
    i = bisect_right(tables.haats_m, haat_m, 0, len(tables.widths_m)) - 1
    t = (haat_m - tables.haats_m[i]) / tables.widths_m[i]
    for name in (curve, SERVICE):
        a, b, c, d = tables.charts[name].seam_cubics[i]
        if field_dbu <= a + t * (b + t * (c + t * d)):
            return name
    return "free space"


def curve_field_dbu(erp_w: float, haat_m: float, distance_km: float, curve: str) -> float | None:
    """The highest level whose contour reaches a distance; None beyond the end of the curves."""
    lowest_dbu = _tables().charts[curve].first_dbu
    fields_dbu = [lowest_dbu + step / 10 for step in range(1, 1600)]
    reaches_km = distances_km(repeat(haat_m), fields_dbu, curve)
    reaching = [f for f, km in zip(fields_dbu, reaches_km, strict=True) if km >= distance_km]
    return round(reaching[-1] - chart_field_dbu(erp_w, 0), 1) if reaching else None
