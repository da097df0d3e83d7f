"""Which pairs turn on terrain, and which sites have it."""

from ..rules.spacing import TABLE_FLOOR_KM
from .pair import Pair
from .site import Site


def rests_on_terrain(pair: Pair) -> bool:
    """Whether the incumbent's terrain could change a pair's verdict."""
    if pair.exempt:
        return False
    if pair.co_channel:  # below the table's floor no DHAAT can help
        return pair.path.distance_km >= TABLE_FLOOR_KM or pair.may_be_charted
    return any(map(any, pair.levels)) or bool(pair.too_wide)


def has_ground(site: Site) -> bool:
    """Whether a site's contours follow the ground, from terrain or from supplied radials."""
    return bool(site.station.radial_haat_m) or "source" in site.station.terrain
