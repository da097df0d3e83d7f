"""One fact, one value: all that a station states of its height, power and antenna, reconciled.

Statements that agree give one value. Otherwise the fact is an unknown with those values, and the
rule is applied at each. Nothing else that decides reads these fields of a station.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf, log10
from typing import Literal, NamedTuple

from ..geo.geodesy import wrap_deg
from ..model.study import HEIGHT_FIELDS, PROPOSED, Station
from ..propagation.antenna import Antenna

AGREE_M, AGREE_WITH_TERRAIN_M, AGREE_DB, AGREE_DEG = 3.0, 30.0, 0.5, 5.0
DEEPEST_M = 30.0  # what the terrain data's own error can explain

HeightField = Literal[
    "antenna_amsl_m", "ground_m", "antenna_agl_m", "haat_m", "radials", "rise", "higher_amsl"
]
PowerField = Literal["erp_w", "erp_w_by_mhz", "transmitter"]


class Height(NamedTuple):
    """One statement of an antenna's height, as the HAAT that it gives.

    "ground_m" is the stated ground with the height above it, and "antenna_agl_m" that height on the
    terrain's ground. "rise" is a change's licensed HAAT, plus the antenna's rise.
    """

    field: HeightField
    haat_m: float
    from_terrain: bool = False

    def agrees_with(self, other: "Height") -> bool:
        """Whether two statements are near enough to be one."""
        is_rough = self.from_terrain or other.from_terrain
        return abs(self.haat_m - other.haat_m) <= (AGREE_WITH_TERRAIN_M if is_rough else AGREE_M)


class Power(NamedTuple):
    """One statement of a station's ERP."""

    field: PowerField
    erp_w: float


def stated_amsl_m(station: Station) -> dict[HeightField, float]:
    """The antenna's height above sea level, in each way that needs no terrain."""
    found: dict[HeightField, float] = {}
    if station.antenna_amsl_m is not None:
        found["antenna_amsl_m"] = station.antenna_amsl_m
    if station.ground_m is not None and station.antenna_agl_m is not None:
        found["ground_m"] = station.ground_m + station.antenna_agl_m
    return found


def _on_the_terrain(station: Station, mean_m: float) -> Iterator[Height]:
    """An antenna underground is no possible value. A proposal is no lower than its own ground."""
    ground_m, placed_m = station.terrain.get("ground_m"), station.terrain["antenna_amsl_m"]
    each = [(field, m, False) for field, m in stated_amsl_m(station).items()]
    if station.antenna_agl_m is not None and ground_m is not None:
        stands_higher = station.role == PROPOSED and (station.ground_m or -inf) > ground_m
        each += [("antenna_agl_m", ground_m + station.antenna_agl_m, True)] * (not stands_higher)
    if station.haat_m is not None:
        each.append(("haat_m", placed_m + station.haat_m - mean_m, True))
    for field, amsl_m, from_terrain in each:
        if ground_m is None or amsl_m >= ground_m - DEEPEST_M:
            yield Height(field, mean_m + amsl_m - placed_m, from_terrain)


def _by_the_rise(station: Station, licensed: Station | None) -> Iterator[Height]:
    if licensed is None or licensed.haat_m is None:
        return
    ours_m, theirs_m = (
        (min(stated_amsl_m(one).values(), default=None), one.antenna_agl_m)
        for one in (station, licensed)
    )
    for new_m, old_m in zip(ours_m, theirs_m, strict=True):
        if new_m is not None and old_m is not None:
            yield Height("rise", licensed.haat_m + new_m - old_m)


def _by_each_rise(station: Station, licensed: Station, drawn: Height) -> Iterator[Height]:
    """A change's heights that did not all rise alike disagree, whatever the terrain's error."""
    rises_m = {
        field: getattr(station, field) - getattr(licensed, field)
        for field in HEIGHT_FIELDS
        if None not in (getattr(station, field), getattr(licensed, field))
    }
    drawn_by = "antenna_agl_m" if drawn.field == "ground_m" else drawn.field
    for rise_m in rises_m.values() if drawn_by in rises_m else ():
        yield Height("rise", drawn.haat_m + rise_m - rises_m[drawn_by])


