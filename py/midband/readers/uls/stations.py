"""Joining a license's ULS rows into stations: one for each antenna at each fixed location."""

from collections.abc import Collection, Iterator
from itertools import groupby, product
from typing import NamedTuple

from ...base import limits
from ...base.errors import InputError
from ...base.jobs import Job, Progress
from ...base.units import counted
from ...model.ids import free_id, united_unplaced
from ...model.records import Record, written
from ...model.study import INCUMBENT, Json, Station, Study
from ...model.study_json import Source, Unplaced
from ...rules.channels import MID_BAND_MHZ
from .. import licenses
from ..ledger import Ledger
from ..study.schema import read_station, read_unplaced
from .license import License, Place, is_whole
from .passes import OTHER_SERVICE
from .rows import UNREADABLE_LOCATION, Antenna, Frequency, Location
from .station_fields import HIGHEST_MHZ, SOURCE, station_fields

_MOST_ERP_W, _MOST_AT_A_SITE = 100_000, 1000  # what a study may hold


class _Site(NamedTuple):
    """A station to be. Without a `position`, or with a `problem`, it is kept as unplaced."""

    name: str
    fields: Json
    location: Location | None
    span_mhz: tuple[float, float]
    problem: str
    records: tuple[Record, ...]


def _reason_to_leave(location: Location | None, antenna: Antenna | None) -> str | None:
    if location is None:
        return None
    if location.status == "T" or (antenna and antenna.status == "T"):
        return "location or antenna terminated"
    return licenses.unfixed_location(location.kind) or (
        "receive-only location" if location.receive_only else None
    )


def _stem(license: License) -> str:
    pending = license.pending
    return f"pending {pending['file_number']}" if pending else license.call_sign[:20]


def _rows_by_place(license: License) -> dict[Place, list[Frequency]]:
    """A fixed station of an 800 MHz service with no readable frequency could be on any channel."""
    by_place: dict[Place, list[Frequency]] = {}
    for row in license.frequencies:
        if not row.low_mhz and license.service != OTHER_SERVICE:
            row = row._replace(low_mhz=MID_BAND_MHZ[0], high_mhz=MID_BAND_MHZ[1])
        if licenses.touches_mid_band(row.low_mhz, row.high_mhz):
            by_place.setdefault((row.location, row.antenna), []).append(row)
    return by_place


