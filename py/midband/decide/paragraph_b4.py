"""47 CFR 90.621(b)(4): the short-spacing table."""

from typing import NamedTuple

from ..rules import spacing
from .site import Site


class TableFit(NamedTuple):
    """Whether a pair meets the table, and whether it would were no station on a listed peak."""

    met: bool
    met_but_for_peak: bool


NOT_MET = TableFit(False, False)


class TableLookup(NamedTuple):
    """A pair's entry as if neither station were on a listed peak, and the distance required."""

    entry: spacing.ShortSpacing | None
    required_km: float | None

    def fit(self, distance_km: float) -> TableFit:
        """How a distance stands against it."""
        met = self.required_km is not None and distance_km >= self.required_km
        return TableFit(met, distance_km >= (self.entry.km if self.entry else spacing.NORMAL_KM))


def look_up(proposed: Site, ours_m: float, incumbent: Site, theirs_m: float) -> TableLookup:
    """The table for two stations, each with its DHAAT toward the other: (b)(4)(i)."""
    # Footnote 3: each figure goes up to the next entry. (b)(4)(ii): high sites add to it.
    entry = spacing.short_spacing(proposed.erp_w, ours_m, theirs_m)
    if entry is None:
        return TableLookup(None, None)
    if not (proposed.peak or incumbent.peak):
        return TableLookup(entry, entry.km)
    # Footnote 1: a listed peak adds 56 km, in place of its own high-site addition.
    sites = ((proposed, ours_m), (incumbent, theirs_m))
    added_km = sum(spacing.high_site_km(dhaat_m) for site, dhaat_m in sites if not site.peak)
    return TableLookup(entry, entry._replace(high_site_km=added_km).km + spacing.PEAK_ADDS_KM)
