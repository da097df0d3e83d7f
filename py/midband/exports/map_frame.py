"""The frame of a vector map: its projection, state and county lines, towns and scale."""

from collections.abc import Iterable, Sequence
from math import ceil, dist, floor

from ..base.units import KM_PER_MILE, Units
from ..geo.geodesy import km_per_degree, wrap_deg
from ..geo.lines import Point
from . import geography
from .markup import Markup, tag

WIDTH, _PADDING, _FINEST = 680, 24, 1.5
COUNTY_INK, STATE_INK = "#c9ced4", "#6d7681"


class Frame:
    """An equirectangular view of some positions, true to scale at its middle latitude."""

    def __init__(self, points: Sequence[Point], height: int, width: int = WIDTH) -> None:
        self.width = width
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
            (self.width - 2 * _PADDING) / max(10, (max(lons) - min(lons)) * self.per_lon),
            (height - 2 * _PADDING) / max(10, (max(lats) - min(lats)) * self.per_lat),
        )

    def xy(self, lat: float, lon: float) -> Point:
        """A position on the page."""
        x = self.width / 2 + wrap_deg(lon - self.lon) * self.per_lon * self.px_per_km
        return round(x, 1), round(
            self.height / 2 - (lat - self.lat) * self.per_lat * self.px_per_km, 1
        )

    def path(self, points: Iterable[Point]) -> str:
        """A line through some positions, without those too close together to tell apart."""
        *inner, last = (self.xy(*point) for point in points)
        kept = inner[:1]
        for xy in inner:
            if dist(xy, kept[-1]) >= _FINEST:
                kept.append(xy)
        return "M" + "L".join(f"{x:g} {y:g}" for x, y in (*kept, last))

    @property
    def _halves_deg(self) -> Point:
        return (
            self.height / 2 / self.px_per_km / self.per_lat,
            self.width / 2 / self.px_per_km / self.per_lon,
        )

    def boundaries(self) -> Iterable[Markup]:
        """County and state lines."""
        for kind, ink, width in (("counties", COUNTY_INK, 0.6), ("states", STATE_INK, 1.3)):
            lines = geography.lines_near(kind, (self.lat, self.lon), self._halves_deg)
            yield tag(
                "path",
                d="".join(map(self.path, lines)),
                fill="none",
                stroke=ink,
                stroke_width=width,
            )

    def towns(self, labeled: list[Point]) -> Iterable[Markup]:
        """The largest towns whose names cover no other."""
        room = len(labeled) + self.height // 28
        for name, lat, lon in geography.towns_near((self.lat, self.lon), self._halves_deg):
            x, y = self.xy(lat, lon)
            inside = 30 < x < self.width - 80 and 20 < y < self.height - 24
            if inside and len(labeled) < room and is_free(x, y, labeled, 18):
                labeled.append((x, y))
                yield tag("text", f"• {name}", x=x - 2, y=y + 3, fill="#59636e", font_size=9)

    def graticule(self) -> Iterable[Markup]:
        """Ticks of latitude and longitude."""
        half_lat, half_lon = self._halves_deg
        step = next((step for step in (0.05, 0.1, 0.25, 0.5, 1, 2, 5) if half_lon / step < 4), 20)
        for i in range(ceil((self.lat - half_lat) / step), floor((self.lat + half_lat) / step) + 1):
            y = self.xy(i * step, self.lon)[1]
            yield tag("path", d=f"M0 {y}h6M{self.width} {y}h-6", stroke="#59636e")
            if 24 < y < self.height - 40:
                yield tag("text", f"{i * step:g}°", x=3, y=y - 2, fill="#59636e")
        for i in range(ceil((self.lon - half_lon) / step), floor((self.lon + half_lon) / step) + 1):
            x = self.xy(self.lat, i * step)[0]
            yield tag("path", d=f"M{x} 0v6M{x} {self.height}v-6", stroke="#59636e")
            if x < self.width - 60:
                yield tag("text", f"{wrap_deg(i * step):g}°", x=x + 2, y=11, fill="#59636e")

    def scale_and_north(self, units: Units) -> Iterable[Markup]:
        """A scale bar and an arrow."""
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
        yield tag("path", d=f"M{self.width - 20} 26l6 22l-6 -5l-6 5z")
        yield tag("text", "N", x=self.width - 20, y=22, text_anchor="middle", font_weight="bold")


def is_free(x: float, y: float, labeled: Sequence[Point], gap: float, width: float = 80) -> bool:
    """Whether a label would cover none of some others."""
    return all(abs(x - other_x) > width or abs(y - other_y) > gap for other_x, other_y in labeled)