class _Gatherer:
    """Turns licenses into stations or, failing that, into what is known of them."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._taken = ledger, dict[str, int]()
        self.stations: list[Station] = []
        self.unplaced: list[Unplaced] = []

    def add(self, versions: Iterator[License]) -> None:
        """Take all that goes by one name. Records that differ all count; copies count once."""
        sites = [site for license in versions for site in self._sites(license)]
        if len(sites) > 1:
            distinct: dict[tuple[int, str, str], _Site] = {}
            for site in sites:
                key = len(site.name), site.name, repr(site[1:-1])
                twins = distinct[key].records if key in distinct else ()
                distinct[key] = site._replace(records=(*twins, *site.records))
            sites = [distinct[key] for key in sorted(distinct)]
        for site in sites:
            self._keep(site._replace(name=free_id(site.name, self._taken)))
        limits.refuse_stations(len(self.stations) + len(self.unplaced))

    def _sites(self, license: License) -> Iterator[_Site]:
        by_place = _rows_by_place(license)
        for place, rows in sorted(by_place.items()):
            filed = product(
                license.locations.get(place[0]) or [None], license.antennas.get(place) or [None]
            )
            reasons = {masts: _reason_to_leave(*masts) for masts in filed}
            fixed = [masts for masts, reason in reasons.items() if not reason]
            if not fixed:
                self._ledger.left_out[min(map(str, reasons.values()))] += sum(map(is_whole, rows))
                continue
            several = sum(number == place[0] for number, _ in by_place) > 1
            name = f"{_stem(license)}-{place[0][:9]}" + (f".{place[1][:9]}" if several else "")
            self._account(license, name, [location for location, _ in fixed], rows)
            records = tuple(Record(*one[:2], *place) for one in license.records)
            sound = [row for row in rows if not row.problem]
            for (location, antenna), some in product(fixed, (sound, set(rows).difference(sound))):
                if some:
                    fields = station_fields(license, location, antenna, list(some))
                    span_mhz = min(r.low_mhz for r in some), max(r.high_mhz for r in some)
                    problem = min(row.problem for row in some)
                    yield _Site(name, fields, location, span_mhz, problem, records)

    def _account(
        self, license: License, name: str, locations: list[Location | None], rows: list[Frequency]
    ) -> None:
        ledger, count = self._ledger, sum(map(is_whole, rows))
        if any(location and location.position for location in locations):
            ledger.kept += count
        else:
            ledger.left_out[licenses.HELD_UNPLACED] += count
        for location in locations:
            problem = location.problem if location else licenses.NO_LOCATION
            if problem and not problem.startswith(UNREADABLE_LOCATION):  # that is listed already
                file = "" if license.file in ("", ledger.name) else f"{license.file}, "
                ledger.add_unreadable(file + name, problem, location.sample if location else "")

    def _keep(self, site: _Site) -> None:
        location, fields = site.location, site.fields | {"id": site.name}
        fields["record"] = written(site.records)
        problem = site.problem or (location.problem if location else licenses.NO_LOCATION)
        if location and location.position and not problem:
            lat, lon = location.position
            try:
                where = {"role": INCUMBENT, "lat": lat, "lon": lon}
                self.stations.append(read_station(fields | where))
                return
            except InputError as error:
                problem = str(error)
                self._ledger.add_unreadable(site.name, problem)
        known: Json = {"reason": problem[:400]}
        if location:
            known |= {"state": location.state[:40], "county": location.county[:100]}
            known["near"] = location.position
        try:
            self.unplaced.append(read_unplaced(fields | known))
        except InputError:  # more rows or emissions than a station may have
            span_mhz = site.span_mhz[0], min(site.span_mhz[1], HIGHEST_MHZ)
            known |= {
                key: fields[key] for key in ("id", "call_sign", "source", "record", "pending")
            }
            self.unplaced.append(read_unplaced(known | {"off_plan_mhz": [span_mhz]}))


def _holder(license: License) -> Json:
    name = license.call_sign[:20]
    holder: Json = {"id": name, "call_sign": name, "licensee": license.licensee[:200]}
    return holder | {"frn": license.frn, "source": SOURCE, "record": written(license.records)}


def _other_band(license: License) -> Iterator[Unplaced]:
    """Each fixed site's frequencies outside the Mid-Band. A row with no position is of no use."""
    by_location: dict[str, list[tuple[float, float]]] = {}
    for number, mhz, erp_w in sorted(license.other_band):
        by_location.setdefault(number, []).append((mhz, min(erp_w, _MOST_ERP_W)))
    for number, held in by_location.items():
        rows = (row for row in license.locations.get(number, ()) if not _reason_to_leave(row, None))
        for position in sorted({row.position for row in rows if row.position}):
            name = f"{license.call_sign[:20]}-{number[:9]} outside the Mid-Band"
            site = {"id": name, "near": position, "mhz_and_erp_w": held[:_MOST_AT_A_SITE]}
            yield read_unplaced(_holder(license) | site | {"pending": license.pending})


def _area_licenses(held: Collection[License], ledger: Ledger) -> tuple[Unplaced, ...]:
    entries = []
    for license in (one for one in held if one.areas):
        holder = _holder(license)
        granted = dict(zip(("granted", "file_number"), license.grant, strict=True))
        holder |= {"filed": granted} if any(license.grant) else {}
        entries += [read_unplaced(holder | area) for area in license.areas]
    if entries:
        count = counted(len({entry["id"] for entry in entries}), "area license")
        ledger.notes.append(f"The Mid-Band is overlapped by {count}.")
    return united_unplaced(entries)


def to_study(
    held: Collection[License], ledger: Ledger, date: str, warnings: list[str]
) -> Job[Study]:
    """The stations of the licenses held. Every frequency row ends in the ledger."""
    gatherer = _Gatherer(ledger)
    ordered = sorted((one for one in held if one.frequencies), key=_stem)
    for i, (_, versions) in enumerate(groupby(ordered, _stem)):
        yield Progress("Gathering the stations", i / len(ordered))
        gatherer.add(versions)
    if pending := sum(station.pending is not None for station in gatherer.stations):
        ledger.notes.append(f"Pending applications give {counted(pending, 'station')}.")
    if gatherer.unplaced:
        sites = counted(len(gatherer.unplaced), "site")
        ledger.notes.append(
            f"What is known of {sites} that could not be placed or read is kept, and holds back "
            "the channels that it could affect."
        )
    source = Source(kind=SOURCE, name=ledger.name[:2000])
    if date:
        source["date"] = date
    if ledger.unreadable:
        source["unreadable"] = len(ledger.unreadable)
    if warnings:
        source["warnings"] = warnings
    beside = united_unplaced(entry for one in held for entry in _other_band(one))
    unplaced = (*gatherer.unplaced, *_area_licenses(held, ledger), *beside)
    return Study(sources=(source,), stations=tuple(gatherer.stations), unplaced=unplaced)
