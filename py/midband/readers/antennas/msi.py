"""MSI/Planet: keywords, then HORIZONTAL and lines of angle and loss in dB.

That the values are losses below GAIN, which is in dBd unless it says dBi, is from MathWorks'
"Read, Visualize and Write MSI Planet Antenna Files" and RF::Antenna::Planet::MSI::Format.
"""

import re
from collections.abc import Sequence

from ...base.errors import InputError
from ...base.units import DBI_PER_DBD
from .lines import (
    AS_COLUMNS,
    Cut,
    Line,
    is_numbers,
    numbers_in,
    points_of,
    require_count,
    stated_band_mhz,
    stated_gain_dbd,
)

NAME = "MSI/Planet"
_HORIZONTAL = re.compile(r"""(?i)["']?horizontal["']?(?:[\s,;:=]+(\d+)[\d\s,;.]*)?[\s,;:]*""")
_KEYWORD = re.compile(r"(?i)(name|make|frequency|gain|tilt|vertical)\b")
_GAIN = re.compile(r"(?i)gain[\s_(]*(db[di])?[\s),;:=]+([-+]?\d+(?:[.,]\d+)?)[\s,;(]*(db[di])?")


def _start(lines: Sequence[Line]) -> tuple[int, str] | None:
    found = ((i, _HORIZONTAL.fullmatch(line)) for i, (_, line) in enumerate(lines))
    return next(((i, match[1] or "") for i, match in found if match), None)


def fits(lines: Sequence[Line]) -> bool:
    """Whether a file is of this format. A bare "Horizontal" alone may only be a table's title."""
    start = _start(lines)
    return start is not None and bool(start[1] or any(_KEYWORD.match(line) for _, line in lines))


def read(lines: Sequence[Line]) -> Cut:
    """Its horizontal pattern. Some makers write the losses as negative gains."""
    start, count = _start(lines) or (0, "")
    after = lines[start + 1 :]
    rows = after[
        : next((i for i, (_, text) in enumerate(after) if text.lstrip("\"'")[:1].isalpha()), None)
    ]
    if len(rows) == 360 and all(is_numbers(text, 1) for _, text in rows):
        losses = numbers_in([(number, [text]) for number, text in rows])
        points = [(float(angle), loss) for angle, (loss,) in enumerate(losses)]
    else:
        points = points_of(rows)
    require_count(points, count, lines[start])
    levels = [value for _, value in points]
    if min(levels, default=0) < -1 and max(levels) > 1:
        raise InputError("has both positive and negative values, so they are not losses")
    gains = ((line, _GAIN.match(line[1])) for line in lines)
    gain_dbd = next(
        (stated_gain_dbd(line, m[2], (m[3] or m[1] or "dbd").lower()) for line, m in gains if m),
        None,
    )
    peaks = () if gain_dbd is None else (gain_dbd, gain_dbd + DBI_PER_DBD)
    at_front = next((value for angle, value in points if angle % 360 == 0), 0)
    is_peak_gain = min(levels, default=0) > 1 and any(abs(max(levels) - db) < 0.5 for db in peaks)
    is_field = at_front == 1 == max(levels) and 0 <= min(levels) < 0.5
    if (is_peak_gain and at_front > max(levels) - 1) or is_field:
        raise InputError(
            f"should hold losses, but its greatest value is at the front; {AS_COLUMNS}"
        )
    bands = (re.match(r"(?i)frequency\b(.*)", text) for _, text in lines)
    band_mhz = next((stated_band_mhz(found[1]) for found in bands if found), None)
    return Cut([(angle, -abs(loss_db)) for angle, loss_db in points], gain_dbd, band_mhz)
