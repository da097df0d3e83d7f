"""Lengths as sentences show them."""

from typing import NamedTuple

KM_PER_MILE = 1.609344
M_PER_FOOT = 0.3048


class Units(NamedTuple):
    """Meters and kilometers, or feet and miles."""

    us: bool = False

    def distance(self, km: float) -> str:
        """A distance. Two decimals are shown where one would hide which side of a limit it is."""
        value = km / KM_PER_MILE if self.us else km
        close = abs(value) < 1 or (87 < km < 170 and 0 < abs(km - round(km)) < 0.05)
        text = f"{value:.0f}" if value == round(value) else f"{value:.{2 if close else 1}f}"
        return f"{text} {'mi' if self.us else 'km'}"

    def height(self, m: float) -> str:
        """A height."""
        if self.us:
            return f"{round(m / M_PER_FOOT):,} ft"
        return f"{round(m, 1) + 0.0:,.1f}".removesuffix(".0") + " m"


METRIC = Units()


def watts(erp_w: float) -> str:
    """A power, without needless digits."""
    return f"{erp_w:,.6g} W"


def counted(count: int, noun: str) -> str:
    """A count with its noun: '1 pair', '2 pairs'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
