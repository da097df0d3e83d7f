"""The Economic Areas' outlines and counties, and the county and Economic Area of a position."""

import json
from collections.abc import Collection
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...base.resources import data_bytes
from ..lines import Lines, Point, decoded
from ..markets import may_be_near_market
from ..states import DOUBT_KM, STEPS_PER_DEGREE, is_near
from . import by_state


class County(NamedTuple):
    """A county, with its state's postal code and its Economic Area's code."""

    fips: str
    name: str
    state: str
    market: str


class Area(NamedTuple):
    """Some outlines, as points and as lines to measure to."""

    rings: list[list[Point]]
    parts: list[Lines]


@cache
def _markets() -> dict[str, list[Any]]:
    markets: dict[str, list[Any]] = json.loads(data_bytes("markets.json", __package__))
    return markets


@cache
def _counties() -> dict[str, tuple[str, str, Any]]:
    listed = by_state().items()
    return {fips: (name, state, steps) for state, rows in listed for fips, name, steps in rows}


def _members(market: str) -> list[str]:
    return [fips for fips in _markets()[market][0].split() if fips in _counties()]


def is_part_of(market: str, counties: Collection[str]) -> bool:
    """Whether some counties, by FIPS code, are all known to be in a market."""
    return bool(counties) and market in _markets() and set(counties) <= set(_members(market))


@lru_cache(maxsize=256)
def area_of(market: str, counties: tuple[str, ...] = ()) -> Area:
    """Some counties of a market or, unless all are known to be in it, the whole market."""
    outlines = [_markets()[market][1]]
    if is_part_of(market, counties):
        outlines = [_counties()[fips][2] for fips in counties]
    rings = [decoded(steps, STEPS_PER_DEGREE) for outline in outlines for steps in outline]
    return Area(rings, [Lines.from_steps(outline, STEPS_PER_DEGREE) for outline in outlines])


@lru_cache(maxsize=64)
def counties_at(lat: float, lon: float) -> list[County]:
    """The county of a position, then any other whose line is too near to rule it out."""
    found = []
    for market in (code for code in _markets() if may_be_near_market(code, lat, lon, DOUBT_KM)):
        for fips in _members(market):
            name, state, steps = _counties()[fips]
            outline = Lines.from_steps(steps, STEPS_PER_DEGREE)
            if is_near(outline, lat, lon, 0):
                found.append((not outline.enclose(lat, lon), County(fips, name, state, market)))
    return [county for _, county in sorted(found)]
