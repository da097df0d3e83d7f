"""Whose each proposal is, and which licenses are that applicant's own."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations

from ..model.areas import call_sign_of
from ..model.study import Station, Study
from ..model.study_json import Unplaced


def _plain(name: str) -> str:
    """A name without its case, punctuation or order: "Madeup, City of" is "City of Madeup"."""
    return " ".join(sorted(re.findall(r"\w+", name.casefold())))


def same_frn(frn: str, others: Iterable[str]) -> bool:
    """Whether an FRN is among some others. A spreadsheet drops the leading zeros."""
    return bool(frn) and any(other and other.zfill(10) == frn.zfill(10) for other in others)


def _same_holder(one: Station, other: Station) -> bool | None:
    """By FRN if both have one, or else by name; None if that cannot be told."""
    if one.frn and other.frn:
        return same_frn(one.frn, [other.frn])
    if one.licensee and other.licensee:
        return _plain(one.licensee) == _plain(other.licensee)
    return None


def _holds(proposal: Station, licensed: Station) -> bool:
    """A call sign in common counts only where no FRN or name can tell."""
    same = _same_holder(proposal, licensed)
    return proposal.call_sign.upper() == licensed.license_name if same is None else same


def _applicants(proposed: Sequence[Station]) -> dict[str, frozenset[Station]]:
    """Each proposal's fellows. Where licensees differ, one that names none is nobody's fellow."""
    holders = {(one.frn, one.licensee): one for one in proposed}
    if not any(_same_holder(a, b) is False for a, b in combinations(holders.values(), 2)):
        everyone = frozenset(proposed)
        return {one.id: everyone for one in proposed}
    alike = {
        key: frozenset(other for other in proposed if _same_holder(one, other))
        for key, one in holders.items()
    }
    return {one.id: alike[one.frn, one.licensee] or frozenset([one]) for one in proposed}


class Parties:
    """A like name never makes a license the applicant's: only its FRN or the user's word does."""

    def __init__(self, study: Study, proposed: Sequence[Station]) -> None:
        self._study, self._named = study, set(study.own_call_signs)
        self._proposed, self._fellows = {one.id: one for one in proposed}, _applicants(proposed)
        self._frns = {one.frn for one in proposed if one.frn}
        self.several = any(len(fellows) < len(proposed) for fellows in self._fellows.values())

    def are_rivals(self, one_id: str, other_id: str) -> bool:
        """Whether two proposals are of different licensees, and so each other's incumbents."""
        return self._proposed[other_id] not in self._fellows[one_id]

    def _may_change(self, proposal: Station, licensed: Station) -> bool:
        """Calling a proposal a change claims the station, unless the study says otherwise."""
        if proposal.call_sign and licensed.call_sign:
            same_license = proposal.license_name == licensed.license_name
            return same_license and _same_holder(proposal, licensed) is not False
        if (same := _same_holder(proposal, licensed)) is not None:
            return same and not self._named
        applicant = _plain(self._study.applicant)
        another = applicant and licensed.licensee and applicant != _plain(licensed.licensee)
        return not (self._named or another)

    def own_ids(self, incumbents: Sequence[Station]) -> dict[str, set[str]]:
        """For each proposal, the licenses of its applicant."""
        found = {group: self._own_ids(group, incumbents) for group in set(self._fellows.values())}
        return {name: found[fellows] for name, fellows in self._fellows.items()}

    def _own_ids(self, fellows: frozenset[Station], incumbents: Sequence[Station]) -> set[str]:
        frns = {one.frn for one in fellows if one.frn}
        changed = {one.modifies for one in fellows}

        def is_claimed(station: Station) -> bool:
            changers = (one for one in fellows if one.modifies == station.id)
            return all(self._may_change(one, station) for one in changers)

        def is_named(station: Station) -> bool:
            if station.license_name not in self._named:
                return False
            return not self.several or any(_holds(one, station) for one in fellows)

        return {
            station.id
            for station in incumbents
            if (frns and same_frn(station.frn, frns))
            or (self._named and is_named(station))
            or (station.id in changed and is_claimed(station))
        }

    def owns_unplaced(self, entry: Unplaced) -> bool:
        """Whether a license with no position is that of the only applicant."""
        named = call_sign_of(entry) in self._named
        return not self.several and (named or same_frn(entry.get("frn", ""), self._frns))
