"""The 800 MHz channel plan: § 90.613."""

from functools import cache, lru_cache
from typing import NamedTuple

from ..base.errors import InputError
from ..base.resources import data_rows

MOBILE_OFFSET_MHZ = 45.0
MID_BAND_MHZ = (854.0, 862.0)
SPACING_MHZ = 0.0125
_BESIDE_MHZ = 0.0249
_TOLERANCE_MHZ = 0.00006  # accepts a frequency that was stored in single precision


class Channel(NamedTuple):
    """One channel pair. `step` counts 12.5 kHz from zero, so neighbors differ by one."""

    name: str
    mhz: float
    step: int
    interstitial: bool
    mid_band: bool


@cache
def _by_step() -> dict[int, Channel]:
    plan = {}
    for row in data_rows("channels.csv"):
        name, mhz = row["channel"], float(row["base_mhz"])
        step = round(mhz / SPACING_MHZ)
        plan[step] = Channel(
            name, mhz, step, name[-1] == "a", MID_BAND_MHZ[0] < mhz < MID_BAND_MHZ[1]
        )
    return plan


@cache
def mid_band_channels() -> tuple[Channel, ...]:
    """Channels 231-550 with their interstitials, in rising frequency."""
    return tuple(channel for channel in _by_step().values() if channel.mid_band)


@cache
def base_frequencies_mhz() -> frozenset[float]:
    """The base frequency of every channel."""
    return frozenset(channel.mhz for channel in _by_step().values())


def find_channel(mhz: float) -> Channel | None:
    """The channel with this base frequency, if there is one."""
    channel = _by_step().get(round(mhz / SPACING_MHZ))
    return channel if channel and abs(channel.mhz - mhz) <= _TOLERANCE_MHZ else None


def channel_at(mhz: float) -> Channel:
    """The channel with this base or mobile frequency."""
    channel = find_channel(mhz) or find_channel(mhz + MOBILE_OFFSET_MHZ)
    if channel:
        return channel
    base_mhz = mhz + MOBILE_OFFSET_MHZ if mhz < 840 else mhz
    nearest = sorted(_by_step().values(), key=lambda channel: abs(channel.mhz - base_mhz))[:2]
    hint = "the Mid-Band is 854-862 MHz, or 809-817 MHz on the mobile side"
    if abs(nearest[0].mhz - base_mhz) < 0.1:
        hint = "the nearest are " + " and ".join(f"{c.mhz:.4f} ({c.name})" for c in nearest)
    raise InputError(f"{mhz:.10g} MHz is not a channel of § 90.613; {hint}")


def channel_named(name: str) -> Channel:
    """The channel with this number, such as "271a"."""
    for channel in _by_step().values():
        if channel.name == name.lower():
            return channel
    raise InputError(f"there is no channel {name} in § 90.613; the Mid-Band is 231 to 550")


@cache
def paired_channels(channel: Channel) -> tuple[Channel, ...]:
    """The channel itself, then those 12.5 kHz away where one of the two is an interstitial."""
    beside = (_by_step().get(channel.step + offset) for offset in (-1, 1))
    return (channel, *(c for c in beside if c and (c.interstitial or channel.interstitial)))


def _overlaps(channel: Channel, range_mhz: tuple[float, float]) -> bool:
    low_mhz, high_mhz = min(range_mhz), max(range_mhz)
    half_mhz = SPACING_MHZ / (2 if channel.interstitial else 1) - _TOLERANCE_MHZ
    half_mhz += SPACING_MHZ * (low_mhz == high_mhz)
    centers_mhz = channel.mhz, channel.mhz - MOBILE_OFFSET_MHZ
    return any(low_mhz - half_mhz < mhz < high_mhz + half_mhz for mhz in centers_mhz)


@lru_cache(maxsize=4096)
def channels_in(low_mhz: float, high_mhz: float) -> frozenset[Channel]:
    """The Mid-Band channels of whose width a block covers any, on either side of the pair.

    A single frequency stands for the 25 kHz around it.
    """
    return frozenset(c for c in mid_band_channels() if _overlaps(c, (low_mhz, high_mhz)))


def is_beside(channel: Channel, range_mhz: tuple[float, float]) -> bool:
    """Whether a frequency or range off the plan is nearer than the next 25 kHz channel.

    Its ends may come in either order, and on either side of the pair.
    """
    low_mhz, high_mhz = min(range_mhz) - _BESIDE_MHZ, max(range_mhz) + _BESIDE_MHZ
    return any(low_mhz < channel.mhz - offset < high_mhz for offset in (0, MOBILE_OFFSET_MHZ))
