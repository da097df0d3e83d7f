"""Tables and ULS data for the page. This runs in a worker of its own, which canceling ends."""

from base64 import b64encode
from typing import Annotated, NotRequired, TypedDict

from ..base.errors import InputError, at
from ..base.jobs import Job, Progress
from ..explain.pack_report import WordedReport, worded
from ..licenses.combining import combined
from ..licenses.pack_report import report_of
from ..model.load_areas import LOAD_RADIUS_KM, areas_around, cut_to
from ..model.provenance import editions_of, kind_of
from ..model.study import Study
from ..model.study_json import Archive, StationJson, StudyJson
from ..readers import files
from ..readers.ledger import Account, Imported
from ..readers.study import pack
from ..readers.study.schema import read_station
from ..readers.tables import table
from ..readers.tables.columns import FIELDS, Column
from ..readers.tables.sheets import Sheet
from ..readers.uls import stored
from ..readers.uls.extract import Extract
from ..readers.uls.reader import extracted
from ..watching.replay import replay
from .patterns import Pattern, shown
from .session import Session

_PREVIEW_ROWS = 6
_KEEP_ALL_UP_TO = 5000


class PackFile(TypedDict):
    """A file for the browser to keep; in base 64 if it is `binary`."""

    name: str
    content: str
    binary: bool


class OfferedPack(TypedDict):
    """A pack whose files have been handed over. Of those stored before, it still needs `kept`.

    `loose` names the extracts that bear on other data than the pack's own.
    """

    date: str
    stations: int
    unplaced: int
    areas: int
    kept: list[str]
    loose: list[str]
    report: WordedReport


class Offer(TypedDict):
    """Stations that are ready to import, and the account of how they were read.

    With a `pack`, the study holds them only if they are few. The FCC's files have `archives`, and
    those that are for this study alone may come as `extracts`, to be joined to its own data.
    """

    study: StudyJson
    ledger: Account
    pack: NotRequired[OfferedPack]
    archives: NotRequired[list[Archive]]
    extracts: NotRequired[list[str]]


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


def _each_table(name: str, sheets: list[Sheet]) -> list[tuple[str, list[Sheet]]]:
    """A file gives all its tables of stations. With only one, the user may pick another sheet."""
    with at(name):
        chosen = table.station_sheets(sheets)
    return [(f"{name} ({one.name})", [one]) for one in chosen] if chosen[1:] else [(name, sheets)]


def open_files(session: Session, paths: list[str], encoding: str | None = None) -> OpenedFiles:
    """Open files, and say what they are."""
    opened = session.opened = files.open_files([files.loose(path) for path in paths], encoding)
    opened.tables = [part for name, sheets in opened.tables for part in _each_table(name, sheets)]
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


def take_extracts(session: Session, paths: list[str]) -> None:
    """Take what the browser has kept of the archives that it has imported."""
    session.extracts = {}
    for file in map(files.loose, paths):
        with file.open() as stream, at("the FCC data in this browser"):
            session.extracts[file.name] = stored.read_extract(file.name, stream)


def _size(study: Study) -> int:
    return len(study.stations) + len(study.unplaced) - len(study.listed("other_band"))


def _for_the_study(imported: Imported, proposed: list[StationJson]) -> Offer:
    """A large result is cut to the area around the proposed stations."""
    study, ledger = imported
    areas, count = areas_around(map(read_station, proposed)), _size(study)
    if areas and count > _KEEP_ALL_UP_TO:
        study = cut_to(study, areas)
        ledger.notes.append(
            f"Of {count:,} stations and areas, {count - _size(study):,} are more than "
            f"{LOAD_RADIUS_KM:g} km from every proposed station and were left out."
        )
    return _offered(Imported(study, ledger))


def _handed_over(label: str, name: str, content: bytes) -> Progress:
    binary = name.endswith(stored.SUFFIX)
    text = (b64encode(content) if binary else content).decode()
    return Progress(label, 1, (), PackFile(name=name, content=text, binary=binary))


def _kept_as_files(extracts: list[Extract]) -> Job[dict[Extract, str]]:
    names = {}
    for one in extracts:
        content = stored.written(one)
        names[one] = stored.file_name(one, content)
        yield _handed_over(f"Keeping {one.name}", names[one], content)
    return names


def _is_loose(extract: Extract, extracts: list[Extract]) -> bool:
    """A daily file needs the days before it, and an application on its license."""
    editions, (_, service) = (
        editions_of([one.archive for one in extracts]),
        kind_of(extract.archive),
    )
    licenses = editions.get(("licenses", service))
    if extract.of_applications and not (licenses and licenses.is_whole):
        return True
    return extract.archive["date"] > editions[kind_of(extract.archive)].reached


def _as_a_pack(extracts: list[Extract], held: dict[str, Extract]) -> Job[Offer]:
    """The files go to the page one at a time, so that no copy of the whole is ever made."""
    kept = {one: name for name, one in held.items() if one in extracts}
    names = kept | (yield from _kept_as_files([one for one in extracts if one not in kept]))
    study, ledger = yield from combined(extracts=extracts)
    report, small = report_of(study, [ledger]), dict[str, bytes]()
    report["replay"] = yield from replay(study)
    for name, content in pack.pack_files(study, "", report):
        small |= {name: content} if _size(study) <= _KEEP_ALL_UP_TO else {}
        yield _handed_over("Making the pack", name, content)
    whole = pack.read_pack(small.__getitem__, None) if small else Study()
    offered = OfferedPack(
        date=report["date"],
        stations=len(study.stations),
        unplaced=report["unplaced"],
        areas=len(study.listed("area_licenses")),
        kept=list(kept.values()),
        loose=[names[one] for one in extracts if _is_loose(one, extracts)],
        report=worded(report),
    )
    return {"study": whole.to_json(), "ledger": ledger.to_json(), "pack": offered}


def licenses(
    session: Session, proposed: list[StationJson], has_pack: bool
) -> Annotated[Job[Offer], PackFile]:
    """Read the ULS data. The browser keeps a complete archive, and any dated file beside a pack."""
    held = list(session.extracts.values())
    new = yield from extracted(_opened(session).deliveries, held)
    archives, is_dated = [one.archive for one in new], all(one.stamp for one in new)
    if is_dated and (has_pack or held or any(archive["complete"] for archive in archives)):
        offer = yield from _as_a_pack(stored.still_needed(held, new), session.extracts)
    else:
        offer = _for_the_study((yield from combined(extracts=new)), proposed)
        if is_dated:
            offer["extracts"] = list((yield from _kept_as_files(new)).values())
    return {**offer, "archives": archives}


def template(session: Session) -> str:
    """A station table to fill in."""
    return table.TEMPLATE
