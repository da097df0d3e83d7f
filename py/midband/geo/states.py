"""The states: how near a position is to one, and what ground each has."""

import json
from functools import cache, lru_cache
from math import inf
from typing import Any

from ..base.resources import data_bytes
from .lines import Lines

STEPS_PER_DEGREE = 100
_NEAR_DEG, _ELEVATION_DOUBT_M = 0.3, 100
DOUBT_KM = 3.0  # how far the shipped outlines may be from the true ones


@cache
def _states() -> dict[str, Any]:
    states: dict[str, Any] = json.loads(data_bytes("states.json"))
    return states


@cache
def _outline(code: str) -> Lines:
    return Lines.from_steps(_states()[code]["outline"], STEPS_PER_DEGREE)


def state_code(text: str) -> str | None:
    """The postal code of a state or territory, given by code or by name."""
    wanted = text.strip().upper()
    if wanted in _states():
        return wanted
    return next((code for code, s in _states().items() if s["name"].upper() == wanted), None)


def state_name(code: str) -> str:
    """A state's name."""
    return str(_states()[code]["name"])


@lru_cache(maxsize=1024)
def near_state(state: str, lat: float, lon: float, within_km: float) -> bool:
    """Whether a position is in a state or within a distance of it. An unknown one is anywhere."""
    code = state_code(state)
    return code is None or is_near(_outline(code), lat, lon, within_km)


def is_near(outline: Lines, lat: float, lon: float, within_km: float) -> bool:
    """Whether a position is inside a shipped outline, or may be within a distance of it."""
    return outline.enclose(lat, lon) or any(
        outline.nearest(lat, east, within_km + DOUBT_KM)
        for east in (lon, *((lon - 360, lon + 360) if abs(lon) > 170 else ()))
    )


def elevation_range_m(lat: float, lon: float) -> tuple[float, float]:
    """Bounds on the ground near a position, from the lowest and highest points of nearby states."""
    near = [
        state["elevations_m"]
        for state in _states().values()
        for south, north, west, east in [state["box"]]
        if south - _NEAR_DEG < lat < north + _NEAR_DEG and west - _NEAR_DEG < lon < east + _NEAR_DEG
    ]
    lowest_m = min((low for low, _ in near), default=-inf)
    return lowest_m - _ELEVATION_DOUBT_M, max(
        (high for _, high in near), default=inf
    ) + _ELEVATION_DOUBT_M
