"""A decoded grid of elevations."""

import zlib
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from .fills import Fills

LOWEST_M, HIGHEST_M = -11_500.0, 9_000.0  # anything beyond these is a void, not an elevation
SPIKE_M = 200.0
USUAL_VOIDS = (-999, -9999, -32767, -32768, -99999, -999999, 32767, 65535)


class TerrainError(Exception):
    """Terrain that cannot give an answer here, and why."""


@dataclass(frozen=True, eq=False)
class Grid:
    """Meters above sea level, north row first.

    `pixel` takes (lat, lon) to (x, y), where cell (0, 0) spans 0 to 1 in both. A user's file
    may mark its voids in ways that it does not declare; those of `is_file` are looked for.
    """

    name: str
    width: int
    height: int
    metres: Sequence[float]  # spelled as in release 1.0.0, whose callers may name it
    pixel: Callable[[float, float], tuple[float, float]]
    no_data: float | None = None
    is_file: bool = False

    @cached_property
    def voids(self) -> frozenset[float | None]:
        """The values that stand for no elevation."""
        return frozenset([self.no_data, *(USUAL_VOIDS if self.is_file else ())]) - {None}

    @cached_property
    def _fills(self) -> Fills:
        return Fills(self.width, self.height, self.metres)

    @cached_property
    def digest(self) -> int:
        """A checksum of its cells and its size, which tells it from a file of the same name."""
        cells = self.metres if isinstance(self.metres, array) else array("f", self.metres)
        return zlib.crc32(
            cells, zlib.crc32(f"{self.width} {sorted(map(str, self.voids))}".encode())
        )

    def holds(self, x: float, y: float) -> bool:
        """Whether a pixel position is on the grid."""
        return 0 <= x < self.width and 0 <= y < self.height

    def cell(self, x: float, y: float) -> float | None:
        """The elevation of the cell at a pixel position; None off the grid or in a void."""
        if not self.holds(x, y):
            return None
        value = self.metres[int(y) * self.width + int(x)]
        if not LOWEST_M < value < HIGHEST_M or value in self.voids:
            return None
        is_filled = value == 0 and self.is_file and self._fills.is_filled(int(x), int(y))
        return None if is_filled else value

    def despiked(self, x: float, y: float, floor_m: float) -> float | None:
        """What to use in place of a cell that is a spike; None if it is not one.

        A spike stands 200 m beyond all but two of its eight neighbors. A cliff has more company.
        """
        value = self.cell(x, y)
        ring = (self.cell(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy)
        around = sorted(max(cell, floor_m) for cell in ring if cell is not None)
        if value is None or len(around) < 5:
            return None
        return (
            None
            if around[2] - SPIKE_M <= max(value, floor_m) <= around[-3] + SPIKE_M
            else around[len(around) // 2]
        )


def geographic(
    north: float, west: float, lat_step: float, lon_step: float
) -> Callable[[float, float], tuple[float, float]]:
    """`Grid.pixel` for a grid in degrees, from the outer corner of its northwest cell."""
    return lambda lat, lon: (((lon - west + 90) % 360 - 90) / lon_step, (north - lat) / lat_step)
