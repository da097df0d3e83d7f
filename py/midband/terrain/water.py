"""The lowest that the surface can be, so that water counts at its surface and not at its bed."""

from typing import NamedTuple


class Basin(NamedTuple):
    """A box with its own floor. No land in a lake's box lies below that lake."""

    south: float
    north: float
    west: float
    east: float
    floor_m: float


BASINS = (
    Basin(46.35, 49.1, -92.4, -84.38, 183),  # Lake Superior
    Basin(41.58, 42.2, -87.85, -86.2, 176),  # Lake Michigan
    Basin(42.2, 46.35, -88.1, -84.7, 176),
    Basin(43.0, 44.3, -84.7, -81.3, 176),  # Lake Huron
    Basin(44.3, 46.4, -84.7, -79.6, 176),
    Basin(41.35, 43.0, -83.6, -80.3, 174),  # Lakes Erie and St. Clair
    Basin(41.9, 42.92, -80.3, -78.8, 174),
    Basin(43.1, 44.35, -79.95, -75.9, 74),  # Lake Ontario
    Basin(35.7, 37.0, -117.4, -116.4, -86),  # Death Valley
    Basin(32.0, 33.9, -116.4, -115.0, -73),  # the Salton Sea and its valleys
    Basin(29.8, 30.05, -90.3, -89.9, -5),  # New Orleans
    Basin(37.8, 38.45, -121.85, -121.3, -8),  # the Sacramento Delta
)


def basins_near(lat: float, lon: float, span_deg: float) -> list[Basin]:
    """The basins within some degrees of a position."""
    return [
        basin
        for basin in BASINS
        if basin.south - span_deg <= lat <= basin.north + span_deg
        and basin.west - span_deg <= lon <= basin.east + span_deg
    ]


def floor_m(basins: list[Basin], lat: float, lon: float) -> float:
    """The floor at a position: sea level, outside the basins."""
    for south, north, west, east, level_m in basins:
        if south <= lat <= north and west <= lon <= east:
            return level_m
    return 0.0
