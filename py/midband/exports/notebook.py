"""A verdict and its map, as a notebook or a Python cell shows them."""

from ..explain.check import HEADLINES, Check
from ..explain.pair_entry import pair_row
from .markup import table, tag
from .overview import overview_map

_MOST_ROWS = 8


def summary_html(check: Check) -> str:
    """An HTML fragment that needs no style sheet."""
    summary, rows = check.summary(), []
    for one in summary["licenses"][:_MOST_ROWS]:
        pair = pair_row(check.pairs[one["pairs"][0]], units=check.units)
        figures = check.units.distance(pair["distance_km"]), check.units.margin(pair["margin_km"])
        rows.append((HEADLINES[one["verdict"]], one["name"], *figures, pair["reason"]))
    return tag(
        "div",
        tag("p", tag("strong", summary["headline"])),
        tag("p", summary["sentence"]),
        overview_map(f"map{id(check):x}", check, 340) if check.studied_sites else (),
        table(("Verdict", "License", "Distance", "Margin", "Why"), rows) if rows else (),
    )
