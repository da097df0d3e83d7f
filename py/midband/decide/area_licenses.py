"""Area licenses, which hold their channels throughout a market, with no site to measure from."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf
from typing import NamedTuple

from ..geo.markets import is_market, may_be_near_market
from ..geo.states import DOUBT_KM
from ..model.areas import call_sign_of
from ..model.result import Verdict
from ..model.study_json import Unplaced
from ..propagation.curves import INTERFERENCE
from ..rules.channels import Channel
from ..rules.spacing import FARTHEST_KM, INTERFERENCE_DBU
from .scene import Scene
from .site import Memo, Site
from .verdicts import PASS, REVIEW
from .worst_cases import extremes_of

AreaKey = tuple[str, tuple[str, ...]]  # a market, and the counties held if not all are
_REACHED = Memo[AreaKey, float | None]()


class InArea(NamedTuple):
    """An area license overlaps a channel within reach. It passes if it is said to have vacated.

    `distance_km` is 0 inside the area, and where the area is not known.
    """

    verdict: Verdict
    channel: Channel
    license: Unplaced
    distance_km: float


def area_key(entry: Unplaced) -> AreaKey:
    """What tells one licensed area from another."""
    return entry["market"], tuple(entry.get("counties", ()))


@lru_cache(maxsize=256)
def _distance_km(key: AreaKey, lat: float, lon: float) -> float:
    from ..geo.counties.economic_areas import area_of  # the page fetches them only for these

    parts = area_of(*key).parts
    if any(part.enclose(lat, lon) for part in parts):
        return 0.0
    paths = (part.nearest(lat, lon, 2 * FARTHEST_KM) for part in parts)
    return min((path.distance_km for path in paths if path), default=inf)


@lru_cache(maxsize=64)
def _edge(key: AreaKey, lat: float, lon: float) -> list[tuple[float, float]]:
    from ..geo.counties.economic_areas import area_of

    return [p for part in area_of(*key).parts for p in part.around(lat, lon, 2 * FARTHEST_KM)]


def _reaches(site: Site, key: AreaKey, distance_km: float) -> bool:
    return any(_version_reaches(one, key, distance_km) for one in extremes_of(site))


def _version_reaches(site: Site, key: AreaKey, distance_km: float) -> bool:
    """Whether the 22 dBu contour meets the outline, or comes within the outline's own doubt."""
    if distance_km - DOUBT_KM > site.most_reach_km(INTERFERENCE_DBU, INTERFERENCE):
        return False
    contour = site.contour(INTERFERENCE_DBU, INTERFERENCE)
    if contour.is_circle or distance_km - DOUBT_KM <= contour.min_km:
        return distance_km - DOUBT_KM <= contour.max_km
    near = (p for p in _edge(key, site.lat, site.lon) if p[1] - DOUBT_KM <= contour.max_km)
    return any(km - DOUBT_KM <= contour.reach_toward_km(azimuth) for azimuth, km in near)


def reached_at_km(site: Site, entry: Unplaced) -> float | None:
    """How far a license's area is, if the site is in it or reaches it."""
    known, key = _REACHED.of(site), area_key(entry)
    if key not in known:
        km = _distance_km(key, site.lat, site.lon) if is_market(key[0]) else 0.0
        known[key] = km if not km or _reaches(site, key, km) else None
    return known[key]


def in_areas(scene: Scene, site: Site, channel: Channel) -> Iterator[InArea]:
    """The area licenses that bear on one channel at a site."""
    for entry in scene.area_licenses.get(channel, ()):
        near = may_be_near_market(entry["market"], site.lat, site.lon, FARTHEST_KM)
        if near and (km := reached_at_km(site, entry)) is not None:
            vacated = call_sign_of(entry) in scene.study.vacated
            yield InArea(PASS if vacated else REVIEW, channel, entry, km)
