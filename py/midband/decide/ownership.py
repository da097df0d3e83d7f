"""Whose each proposal is, and which licenses are that applicant's own."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from ..model.areas import call_sign_of
from ..model.study import PROPOSED, Station, Study, plain_name, same_frn, same_holder
from ..model.study_json import Unplaced


def _with_its_holder(proposal: Station, study: Study) -> Station:
    """A proposal that names no licensee is of the holder of its FRN, or of the license it names."""
    sign, name = proposal.call_sign.upper(), proposal.modifies
    if plain_name(proposal.licensee) or not (proposal.registration or sign or name):
        return proposal
    licensed = (station for station in study.stations if station.role != PROPOSED)
    if proposal.registration:
        names = (s.licensee for s in licensed if s.registration == proposal.registration)
        return replace(proposal, licensee=max(names, default=""))
    named = (s for s in licensed if s.id == name or (sign and s.call_sign.upper() == sign))
    license = min(named, key=lambda station: (station.id != name, station.id), default=None)
    return replace(proposal, frn=license.frn, licensee=license.licensee) if license else proposal


def _holds(proposal: Station, licensed: Station) -> bool:
    """A call sign in common counts only where no FRN or name can tell."""
    same = same_holder(proposal.holder, licensed.holder)
    return proposal.call_sign.upper() == licensed.license_name if same is None else same


def _applicants(study: Study, proposed: Sequence[Station]) -> dict[str, frozenset[Station]]:
    """Each proposal's fellows. Where licensees differ, one that names none is nobody's fellow."""
    held = {one: _with_its_holder(one, study) if proposed[1:] else one for one in proposed}
    holders = {one.holder: one for one in held.values()}
    if not any(
        same_holder(a.holder, b.holder) is False for a, b in combinations(holders.values(), 2)
    ):
        everyone = frozenset(proposed)
        return {one.id: everyone for one in proposed}
    alike = {
        key: frozenset(other for other in proposed if same_holder(one.holder, held[other].holder))
        for key, one in holders.items()
    }
    return {one.id: alike[by.holder] or frozenset([one]) for one, by in held.items()}


class Ownership:
    """A like name never makes a license the applicant's: only its FRN or the user's word does."""

    def __init__(self, study: Study, proposed: Sequence[Station]) -> None:
        self._study, self._named = study, set(study.own_call_signs)
        self._proposed = {one.id: one for one in proposed}
        self._fellows = _applicants(study, proposed)
        self._frns = {one.registration for one in proposed} - {""}
        self.several = any(len(fellows) < len(proposed) for fellows in self._fellows.values())

    def are_rivals(self, one_id: str, other_id: str) -> bool:
        """Whether two proposals are of different licensees, and so each other's incumbents."""
        return self._proposed[other_id] not in self._fellows[one_id]

    def _may_change(self, proposal: Station, licensed: Station) -> bool:
        """Calling a proposal a change claims the station, unless the study says otherwise."""
        if proposal.call_sign and licensed.call_sign:
            same_license = proposal.license_name == licensed.license_name
            return same_license and same_holder(proposal.holder, licensed.holder) is not False
        if (same := same_holder(proposal.holder, licensed.holder)) is not None:
            return same and not self._named
        applicant = plain_name(self._study.applicant)
        another = applicant and licensed.licensee and applicant != plain_name(licensed.licensee)
        return not (self._named or another)

    def own_ids(self, incumbents: Sequence[Station]) -> dict[str, set[str]]:
        """For each proposal, the licenses of its applicant."""
        found = {group: self._own_ids(group, incumbents) for group in set(self._fellows.values())}
        return {name: found[fellows] for name, fellows in self._fellows.items()}

    def _own_ids(self, fellows: frozenset[Station], incumbents: Sequence[Station]) -> set[str]:
        frns = {one.registration for one in fellows} - {""}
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

    def is_held_by(self, proposal_id: str, entry: Unplaced) -> bool:
        """Whether such a license is that of one proposal's applicant."""
        frns = (one.frn for one in self._fellows[proposal_id])
        return self.owns_unplaced(entry) or same_frn(entry.get("frn", ""), frns)
