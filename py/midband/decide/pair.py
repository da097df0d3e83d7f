"""One proposed frequency against one incumbent frequency: its verdict and its margin.

Everything is computed on demand. The check, the finder and the remedies all decide here, each
paying only for what it asks. The rule itself is in the `paragraph_` files.
"""

from functools import cached_property
from math import inf

from ..model.result import Ground, Verdict
from ..model.study import CO_CHANNEL, FORWARD
from ..model.study_json import Letter
from ..rules import matrix, spacing
from . import paragraph_b4
from .overlap import Direction, contour_test
from .pair_cases import Case, cases_of
from .pair_facts import PairFacts
from .paragraph_d import DIRECTIONS
from .thresholds import Turn, turn_of
from .unknown_heights import heights_of
from .verdicts import PASS, VERDICT_OF


class Pair(PairFacts):
    """The facts of a pair, and all that follows from them."""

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
        if self._agreed_ground or self.terrain_failed or self.in_dispute:
            return None
        return turn_of(self, self.cases)

    @property
    def breaks_the_rule(self) -> bool:
        """Whether it fails, or would if the incumbent's application were granted."""
        return self._agreed_ground in ("too-close", "overlap")

    @property
    def ground(self) -> Ground:
        """Why the pair is decided as it is."""
        if self.breaks_the_rule and self.incumbent.station.pending:
            return "pending"
        if self._agreed_ground or self.turn is None:
            return self._agreed_ground or ("no-terrain" if self.terrain_failed else "disputed")
        return "unlisted" if self.turn.placings else "no-height"

    @cached_property
    def verdict(self) -> Verdict:
        """The pair's verdict."""
        return VERDICT_OF[self.ground if self._agreed_ground else "no-height"]

    @cached_property
    def at_issue(self) -> list[Letter]:
        """The ways in which the pair may fall short, by the names of their letters."""
        if not self.needs_working:
            return []
        doubted = [case for case in self.cases if VERDICT_OF[case.ground] != PASS]
        if self.co_channel:
            return [CO_CHANNEL] if doubted else []
        overlapping = {name for case in doubted for name in case.overlapping}
        return [name for name in DIRECTIONS if name in overlapping or self.too_wide]

    @property
    def letters_needed(self) -> list[Letter]:
        """The letters of concurrence, (b)(5) or (d)(4), that could be had to cover this pair."""
        return list(filter(self.can_sign, self.at_issue))

    @property
    def needs_working(self) -> bool:
        """Whether it takes more than distance or ownership to decide the pair."""
        return not self.exempt

    @property
    def uses_the_table(self) -> bool:
        """Whether the short-spacing table was looked to."""
        return bool(self.at_issue) and not self.far_enough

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
            charted = self.may_be_charted and self.verdict != PASS
            return self.path.distance_km - (spacing.CHART_KM if charted else self.normal_km)
        drawn = self.has_heights if self.far_enough else self.proposed.has_height
        return None if drawn and not self.exempt else inf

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
