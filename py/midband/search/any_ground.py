"""Verdicts on adjacent pairs that hold whatever the neighbor's terrain, and so spare a survey."""

from dataclasses import replace

from ..decide.pair import Pair
from ..decide.site import Memo, Site
from ..decide.verdicts import FAIL, PASS
from ..jobs import Job, Progress
from ..model.result import Verdict
from ..propagation.curves import MAX_HAAT_M, MIN_HAAT_M
from ..rules import power
from ..rules.spacing import TABLE_FLOOR_KM
from ..terrain.grid import TerrainError
from ..terrain.ground import Terrain
from .neighborhood import Neighborhood

SLACK_KM = 4.0  # more than a contour ever shrinks, at a seam, as height or power rises
_LEAST = Memo[None, Site]()
_MOST = Memo[Terrain, Site | None]()


def _circle(incumbent: Site, radial_m: float, haat_m: float) -> Site:
    """An incumbent with equal radials. `haat_m` sets its power unless it has a licensed HAAT."""
    licensed_m = incumbent.station.haat_m
    most_w = power.max_erp_w(haat_m if licensed_m is None else licensed_m)
    station = replace(incumbent.station.unsurveyed(), haat_m=radial_m)
    return Site(station, erp_w=max(most_w, incumbent.least_erp_w))


def _verdict(around: Neighborhood, pair: Pair, stand_in: Site, farther_km: float) -> Verdict:
    path = pair.path._replace(distance_km=max(pair.path.distance_km + farther_km, 0))
    ends = pair.proposed, pair.channel, stand_in, pair.other
    return Pair(*ends, path, False, around.scene.study.treat_as, pair.original).verdict


def always_fails(around: Neighborhood, pair: Pair) -> bool:
    """Whether a pair fails even with the lowest radials and the least power."""
    incumbent, near = pair.incumbent, pair.path.distance_km + SLACK_KM < TABLE_FLOOR_KM
    if pair.co_channel or incumbent.station.antenna or not near:
        return False
    known = _LEAST.of(incumbent)
    if not known:
        known[None] = _circle(incumbent, MIN_HAAT_M, MAX_HAAT_M)
    return _verdict(around, pair, known[None], SLACK_KM) == FAIL


def _highest_radial_m(site: Site, terrain: Terrain, fraction: float) -> Job[float | None]:
    """The antenna's height over the lowest that the ground can be. It needs one cell at most."""
    station = site.station
    amsl_m, ground_m = station.antenna_amsl_m, station.ground_m
    if amsl_m is None and station.antenna_agl_m is not None:
        if ground_m is None:
            tiles = terrain.missing_tiles(site.lat, site.lon, terrain.SITE_KM)
            yield Progress(f"Fetching the ground at {site.id}", fraction, tiles)
            try:
                ground_m = terrain.elevation_m(site.lat, site.lon)
            except TerrainError:
                return None
        amsl_m = None if ground_m is None else ground_m + station.antenna_agl_m
    return None if amsl_m is None else amsl_m - terrain.lowest_m(site.lat, site.lon)


def always_passes(around: Neighborhood, pair: Pair, fraction: float) -> Job[bool]:
    """Whether a pair passes with the highest radials and the most power, and if its tiles fail."""
    incumbent, terrain = pair.incumbent, around.terrain
    if pair.co_channel or pair.may_be_charted or incumbent.station.antenna or terrain is None:
        return False
    if terrain.files_at(incumbent.lat, incumbent.lon).names:  # nothing bounds a file's ground
        return False
    known = _MOST.of(incumbent)
    if terrain not in known:
        radial_m = yield from _highest_radial_m(incumbent, terrain, fraction)
        known[terrain] = None if radial_m is None else _circle(incumbent, radial_m, 0)
    most = known[terrain]
    if most is None or _verdict(around, pair, most, -SLACK_KM) != PASS:
        return False
    if pair.verdict == PASS:  # which is what the check gives where there is no terrain to be had
        return True
    tiles = terrain.missing_tiles(incumbent.lat, incumbent.lon)
    yield Progress(f"Fetching the terrain at {incumbent.id}", fraction, tiles)
    return terrain.cannot_fail(incumbent.lat, incumbent.lon)
