"""The verdict on one proposed frequency against one incumbent frequency: § 90.621(b) and (d).

Everything is computed on demand. The check, the channel finder and the remedies all decide here,
each paying only for what it asks; `working` puts the decision into words.
"""

from functools import cached_property
from math import inf

from ..geo import shapes
from ..geo.geodesy import Path
from ..propagation.curves import INTERFERENCE, SERVICE
from ..rules import emissions, matrix, spacing
from ..rules.channels import Channel
from ..rules.matrix import SERVICE_DBU, Cell
from ..study import CO_CHANNEL, FORWARD, RECIPROCAL
from .site import Site
from .verdicts import CONDITIONAL, FAIL, PASS, REVIEW

# The grounds on which a pair is decided, and the verdict that each gives.
VERDICT_OF = {
    "own": PASS,
    "distance": PASS,
    "na": PASS,
    "clear": PASS,
    "table": CONDITIONAL,
    "letter": CONDITIONAL,
    "california": REVIEW,
    "peak": REVIEW,
    "no-height": REVIEW,
    "unlisted": REVIEW,
    "wide": REVIEW,
    "too-close": FAIL,
    "overlap": FAIL,
}
_FREE_SPACE_FROM_DBU = 55  # from here up, a higher level can give the larger contour


class Direction:
    """One contour test, (d)(1) or (d)(2). `path` runs from the interferer to the victim."""

    def __init__(
        self, name: str, interferer: Site, victim: Site, path: Path, cells: tuple[Cell, Cell | None]
    ) -> None:
        self.name, self.interferer, self.victim, self.path = name, interferer, victim, path
        self.lowest, self.listed = cells

    def contours(self, level_dbu: int) -> tuple[shapes.Contour, shapes.Contour]:
        """The interference contour at a level, and the service contour that it must miss."""
        return self.interferer.contour(level_dbu, INTERFERENCE), self.victim.contour(
            SERVICE_DBU, SERVICE
        )

    def least_margin_km(self, level_dbu: int | None) -> float:
        """A figure that the margin cannot be below, found without drawing a contour."""
        if level_dbu is None:
            return inf
        reach_km = self.interferer.most_reach_km(level_dbu, INTERFERENCE)
        return self.path.distance_km - reach_km - self.victim.most_reach_km(SERVICE_DBU, SERVICE)

    def overlaps_at(self, cell: Cell | None) -> bool:
        """Whether the contours of one cell overlap. Clear cases are settled before drawing."""
        level_dbu, path = cell and cell.level_dbu, self.path
        if not level_dbu or self.least_margin_km(level_dbu) > 0:
            return False
        reach_km = self.interferer.least_reach_km(level_dbu, INTERFERENCE, path.azimuth_deg)
        reach_km += self.victim.least_reach_km(SERVICE_DBU, SERVICE, path.back_deg)
        return reach_km >= path.distance_km or shapes.overlaps(*self.contours(level_dbu), path)

    def margin_at_km(self, cell: Cell) -> float | None:
        """The margin of one cell; None for NA."""
        return (
            None
            if cell.level_dbu is None
            else shapes.margin_km(*self.contours(cell.level_dbu), self.path)
        )

    @cached_property
    def cell(self) -> Cell:
        """The governing cell. An unlisted emission never hides a listed one's overlap."""
        listed, lowest = self.listed, self.lowest
        jumps = listed and listed is not lowest and (listed.level_dbu or 0) >= _FREE_SPACE_FROM_DBU
        return (
            listed
            if listed and jumps and self.overlaps_at(listed) and not self.overlaps_at(lowest)
            else lowest
        )

    @cached_property
    def overlaps(self) -> bool:
        """Whether the governing contours overlap."""
        return self.overlaps_at(self.cell)

    @cached_property
    def margin_km(self) -> float | None:
        """The margin of the governing contours."""
        return self.margin_at_km(self.cell)


