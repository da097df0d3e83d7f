"""Licenses into the study: from a pack, kept in step with the proposal, or an import."""

from dataclasses import replace
from datetime import date
from typing import Any, TypedDict, cast

from ..decide.scene import Scene
from ..decide.survey import with_terrain
from ..errors import InputError
from ..jobs import Job
from ..model import provenance
from ..model.published import altered
from ..model.study import PROPOSED, Study
from ..model.study_json import Newer, Source, StationJson, StudyJson
from ..readers import refresh
from ..readers.assembly import areas_around
from ..readers.study import link, pack
from ..readers.study.schema import read_station, read_study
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


def _nearby(session: Session, origin: Origin) -> Study | None:
    """The pack's licenses around the proposals; None if a file of theirs is wanted."""
    index = session.packs[origin]
    areas = areas_around(site.station for site in session.scene.proposed)
    names = pack.files_for(index, areas)
    if not session.pack_parts.keys() >= set(names):
        return None
    return pack.assembled(index, [session.pack_parts[name] for name in names], areas)


def neighbors(
    session: Session,
    origin: Origin,
    added: dict[str, dict[str, Any]] | None = None,
    removed: list[str] | None = None,
) -> Update | None:
    """What gives the study the pack's stations near its proposals; None if a file is wanted.

    `added` and `removed` are what the sender of a link did to them.
    """
    if (nearby := _nearby(session, origin)) is None:
        return None
    update = refresh.from_pack(session.header, session.stations, nearby)
    return _offered(session, refresh.as_shared(update, link.read_added(added or {}), removed or ()))


def restored(session: Session, origin: Origin) -> Update | None:
    """What puts back each of the pack's licenses that was edited or removed."""
    if (nearby := _nearby(session, origin)) is None:
        return None
    published = nearby.sources[0]["published"]
    edited = set(altered(session.scene.study).edited) & published.keys()
    held = {n: s for n, s in session.stations.items() if n not in edited or s.role == PROPOSED}
    return _offered(session, refresh.from_pack(session.header, held, nearby))


def is_same_pack(session: Session, origin: Origin) -> bool:
    """Whether the study's licenses came from a pack just as it now is."""
    had, offered = refresh.pack_source(session.header), pack.source_of(session.packs[origin], None)
    return had is not None and "newer" not in had and had.get("version") == offered["version"]


def compared(session: Session, origin: Origin) -> Job[list[Source] | None]:
    """The study's sources, noting how a pack now differs near the proposals; None if no change.

    Its new stations are surveyed, so that what it would give is known as well as the verdict is.
    """
    study, had = session.scene.study, refresh.pack_source(session.header)
    if had is None or had.get("covers") == [] or is_same_pack(session, origin):
        return None
    if (nearby := _nearby(session, origin)) is None:
        raise InputError("the licenses near the proposal have not all been loaded")
    if nearby.sources[0].get("date", "") < had.get("date", ""):
        return None  # it says nothing of what is newer
    noted = had.copy()
    noted.pop("newer", None)
    if newer := refresh.differences(study, nearby):
        noted["newer"] = yield from _surveyed(session, had, newer)
    return None if noted == had else [noted if one is had else one for one in study.sources]


def _surveyed(session: Session, had: Source, newer: Newer) -> Job[Newer]:
    study = session.scene.study
    sources = tuple(had | {"newer": newer} if one is had else one for one in study.sources)
    then = Scene(refresh.with_newer(replace(study, sources=sources)), session.scene.sites.values())
    then = yield from with_terrain(then, session.usable_terrain())
    sound = (site.station for site in then.incumbents if "source" in site.station.terrain)
    radials = {station.license_digest: station for station in sound}
    stations = []
    for station in map(read_station, newer["stations"]):
        if twin := radials.get(station.license_digest):
            station = replace(station, radial_haat_m=twin.radial_haat_m, terrain=twin.terrain)
        stations.append(station.to_json(packed=True))
    return {**newer, "stations": stations}


def merge(session: Session, imported: list[StudyJson], as_new: bool) -> Update:
    """What adds imported stations to the study, or makes a new study of them."""
    base = Study() if as_new else session.scene.study
    return _offered(session, refresh.from_import(base, list(map(read_study, imported))))


def age_warning(session: Session, data_date: str) -> str | None:
    """A warning if license data of some date is old."""
    return provenance.age_warning(data_date, date.today())
