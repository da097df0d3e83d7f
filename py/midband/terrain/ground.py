"""The ground along radials, as the FCC's contours API samples it.

That is 51 points from 3 to 16 km, on a sphere of 6,371 km, each taking the cell that contains it
(§§ 1.959, 90.309(a)(4)).
"""

from collections import Counter
from collections.abc import Sequence
from math import asin, atan2, cos, degrees, fsum, radians, sin
from typing import NamedTuple

from ..geo.geodesy import compass_point
from ..units import counted
from . import water
from .grid import HIGHEST_M, LOWEST_M, SPIKE_M, Grid, TerrainError
from .tiles import Tiles

INNER_KM, OUTER_KM, POINTS = 3.0, 16.0, 51
RADIALS = 360
_SPHERE_KM = 6371.0
_MOST_VOIDS = 5  # on one radial; a tenth of its points
_STEPS = [i / (POINTS - 1) for i in range(POINTS)]
_KEPT_SITES = 2000


class Ground(NamedTuple):
    """The terrain at a site: its own elevation, if known, and the mean along each radial."""

    elevation_m: float | None
    radial_means_m: list[float]
    source: str
    notes: list[str]

    def site_m(self) -> float:
        """The site's own elevation, for an antenna known only by its height above ground."""
        if self.elevation_m is None:
            raise TerrainError("the terrain is void at the site itself")
        return self.elevation_m


def _along(lat: float, lon: float, azimuth_deg: float, km: float) -> tuple[float, float]:
    phi, arc, azimuth = radians(lat), km / _SPHERE_KM, radians(azimuth_deg)
    sine = sin(phi) * cos(arc) + cos(phi) * sin(arc) * cos(azimuth)
    turn = atan2(sin(azimuth) * sin(arc) * cos(phi), cos(arc) - sin(phi) * sine)
    return degrees(asin(sine)), lon + degrees(turn)


def _parabola(start: float, middle: float, end: float) -> tuple[float, float, float]:
    """Coefficients through three evenly spaced values. Over 16 km the error is millimeters."""
    return start, 4 * middle - 3 * start - end, 2 * (start + end) - 4 * middle


class _Sampler:
    """Reads profiles around one site, counting what it had to mend."""

    def __init__(self, lat: float, lon: float, files: Sequence[Grid], tiles: Tiles | None) -> None:
        self._lat, self._lon, self._tiles = lat, lon, tiles
        self._grids = [*files, tiles.grid(lat, lon, OUTER_KM)] if tiles else list(files)
        self._basins = water.basins_near(lat, lon, 0.25)
        self.mended: Counter[str] = Counter()
        self.sources: set[str] = set()

    def point(self, lat: float, lon: float) -> float | None:
        """One elevation from the first grid that has it; None in a void."""
        covered = False
        for grid in self._grids:
            x, y = grid.pixel(lat, lon)
            value = grid.cell(x, y)
            if value is not None:
                floor_m = water.floor_m(self._basins, lat, lon)
                mended = grid.despiked(x, y, floor_m)
                self.sources.add(grid.name)
                self.mended.update(
                    spike=mended is not None, water=mended is None and value < floor_m
                )
                return max(value, floor_m) if mended is None else mended
            covered = covered or grid.holds(x, y)
        failure = self._tiles and self._tiles.failure_at(lat, lon)
        if failure or not covered:
            raise TerrainError(failure or f"the terrain files do not cover {lat:.4f}, {lon:.4f}")
        return None

    def profile(self, azimuth_deg: float, from_km: float) -> list[float]:
        """Elevations at 51 points along a radial, out to 16 km."""
        ends = [
            _along(self._lat, self._lon, azimuth_deg, km)
            for km in (from_km, (from_km + OUTER_KM) / 2, OUTER_KM)
        ]
        lats, lons = (_parabola(*axis) for axis in zip(*ends, strict=True))

        def position(t: float) -> tuple[float, float]:
            return lats[0] + t * (lats[1] + t * lats[2]), lons[0] + t * (lons[1] + t * lons[2])

        values = self._read_whole(ends)
        if values is None:
            return self._bridged([self.point(*position(t)) for t in _STEPS], azimuth_deg)
        if min(values) < max([0.0, *(basin.floor_m for basin in self._basins)]):
            floors = (
                [water.floor_m(self._basins, *position(t)) for t in _STEPS]
                if self._basins
                else [0.0] * POINTS
            )
            self.mended["water"] += sum(map(float.__gt__, map(float, floors), values))
            values = list(map(max, values, floors))
        if max(values) - min(values) > SPIKE_M:
            around = zip(
                _STEPS, [values[1], *values], values[:], [*values[1:], values[-2]], strict=False
            )
            for i, (t, before, value, after) in enumerate(around):
                if abs(2 * value - before - after) > 1.5 * SPIKE_M:
                    checked = self.point(*position(t))
                    values[i] = value if checked is None else checked
        return values

    def _read_whole(self, ends: list[tuple[float, float]]) -> list[float] | None:
        """The quick way: a radial that lies on one grid, with no void. None for any other."""
        for grid in self._grids:
            pixels = [grid.pixel(*end) for end in ends]
            on_grid = [grid.holds(x - 1, y - 1) and grid.holds(x + 1, y + 1) for x, y in pixels]
            if not any(grid.holds(*pixel) for pixel in pixels):
                continue
            if not all(on_grid):
                return None
            (x0, x1, x2), (y0, y1, y2) = (_parabola(*axis) for axis in zip(*pixels, strict=True))
            meters, width = grid.meters, grid.width
            values = [
                meters[int(y0 + t * (y1 + t * y2)) * width + int(x0 + t * (x1 + t * x2))]
                for t in _STEPS
            ]
            # A NaN hides from min and max, but not from the sum.
            sound = (
                min(values) > LOWEST_M
                and max(values) < HIGHEST_M
                and sum(values) < POINTS * HIGHEST_M
            )
            if not sound or (grid.no_data is not None and grid.no_data in values):
                return None
            self.sources.add(grid.name)
            return values
        return None

    def _bridged(self, values: list[float | None], azimuth_deg: float) -> list[float]:
        known = [(i, value) for i, value in enumerate(values) if value is not None]
        voids = POINTS - len(known)
        if voids > _MOST_VOIDS:
            raise TerrainError(
                f"the terrain is void at {voids} of the {POINTS} points on the {azimuth_deg:.0f}° "
                f"radial, to the {compass_point(azimuth_deg)}"
            )
        self.mended["void"] += voids
        filled = []
        for i, value in enumerate(values):
            if value is None:
                a, a_m = max((point for point in known if point[0] < i), default=known[0])
                b, b_m = min((point for point in known if point[0] > i), default=known[-1])
                value = a_m if a == b else a_m + (b_m - a_m) * (i - a) / (b - a)
            filled.append(value)
        return filled


