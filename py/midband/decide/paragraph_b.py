"""47 CFR 90.621(b): stations on the same channel."""

from collections.abc import Collection

from ..model.result import Ground
from ..model.study import CO_CHANNEL
from ..model.study_json import Letter
from ..rules import spacing
from .paragraph_b2 import may_be_charted, may_be_high
from .paragraph_b4 import TableFit
from .site import Site


def normal_km(proposed: Site, incumbent: Site) -> float:
    """The distance from which two stations need no study: 113 km; 169 km under (b)(1), (b)(3)."""
    return spacing.PEAK_KM if proposed.peak or incumbent.peak else spacing.NORMAL_KM


def study_km(proposed: Site, incumbent: Site) -> float:
    """The distance from which nothing about two stations can matter."""
    charted = may_be_charted(proposed, incumbent)
    return spacing.CHART_KM if charted else normal_km(proposed, incumbent)


def reach_km(proposed: Site) -> float:
    """The same for a proposal and any station at all."""
    return spacing.CHART_KM if may_be_high(proposed) else spacing.PEAK_KM


def co_channel_ground(
    *,
    california: bool,
    far_enough: bool,
    letters: Collection[Letter],
    table: TableFit,
    within_original: bool,
) -> Ground:
    """Paragraph (b), applied to one set of facts."""
    # (b)(2): high sites in northern California follow a chart.
    if california:
        return "letter" if CO_CHANNEL in letters else "california"
    # (b), (b)(1), (b)(3): the normal distance.
    if far_enough:
        return "distance"
    # (b)(5): closer, with the licensee's concurrence.
    if CO_CHANNEL in letters:
        return "letter"
    # (b)(4): closer, on request, by the short-spacing table.
    if table.met:
        return "table"
    # (b)(6): a change that reaches no farther toward a short-spaced station than it might have.
    if within_original:
        return "modification"
    # (b)(1) and (b)(3) bind only some licenses, and the data does not say which.
    if table.met_but_for_peak:
        return "peak"
    return "too-close"
