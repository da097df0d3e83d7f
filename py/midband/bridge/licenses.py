"""The study's license data, worked out from what it brought with it and what is at hand."""

from dataclasses import replace
from typing import Any, TypedDict, cast

from ..base.jobs import Job
from ..explain.importing import what_it_changes
from ..model.load_areas import areas_around
from ..model.provenance import SERVICES, is_awaited, is_made_up, newest_archives, whole_series
from ..model.study import Station, Study
from ..model.study_json import Archive, StationJson, StudyJson
from ..prepare.gathering import with_imported
from ..prepare.newer import differences, knows_of_later, noting, with_newer
from ..prepare.survey import with_terrain
from ..prepare.work import Work, fitted, joined, split, without_changes
from ..readers.study import link, pack
from ..readers.study.schema import read_station, read_study
from .packs import AtHand, extracts_of, newest
from .session import Session, load_counties_for


class Revised(TypedDict):
    """The work or the license data: all its ids, and the stations that the page lacks."""

    study: StudyJson
    ids: list[str]


class Derived(TypedDict):
    """The license data, and the work as it bears on that. Unless `changed`, it was only split."""

    work: Revised
    versions: dict[str, str]
    data: Revised
    offer: int
    changed: bool


class Shared(TypedDict):
    """What the sender of an older link did to a pack's stations, whatever their version."""

    added: dict[str, dict[str, Any]]
    removed: list[str]


def _revised(session: Session, study: Study, held: dict[str, Station]) -> Revised:
    document = replace(study, stations=()).to_json()
    document["stations"] = [
        cast(StationJson, session.pack_entries.get(station)) or station.to_json(packed=True)
        for station in study.stations
        if held.get(station.id) is not station
    ]
    return {"study": document, "ids": [station.id for station in study.stations]}


def _content(study: Study) -> tuple[object, ...]:
    """What a study holds, in no order."""
    header = replace(study, stations=(), unplaced=()).to_json()
    return header, set(study.stations), {entry["id"]: entry for entry in study.unplaced}


def _derived(session: Session, before: tuple[Work, Study], work: Work, data: Study) -> Derived:
    (old, had), work = before, fitted(work, data) if data.sources else work
    ours, theirs = (copy.stations for copy in session.copies.values())
    session.offer = session.offer[0] + 1, {station.id: station for station in data.stations}
    is_same = old.versions == work.versions and _content(old.study) == _content(work.study)
    revised = _revised(session, work.study, ours)
    revised["ids"] += session.copies["work"].problems  # a station that is invalid stays as it is
    return {
        "work": revised,
        "versions": dict(work.versions),
        "data": _revised(session, data, ours | theirs),
        "offer": session.offer[0],
        "changed": not (is_same and _content(had) == _content(data)),
    }


def _as_shared(work: Work, data: Study, shared: Shared) -> Work:
    added, own = link.read_added(shared["added"]), {station.id for station in work.study.stations}
    named = [
        s for s in data.stations if s.id not in own and (s.id in added or s.id in shared["removed"])
    ]
    copies = (replace(station, **added[station.id]) for station in named if station.id in added)
    study = replace(work.study, stations=(*work.study.stations, *copies))
    return Work(study, {**{s.id: s.license_digest for s in named}, **work.versions})


def _noting_the_newest(session: Session, work: Work, own: Study, latest: Study) -> Job[Study]:
    """The new stations are surveyed, so that what they would give is known as the verdict is."""
    if knows_of_later(own, latest):
        return own
    if newer := differences(own, latest):
        then = session.scene.of(with_newer(joined(work, noting(own, newer))))
        then = yield from with_terrain(then, session.usable_terrain())
        sound = (site.stated for site in then.incumbents if "source" in site.station.terrain)
        surveyed = {station.license_digest: station for station in sound}
        fresh = map(read_station, newer["stations"])
        newer["stations"] = [
            replace(one, radial_haat_m=twin.radial_haat_m, terrain=twin.terrain).to_json(True)
            for one in fresh
            for twin in [surveyed.get(one.license_digest, one)]
        ]
    return noting(own, newer)


def _is_whole(data: Study) -> bool:
    return {("licenses", service) for service in SERVICES} <= whole_series(data.sources)


def derive(
    session: Session,
    at_hand: AtHand,
    take: bool,
    unsought: bool = False,
    shared: Shared | None = None,
    is_new: bool = False,
) -> Job[Derived]:
    """The data around the proposals. Unless it is to `take` the newest, a study keeps its own.

    With `unsought`, some data could not be had. A study that has none then goes on awaiting it.
    One that `is_new` has changed no license: any that differs is as an earlier study left it.
    """
    work, own = before = session.inputs()
    if is_new:
        work = without_changes(work)
    has_none = all(map(is_awaited, own.sources))
    areas, latest = areas_around(work.study.stations), own
    if areas and (at_hand["packs"] or at_hand["extracts"]):
        latest = newest(session, at_hand, [own], areas)
        load_counties_for(latest.unplaced)
    if unsought and has_none and not _is_whole(latest):
        latest = (
            own if own.sources else Study(sources=(pack.not_yet_loaded(False) | {"published": {}},))
        )

    def job() -> Job[Derived]:
        if take or has_none or latest is own:
            changed = _as_shared(work, latest, shared) if shared and has_none else work
            return _derived(session, before, changed, latest)
        return _derived(
            session, before, work, (yield from _noting_the_newest(session, work, own, latest))
        )

    return job()


def merge(session: Session, imported: list[StudyJson], extracts: list[str]) -> Derived:
    """The study with some imported stations and license data."""
    work, own = before = session.inputs()
    parts = [split(read_study(one)) for one in imported]
    at_hand = AtHand(packs=[], extracts=extracts)
    data = newest(session, at_hand, [own, *(data for _, data in parts)], None)
    return _derived(session, before, with_imported(work, [work for work, _ in parts]), data)


def merged_alone(session: Session, imported: list[StudyJson]) -> StudyJson:
    """A new study of the same."""
    parts = [split(read_study(one)) for one in imported]
    data = newest(session, AtHand(packs=[], extracts=[]), (data for _, data in parts), None)
    return joined(with_imported(Work(Study()), [work for work, _ in parts]), data).to_json(True)


def effect(session: Session, at_hand: AtHand, archives: list[Archive], as_new: bool) -> list[str]:
    """What importing some of the FCC's files would add, replace and keep."""
    own = () if as_new else session.inputs()[1].sources
    sources = [*own, *(pack.source_of(session.packs[one], None) for one in at_hand["packs"])]
    held = newest_archives(source for source in sources if not is_made_up([source]))
    return what_it_changes(
        [*held, *(one.archive for one in extracts_of(session, at_hand))], archives
    )
