"""Tables and ULS data for the page. This runs in a worker of its own, which canceling ends."""

from dataclasses import replace

from ..errors import InputError, at
from ..jobs import Job
from ..readers import files
from ..readers.assembly import LOAD_RADIUS_KM, areas_around, within
from ..readers.ledger import Imported
from ..readers.study.schema import read_station
from ..readers.tables import table
from ..readers.tables.columns import FIELDS, Column
from ..readers.uls.reader import read_uls
from ..study import Json
from .session import Session

_PREVIEW_ROWS = 6
_KEEP_ALL_UP_TO = 5000


def _offered(imported: Imported) -> Json:
    return {"study": imported.study.to_json(), "ledger": imported.ledger.to_json()}


def _opened(session: Session) -> files.Opened:
    if session.opened is None:
        raise InputError("the files are no longer open; choose them again")
    return session.opened


def open_files(session: Session, paths: list[str], encoding: str | None = None) -> Json:
    """Open files, and say what they are."""
    opened = session.opened = files.open_files([files.loose(path) for path in paths], encoding)
    return {
        "studies": [{"name": name, "study": study.to_json()} for name, study in opened.studies],
        "tables": [
            {
                "name": name,
                "sheets": [sheet.name for sheet in sheets],
                "sheet": table.best_sheet(sheets),
                "encoding": sheets[0].encoding,
            }
            for name, sheets in opened.tables
        ],
        "uls": bool(opened.deliveries),
        "fields": {
            name: {"label": field.label, "units": field.units} for name, field in FIELDS.items()
        },
    }


def preview(
    session: Session, index: int, sheet: int, columns: list[Json] | None = None, decimal: str = ""
) -> Json:
    """A table's columns and first rows; then its stations, or what must be settled first."""
    name, sheets = _opened(session).tables[index]
    with at(name):
        read = table.Table(
            name,
            sheets[sheet],
            [Column(**column) for column in columns] if columns else None,
            decimal,
        )
        questions = read.questions()
        offer = None if questions else _offered(read.read())
    return {
        "headers": read.headers,
        "columns": [column._asdict() for column in read.columns],
        "rows": [cells for _, cells in read.rows[:_PREVIEW_ROWS]],
        "questions": questions,
        "doubts": read.doubts(),
        "asks_decimal": read.asks_decimal,
        "offer": offer,
    }


def licenses(session: Session, proposed: list[Json]) -> Job[Json]:
    """Read the ULS data. A large result is cut to the area around the proposed stations."""
    imported = yield from read_uls(_opened(session).deliveries)
    study, areas = imported.study, areas_around(map(read_station, proposed))
    if areas and len(study.stations) > _KEEP_ALL_UP_TO:
        near = tuple(
            station for station in study.stations if within(areas, station.lat, station.lon)
        )
        imported.ledger.notes.append(
            f"Of {len(study.stations):,} stations, {len(study.stations) - len(near):,} are more "
            f"than {LOAD_RADIUS_KM:g} km from every proposed station and were left out."
        )
        imported = imported._replace(
            study=replace(study, stations=near, sources=(study.sources[0] | {"covers": areas},))
        )
    return _offered(imported)
