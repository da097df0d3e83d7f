"""The command's FILE arguments, read and merged into one study."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from ..errors import InputError, at
from ..readers.assembly import areas_around, merged
from ..readers.files import loose, open_files
from ..readers.ledger import Imported
from ..readers.study import pack
from ..readers.tables.table import Table, station_sheets
from ..readers.uls.reader import read_uls
from ..study import Study
from .console import warn, with_progress

_PROBLEMS_SHOWN = 20


def _accounted(imported: Imported) -> Study:
    study, ledger = imported
    for line in ledger.lines() + [f"Unreadable: {row}" for row in ledger.unreadable]:
        warn(f"{ledger.name}: {line}")
    return study


def _table(table: Table) -> Study:
    """The user's own table must be readable throughout: a lost row could be a false pass."""
    with at(table.name):
        imported = table.read()
        problems = imported.ledger.unreadable
        if problems:
            more = [f"and {len(problems) - _PROBLEMS_SHOWN:,} more"] * (
                len(problems) > _PROBLEMS_SHOWN
            )
            raise InputError("\n  ".join(problems[:_PROBLEMS_SHOWN] + more))
    return _accounted(imported)


def _pack(folder: Path, others: Sequence[tuple[str, Study]]) -> Study:
    areas = areas_around(station for _, study in others for station in study.stations)
    with at(str(folder)):
        return pack.read_pack(lambda name: (folder / name).read_bytes(), areas or None)


def read_inputs(paths: Sequence[Path], encoding: str | None = None, decimal: str = "") -> Study:
    """Studies, exhibits, tables, ULS files or folders, and license packs, as one study."""
    packs = [path for path in paths if (path / pack.INDEX).is_file()]
    files = []
    for path in paths:
        if not path.is_dir():
            files.append(path)
        elif path not in packs:
            inside = [
                file
                for file in sorted(path.iterdir())
                if file.suffix.lower() == ".dat" or file.name == "counts"
            ]
            if not inside:
                raise InputError(
                    "is a folder with neither ULS .dat files nor a license pack in it", str(path)
                )
            files += inside
    opened = open_files([loose(str(file)) for file in files], encoding)
    named = opened.studies
    for name, sheets in opened.tables:
        with at(name):
            chosen = station_sheets(sheets)
            tables = [
                Table(
                    name if len(chosen) == 1 else f"{name} ({sheet.name})", sheet, decimal=decimal
                )
                for sheet in chosen
            ]
        for sheet in sheets:
            if sheet.rows and sheet not in chosen:
                warn(f"{name}: Sheet {sheet.name} is not a station table and was not read.")
        named += [(table.name, _table(table)) for table in tables]
    if opened.deliveries:
        named.append(("the ULS data", _accounted(with_progress(read_uls(opened.deliveries)))))
    named += [(str(folder), _pack(folder, named)) for folder in packs]
    study = merged(named)
    for source in study.sources:
        if source["kind"] != "table" and (
            warning := pack.age_warning(source.get("date", ""), date.today())
        ):
            warn(f"{source['name']}: {warning}")
    return study
