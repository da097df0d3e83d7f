"""Distances and directions between positions, in degrees (NAD83, taken as WGS 84)."""

from math import atan, atan2, cos, degrees, hypot, radians, sin, sqrt, tan
from typing import NamedTuple

_EQUATOR_RADIUS_KM = 6378.137
_FLATTENING = 1 / 298.257223563
VALID_TO_KM = 475.0  # § 1.958
KM_PER_DEGREE_AT_LEAST = 110.5  # of latitude


class Path(NamedTuple):
    """From one position to another. `back_deg` is the azimuth of the first from the second."""

    distance_km: float
    azimuth_deg: float
    back_deg: float

    def reversed(self) -> "Path":
        """The same path from its other end."""
        return Path(self.distance_km, self.back_deg, self.azimuth_deg)


def km_per_degree(lat: float) -> tuple[float, float]:
    """Kilometers in a degree of latitude and of longitude: § 1.958."""
    ml = radians(lat)
    return (
        111.13209 - 0.56605 * cos(2 * ml) + 0.00120 * cos(4 * ml),
        111.41513 * cos(ml) - 0.09455 * cos(3 * ml) + 0.00012 * cos(5 * ml),
    )


def wrap_deg(angle_deg: float) -> float:
    """The same angle, within ±180°."""
    return angle_deg if -180 <= angle_deg <= 180 else (angle_deg + 180) % 360 - 180


def path_between(lat1: float, lon1: float, lat2: float, lon2: float) -> Path:
    """The § 1.958 distance, with the geodesic's azimuths by Gauss's mid-latitude method."""
    middle, east_deg = (lat1 + lat2) / 2, wrap_deg(lon2 - lon1)
    per_lat, per_lon = km_per_degree(middle)
    north_km, east_km = per_lat * (lat2 - lat1), per_lon * east_deg
    heading_deg = degrees(atan2(east_km, north_km))
    turn_deg = east_deg * sin(radians(middle)) / 2
    return Path(
        hypot(north_km, east_km),
        (heading_deg - turn_deg) % 360,
        (heading_deg + turn_deg + 180) % 360,
    )


def distance_km(lat1: float, lon1: float, lat2: float, lon2: float) -> float:
    """The § 1.958 distance."""
    return path_between(lat1, lon1, lat2, lon2).distance_km


def destination(lat: float, lon: float, azimuth_deg: float, km: float) -> tuple[float, float]:
    """The end of a geodesic (Vincenty, Survey Review 23, 1975). Longitude is not wrapped."""
    f = _FLATTENING
    u1, azimuth = atan((1 - f) * tan(radians(lat))), radians(azimuth_deg)
    start = atan2(tan(u1), cos(azimuth))
    sin_alpha = cos(u1) * sin(azimuth)
    cos2_alpha = 1 - sin_alpha**2
    root = sqrt(1 + cos2_alpha * (1 / (1 - f) ** 2 - 1))
    k = (root - 1) / (root + 1)
    spherical = km * (1 - k) / (_EQUATOR_RADIUS_KM * (1 - f) * (1 + k * k / 4))
    arc = spherical
    for _ in range(3):
        mid = cos(2 * start + arc)
        arc = spherical + k * sin(arc) * (mid + k / 4 * cos(arc) * (2 * mid * mid - 1))
    across = sin(u1) * sin(arc) - cos(u1) * cos(arc) * cos(azimuth)
    up = sin(u1) * cos(arc) + cos(u1) * sin(arc) * cos(azimuth)
    turn = atan2(sin(arc) * sin(azimuth), cos(u1) * cos(arc) - sin(u1) * sin(arc) * cos(azimuth))
    c = f / 16 * cos2_alpha * (4 + f * (4 - 3 * cos2_alpha))
    turn -= (1 - c) * f * sin_alpha * (arc + c * sin(arc) * mid)
    return degrees(atan2(up, (1 - f) * hypot(sin_alpha, across))), lon + degrees(turn)


def compass_point(azimuth_deg: float) -> str:
    """The nearest of the eight compass points, in words."""
    names = ("north", "northeast", "east", "southeast", "south", "southwest", "west")
    return (*names, "northwest")[round(azimuth_deg / 45) % 8]
