"""Every height that a station could have, and at which of them its contour meets another.

A set of heights is an integer with a bit for each, lowest first. A station whose height is known
has one bit, so the rule is applied in the same way whether or not anything is unknown.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import accumulate, groupby
from operator import or_
from typing import Literal

from ..geo import radials, shapes
from ..geo.geodesy import Path
from ..geo.packed import PackedRadials
from ..geo.shapes import Contour
from ..propagation import curves
from ..rules import power
from .site import Memo, Site

LOWEST_AGL_M, HIGHEST_AGL_M = 3, 610
_HAATS_M = range(int(curves.MIN_HAAT_M), int(curves.MAX_HAAT_M) + 1)


def _bits(first: int, last: int) -> int:
    return (1 << last + 1) - (1 << first)


class Heights:
    """The one height of a station that has one."""

    field: Literal["antenna_agl_m", "haat_m"] | None = None
    values_m: Sequence[float] = (0.0,)
    every = 1

    def __init__(self, site: Site) -> None:
        self.site = site

    def at(self, index: int) -> Site:
        """The site at one of the heights."""
        return self.site

    def dhaat_m(self, index: int, azimuth_deg: float) -> float:
        """Its DHAAT there."""
        return self.site.dhaat_m(azimuth_deg) or 0.0

    def farthest(self, level_dbu: int, curve: str, azimuth_deg: float) -> Site:
        """The site at the height where a contour reaches farthest in one direction."""
        return self.site

    def most_reach_km(self, level_dbu: int, curve: str) -> float:
        """A distance that the contour exceeds at none of the heights."""
        return self.site.most_reach_km(level_dbu, curve)

    def least_reach_km(self, level_dbu: int, curve: str, azimuth_deg: float) -> float:
        """A distance that it exceeds in one direction at all of them."""
        return self.site.least_reach_km(level_dbu, curve, azimuth_deg)

    def meeting(self, level_dbu: int, curve: str, other: Contour, path: Path) -> int:
        """The heights at which a contour overlaps another. `path` runs from that one's station."""
        return int(shapes.overlaps(other, self.site.contour(level_dbu, curve), path))


@lru_cache(maxsize=512)
def _circles(least_erp_w: float, level_dbu: int, curve: str) -> tuple[list[float], list[int]]:
    """The radius at every HAAT, smallest first, and the heights from each of those onward."""
    powers_w = (max(power.max_erp_w(haat_m), least_erp_w) for haat_m in _HAATS_M)
    fields_dbu = [curves.chart_field_dbu(erp_w, level_dbu) for erp_w in powers_w]
    radii_km = curves.distances_km(_HAATS_M, fields_dbu, curve)
    order = sorted(range(len(radii_km)), key=radii_km.__getitem__)
    onward = list(accumulate((1 << i for i in reversed(order)), or_, initial=0))[::-1]
    return [radii_km[i] for i in order], onward


@cache
def _power_bands(haats_m: Sequence[float]) -> list[tuple[int, int]]:
    """The first and last index of each run of heights that § 90.635 gives one power."""
    runs = groupby(range(len(haats_m)), lambda i: power.max_erp_w(haats_m[i]))
    return [(run[0], run[-1]) for run in (list(run) for _, run in runs)]


