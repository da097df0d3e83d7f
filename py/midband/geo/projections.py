"""The two map projections that elevation files are read in. Each takes degrees and gives meters."""

from math import asinh, atan, atanh, cos, cosh, radians, sin, sinh, sqrt, tan

from .geodesy import wrap_deg

_EQUATOR_RADIUS_M = 6_378_137.0
_FLATTENING = 1 / 298.257223563
_N = _FLATTENING / (2 - _FLATTENING)
_ECCENTRICITY = 2 * sqrt(_N) / (1 + _N)
_UTM_RADIUS_M = 0.9996 * _EQUATOR_RADIUS_M / (1 + _N) * (1 + _N**2 / 4)
_SERIES = ((2, _N / 2 - 2 * _N**2 / 3 + 5 * _N**3 / 16), (4, 13 * _N**2 / 48 - 3 * _N**3 / 5))


def web_mercator_m(lat: float, lon: float) -> tuple[float, float]:
    """East and north in EPSG:3857."""
    return _EQUATOR_RADIUS_M * radians(lon), _EQUATOR_RADIUS_M * asinh(tan(radians(lat)))


def utm_m(zone: int, lat: float, lon: float) -> tuple[float, float]:
    """Easting and northing, by Krüger's series, to a centimeter. Southern zones are negative."""
    turn = radians(max(-80.0, min(80.0, wrap_deg(lon - (6 * abs(zone) - 183)))))
    sine = sin(radians(lat))
    conformal = sinh(atanh(sine) - _ECCENTRICITY * atanh(_ECCENTRICITY * sine))
    up, across = atan(conformal / cos(turn)), atanh(sin(turn) / sqrt(1 + conformal**2))
    east = across + sum(term * cos(k * up) * sinh(k * across) for k, term in _SERIES)
    north = up + sum(term * sin(k * up) * cosh(k * across) for k, term in _SERIES)
    return 500_000 + _UTM_RADIUS_M * east, 10_000_000 * (zone < 0) + _UTM_RADIUS_M * north
