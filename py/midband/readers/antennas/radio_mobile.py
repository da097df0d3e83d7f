"""Radio Mobile `.ant`, versions 1 to 3, as in PE1MEW's Radio Mobile handbook.

Each line is a gain in dB, relative to the main beam. The first 360 are the horizontal plane, from
the front of the antenna; any others are the vertical plane.
"""

from collections.abc import Sequence

from ...base.errors import InputError
from .lines import Cut, Line, as_relative_db, is_numbers, numbers_in

NAME = "Radio Mobile"
_LINE_COUNTS = (360, 361, 540, 541, 720, 721, 722)


def fits(lines: Sequence[Line]) -> bool:
    """Whether a file is of this format. Lines such as "-6,3" have a decimal comma."""
    first = [line for _, line in lines[:360]]
    if len(first) < 3 or not all(is_numbers(line.replace(",", "."), 1) for line in first[:20]):
        return False
    wholes = [line.partition(",")[0] for line in first]
    are_azimuths = all("," in line for line in first) and len(set(wholes)) > 0.9 * len(first)
    return not are_azimuths


def read(lines: Sequence[Line]) -> Cut:
    """Its horizontal pattern."""
    if len(lines) not in _LINE_COUNTS:
        raise InputError(
            f"has {len(lines)} values in one column, where Radio Mobile's has 360, 540 or 720"
        )
    gains_db = [gain for (gain,) in numbers_in([(n, [line]) for n, line in lines[:360]])]
    if min(gains_db) >= 0 and max(gains_db) > 0:
        raise InputError(
            "has no negative value, so its column could be gain, loss or relative field"
        )
    return Cut(as_relative_db([(float(angle), gain_db) for angle, gain_db in enumerate(gains_db)]))
