"""Several files of stations, merged into one study."""

from collections.abc import Sequence
from dataclasses import replace

from ..base import limits
from ..base.errors import InputError, quoted
from ..model.ids import united_unplaced
from ..model.provenance import refuse_mixing
from ..model.study import PROPOSED, Station, Study, plain_name
from ..model.study_json import ItmJson


def agreed_placings(studies: Sequence[Study]) -> dict[str, str]:
    """How some studies place unlisted emissions. One on which they differ is unknown again."""
    said = sorted({placing for study in studies for placing in study.treat_as.items()})
    names = [name for name, _ in said]
    return {name: listed for name, listed in said if names.count(name) == 1}


def each_its_own(studies: Sequence[Study]) -> list[Study]:
    """Studies about to be merged, so that nothing of one applicant's passes to another.

    Where the applicants differ, each proposal takes its applicant's name, and a study of someone
    who proposes nothing no longer calls any license its own.
    """
    names = {plain_name(study.applicant) for study in studies} - {""}
    if len(names) < 2:
        return list(studies)
    proposing = {
        plain_name(s.applicant) for s in studies if any(x.role == PROPOSED for x in s.stations)
    }

    def named(station: Station, applicant: str) -> Station:
        is_unnamed = station.role == PROPOSED and not plain_name(station.licensee)
        return replace(station, licensee=applicant) if is_unnamed else station

    return [
        replace(study, stations=tuple(named(s, study.applicant) for s in study.stations))
        if plain_name(study.applicant) in proposing
        else replace(study, own_call_signs=(), applicant="")
        for study in studies
    ]


def merged(named: Sequence[tuple[str, Study]]) -> Study:
    """One study from several files. An id may repeat only for the very same station."""
    stations: dict[str, tuple[str, Station]] = {}
    studies = each_its_own([study for _, study in named])
    for (name, _), study in zip(named, studies, strict=True):
        for station in study.stations:
            first_name, first = stations.setdefault(station.id, (name, station))
            if first is not station and first.to_json() != station.to_json():
                raise InputError(
                    f"the id {quoted(station.id)} is already used in {first_name}", name
                )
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
