"""Tables and ULS data for the page. This runs in a worker of its own, which canceling ends."""

from typing import TypedDict

from ..errors import InputError, at
from ..jobs import Job
from ..readers import files
from ..readers.assembly import LOAD_RADIUS_KM, areas_around, cut_to
from ..readers.ledger import Account, Imported
from ..readers.study.schema import read_station
from ..readers.tables import table
from ..readers.tables.columns import FIELDS, Column
from ..readers.uls.reader import read_uls
from ..study_json import StationJson, StudyJson
from .patterns import Pattern, shown
from .session import Session

_PREVIEW_ROWS = 6
_KEEP_ALL_UP_TO = 5000


class Offer(TypedDict):
    """Stations that are ready to import, and the account of how they were read."""

    study: StudyJson
    ledger: Account


class TableFile(TypedDict):
    """A table's sheets, and the index of the likeliest."""

    name: str
    sheets: list[str]
    sheet: int
    encoding: str


class Meaning(TypedDict):
    """What a column can hold."""

    label: str
    units: list[str]


class OpenedFiles(TypedDict):
    """Files by kind."""

    studies: list[StudyJson]
    tables: list[TableFile]
    patterns: list[Pattern]
    uls: bool
    warnings: list[str]
    fields: dict[str, Meaning]


class ColumnJson(TypedDict):
    """What a column is taken for; `field` is empty if it is not used."""

    field: str
    unit: str


class Preview(TypedDict):
    """A table's first rows. `unsettled` names the columns that must be named or ignored."""

    headers: list[str]
    columns: list[ColumnJson]
    rows: list[list[str]]
    questions: list[str]
    unsettled: list[str]
    asks_decimal: bool
    offer: Offer | None


def _offered(imported: Imported) -> Offer:
    return {"study": imported.study.to_json(), "ledger": imported.ledger.to_json()}


def _opened(session: Session) -> files.Opened:
    if session.opened is None:
        raise InputError("the files are no longer open; choose them again")
    return session.opened


def open_files(session: Session, paths: list[str], encoding: str | None = None) -> OpenedFiles:
    """Open files, and say what they are."""
    opened = session.opened = files.open_files([files.loose(path) for path in paths], encoding)
    return {
        "studies": [study.to_json() for _, study in opened.studies],
        "tables": [
            {
                "name": name,
                "sheets": [sheet.name for sheet in sheets],
                "sheet": table.best_sheet(sheets),
                "encoding": sheets[0].encoding,
            }
            for name, sheets in opened.tables
        ],
        "patterns": list(map(shown, opened.patterns)),
        "uls": bool(opened.deliveries),
        "warnings": opened.warnings,
        "fields": {name: {"label": f.label, "units": list(f.units)} for name, f in FIELDS.items()},
    }


def preview(
    session: Session,
    index: int,
    sheet: int,
    columns: list[ColumnJson] | None = None,
    decimal: str = "",
    ignored: list[str] | None = None,
) -> Preview:
    """A table's columns and first rows; then its stations, or what must be settled first."""
    name, sheets = _opened(session).tables[index]
    chosen = [Column(**column) for column in columns] if columns else None
    with at(name):
        read = table.Table(name, sheets[sheet], chosen, decimal, ignored or ())
        questions = read.questions()
        offer = None if questions else _offered(read.read())
    return {
        "headers": read.headers,
        "columns": [{"field": column.field, "unit": column.unit} for column in read.columns],
        "rows": [cells for _, cells in read.rows[:_PREVIEW_ROWS]],
        "questions": questions,
        "unsettled": list(read.unsettled()),
        "asks_decimal": read.asks_decimal,
        "offer": offer,
    }


def licenses(session: Session, proposed: list[StationJson]) -> Job[Offer]:
    """Read the ULS data. A large result is cut to the area around the proposed stations."""
    study, ledger = yield from read_uls(_opened(session).deliveries)
    areas, count = areas_around(map(read_station, proposed)), len(study.stations)
    if areas and count > _KEEP_ALL_UP_TO:
        study = cut_to(study, areas)
        ledger.notes.append(
            f"Of {count:,} stations, {count - len(study.stations):,} are more than "
            f"{LOAD_RADIUS_KM:g} km from every proposed station and were left out."
        )
    return _offered(Imported(study, ledger))


def template(session: Session) -> str:
    """A station table to fill in."""
    return table.TEMPLATE
