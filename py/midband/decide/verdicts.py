"""Verdicts, and findings that are not about a pair of frequencies."""

from collections.abc import Iterable
from typing import NamedTuple

FAIL, REVIEW, CONDITIONAL, PASS = VERDICTS = ("fail", "review", "conditional", "pass")
RANK = {verdict: rank for rank, verdict in enumerate(VERDICTS)}


class Finding(NamedTuple):
    """One conclusion about a proposed station or the study as a whole."""

    verdict: str
    kind: str
    sentence: str
    paragraph: str = ""
    station: str | None = None
    readings: tuple[str, ...] = ()


def worst(verdicts: Iterable[str]) -> str:
    """The worst of some verdicts."""
    return min(verdicts, key=RANK.__getitem__, default=PASS)
