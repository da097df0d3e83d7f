"""Gathering rows of frequencies into stations, and files of stations into one study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from .. import limits
from ..errors import InputError, quoted
from ..geo.geodesy import distance_km
from ..rules.spacing import FARTHEST_KM
from ..study import PROPOSED, Json, Station, Study

LOAD_RADIUS_KM = FARTHEST_KM + 1


def frequency_fields(emissions_by_mhz: Mapping[float, Iterable[str]]) -> Json:
    """A station's frequencies and emissions, listed by frequency only where they differ."""
    each = {mhz: list(dict.fromkeys(found)) for mhz, found in sorted(emissions_by_mhz.items())}
    fields: Json = {
        "frequencies_mhz": list(each),
        "emissions": list(dict.fromkeys(e for found in each.values() for e in found)),
    }
    if any(len(found) != len(fields["emissions"]) for found in each.values()):
        fields["emissions_by_mhz"] = {f"{mhz:.4f}": found for mhz, found in each.items()}
    return fields


def free_id(wanted: str, taken: dict[str, int]) -> str:
    """`wanted`, or the first of "wanted (2)", "wanted (3)" that is free. It is then taken."""
    name = wanted
    while name in taken:
        taken[wanted] += 1
        name = f"{wanted[: limits.TEXT_CHARACTERS - 12]} ({taken[wanted]})"
    taken[name] = 1
    return name


def areas_around(stations: Iterable[Station]) -> list[Json]:
    """The circles from which licenses are loaded for the proposed stations."""
    centers = dict.fromkeys((s.lat, s.lon) for s in stations if s.role == PROPOSED)
    return [{"lat": lat, "lon": lon, "radius_km": LOAD_RADIUS_KM} for lat, lon in centers]


def within(areas: Sequence[Json], lat: float, lon: float) -> bool:
    """Whether a position is in any of some circles."""
    return any(
        distance_km(area["lat"], area["lon"], lat, lon) <= area["radius_km"] for area in areas
    )


def merged(named: Sequence[tuple[str, Study]]) -> Study:
    """One study from several files. An id may repeat only for the very same station."""
    stations: dict[str, tuple[str, Station]] = {}
    for name, study in named:
        for station in study.stations:
            first_name, first = stations.setdefault(station.id, (name, station))
            if first is not station and first.to_json() != station.to_json():
                raise InputError(
                    f"the id {quoted(station.id)} is already used in {first_name}", name
                )
    limits.refuse_stations(len(stations))
    studies = [study for _, study in named]
    return replace(
        next((study for study in studies if study.title), studies[0]),
        own_call_signs=tuple(
            dict.fromkeys(sign for study in studies for sign in study.own_call_signs)
        ),
        sources=tuple(source for study in studies for source in study.sources),
        stations=tuple(station for _, station in stations.values()),
    )
