"""The ground along radials, as the FCC's contours API samples it.

That is 51 points from 3 to 16 km, on a sphere of 6,371 km, each taking the cell that contains it
(§§ 1.959, 90.309(a)(4)).
"""

import zlib
from collections.abc import Sequence
from math import fsum
from typing import NamedTuple, cast

from ..base.units import counted
from ..geo.geodesy import compass_point
from ..geo.sphere import along
from ..geo.states import elevation_range_m
from .grid import Grid, TerrainError
from .kept import Ground as Ground
from .kept import KeptGrounds
from .sampler import Sampler
from .tiles import Tiles
from .water import basins_near

INNER_KM, OUTER_KM, POINTS = 3.0, 16.0, 51
RADIALS = 360
_MOST_VOIDS = 5  # on one radial; a tenth of its points
_KEPT_SITES = 2000
HIGHEST_GROUND_M = 6200.0  # Denali; no ground in US territory is higher
_REPAIRS = (
    ("water", "terrain point", "raised to the water's surface"),
    ("spike", "terrain spike", "replaced by the median of the cells around"),
    ("cluster", "terrain point", "in a cluster of bad cells replaced by the ground around it"),
    ("void", "void terrain point", "filled from the points on either side"),
)


class FilesRead(NamedTuple):
    """The elevation files around a site, a digest of their content, and whether they suffice."""

    names: tuple[str, ...] = ()
    digest: str = ""
    cover_it: bool = False


_NO_FILES = FilesRead()


def _profile(
    sampler: Sampler, lat: float, lon: float, azimuth_deg: float, from_km: float
) -> list[float]:
    """Elevations at 51 points along a radial, out to 16 km, with a few voids bridged."""
    values = sampler.line((lat, lon), azimuth_deg, (from_km, OUTER_KM), POINTS)
    if None not in values:
        return cast(list[float], values)
    known = [(i, value) for i, value in enumerate(values) if value is not None]
    voids = POINTS - len(known)
    if voids > _MOST_VOIDS:
        raise TerrainError(
            f"the terrain is void at {voids} of the {POINTS} points on the {azimuth_deg:.0f}° "
            f"radial, to the {compass_point(azimuth_deg)}"
        )
    sampler.mended["void"] += voids
    filled = []
    for i, value in enumerate(values):
        if value is None:
            a, a_m = max((point for point in known if point[0] < i), default=known[0])
            b, b_m = min((point for point in known if point[0] > i), default=known[-1])
            value = a_m if a == b else a_m + (b_m - a_m) * (i - a) / (b - a)
        filled.append(value)
    return filled


def _implausible(lat: float, lon: float, levels_m: list[float]) -> tuple[str, ...]:
    """Ground that no place in the region has, which points to a wrong unit or a wrong file."""
    lowest_m, highest_m = elevation_range_m(lat, lon)
    advice = "check the units of the terrain data"
    if max(levels_m) > HIGHEST_GROUND_M:
        raise TerrainError(
            f"the ground reaches {max(levels_m):,.0f} m, higher than any in the country; {advice}"
        )
    if max(levels_m) > highest_m:
        return (
            f"The ground reaches {max(levels_m):,.0f} m, higher than any in the region; {advice}.",
        )
    if min(levels_m) < lowest_m:
        return (
            f"The ground falls to {min(levels_m):,.0f} m, lower than any in the region; {advice}.",
        )
    return ()


