"""Unused columns that may be part of a position, a height or a power. None is passed over."""

import re
from collections.abc import Collection, Sequence

from .columns import HEIGHT_COLUMNS, words_of

_POSITION = (
    "lat|latitude|lon|long|lng|longitude|mins?|minutes|secs?|seconds|hemisphere|utm|(north|east)ing"
)
_HEIGHT = "height|ht|hgt|elev|elevation|alt|altitude|haat|agl|amsl|asl|centerline|ft|feet|meters"
_POWER = "e[ir]?rp|power|pwr|watts?|dbw|dbm|tpo"
_DOUBTS = {
    _POWER: "a power, but not whether it is the ERP",
    _HEIGHT: "a height, but not whether above ground, sea level or average terrain",
    _POSITION: "part of a position, but not which",
}
# Columns that say plainly what they are, and what a table must have for them not to matter.
_SUPERSEDED = {
    "output|tpo|transmitter|tx|eirp": ("erp_w",),
    "structure|support|overall|tower|building|tip": HEIGHT_COLUMNS,
}
_FIGURE = re.compile(
    r"(?i)[-+(]?\.?\d.*|[nsew]|[nsew] ?\d.*|m|ft|feet|meters|metres|k?w|watts|db[wm]"
)


def _has(words: Sequence[str], pattern: str) -> bool:
    return any(re.fullmatch(rf"({pattern})\d*", word) for word in words)


def doubt_about(header: str) -> str | None:
    """What a header that names no column might have meant."""
    words = words_of(header)
    joined = re.search("height|elevation|altitude|power|latitude|longitude", "".join(words))
    words += [joined[0]] if joined else []
    if _has(words, "range|radius|distance|length|time|duration"):
        return None
    return next((doubt for pattern, doubt in _DOUBTS.items() if _has(words, pattern)), None)


def holds_figures(cells: Sequence[str]) -> bool:
    """Whether a column's filled cells are mostly numbers, hemispheres or units."""
    return 2 * sum(bool(_FIGURE.fullmatch(cell)) for cell in cells) > len(cells)


def is_superseded(header: str, fields: Collection[str]) -> bool:
    """Whether an unused column is plainly something else, and the table has the figure needed."""
    words, doubt = words_of(header), doubt_about(header) or ""
    if _has(words, "units?"):
        return False
    kinds = zip(_SUPERSEDED.items(), ("a power", "a height"), strict=True)
    return any(
        doubt.startswith(kind) and _has(words, plain) and any(name in fields for name in needed)
        for (plain, needed), kind in kinds
    )
