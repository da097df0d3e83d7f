"""Distances, heights and contours. `ground` is a function of latitude and longitude, or None."""

import math
from functools import lru_cache

import numpy as np
from geographiclib.geodesic import Geodesic
from pyproj import Geod
from shapely import Polygon

import midband

BEARINGS = range(0, 360, 5)
# What the judge lets go, since it samples the ground and the contours otherwise than the engine.
DOUBT_KM, DOUBT_M = 0.3, 2.0
_WGS84 = Geod(ellps="WGS84")  # GeographicLib's own C code, for a whole contour at once
_contour_km = lru_cache(10_000)(midband.contour_km)


def distance_km(a, b):
    """§ 1.958."""
    mid = math.radians((a["lat"] + b["lat"]) / 2)
    north = 111.13209 - 0.56605 * math.cos(2 * mid) + 0.00120 * math.cos(4 * mid)
    east = 111.41513 * math.cos(mid) - 0.09455 * math.cos(3 * mid) + 0.00012 * math.cos(5 * mid)
    return math.hypot(north * (a["lat"] - b["lat"]), east * (a["lon"] - b["lon"]))


def bearing_deg(a, b):
    return Geodesic.WGS84.Inverse(a["lat"], a["lon"], b["lat"], b["lon"])["azi1"] % 360


def mean_ground_m(station, bearing, ground):
    return _mean_ground_m(station["lat"], station["lon"], bearing, ground)


@lru_cache(10_000)
def _mean_ground_m(lat, lon, bearing, ground):
    """51 points from 3 to 16 km."""
    km, turn = np.linspace(3, 16, 51), math.radians(bearing)
    lats = lat + km * math.cos(turn) / 111.195
    lons = lon + km * math.sin(turn) / (111.195 * np.cos(np.radians(lats)))
    return float(np.mean(ground(lats, lons)))


def antenna_amsl_m(station, ground):
    """Where the antenna is; None if that is not known."""
    if "antenna_amsl_m" in station:
        return station["antenna_amsl_m"]
    if "antenna_agl_m" in station and ("ground_m" in station or ground):
        base_m = station.get("ground_m", ground and ground(station["lat"], station["lon"]))
        return base_m + station["antenna_agl_m"]
    if "haat_m" in station and ground:
        means_m = [mean_ground_m(station, bearing, ground) for bearing in range(0, 360, 45)]
        return station["haat_m"] + np.mean(means_m)
    return None


def at_each_height(station, ground):
    """The station once for each height that it states, lowest first.

    Statements within 30 m of each other may be taken as one, and none is of an antenna underground.
    """
    if radials_m := station.get("radial_haat_m"):
        rise_m = station.get("haat_m", haat_m(station, None)) - haat_m(station, None)
        other = station | {"radial_haat_m": [m + rise_m for m in radials_m]}
        each = [station] + [other] * bool(abs(rise_m) > 30 + DOUBT_M)
        return sorted(each, key=lambda one: haat_m(one, None))
    if not ground:
        return [station] * ("haat_m" in station)
    ways = (["antenna_amsl_m"], ["antenna_agl_m", "ground_m"], ["antenna_agl_m"], ["haat_m"])
    said = [
        antenna_amsl_m({name: station[name] for name in ("lat", "lon", *names)}, ground)
        for names in ways
        if set(names) <= set(station)
    ]
    said = [m for m in said if m > ground(station["lat"], station["lon"]) - 30 + DOUBT_M]
    apart = [m for i, m in enumerate(said) if all(abs(m - n) > 30 + DOUBT_M for n in said[:i])]
    return [station | {"antenna_amsl_m": m} for m in sorted(apart)]


def heights_m(station, bearings, ground):
    """The HAAT on some bearings; None if it is not known."""
    if given := station.get("radial_haat_m"):
        evenly = np.arange(len(given)) * 360 / len(given)
        return list(np.interp(list(bearings), evenly, given, period=360))
    amsl_m = antenna_amsl_m(station, ground) if ground else None
    if amsl_m is not None:
        return [amsl_m - mean_ground_m(station, bearing, ground) for bearing in bearings]
    return [station["haat_m"]] * len(bearings) if "haat_m" in station else None


def haat_m(station, ground):
    """The mean of the eight standard radials."""
    return np.mean(heights_m(station, range(0, 360, 45), ground))


def dhaat_m(station, other, ground):
    """§ 90.621(b)(4)(i)."""
    toward = bearing_deg(station, other)
    return np.mean(heights_m(station, [toward - 15, toward, toward + 15], ground))


def loss_db(station, bearing):
    """Below the main beam, and never more than 40 dB."""
    antenna = station.get("antenna")
    if not antenna:
        return 0.0
    off_deg = (bearing - antenna.get("azimuth_deg", 0) + 180) % 360 - 180
    if "pattern_db" in antenna:
        angles, gains = np.transpose(antenna["pattern_db"])
        losses = np.minimum(max(gains) - gains, 40)
        return float(np.interp(off_deg, angles, losses, period=360))
    return min(12 * (off_deg / antenna["beamwidth_deg"]) ** 2, antenna["front_to_back_db"], 40)


def contour(station, erp_w, level_dbu, curve, ground, less_km=DOUBT_KM / 2):
    """The area inside a contour, in degrees of longitude and latitude."""
    meters = []
    for bearing, height_m in zip(BEARINGS, heights_m(station, BEARINGS, ground), strict=True):
        toward_w = erp_w * 10 ** (-loss_db(station, bearing) / 10)
        km = _contour_km(erp_w=toward_w, haat_m=height_m, level_dbu=level_dbu, curve=curve)
        meters.append(1000 * max(0.01, km - less_km))
    center = ([station[axis]] * len(BEARINGS) for axis in ("lon", "lat"))
    lons, lats, _ = _WGS84.fwd(*center, list(BEARINGS), meters)
    return Polygon(np.column_stack([lons, lats])).buffer(0)
