"""Great circles on the sphere of 6,371 km, along which terrain is sampled as the FCC samples it."""

from math import asin, atan2, cos, degrees, hypot, radians, sin

RADIUS_KM = 6371.0


def along(lat: float, lon: float, azimuth_deg: float, km: float) -> tuple[float, float]:
    """The point at a distance on a bearing. Longitude is not wrapped."""
    phi, arc, azimuth = radians(lat), km / RADIUS_KM, radians(azimuth_deg)
    sine = sin(phi) * cos(arc) + cos(phi) * sin(arc) * cos(azimuth)
    turn = atan2(sin(azimuth) * sin(arc) * cos(phi), cos(arc) - sin(phi) * sine)
    return degrees(asin(sine)), lon + degrees(turn)


def toward(lat: float, lon: float, to_lat: float, to_lon: float) -> tuple[float, float]:
    """The bearing and the distance in km from one point to another."""
    phi, to_phi, turn = radians(lat), radians(to_lat), radians(to_lon - lon)
    east = cos(to_phi) * sin(turn)
    north = cos(phi) * sin(to_phi) - sin(phi) * cos(to_phi) * cos(turn)
    ahead = sin(phi) * sin(to_phi) + cos(phi) * cos(to_phi) * cos(turn)
    return degrees(atan2(east, north)) % 360, RADIUS_KM * atan2(hypot(east, north), ahead)
