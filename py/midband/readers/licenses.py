"""Which licensed locations and frequencies count, whether they come from ULS or from a table."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from ..rules.channels import MID_BAND_MHZ, SPACING_MHZ

ENDED_STATUSES = {
    "C": "license canceled",
    "E": "license expired",
    "T": "license terminated",
    "P": "parent license canceled",
}
DOUBTFUL_STATUSES = {"L": "License has a pending legal status.", "X": "Termination is pending."}
_UNFIXED_LOCATIONS = {
    "M": "mobile location",
    "L": "mobile location",
    "MOBILE": "mobile location",
    "T": "temporary location",
    "TEMPORARY": "temporary location",
    "TEMPORARY FIXED": "temporary location",
    "I": "itinerant location",
    "ITINERANT": "itinerant location",
    "6": "control station under the 6.1 m rule",
}


class Service(NamedTuple):
    """What an 800 MHz radio service code says of a license."""

    pool: str
    system: Literal["trunked", "conventional"]
    archive: Literal["private", "commercial"]


# The FCC's list of radio service codes. G is conventional and Y trunked; the pool follows.
SERVICES = {
    first + second: Service(
        pool,
        "trunked" if first == "Y" else "conventional",
        "commercial" if pool == "smr" else "private",
    )
    for pool, seconds in (("public_safety", "EPF"), ("bilt", "BOJ"), ("smr", "XM"))
    for second in seconds
    for first in "GY"
}
HELD_UNPLACED = "no position, so kept only to hold back its channels"
NO_LOCATION = "it has no readable LO row"
OUT_OF_BAND = "frequency outside the Mid-Band"
NEAR_MID_BAND_MHZ = MID_BAND_MHZ[0] - SPACING_MHZ + 1e-4, MID_BAND_MHZ[1] + SPACING_MHZ - 1e-4


def touches_mid_band(low_mhz: float, high_mhz: float) -> bool:
    """Whether a base frequency or range is within 25 kHz of a Mid-Band channel."""
    return high_mhz > NEAR_MID_BAND_MHZ[0] and low_mhz < NEAR_MID_BAND_MHZ[1]


def unfixed_location(location_type: str) -> str | None:
    """Why a location type is no fixed site. A blank or unknown type counts as fixed."""
    return _UNFIXED_LOCATIONS.get(location_type.strip().upper())


@lru_cache(maxsize=256)
def unfixed_class(station_class: str) -> str | None:
    """Why a station class is no fixed station. A blank or unknown class counts as fixed."""
    code = station_class.strip().upper()
    if re.fullmatch(r"M[O0]\w{0,3}|MOBILE.*|MLSB", code):
        return "mobile station class"
    if code.startswith("FX5") or code == "FBAT" or re.fullmatch(r"F[BX][\dO]?[TJIL]", code):
        return "temporary or itinerant station class"
    return None
