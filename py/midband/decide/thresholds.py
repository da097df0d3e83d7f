"""Where the verdict on an undecided pair turns."""

from collections.abc import Sequence
from functools import reduce
from math import ceil, floor
from operator import and_
from typing import NamedTuple

from ..model.result import Placing, Verdict
from . import paragraph_d
from .cases import Case
from .facts import PairFacts
from .heights import heights_of
from .paragraph_d import Levels
from .site import Site
from .verdicts import RANK, VERDICT_OF, worst


class Turn(NamedTuple):
    """A pair is `best` if `site` has a height in a range and its emissions are placed so.

    An open end of the range is None. With no range and no placings, it is the proposal or its
    original that has no height, and that must be given before anything more can be said.
    """

    site: Site
    best: Verdict
    worst: Verdict
    from_m: float | None = None
    up_to_m: float | None = None
    placings: tuple[Placing, ...] = ()


def _placings(pair: PairFacts, good: set[Levels]) -> tuple[Placing, ...]:
    """Each unlisted emission that some of its possible lines would keep from the good levels."""
    sites, found = (pair.proposed, pair.incumbent), []
    for wanted in (any, all):  # `all`, where only two together can spoil it
        for site in sites:
            held = pair.entries(site)
            for emission in dict.fromkeys(e.emission for e in held if not e.listed):
                options, lines = [e for e in held if e.emission == emission], []
                for option in options:
                    fixed = tuple(e for e in held if e.emission != emission or e is option)
                    ours, theirs = (fixed if s is site else pair.entries(s) for s in sites)
                    levels = paragraph_d.possible_levels(ours, theirs, pair.channel.interstitial)
                    if wanted(one in good for one in levels):
                        lines.append(option.line)
                if 0 < len(lines) < len(options):
                    axis = pair.axis(site)
                    found.append(
                        Placing(station=site.id, emission=emission, axis=axis, lines=lines)
                    )
            if found and wanted is all:
                break
        if found:
            break
    return tuple(found)


def turn_of(pair: PairFacts, cases: Sequence[Case]) -> Turn:
    """The threshold of a pair whose cases disagree. A height is named in preference."""
    verdicts = [VERDICT_OF[case.ground] for case in cases]
    best, otherwise = max(verdicts, key=RANK.__getitem__), worst(verdicts)
    heights = heights_of(pair.incumbent)
    best_at = dict.fromkeys((case.levels for case in cases), heights.every)
    for case, verdict in zip(cases, verdicts, strict=True):
        if verdict != best:
            best_at[case.levels] &= ~case.heights
    if not any(best_at.values()):
        lacking = pair.original if pair.proposed.has_height else None
        return Turn(lacking or pair.proposed, best, otherwise)
    sure, placings = reduce(and_, best_at.values()), tuple[Placing, ...]()
    if not sure:
        sure = max(best_at.values(), key=int.bit_count)
        placings = _placings(pair, {levels for levels, at in best_at.items() if at & sure == sure})
    first = (sure & -sure).bit_length() - 1
    beyond = sure + (1 << first)  # the carry runs to the end of the first unbroken run
    last = (beyond & -beyond).bit_length() - 2
    from_m = ceil(heights.values_m[first]) if first else None
    up_to_m = floor(heights.values_m[last]) if last + 1 < len(heights.values_m) else None
    return Turn(pair.incumbent, best, otherwise, from_m, up_to_m, placings)