def heights_of_station(
    station: Station, mean_m: float | None, licensed: Station | None = None
) -> list[Height]:
    """Each value that its HAAT could have, with the likeliest first. `mean_m` is its radials'.

    `licensed` is the station that it changes, if that is at the same site.
    """
    said = [] if station.haat_m is None else [Height("haat_m", station.haat_m)]
    if mean_m is not None and "antenna_amsl_m" in station.terrain:
        said = list(_on_the_terrain(station, mean_m))
    elif mean_m is not None:
        said.insert(0, Height("radials", mean_m, True))
    elif said and station.role == PROPOSED and len(amsl_m := stated_amsl_m(station).values()) > 1:
        gap_m = max(amsl_m) - min(amsl_m)  # the HAAT may be as stale as the lower of them
        said.append(Height("higher_amsl", said[0].haat_m + gap_m))
    rises = _by_the_rise(station, licensed) if said else ()
    found: list[Height] = []
    for one in (*said, *(rise._replace(from_terrain=mean_m is not None) for rise in rises)):
        if not any(map(one.agrees_with, found)):
            found.append(one)
    if licensed and found and mean_m is not None:
        for one in _by_each_rise(station, licensed, found[0]):
            found += [one] * all(abs(one.haat_m - other.haat_m) > AGREE_M for other in found)
    return found


def powers_of_station(station: Station) -> list[Power]:
    """Each value that the ERP of its strongest frequency could have; `erp_w` first."""
    said = [Power("erp_w", station.erp_w or 0.0)]
    each_w = station.erp_w_by_mhz.values()
    if each_w and (len(each_w) >= len(station.frequencies_mhz) or max(each_w) > said[0].erp_w):
        said.append(Power("erp_w_by_mhz", max(each_w)))
    if transmitter := station.transmitter:
        patterns_dbd = station.antenna.gain_dbd if station.antenna else None
        for gain_dbd in (transmitter["gain_dbd"], patterns_dbd):
            if gain_dbd is not None:
                gain = 10 ** ((gain_dbd - transmitter["losses_db"]) / 10)
                said.append(Power("transmitter", transmitter["output_w"] * gain))
    found: list[Power] = []
    for one in (one for one in said if one.erp_w):
        if all(abs(10 * log10(one.erp_w / other.erp_w)) > AGREE_DB for other in found):
            found.append(one)
    return found


def most_erp_w(station: Station) -> float:
    """The highest of those; 0 if it states none."""
    if not (station.erp_w_by_mhz or station.transmitter):
        return station.erp_w or 0.0
    return max((power.erp_w for power in powers_of_station(station)), default=0.0)


def least_erp_on_w(station: Station, mhz: float) -> float:
    """The least that a license states for one frequency; 0 if it states none."""
    least_w = min((power.erp_w for power in powers_of_station(station)), default=0.0)
    if station.erp_w_by_mhz:
        return min(station.erp_w_by_mhz.get(f"{mhz:.4f}", 0.0), least_w)
    return least_w


def could_be_losses(antenna: Antenna) -> bool:
    """Whether a pattern rises from 0 dB at its front, as losses written for gains would."""
    gains_db = dict(antenna.pattern_db)
    return 0 <= gains_db.get(0, 1) < 0.5 and min(gains_db.values()) >= 0 and antenna.deepest_db > 3


def antennas_of_station(station: Station) -> Sequence[Antenna | None]:
    """Its antenna; also the beam stated beside a pattern, and an incumbent's as it is licensed."""
    antenna, filed_deg = station.antenna, station.filed.get("azimuth_deg")
    if antenna is None:
        return (None,)
    found = [antenna]
    if antenna.pattern_db and antenna.beamwidth_deg and antenna.front_to_back_db is not None:
        found.append(replace(antenna, pattern_db=()))
    if could_be_losses(antenna):
        found.append(replace(antenna, pattern_db=tuple((a, -db) for a, db in antenna.pattern_db)))
    turn_deg = 0 if filed_deg is None else wrap_deg(filed_deg - antenna.bearing_deg)
    if station.role != PROPOSED and abs(turn_deg) > AGREE_DEG:
        found.append(replace(antenna, azimuth_deg=(antenna.azimuth_deg + turn_deg) % 360))
    return found
