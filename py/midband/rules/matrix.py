"""Tables 4 and 5 of § 90.621(d)(3): the level of the interference contour.

In both tables the row is the emission on the 25 kHz channel and the column the one on the
interstitial. Table 4 serves when the interferer is on the interstitial, Table 5 otherwise.
"""

from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from ..base.resources import data_rows
from .emissions import INTERSTITIAL_KHZ, UNKNOWN, WIDE_KHZ, bandwidth_khz

SERVICE_DBU = 40  # § 90.621(d)(1), (2)
NARROW_FM = "11K3F3E"  # printed with "or less"
ROW, COLUMN = "row", "column"
_NARROW_ROWS, _WIDE_ROWS, _WIDER_ROWS = (6, 7, 8, 9, 10), (1, 2, 3, 4, 5), (11, 12, 13)
_NA = 999  # above any level


class Matrix(NamedTuple):
    """The designators of each row and column, and each cell's level; None is "NA"."""

    lines: dict[str, dict[int, list[str]]]
    levels_dbu: dict[tuple[int, int, int], int | None]


class Entry(NamedTuple):
    """A row or column that an emission stands in or, if it is not listed, might stand in."""

    line: int
    emission: str
    listed: bool


class Cell(NamedTuple):
    """A cell, and the emissions that chose it."""

    table: int
    row: Entry
    column: Entry
    level_dbu: int | None


@cache
def matrix() -> Matrix:
    """Both tables."""
    found = Matrix({ROW: {}, COLUMN: {}}, {})
    for cell in data_rows("contour_matrix.csv"):
        for axis in (ROW, COLUMN):
            found.lines[axis][int(cell[axis])] = cell[f"{axis}_emissions"].split()
        key = int(cell["table"]), int(cell[ROW]), int(cell[COLUMN])
        found.levels_dbu[key] = None if cell["dbu"] == "NA" else int(cell["dbu"])
    return found


@lru_cache(maxsize=4096)
def lines_of(emission: str, axis: str) -> tuple[int, ...]:
    """The rows or columns that list an emission: none, one, or two for 21K0D1W."""
    names = {emission, emission[:4] + emission[4:].replace("G", "F", 1)}  # § 2.201(c)
    if emission.endswith(("F3E", "G3E")) and bandwidth_khz(emission) <= INTERSTITIAL_KHZ:
        names = {NARROW_FM}
    return tuple(line for line, listed in matrix().lines[axis].items() if names & set(listed))


def possible_lines(emission: str, axis: str) -> tuple[int, ...]:
    """Where an unlisted emission could stand: any column, or any row of its own class."""
    if axis == COLUMN or emission == UNKNOWN:
        return tuple(matrix().lines[axis])
    width_khz = bandwidth_khz(emission)
    if width_khz <= INTERSTITIAL_KHZ:
        return _NARROW_ROWS if width_khz < 10 else (2, *_NARROW_ROWS)
    return _WIDE_ROWS if width_khz <= WIDE_KHZ else _WIDER_ROWS


def entries(
    emissions: tuple[str, ...], axis: str, treat_as: Mapping[str, str]
) -> tuple[Entry, ...]:
    """Every row or column in play. `treat_as` places unlisted emissions; it moves no listed one."""
    return _entries(emissions, axis, tuple(treat_as.items()) if treat_as else ())


@lru_cache(maxsize=4096)
def _entries(
    emissions: tuple[str, ...], axis: str, placed: tuple[tuple[str, str], ...]
) -> tuple[Entry, ...]:
    treat_as = dict(placed)
    found: list[Entry] = []
    for emission in emissions or (UNKNOWN,):
        lines = lines_of(emission, axis) or lines_of(treat_as.get(emission, UNKNOWN), axis)
        found += (Entry(n, emission, bool(lines)) for n in lines or possible_lines(emission, axis))
    return tuple(found)


def _one_to_a_line(found: tuple[Entry, ...]) -> tuple[Entry, ...]:
    """The first listed and the first unlisted emission in each line, which speak for the rest."""
    first: dict[tuple[int, bool], Entry] = {}
    for entry in found:
        first.setdefault((entry.line, entry.listed), entry)
    return tuple(first.values())


@lru_cache(maxsize=4096)
def cells_in_play(
    table: int, rows: tuple[Entry, ...], columns: tuple[Entry, ...]
) -> tuple[Cell, ...]:
    """The cell of every pairing, lowest first."""
    levels = matrix().levels_dbu
    rows, columns = _one_to_a_line(rows), _one_to_a_line(columns)
    cells = (Cell(table, r, c, levels[table, r.line, c.line]) for r in rows for c in columns)
    return tuple(sorted(cells, key=lambda c: (c.level_dbu or _NA, -c.row.listed - c.column.listed)))


def governing_cells(
    table: int, rows: tuple[Entry, ...], columns: tuple[Entry, ...]
) -> tuple[Cell, Cell | None]:
    """The lowest cell of every pairing, and the lowest among listed emissions if there are any."""
    cells = cells_in_play(table, rows, columns)
    return cells[0], next((cell for cell in cells if cell.row.listed and cell.column.listed), None)


def _choices(found: tuple[Entry, ...]) -> list[list[int]]:
    """A list of lines for each entry or unlisted emission, of which exactly one holds."""
    unlisted: dict[str, list[int]] = {}
    for entry in found:
        if not entry.listed:
            unlisted.setdefault(entry.emission, []).append(entry.line)
    # Emissions with the same lines open to them can fill no more lines than there are.
    alike = Counter(map(tuple, unlisted.values()))
    choices = [list(lines) for lines, count in alike.items() for _ in range(min(count, len(lines)))]
    return [[line] for line in {entry.line for entry in found if entry.listed}] + choices


@lru_cache(maxsize=4096)
def possible_levels(
    rows: tuple[Entry, ...], columns: tuple[Entry, ...]
) -> tuple[tuple[int | None, int | None], ...]:
    """The governing levels of Tables 4 and 5, for every way of placing the unlisted emissions."""
    levels = matrix().levels_dbu
    column_sets: set[frozenset[int]] = {frozenset()}
    for lines in _choices(columns):
        column_sets = {held | {line} for held in column_sets for line in lines}
    found: set[tuple[int, int]] = set()
    for held in column_sets:
        reached = {(_NA, _NA)}
        for lines in _choices(rows):
            lows = [[min(levels[t, r, c] or _NA for c in held) for t in (4, 5)] for r in lines]
            reached = {(min(a, four), min(b, five)) for a, b in reached for four, five in lows}
        found |= reached
    return tuple((a % _NA or None, b % _NA or None) for a, b in sorted(found))


def table_for(interferer_on_interstitial: bool) -> int:
    """The table, which follows the channel of the station whose interference contour is drawn."""
    return 4 if interferer_on_interstitial else 5
