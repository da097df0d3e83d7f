"""What the pattern readers share: numbered lines, and the numbers on them."""

import re
from collections.abc import Sequence
from math import log10
from typing import NamedTuple

from ...base.errors import InputError, at
from .. import decimals, values

Line = tuple[int, str]
Points = list[tuple[float, float]]
AS_COLUMNS = (
    'save the azimuths and values as two columns, headed "azimuth" and "loss dB" or "gain dB"'
)
_LARGEST_FIELD = 1.05  # 1, give or take a maker's rounding


class Cut(NamedTuple):
    """A horizontal pattern: gain in dB by angle, clockwise.

    `gain_dbd` is the main beam's, and `band_mhz` the frequencies for which the file gives it.
    """

    points: Points
    gain_dbd: float | None = None
    band_mhz: tuple[float, float] | None = None


def cells_of(line: str) -> list[str]:
    """A line's values, whatever separates them."""
    line = re.sub(r'"(-?\d+),(\d+)"', r"\1.\2", values.plain(line)).replace('"', " ")
    line = re.sub(r"(?i)°|(?<=[\d ])(db[di]?|deg)\b", " ", line).strip(" ,;")
    spaced = ";" in line or re.fullmatch(r"\S*[^\s,],? +[^\s,]\S*", line)
    cells = re.split(r";|,?\s+" if spaced else r"[,|\s]+", line)
    return [cell for cell in cells if cell]


def is_numbers(line: str, count: int) -> bool:
    """Whether a line holds just so many numbers."""
    cells = cells_of(line)
    return len(cells) == count and all(
        re.fullmatch(r"[-+]?[\d.,]+(e[-+]?\d+)?", c.lower()) for c in cells
    )


def numbers_in(rows: Sequence[tuple[int, Sequence[str]]]) -> list[list[float]]:
    """The numbers in rows of cells. No angle or level reaches 1000, so a mark is a decimal."""
    mark = decimals.mark_of((), (cell for _, cells in rows for cell in cells)) or decimals.UNSETTLED
    found = []
    for number, cells in rows:
        with at(f"line {number}"):
            found.append([values.number(cell, mark) for cell in cells])
    return found


def points_of(lines: Sequence[Line]) -> Points:
    """An angle and a value from each line."""
    rows = [(number, cells_of(line)) for number, line in lines]
    for number, cells in rows:
        if len(cells) != 2:
            raise InputError("must hold two numbers: an azimuth and a value", f"line {number}")
    return [(angle, value) for angle, value in numbers_in(rows)]


def stated_gain_dbd(line: Line, written: str, unit: str) -> float:
    """A gain in a file's heading."""
    with at(f"line {line[0]}"):
        return values.gain_dbd(written, unit, decimals.mark_of((), [written]))


def could_be_field(points: Points) -> bool:
    """Whether the values could be relative field."""
    levels = [value for _, value in points]
    return bool(levels) and min(levels) >= 0 and 0 < max(levels) <= _LARGEST_FIELD


def from_field(points: Points) -> Points:
    """Relative field, which is a voltage, as dB."""
    if any(value < 0 for _, value in points) or not any(value for _, value in points):
        raise InputError("a relative field runs from 0 to 1")
    return [(angle, 20 * log10(max(value, 1e-9))) for angle, value in points]


def as_field(points: Points) -> Points:
    """Values that a file says are relative field, or percent of it, as dB."""
    peak = max((value for _, value in points), default=0)
    if peak > _LARGEST_FIELD and round(peak) != 100:
        raise InputError(
            f"says that it holds relative field, but reaches {peak:g}; if these are losses in dB, "
            f"{AS_COLUMNS}"
        )
    return from_field(points)


def as_relative_db(points: Points) -> Points:
    """Values that a file says are dB under the main beam. Losses would turn it back to front."""
    levels = [value for _, value in points] or [0]
    if max(levels) > max(1, -3 * min(levels)):
        raise InputError(
            f"should hold gains of 0 dB or less, but reaches {max(levels):g}, so they could be "
            f"gains or losses; {AS_COLUMNS}"
        )
    return points


def stated_band_mhz(written: str) -> tuple[float, float] | None:
    """The frequency or range in a heading. A figure under 20 is in GHz."""
    figures = [
        float(f.replace(",", "."))
        for f in re.findall(r"\d{1,6}(?:[.,]\d{1,2}(?!\d)|\.\d+)?", written)
    ]
    each_mhz = [f * 1000 if f < 20 else f for f in figures[:8] if f]
    return (min(each_mhz), max(each_mhz)) if each_mhz else None


def require_count(points: Points, stated: str, line: Line) -> None:
    """Refuse a pattern with fewer points than its heading promises."""
    if stated.isdecimal() and len(points) < int(stated[:9]):
        raise InputError(f"promises {stated} points but has {len(points)}", f"line {line[0]}")
