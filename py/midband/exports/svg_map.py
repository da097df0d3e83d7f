"""A vector map of stations and contours, over state and county lines, with a key."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from math import ceil
from typing import NamedTuple

from ..base.units import Units
from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.drawing import Drawn, contours_of, service_contour, sites_of, tested_contours
from ..geo.lines import Point
from ..geo.sphere import along
from ..model.predictions import PolarMap
from ..model.study import PROPOSED
from .map_frame import COUNTY_INK, STATE_INK, WIDTH, Frame, is_free
from .markup import Markup, tag

_PROPOSED_INK, _INCUMBENT_INK, _OVERLAP_INK = "#1d5fa8", "#8a4b00", "#b3261e"
_KEY_ROW, _KEY_COLUMN = 16, 145
_DASHES = {"service": "none", "interference": "6 4", "original": "2 3"}


class Overlay(NamedTuple):
    """Lines to add to a map, and what its key calls them. It is widened for any `framed`."""

    label: str
    lines: Sequence[Sequence[Point]]
    ink: str
    dashes: str = "none"
    framed: bool = True


def _ink(site: Site) -> str:
    return _PROPOSED_INK if site.station.role == PROPOSED else _INCUMBENT_INK


def _marker(frame: Frame, site: Site, label: str, labeled: list[Point]) -> Iterable[Markup]:
    """A station's symbol, and its name unless that would cover another's."""
    x, y = frame.xy(site.lat, site.lon)
    if site.station.role == PROPOSED:
        yield tag("path", d=f"M{x} {y - 7}l6 11h-12z", fill=_ink(site))
    else:
        fill = "#fff" if site.station.pending else _ink(site)
        yield tag("circle", cx=x, cy=y, r=3, fill=fill, stroke=_ink(site), stroke_width=1.2)
    for label_y in (y + 3, y + 13, y - 7, y + 23, y - 17):
        if is_free(x, label_y, labeled, 9, min(80, 6 + 6 * len(label))):
            labeled.append((x, label_y))
            yield tag(
                "text",
                label[:40],
                x=x + 9 if x < frame.width - 110 else x - 9,
                text_anchor="start" if x < frame.width - 110 else "end",
                y=label_y,
                font_weight="bold",
                stroke="#fff",
                stroke_width=3,
                paint_order="stroke",
            )
            break


def _shading(frame: Frame, polar: PolarMap) -> Iterable[Markup]:
    """A terrain study's cells, each run of like ones as one shape."""
    outlines, count = [""] * len(polar["key"]), len(polar["cells"])
    for i, (row, reach_km) in enumerate(zip(polar["cells"], polar["reaches_km"], strict=True)):
        left, right, outer = (i - 0.5) * 360 / count, (i + 0.5) * 360 / count, 0.0
        for shade, run in groupby(row):
            inner, outer = outer, outer + reach_km * len(list(run)) / len(row)
            corners = ((left, inner), (left, outer), (right, outer), (right, inner))
            if shade >= 0:
                outlines[shade] += (
                    frame.path(along(polar["lat"], polar["lon"], *c) for c in corners) + "z"
                )
    for shade_, outline in zip(polar["key"], outlines, strict=True):
        yield tag("path", d=outline, fill=shade_["color"], fill_opacity=0.75)
    if "mark" in polar:
        x, y = frame.xy(*polar["mark"]["point"])
        yield tag("circle", cx=x, cy=y, r=4, fill="none", stroke="#000", stroke_width=1.6)
        halo = {"stroke": "#fff", "stroke_width": 3, "paint_order": "stroke"}
        yield tag("text", polar["mark"]["label"], x=x, y=y - 7, text_anchor="middle", **halo)


def _key(
    name: str,
    contours: Sequence[Drawn],
    sites: Sequence[Site],
    polar: PolarMap | None,
    overlays: Sequence[Overlay],
) -> list[tuple[Markup, str]]:
    """A sample of each mark that the map uses, and what it means."""

    def line(ink: str, dashes: str = "none", width: float = 1.4) -> Markup:
        return tag("path", d="M0 -3h20", stroke=ink, stroke_dasharray=dashes, stroke_width=width)

    def patch(fill: str) -> Markup:
        return tag("path", d="M0 -8h20v10h-20z", fill=fill)

    def dot(fill: str) -> Markup:
        return tag("circle", cx=10, cy=-3, r=3, fill=fill, stroke=_INCUMBENT_INK)

    words = {
        "service": "service, 40 dBu",
        "interference": "interference",
        "original": "original's 22 dBu",
    }
    entries = [
        (tag("path", d="M10 -9l6 11h-12z", fill=_PROPOSED_INK), "Proposed"),
        (dot(_INCUMBENT_INK), "Incumbent"),
    ]
    entries += [(dot("#fff"), "Pending application")] * any(site.station.pending for site in sites)
    for role, ink, kind in dict.fromkeys(
        (d.site.station.role, _ink(d.site), d.kind) for d in contours
    ):
        label = words[kind] if kind == "original" else f"{role} {words[kind]}"
        entries.append((line(ink, _DASHES[kind]), label[0].upper() + label[1:]))
    if polar:
        entries += [(patch(shade["color"]), shade["label"]) for shade in polar["key"]]
    else:
        entries.append((patch(f"url(#{name}-hatch)"), "Overlap"))
    entries += [(line(one.ink, one.dashes), one.label) for one in overlays]
    return [*entries, (line(STATE_INK), "State line or coast"), (line(COUNTY_INK), "County line")]


