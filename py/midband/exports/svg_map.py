"""A vector map of stations and contours, with a graticule, a scale bar and a north arrow."""

from collections.abc import Iterable, Sequence
from math import ceil, floor

from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.drawing import Drawn, contours_of, sites_of, tested_contours
from ..geo.geodesy import km_per_degree, wrap_deg
from ..study import PROPOSED
from ..units import KM_PER_MILE, Units
from .markup import Markup, tag

_WIDTH, _PADDING = 680, 38
_PROPOSED_INK, _INCUMBENT_INK, _OVERLAP_INK = "#1d5fa8", "#8a4b00", "#b3261e"
KEY = (
    "Triangle: proposed. Dot: incumbent. Solid line: 40 dBu service contour. "
    "Dashed line: interference contour. Hatching: overlap."
)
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

    def graticule(self) -> Iterable[Markup]:
        half_lat, half_lon = (
            self.height / 2 / self.px_per_km / self.per_lat,
            _WIDTH / 2 / self.px_per_km / self.per_lon,
        )
        step = next((step for step in (0.05, 0.1, 0.25, 0.5, 1, 2, 5) if half_lon / step < 4), 20)
        for i in range(ceil((self.lat - half_lat) / step), floor((self.lat + half_lat) / step) + 1):
            y = self.xy(i * step, self.lon)[1]
            yield tag("path", d=f"M0 {y}H{_WIDTH}", stroke="#d9dee3")
            if 24 < y < self.height - 40:
                yield tag("text", f"{i * step:g}°", x=3, y=y - 2, fill="#59636e")
        for i in range(ceil((self.lon - half_lon) / step), floor((self.lon + half_lon) / step) + 1):
            x = self.xy(self.lat, i * step)[0]
            yield tag("path", d=f"M{x} 0V{self.height}", stroke="#d9dee3")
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


def _ink(site: Site) -> str:
    return _PROPOSED_INK if site.station.role == PROPOSED else _INCUMBENT_INK


def _marker(frame: _Frame, site: Site, labeled: list[Point]) -> Iterable[Markup]:
    """A station's symbol, and its name unless that would cover another's."""
    x, y = frame.xy(site.lat, site.lon)
    if site.station.role == PROPOSED:
        yield tag("path", d=f"M{x} {y - 7}l6 11h-12z", fill=_ink(site))
    else:
        yield tag("circle", cx=x, cy=y, r=3.5, fill=_ink(site))
    for label_y in (y + 3, y + 15, y - 9):
        if all(
            abs(x - other_x) > 70 or abs(label_y - other_y) > 11 for other_x, other_y in labeled
        ):
            labeled.append((x, label_y))
            yield tag(
                "text",
                site.id[:40],
                x=x + 9,
                y=label_y,
                font_weight="bold",
                stroke="#fff",
                stroke_width=3,
                paint_order="stroke",
            )
            break


def svg_map(
    name: str, proposed: Sequence[Site], pairs: Sequence[Pair], units: Units, height: int
) -> Markup:
    """A map of some pairs. `name` makes its ids unique in the document."""
    sites = sites_of(proposed, pairs)
    rings = {drawn: drawn.ring() for drawn in contours_of(proposed, pairs)}
    frame = _Frame(
        [(site.lat, site.lon) for site in sites] + [p for ring in rings.values() for p in ring],
        height,
    )
    outlines = {
        drawn: "M" + "L".join("{} {}".format(*frame.xy(*point)) for point in ring) + "z"
        for drawn, ring in rings.items()
    }
    hatch = tag("path", d="M0 0V6", stroke=_OVERLAP_INK, stroke_width=3)
    parts = [
        tag(
            "pattern",
            hatch,
            id=f"{name}-hatch",
            width=6,
            height=6,
            patternUnits="userSpaceOnUse",
            patternTransform="rotate(45)",
        )
    ]
    parts += frame.graticule()
    overlapping: dict[tuple[Drawn, Drawn], None] = {
        (a, b): None for pair in pairs for test, a, b in tested_contours(pair) if test.overlaps
    }
    for i, (interference, service) in enumerate(overlapping):
        parts.append(tag("clipPath", tag("path", d=outlines[service]), id=f"{name}-{i}"))
        parts.append(
            tag(
                "path",
                d=outlines[interference],
                fill=f"url(#{name}-hatch)",
                clip_path=f"url(#{name}-{i})",
            )
        )
    for drawn, outline in outlines.items():
        dashes = "none" if drawn.kind == "service" else "6 4"
        parts.append(
            tag(
                "path",
                d=outline,
                fill="none",
                stroke=_ink(drawn.site),
                stroke_width=1.4,
                stroke_dasharray=dashes,
            )
        )
    labeled: list[Point] = []
    parts += [part for site in sites for part in _marker(frame, site, labeled)]
    parts += frame.scale_and_north(units)
    return tag(
        "svg",
        parts,
        viewBox=f"0 0 {_WIDTH} {height}",
        width=_WIDTH,
        font_size=10,
        role="img",
        aria_label="Map of the stations and their contours",
    )
