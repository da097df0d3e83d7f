"""The watch on a license, for the page."""

from ..errors import InputError, at
from ..jobs import Job
from ..model.study import Study
from ..model.study_json import Area, StudyJson
from ..model.system import Watch
from ..readers import values
from ..readers.assembly import areas_around
from ..readers.study import directory, pack
from ..readers.study.schema import read_study
from ..search import watching
from .session import Origin, Session, load_counties_for


def _areas(session: Session, origin: Origin, call_sign: str) -> list[Area]:
    stations = session.pack_stations(session.packs[origin])
    sign = directory.listing_of(directory.listings_of(stations), call_sign).call_sign
    return areas_around(directory.proposals_from(stations, sign))


def files(session: Session, origin: Origin, call_sign: str) -> list[str]:
    """The pack's files around a license that the worker lacks. It must have the license's own."""
    names = pack.files_for(session.packs[origin], _areas(session, origin, call_sign))
    return [name for name in names if name not in session.pack_parts]


def _around(session: Session, origin: Origin, call_sign: str) -> Study:
    index, areas = session.packs[origin], _areas(session, origin, call_sign)
    names = pack.files_for(index, areas)
    if any(name not in session.pack_parts for name in names):
        raise InputError("the license data changed while it was being read; try again")
    parts = [session.pack_parts[name] for name in names]
    return Study(
        sources=(pack.source_of(index, areas),),
        stations=tuple(station for part in parts for station in part.stations),
        unplaced=tuple(entry for part in parts for entry in part.unplaced),
    )


def watch(
    session: Session,
    call_sign: str,
    since: str,
    origin: Origin | None,
    imported: StudyJson | None = None,
) -> Job[Watch]:
    """The filings near a license, in a pack or else in some imported licenses."""
    with at("the date"):
        day = values.iso_date(since) if since.strip() else ""
    study = _around(session, origin, call_sign) if origin else read_study(imported)
    load_counties_for(study.unplaced)
    return watching.watch(study, call_sign, day, session.usable_terrain(), session.units)
