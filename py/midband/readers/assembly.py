"""Gathering rows of frequencies into stations, and files of stations into one study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .. import limits
from ..errors import InputError, quoted
from ..geo.geodesy import distance_km
from ..geo.markets import may_be_near_market
from ..geo.states import near_state
from ..model.provenance import refuse_mixing
from ..model.published import still_noted, unplaced_digest
from ..model.study import PROPOSED, Json, Station, Study, plain_name
from ..model.study_json import Area, ItmJson, Source, Unplaced
from ..rules.emissions import UNKNOWN
from ..rules.spacing import FARTHEST_KM, PEAK_KM

LOAD_RADIUS_KM = FARTHEST_KM + 1


def frequency_fields(emissions_by_mhz: Mapping[float, Iterable[str]]) -> Json:
    """A station's frequencies and emissions, listed by frequency only where they differ."""
    each = {mhz: list(dict.fromkeys(found)) for mhz, found in sorted(emissions_by_mhz.items())}
    fields: Json = {
        "frequencies_mhz": list(each),
        "emissions": list(dict.fromkeys(e for found in each.values() for e in found)),
    }
    if fields["emissions"] == [UNKNOWN]:
        return fields | {"emissions": []}
    if any(len(found) != len(fields["emissions"]) for found in each.values()):
        fields["emissions_by_mhz"] = {f"{mhz:.4f}": found for mhz, found in each.items()}
    return fields


def powers_by_mhz(
    stated_w: Mapping[float, Iterable[float | None]], most_w: float | None
) -> dict[str, float]:
    """Each frequency's own ERP, if they differ: the least of its rows, and 0 where one has none."""
    each = {f"{mhz:.4f}": min(max(0, w or 0) for w in some) for mhz, some in stated_w.items()}
    differ = most_w is not None and set(each.values()) - {most_w}
    return dict(sorted(each.items())) if differ else {}


def filed_beam(azimuth_deg: float | None, width_deg: float | None) -> Json:
    """An omnidirectional antenna has its azimuth blank, 0 or 360, and no beamwidth under 360."""
    beam = {"beamwidth_deg": width_deg} if width_deg is not None and 0 < width_deg < 360 else {}
    if azimuth_deg is not None and 0 <= azimuth_deg <= 360 and (beam or azimuth_deg % 360):
        return {"azimuth_deg": azimuth_deg} | beam
    return beam


def free_id(wanted: str, taken: dict[str, int]) -> str:
    """`wanted`, or the first of "wanted (2)", "wanted (3)" that is free. It is then taken."""
    name = wanted
    while name in taken:
        taken[wanted] += 1
        name = f"{wanted[: limits.TEXT_CHARACTERS - 12]} ({taken[wanted]})"
    taken[name] = 1
    return name


def areas_around(stations: Iterable[Station]) -> list[Area]:
    """The circles from which licenses are loaded for the proposed stations."""
    centers = dict.fromkeys((s.lat, s.lon) for s in stations if s.role == PROPOSED)
    return [{"lat": lat, "lon": lon, "radius_km": LOAD_RADIUS_KM} for lat, lon in centers]


def within(areas: Sequence[Area], lat: float, lon: float) -> bool:
    """Whether a position is in any of some circles."""
    return any(
        distance_km(area["lat"], area["lon"], lat, lon) <= area["radius_km"] for area in areas
    )


def market_may_be_within(areas: Sequence[Area], market: str) -> bool:
    """Whether an Economic Area could reach into any of some circles."""
    return any(may_be_near_market(market, a["lat"], a["lon"], a["radius_km"]) for a in areas)


def may_be_within(areas: Sequence[Area], entry: Unplaced) -> bool:
    """Whether a license with no position could be in any of some circles."""
    if "mhz_and_erp_w" in entry:  # it matters only at its own site, and no proposal is at the rim
        inner: list[Area] = [{**a, "radius_km": a["radius_km"] - PEAK_KM + 1} for a in areas]
        return within(inner, *entry["near"])
    if "near" in entry:
        return within(areas, *entry["near"])
    if "market" in entry:
        return market_may_be_within(areas, entry["market"])
    state = entry.get("state", "")
    return any(near_state(state, area["lat"], area["lon"], area["radius_km"]) for area in areas)


def narrowed(areas: Sequence[Area], source: Source) -> list[Area]:
    """Some circles, each shrunk until it lies inside one that a source was already cut to."""
    if "covers" not in source:
        return list(areas)

    def room_km(area: Area) -> float:
        each_km = (
            cut["radius_km"] - distance_km(area["lat"], area["lon"], cut["lat"], cut["lon"])
            for cut in source["covers"]
        )
        return min(area["radius_km"], max([0.0, *each_km]))

    return [{**area, "radius_km": room_km(area)} for area in areas]


def cut_to(study: Study, areas: Sequence[Area]) -> Study:
    """The part of some license data that lies in some circles, marked as cut."""
    cut = replace(
        study,
        stations=tuple(s for s in study.stations if within(areas, s.lat, s.lon)),
        unplaced=tuple(entry for entry in study.unplaced if may_be_within(areas, entry)),
    )
    sources = (still_noted(source, study, cut) for source in study.sources)
    return replace(cut, sources=tuple({**s, "covers": narrowed(areas, s)} for s in sources))


def united_unplaced(entries: Iterable[Unplaced]) -> tuple[Unplaced, ...]:
    """Each entry once. Two that differ never share an id, so placing one cannot hide the other."""
    found: dict[str, Unplaced] = {}
    distinct, taken = dict[tuple[str, str], Unplaced](), dict[str, int]()
    for entry in entries:
        distinct.setdefault((entry["id"], unplaced_digest(entry)), entry)
    for key in sorted(distinct):
        name = free_id(key[0], taken)
        found[name] = {**distinct[key], "id": name}
    return tuple(found.values())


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
