"""What a filing near a license means for its holder."""

from collections.abc import Sequence
from datetime import date, timedelta

from ..base.units import counted, in_words, spoken_date
from ..decide.pair import Pair
from ..decide.verdicts import CONDITIONAL, FAIL, PASS
from ..model.system import Filing

OPPOSITION_DAYS = 30  # § 90.621(b)(4)
UNSEEN_LETTER = "It may already be covered by a letter from you, which Midband cannot see."


def _deadline(received: str) -> str:
    try:
        last = date.fromisoformat(received) + timedelta(OPPOSITION_DAYS)
    except (ValueError, OverflowError):
        return ""
    return f" (until {spoken_date(str(last))}, if it came with the application)"


def advice(filing: Filing, pairs: Sequence[Pair]) -> str:
    """What the licensee can expect, or do."""
    verdict, is_granted = filing["verdict"], filing["status"] == "granted"
    if verdict == PASS:
        return "It needs nothing from you."
    if verdict == CONDITIONAL and is_granted:
        return "The short-spacing table allows it without your consent."
    if verdict == CONDITIONAL:
        return (
            "It can be granted without your consent, under the short-spacing table. The applicant "
            "must then serve you with a copy (§ 90.621(b)(4))."
        )
    if verdict != FAIL:
        return "The data does not settle it. Look the filing up in ULS, or ask its coordinator."
    if is_granted:
        return (
            "It has been granted, perhaps only as a renewal or a change of an older license. "
            f"{UNSEEN_LETTER} If it is new and you gave none, ask its coordinator how it was "
            "cleared, and ask counsel at once about the time allowed to challenge a grant."
        )
    rules = sorted({"(b)(5)" if p.co_channel else "(d)(4)" for p in pairs if p.verdict == FAIL})
    return (
        f"Expect a request for a letter of concurrence under § 90.621{in_words(rules)}, which you "
        f"may refuse. If it asks for a waiver instead, you have {OPPOSITION_DAYS} days from that "
        f"filing to oppose it{_deadline(filing['received'])}. {UNSEEN_LETTER}"
    )


def headline(call_sign: str, filings: Sequence[Filing], could_look: bool, since: str) -> str:
    """How many filings there are and how many need attention, among those that were looked at.

    Only a full look is an all-clear.
    """
    among = "applications only"
    if since:
        among = f"applications, and grants since {spoken_date(since)}"
    return f"{_count(call_sign, filings, could_look)} ({among})"


def _count(call_sign: str, filings: Sequence[Filing], could_look: bool) -> str:
    troubles = sum(filing["verdict"] != PASS for filing in filings)
    found = f"{counted(len(filings), 'filing')} near {call_sign}"
    if troubles:
        need = "needs" if troubles == 1 else "need"
        more = "" if could_look else ", and there may be more"
        return f"{found}, of which {troubles} {need} your attention{more}"
    if not could_look:
        what = f"{found} found, but others" if filings else f"filings near {call_sign}"
        return f"No all-clear: {what} may be missing"
    if not filings:
        return f"No filing was found near {call_sign}"
    return f"{found}, {'which clears' if len(filings) == 1 else 'all of which clear'} it"
