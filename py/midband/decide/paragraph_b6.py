"""47 CFR 90.621(b)(6): changes to an existing station."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from ..geo import shapes
from ..geo.geodesy import path_between
from ..model.study import PROPOSED
from ..propagation.curves import INTERFERENCE, MAX_HAAT_M
from ..rules import power, regions
from ..rules.spacing import DHAAT_SPREAD_DEG, INTERFERENCE_DBU
from . import border
from .site import Memo, Site
from .worst_cases import extremes_of

_EQUAL_KM = 1e-6
_AT_MAXIMUM = Memo[None, Site]()


def _border_limits_w(original: Site) -> list[float]:
    """What § 90.619 lets the original use: the least and the most, if a height is not known."""
    location = regions.locate(original.lat, original.lon)
    zones = filter(regions.country_of, (location.region, *location.near))
    limits_w = [border.border_power(original, region).limit_w for region in zones]
    if None in limits_w:
        return [border.FLOOR_W, border.CEILING_W]
    return [min(filter(None, limits_w), default=inf)]


def lacks_a_border_height(original: Site) -> bool:
    """Whether the original's limit turns on a height that is not known."""
    return len(_border_limits_w(original)) > 1


def at_maximum(original: Site) -> Site:
    """The original site at its original height and the § 90.635 maximum, or the border's."""
    known = _AT_MAXIMUM.of(original)
    if not known:
        erp_w = min(power.max_erp_w(original.haat_m or 0.0), _border_limits_w(original)[-1])
        known[None] = Site(replace(original.stated.at_power(erp_w), role=PROPOSED))
    return known[None]


def excess_km(proposed: Site, limit: Site, neighbor: Site) -> float:
    """How far the new 22 dBu contour passes the original's, within 15° of a neighbor.

    That is as seen from both sites, or a move to beyond the neighbor would turn its back on it.
    """
    new, old = (site.contour(INTERFERENCE_DBU, INTERFERENCE) for site in (proposed, limit))
    path = path_between(proposed.lat, proposed.lon, limit.lat, limit.lon)
    from_new, from_old = (
        path_between(site.lat, site.lon, neighbor.lat, neighbor.lon).azimuth_deg
        for site in (proposed, limit)
    )
    each_km = [shapes.sector_excess_km(new, old, path, from_new, DHAAT_SPREAD_DEG)]
    if path.distance_km:
        each_km.append(shapes.far_sector_excess_km(new, old, path, from_old, DHAAT_SPREAD_DEG))
    return max(each_km)


def stays_within(proposed: Site, original: Site, neighbor: Site) -> Sequence[bool]:
    """Whether (b)(6) is met. There are two answers if that turns on the original's height."""
    most = at_maximum(original)
    least_w = most.erp_w if original.has_height else power.max_erp_w(MAX_HAAT_M)
    least = most.at_power(min(least_w, _border_limits_w(original)[0]))
    limits = {*extremes_of(least), *extremes_of(most)}
    return sorted({excess_km(proposed, limit, neighbor) <= _EQUAL_KM for limit in limits})
