"""The circles around proposed sites from which licenses are loaded, and what lies in them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..geo.geodesy import distance_km
from ..geo.markets import may_be_near_market
from ..geo.states import near_state
from ..rules.spacing import FARTHEST_KM, PEAK_KM
from .published import still_noted
from .study import PROPOSED, Station, Study
from .study_json import Area, Source, Unplaced

LOAD_RADIUS_KM = FARTHEST_KM + 1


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
