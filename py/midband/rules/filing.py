"""What else an application meets: quiet zones, protected receivers, the FAA and RF exposure."""

from collections.abc import Iterable
from functools import cache
from math import fsum, sqrt
from typing import NamedTuple

from ..base.resources import data_rows

FAA_HEIGHT_M, AIRPORT_KM = 60.96, 6.1  # § 17.7
DIRECTIONAL_AM_KM = 3.0  # § 1.30002(b)
OBJECTION_DAYS = 20  # § 1.924(a)(2), (d)
MOST_CONVENTIONAL_CHANNELS = 5  # § 90.623(a)
_rows = cache(data_rows)


class Receiver(NamedTuple):
    """A monitoring station, or Table Mountain, and the field that it is protected from."""

    name: str
    lat: float
    lon: float
    limit_mv_per_m: float
    paragraph: str


def in_quiet_zone(lat: float, lon: float) -> bool:
    """The National Radio Quiet Zone: § 1.924(a)(1)."""
    (zone,) = _rows("quiet_zone.csv")
    south, north, west, east = (float(zone[f"{s}_deg"]) for s in ("south", "north", "west", "east"))
    return south <= lat <= north and west <= lon <= east


def in_arecibo_zone(lat: float, lon: float) -> bool:
    """Puerto Rico, Desecheo, Mona, Vieques and Culebra, but not the Virgin Islands: § 1.924(d)."""
    return 17.7 < lat < 18.7 and -68.1 < lon < -65.15


@cache
def receivers() -> list[Receiver]:
    """§ 1.924(b) and (c)."""
    found = []
    for row in data_rows("protected_receivers.csv"):
        lat, lon, limit = (float(row[name]) for name in ("lat_deg", "lon_deg", "limit_mv_per_m"))
        name, paragraph = f"the FCC's monitoring station at {row['name']}, {row['state']}", "(c)"
        if "1.924(b)" in row["source"]:
            name, paragraph = f"the {row['name']} receiving zone", "(b)"
        found.append(Receiver(name, lat, lon, limit, f"1.924{paragraph}"))
    return found


def direct_field_mv_per_m(erp_w: float, distance_km: float) -> float:
    """The field of the direct wave."""
    return sqrt(49.2 * erp_w) / max(distance_km, 0.001)


def should_consult(erp_w: float, distance_km: float) -> bool:
    """Whether the rule advises consulting a protected receiver first: § 1.924(b)(2), (c)(4)."""
    return any(
        distance_km <= float(row["within_km"]) and erp_w >= float(row["erp_toward_site_at_least_w"])
        for row in _rows("consultation_radii.csv")
    )


def exposure_distance_m(transmitters: Iterable[tuple[float, float]]) -> float:
    """The distance from which some (MHz, ERP) are together exempt: § 1.1307(b)(3)."""
    return sqrt(fsum(erp_w / (0.0128 * mhz) for mhz, erp_w in transmitters))
