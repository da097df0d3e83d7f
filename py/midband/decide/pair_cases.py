"""Deciding under uncertainty: the rule applied to every value that a pair's unknowns could have.

Heights that give the rule the same facts are taken together, so there are only ever a few cases.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

from ..model.result import Ground
from ..model.study_json import Letter
from ..rules.spacing import TABLE_FLOOR_KM
from . import paragraph_b, paragraph_b4, paragraph_b6, paragraph_d
from .overlap import contour_test, heights_that_overlap
from .pair_facts import PairFacts
from .paragraph_b2 import may_be_high
from .paragraph_b4 import NOT_MET, TableFit
from .paragraph_d import DIRECTIONS, Levels
from .site import Site
from .unknown_heights import heights_of
from .worst_cases import extremes_of, versions_of

NO_CONTOURS = Levels(None, None)


class Case(NamedTuple):
    """What the rule says at some levels and some of the incumbent's heights (see `heights`)."""

    ground: Ground
    heights: int
    levels: Levels = NO_CONTOURS
    overlapping: tuple[Letter, ...] = ()


def _table_fits(pair: PairFacts, proposed: Site) -> list[tuple[TableFit, int]]:
    """Each way that the pair could stand to the table, which asks more of a higher station."""
    heights, (km, azimuth_deg, back_deg) = heights_of(pair.incumbent), pair.path
    if km < TABLE_FLOOR_KM or pair.far_enough:
        return [(NOT_MET, heights.every)]
    ours_m, indexes = proposed.dhaat_m(azimuth_deg) or 0.0, range(len(heights.values_m))

    def fit(index: int) -> TableFit:
        theirs_m = heights.dhaat_m(index, back_deg)
        return paragraph_b4.look_up(proposed, ours_m, pair.incumbent, theirs_m).fit(km)

    found, first = [], 0
    while first < len(indexes):
        here = fit(first)
        end = bisect_left(indexes, True, first + 1, key=lambda i: fit(i) != here)
        found.append((here, (1 << end) - (1 << first)))
        first = end
    return found


def _co_channel(pair: PairFacts, proposed: Site, california: bool) -> Iterator[Case]:
    within: Sequence[bool] = (False,)
    if pair.original and pair.may_use_b6:
        within = paragraph_b6.stays_within(proposed, pair.original, pair.incumbent)
    for table, heights in _table_fits(pair, proposed):
        for within_original in within:
            ground = paragraph_b.co_channel_ground(
                california=california,
                far_enough=pair.far_enough,
                letters=pair.letters,
                table=table,
                within_original=within_original,
            )
            yield Case(ground, heights)


def _overlaps(pair: PairFacts, proposed: Site, levels: Levels) -> dict[tuple[Letter, ...], int]:
    """The incumbent's heights, by the tests that overlap at them."""
    parts: dict[tuple[Letter, ...], int] = {(): heights_of(pair.incumbent).every}
    for name, level_dbu in zip(DIRECTIONS, levels, strict=True):
        if level_dbu:
            test = contour_test(name, level_dbu)
            if met := heights_that_overlap(proposed, pair.incumbent, pair.path, test):
                parts = {names: heights & ~met for names, heights in parts.items()} | {
                    (*names, name): heights & met for names, heights in parts.items()
                }
    return parts


def _adjacent(pair: PairFacts, proposed: Site, california: bool) -> Iterator[Case]:
    too_wide, unfitted = bool(pair.too_wide), [(NOT_MET, -1)]
    for levels in pair.levels or [NO_CONTOURS]:
        for overlapping, heights in _overlaps(pair, proposed, levels).items():
            in_question = heights and (overlapping or too_wide)
            for table, fitting in _table_fits(pair, proposed) if in_question else unfitted:
                if heights & fitting:
                    ground = paragraph_d.adjacent_ground(
                        california=california,
                        far_enough=pair.far_enough,
                        levels=levels,
                        overlapping=overlapping,
                        too_wide=too_wide,
                        letters=pair.letters,
                        table=table,
                    )
                    yield Case(ground, heights & fitting, levels, overlapping)


def _by_chart(pair: PairFacts, proposed: Site) -> Iterator[Case]:
    """The cases at the heights that make two high sites of them, and those at the rest."""
    apply = _co_channel if pair.co_channel else _adjacent
    charted = pair.charted_heights if pair.may_be_charted and may_be_high(proposed) else 0
    if not charted:
        yield from apply(pair, proposed, False)
        return
    for california, wanted in ((False, ~charted), (True, charted)):
        for case in apply(pair, proposed, california):
            if case.heights & wanted:
                yield case._replace(heights=case.heights & wanted)


def cases_of(pair: PairFacts) -> list[Case]:
    """Every case of a pair."""
    if pair.own or pair.unchanged:
        return [Case("own" if pair.own else "unchanged", 1)]
    found: list[Case] = []
    for incumbent in versions_of(pair.incumbent):
        facts = pair if incumbent is pair.incumbent else copy(pair)
        facts.incumbent = incumbent
        found += (
            case
            for site in extremes_of(pair.proposed, pair.original)
            for case in _by_chart(facts, site)
        )
    return found
