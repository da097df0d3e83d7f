"""Which licenses and applications stand, among files of several dates. Their order is no matter."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from itertools import accumulate
from typing import NamedTuple

from ..model.records import MARKET, Record
from ..readers.ledger import Ledger
from ..readers.licenses import SERVICES
from ..readers.uls.applications import AMENDED, DECIDED, GRANTED
from ..readers.uls.extract import Extract
from ..readers.uls.license import License
from .changes import changed_rows, overlaid

_REPLACED = "replaced by a later file"


class Version(NamedTuple):
    """What is filed under one identifier. It `stands` unless a later file speaks for that."""

    usi: bytes
    rows: License
    stands: bool


class Background(NamedTuple):
    """What applications are read against.

    `licenses_of` gives the licenses that one would change, and `licensed_to` their date, by
    service. `versions_of` gives what other data than these files has under one's file number.
    """

    licenses_of: Callable[[License], Sequence[License]]
    licensed_to: Callable[[str], str]
    versions_of: Callable[[License], Iterable[Version]]


def _versions(extracts: Sequence[Extract]) -> Iterator[tuple[Version, Extract]]:
    """Each identifier's rows, with their file."""
    latest_first = sorted(extracts, key=lambda one: (one.stamp, one.name), reverse=True)
    for extract in latest_first:
        content = extract.archive["content"]  # a license can change its service, but not this
        alike = (other for other in latest_first if other.archive["content"] == content)
        later = [other for other in alike if other.is_later_than(extract)]
        is_replaced = any(other.replaces(extract) for other in later)
        archive = MARKET if content == "areas" else extract.archive["service"]
        for usi, license in extract.held.items():
            license.records = (Record(archive, usi.decode("latin-1")),)
            stands = not (is_replaced or any(other.speaks_for(usi) for other in later))
            yield Version(usi, license, stands), extract


def licenses_in_force(extracts: Sequence[Extract], ledger: Ledger) -> list[License]:
    """The licenses that no later file replaces. One with no call sign goes by its identifier."""
    found = []
    for (usi, license, stands), _ in _versions([e for e in extracts if not e.of_applications]):
        if not stands:
            ledger.left_out[_REPLACED] += license.whole_rows
        else:
            named = license.call_sign or usi.decode("latin-1")
            found.append(license if license.call_sign else replace(license, call_sign=named))
    return found


def _is_among_the_licenses(granted_by: str, told_by: Extract, licensed_to: str) -> bool:
    """A file is made the morning after its last changes. Only a complete one has older grants."""
    if not told_by.stamp:
        return False
    eve = str(max(date.fromisoformat(told_by.stamp[:10]), date(1, 1, 2)) - timedelta(1))
    latest = min(granted_by, eve) if granted_by and told_by.archive["complete"] else eve
    return latest < licensed_to


def _as_granted(application: License) -> License:
    assert application.pending
    return replace(application, pending={**application.pending, "granted": True})


def file_number(application: License) -> str:
    """The number that an application shares with its amendments."""
    return application.pending["file_number"] if application.pending else ""


def _latest_of_each(versions: Iterable[Version]) -> list[Version]:
    """Those that stand, and any since closed, which still hold what an amendment left unsaid."""
    held = list(versions)
    standing = {one.usi for one in held if one.stands}
    return [one for one in held if one.stands or one.usi not in standing]


def _each_whole(versions: Sequence[Version]) -> list[License]:
    """Each version over those before it, since it may itself have left rows unsaid."""
    in_order = sorted(versions, key=lambda one: (len(one.usi), one.usi, one.stands))
    return list(accumulate((one.rows for one in in_order), lambda old, new: overlaid(new, old)))


def _live_applications(
    extracts: Sequence[Extract], background: Background, ledger: Ledger
) -> Iterator[tuple[License, list[License]]]:
    """Each that counts, and the other versions of it, whose rows it may leave unsaid."""
    versions = list(_versions([e for e in extracts if e.of_applications]))
    filed: dict[str, list[Version]] = defaultdict(list)
    pending_on: dict[bytes, str] = {}
    for version, extract in versions:
        filed[file_number(version.rows)].append(version)
        if extract.marks[version.usi] > GRANTED:
            pending_on[version.usi] = max(extract.stamp[:10], pending_on.get(version.usi, ""))
    licensed_to = {e: background.licensed_to(e.archive["service"]) for e in extracts}
    for (usi, application, stands), extract in versions:
        mark, granted_by = extract.marks[usi], application.granted_by
        received = application.pending.get("received", "") if application.pending else ""
        if granted_by < max(received, pending_on.get(usi, "")):  # not the date of this grant
            granted_by = ""
        if not stands:
            ledger.left_out[_REPLACED] += application.whole_rows
        elif mark == AMENDED or (
            mark == GRANTED and _is_among_the_licenses(granted_by, extract, licensed_to[extract])
        ):
            ledger.left_out[DECIDED] += application.whole_rows
        else:
            others = [one for one in filed[file_number(application)] if one.rows is not application]
            earlier = [*others, *background.versions_of(application)]
            # An earlier version under its own identifier serves only where this one has no rows.
            if application.frequencies:
                earlier = _latest_of_each(one for one in earlier if one.usi != usi)
            bases = _each_whole(earlier)
            yield _as_granted(application) if mark == GRANTED else application, bases


def beyond_its_licenses(application: License, licenses: Sequence[License]) -> list[License]:
    """What an application would add to each license of its call sign; with none, all of it."""
    return [changed_rows(application, license) for license in licenses] or [application]


def live_applications(
    extracts: Sequence[Extract], background: Background, ledger: Ledger
) -> tuple[list[License], list[License]]:
    """What each application would add or change, with the rows that it leaves unsaid.

    Then, as they were filed, those that could change a license in the band.
    """
    found, filed = [], []
    for application, bases in _live_applications(extracts, background, ledger):
        wholes = []
        for amended in [overlaid(application, base) for base in bases] or [application]:
            licenses = background.licenses_of(amended)
            wholes += beyond_its_licenses(amended, licenses)
            is_in_band = any(one.frequencies for one in (amended, *licenses))
            if amended.call_sign and (is_in_band or amended.service in SERVICES):
                filed.append(amended)
        kept = max(whole.whole_rows for whole in wholes)
        ledger.left_out["already licensed as applied for"] += application.whole_rows - kept
        found += [whole for whole in wholes if whole.frequencies or whole.other_band]
    return found, filed
