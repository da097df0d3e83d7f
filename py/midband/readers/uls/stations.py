"""Joining a license's ULS rows into stations: one for each antenna at each fixed location."""

import sys
from collections.abc import Collection
from dataclasses import dataclass, field

from ... import limits
from ...errors import InputError
from ...jobs import Job, Progress
from ...rules.channels import find_channel
from ...rules.emissions import UNKNOWN
from ...study import INCUMBENT, Json, Station, Study
from ...study_json import Pending, Source, Unplaced
from ...units import counted
from .. import licenses
from ..assembly import free_id, frequency_fields
from ..ledger import Ledger
from ..study.schema import STATION_CHECKS, read_station, read_unplaced
from .rows import Antenna, Frequency, Location

Place = tuple[str, str]  # location number, antenna number
SOURCE = "uls"
_HIGHEST_MHZ = 1e6


def _is_whole(row: Frequency) -> bool:
    return bool(row.usi) and not row.problem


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
    pending: Pending | None = None
    _garbled: Collection[int] = ()

    @property
    def whole_rows(self) -> int:
        """How many of its FR rows were read from its own file without fault."""
        return sum(map(_is_whole, self.frequencies))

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
            self._garbled = [i for i, row in enumerate(self.frequencies) if row.problem]
        for i in self._garbled:  # an EM row repeats the frequency that its FR row has lost
            row = self.frequencies[i]
            if mhz and (row.location, row.antenna, row.number) == (*place, number):
                self.frequencies[i] = row._replace(low_mhz=mhz, high_mhz=mhz)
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
    location: Location | None, antenna: Antenna | None, erp_w: float | None, notes: list[str]
) -> Json:
    """A figure that cannot be true is dropped and noted, so that the station itself survives."""
    stated = {"erp_w": erp_w}
    ground_m = location.ground_m if location else None
    if not antenna or antenna.agl_m is None:
        stated["ground_m"] = ground_m
    if antenna:
        stated |= {"haat_m": antenna.haat_m, "antenna_agl_m": antenna.agl_m}
        if antenna.agl_m is not None and ground_m is not None:
            stated["antenna_amsl_m"] = round(ground_m + antenna.agl_m, 1)
    kept = {}
    for name, value in stated.items():
        try:
            if value is not None:
                kept[name] = STATION_CHECKS[name](value)
        except InputError:
            notes.append(f"The licensed {name} of {value:g} is out of range and was not used.")
    return kept


def _particulars(name: str, license: License, place: Place, rows: list[Frequency]) -> Json:
    """Everything about one antenna but its position."""
    location, antenna = license.locations.get(place[0]), license.antennas.get(place)
    notes = ["No HD row gives this license's status."] if license.status is None else []
    statuses = {license.status, *(row.status for row in (location, antenna, *rows) if row)}
    notes += [text for code, text in licenses.DOUBTFUL_STATUSES.items() if code in statuses]
    on_plan: dict[float, list[str]] = {}
    off_plan = []
    for row in rows:
        channel = find_channel(row.low_mhz) if row.high_mhz == row.low_mhz else None
        if channel:
            on_plan.setdefault(channel.mhz, []).extend(license.emissions_of(row) or [UNKNOWN])
        else:
            off_plan.append([row.low_mhz, min(row.high_mhz, _HIGHEST_MHZ)])
    erp_w = max((row.erp_w for row in rows if row.erp_w), default=None)
    return {
        "id": name,
        "off_plan_mhz": off_plan or None,
        **frequency_fields(on_plan),
        **_heights(location, antenna, erp_w, notes),
        "call_sign": license.call_sign[:20],
        "licensee": license.licensee[:200],
        "note": " ".join(notes),
        "source": SOURCE,
        "pending": license.pending,
    }


class _Gatherer:
    """Turns licenses into stations or, failing that, into what is known of them."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._taken = ledger, dict[str, int]()
        self.stations: list[Station] = []
        self.unplaced: list[Unplaced] = []

    def add(self, license: License) -> None:
        by_place: dict[Place, list[Frequency]] = {}
        for row in license.frequencies:
            if row.low_mhz:
                by_place.setdefault((row.location, row.antenna), []).append(row)
        for place, rows in by_place.items():
            location = license.locations.get(place[0])
            if reason := location and _reason_to_leave(location, license.antennas.get(place)):
                self._ledger.left_out[reason] += sum(map(_is_whole, rows))
                continue
            stem = (
                f"pending {license.pending['file_number']}"
                if license.pending
                else license.call_sign[:20]
            )
            several = sum(number == place[0] for number, _ in by_place) > 1
            name = f"{stem}-{place[0][:9]}" + (f".{place[1][:9]}" if several else "")
            if sound := [row for row in rows if not row.problem]:
                self._place(free_id(name, self._taken), license, place, sound)
            if garbled := [row for row in rows if row.problem]:
                self._hold(free_id(name, self._taken), license, place, garbled, garbled[0].problem)
        limits.refuse_stations(len(self.stations) + len(self.unplaced))

    def _place(self, name: str, license: License, place: Place, rows: list[Frequency]) -> None:
        location = license.locations.get(place[0])
        try:
            if not location or not location.position:
                raise InputError(location.problem if location else "it has no readable LO row")
            where = {"role": INCUMBENT, "lat": location.position[0], "lon": location.position[1]}
            self.stations.append(read_station(_particulars(name, license, place, rows) | where))
            self._ledger.kept += sum(map(_is_whole, rows))
        except InputError as error:
            for row in filter(_is_whole, rows):
                row_name = (
                    f"{license.call_sign or name} location {place[0]}, {row.low_mhz:.10g} MHz"
                )
                self._ledger.add_unreadable(row_name, str(error))
            self._hold(name, license, place, rows, str(error))

    def _hold(
        self, name: str, license: License, place: Place, rows: list[Frequency], why: str
    ) -> None:
        location = license.locations.get(place[0])
        known: Json = {"reason": why[:400]}
        if location:
            known |= {"state": location.state[:40], "county": location.county[:100]}
        particulars = _particulars(name, license, place, rows)
        try:
            self.unplaced.append(read_unplaced(particulars | known))
        except InputError:  # more rows or emissions than a station may have
            span_mhz = (
                min(r.low_mhz for r in rows),
                min(max(r.high_mhz for r in rows), _HIGHEST_MHZ),
            )
            known |= {key: particulars[key] for key in ("id", "call_sign", "source")}
            self.unplaced.append(read_unplaced(known | {"off_plan_mhz": [span_mhz]}))


def to_study(
    held: Collection[License], ledger: Ledger, date: str, warnings: list[str]
) -> Job[Study]:
    """The stations of the licenses held. Every frequency row ends in the ledger."""
    gatherer = _Gatherer(ledger)
    for i, license in enumerate(held):
        yield Progress("Gathering the stations", i / len(held))
        gatherer.add(license)
    if pending := sum(station.pending is not None for station in gatherer.stations):
        ledger.notes.append(f"Pending applications give {counted(pending, 'station')}.")
    if gatherer.unplaced:
        ledger.notes.append(
            f"What is known of {counted(len(gatherer.unplaced), 'site')} that could not "
            "be placed or "
            "read is kept, and holds back the channels that it could affect."
        )
    source = Source(kind=SOURCE, name=ledger.name[:2000])
    if date:
        source["date"] = date
    if ledger.unreadable:
        source["unreadable"] = len(ledger.unreadable)
    if warnings:
        source["warnings"] = warnings
    stations, unplaced = tuple(gatherer.stations), tuple(gatherer.unplaced)
    return Study(sources=(source,), stations=stations, unplaced=unplaced)
