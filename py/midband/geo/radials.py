"""Values on evenly spaced radials, clockwise from true north."""

from collections.abc import Sequence
from math import fsum  # `sum` rounds differently before and after Python 3.12

STANDARD_AZIMUTHS_DEG = range(0, 360, 45)  # § 90.309(a)(4)


def value_at(values: Sequence[float], azimuth_deg: float) -> float:
    """The value at any azimuth, linear between radials."""
    count = len(values)
    position = azimuth_deg % 360 * count / 360
    i = int(position)
    before = values[i % count]
    return before + (values[(i + 1) % count] - before) * (position - i)


def standard_mean(values: Sequence[float]) -> float:
    """The mean over the eight standard radials."""
    return fsum(value_at(values, azimuth) for azimuth in STANDARD_AZIMUTHS_DEG) / 8


def densified(values: Sequence[float]) -> Sequence[float]:
    """At least 360 radials, among which are all the given ones."""
    if len(values) >= 360:
        return values
    count = len(values) * -(-360 // len(values))
    return [value_at(values, i * 360 / count) for i in range(count)]
