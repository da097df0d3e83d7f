"""The four verdicts, and the grounds on which a pair gets each."""

from collections.abc import Iterable
from typing import Final

from ..model.result import Ground, Verdict

FAIL: Final = "fail"
REVIEW: Final = "review"
CONDITIONAL: Final = "conditional"
PASS: Final = "pass"
VERDICTS: tuple[Verdict, ...] = (FAIL, REVIEW, CONDITIONAL, PASS)
RANK = {verdict: rank for rank, verdict in enumerate(VERDICTS)}

VERDICT_OF: dict[Ground, Verdict] = {
    "own": PASS,
    "unchanged": PASS,
    "distance": PASS,
    "na": PASS,
    "clear": PASS,
    "table": CONDITIONAL,
    "letter": CONDITIONAL,
    "modification": CONDITIONAL,
    "california": REVIEW,
    "peak": REVIEW,
    "no-height": REVIEW,
    "no-terrain": REVIEW,
    "disputed": REVIEW,
    "unlisted": REVIEW,
    "wide": REVIEW,
    "pending": REVIEW,
    "too-close": FAIL,
    "overlap": FAIL,
}


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """The worst of some verdicts."""
    return min(verdicts, key=RANK.__getitem__, default=PASS)
