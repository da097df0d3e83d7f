"""Reading elevations along great circles, with the faults of the data mended and counted."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from math import floor
from operator import gt, sub

from ..geo.sphere import along
from ..geo.states import elevation_range_m
from . import water
from .faults import LEAST_M, Faults
from .grid import HIGHEST_M, LOWEST_M, Grid, TerrainError
from .tiles import Tiles

_SUSPECT_BEND_M = 1.8 * LEAST_M  # a second difference along a line that calls for a closer look
Position = tuple[float, float]
Parabola = tuple[float, float, float]


def _parabolas(start: Position, middle: Position, end: Position) -> tuple[Parabola, Parabola]:
    """On each axis, through three evenly spaced points. Over 16 km the error is millimeters."""
    (a0, b0), (a1, b1), (a2, b2) = start, middle, end
    return (
        (a0, 4 * a1 - 3 * a0 - a2, 2 * (a0 + a2) - 4 * a1),
        (b0, 4 * b1 - 3 * b0 - b2, 2 * (b0 + b2) - 4 * b1),
    )


@lru_cache(maxsize=64)
def _fractions(count: int) -> list[float]:
    return [i / (count - 1) for i in range(count)]


class Sampler:
    """The terrain within some distance of a position. Files come first, then tiles."""

    def __init__(
        self, lat: float, lon: float, radius_km: float, files: Sequence[Grid], tiles: Tiles | None
    ) -> None:
        self._tiles = tiles
        self._grids = [*files, tiles.grid(lat, lon, radius_km)] if tiles else list(files)
        self._faults = {grid: Faults(grid) for grid in self._grids}
        self._basins = water.basins_near(lat, lon, radius_km / 64)
        self._highest_floor_m = max([0.0, *(basin.floor_m for basin in self._basins)])
        self._is_far_inland = bool(files) and elevation_range_m(lat, lon)[0] > 0
        self.mended: Counter[str] = Counter()
        self.sources: set[str] = set()

    def point(self, lat: float, lon: float, closely: bool = True) -> float | None:
        """One elevation from the first grid that has it; None in a void."""
        covered = False
        for grid in self._grids:
            x, y = grid.pixel(lat, lon)
            value = grid.cell(x, y)
            if value is not None and not (value == 0 and grid.is_file and self._is_far_inland):
                floor_m = water.floor_m(self._basins, lat, lon)
                self.sources.add(grid.name)
                for kind, mend in (
                    ("spike", grid.despiked),
                    ("cluster", self._faults[grid].repair),
                ):
                    if closely and (mended := mend(x, y, floor_m)) is not None:
                        self.mended[kind] += 1
                        return mended
                self.mended["water"] += value < floor_m and not closely
                return max(value, floor_m)
            covered = covered or grid.holds(x, y)
        failure = self._tiles and self._tiles.failure_at(lat, lon)
        if failure or not covered:
            raise TerrainError(failure or f"the terrain files do not cover {lat:.4f}, {lon:.4f}")
        return None

    def line(
        self,
        start: Position,
        azimuth_deg: float,
        span_km: Position,
        count: int,
        strict: bool = True,
        first: int | None = None,
    ) -> Sequence[float | None]:
        """Evenly spaced elevations between two distances along a bearing; None in a void.

        Beyond the data it raises TerrainError or, if not `strict`, gives None there too. With
        `first`, only so many are read.
        """
        ends = [along(*start, azimuth_deg, km) for km in (span_km[0], sum(span_km) / 2, span_km[1])]
        lats, lons = _parabolas(*ends)
        fractions = _fractions(count)[:first]

        def position(t: float) -> Position:
            return lats[0] + t * (lats[1] + t * lats[2]), lons[0] + t * (lons[1] + t * lons[2])

        whole, lowest_m, highest_m = self._read_whole(ends, fractions) or ([], 0.0, 0.0)
        is_even = highest_m - lowest_m < _SUSPECT_BEND_M / 2
        if whole and is_even and lowest_m >= self._highest_floor_m:
            return whole
        values: list[float | None] = []
        if not whole:
            for t in fractions:
                try:
                    values.append(self.point(*position(t), closely=False))
                except TerrainError:
                    if strict:
                        raise
                    values.append(None)
            whole = [-_SUSPECT_BEND_M if value is None else value for value in values]
        elif lowest_m < self._highest_floor_m:
            floors = [0.0] * len(fractions)
            if self._basins:
                floors = [
                    water.floor_m(self._basins, *position(t)) if m < self._highest_floor_m else m
                    for t, m in zip(fractions, whole, strict=True)
                ]
            self.mended["water"] += sum(map(gt, floors, whole))
            whole = [m if m >= low_m else low_m for m, low_m in zip(whole, floors, strict=True)]
        values = values or list(whole)
        for i in _suspects(whole):
            if values[i] is not None:
                values[i] = self.point(*position(fractions[i]))
        return values

    def _read_whole(
        self, ends: list[Position], fractions: list[float]
    ) -> tuple[list[float], float, float] | None:
        """The quick way, for a line on one grid with no void: its values, least and greatest."""
        for grid in self._grids:
            pixels = [grid.pixel(*end) for end in ends]
            (x0, x1, x2), (y0, y1, y2) = _parabolas(*pixels)
            if (last := fractions[-1]) < 1:
                pixels[1:] = [
                    (x0 + t * (x1 + t * x2), y0 + t * (y1 + t * y2)) for t in (last / 2, last)
                ]
            xs, ys = zip(*pixels, strict=True)
            bow = 1 + (abs(x2) + abs(y2)) / 16  # how far the line strays between those points
            if not (
                grid.holds(min(xs) - bow, min(ys) - bow)
                and grid.holds(max(xs) + bow, max(ys) + bow)
            ):
                if any(grid.holds(*pixel) for pixel in pixels):
                    return None
                continue
            meters, width = grid.metres, grid.width
            values = [
                meters[floor(y0 + t * (y1 + t * y2)) * width + floor(x0 + t * (x1 + t * x2))]
                for t in fractions
            ]
            lowest_m, highest_m = min(values), max(values)
            # A NaN hides from min and max, but not from the sum.
            in_range = lowest_m > LOWEST_M and highest_m < HIGHEST_M
            sound = in_range and sum(values) < len(values) * HIGHEST_M
            if not sound or (grid.voids and not grid.voids.isdisjoint(values)):
                return None
            if grid.is_file and 0 in values:
                zeros = (t for t, value in zip(fractions, values, strict=True) if value == 0)
                cells = ((x0 + t * (x1 + t * x2), y0 + t * (y1 + t * y2)) for t in zeros)
                if self._is_far_inland or any(grid.cell(*cell) is None for cell in cells):
                    return None
            self.sources.add(grid.name)
            return values, lowest_m, highest_m
        return None


def _suspects(values: list[float]) -> list[int]:
    """The points of a line where it bends too sharply to be taken on trust."""
    rises = list(map(sub, [*values, values[-2]], [values[1], *values]))
    bends = map(sub, rises[1:], rises)
    return [i for i, bend in enumerate(bends) if bend > _SUSPECT_BEND_M or bend < -_SUSPECT_BEND_M]
