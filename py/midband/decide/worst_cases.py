"""The sites that stand for one whose height, ground, power or antenna is in doubt."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import inf

from ..geo.shapes import Contour
from ..model.study import PROPOSED, Station
from ..propagation import curves
from ..propagation.antenna import Antenna
from ..propagation.curves import MAX_HAAT_M, MIN_HAAT_M
from ..rules import power
from ..terrain.ground import Terrain
from .site import Memo, Site
from .statements import (
    AGREE_M,
    DEEPEST_M,
    Height,
    antennas_of_station,
    heights_of_station,
    powers_of_station,
    stated_amsl_m,
)

_EXTREMES = Memo[None, Sequence[Site]]()
_VERSIONS = Memo[Site | None, Sequence[Site]]()


def highest_radial_m(station: Station, ground_m: float | None) -> float:
    """The antenna's height over the lowest ground that there can be. `ground_m` is at its foot."""
    amsl_m = list(stated_amsl_m(station).values())
    if station.antenna_agl_m is not None:
        amsl_m.append(inf if ground_m is None else ground_m + station.antenna_agl_m)
    is_buried = ground_m is None or max(amsl_m, default=-inf) < ground_m - DEEPEST_M
    if station.haat_m is not None or is_buried:  # a mean says nothing of any one radial
        return MAX_HAAT_M
    above_m = max(amsl_m) - Terrain.lowest_m(station.lat, station.lon)
    return min(MAX_HAAT_M, max(above_m, MIN_HAAT_M))


class Extreme(Site):
    """A site with the smallest contours that it could have or, given `highest_m`, the largest.

    An incumbent with no licensed HAAT could have any power that § 90.635 allows.
    """

    def __init__(self, site: Site, highest_m: float | None = None) -> None:
        self._largest, erp_w = highest_m is not None, site.erp_w
        if site.station.role != PROPOSED and site.stated.haat_m is None:
            erp_w = max(power.max_erp_w(0 if self._largest else MAX_HAAT_M), site.least_erp_w)
        elif site.station.role == PROPOSED:
            each_w = [one.erp_w for one in powers_of_station(site.stated)] or [erp_w]
            erp_w = max(each_w) if self._largest else min(each_w)
        haat_m = MIN_HAAT_M if highest_m is None else highest_m
        super().__init__(replace(site.stated.unsurveyed(), haat_m=haat_m), site, erp_w)

    def contour(self, level_dbu: int, curve: str) -> Contour:
        """A contour that holds, or lies within, every one that the site could have."""
        if self._largest:
            return Contour([self.most_reach_km(level_dbu, curve)])
        return Contour(list(map(curves.least_bound_km, super().contour(level_dbu, curve).radii_km)))

    def least_reach_km(self, level_dbu: int, curve: str, azimuth_deg: float) -> float:
        """A distance that this contour exceeds in every direction."""
        return self.contour(level_dbu, curve).min_km


def _both(site: Site) -> Sequence[Site]:
    known = _EXTREMES.of(site)
    if not known:
        highest_m = MAX_HAAT_M
        if site.terrain_failed:
            highest_m = highest_radial_m(site.stated, site.station.terrain.get("ground_m"))
        known[None] = Extreme(site), Extreme(site, highest_m)
    return known[None]


def heights_in_play(site: Site, original: Site | None = None) -> Sequence[Height]:
    """Each value that a site's HAAT could have, with what its license says if it is a change."""
    if original is None or not site.is_at(original):
        return site.heights
    return heights_of_station(site.stated, site.stated_mean_m, original.stated)


def _version(site: Site, rise_m: float, erp_w: float | None, antenna: Antenna | None) -> Site:
    """The site with one value for each fact. An incumbent's licensed HAAT still sets its power."""
    station = replace(site.stated.unsurveyed(), antenna=antenna)
    radials_m = tuple(round(m + rise_m, 1) for m in site.radials_m)
    if station.role == PROPOSED:
        haat_m = None if radials_m or station.haat_m is None else station.haat_m + rise_m
        station = replace(station.at_power(erp_w or site.erp_w), haat_m=haat_m)
    return Site(replace(station, radial_haat_m=radials_m), site)


def _versions(site: Site, original: Site | None) -> Sequence[Site]:
    known = _VERSIONS.of(site)
    if original not in known:
        station, heights = site.stated, heights_in_play(site, original)
        rises_m = [0.0, *(one.haat_m - heights[0].haat_m for one in heights[1:])]
        powers = powers_of_station(station)[1:] if station.role == PROPOSED else ()
        each = product(
            rises_m, [None, *(one.erp_w for one in powers)], antennas_of_station(station)
        )
        known[original] = site, *(_version(site, *values) for values in list(each)[1:])
    return known[original]


def at_other_altitudes(site: Site, original: Site | None = None) -> list[Site]:
    """A proposal at each other height above sea level that it states, for Canada's tables."""
    amsl_m, heights = site.antenna_amsl_m, heights_in_play(site, original)
    if amsl_m is None:
        return []
    each_m = [amsl_m + one.haat_m - heights[0].haat_m for one in heights]
    each_m += stated_amsl_m(site.stated).values()
    others_m = (m for m in each_m if abs(m - amsl_m) > AGREE_M)
    return [Site(replace(site.stated, antenna_amsl_m=m), site) for m in others_m]


def is_unbounded(site: Site) -> bool:
    """Whether its terrain failed, or all that it states would put its antenna underground."""
    is_surveyed = "antenna_amsl_m" in site.station.terrain and site.station.role != PROPOSED
    return site.terrain_failed or (is_surveyed and site.has_height and not site.heights)


def extremes_of(site: Site, original: Site | None = None) -> Sequence[Site]:
    """A proposed site at each value that it states or, if they are unknown, at its extremes."""
    return _versions(site, original) if site.has_height and not is_unbounded(site) else _both(site)


def versions_of(incumbent: Site) -> Sequence[Site]:
    """The same for an incumbent. One that merely has no height is left to `heights`."""
    return _both(incumbent) if is_unbounded(incumbent) else _versions(incumbent, None)
