"""Antenna pattern files: MSI/Planet, or two columns of azimuth against dB or relative field."""

import csv
import re
from math import log10

from ... import limits
from ...errors import InputError, at
from ...propagation.antenna import Antenna
from .. import text, values
from ..study.schema import read_antenna

_FLOOR_DB = -100.0
_WIDEST_GAP_DEG = 90


def _cells(line: str) -> list[str]:
    line = re.sub(r'"(-?\d+),(\d+)"', r"\1.\2", values.plain(line)).replace('"', " ")
    line = re.sub(r"(?i)°|(?<=[\d ])(db[di]?|deg)\b", " ", line).strip(" ,;")
    spaced = ";" in line or re.fullmatch(r"\S*[^\s,] +[^\s,]\S*", line)
    return [cell for cell in re.split(r"[;\s]+" if spaced else r"[,|\s]+", line) if cell]


def _starts_the_rows(line: str) -> bool:
    """Whether a line is data, sound or not, as against a title such as "800 MHz panel"."""
    numeric = [bool(re.fullmatch(r"[-+]?[\d.,]+", cell)) for cell in _cells(line)]
    return (len(numeric) > 1 and all(numeric)) or bool(re.match(r'[\s"]*-?[\d.]+"?[,;\t]', line))


def _named_columns(heading: str, lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Rows cut down to azimuth and value, where the heading names just one of each."""
    delimiter = max("\t;,", key=heading.count)
    names = heading.split(delimiter)
    wanted = [
        [i for i, name in enumerate(names) if re.search(words, name)]
        for words in (r"azim|angle|bearing|\b(az|deg)", "gain|loss|atten|field|emax|volt|db")
    ]
    if any(len(found) != 1 for found in wanted) or wanted[0] == wanted[1]:
        return lines
    cut = []
    for line_number, line in lines:
        cells = next(csv.reader([line], delimiter=delimiter), [])
        whole = len(cells) == len(names)
        cut.append((line_number, ";".join(cells[i] for (i,) in wanted) if whole else line))
    return cut


def _points(lines: list[tuple[int, str]]) -> tuple[list[tuple[float, float]], str]:
    """The numeric rows, and the heading: the last line of words above them."""
    lines = [(i, line) for i, line in lines if _cells(line) and line.lstrip()[0] != "#"]
    start = next((i for i, (_, line) in enumerate(lines) if _starts_the_rows(line)), len(lines))
    heading = lines[start - 1][1].lower() if start else ""
    points = []
    for line_number, line in _named_columns(heading, lines[start:]):
        with at(f"line {line_number}"):
            cells = _cells(line)
            if len(cells) != 2:
                raise InputError("must hold two numbers: an azimuth and a value")
            points.append((values.number(cells[0], ","), values.number(cells[1], ",")))
    return points, heading


def _msi_gains(lines: list[tuple[int, str]], start: int) -> list[tuple[float, float]]:
    end = next(
        (i for i, (_, line) in enumerate(lines) if i > start and line.strip()[:1].isalpha()),
        len(lines),
    )
    points, _ = _points(lines[start + 1 : end])
    stated = re.search(r"\d{1,6}", lines[start][1])
    if stated and len(points) < int(stated[0]):
        raise InputError(
            f"promises {stated[0]} points but has {len(points)}", f"line {lines[start][0]}"
        )
    return [(angle, -abs(loss_db)) for angle, loss_db in points]


def _column_gains(lines: list[tuple[int, str]]) -> list[tuple[float, float]]:
    points, heading = _points(lines)
    if not points:
        raise InputError("holds no rows of azimuth and value")
    low, high = min(value for _, value in points), max(value for _, value in points)
    if re.search("atten|loss", heading):
        return [(angle, -abs(value)) for angle, value in points]
    if "db" not in heading and (
        re.search("field|emax|volt", heading) or (low >= 0 and 0.9 < high <= 1)
    ):
        if low < 0 or high <= 0:
            raise InputError("a relative field runs from 0 to 1")
        return [(angle, 20 * log10(max(value / high, 1e-9))) for angle, value in points]
    if low >= 0 and high > 0 and "gain" not in heading and not re.search("db[di]", heading):
        raise InputError(
            'its values could be gain or loss; head the column "gain dB", "loss dB" or "relative '
            'field"'
        )
    return [(angle, value - high) for angle, value in points]


def read_pattern(name: str, data: bytes) -> Antenna:
    """An antenna from a pattern file. Angles run clockwise from the antenna's own 0°."""
    with at(name):
        limits.refuse_over(len(data), limits.PATTERN_BYTES)
        lines = [(i, line[:500]) for i, line in enumerate(text.decode(data)[0].split("\n"), 1)]
        start = next(
            (
                i
                for i, (_, line) in enumerate(lines)
                if re.match(r"(?i)\s*horizontal\s+\d+[\s,;]*$", line)
            ),
            None,
        )
        gains = _column_gains(lines) if start is None else _msi_gains(lines, start)
        points = [[angle, round(max(gain_db, _FLOOR_DB), 3)] for angle, gain_db in gains]
        if not points:
            raise InputError("holds no horizontal pattern")
        antenna = read_antenna({"pattern_db": points, "name": name[:200]})
        angles = [angle for angle, _ in antenna.pattern_db]
        for a, b in zip(angles, [*angles[1:], angles[0] + 360], strict=True):
            if b - a > _WIDEST_GAP_DEG:
                raise InputError(
                    f"has no values between {a:g}° and {b:g}°; it must go all the way round"
                )
        return antenna
