"""The searches behind the remedies. Each yields changes to one station, the least drastic first.

Distance is not monotonic in power or height at short range (see `curves`), so these try every
value from the top down rather than bisect.
"""

from collections.abc import Iterator
from dataclasses import replace
from heapq import heappop, heappush
from math import acos, asin, ceil, degrees, floor

from ..decide.heights import heights_of
from ..decide.overlap import contour_test
from ..decide.pair import Pair
from ..decide.scene import channels_of
from ..decide.site import Site
from ..decide.statements import most_erp_w
from ..decide.verdicts import PASS
from ..geo.geodesy import destination, wrap_deg
from ..geo.territory import in_territory
from ..model.study import Station
from ..propagation.antenna import Antenna
from ..propagation.curves import MIN_HAAT_M
from ..rules import matrix, power
from .obstacles import Trials, least_move_km

FARTHEST_MOVE_KM = 60.0
MOST_ATTENUATION_DB = 40
_LOWEST_AGL_M = 3
_MOVE_STEP_KM, _MOVE_BEARINGS = 0.1, 120


def powers(site: Site, most_w: int = 1000) -> Iterator[Station]:
    """Every whole watt down from a limit, or from that of § 90.635; then tenths of a watt."""
    limit_w = min(most_w, int(power.max_erp_w(site.haat_m or 0)))
    for erp_w in (*range(limit_w, 0, -1), *(tenths / 10 for tenths in range(9, 0, -1))):
        yield site.stated.at_power(erp_w)


def lowered(station: Station, drop_m: int) -> Station:
    """Lowering an antenna lowers every radial by as much, so stored radials stay true."""
    return station.raised(-drop_m)


def most_drop_m(site: Site) -> int:
    """How far an antenna can come down: to 3 m above ground, or until the curves stop changing."""
    station = site.stated
    above_ground_m = [m for m in (station.antenna_agl_m,) if m is not None]
    if "ground_m" in station.terrain and site.antenna_amsl_m is not None:
        above_ground_m.append(site.antenna_amsl_m - station.terrain["ground_m"])
    most_m = (
        floor(min(above_ground_m)) - _LOWEST_AGL_M
        if above_ground_m
        else ceil(site.highest_m - MIN_HAAT_M)
    )
    if station.antenna_amsl_m is not None:
        most_m = min(most_m, floor(station.antenna_amsl_m) + 86)
    return most_m


def heights(site: Site) -> Iterator[Station]:
    """Each meter down."""
    return (lowered(site.stated, drop_m) for drop_m in range(1, most_drop_m(site) + 1))


def emissions(site: Site) -> Iterator[Station]:
    """One designator for each technology in each row or column that the site's channels have."""
    axis = (
        matrix.COLUMN if any(channel.interstitial for channel in channels_of(site)) else matrix.ROW
    )
    for listed in matrix.matrix().lines[axis].values():
        for emission in dict.fromkeys([listed[0], *(e for e in listed if e == "8K30F1E")]):
            yield replace(site.stated, emissions=(emission,), emissions_by_mhz={})


def shadow_deg(pair: Pair) -> float | None:
    """Half the angle spanned by the proposal's radials that could meet a neighbor's contours."""
    km, widest_deg = pair.path.distance_km, None
    for test in pair.directions:
        if test.overlaps and test.cell.level_dbu:
            contours = test.contours(test.cell.level_dbu)
            ours_km, theirs_km = (
                c.max_km for c in (contours if test.interferer is pair.proposed else contours[::-1])
            )
            if not pair.incumbent.has_height:
                theirs = contour_test(test.name, test.cell.level_dbu).theirs
                theirs_km = heights_of(pair.incumbent).most_reach_km(*theirs)
            if km <= theirs_km:
                angle_deg = 180.0
            elif ours_km**2 < km**2 - theirs_km**2:
                angle_deg = degrees(
                    acos(min(1, (km**2 + ours_km**2 - theirs_km**2) / (2 * km * ours_km)))
                )
            else:
                angle_deg = degrees(asin(theirs_km / km))
            widest_deg = max(widest_deg or 0, min(180, ceil(angle_deg) + 2))
    return widest_deg


def notched(station: Station, notches: list[tuple[float, float, float]]) -> Station:
    """The station with (bearing, half-angle, dB) notches cut in whatever pattern it has."""
    losses_db = station.antenna.losses_db(360) if station.antenna else [0.0] * 360
    for azimuth in range(360):
        cuts_db = (db for bearing, half, db in notches if abs(wrap_deg(azimuth - bearing)) <= half)
        losses_db[azimuth] = min(100, losses_db[azimuth] + max(cuts_db, default=0))
    peak_db = min(losses_db)
    pattern = tuple((azimuth, round(peak_db - loss, 3)) for azimuth, loss in enumerate(losses_db))
    erp_w = max(0.001, floor(1000 * most_erp_w(station) * 10 ** (-peak_db / 10)) / 1000)
    return replace(
        station.at_power(erp_w),
        antenna=Antenna(pattern_db=pattern, name="Envelope from a remedy"),
    )


def moves(trials: Trials) -> Iterator[tuple[float, int, Station | None]]:
    """Distance, bearing and, where the present contours would pass there, the moved station.

    Positions come nearest first. Each bearing skips ahead by as much as is sure to be lacking.
    """
    site, station = trials.site, trials.site.stated
    kept = replace(station, radial_haat_m=(), terrain={}, region="", ground_m=None)
    if station.antenna_amsl_m is not None and "ground_m" in station.terrain:  # the same mast
        agl_m = min(1000, max(0, round(station.antenna_amsl_m - station.terrain["ground_m"], 1)))
        agl_m = agl_m if station.antenna_agl_m is None else station.antenna_agl_m
        kept = replace(kept, antenna_amsl_m=None, antenna_agl_m=agl_m)
    carried = Site(replace(station, region=""))
    queue = [(_MOVE_STEP_KM, bearing) for bearing in range(0, 360, 360 // _MOVE_BEARINGS)]
    while queue and queue[0][0] <= FARTHEST_MOVE_KM:
        km, bearing = heappop(queue)
        lat, lon = destination(site.lat, site.lon, bearing, km)
        lat, lon = round(lat, 5), round(wrap_deg(lon), 5)
        if not in_territory(lat, lon):
            continue
        obstacle = trials.obstacle(carried.moved(lat, lon))
        yield km, bearing, None if obstacle else replace(kept, lat=lat, lon=lon)
        step_km = 1.0
        if isinstance(obstacle, Pair):
            least_km = least_move_km(obstacle)
            step_km = max(least_km, _MOVE_STEP_KM if least_km > 0 else 2.5 * _MOVE_STEP_KM)
        heappush(queue, (km + step_km, bearing))


def troubled(trials: Trials) -> dict[Site, list[Pair]]:
    """The pairs that do not pass, by incumbent."""
    found: dict[Site, list[Pair]] = {}
    for pair in trials.pairs(trials.site):
        if pair.verdict != PASS:
            found.setdefault(pair.incumbent, []).append(pair)
    return found
