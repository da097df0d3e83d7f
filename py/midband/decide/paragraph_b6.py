"""47 CFR 90.621(b)(6): changes to an existing station."""

from collections.abc import Sequence
from dataclasses import replace

from ..geo import shapes
from ..geo.geodesy import path_between
from ..model.study import PROPOSED
from ..propagation.curves import INTERFERENCE, MAX_HAAT_M
from ..rules import power
from ..rules.spacing import DHAAT_SPREAD_DEG, INTERFERENCE_DBU
from .heights import extremes_of
from .site import Memo, Site

_EQUAL_KM = 1e-6
_AT_MAXIMUM = Memo[float, Site]()


def at_maximum(original: Site) -> Site:
    """The original site at its original height and the § 90.635 maximum."""
    erp_w, known = power.max_erp_w(original.haat_m or 0.0), _AT_MAXIMUM.of(original)
    if erp_w not in known:
        known[erp_w] = Site(replace(original.station, role=PROPOSED, erp_w=erp_w))
    return known[erp_w]


def excess_km(proposed: Site, limit: Site, toward_deg: float) -> float:
    """How far the new 22 dBu contour passes the original's, within 15° of a neighbor."""
    new, old = (site.contour(INTERFERENCE_DBU, INTERFERENCE) for site in (proposed, limit))
    path = path_between(proposed.lat, proposed.lon, limit.lat, limit.lon)
    return shapes.sector_excess_km(new, old, path, toward_deg, DHAAT_SPREAD_DEG)


def stays_within(proposed: Site, original: Site, toward_deg: float) -> Sequence[bool]:
    """Whether (b)(6) is met. There are two answers if that turns on the original's height."""
    limits = [at_maximum(original)]
    if not original.has_height:
        weakest = limits[0].at_power(power.max_erp_w(MAX_HAAT_M))
        limits = [extremes_of(weakest)[0], extremes_of(limits[0])[1]]
    return sorted({excess_km(proposed, limit, toward_deg) <= _EQUAL_KM for limit in limits})
