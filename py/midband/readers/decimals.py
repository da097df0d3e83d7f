"""Which mark a file uses for decimals. Every reader of written numbers settles it here, once."""

import re
from collections.abc import Iterable

UNSETTLED = "?"
_NUMBER = re.compile(r"\d*(?:[.,]\d+)+")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[.,]\d{3})+")


def _shown_by(number: str, small: bool) -> str | None:
    marks = re.findall("[.,]", number)
    if len(marks) == 1:
        return marks[0] if small or not _GROUPED.fullmatch(number) else None
    if _GROUPED.fullmatch(number) and len(set(marks)) == 1:  # 1,250,000
        return "." if marks[0] == "," else ","
    whole = number.rpartition(marks[-1])[0]
    return marks[-1] if _GROUPED.fullmatch(whole) and marks[-1] not in whole else None


def mark_of(texts: Iterable[str], small_texts: Iterable[str] = ()) -> str:
    """The decimal mark that some texts show; empty if they show none, or both.

    The numbers in `small_texts` cannot reach a thousand, so no mark in them groups thousands.
    """
    shown = {
        _shown_by(number, small)
        for small, cells in ((False, texts), (True, small_texts))
        for cell in cells
        for number in _NUMBER.findall(cell[:2000])
    }
    marks = [mark for mark in shown if mark]
    return marks[0] if len(marks) == 1 else ""
