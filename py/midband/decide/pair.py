"""One proposed frequency against one incumbent frequency: its facts, its verdict and its margin.

Everything is computed on demand. The check, the finder and the remedies all decide here, each
paying only for what it asks. The rule itself is in the `paragraph_` files.
"""

from collections.abc import Mapping
from functools import cached_property
from math import inf

from ..geo.geodesy import Path
from ..model.result import Ground, Verdict
from ..model.study import CO_CHANNEL, FORWARD
from ..model.study_json import Letter
from ..rules import emissions, matrix, spacing
from ..rules.channels import Channel
from . import paragraph_b4, paragraph_b6, paragraph_d
from .cases import Case, cases_of
from .heights import heights_of
from .overlap import Direction, contour_test
from .paragraph_b import normal_km, on_california_sites
from .paragraph_d import DIRECTIONS, Levels
from .site import Site
from .thresholds import Turn, turn_of
from .verdicts import PASS, VERDICT_OF


class Pair:
    """Two frequencies on the same channel or on adjacent ones.

    `treat_as` is the study's own placing of unlisted emissions. `original` is the station that
    the proposal changes, if it is a change.
    """

    def __init__(
        self,
        proposed: Site,
        channel: Channel,
        incumbent: Site,
        other: Channel,
        path: Path,
        own: bool,
        treat_as: Mapping[str, str] | None = None,
        original: Site | None = None,
    ) -> None:
        self.proposed, self.channel = proposed, channel
        self.incumbent, self.other = incumbent, other
        self.path, self.own, self.original, self._treat_as = path, own, original, treat_as
        self.co_channel = channel.step == other.step
        self.peak = proposed.peak or incumbent.peak
        self.normal_km = normal_km(proposed, incumbent)
        self.has_heights = proposed.has_height and incumbent.has_height
        self.unchanged = not own and paragraph_b6.is_unchanged(proposed, original, channel)
        self.exempt = own or self.unchanged or path.distance_km >= self.normal_km

    def treat_as(self, site: Site) -> Mapping[str, str]:
        """How one station's unlisted emissions are placed. Its own choices come first."""
        own = site.station.treat_as
        return {**self._treat_as, **own} if self._treat_as else own

    def axis(self, site: Site) -> str:
        """Whether a station's emission is the row or the column."""
        channel = self.channel if site is self.proposed else self.other
        return matrix.COLUMN if channel.interstitial else matrix.ROW

    def emissions(self, site: Site) -> tuple[str, ...]:
        """A station's emissions on its frequency in the pair."""
        return site.station.emissions_on(
            (self.channel if site is self.proposed else self.other).mhz
        )

    def entries(self, site: Site) -> tuple[matrix.Entry, ...]:
        """The rows or columns in play for one of the two stations."""
        return matrix.entries(self.emissions(site), self.axis(site), self.treat_as(site))

    @cached_property
    def levels(self) -> list[Levels]:
        """The levels that could govern; none for a co-channel or exempt pair."""
        if self.co_channel or self.exempt:
            return []
        ours, theirs = self.entries(self.proposed), self.entries(self.incumbent)
        return paragraph_d.possible_levels(ours, theirs, self.channel.interstitial)

    @property
    def too_wide(self) -> list[str]:
        """The incumbent's emissions that no column can stand for, unless the user chose one."""
        if not self.other.interstitial:
            return []
        placed = self.treat_as(self.incumbent)
        return [
            emission
            for emission in self.emissions(self.incumbent)
            if emissions.bandwidth_khz(emission) > emissions.INTERSTITIAL_KHZ
            and not matrix.lines_of(placed.get(emission, emissions.UNKNOWN), matrix.COLUMN)
        ]

    @property
    def may_use_b6(self) -> bool:
        """Whether this is a change to a licensed frequency, toward a short-spaced neighbor."""
        licensed = self.original and self.channel.mhz in self.original.station.frequencies_mhz
        short_spaced = self.co_channel and self.incumbent.station.short_spaced
        return bool(licensed) and short_spaced and not self.exempt

    @cached_property
    def cases(self) -> list[Case]:
        """What the rule says for each value of the unknowns."""
        return cases_of(self)

    @cached_property
    def _agreed_ground(self) -> Ground | None:
        """The ground, if no unknown could change the verdict."""
        grounds = [case.ground for case in self.cases]
        if len(grounds) == 1:
            return grounds[0]
        if "wide" in grounds:
            return "wide"
        doubted = [ground for ground in grounds if VERDICT_OF[ground] != PASS]
        if doubted and set(doubted) == {"letter"}:  # the letters cover whatever there may be
            return "letter"
        if len({VERDICT_OF[ground] for ground in grounds}) > 1:
            return None
        return "clear" if "clear" in grounds else grounds[-1]

    @cached_property
    def turn(self) -> Turn | None:
        """Where the verdict turns, if an unknown decides it."""
        return None if self._agreed_ground else turn_of(self)

    @property
    def breaks_the_rule(self) -> bool:
        """Whether it fails, or would if the incumbent's application were granted."""
        return self._agreed_ground in ("too-close", "overlap")

    @property
    def ground(self) -> Ground:
        """Why the pair is decided as it is."""
        if self.breaks_the_rule and self.incumbent.station.pending:
            return "pending"
        return self._agreed_ground or (
            "unlisted" if self.turn and self.turn.placings else "no-height"
        )

    @cached_property
    def verdict(self) -> Verdict:
        """The pair's verdict."""
        return VERDICT_OF[self.ground if self._agreed_ground else "no-height"]

    @cached_property
    def letters_needed(self) -> list[Letter]:
        """The letters of concurrence, (b)(5) or (d)(4), that would cover this pair."""
        if not self.needs_working:
            return []
        if self.co_channel:
            return [CO_CHANNEL]
        overlapping = {name for case in self.cases for name in case.overlapping}
        return [name for name in DIRECTIONS if name in overlapping or self.too_wide]

    @property
    def needs_working(self) -> bool:
        """Whether it takes more than distance or ownership to decide the pair."""
        if self.own or self.unchanged:
            return False
        charted = self.co_channel and on_california_sites(self.proposed, self.incumbent)
        return charted or not self.exempt

    def _direction(self, index: int) -> Direction:
        """One test at its worst emission; at the worst height too, unless every height fails."""
        name, narrow = DIRECTIONS[index], self.channel.interstitial
        ours, theirs = self.entries(self.proposed), self.entries(self.incumbent)
        table = matrix.table_for(narrow == (name == FORWARD))
        grid = (theirs, ours) if narrow else (ours, theirs)
        cell, listed = matrix.governing_cells(table, *grid)
        if len(self.levels) > 1:  # at short range a higher level can give the larger contour
            met = [case.levels[index] or 0 for case in self.cases if name in case.overlapping]
            if met and min(met) != cell.level_dbu:
                cell = next(
                    c for c in matrix.cells_in_play(table, *grid) if c.level_dbu == min(met)
                )
        heights, shown = heights_of(self.incumbent), self.incumbent
        if not shown.has_height:
            shown = heights.at(0)
            if cell.level_dbu and not self.breaks_the_rule:
                theirs_drawn = contour_test(name, cell.level_dbu).theirs
                shown = heights.farthest(*theirs_drawn, self.path.back_deg)
        if name == FORWARD:
            return Direction(name, self.proposed, shown, self.path, (cell, listed))
        return Direction(name, shown, self.proposed, self.path.reversed(), (cell, listed))

    @cached_property
    def directions(self) -> tuple[Direction, ...]:
        """The forward and reciprocal tests; none for a co-channel or exempt pair."""
        return (self._direction(0), self._direction(1)) if self.levels else ()

    @cached_property
    def dhaats_m(self) -> tuple[float | None, float | None]:
        """Each station's DHAAT toward the other: the proposal's, then the incumbent's."""
        ours_m = self.proposed.dhaat_m(self.path.azimuth_deg)
        return ours_m, self.incumbent.dhaat_m(self.path.back_deg)

    @cached_property
    def _table(self) -> paragraph_b4.TableLookup:
        ours_m, theirs_m = self.dhaats_m
        if ours_m is None or theirs_m is None:
            return paragraph_b4.TableLookup(None, None)
        return paragraph_b4.look_up(self.proposed, ours_m, self.incumbent, theirs_m)

    @property
    def short_spacing(self) -> spacing.ShortSpacing | None:
        """The (b)(4) entry, as if neither station were on a listed peak."""
        return self._table.entry

    @property
    def table_km(self) -> float | None:
        """What (b)(4) asks, where both heights are known."""
        return self._table.required_km

    @property
    def _by_distance_km(self) -> float | None:
        """The margin where it is a matter of distance alone; None where contours decide."""
        if self.co_channel and not (self.own or self.unchanged):
            return self.path.distance_km - self.normal_km
        return None if self.proposed.has_height and not self.exempt else inf

    def least_margin_km(self) -> float:
        """A figure that `margin_km` cannot be below, found without drawing a contour."""
        by_distance_km = self._by_distance_km
        if by_distance_km is not None:
            return by_distance_km
        return min(test.least_margin_km(test.cell.level_dbu) for test in self.directions)

    @cached_property
    def margin_km(self) -> float:
        """Room to spare for an outright pass, negative if lacking; infinite with no figure."""
        margin_km = self._by_distance_km
        if margin_km is None:
            margin_km = inf
            bounds = [(test.least_margin_km(test.cell.level_dbu), test) for test in self.directions]
            for least_km, test in sorted(bounds, key=lambda bound: bound[0]):
                if least_km < margin_km and test.margin_km is not None:
                    margin_km = min(margin_km, test.margin_km)
        return margin_km