def _overlaps(name: str, pairs: Sequence[Pair], outlines: dict[Drawn, str]) -> Iterable[Markup]:
    stripe = tag("path", d="M0 0V6", stroke=_OVERLAP_INK, stroke_width=3)
    units = {"patternUnits": "userSpaceOnUse", "patternTransform": "rotate(45)"}
    yield tag("pattern", stripe, id=f"{name}-hatch", width=6, height=6, **units)
    overlapping = (
        (a, b) for pair in pairs for test, a, b in tested_contours(pair) if test.overlaps
    )
    for i, (interference, service) in enumerate(dict.fromkeys(overlapping)):
        yield tag("clipPath", tag("path", d=outlines[service]), id=f"{name}-{i}")
        yield tag(
            "path",
            d=outlines[interference],
            fill=f"url(#{name}-hatch)",
            clip_path=f"url(#{name}-{i})",
        )


def svg_map(
    name: str,
    proposed: Sequence[Site],
    pairs: Sequence[Pair],
    units: Units,
    height: int,
    others: Sequence[Site] = (),
    polar: PolarMap | None = None,
    overlays: Sequence[Overlay] = (),
    labels: Mapping[Site, str] | None = None,
    width: int = WIDTH,
    alt: str = "Map of the stations and their contours",
) -> Markup:
    """A map of some pairs. `name` makes its ids unique in the document.

    `others` are marked without contours. With `polar`, a terrain study replaces the interference
    contours. A station is named by its id unless `labels` has it.
    """
    sites = list(dict.fromkeys([*sites_of(proposed, pairs), *others]))
    contours = contours_of(proposed, () if polar else pairs)
    contours += [service_contour(p.incumbent) for p in pairs if p.incumbent.has_height]
    rings = {drawn: drawn.ring() for drawn in contours}
    framed = [*rings.values(), *(line for one in overlays if one.framed for line in one.lines)]
    frame = Frame(
        [(s.lat, s.lon) for s in sites] + [p for line in framed for p in line], height, width
    )
    outlines = {drawn: frame.path(ring) + "z" for drawn, ring in rings.items()}
    labeled: list[Point] = []
    names = {site: site.id for site in sites} | dict(labels or {})
    markers = [part for site in sites for part in _marker(frame, site, names[site], labeled)]
    parts = [*frame.boundaries(), *frame.graticule()]
    parts += _shading(frame, polar) if polar else _overlaps(name, pairs, outlines)
    for one in overlays:
        style = {"stroke": one.ink, "stroke_dasharray": one.dashes, "stroke_width": 1.4}
        parts.append(tag("path", d="".join(map(frame.path, one.lines)), fill="none", **style))
    for drawn, outline in outlines.items():
        ink, dashes = _ink(drawn.site), _DASHES[drawn.kind]
        parts.append(
            tag(
                "path",
                d=outline,
                fill="none",
                stroke=ink,
                stroke_width=1.4,
                stroke_dasharray=dashes,
            )
        )
    parts += [*frame.towns(labeled), *markers, *frame.scale_and_north(units)]
    key = _key(name, contours, sites, polar, overlays)
    columns = width // _KEY_COLUMN
    whole_height = height + 10 + _KEY_ROW * ceil(len(key) / columns)
    entries = []
    for i, (sample, label) in enumerate(key):
        x, y = 8 + i % columns * ((width - 16) // columns), height + _KEY_ROW * (1 + i // columns)
        words = tag("text", label, x=25, font_size=9)
        entries.append(tag("g", sample, words, transform=f"translate({x} {y})"))
    return tag(
        "svg",
        tag("rect", width=width, height=whole_height, fill="#fff"),
        tag("clipPath", tag("rect", width=width, height=height), id=f"{name}-frame"),
        tag("g", parts, clip_path=f"url(#{name}-frame)"),
        tag("path", d=f"M0 {height}h{width}", stroke="#8a949e"),
        entries,
        viewBox=f"0 0 {width} {whole_height}",
        width=width,
        font_size=10,
        font_family="sans-serif",
        role="img",
        aria_label=alt,
    )
