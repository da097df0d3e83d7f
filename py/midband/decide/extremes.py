"""The least and the most that a station could reach, where its height or its ground is unknown."""

from collections.abc import Sequence
from dataclasses import replace

from ..geo.shapes import Contour
from ..model.study import PROPOSED, Station
from ..propagation import curves
from ..propagation.curves import MAX_HAAT_M, MIN_HAAT_M
from ..rules import power
from ..terrain.ground import Terrain
from .site import Memo, Site

_EXTREMES = Memo[None, Sequence[Site]]()


def highest_radial_m(station: Station, ground_m: float | None) -> float:
    """The antenna's height over the lowest ground that there can be. `ground_m` is at its foot."""
    amsl_m = station.antenna_amsl_m
    ground_m = ground_m if station.ground_m is None else station.ground_m
    if amsl_m is None and station.antenna_agl_m is not None and ground_m is not None:
        amsl_m = ground_m + station.antenna_agl_m
    if amsl_m is None:
        return MAX_HAAT_M
    above_m = amsl_m - Terrain.lowest_m(station.lat, station.lon)
    return min(MAX_HAAT_M, max(above_m, station.haat_m or MIN_HAAT_M))


class Extreme(Site):
    """A site with the smallest contours that it could have or, given `highest_m`, the largest.

    An incumbent with no licensed HAAT could have any power that § 90.635 allows.
    """

    def __init__(self, site: Site, highest_m: float | None = None) -> None:
        self._largest, erp_w = highest_m is not None, site.erp_w
        if site.station.role != PROPOSED and site.station.haat_m is None:
            erp_w = max(power.max_erp_w(0 if self._largest else MAX_HAAT_M), site.least_erp_w)
        haat_m = MIN_HAAT_M if highest_m is None else highest_m
        super().__init__(replace(site.station.unsurveyed(), haat_m=haat_m), site, erp_w)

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
            highest_m = highest_radial_m(site.station, site.station.terrain.get("ground_m"))
        known[None] = Extreme(site), Extreme(site, highest_m)
    return known[None]


def extremes_of(site: Site) -> Sequence[Site]:
    """A proposed site itself or, if it has no height or its terrain failed, its two extremes."""
    return (site,) if site.has_height and not site.terrain_failed else _both(site)


def on_any_ground(incumbent: Site) -> Sequence[Site]:
    """An incumbent itself or, if its terrain failed, its two extremes."""
    return _both(incumbent) if incumbent.terrain_failed else (incumbent,)
