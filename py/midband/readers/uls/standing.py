"""Which licenses and applications stand, among files of several dates. Their order is no matter."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta

from ...model.provenance import current_to
from ..ledger import Ledger
from .applications import AMENDED, DECIDED, GRANTED
from .changes import changed_rows, overlaid
from .extract import Extract
from .license import License

_REPLACED = "replaced by a later file"


def _versions(extracts: Sequence[Extract]) -> Iterator[tuple[bytes, License, Extract, Extract]]:
    """Each identifier's rows, with their file and the latest that speaks for the identifier."""
    latest_first = sorted(extracts, key=lambda one: (one.stamp, one.name), reverse=True)
    for extract in latest_first:
        later = [other for other in latest_first if other.is_later_than(extract)]
        for usi, license in extract.held.items():
            yield usi, license, extract, next((o for o in later if o.speaks_for(usi)), extract)


def standing_licenses(extracts: Sequence[Extract], ledger: Ledger) -> list[License]:
    """The licenses that no later file replaces. One with no call sign goes by its identifier."""
    found = []
    for usi, license, extract, latest in _versions([e for e in extracts if not e.of_applications]):
        if latest is not extract:
            ledger.left_out[_REPLACED] += license.whole_rows
        else:
            named = license.call_sign or usi.decode("latin-1")
            found.append(license if license.call_sign else replace(license, call_sign=named))
    return found


def _licensed_to(extracts: Sequence[Extract], service: str) -> str:
    """The date of the licenses of one archive's service: grants before it are among them."""
    archives = [
        e.archive
        for e in extracts
        if e.archive["content"] == "licenses"
        and (not service or e.archive["service"] in (service, ""))
    ]
    weekly = [current_to(archive, archives) for archive in archives if archive["complete"]]
    return min(weekly or [archive["date"] for archive in archives], default="")


def _is_among_the_licenses(granted_by: str, told_by: Extract, extracts: Sequence[Extract]) -> bool:
    """A file is made the morning after its last changes. Only a complete one has older grants."""
    if not told_by.stamp:
        return False
    eve = str(max(date.fromisoformat(told_by.stamp[:10]), date(1, 1, 2)) - timedelta(1))
    latest = min(granted_by, eve) if granted_by and told_by.archive["complete"] else eve
    return latest < _licensed_to(extracts, told_by.archive["service"])


def _as_granted(application: License) -> License:
    assert application.pending
    return replace(application, pending={**application.pending, "granted": True})


def _file_number(application: License) -> str:
    return application.pending["file_number"] if application.pending else ""


def _standing_applications(
    extracts: Sequence[Extract], ledger: Ledger
) -> Iterator[tuple[License, list[License]]]:
    """Each that counts, and the other versions of it, whose rows it may leave unsaid."""
    versions = list(_versions([e for e in extracts if e.of_applications]))
    filed: dict[str, list[tuple[bytes, License, bool]]] = defaultdict(list)
    pending_on: dict[bytes, str] = {}
    for usi, application, extract, latest in versions:
        filed[_file_number(application)].append((usi, application, latest is extract))
        if extract.marks[usi] > GRANTED:
            pending_on[usi] = max(extract.stamp[:10], pending_on.get(usi, ""))
    for usi, application, extract, latest in versions:
        mark = latest.marks[usi]
        granted_by = application.granted_by
        if granted_by < pending_on.get(usi, ""):  # then that is not the date of this grant
            granted_by = ""
        if latest is not extract:
            ledger.left_out[_REPLACED] += application.whole_rows
        elif mark == AMENDED or (
            mark == GRANTED and _is_among_the_licenses(granted_by, extract, extracts)
        ):
            ledger.left_out[DECIDED] += application.whole_rows
        else:
            others = [one for one in filed[_file_number(application)] if one[1] is not application]
            # An earlier version under its own identifier serves only where this one has no rows.
            bases = [
                base
                for its_usi, base, is_latest in others
                if not application.frequencies or (is_latest and its_usi != usi)
            ]
            yield _as_granted(application) if mark == GRANTED else application, bases


def standing_applications(
    extracts: Sequence[Extract], licenses: Sequence[License], ledger: Ledger
) -> list[License]:
    """What each application would add or change, with the rows that it leaves unsaid."""
    by_call_sign: dict[str, list[License]] = defaultdict(list)
    for license in licenses:
        by_call_sign[license.call_sign].append(license)
    found = []
    for application, bases in _standing_applications(extracts, ledger):
        wholes = []
        for amended in [overlaid(application, base) for base in bases] or [application]:
            changed = by_call_sign.get(amended.call_sign, [])
            wholes += [changed_rows(amended, license) for license in changed] or [amended]
        kept = max(whole.whole_rows for whole in wholes)
        ledger.left_out["already licensed as applied for"] += application.whole_rows - kept
        found += [whole for whole in wholes if whole.frequencies]
    return found
