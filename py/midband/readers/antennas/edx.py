"""EDX `.pat`, as in EDX Wireless's "Understanding EDX Format Antenna Pattern Files".

The first line is a quoted name, the gain in dBi, and 1 for relative field or 2 for relative dB.
Azimuths and values follow, up to a line of 999.
"""

import re
from collections.abc import Sequence

from ...base.errors import InputError
from .lines import Cut, Line, as_field, as_relative_db, points_of, stated_gain_dbd

NAME = "EDX"
_HEADING = re.compile(
    r"""(?:['"‘’].*['"‘’]|[^,;]*[A-Za-z][^,;]*[,;])[\s,;]*([-+]?\d*[.,]?\d+\.?)[\s,;]+([12])[\s,;]*"""
)
_END = re.compile(r"999(\.0*)?[\s,;]*")


def fits(lines: Sequence[Line]) -> bool:
    """Whether a file is of this format."""
    first = lines[0][1]
    ends = first[0] in "'‘" or any(_END.fullmatch(line) for _, line in lines)
    return ends and bool(_HEADING.fullmatch(first))


def read(lines: Sequence[Line]) -> Cut:
    """Its horizontal pattern."""
    heading = _HEADING.fullmatch(lines[0][1])
    end = next((i for i, (_, line) in enumerate(lines) if _END.fullmatch(line)), None)
    if heading is None or end is None:
        raise InputError("has no line of 999 after its azimuths; it may be cut off")
    points = points_of(lines[1:end])
    gain_dbd = stated_gain_dbd(lines[0], heading[1], "dbi")
    return Cut(as_field(points) if heading[2] == "1" else as_relative_db(points), gain_dbd)
