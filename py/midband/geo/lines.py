"""Borders and county outlines: the nearest point on them, and what they enclose."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import ceil, floor, hypot, inf, radians, sin

from .geodesy import Path, km_per_degree, path_between, wrap_deg

Point = tuple[float, float]
Polar = tuple[float, float]  # an azimuth in degrees, and a distance in km
_EDGES_PER_PIECE = 40
_STEPS_PER_DEGREE = 10_000


def decoded(steps: Sequence[int], per_degree: int) -> list[Point]:
    """A line from its alternating steps of latitude and longitude."""
    points = zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True)
    return [(lat / per_degree, lon / per_degree) for lat, lon in points]


class Lines:
    """Polylines of (lat, lon), cut into pieces with bounding boxes."""

    def __init__(self, lines: Iterable[Sequence[Point]]) -> None:
        self._pieces = []
        for line in lines:
            for start in range(0, len(line) - 1, _EDGES_PER_PIECE):
                points = line[start : start + _EDGES_PER_PIECE + 1]
                lats, lons = zip(*points, strict=True)
                self._pieces.append((min(lats), max(lats), min(lons), max(lons), points))

    @classmethod
    def from_steps(
        cls, encoded: Iterable[Sequence[int]], per_degree: int = _STEPS_PER_DEGREE
    ) -> "Lines":
        """Decode what `builders/zone_lines.py` writes."""
        return cls(decoded(steps, per_degree) for steps in encoded)

    def _boxes(
        self, lat: float, lon: float, within_km: float
    ) -> list[tuple[float, Sequence[Point]]]:
        """The pieces that may be within some distance, nearest first, with about how far."""
        per_lat, per_lon = km_per_degree(lat)
        lat_span, lon_span = within_km / per_lat, 1.1 * within_km / per_lon
        return sorted(
            (
                hypot(
                    max(south - lat, lat - north, 0) * per_lat,
                    max(west - lon, lon - east, 0) * per_lon,
                ),
                points,
            )
            for south, north, west, east, points in self._pieces
            if south - lat_span <= lat <= north + lat_span
            and west - lon_span <= lon <= east + lon_span
        )

    def around(self, lat: float, lon: float, within_km: float) -> list[Polar]:
        """The lines as seen from a position: every vertex, and every crossing of a whole degree."""
        found: list[Polar] = []
        for _, points in self._boxes(lat, lon, within_km):
            seen = [path_between(lat, lon, *point)[1::-1] for point in points]
            found += seen
            for (from_deg, from_km), (to_deg, to_km) in pairwise(seen):
                turn_deg = wrap_deg(to_deg - from_deg)
                low_deg, high_deg = sorted((from_deg, from_deg + turn_deg))
                area = from_km * to_km * sin(radians(turn_deg))
                for azimuth in range(ceil(low_deg), floor(high_deg) + 1) if area else ():
                    before, after = radians(azimuth - from_deg), radians(to_deg - azimuth)
                    found.append(
                        (azimuth % 360, area / (from_km * sin(before) + to_km * sin(after)))
                    )
        return [point for point in found if point[1] <= within_km]

    def nearest(self, lat: float, lon: float, within_km: float) -> Path | None:
        """The path to the nearest point on the lines, if there is one about that close."""
        per_lat, best_km, best = km_per_degree(lat)[0], inf, None
        for box_km, points in self._boxes(lat, lon, within_km):
            if box_km > 1.03 * best_km:
                break
            scale = km_per_degree((lat + points[0][0]) / 2)[1]
            plane = [complex((y - lat) * per_lat, (x - lon) * scale) for y, x in points]
            for a, b in pairwise(plane):
                foot = a + (b - a) * min(1.0, max(0.0, (a / (a - b)).real)) if a != b else a
                if abs(foot) < best_km:
                    best_km, best = abs(foot), (lat + foot.real / per_lat, lon + foot.imag / scale)
        return path_between(lat, lon, *best) if best and best_km <= within_km else None

    def enclose(self, lat: float, lon: float) -> bool:
        """Whether closed lines surround a position: an odd number of them lie to its east."""
        inside = False
        for south, north, _, east, points in self._pieces:
            if south <= lat <= north and east >= lon:
                for (y1, x1), (y2, x2) in pairwise(points):
                    if (y1 > lat) != (y2 > lat) and x1 + (lat - y1) * (x2 - x1) / (y2 - y1) > lon:
                        inside = not inside
        return inside
