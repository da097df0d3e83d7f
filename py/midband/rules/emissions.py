"""Emission designators (§§ 2.201, 2.202(b)) and the bandwidth a channel allows (§ 90.209)."""

import re
from functools import cache, lru_cache

from ..base.errors import InputError, quoted
from ..base.resources import data_rows

UNKNOWN = "unknown"  # stands for an emission that is missing, or unreadable in a license
INTERSTITIAL_KHZ = 11.3  # 11.25 kHz, as three digits round it
WIDE_KHZ = 20.0
WIDE_UNDER_90_221_KHZ = 22.0

_DESIGNATOR = re.compile(
    r"(H\d{3}|[1-9][HKMG]\d\d|[1-9]\d[HKMG]\d|[1-9]\d\d[HKMG])"
    r"[NAHRJBCFGDPKLMQVWX][0123789X][NABCDEFWX][A-Z-]{0,2}",
    re.ASCII,
)
_KHZ_PER_UNIT = {"H": 0.001, "K": 1.0, "M": 1e3, "G": 1e6}


@lru_cache(maxsize=1024)
def designator(text: str) -> str:
    """A designator in its seven-character form; the two optional symbols are dropped."""
    clean = text.strip().upper()
    if clean == UNKNOWN.upper():
        return UNKNOWN
    if not _DESIGNATOR.fullmatch(clean):
        digits = clean[:4].replace("O", "0").replace("I", "1").replace("L", "1")
        meant = digits + clean[4:5] + clean[5:6].replace("O", "0").replace("I", "1") + clean[6:]
        if _DESIGNATOR.fullmatch(meant):
            raise InputError(f"{quoted(text)} has a letter for a digit: did you mean {meant[:7]}?")
        raise InputError(
            f"{quoted(text)} is not an emission designator: four characters of bandwidth, "
            "then three symbols, as in 8K10F1E"
        )
    return clean[:7]


@lru_cache(maxsize=4096)
def bandwidth_khz(emission: str) -> float:
    """The necessary bandwidth that a designator states; 0 if the emission is unknown."""
    if emission == UNKNOWN:
        return 0.0
    unit = emission[:4].strip("0123456789")
    return float(emission[:4].replace(unit, ".")) * _KHZ_PER_UNIT[unit]


def widest_khz(interstitial: bool) -> float:
    """The most that a channel can hold: § 90.209(b)(5), note 6."""
    return INTERSTITIAL_KHZ if interstitial else WIDE_UNDER_90_221_KHZ


@cache
def technologies() -> dict[str, str]:
    """The technology usually behind each common designator."""
    return {row["designator"]: row["technology"] for row in data_rows("emissions.csv")}


@cache
def suggestions() -> dict[str, str]:
    """For an unlisted designator, the listed one whose technology is nearest."""
    return {r["designator"]: r["suggestion"] for r in data_rows("emissions.csv") if r["suggestion"]}
