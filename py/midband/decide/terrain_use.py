"""Which pairs and rulings turn on terrain, and which sites have it."""

from collections.abc import Iterable

from ..geo.markets import may_be_near_market
from ..rules.channels import Channel
from ..rules.spacing import FARTHEST_KM, TABLE_FLOOR_KM
from .band_plan import BandPlan
from .pair import Pair
from .scene import Scene
from .site import Site


def rests_on_terrain(pair: Pair) -> bool:
    """Whether the incumbent's terrain could change a pair's verdict."""
    if pair.exempt:
        return False
    if pair.co_channel:  # below the table's floor no DHAAT can help
        return pair.path.distance_km >= TABLE_FLOOR_KM or pair.may_be_charted
    return any(map(any, pair.levels)) or bool(pair.too_wide)


def needs_terrain(pair: Pair) -> bool:
    """Whether the incumbent's terrain is wanted, for the verdict or to give it a contour."""
    incumbent = pair.incumbent
    lacks_a_contour = not (pair.exempt or incumbent.has_height) and incumbent.stated.height_field()
    return rests_on_terrain(pair) or bool(lacks_a_contour)


def has_ground(site: Site) -> bool:
    """Whether a site's contours follow the ground, from terrain or from supplied radials."""
    return bool(site.station.radial_haat_m) or "source" in site.station.terrain


def is_on_circles(pair: Pair) -> bool:
    """Whether a pair was decided by a circle that terrain would reshape."""
    return rests_on_terrain(pair) and not (has_ground(pair.proposed) and has_ground(pair.incumbent))


def is_ruled_on_circles(scene: Scene, site: Site, channels: Iterable[Channel]) -> bool:
    """The same of a site's own rulings: its reach into an area, or its height toward Mexico."""
    if has_ground(site):
        return False
    plan = BandPlan(site)
    markets = {entry["market"] for one in channels for entry in scene.area_licenses.get(one, ())}
    near = (may_be_near_market(market, site.lat, site.lon, FARTHEST_KM) for market in markets)
    return "mexico" in (plan.region, *plan.rivals) or any(near)