class Terrain:
    """Elevation files, which come first, and tiles for wherever they do not reach."""

    SITE_KM = 1.5  # enough around one cell to tell whether it is faulty

    def __init__(self, files: Sequence[Grid] = (), tiles: Tiles | None = None) -> None:
        self.files, self.tiles = files, tiles
        self._grounds: dict[tuple[float, float], Ground] = {}
        self.kept = KeptGrounds()
        self._files_at: dict[tuple[float, float], FilesRead] = {}

    def missing_tiles(self, lat: float, lon: float, radius_km: float = OUTER_KM) -> tuple[str, ...]:
        """The tiles to add before asking about a site."""
        tiles = self._tiles_for(lat, lon, radius_km)
        return tiles.missing(lat, lon, radius_km) if tiles else ()

    def tiles_to_survey(
        self, lat: float, lon: float, radius_km: float = OUTER_KM
    ) -> tuple[str, ...]:
        """The tiles to add before `ground`, or with `SITE_KM` before `elevation_m`."""
        is_kept = self._key(lat, lon, radius_km) in self.kept.texts
        return () if is_kept else self.missing_tiles(lat, lon, radius_km)

    def _key(self, lat: float, lon: float, radius_km: float) -> str | None:
        """All that the ground around a site comes from. None is kept of the user's own files."""
        content = self.tiles and not self.files and self.tiles.content(lat, lon, radius_km)
        return f"{lat!r} {lon!r} {radius_km} {content}" if content else None

    def _tiles_for(self, lat: float, lon: float, radius_km: float) -> Tiles | None:
        """The tiles, unless files cover the site: then nothing about it leaves the computer."""
        rim = (along(lat, lon, azimuth, radius_km) for azimuth in range(0, 360, 5))
        covered = all(
            any(g.cell(*g.pixel(*point)) is not None for g in self.files) for point in rim
        )
        return None if covered else self.tiles

    def files_at(self, lat: float, lon: float) -> FilesRead:
        """The files that a survey of a site would read."""
        if not self.files:
            return _NO_FILES
        if (lat, lon) not in self._files_at:
            points = [(lat, lon), *(along(lat, lon, a, OUTER_KM) for a in range(0, 360, 5))]
            held = [[g for g in self.files if g.holds(*g.pixel(*point))] for point in points]
            read = [grid for grid in self.files if any(grid in some for some in held)]
            digest = zlib.crc32(str([grid.digest for grid in read]).encode())
            names = tuple(grid.name for grid in read)
            self._files_at[lat, lon] = FilesRead(names, f"{digest:08x}" * bool(read), all(held))
        return self._files_at[lat, lon]

    def sampler(self, lat: float, lon: float, radius_km: float = OUTER_KM) -> Sampler:
        """A reader of the terrain within some distance of a position."""
        return Sampler(lat, lon, radius_km, self.files, self._tiles_for(lat, lon, radius_km))

    def elevation_m(self, lat: float, lon: float) -> float | None:
        """The ground at one position, as `ground` would give it; None in a void."""
        key = self._key(lat, lon, self.SITE_KM)
        if ground := self.kept.get(key):
            return ground.elevation_m
        elevation_m = self.sampler(lat, lon, self.SITE_KM).point(lat, lon)
        return self.kept.put(key, Ground(elevation_m, [], "", [])).elevation_m

    @staticmethod
    def lowest_m(lat: float, lon: float) -> float:
        """The level below which no radial of a site can average: the sea's, or a basin's floor."""
        return min([0.0, *(basin.floor_m for basin in basins_near(lat, lon, OUTER_KM / 64))])

    def ground(self, lat: float, lon: float) -> Ground:
        """The terrain around a site. Raises TerrainError where there is not enough of it."""
        if (lat, lon) not in self._grounds:
            key = self._key(lat, lon, OUTER_KM)
            ground = self.kept.get(key) or self.kept.put(key, self._measured(lat, lon))
            if len(self._grounds) >= _KEPT_SITES:
                self._grounds.clear()
            self._grounds[lat, lon] = ground
        return self._grounds[lat, lon]

    def _measured(self, lat: float, lon: float) -> Ground:
        sampler = self.sampler(lat, lon)
        profiles = (_profile(sampler, lat, lon, azimuth, INNER_KM) for azimuth in range(RADIALS))
        means_m = [fsum(profile) / POINTS for profile in profiles]
        elevation_m = sampler.point(lat, lon)
        warnings = _implausible(lat, lon, means_m + ([] if elevation_m is None else [elevation_m]))
        mended = sampler.mended
        notes = [
            f"{counted(mended[kind], noun)} {done}."
            for kind, noun, done in _REPAIRS
            if mended[kind]
        ]
        return Ground(elevation_m, means_m, ", ".join(sorted(sampler.sources)), notes, warnings)

    def profile_m(self, lat: float, lon: float, azimuth_deg: float) -> list[float]:
        """The ground at 51 points from a site out to 16 km."""
        return _profile(self.sampler(lat, lon), lat, lon, azimuth_deg, 0)
