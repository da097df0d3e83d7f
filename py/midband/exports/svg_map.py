"""A vector map of stations and contours, over state and county lines, with a key."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from math import ceil, floor

from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import Check
from ..explain.drawing import Drawn, contours_of, service_contour, sites_of, tested_contours
from ..geo.geodesy import km_per_degree, wrap_deg
from ..geo.sphere import along
from ..model.predictions import PolarMap
from ..model.study import PROPOSED
from ..units import KM_PER_MILE, Units
from . import geography
from .markup import Markup, tag

_WIDTH, _PADDING = 680, 38
_PROPOSED_INK, _INCUMBENT_INK, _OVERLAP_INK = "#1d5fa8", "#8a4b00", "#b3261e"
_COUNTY_INK, _STATE_INK, _KEY_ROW = "#c9ced4", "#6d7681", 16
_MOST_IN_OVERVIEW = 3
_DASHES = {"service": "none", "interference": "6 4", "original": "2 3"}
Point = tuple[float, float]


class _Frame:
    """An equirectangular view of some positions, true to scale at its middle latitude."""

    def __init__(self, points: Sequence[Point], height: int) -> None:
        first_lon = points[0][1]
        lats, lons = (
            [lat for lat, _ in points],
            [first_lon + wrap_deg(lon - first_lon) for _, lon in points],
        )
        self.lat, self.lon, self.height = (
            (min(lats) + max(lats)) / 2,
            (min(lons) + max(lons)) / 2,
            height,
        )
        self.per_lat, self.per_lon = km_per_degree(self.lat)
        self.px_per_km = min(
            (_WIDTH - 2 * _PADDING) / max(10, (max(lons) - min(lons)) * self.per_lon),
            (height - 2 * _PADDING) / max(10, (max(lats) - min(lats)) * self.per_lat),
        )

    def xy(self, lat: float, lon: float) -> Point:
        x = _WIDTH / 2 + wrap_deg(lon - self.lon) * self.per_lon * self.px_per_km
        return round(x, 1), round(
            self.height / 2 - (lat - self.lat) * self.per_lat * self.px_per_km, 1
        )

    def path(self, points: Iterable[Point]) -> str:
        return "M" + "L".join("{} {}".format(*self.xy(*point)) for point in points)

    @property
    def halves_deg(self) -> Point:
        return (
            self.height / 2 / self.px_per_km / self.per_lat,
            _WIDTH / 2 / self.px_per_km / self.per_lon,
        )

    def boundaries(self) -> Iterable[Markup]:
        for kind, ink, width in (("counties", _COUNTY_INK, 0.6), ("states", _STATE_INK, 1.3)):
            lines = geography.lines_near(kind, (self.lat, self.lon), self.halves_deg)
            yield tag(
                "path",
                d="".join(map(self.path, lines)),
                fill="none",
                stroke=ink,
                stroke_width=width,
            )

    def towns(self, labeled: list[Point]) -> Iterable[Markup]:
        room = len(labeled) + self.height // 28
        for name, lat, lon in geography.towns_near((self.lat, self.lon), self.halves_deg):
            x, y = self.xy(lat, lon)
            inside = 30 < x < _WIDTH - 80 and 20 < y < self.height - 24
            if inside and len(labeled) < room and _is_free(x, y, labeled, 18):
                labeled.append((x, y))
                yield tag("text", f"• {name}", x=x - 2, y=y + 3, fill="#59636e", font_size=9)

    def graticule(self) -> Iterable[Markup]:
        half_lat, half_lon = self.halves_deg
        step = next((step for step in (0.05, 0.1, 0.25, 0.5, 1, 2, 5) if half_lon / step < 4), 20)
        for i in range(ceil((self.lat - half_lat) / step), floor((self.lat + half_lat) / step) + 1):
            y = self.xy(i * step, self.lon)[1]
            yield tag("path", d=f"M0 {y}h6M{_WIDTH} {y}h-6", stroke="#59636e")
            if 24 < y < self.height - 40:
                yield tag("text", f"{i * step:g}°", x=3, y=y - 2, fill="#59636e")
        for i in range(ceil((self.lon - half_lon) / step), floor((self.lon + half_lon) / step) + 1):
            x = self.xy(self.lat, i * step)[0]
            yield tag("path", d=f"M{x} 0v6M{x} {self.height}v-6", stroke="#59636e")
            if x < _WIDTH - 60:
                yield tag("text", f"{wrap_deg(i * step):g}°", x=x + 2, y=11, fill="#59636e")

    def scale_and_north(self, units: Units) -> Iterable[Markup]:
        px_per_unit = self.px_per_km * (KM_PER_MILE if units.us else 1)
        length = max(
            (n for n in (1, 2, 5, 10, 20, 50, 100, 200, 500) if n * px_per_unit <= 160), default=1
        )
        yield tag(
            "path",
            d=f"M12 {self.height - 16}v5h{length * px_per_unit:.1f}v-5",
            fill="none",
            stroke="#000",
        )
        yield tag("text", f"{length} {'mi' if units.us else 'km'}", x=16, y=self.height - 16)
        yield tag("path", d=f"M{_WIDTH - 20} 26l6 22l-6 -5l-6 5z")
        yield tag("text", "N", x=_WIDTH - 20, y=22, text_anchor="middle", font_weight="bold")


def _is_free(x: float, y: float, labeled: Sequence[Point], gap: float) -> bool:
    return all(abs(x - other_x) > 80 or abs(y - other_y) > gap for other_x, other_y in labeled)


def _ink(site: Site) -> str:
    return _PROPOSED_INK if site.station.role == PROPOSED else _INCUMBENT_INK


def _marker(frame: _Frame, site: Site, labeled: list[Point]) -> Iterable[Markup]:
    """A station's symbol, and its name unless that would cover another's."""
    x, y = frame.xy(site.lat, site.lon)
    if site.station.role == PROPOSED:
        yield tag("path", d=f"M{x} {y - 7}l6 11h-12z", fill=_ink(site))
    else:
        fill = "#fff" if site.station.pending else _ink(site)
        yield tag("circle", cx=x, cy=y, r=3, fill=fill, stroke=_ink(site), stroke_width=1.2)
    for label_y in (y + 3, y + 15, y - 9):
        if _is_free(x, label_y, labeled, 11):
            labeled.append((x, label_y))
            yield tag(
                "text",
                site.id[:40],
                x=x + 9 if x < _WIDTH - 110 else x - 9,
                text_anchor="start" if x < _WIDTH - 110 else "end",
                y=label_y,
                font_weight="bold",
                stroke="#fff",
                stroke_width=3,
                paint_order="stroke",
            )
            break


def _shading(frame: _Frame, polar: PolarMap) -> Iterable[Markup]:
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


def _key(
    name: str, contours: Sequence[Drawn], sites: Sequence[Site], polar: PolarMap | None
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
    return [*entries, (line(_STATE_INK), "State line or coast"), (line(_COUNTY_INK), "County line")]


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
) -> Markup:
    """A map of some pairs. `name` makes its ids unique in the document.

    `others` are marked without contours. With `polar`, a terrain study replaces the interference
    contours.
    """
    sites = list(dict.fromkeys([*sites_of(proposed, pairs), *others]))
    contours = contours_of(proposed, () if polar else pairs)
    contours += [service_contour(p.incumbent) for p in pairs if p.incumbent.has_height]
    rings = {drawn: drawn.ring() for drawn in contours}
    frame = _Frame(
        [(s.lat, s.lon) for s in sites] + [p for ring in rings.values() for p in ring], height
    )
    outlines = {drawn: frame.path(ring) + "z" for drawn, ring in rings.items()}
    labeled: list[Point] = []
    markers = [part for site in sites for part in _marker(frame, site, labeled)]
    parts = [*frame.boundaries(), *frame.graticule()]
    parts += _shading(frame, polar) if polar else _overlaps(name, pairs, outlines)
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
    key = _key(name, contours, sites, polar)
    whole_height = height + 10 + _KEY_ROW * ceil(len(key) / 4)
    parts.append(
        tag(
            "path",
            d=f"M-1 {height}h{_WIDTH + 2}V{whole_height + 1}H-1z",
            fill="#fff",
            stroke="#8a949e",
        )
    )
    for i, (sample, label) in enumerate(key):
        place = f"translate({8 + i % 4 * 166} {height + _KEY_ROW * (1 + i // 4)})"
        parts.append(tag("g", sample, tag("text", label, x=25, font_size=9), transform=place))
    return tag(
        "svg",
        tag("rect", width=_WIDTH, height=height, fill="#fff"),
        parts,
        viewBox=f"0 0 {_WIDTH} {whole_height}",
        width=_WIDTH,
        font_size=10,
        font_family="sans-serif",
        role="img",
        aria_label="Map of the stations and their contours",
    )


def overview_map(name: str, check: Check, height: int) -> Markup:
    """The contours of the worst licenses, and a mark for every other station studied."""
    worst = [check.pairs[row["pairs"][0]] for row in check.licenses()]
    drawn = [pair for pair in worst if pair.needs_working][:_MOST_IN_OVERVIEW]
    return svg_map(name, check.scene.proposed, drawn, check.units, height, check.studied_sites)
