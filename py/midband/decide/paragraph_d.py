"""47 CFR 90.621(d): stations on adjacent channels."""

from collections.abc import Collection
from typing import NamedTuple

from ..model.result import Ground
from ..model.study import FORWARD, RECIPROCAL
from ..model.study_json import Letter
from ..rules import matrix
from ..rules.matrix import Entry
from .paragraph_b4 import TableFit

DIRECTIONS: tuple[Letter, Letter] = (FORWARD, RECIPROCAL)


class Levels(NamedTuple):
    """The level of the interference contour in each test; None where the matrix says NA."""

    forward_dbu: int | None  # (d)(1): the proposal's, against the incumbent's 40 dBu
    reciprocal_dbu: int | None  # (d)(2): the incumbent's, against the proposal's 40 dBu


def possible_levels(
    ours: tuple[Entry, ...], theirs: tuple[Entry, ...], on_interstitial: bool
) -> list[Levels]:
    """(d)(3). Table 4 serves the station on the interstitial, whose emission is the column."""
    if on_interstitial:
        return [Levels(four, five) for four, five in matrix.possible_levels(theirs, ours)]
    return [Levels(five, four) for four, five in matrix.possible_levels(ours, theirs)]


def adjacent_ground(
    *,
    california: bool,
    far_enough: bool,
    levels: Levels,
    overlapping: Collection[Letter],
    too_wide: bool,
    letters: Collection[Letter],
    table: TableFit,
) -> Ground:
    """Paragraph (d), applied to one set of facts."""
    # (d): stations as far apart as (b) asks of co-channel ones need no study.
    # Under (b)(2) that distance is in a chart, so it is not known.
    if far_enough and not california:
        return "distance"
    # (d)(1), (d)(2): neither interference contour may overlap the other's service contour.
    # An emission too wide for any column of (d)(3) cannot be cleared either way.
    at_issue = DIRECTIONS if too_wide else overlapping
    if not at_issue:
        return "clear" if any(levels) else "na"
    # (d)(4): overlap is allowed with the incumbent's concurrence, test by test.
    if all(direction in letters for direction in at_issue):
        return "letter"
    # Footnote 1 of the (b)(4) table: the chart overrides it.
    if california and (far_enough or table.met):
        return "california"
    # (b) includes the table of (b)(4), which applies on request.
    if table.met:
        return "table"
    if all(direction in letters for direction in overlapping):
        return "wide"
    if table.met_but_for_peak:
        return "peak"
    return "overlap"
