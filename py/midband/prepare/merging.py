"""Several files of stations, merged into one study."""

from collections.abc import Sequence
from dataclasses import replace

from ..base import limits
from ..base.errors import InputError, quoted
from ..model.ids import united_unplaced
from ..model.letters import with_letters
from ..model.provenance import refuse_mixing
from ..model.study import PROPOSED, Station, Study, plain_name
from ..model.study_json import ItmJson


def agreed_placings(studies: Sequence[Study]) -> dict[str, str]:
    """How some studies place unlisted emissions. One on which they differ is unknown again."""
    said = sorted({placing for study in studies for placing in study.treat_as.items()})
    names = [name for name, _ in said]
    return {name: listed for name, listed in said if names.count(name) == 1}


def _proposals(study: Study) -> list[Station]:
    return [station for station in study.stations if station.role == PROPOSED]


def _applicant_of(study: Study) -> str:
    """A table names its applicant only as its proposals' licensee."""
    return study.applicant or min((s.licensee for s in _proposals(study) if s.licensee), default="")


def each_its_own(studies: Sequence[Study]) -> list[Study]:
    """Studies about to be merged, so that nothing of one applicant's passes to another.

    Where the applicants differ, each proposal takes its applicant's name, and each letter the
    proposals that it came with. A study of someone who proposes nothing no longer calls any license
    its own. No neighbor stays short-spaced if another applicant has a change that it could excuse.
    """
    names = [plain_name(_applicant_of(study)) for study in studies]
    if not any(names):
        names = [min((s.registration for s in _proposals(x)), default="") for x in studies]
    if len(set(names) - {""}) < 2:
        return list(studies)
    proposing = {name for name, study in zip(names, studies, strict=True) if _proposals(study)}

    def kept_apart(station: Station, study: Study) -> Station:
        if station.role == PROPOSED:
            is_named = plain_name(station.licensee)
            return station if is_named else replace(station, licensee=_applicant_of(study))
        if not (station.letters or station.short_spaced):
            return station
        saying = [one for one in studies if station in one.stations]
        if any(s.modifies for one in studies if one not in saying for s in _proposals(one)):
            station = replace(station, short_spaced=False)
        if station.letters_for:
            return station
        return with_letters(station, station.letters, (s for x in saying for s in _proposals(x)))

    apart = (replace(x, stations=tuple(kept_apart(s, x) for s in x.stations)) for x in studies)
    return [
        study if name in proposing else replace(study, own_call_signs=(), applicant="")
        for name, study in zip(names, apart, strict=True)
    ]


def merged(named: Sequence[tuple[str, Study]]) -> Study:
    """One study from several files. An id may repeat only for the very same station."""
    stations: dict[str, tuple[str, Station]] = {}
    studies = each_its_own([study for _, study in named])
    for (name, _), study in zip(named, studies, strict=True):
        for station in study.stations:
            first_name, first = stations.setdefault(station.id, (name, station))
            if (
                first is not station
                and first.unsurveyed().to_json() != station.unsurveyed().to_json()
            ):
                cause = f"the id {quoted(station.id)} is already used in {first_name}"
                raise InputError(f'{cause}; give one of them another "id", or remove it', name)
    limits.refuse_stations(len(stations))
    applicants = {
        plain_name(study.applicant): study.applicant
        for study in sorted(studies, key=lambda s: s.applicant)
    }
    applicants.pop("", None)
    refuse_mixing([source for study in studies for source in study.sources])
    return replace(
        next((study for study in studies if study.title), studies[0]),
        own_call_signs=tuple(
            dict.fromkeys(sign for study in studies for sign in study.own_call_signs)
        ),
        vacated=tuple(sorted({sign for study in studies for sign in study.vacated})),
        sources=tuple(source for study in studies for source in study.sources),
        stations=tuple(station for _, station in stations.values()),
        applicant=" and ".join(applicants.values())[: limits.TEXT_CHARACTERS],
        treat_as=agreed_placings(studies),
        itm=next((study.itm for study in studies if study.itm), ItmJson()),
        unplaced=united_unplaced(entry for study in studies for entry in study.unplaced),
    )
