"""Where a sheet's tables begin. A row with a position or a frequency is never a heading."""

import re
from collections.abc import Sequence

from .columns import header_score
from .frequencies import sighted_mhz
from .sheets import Sheet

_WITHIN_ROWS = 50
_COORDINATE = re.compile(r"[-+NSEW ]*\d{1,3}([.,]\d{2,}|[-°: ]+\d{1,2}[-'′: ]+\d).*", re.I)


def holds_data(cells: Sequence[str]) -> bool:
    """Whether a row has a Mid-Band frequency, or two cells that could be a position."""
    on_air = any(any(sighted_mhz(cell)) for cell in cells)
    return on_air or sum(bool(_COORDINATE.fullmatch(cell)) for cell in cells) > 1


def _is_worded(cells: Sequence[str]) -> bool:
    return not any(re.search(r"\d[.,]\d|\d{3}", cell) for cell in cells)


def header_index(rows: Sequence[tuple[int, list[str]]]) -> int:
    """The index of a table's header among its rows; -1 if it has none."""
    scores = [header_score(cells) for _, cells in rows[:_WITHIN_ROWS]]
    if max(scores) > 1:
        return scores.index(max(scores))
    is_unknown = not any(re.search(r"\d\d", cell) for cell in rows[0][1])
    return 0 if is_unknown else -1  # a header in words that Midband does not know


def remarks_among(rows: Sequence[tuple[int, list[str]]]) -> list[str]:
    """The text of each row that has one cell, and no data."""
    lone = (cells for _, cells in rows if sum(map(bool, cells)) == 1)
    return [cells[-1] for cells in lone if not holds_data(cells)]


def unstacked(sheet: Sheet) -> list[Sheet]:
    """A sheet as the tables that stand one above another in it. Mostly there is one."""
    starts, header, has_rows = [0], None, False
    for i, (_, cells) in enumerate(sheet.rows):
        if not (len(cells) > 2 and _is_worded(cells) and header_score(cells) > 2):
            has_rows = has_rows or (header is not None and holds_data(cells))
        elif cells != header:
            starts += [i] * has_rows
            header, has_rows = cells, False
    if len(starts) == 1:
        return [sheet]
    whole = sheet._replace(remarks=tuple(remarks_among(sheet.rows)))
    parts = (sheet.rows[a:b] for a, b in zip(starts, [*starts[1:], None], strict=True))
    return [
        whole._replace(name=f"{sheet.name} from row {rows[0][0]}".strip(), rows=rows)
        for rows in parts
    ]
