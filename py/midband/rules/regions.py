"""The channel plan that applies at a position: §§ 90.614(c), 90.617 and 90.619."""

import json
from functools import cache, lru_cache
from typing import NamedTuple

from ..base.resources import data_bytes, data_rows
from ..geo.geodesy import Path, distance_km
from ..geo.lines import Lines, Polar

MEXICO_ZONE_KM, CANADA_ZONE_KM = 110.0, 140.0
REGION_NAMES = {
    "standard": "the standard plan",
    "southeast": "the southeastern plan",
    "atlanta": "the Atlanta plan",
    "mexico": "the Mexican sharing zone",
} | {f"canada_{n}": f"Canadian border region {n}" for n in (1, 2, 3, 4, 5, 6, "7A", "7B", 8)}

# How far the shipped lines may be from the legal ones.
BORDER_DOUBT_KM, _COUNTY_DOUBT_KM, _MERIDIAN_DOUBT_DEG = 1.5, 2.0, 0.005
_OFFSHORE_KM = 50.0
# The shipped border stops at the territorial sea. The FCC's line goes on through Dixon Entrance
# and the Gulf of Maine; whether that counts is open, so a site near it gets both answers.
_CANADA_OFFSHORE = Lines(
    [
        [(54.6932, -131.4516), (54.6623, -132.6843)],
        [
            (44.5152, -67.0701),
            (44.1867, -67.2794),
            (42.8872, -67.7431),
            (42.5189, -67.4681),
            (40.4514, -65.6990),
        ],
    ]
)
_rows = cache(data_rows)


class Location(NamedTuple):
    """The region at a position, those it might be instead, and those it may choose instead."""

    region: str
    near: tuple[str, ...]
    optional: tuple[str, ...]
    mexico: Path | None
    canada: Path | None


@cache
def _lines(file_name: str) -> dict[str, Lines]:
    return {
        key: Lines.from_steps(steps) for key, steps in json.loads(data_bytes(file_name)).items()
    }


def border_path(country: str, lat: float, lon: float) -> Path | None:
    """The way to the nearest point of the "canada" or "mexico" border, if within 160 km."""
    if 34.5 < lat < 40 or lat < 24:
        return None
    return _lines("borders.json")[country].nearest(lat, lon, 160)


def country_of(region: str) -> str:
    """The country that a region borders: "canada" or "mexico"; empty away from both."""
    return region.partition("_")[0] if region.startswith(("canada", "mexico")) else ""


def _whole_border(country: str) -> list[Lines]:
    return [_lines("borders.json")[country], *[_CANADA_OFFSHORE] * (country == "canada")]


@lru_cache(maxsize=64)
def nearest_border(country: str, lat: float, lon: float) -> Path | None:
    """The way to a border however far it is, its offshore stretches included."""
    for within_km in (200, 10_000):
        found = (lines.nearest(lat, lon, within_km) for lines in _whole_border(country))
        if nearest := min(filter(None, found), default=None):
            return nearest
    return None


@lru_cache(maxsize=16)
def border_around(country: str, lat: float, lon: float, within_km: float) -> list[Polar]:
    """Points all along a border, out to some distance."""
    return [p for lines in _whole_border(country) for p in lines.around(lat, lon, within_km)]


def canada_erp_table(region: str) -> str:
    """The ERP table of a Canadian region: § 90.619(c)(2), (3)."""
    return next(row["erp_table"] for row in _rows("canada_regions.csv") if row["region"] == region)


def _canada_region(lon: float, border_km: float) -> str | None:
    """§ 90.619(c)(1) Table C1. It ends at 143° W, which is inside the zone in northern Alaska."""
    lon = min(max(lon, -143), -66.001)
    for row in _rows("canada_regions.csv"):
        if float(row["lon_west_deg"]) <= lon < float(row["lon_east_deg"]) and (
            float(row["border_distance_from_km"])
            <= border_km
            <= float(row["border_distance_to_km"])
        ):
            return row["region"]
    return None


def _circles(lat: float, lon: float, effect: str) -> list[tuple[str, float]]:
    """The region of each city circle with this effect, and how far outside it the position is."""
    return [
        (
            row["region"],
            distance_km(lat, lon, float(row["lat_deg"]), float(row["lon_deg"]))
            - float(row["radius_km"]),
        )
        for row in _rows("region_circles.csv")
        if row["effect"] == effect
    ]


def _inland_regions(lat: float, lon: float) -> list[str]:
    """The likeliest plan away from the borders, then any other that is close."""
    if not (27 < lat < 38 and -93 < lon < -78):
        return ["standard"]
    ((_, outside_km),) = _circles(lat, lon, "replaces_southeast")
    if outside_km <= 0:
        return ["atlanta", "southeast"] if outside_km > -0.5 else ["atlanta"]
    away_km = {}
    for region, key in (("standard", "others"), ("southeast", "listed")):
        lines = _lines("southeast.json")[key]
        path = lines.nearest(lat, lon, _OFFSHORE_KM)
        away_km[region] = 0.0 if lines.enclose(lat, lon) else path.distance_km if path else 1e9
    if away_km["southeast"] > _OFFSHORE_KM:
        return ["standard"]
    ranked = sorted(away_km, key=away_km.__getitem__)
    # Offshore, the nearest county is only a guess, and a worse one farther out.
    close = [
        region for region in ranked if away_km[region] <= 2 * away_km[ranked[0]] + _COUNTY_DOUBT_KM
    ]
    return close + ["atlanta"] * (outside_km < 0.5)


@lru_cache(maxsize=256)
def locate(lat: float, lon: float) -> Location:
    """Find the plan at a position, and try again with each line moved by its doubt."""
    mexico, canada = border_path("mexico", lat, lon), border_path("canada", lat, lon)
    offshore = _CANADA_OFFSHORE.nearest(lat, lon, 160) if lat > 39 else None
    inland = _inland_regions(lat, lon)
    found: list[str] = []
    for doubt_km in (0.0, -BORDER_DOUBT_KM, BORDER_DOUBT_KM):
        if mexico and mexico.distance_km + doubt_km <= MEXICO_ZONE_KM:
            found.append("mexico")
            continue
        closer = offshore and (not canada or offshore.distance_km < canada.distance_km)
        for path in (canada, offshore) if closer else (canada,):
            for doubt_deg in (0.0, -_MERIDIAN_DOUBT_DEG, _MERIDIAN_DOUBT_DEG):
                region = path and _canada_region(
                    lon + doubt_deg, max(0, path.distance_km + doubt_km)
                )
                found += [region] if region else inland
    if lon < -143:
        found += inland
    region, *near = dict.fromkeys(found)
    optional = [name for name, outside_km in _circles(lat, lon, "may_use") if outside_km <= 0]
    return Location(
        region, tuple(near), tuple(name for name in optional if name != region), mexico, canada
    )
