"""The most power at which a proposed site clears its neighbors."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import floor

from ..base.jobs import Job
from ..decide.overlap import Test, contour_test, heights_that_overlap
from ..decide.pair import Pair
from ..decide.paragraph_b2 import high_heights
from ..decide.paragraph_d import DIRECTIONS
from ..decide.site import Site
from ..decide.unknown_heights import heights_of
from ..decide.verdicts import PASS
from ..decide.worst_cases import extremes_of, versions_of
from ..model.result import Powers
from ..rules import power
from ..rules.channels import Channel
from .neighborhood import Neighborhood

_MOST_W = int(power.max_erp_w(0))


class _Clearance:
    """One contour test of one pair, over whole watts."""

    def __init__(self, pair: Pair, incumbent: Site, test: Test) -> None:
        self._site, self._path, self._test = pair.proposed, pair.path, test
        self._incumbent, self._original = incumbent, pair.original
        self._heights = high_heights(self._incumbent) if pair.far_enough else -1
        # With several versions, it is taken to overlap above any power at which it does.
        self._is_bounded = len(extremes_of(self._site.at_power(1), self._original)) > 1

    def _overlaps(self, erp_w: int) -> bool:
        sites = extremes_of(self._site.at_power(erp_w), self._original)
        met = (heights_that_overlap(s, self._incumbent, self._path, self._test) for s in sites)
        return any(heights & self._heights for heights in met)

    def _always_overlaps(self, low_w: int, high_w: int) -> bool:
        if not self._overlaps(low_w):
            return False
        if self._is_bounded:
            return True
        low, high = self._site.at_power(low_w), self._site.at_power(high_w)
        least, _ = low.contours_up_to(high, *self._test.ours)
        return least is low.contour(*self._test.ours) or bool(
            heights_of(self._incumbent).meeting(*self._test.theirs, least, self._path)
            & self._heights
        )

    def ever_overlaps(self, low_w: int, high_w: int) -> bool:
        """Whether there is an overlap at any whole ERP in a range."""
        if low_w == high_w or self._is_bounded:
            return self._overlaps(high_w)
        (ours, theirs), heights = self._test, heights_of(self._incumbent)
        low, high = self._site.at_power(low_w), self._site.at_power(high_w)
        if self._path.distance_km > high.most_reach_km(*ours) + heights.most_reach_km(*theirs):
            return False
        _, most = low.contours_up_to(high, *ours)
        if list(most.radii_km) == list(high.contour(*ours).radii_km):
            return self._overlaps(high_w)
        middle_w = (low_w + high_w) // 2
        halves_w = (low_w, middle_w), (middle_w + 1, high_w)
        may_meet = heights.meeting(*theirs, most, self._path)
        return bool(may_meet) and any(self.ever_overlaps(*half_w) for half_w in halves_w)

    def _highest_within(self, low_w: int, high_w: int, most_w: int) -> int:
        """Halve a range that is a power of two long, so that pairs share the contours drawn."""
        if low_w > most_w:
            return 0
        if low_w == high_w:
            return 0 if self._overlaps(low_w) else low_w
        if self._always_overlaps(low_w, min(high_w, most_w)):
            return 0
        middle_w = (low_w + high_w) // 2
        above_w = self._highest_within(middle_w + 1, high_w, most_w)
        return above_w or self._highest_within(low_w, middle_w, most_w)

    def highest_w(self, most_w: int) -> int:
        """The highest ERP up to a limit with no overlap; 0 if there is none.

        Short contours can shrink as power rises, so a range is given up only on a true bound.
        """
        if not self._overlaps(most_w):
            return most_w
        return self._highest_within(1, 1 << most_w.bit_length(), most_w)


def _clearances(pair: Pair) -> list[_Clearance]:
    """The contour tests that a pair's power bears on, the lowest level first."""
    tests = {
        contour_test(name, level_dbu)
        for levels in pair.levels
        for name, level_dbu in zip(DIRECTIONS, levels, strict=True)
        if level_dbu
    }
    lowest_first = sorted(tests, key=lambda test: (min(test.ours[0], test.theirs[0]), test))
    return [
        _Clearance(pair, one, test) for test in lowest_first for one in versions_of(pair.incumbent)
    ]


