"""Where the verdict on an undecided pair turns."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from math import ceil, floor
from operator import and_
from typing import NamedTuple

from ..model.result import Placing, Verdict
from ..rules.matrix import Entry
from . import paragraph_d
from .pair_cases import Case
from .pair_facts import PairFacts
from .paragraph_d import Levels
from .site import Site
from .unknown_heights import heights_of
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


def _good_lines(
    pair: PairFacts, site: Site, options: list[Entry], is_good: Callable[[list[Levels]], bool]
) -> list[int]:
    """The lines, among an unlisted emission's, in which it leaves the levels good."""
    others = tuple(entry for entry in pair.entries(site) if entry.emission != options[0].emission)
    found = []
    for option in options:
        sites = pair.proposed, pair.incumbent
        ours, theirs = ((*others, option) if s is site else pair.entries(s) for s in sites)
        if is_good(paragraph_d.possible_levels(ours, theirs, pair.channel.interstitial)):
            found.append(option.line)
    return found


def _placings_at(
    pair: PairFacts, site: Site, is_good: Callable[[list[Levels]], bool]
) -> Iterator[Placing]:
    """Emissions with the same lines open to them have the same answer, which is found once."""
    unlisted: dict[str, list[Entry]] = {}
    for entry in (entry for entry in pair.entries(site) if not entry.listed):
        unlisted.setdefault(entry.emission, []).append(entry)
    known: dict[tuple[int, ...], list[int]] = {}
    for emission, options in unlisted.items():
        open_to_it = tuple(option.line for option in options)
        if open_to_it not in known:
            known[open_to_it] = _good_lines(pair, site, options, is_good)
        if 0 < len(lines := known[open_to_it]) < len(options):
            yield Placing(station=site.id, emission=emission, axis=pair.axis(site), lines=lines)


def _placings(pair: PairFacts, good: set[Levels]) -> tuple[Placing, ...]:
    """Each unlisted emission that some of its possible lines would keep from the good levels."""
    sites = pair.proposed, pair.incumbent
    alone = [_placings_at(pair, site, lambda levels: not good.isdisjoint(levels)) for site in sites]
    # Where only two together can spoil it, one side's being sure to be good is enough.
    together = (tuple(_placings_at(pair, site, good.issuperset)) for site in sites)
    return (*alone[0], *alone[1]) or next(filter(None, together), ())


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