class _AnyHaat(Heights):
    """Every whole meter of HAAT that the curves tell apart."""

    def __init__(self, site: Site) -> None:
        super().__init__(site)
        self.field, self.values_m = "haat_m", _HAATS_M
        self.every = _bits(0, len(_HAATS_M) - 1)
        self._bands = _power_bands(_HAATS_M)
        self._sites: dict[int, Site] = {}

    def _raised(self, height_m: float) -> Site:
        return Site(replace(self.site.stated, haat_m=height_m), self.site, is_trial=True)

    def at(self, index: int) -> Site:
        if index not in self._sites:
            self._sites[index] = self._raised(self.values_m[index])
        return self._sites[index]

    def dhaat_m(self, index: int, azimuth_deg: float) -> float:
        return self.values_m[index]

    def farthest(self, level_dbu: int, curve: str, azimuth_deg: float) -> Site:
        ends = (self.at(i) for i in (0, *(last for _, last in self._bands)))
        return max(ends, key=lambda site: site.least_reach_km(level_dbu, curve, azimuth_deg))

    def most_reach_km(self, level_dbu: int, curve: str) -> float:
        return max(self.at(last).most_reach_km(level_dbu, curve) for _, last in self._bands)

    def least_reach_km(self, level_dbu: int, curve: str, azimuth_deg: float) -> float:
        return 0.0

    def meeting(self, level_dbu: int, curve: str, other: Contour, path: Path) -> int:
        """Contours do not grow steadily with height, so a run is halved until its bounds agree."""

        def within(first: int, last: int) -> int:
            low, high = self.at(first), self.at(last)
            if path.distance_km > other.max_km + high.most_reach_km(level_dbu, curve):
                return 0
            if first == last:
                return shapes.overlaps(other, low.contour(level_dbu, curve), path) << first
            least, most = low.contours_up_to(high, level_dbu, curve)
            if shapes.overlaps(other, least, path):
                return _bits(first, last)
            if not shapes.overlaps(other, most, path):
                return 0
            middle = (first + last) // 2
            return within(first, middle) | within(middle + 1, last)

        return sum(within(*band) for band in self._bands)


class _AnyCircle(_AnyHaat):
    """The same for an omnidirectional antenna, whose radii serve every such station."""

    def farthest(self, level_dbu: int, curve: str, azimuth_deg: float) -> Site:
        return self.at(_circles(self.site.least_erp_w, level_dbu, curve)[1][-2].bit_length() - 1)

    def most_reach_km(self, level_dbu: int, curve: str) -> float:
        return _circles(self.site.least_erp_w, level_dbu, curve)[0][-1] + 0.1

    def least_reach_km(self, level_dbu: int, curve: str, azimuth_deg: float) -> float:
        return _circles(self.site.least_erp_w, level_dbu, curve)[0][0]

    def meeting(self, level_dbu: int, curve: str, other: Contour, path: Path) -> int:
        radii_km, onward = _circles(self.site.least_erp_w, level_dbu, curve)
        gap_km = shapes.gap_to_station_km(other, path)
        first = bisect_left(radii_km, 0.9999 * gap_km - 1e-5)
        for i in range(first, bisect_right(radii_km, gap_km)):  # too near to call
            if shapes.overlaps(other, Contour([radii_km[i]]), path):
                break
            first = i + 1
        return onward[first]


class _AnyAntenna(_AnyHaat):
    """Every meter above the site's own ground, and each height at which § 90.635 steps down."""

    def __init__(self, site: Site, ground_haats_m: Sequence[float]) -> None:
        super().__init__(site)
        self._ground_haats_m = ground_haats_m
        self._on_the_ground = self._raised(0)
        base_m = radials.standard_mean(ground_haats_m)
        steps_m = (round(haat_m - base_m - 0.005, 2) for haat_m in power.step_heights_m())
        within_m = {m for m in steps_m if LOWEST_AGL_M < m < HIGHEST_AGL_M}
        self.field = "antenna_agl_m"
        self.values_m = sorted({*range(LOWEST_AGL_M, HIGHEST_AGL_M + 1), *within_m})
        self.every = _bits(0, len(self.values_m) - 1)
        self._bands = _power_bands.__wrapped__([round(base_m + m, 2) for m in self.values_m])

    def _raised(self, height_m: float) -> Site:
        haats_m = tuple([m + height_m for m in self._ground_haats_m])
        raised = replace(self.site.stated, antenna_agl_m=height_m, radial_haat_m=haats_m)
        return Site(raised, self.site, is_trial=True)

    def dhaat_m(self, index: int, azimuth_deg: float) -> float:
        return round((self._on_the_ground.dhaat_m(azimuth_deg) or 0.0) + self.values_m[index], 6)


_HEIGHTS = Memo[None, Heights]()


def heights_of(site: Site) -> Heights:
    """The heights that an incumbent could have."""
    found = _HEIGHTS.of(site).get(None)
    if found is None:
        if site.has_height:
            found = Heights(site)
        elif packed := site.station.terrain.get("packed_ground_haat_m"):
            found = _AnyAntenna(site, PackedRadials(packed).values)
        else:
            found = (_AnyHaat if site.station.antenna else _AnyCircle)(site)
        _HEIGHTS.of(site)[None] = found
    return found
