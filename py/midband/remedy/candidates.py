"""The searches behind the remedies. Each yields changes to one station, the least drastic first.

Distance is not monotonic in power or height at short range (see `curves`), so these try every
value from the top down rather than bisect.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from heapq import heappop, heappush
from math import acos, asin, ceil, degrees, floor
from typing import NamedTuple

from ..base.units import KM_PER_MILE, M_PER_FOOT, METRIC, Units
from ..decide.overlap import contour_test
from ..decide.pair import Pair
from ..decide.scene import channels_of
from ..decide.site import Site
from ..decide.statements import most_erp_w
from ..decide.unknown_heights import heights_of
from ..decide.verdicts import PASS
from ..geo.geodesy import destination, wrap_deg
from ..geo.territory import in_territory
from ..model.study import Station
from ..propagation.antenna import Antenna
from ..propagation.curves import MIN_HAAT_M
from ..rules import matrix, power
from .trials import Trials, least_move_km

FARTHEST_MOVE_KM = 60.0
MOST_ATTENUATION_DB = 40
_LOWEST_AGL_M = 3
_MOVE_STEP_KM, _MOVE_BEARINGS = 0.1, 120


def powers(site: Site, most_w: int = 1000) -> Iterator[Station]:
    """Every whole watt down from a limit, or from that of § 90.635; then tenths of a watt."""
    limit_w = min(most_w, int(power.max_erp_w(site.haat_m or 0)))
    for erp_w in (*range(limit_w, 0, -1), *(tenths / 10 for tenths in range(9, 0, -1))):
        yield site.stated.at_power(erp_w)


def lowered(station: Station, drop_m: float) -> Station:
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


def drops_m(site: Site, units: Units) -> list[float]:
    """Each step down that a sentence can state exactly: a meter, or three feet."""
    step_m = 3 * M_PER_FOOT if units.us else 1
    return [round(i * step_m, 4) for i in range(1, floor(most_drop_m(site) / step_m) + 1)]


def heights(site: Site) -> Iterator[Station]:
    """Each meter down."""
    return (lowered(site.stated, drop_m) for drop_m in drops_m(site, METRIC))


def emissions(site: Site) -> Iterator[Station]:
    """One designator for each technology in each row or column that the site's channels have."""
    axis = (
        matrix.COLUMN if any(channel.interstitial for channel in channels_of(site)) else matrix.ROW
    )
    lines = matrix.matrix().lines[axis].values()
    each = (e for listed in lines for e in listed if e in (listed[0], "8K30F1E"))
    for emission in dict.fromkeys(each):
        if site.stated.every_emission != (emission,):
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


class Notch(NamedTuple):
    """A cut in a pattern, in the figures that its sentence gives."""

    bearing_deg: int
    half_deg: float
    depth_db: float

    def holds(self, other: "Notch") -> bool:
        """Whether it is at least as deep as another, on every bearing of that one."""
        turn_deg = abs(wrap_deg(other.bearing_deg - self.bearing_deg))
        is_wider = self.half_deg >= min(180, turn_deg + other.half_deg)
        return is_wider and self.depth_db >= other.depth_db


def notched(station: Station, notches: Sequence[Notch]) -> Station:
    """The station with notches cut in whatever pattern it has. Where two meet, the deeper holds."""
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


def moves(trials: Trials, units: Units = METRIC) -> Iterator[tuple[float, int, Station | None]]:
    """Distance, bearing and, where the present contours would pass there, the moved station.

    Positions come nearest first. Each bearing skips ahead by as much as is sure to be lacking.
    """
    site, station = trials.site, trials.site.stated
    kept = replace(station.off_its_site(), radial_haat_m=(), terrain={}, region="", ground_m=None)
    if station.antenna_agl_m is not None:  # the same mast, on other ground
        kept = replace(kept, antenna_amsl_m=None)
    elif station.antenna_amsl_m is not None and "ground_m" in station.terrain:
        agl_m = min(1000, max(0, station.antenna_amsl_m - station.terrain["ground_m"]))
        kept = replace(kept, antenna_amsl_m=None, antenna_agl_m=units.shown_at_most_m(agl_m))
    tenth_km = 0.1 * (KM_PER_MILE if units.us else 1)  # as a sentence gives a distance
    carried = Site(replace(station, region=""))
    queue = [(tenth_km, bearing) for bearing in range(0, 360, 360 // _MOVE_BEARINGS)]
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
        heappush(queue, (km + tenth_km * ceil(step_km / tenth_km - 1e-9), bearing))


def troubled(trials: Trials) -> dict[Site, list[Pair]]:
    """The pairs that do not pass, by incumbent."""
    found: dict[Site, list[Pair]] = {}
    for pair in trials.pairs(trials.site):
        if pair.verdict != PASS:
            found.setdefault(pair.incumbent, []).append(pair)
    return found
