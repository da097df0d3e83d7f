"""Figures as sentences show them."""

import re
from collections.abc import Sequence
from math import ceil, floor
from typing import NamedTuple

KM_PER_MILE = 1.609344
M_PER_FOOT = 0.3048
DBI_PER_DBD = 2.15  # the gain of a half-wave dipole
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class Units(NamedTuple):
    """Meters and kilometers, or feet and miles."""

    us: bool = False

    def distance(self, km: float) -> str:
        """A distance. Two decimals are shown where one would hide which side of a limit it is."""
        km = round(km, 2) or km  # as results round it, so that a figure reads the same everywhere
        value = km / KM_PER_MILE if self.us else km
        close = abs(value) < 1 or (87 < km < 170 and 0 < abs(km - round(km)) < 0.05)
        text = f"{value:.0f}" if value == round(value) else f"{value:.{2 if close else 1}f}"
        return f"{text} {'mi' if self.us else 'km'}"

    def about(self, km: float) -> str:
        """A long distance, to two figures."""
        value = float(f"{km / KM_PER_MILE if self.us else km:.2g}")
        return f"about {value:,.0f} {'mi' if self.us else 'km'}"

    def at_most(self, m: float) -> str:
        """A height as an upper limit, rounded down."""
        return self.height(self.shown_at_most_m(m))

    def shown_at_most_m(self, m: float) -> float:
        """The highest height, up to one, that a sentence states exactly."""
        step_m = M_PER_FOOT if self.us else 0.1
        return round(floor(m / step_m + 1e-6) * step_m, 4)

    def at_least(self, m: float) -> str:
        """A height as a lower limit, rounded up."""
        return self.height(ceil(m / M_PER_FOOT) * M_PER_FOOT if self.us else m)

    def area(self, km2: float) -> str:
        """An area."""
        return f"{km2 / KM_PER_MILE**2:,.0f} sq mi" if self.us else f"{km2:,.0f} km²"

    def margin(self, km: float | None) -> str:
        """A margin with its sign; a dash where none applies."""
        return "-" if km is None else ("+" if km >= 0 else "") + self.distance(km)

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


def in_words(items: Sequence[str], joint: str = "and") -> str:
    """A list as a sentence has it: 'a, b and c'."""
    return f"{', '.join(items[:-1])} {joint} {items[-1]}" if len(items) > 1 else "".join(items)


def spoken_date(iso: str) -> str:
    """A date such as 2026-12-13 as 'Dec 13, 2026'. Any other text is left as it is."""
    parts = re.fullmatch(r"(\d{4})-(0[1-9]|1[0-2])-(\d\d)", iso)
    return f"{MONTHS[int(parts[2]) - 1]} {int(parts[3])}, {parts[1]}" if parts else iso
