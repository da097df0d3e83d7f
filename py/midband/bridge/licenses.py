"""Licenses into the study: from a pack, kept in step with the proposal, or an import."""

from dataclasses import replace
from datetime import date
from typing import TypedDict, cast

from ..model import provenance
from ..model.study import Study
from ..model.study_json import StationJson, StudyJson
from ..readers import refresh
from ..readers.assembly import areas_around
from ..readers.study import pack
from ..readers.study.schema import read_study
from .session import Origin, Session

_REAL: tuple[Origin, Origin] = ("site", "browser")


class PackInfo(TypedDict):
    """A pack's date, and the files that the proposed stations need and the worker lacks."""

    date: str
    wanted: list[str]


class Update(TypedDict):
    """The study's new header and the stations to put in, as a study, and the ids to take out."""

    study: StudyJson
    remove: list[str]
    offer: int


def _offered(session: Session, update: refresh.Update) -> Update:
    number = session.offer[0] + 1
    session.offer = number, {station.id: station for station in update.put}
    study = replace(update.header, stations=()).to_json()
    study["stations"] = [
        cast(StationJson, session.pack_entries.get(station)) or station.to_json(packed=True)
        for station in update.put
    ]
    return {"study": study, "remove": update.remove, "offer": number}


def open_pack(session: Session, origin: Origin, data: bytes) -> PackInfo:
    """Take a pack's index."""
    index = session.packs[origin] = pack.read_index(data)
    areas = areas_around(site.station for site in session.scene.proposed)
    wanted = [name for name in pack.files_for(index, areas) if name not in session.pack_parts]
    return {"date": index.get("date", ""), "wanted": wanted}


def better_pack(session: Session) -> Origin:
    """The visitor's own pack serves, unless the site's has all that it has, and more or newer."""
    site, own = (pack.source_of(session.packs[origin], None) for origin in _REAL)
    return "site" if provenance.supersedes(site, own) else "browser"


def add_part(session: Session, name: str, data: bytes) -> None:
    """Take one of the pack's files."""
    part, entries = pack.read_part(name, data)
    session.pack_parts[name] = part
    for station, entry in zip(part.stations, entries, strict=False):
        entry.setdefault("frequencies_mhz", [])
        entry.setdefault("emissions", [])
        session.pack_entries[station] = entry


def neighbors(session: Session, origin: Origin) -> Update | None:
    """What gives the study the pack's stations near its proposals; None if a file is wanted."""
    index = session.packs[origin]
    areas = areas_around(site.station for site in session.scene.proposed)
    names = pack.files_for(index, areas)
    if not session.pack_parts.keys() >= set(names):
        return None
    nearby = pack.assembled(index, [session.pack_parts[name] for name in names], areas)
    return _offered(session, refresh.from_pack(session.header, session.stations, nearby))


def merge(session: Session, imported: list[StudyJson], as_new: bool) -> Update:
    """What adds imported stations to the study, or makes a new study of them."""
    base = Study() if as_new else session.scene.study
    return _offered(session, refresh.from_import(base, list(map(read_study, imported))))


def age_warning(session: Session, data_date: str) -> str | None:
    """A warning if license data of some date is old."""
    return provenance.age_warning(data_date, date.today())
