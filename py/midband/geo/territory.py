"""Where the FCC's rules can apply, loosely: enough to catch a mistyped position."""

from ..base.errors import InputError

# South, north, west, east. Each leaves room for neighbors at sea and across a border.
_AREAS = (
    (22, 54, -130, -62),  # the lower 48
    (50, 73, -180, -125),  # Alaska
    (50, 55, 171, 180),  # the western Aleutians
    (16, 30, -180, -152),  # Hawaii and Midway
    (16, 20, -69, -63),  # Puerto Rico and the Virgin Islands
    (12, 21.5, 143.5, 147),  # Guam and the Northern Marianas
    (-16, -10, -173, -167),  # American Samoa
    (18.5, 20, 166, 167.5),  # Wake Island
)


def in_territory(lat: float, lon: float) -> bool:
    """Whether a position is in or near the United States or one of its territories."""
    return any(south <= lat <= north and west <= lon <= east for south, north, west, east in _AREAS)


def require_territory(lat: float, lon: float) -> None:
    """Raise InputError, with the likely slip, for a position far from US territory."""
    if in_territory(lat, lon):
        return
    outside = f"{lat:g}, {lon:g} is outside the United States"
    if in_territory(lat, -lon):
        hint = "west longitudes are negative" if lon > 0 else "that longitude is east, so positive"
        raise InputError(f"{outside}; {hint}: did you mean {-lon:.10g}?", "lon")
    if in_territory(-lat, lon):
        raise InputError(f"{outside}; did you mean latitude {-lat:.10g}?", "lat")
    raise InputError(f"{outside} and its territories", "lon")
