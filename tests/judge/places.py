"""Where a station is: its border, its plan, the listed sites, and the markets that it reaches."""

import functools
import itertools
import json
import math

import numpy as np
import shapely

from tests.support.studies import ROOT, rows

from . import shapes
from .tables import DATA

CALIFORNIA_SITES = rows(DATA / "california_high_sites.csv")
NOTE_4_PEAKS = rows(DATA / "note_4_peaks.csv")
CANADA_REGIONS = rows(DATA / "canada_regions.csv")
ASSUMED_TERRAIN = rows(DATA / "canada_aate.csv")
BORDER_ERP = rows(DATA / "border_erp.csv")
COUNTY_EA = rows(ROOT / "builders/sources/county_ea.csv")
# From the state's corners, as (longitude, latitude), with the sea for its western side.
CALIFORNIA = shapely.Polygon([(-126, 42), (-120, 42), (-120, 39), (-114.63, 35), (-126, 35)])
ATLANTA = {"lat": 33 + 44 / 60 + 55 / 3600, "lon": -(84 + 23 / 60 + 17 / 3600)}


def _line(steps, per_degree):
    """As (longitude, latitude)."""
    return np.cumsum(np.reshape(steps, (-1, 2)), axis=0)[:, ::-1] / per_degree


@functools.cache
def _border(country):
    lines = json.loads((DATA / "borders.json").read_bytes())[country]
    return shapely.MultiLineString([_line(steps, 10_000) for steps in lines])


@functools.cache
def _border_points(country, lat, lon):
    near = shapely.clip_by_rect(_border(country), lon - 9, lat - 6, lon + 9, lat + 6)
    here, found = {"lat": lat, "lon": lon}, []
    for x, y in shapely.get_coordinates(shapely.segmentize(near, 0.01)):
        km = shapes.distance_km(here, {"lat": y, "lon": x})
        across = (x - lon) * math.cos(math.radians((y + lat) / 2))
        turn = (
            math.degrees(math.atan2(across, y - lat)) - (x - lon) * math.sin(math.radians(lat)) / 2
        )
        found.append((km, turn % 360))
    return sorted(found)


def border_points(station, country):
    """The distance and bearing of points about 1 km apart along a border, nearest first."""
    return _border_points(country, station["lat"], station["lon"])


def region_of(station):
    """The plan at a station. Of the southeast it knows only Atlanta's circle."""
    if 35 < station["lat"] < 40:
        return "standard"
    km, _ = next(iter(border_points(station, "mexico")), (math.inf, 0))
    if km <= 110:
        return "mexico"
    km, _ = next(iter(border_points(station, "canada")), (math.inf, 0))
    for row in CANADA_REGIONS:
        along = float(row["lon_west_deg"]) <= station["lon"] < float(row["lon_east_deg"])
        if along and float(row["border_distance_from_km"]) <= km <= float(
            row["border_distance_to_km"]
        ):
            return row["region"]
    return "atlanta" if shapes.distance_km(station, ATLANTA) <= 113 else "standard"


def _table_w(table, height_m):
    fitting = (r for r in BORDER_ERP if height_m <= float(r["height_up_to_m"] or math.inf))
    return float(next(row for row in fitting if row["table"] == table)["max_erp_w"])


def _assumed_terrain_m(station):
    for row in ASSUMED_TERRAIN:
        west, east = float(row["west_lon_below_deg"] or 999), float(row["west_lon_from_deg"])
        south, north = float(row["lat_from_deg"] or 0), float(row["lat_below_deg"] or 90)
        if east <= -station["lon"] < west and south <= station["lat"] < north:
            return float(row["us_m"])
    return 0


def toward_mexico(station):
    """Within 90° of the nearest point, or meeting the border within 110 km."""
    points = border_points(station, "mexico")
    facing = [a for a in range(360) if abs((a - points[0][1] + 180) % 360 - 180) < 89.5]
    return {*facing, *(round(bearing) % 360 for km, bearing in points if km < 109)}


def border_limit_w(station, ground):
    """§ 90.619: Table A2, C2 or C4. Where its height is not known, the least in the table."""
    region = region_of(station)
    if region == "mexico":
        radials = [a for a in range(0, 360, 45) if a in toward_mexico(station)]
        heights_m = shapes.heights_m(station, radials, ground) or [9999]
        return _table_w("A2", np.mean(heights_m) - shapes.DOUBT_M)
    if not region.startswith("canada"):
        return math.inf
    amsl_m = shapes.antenna_amsl_m(station, ground) or 9999
    if region == "canada_5":
        return _table_w("C4", amsl_m)
    return _table_w("C2", amsl_m - _assumed_terrain_m(station))


def flux_dbw_m2(station, country):
    """The worst in free space."""
    return max(
        10 * math.log10(1.64 * station["erp_w"] / (4 * math.pi * (1000 * km) ** 2))
        - shapes.loss_db(station, bearing)
        for km, bearing in border_points(station, country)
    )


def is_on(station, sites):
    places = ({"lat": float(row["lat_deg"]), "lon": float(row["lon_deg"])} for row in sites)
    return any(shapes.distance_km(station, there) <= 1.6 for there in places)


def in_northern_california(station):
    return station["lon"] < -118 and CALIFORNIA.contains(
        shapely.Point(station["lon"], station["lat"])
    )


def is_high_site(station, ground):
    """§ 90.621(b)(2), for a station whose height is known."""
    if not in_northern_california(station):
        return False
    haat_m = station.get("haat_m", shapes.haat_m(station, ground) - shapes.DOUBT_M)
    return haat_m >= 458 or is_on(station, CALIFORNIA_SITES)


@functools.cache
def _county_shapes():
    states = json.loads((DATA.parent / "geo/counties/data/counties.json").read_bytes())
    found = {}
    for fips, _, outline in itertools.chain(*states.values()):
        parts = [shapely.linestrings(_line(steps, 100)) for steps in outline if len(steps) > 2]
        found[fips] = shapely.build_area(shapely.union_all(parts))
    return found


@functools.cache
def area_of(market, counties=()):
    """A market, from its counties one by one, in degrees."""
    whole = [row["county_fips"] for row in COUNTY_EA if int(row["ea"]) == int(market[3:])]
    return shapely.union_all([_county_shapes().get(fips) for fips in counties or whole])
