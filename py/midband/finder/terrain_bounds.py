"""Verdicts that hold whatever the neighbor's terrain, and so spare a survey.

They use the extremes with which the check judges a neighbor whose terrain failed.
"""

from ..base.jobs import Job, Progress
from ..decide.pair import Pair
from ..decide.site import Memo, Site
from ..decide.verdicts import CONDITIONAL, FAIL, PASS
from ..decide.worst_cases import Extreme, highest_radial_m
from ..prepare.survey import ground_at_the_foot_m
from ..rules.spacing import TABLE_FLOOR_KM
from ..terrain.ground import Terrain
from .neighborhood import Neighborhood

_LEAST = Memo[None, Site]()
_MOST = Memo[Terrain, Site]()


def _against(around: Neighborhood, pair: Pair, stand_in: Site) -> Pair:
    ends = pair.proposed, pair.channel, stand_in, pair.other
    return Pair(*ends, pair.path, False, around.scene.study.treat_as, pair.original)


def always_fails(around: Neighborhood, pair: Pair) -> bool:
    """Whether a pair fails even with the lowest radials and the least power."""
    if pair.co_channel or pair.path.distance_km >= TABLE_FLOOR_KM:
        return False
    known = _LEAST.of(pair.incumbent)
    if not known:
        known[None] = Extreme(pair.incumbent)
    return _against(around, pair, known[None]).verdict == FAIL


def clear_at_worst(around: Neighborhood, pair: Pair, fraction: float) -> Job[Pair | None]:
    """The pair with the highest radials and the most power, if it then does as well as it can.

    A short-spaced co-channel pair is `conditional` at best. It needs one cell of terrain.
    """
    site, terrain = pair.incumbent, around.terrain
    if pair.may_be_charted or terrain is None:
        return None
    if terrain.files_at(site.lat, site.lon).names:  # nothing bounds a file's ground
        return None
    known, station, ground_m = _MOST.of(site), site.stated, None
    if terrain not in known:
        if station.height_field() and station.haat_m is None:
            tiles = terrain.tiles_to_survey(site.lat, site.lon, terrain.SITE_KM)
            yield Progress(f"Fetching the ground at {site.id}", fraction, tiles)
            ground_m = ground_at_the_foot_m(station, terrain)
        known[terrain] = Extreme(site, highest_radial_m(station, ground_m))
    worst = _against(around, pair, known[terrain])
    return worst if worst.verdict == (CONDITIONAL if pair.co_channel else PASS) else None
