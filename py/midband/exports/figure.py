"""A check as a figure for someone's documentation: still without a script, live on a click."""

import re
import zlib
from typing import NamedTuple

from ..base.resources import data_bytes
from ..base.units import counted
from ..explain.check import HEADLINES, Check
from ..explain.pair_entry import pair_row
from ..model.provenance import is_made_up
from .markup import MADE_UP, Child, Markup, table, tag
from .overview import map_words, overview_map
from .sharing import link_of

HEADERS = ("Verdict", "Neighbor", "Distance", "Margin", "Why")
_MOST_ROWS = 8
_MAP_WIDTH, _MAP_HEIGHT = 460, 250  # at which its labels can still be read on a phone


class Live(NamedTuple):
    """The address of a Midband site, and that of the study's file if a link is not to carry it."""

    site: str
    src: str = ""
    readonly: bool = False


class Figure(NamedTuple):
    """What a figure shows. `fragment` is that of the study's share link, if one can hold it."""

    verdict: str
    headline: str
    sentence: str
    svg: str
    alt: str
    rows: list[tuple[str, ...]]
    notes: list[str]
    fragment: str | None
    us: bool

    def at(self, place: str) -> "Figure":
        """The figure with ids of its own, so that a page can show one study twice."""
        own = f"midband-{zlib.crc32(place.encode()):08x}"
        return self._replace(svg=re.sub(r'(id="|url\(#)midband', rf"\1{own}", self.svg))


def neighbor_rows(check: Check) -> list[tuple[str, ...]]:
    """The worst pair of each of the worst licenses, under `HEADERS`."""
    rows: list[tuple[str, ...]] = []
    for one in check.licenses()[:_MOST_ROWS]:
        pair = pair_row(check.pairs[one["pairs"][0]], units=check.units)
        figures = check.units.distance(pair["distance_km"]), check.units.margin(pair["margin_km"])
        why = f"{pair['relation'].capitalize()}: {pair['reason']}"
        rows.append((HEADLINES[one["verdict"]], one["name"], *figures, why))
    return rows


def figure_of(check: Check) -> Figure:
    """A check's figure."""
    fragment, rows = link_of(check), neighbor_rows(check)
    name = f"midband-{zlib.crc32(f'{fragment} {check.units.us}'.encode()):08x}"
    svg = overview_map(name, check, _MAP_HEIGHT, width=_MAP_WIDTH) if check.studied_sites else ""
    more = len(check.licenses()) - len(rows)
    notes = [f"{counted(more, 'more license')} fared no worse."] * bool(more)
    notes += [MADE_UP] * is_made_up(check.scene.study.sources)
    words = check.headline, check.sentence()
    return Figure(
        check.verdict, *words, svg, map_words(check), rows, notes, fragment, check.units.us
    )


def figure_css() -> str:
    """The style of every figure."""
    return " ".join(data_bytes("figure.css").decode().partition("*/")[2].split())


def _live(figure: Figure, live: Live) -> Child:
    source = {"src": live.src} if live.src else {"study": (figure.fragment or "").partition("=")[2]}
    if not any(source.values()):
        return ()
    options = source | dict.fromkeys(["readonly"] * live.readonly, "")
    options |= {"units": "us"} if figure.us else {}
    return (
        tag("midband-live", tag("button", "Try it live", type="button"), **options),
        tag("script", src=f"{live.site.rstrip('/')}/embed.js", defer=""),
    )


def figure_html(figure: Figure, live: Live | None = None) -> str:
    """The figure without its style. It is one line, so that Markdown leaves it alone."""
    still = tag(
        "div",
        tag("p", tag("strong", figure.headline), " ", figure.sentence, class_="midband-verdict"),
        Markup(figure.svg),
        tag("div", table(HEADERS, figure.rows), class_="midband-rows") if figure.rows else (),
        (tag("p", note, class_="midband-note") for note in figure.notes),
        class_="midband-still",
    )
    whole = tag(
        "figure",
        tag("div", still, class_="midband-stage"),
        _live(figure, live) if live else (),
        class_="midband-figure",
        data_verdict=figure.verdict,
    )
    return " ".join(whole.split()).replace("{", "&#123;")  # nor may a template engine see its tags


def write_figure(check: Check, live: Live | None = None) -> str:
    """A figure with its style, to paste into any page."""
    return f"<style>{figure_css()}</style>\n{figure_html(figure_of(check), live)}\n"
