"""Joining a license's ULS rows into stations: one for each antenna at each fixed location."""

import sys
from collections.abc import Collection
from dataclasses import dataclass, field

from ... import limits
from ...errors import InputError
from ...jobs import Job, Progress
from ...rules.channels import find_channel
from ...study import INCUMBENT, Json, Station, Study
from .. import licenses
from ..assembly import free_id, frequency_fields
from ..ledger import Ledger
from ..study.schema import STATION_CHECKS, read_station
from .rows import Antenna, Frequency, Location

Place = tuple[str, str]  # location number, antenna number
SOURCE = "uls"


@dataclass(slots=True)
class License:
    """The rows kept for one system identifier. `status` is None without an HD row."""

    call_sign: str
    status: str | None
    licensee: str = ""
    frequencies: list[Frequency] = field(default_factory=list)
    locations: dict[str, Location] = field(default_factory=dict)
    antennas: dict[Place, Antenna] = field(default_factory=dict)
    emissions: dict[tuple[str, str, str | float], tuple[str, ...]] = field(default_factory=dict)
    _numbers: Collection[tuple[str, str, str]] = ()

    def add_location(self, number: str, row: Location) -> None:
        """A terminated row never displaces another with the same number."""
        if row.status != "T" or number not in self.locations:
            self.locations[number] = row

    def add_antenna(self, place: Place, row: Antenna) -> None:
        """A terminated row never displaces another with the same numbers."""
        if row.status != "T" or place not in self.antennas:
            self.antennas[place] = row

    def add_emission(self, place: Place, number: str, mhz: float, emission: str) -> None:
        """File an emission by its frequency number, or by its frequency where that joins no row."""
        if not self._numbers:
            self._numbers = {(row.location, row.antenna, row.number) for row in self.frequencies}
        key = (*place, number if number and (*place, number) in self._numbers else round(mhz, 5))
        self.emissions[key] = (*self.emissions.get(key, ()), sys.intern(emission))

    def emissions_of(self, row: Frequency) -> tuple[str, ...]:
        """The emissions of one FR row."""
        keys = ((row.location, row.antenna, name) for name in (row.number, round(row.low_mhz, 5)))
        return tuple(emission for key in keys for emission in self.emissions.get(key, ()))


def _reason_to_leave(location: Location, antenna: Antenna | None) -> str | None:
    if location.status == "T" or (antenna and antenna.status == "T"):
        return "location or antenna terminated"
    return licenses.unfixed_location(location.kind) or (
        "receive-only location" if location.receive_only else None
    )


def _heights(
    location: Location, antenna: Antenna | None, erp_w: float | None, notes: list[str]
) -> Json:
    """A figure that cannot be true is dropped and noted, so that the station itself survives."""
    stated = {"erp_w": erp_w}
    if antenna:
        stated |= {"haat_m": antenna.haat_m, "antenna_agl_m": antenna.agl_m}
        if antenna.agl_m is not None and location.ground_m is not None:
            stated["antenna_amsl_m"] = round(location.ground_m + antenna.agl_m, 1)
    kept = {}
    for name, value in stated.items():
        try:
            if value is not None:
                kept[name] = STATION_CHECKS[name](value)
        except InputError:
            notes.append(f"The licensed {name} of {value:g} is out of range and was not used.")
    return kept


def _station(
    name: str, license: License, place: Place, rows: list[Frequency], position: tuple[float, float]
) -> Station:
    location, antenna = license.locations[place[0]], license.antennas.get(place)
    notes = ["No HD row gives this license's status."] if license.status is None else []
    statuses = {
        license.status or "",
        location.status,
        antenna.status if antenna else "",
        *(row.status for row in rows),
    }
    notes += [text for code, text in licenses.DOUBTFUL_STATUSES.items() if code in statuses]
    on_plan: dict[float, list[str]] = {}
    off_plan = []
    for row in rows:
        channel = find_channel(row.low_mhz) if row.high_mhz == row.low_mhz else None
        if channel:
            on_plan.setdefault(channel.mhz, []).extend(license.emissions_of(row))
        else:
            off_plan.append([row.low_mhz, row.high_mhz])
    heights = _heights(
        location, antenna, max((row.erp_w for row in rows if row.erp_w), default=None), notes
    )
    return read_station(
        {
            "id": name,
            "role": INCUMBENT,
            "lat": position[0],
            "lon": position[1],
            "off_plan_mhz": off_plan,
        }
        | frequency_fields(on_plan)
        | heights
        | {
            "call_sign": license.call_sign[:20],
            "licensee": license.licensee[:200],
            "note": " ".join(notes),
            "source": SOURCE,
        }
    )


def to_study(
    held: Collection[License], ledger: Ledger, date: str, warnings: list[str]
) -> Job[Study]:
    """The stations of the licenses held. Every frequency row ends in the ledger."""
    stations, taken = [], dict[str, int]()
    for i, license in enumerate(held):
        yield Progress("Gathering the stations", i / len(held))
        by_place: dict[Place, list[Frequency]] = {}
        for row in license.frequencies:
            by_place.setdefault((row.location, row.antenna), []).append(row)
        for place, rows in by_place.items():
            location = license.locations.get(place[0])
            reason = location and _reason_to_leave(location, license.antennas.get(place))
            if reason:
                ledger.left_out[reason] += len(rows)
                continue
            several = sum(number == place[0] for number, _ in by_place) > 1
            name = f"{license.call_sign[:20]}-{place[0][:9]}" + (
                f".{place[1][:9]}" if several else ""
            )
            try:
                if not location or not location.position:
                    raise InputError(
                        "its location has no coordinates"
                        if location
                        else "it has no readable LO row"
                    )
                stations.append(
                    _station(free_id(name, taken), license, place, rows, location.position)
                )
                ledger.kept += len(rows)
            except InputError as error:
                for row in rows:
                    ledger.add_unreadable(
                        f"{license.call_sign} location {place[0]}, {row.low_mhz:.10g} MHz",
                        str(error),
                    )
        limits.refuse_stations(len(stations))
    source: Json = {
        "kind": SOURCE,
        "name": ledger.name[:2000],
        "date": date,
        "unreadable": len(ledger.unreadable),
        "warnings": warnings,
    }
    return Study(
        sources=({key: value for key, value in source.items() if value},), stations=tuple(stations)
    )
