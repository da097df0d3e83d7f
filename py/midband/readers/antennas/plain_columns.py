"""Columns of azimuth against gain, loss or relative field, under any titles."""

import csv
import re
from collections.abc import Sequence

from ...base.errors import InputError
from ...base.units import DBI_PER_DBD
from .lines import Cut, Line, as_field, cells_of, could_be_field, from_field, points_of

NAME = "columns"


def _starts_the_rows(line: str) -> bool:
    """Whether a line is data, sound or not, as against a title such as "800 MHz panel"."""
    numeric = [bool(re.fullmatch(r"[-+]?[\d.,]+", cell)) for cell in cells_of(line)]
    return (len(numeric) > 1 and all(numeric)) or bool(re.match(r'[\s"]*-?[\d.]+"?[,;\t]', line))


def _named_columns(heading: str, lines: Sequence[Line]) -> Sequence[Line]:
    """Rows cut down to azimuth and value, where the heading names just one of each."""
    delimiter = max("\t;,", key=heading.count)
    names = heading.split(delimiter)
    wanted = [
        [i for i, name in enumerate(names) if re.search(words, name)]
        for words in (r"azim|angle|bearing|\b(az|deg)", "gain|loss|atten|field|emax|volt|db")
    ]
    read = [names[i] for found in wanted for i in found]
    if (
        read
        and all(len(found) == 1 for found in wanted)
        and re.search(r"vertical|elevation", " ".join(read))
    ):
        raise InputError("is headed as a vertical cut; give the horizontal one, as gain in dB")
    if any(len(found) != 1 for found in wanted) or wanted[0] == wanted[1]:
        return lines
    cut = []
    for line_number, line in lines:
        cells = next(csv.reader([line], delimiter=delimiter), [])
        whole = len(cells) == len(names)
        cut.append((line_number, ";".join(cells[i] for (i,) in wanted) if whole else line))
    return cut


def read(lines: Sequence[Line]) -> Cut:
    """The pattern. Where the values leave their kind in doubt, the heading above them says."""
    start = next((i for i, (_, line) in enumerate(lines) if _starts_the_rows(line)), len(lines))
    heading = lines[start - 1][1].lower() if start else ""
    points = points_of(_named_columns(heading, lines[start:]))
    if not points:
        raise InputError("holds no rows of azimuth and value")
    low, high = min(value for _, value in points), max(value for _, value in points)
    is_least_in_front = any(
        angle % 360 == 0 and abs(v) < 0.5 and v < low + 0.5 for angle, v in points
    )
    says_loss, says_gain = bool(re.search("atten|loss", heading)), "gain" in heading
    if says_loss and not says_gain:
        if low < -1 and high > 1:
            raise InputError("has both positive and negative values, so they are not losses")
        return Cut([(angle, -abs(value)) for angle, value in points])
    if "db" not in heading and re.search("power", heading) and could_be_field(points):
        return Cut([(angle, gain_db / 2) for angle, gain_db in from_field(points)])
    if "db" not in heading and (
        re.search("field|emax|volt", heading) or (could_be_field(points) and high > 0.9)
    ):
        return Cut(as_field(points) if is_least_in_front else from_field(points))
    absolute = re.search("db([di])", heading)
    if low >= 0 and high > 0 and (says_loss or not (says_gain or absolute)):
        raise InputError(
            'its values could be gain or loss; head the column "gain dB", "loss dB" or "relative '
            'field"'
        )
    if high > 3 and (is_least_in_front or (low > -1 and re.search("relative|norm|dbr", heading))):
        raise InputError(
            f"is headed as gain, but rises from {low:g} to {high:g} as losses do; head the column "
            '"loss dB", or subtract the peak so that the gains are 0 or less'
        )
    return Cut(
        points, round(high - DBI_PER_DBD * (absolute[1] == "i"), 4) if absolute and high else None
    )
