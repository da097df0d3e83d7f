"""The FCC's Economic Areas, by name and by box. Their outlines are with the counties."""

import json
from functools import cache, lru_cache
from math import cos, radians
from typing import Any

from ..base.resources import data_bytes
from .geodesy import KM_PER_DEGREE_AT_LEAST


@cache
def _boxes() -> dict[str, list[Any]]:
    boxes: dict[str, list[Any]] = json.loads(data_bytes("markets.json"))
    return boxes


def is_market(code: str) -> bool:
    """Whether a code, such as BEA163, is that of an Economic Area."""
    return code in _boxes()


def market_name(code: str) -> str:
    """An Economic Area's code and name."""
    return f"{code} ({_boxes()[code][0]})" if is_market(code) else "an unknown market"


@lru_cache(maxsize=64)
def _near(lat: float, lon: float, within_km: float) -> frozenset[str]:
    up_deg = within_km / KM_PER_DEGREE_AT_LEAST
    across_deg = up_deg / cos(radians(min(abs(lat) + up_deg, 89)))
    return frozenset(
        code
        for code, (_, south, north, west, east) in _boxes().items()
        if south - up_deg <= lat <= north + up_deg and west - across_deg <= lon <= east + across_deg
    )


def may_be_near_market(code: str, lat: float, lon: float, within_km: float) -> bool:
    """Whether a position is within a distance of a market's box. An unknown market is anywhere."""
    return code in _near(lat, lon, within_km) or not is_market(code)
