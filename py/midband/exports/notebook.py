"""A verdict and its map, as a notebook or a Python cell shows them."""

from ..explain.check import Check
from .figure import HEADERS, neighbor_rows
from .markup import table, tag
from .overview import overview_map


def summary_html(check: Check) -> str:
    """An HTML fragment that needs no style sheet."""
    rows = neighbor_rows(check)
    return tag(
        "div",
        tag("p", tag("strong", check.headline)),
        tag("p", check.sentence()),
        overview_map(f"map{id(check):x}", check, 340) if check.studied_sites else (),
        table(HEADERS, rows) if rows else (),
    )