class Terrain:
    """Elevation files, which come first, and tiles for wherever they do not reach."""

    def __init__(self, files: Sequence[Grid] = (), tiles: Tiles | None = None) -> None:
        self.files, self.tiles = files, tiles
        self._grounds: dict[tuple[float, float], Ground] = {}

    def missing_tiles(self, lat: float, lon: float) -> tuple[str, ...]:
        """The tiles to add before asking about a site."""
        tiles = self._tiles_for(lat, lon)
        return tiles.missing(lat, lon, OUTER_KM) if tiles else ()

    def _tiles_for(self, lat: float, lon: float) -> Tiles | None:
        """The tiles, unless files cover the site: then nothing about it leaves the computer."""
        rim = (_along(lat, lon, azimuth, OUTER_KM) for azimuth in range(0, 360, 5))
        covered = all(
            any(grid.cell(*grid.pixel(*point)) is not None for grid in self.files) for point in rim
        )
        return None if covered else self.tiles

    def ground(self, lat: float, lon: float) -> Ground:
        """The terrain around a site. Raises TerrainError where there is not enough of it."""
        if (lat, lon) not in self._grounds:
            sampler = _Sampler(lat, lon, self.files, self._tiles_for(lat, lon))
            means_m = [
                fsum(sampler.profile(azimuth, INNER_KM)) / POINTS for azimuth in range(RADIALS)
            ]
            elevation_m = sampler.point(lat, lon)
            notes = [
                f"{counted(sampler.mended[kind], noun)} {done}."
                for kind, noun, done in (
                    ("water", "terrain point", "raised to the water's surface"),
                    ("spike", "terrain spike", "replaced by the median of the cells around"),
                    ("void", "void terrain point", "filled from the points on either side"),
                )
                if sampler.mended[kind]
            ]
            if len(self._grounds) >= _KEPT_SITES:
                self._grounds.clear()
            self._grounds[lat, lon] = Ground(
                elevation_m, means_m, ", ".join(sorted(sampler.sources)), notes
            )
        return self._grounds[lat, lon]

    def profile_m(self, lat: float, lon: float, azimuth_deg: float) -> list[float]:
        """The ground at 51 points from a site out to 16 km."""
        return _Sampler(lat, lon, self.files, self._tiles_for(lat, lon)).profile(azimuth_deg, 0)