def highest_clear_w(pair: Pair, most_w: int) -> int:
    """The highest whole ERP, up to a limit, at which a pair passes; 0 if there is none.

    The pair must be as a new frequency would be, not one that is left unchanged.
    """
    if pair.co_channel or pair.exempt or pair.too_wide:
        return most_w if pair.verdict == PASS else 0
    clearances, erp_w, before_w = _clearances(pair), most_w, 0
    while erp_w and erp_w != before_w:
        before_w = erp_w
        for clearance in clearances:
            erp_w = erp_w and clearance.highest_w(erp_w)
    return erp_w


def most_power(
    around: Sequence[Neighborhood],
    channels: Sequence[Channel],
    fraction: float = 0.0,
    up_to_w: int = _MOST_W,
) -> Job[tuple[int, Pair | None]]:
    """The highest whole ERP at which some sites all pass on some channels, or 0; who sets it."""
    erp_w, before_w, limiter = up_to_w, 0, None
    places = [(one, c, one.unchanged_up_to_w(c)) for one, c in product(around, channels)]
    candidates: list[tuple[Neighborhood, Pair, int]] = []
    while erp_w and erp_w != before_w:  # a lower ERP can undo a pair that had passed
        before_w = erp_w
        for one, channel, licensed_w in places:
            erp_w = erp_w and max(min(erp_w, licensed_w), one.allowed_w(channel, erp_w))
        if erp_w and not candidates:
            candidates = [(one, one.as_new(p), w) for one, c, w in places for p in one.pairs(c)]
            # The likeliest limit comes first, so that the rest need one test each and no search.
            candidates.sort(key=lambda held: (not held[1].co_channel, held[1].path.distance_km))
        for one, candidate, licensed_w in candidates:
            if not erp_w:
                break
            if candidate.proposed is not one.site:  # it takes this site at its maximum
                if candidate.verdict != PASS:
                    return 0, candidate
            elif erp_w > licensed_w:
                pair = one.as_known(candidate) or (yield from one.survey(candidate, fraction))
                clear_w = max(licensed_w, highest_clear_w(one.as_new(pair), erp_w))
                if clear_w < erp_w:
                    erp_w, limiter = clear_w, pair
    return erp_w, limiter


def _breaks(one: Neighborhood, channel: Channel, most_w: int) -> Iterator[bool]:
    """For each test, whether some power below one that passes does not."""
    least_w = one.unchanged_up_to_w(channel) + 1
    for candidate in map(one.as_new, one.pairs(channel) if least_w < most_w else ()):
        if candidate.proposed is one.site:
            pair = one.as_new(one.as_known(candidate) or candidate)
            yield from (test.ever_overlaps(least_w, most_w) for test in _clearances(pair))


def powers_on(
    around: Sequence[Neighborhood], channel: Channel, passes_now: bool, fraction: float
) -> Job[tuple[Powers, Pair | None]]:
    """The powers that a channel allows at some sites, and the pair that sets the most."""
    most_w, limiter = yield from most_power(around, [channel], fraction)
    present_w = max(one.site.erp_w for one in around)
    broken = bool(most_w) and (
        (most_w >= present_w and not passes_now)
        or any(found for one in around for found in _breaks(one, channel, most_w))
    )
    offered_w = 0 if passes_now else most_w
    if offered_w > present_w:
        offered_w, _ = yield from most_power(around, [channel], fraction, floor(present_w))
    powers = Powers(max_erp_w=most_w or None, offered_erp_w=offered_w or None, powers_broken=broken)
    return powers, limiter
