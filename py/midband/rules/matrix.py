"""Tables 4 and 5 of § 90.621(d)(3): the level of the interference contour.

In both tables the row is the emission on the 25 kHz channel and the column the one on the
interstitial. Table 4 serves when the interferer is on the interstitial, Table 5 otherwise.
"""

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from ..resources import data_rows
from .emissions import INTERSTITIAL_KHZ, UNKNOWN, bandwidth_khz

SERVICE_DBU = 40  # § 90.621(d)(1), (2)
NARROW_FM = "11K3F3E"  # printed with "or less"
ROW, COLUMN = "row", "column"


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
    if emission.endswith("F3E") and bandwidth_khz(emission) <= INTERSTITIAL_KHZ:
        emission = NARROW_FM
    return tuple(line for line, listed in matrix().lines[axis].items() if emission in listed)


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
        found += (Entry(line, emission, bool(lines)) for line in lines or matrix().lines[axis])
    return tuple(found)


@lru_cache(maxsize=4096)
def governing_cells(
    table: int, rows: tuple[Entry, ...], columns: tuple[Entry, ...]
) -> tuple[Cell, Cell | None]:
    """The lowest cell of every pairing, and the lowest among listed emissions if there are any."""
    levels = matrix().levels_dbu
    cells = sorted(
        (Cell(table, r, c, levels[table, r.line, c.line]) for r in rows for c in columns),
        key=lambda cell: (cell.level_dbu or 999, -cell.row.listed - cell.column.listed),
    )
    return cells[0], next((cell for cell in cells if cell.row.listed and cell.column.listed), None)


def table_for(interferer_on_interstitial: bool) -> int:
    """The table, which follows the channel of the station whose interference contour is drawn."""
    return 4 if interferer_on_interstitial else 5
