"""What a change costs a station in service area."""

from cmath import phase, rect
from math import radians, tau

from ..decide.site import Site
from ..explain.drawing import service_contour
from ..geo.geodesy import path_between

_RADIALS, _RINGS = 120, 40


def service_area_km2(site: Site) -> float:
    """The area inside its 40 dBu contour."""
    return service_contour(site).contour.area_km2


def lost_share(before: Site, after: Site) -> float:
    """The share of the present service area that is no longer inside the contour."""
    old, new = service_contour(before).contour, service_contour(after).contour
    path = path_between(before.lat, before.lon, after.lat, after.lon)
    center = rect(path.distance_km, radians(path.azimuth_deg))
    whole = lost = 0.0
    for azimuth in (tau * i / _RADIALS for i in range(_RADIALS)):
        reach_km = old.reach_km(azimuth)
        whole += reach_km**2
        if not center:
            lost += max(0.0, reach_km**2 - new.reach_km(azimuth) ** 2)
            continue
        for ring in range(_RINGS):  # rings of equal area
            offset = rect(reach_km * ((ring + 0.5) / _RINGS) ** 0.5, azimuth) - center
            lost += (abs(offset) > new.reach_km(phase(offset) % tau)) * reach_km**2 / _RINGS
    return lost / whole
