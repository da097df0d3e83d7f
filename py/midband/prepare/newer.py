"""A study may keep its own older licenses, as long as it notes how the newer ones differ."""

from dataclasses import replace

from ..licenses.replacing import lies_in
from ..model.ids import free_id, united_unplaced
from ..model.provenance import data_date, newest_archives
from ..model.published import digests_of, unplaced_digest
from ..model.records import Entry, fact
from ..model.study import Study
from ..model.study_json import Newer
from ..readers.study.schema import read_station
from .work import joined, split


def differences(own: Study, newest: Study) -> Newer | None:
    """How the newest license data differs from a study's own, where the newest reaches."""
    had = {name: v for source in own.sources for name, v in source["published"].items()}
    then = set(had.values())
    now = {v for source in newest.sources for v in source["published"].values()}
    entries: tuple[Entry, ...] = (*own.stations, *own.listed("other_band"))
    beyond = {
        fact(entry, "id")
        for entry in entries
        if not any("covers" not in s or lies_in(s["covers"], entry) for s in newest.sources)
    }
    dates = (source.get("date", "") for source in newest.sources)
    newer = Newer(
        date=max([data_date(newest_archives(newest.sources)), *dates]),
        stations=[s.to_json(True) for s in newest.stations if s.license_digest not in then],
        unplaced=[entry for entry in newest.unplaced if unplaced_digest(entry) not in then],
        gone=sorted(name for name, v in had.items() if v not in now and name not in beyond),
    )
    return newer if newer["stations"] or newer["unplaced"] or newer["gone"] else None


def knows_of_later(own: Study, newest: Study) -> bool:
    """Whether a study has noted data that is later than the newest at hand."""
    noted = (source["newer"]["date"] for source in own.sources if "newer" in source)
    dates = (source.get("date", "") for source in newest.sources)
    return max(noted, default="") > max(dates, default="")


def noting(own: Study, newer: Newer | None) -> Study:
    """A study's own license data, with a note of the newer in place of any that it had."""
    sources = [source.copy() for source in own.sources]
    for source in sources:
        source.pop("newer", None)
    if newer:
        sources[0]["newer"] = newer
    return replace(own, sources=tuple(sources))


def with_newer(study: Study) -> Study:
    """The study as the newer data that it has noted would leave it."""
    work, own = split(study)
    noted = [source["newer"] for source in own.sources if "newer" in source]
    gone = {name for newer in noted for name in newer["gone"]}
    stations = [station for station in own.stations if station.id not in gone]
    taken = {station.id: 1 for station in stations}
    fresh = [read_station(entry) for newer in noted for entry in newer["stations"]]
    fresh = [replace(station, id=free_id(station.id, taken)) for station in fresh]
    unplaced = [entry for entry in own.unplaced if entry["id"] not in gone]
    unplaced += [entry for newer in noted for entry in newer["unplaced"]]
    sources = noting(own, None).sources
    for source in sources:
        source["published"] = {n: v for n, v in source["published"].items() if n not in gone}
    sources[0]["published"] |= digests_of(fresh, ())
    data = Study(sources=sources, stations=(*stations, *fresh), unplaced=united_unplaced(unplaced))
    return joined(work, data)
