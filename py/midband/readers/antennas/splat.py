"""SPLAT! `.az`, as in the splat(1) manual page.

The first line turns the pattern clockwise from true north. Azimuths and relative fields follow.
"""

import re
from collections.abc import Sequence

from ...base.errors import InputError
from .lines import Cut, Line, could_be_field, from_field, is_numbers, numbers_in, points_of

NAME = "SPLAT!"


def _rotation_deg(line: Line) -> float:
    return numbers_in([(line[0], [line[1].strip(" ,;")])])[0][0]


def fits(lines: Sequence[Line]) -> bool:
    """Whether a file is of this format."""
    first, rest = lines[0][1], lines[1:]
    if not rest or not all(is_numbers(line, 2) for _, line in rest[:3]):
        return False
    spaced = not re.search(r"^[^\s;]*$|,\s", rest[0][1])  # then a comma in the first is a decimal
    return is_numbers(first.replace(",", ".") if spaced else first, 1) and could_be_field(
        points_of(rest)
    )


def read(lines: Sequence[Line], named_az: bool = True) -> Cut:
    """Its pattern, turned as the file asks."""
    rotation_deg, points = _rotation_deg(lines[0]), points_of(lines[1:])
    if not named_az and lines[0][1] == str(len(points)) and rotation_deg % 360 > 1:
        raise InputError(
            "its first line could be a count of the rows or a SPLAT! rotation; name the file .az "
            "for a rotation, or remove the line",
            f"line {lines[0][0]}",
        )
    counts = not named_az and lines[0][1] == str(len(points))
    return Cut(
        [((angle + rotation_deg * (not counts)) % 360, db) for angle, db in from_field(points)]
    )
