"""Files and folders on disk, read and merged into one study."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from ..base.errors import InputError, at, quoted
from ..base.jobs import Job
from ..licenses.packs import Pack
from ..model.provenance import age_warning, is_fcc_data
from ..model.study import PROPOSED, Study
from ..readers.antennas.pattern import PatternFile, aimed_as
from ..readers.files import Opened, loose, open_files
from ..readers.ledger import Imported, Ledger
from ..readers.study import pack
from ..readers.tables.sheets import Sheet
from ..readers.tables.table import Table, station_sheets
from ..readers.text import CODE_PAGE_NOTE
from ..readers.uls.file_sets import FileSet
from ..readers.uls.reader import extracted
from .gathering import gathered

_PROBLEMS_SHOWN = 20


class Options(NamedTuple):
    """The user's answers about tables, and where the account of each file goes.

    `fcc` adds the pack that `midband update` keeps. With `everywhere`, no pack is cut to an area.
    """

    encoding: str | None = None
    decimal: str = ""
    ignored_columns: Collection[str] = ()
    note: Callable[[str], None] = lambda _: None
    warn: Callable[[str], None] = lambda _: None
    account: Callable[[Ledger], None] = lambda _: None
    fcc: bool = False
    everywhere: bool = False


def accounted(imported: Imported, options: Options) -> Study:
    """What was imported, once its account has been given. A line about one file names only it."""
    study, ledger = imported
    doubts = {CODE_PAGE_NOTE, *(w for source in study.sources for w in source.get("warnings", ()))}
    named = (a.get("name", "") for source in study.sources for a in source.get("archives", ()))
    files = set(named) - {"", ledger.name}
    for line in ledger.lines() + [f"Unreadable: {row}" for row in ledger.unreadable]:
        says = options.warn if line in doubts else options.note
        says(line if any(name in line for name in files) else f"{ledger.name}: {line}")
    options.account(ledger)
    return study


def _tables(name: str, sheets: list[Sheet], options: Options) -> list[tuple[str, Study]]:
    """The user's own table must be readable throughout: a lost row could be a false pass."""
    with at(name):
        chosen = station_sheets(sheets)
    for sheet in sheets:
        if sheet.rows and not any(one.rows[0] in sheet.rows for one in chosen if one.rows):
            options.warn(f"{name}: Sheet {sheet.name} is not a station table and was not read.")
    found: list[tuple[str, Study]] = []
    for sheet in chosen:
        label = name if len(chosen) == 1 else f"{name} ({sheet.name})"
        with at(label):
            table = Table(label, sheet, None, options.decimal, options.ignored_columns)
            imported = table.read([s.id for _, study in found for s in study.stations])
            if problems := imported.ledger.unreadable:
                more = len(problems) - _PROBLEMS_SHOWN
                raise InputError(
                    "\n  ".join(problems[:_PROBLEMS_SHOWN] + [f"and {more:,} more"] * (more > 0))
                )
        found.append((label, accounted(imported, options)))
    return found


def _folder(path: Path) -> FileSet:
    inside = [f for f in sorted(path.iterdir()) if f.suffix.lower() == ".dat" or f.name == "counts"]
    if not inside:
        raise InputError(
            "is a folder with neither ULS .dat files nor a license pack in it", str(path)
        )
    return FileSet(path.resolve().name, [loose(str(file)) for file in inside])


def _pack_in(folder: Path) -> Pack:
    with at(str(folder)):
        index = pack.read_index((folder / pack.INDEX).read_bytes())
    return Pack(index, lambda names: ((folder / name).read_bytes() for name in names), str(folder))


def _warn_of_age(study: Study, warn: Callable[[str], None]) -> None:
    for source in filter(is_fcc_data, study.sources):
        if stale := age_warning(source.get("date", ""), date.today()):
            warn(f"{source['name']}: {stale}")


def with_pattern(
    study: Study,
    pattern: PatternFile,
    warn: Callable[[str], None],
    station_id: str = "",
    azimuth_deg: float | None = None,
) -> Study:
    """The study with a pattern on one station: by default, its only proposed one.

    With no azimuth, it is aimed as the station already is.
    """
    named = [
        s for s in study.stations if (s.id == station_id if station_id else s.role == PROPOSED)
    ]
    if len(named) != 1:
        cause = (
            f"there is no station {quoted(station_id)}"
            if station_id
            else "say which station it is for"
        )
        raise InputError(cause, pattern.antenna.name)
    if doubt := pattern.aim_warning(named[0], azimuth_deg):
        warn(f"{pattern.antenna.name}: {doubt}")
    antenna = aimed_as(pattern.antenna, named[0])
    if azimuth_deg is not None:
        antenna = replace(pattern.antenna, azimuth_deg=azimuth_deg)
    changed = replace(named[0], antenna=antenna)
    return replace(study, stations=tuple(changed if s is named[0] else s for s in study.stations))


def read_paths(paths: Sequence[Path], options: Options, start: Study | None = None) -> Job[Study]:
    """Studies, exhibits, tables, map points, patterns, ULS data and license packs, as one study."""
    packs = [path for path in paths if (path / pack.INDEX).is_file()]
    opened: Opened = open_files([loose(str(p)) for p in paths if not p.is_dir()], options.encoding)
    file_sets = opened.deliveries + [_folder(p) for p in paths if p.is_dir() and p not in packs]
    named = [("the options", start), *opened.studies] if start else opened.studies
    for name, sheets in opened.tables:
        named += _tables(name, sheets, options)
    if options.fcc:
        from ..base.folders import existing_fcc_pack  # there are no such folders in a browser

        packs.append(existing_fcc_pack())
    extracts = yield from extracted(file_sets)
    imported = yield from gathered(named, list(map(_pack_in, packs)), extracts, options.everywhere)
    study = accounted(imported, options) if extracts else imported.study
    for warning in opened.warnings:
        options.warn(warning)
    if opened.patterns[1:]:
        raise InputError("there are several patterns; give each as --pattern ID=FILE")
    for pattern in opened.patterns:
        study = with_pattern(study, pattern, options.warn)
        options.note(f"{pattern.antenna.name}: {pattern.summary()}")
        for warning in pattern.warnings():
            options.warn(f"{pattern.antenna.name}: {warning}")
    _warn_of_age(study, options.warn)
    return study