class Pair:
    """A proposed frequency and an incumbent's, on the same channel or on adjacent ones."""

    def __init__(
        self,
        proposed: Site,
        channel: Channel,
        incumbent: Site,
        other: Channel,
        path: Path,
        own: bool,
    ) -> None:
        self.proposed, self.channel, self.incumbent, self.other = (
            proposed,
            channel,
            incumbent,
            other,
        )
        self.path, self.own = path, own
        self.co_channel = channel.step == other.step
        self.peak = proposed.peak or incumbent.peak
        self.normal_km = normal_km(proposed, incumbent)
        self.has_heights = proposed.has_height and incumbent.has_height
        self.exempt = own or path.distance_km >= self.normal_km

    def entries(self, site: Site) -> tuple[matrix.Entry, ...]:
        """The rows or columns in play for one of the two stations."""
        channel = self.channel if site is self.proposed else self.other
        axis = matrix.COLUMN if channel.interstitial else matrix.ROW
        return matrix.entries(site.station.emissions_on(channel.mhz), axis, site.station.treat_as)

    @cached_property
    def directions(self) -> tuple[Direction, ...]:
        """The forward and reciprocal tests; none for a co-channel or exempt pair."""
        if self.co_channel or self.exempt:
            return ()
        ours, theirs, narrow = (
            self.entries(self.proposed),
            self.entries(self.incumbent),
            self.channel.interstitial,
        )
        rows, columns = (theirs, ours) if narrow else (ours, theirs)
        forward = matrix.governing_cells(matrix.table_for(narrow), rows, columns)
        reciprocal = matrix.governing_cells(matrix.table_for(not narrow), rows, columns)
        return (
            Direction(FORWARD, self.proposed, self.incumbent, self.path, forward),
            Direction(RECIPROCAL, self.incumbent, self.proposed, self.path.reversed(), reciprocal),
        )

    @cached_property
    def too_wide(self) -> list[str]:
        """The incumbent's emissions that no column can stand for, unless the user chose one."""
        station = self.incumbent.station
        return [
            emission
            for emission in (
                station.emissions_on(self.other.mhz) if self.other.interstitial else ()
            )
            if emissions.bandwidth_khz(emission) > emissions.INTERSTITIAL_KHZ
            and not matrix.lines_of(
                station.treat_as.get(emission, emissions.UNKNOWN), matrix.COLUMN
            )
        ]

    @cached_property
    def dhaats_m(self) -> tuple[float | None, float | None]:
        """Each station's DHAAT toward the other: the proposal's, then the incumbent's."""
        return self.proposed.dhaat_m(self.path.azimuth_deg), self.incumbent.dhaat_m(
            self.path.back_deg
        )

    @cached_property
    def short_spacing(self) -> spacing.ShortSpacing | None:
        """The (b)(4) entry, as if neither station were on a listed peak."""
        ours_m, theirs_m = self.dhaats_m
        if ours_m is None or theirs_m is None:
            return None
        return spacing.short_spacing(self.proposed.erp_w, ours_m, theirs_m)

    @cached_property
    def table_km(self) -> float | None:
        """What (b)(4) asks. A listed peak adds 56 km in place of its own high-site addition."""
        entry = self.short_spacing
        if entry is None or not self.peak:
            return entry.km if entry else None
        sites = zip((self.proposed, self.incumbent), self.dhaats_m, strict=True)
        added_km = sum(
            spacing.high_site_km(dhaat_m or 0) for site, dhaat_m in sites if not site.peak
        )
        return entry._replace(high_site_km=added_km).km + spacing.PEAK_ADDS_KM

    @property
    def _meets_table(self) -> bool:
        km = self.path.distance_km
        return km >= spacing.TABLE_FLOOR_KM and km >= (self.table_km or inf)

    @property
    def _only_for_the_peak(self) -> bool:
        if not self.peak:
            return False
        return self.path.distance_km >= (
            self.short_spacing.km if self.short_spacing else spacing.NORMAL_KM
        )

    @cached_property
    def letters_needed(self) -> list[str]:
        """The letters of concurrence, (b)(5) or (d)(4), that would cover this pair."""
        if self.co_channel:
            return (
                [CO_CHANNEL]
                if not self.own and (self._on_california_sites or not self.exempt)
                else []
            )
        return [
            test.name
            for test in self.directions
            if self.too_wide or (test.overlaps if self.has_heights else test.lowest.level_dbu)
        ]

    @property
    def needs_working(self) -> bool:
        """Whether it takes more than distance or ownership to decide the pair."""
        return not self.exempt or bool(self.letters_needed)

    @property
    def _on_california_sites(self) -> bool:
        return bool(self.proposed.california_site and self.incumbent.california_site)

    @cached_property
    def ground(self) -> str:
        """Why the pair is decided as it is: a key of VERDICT_OF."""
        if not self.letters_needed:
            if self.exempt:
                return "own" if self.own else "distance"
            return "clear" if any(test.lowest.level_dbu for test in self.directions) else "na"
        uncovered = set(self.letters_needed) - set(self.incumbent.station.letters)
        if self.co_channel and self._on_california_sites:
            return "california" if uncovered else "letter"
        if not uncovered:
            return "letter"
        if self._meets_table:
            return "table"
        if not self.has_heights:
            return "no-height"
        if not self.co_channel and not any(
            test.name in uncovered and test.overlaps_at(test.listed) for test in self.directions
        ):
            return "wide" if self.too_wide else "unlisted"
        if self._only_for_the_peak:
            return "peak"
        return "too-close" if self.co_channel else "overlap"

    @property
    def verdict(self) -> str:
        """The pair's verdict."""
        return VERDICT_OF[self.ground]

    @property
    def _by_distance_km(self) -> float | None:
        """The margin where it is a matter of distance alone; None where contours decide."""
        if self.co_channel and not self.own:
            return self.path.distance_km - self.normal_km
        return None if self.has_heights and not self.exempt else inf

    def least_margin_km(self) -> float:
        """A figure that `margin_km` cannot be below, found without drawing a contour."""
        by_distance_km = self._by_distance_km
        if by_distance_km is not None:
            return by_distance_km
        return min(test.least_margin_km(test.lowest.level_dbu) for test in self.directions)

    @cached_property
    def margin_km(self) -> float:
        """Room to spare for an outright pass, negative if lacking; infinite with no figure."""
        margin_km = self._by_distance_km
        if margin_km is None:
            margin_km = inf
            for test in sorted(
                self.directions, key=lambda test: test.least_margin_km(test.lowest.level_dbu)
            ):
                if (
                    test.least_margin_km(test.lowest.level_dbu) < margin_km
                    and test.margin_km is not None
                ):
                    margin_km = min(margin_km, test.margin_km)
        return margin_km


def normal_km(proposed: Site, incumbent: Site) -> float:
    """The distance from which two stations need no study: 113 km, or 169 km with a listed peak."""
    return spacing.PEAK_KM if proposed.peak or incumbent.peak else spacing.NORMAL_KM
