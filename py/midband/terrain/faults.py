"""Clusters of bad cells, told from real summits, towers of rock and cliffs.

A cluster is at most nine cells that stand far off the ground all round them. That alone could be
a tower of rock. It is a fault if it is also a pit, which no real ground is; if it rises 200 m
straight from the water's edge; or if it is flanked by hollows, the ringing that resampling leaves
around one bad source cell.
"""

from math import inf

from .grid import SPIKE_M, Grid

LEAST_M = 100.0
_MOST_CELLS = 9
_SKIRT = 2  # how many cells out the ringing reaches
_RINGING = 0.12  # the depth of its hollows, as a share of the cluster's height
_MENDED_FROM_M = 30.0
_AT_THE_WATER_M = 25.0
_AROUND = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]
Cell = tuple[int, int]


class Faults:
    """The repairs found so far on one grid."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._tried: set[Cell] = set()
        self._repairs: dict[Cell, float] = {}

    def repair(self, x: float, y: float, floor_m: float) -> float | None:
        """What to use in place of a cell in or beside a bad cluster; None if it is sound."""
        here = int(x), int(y)
        if here not in self._repairs:
            near = self._block(here, here, _SKIRT)
            for sign, pick in ((1, max), (-1, min)):
                seed = pick(near, key=near.__getitem__, default=here)
                if seed not in self._tried:
                    self._tried.add(seed)
                    self._examine(seed, sign, floor_m)
        return self._repairs.get(here)

    def _block(self, low: Cell, high: Cell, margin: int) -> dict[Cell, float]:
        xs, ys = (range(low[i] - margin, high[i] + margin + 1) for i in (0, 1))
        return {(x, y): m for y in ys for x in xs if (m := self._grid.cell(x, y)) is not None}

    def _cluster(self, seed: Cell, sign: int, edge_m: float) -> list[Cell]:
        """The cells joined to one that are beyond a level; none if there are too many."""
        found = [seed]
        for x, y in found:
            for cell in ((x + dx, y + dy) for dx, dy in _AROUND):
                value = self._grid.cell(*cell)
                if cell not in found and value is not None and sign * (value - edge_m) > 0:
                    found.append(cell)
            if len(found) > _MOST_CELLS:
                return []
        return found

    def _examine(self, seed: Cell, sign: int, floor_m: float) -> None:
        (x, y), peak_m = seed, max(floor_m, self._grid.cell(*seed) or 0.0)
        ring = (self._grid.cell(x + 3 * dx, y + 3 * dy) for dx, dy in _AROUND)
        far_m = sorted(max(value, floor_m) for value in ring if value is not None)
        if len(far_m) < 5:
            return
        base_m = far_m[len(far_m) // 2]
        height_m = sign * (peak_m - base_m)
        cluster = self._cluster(seed, sign, (peak_m + base_m) / 2) if height_m >= LEAST_M else []
        if not cluster:
            return
        xs, ys = zip(*cluster, strict=True)
        low, high = (min(xs), min(ys)), (max(xs), max(ys))
        inner = self._block(low, high, _SKIRT)
        outer_m = sorted(
            m for cell, m in self._block(low, high, _SKIRT + 1).items() if cell not in inner
        )
        if len(outer_m) < 10:
            return
        lowest_m, highest_m = outer_m[len(outer_m) // 10], outer_m[-1 - len(outer_m) // 10]
        if max(highest_m, floor_m) - max(lowest_m, floor_m) > height_m / 2:
            return  # rugged ground, where such a thing can be real
        rings = lowest_m - min(inner.values(), default=inf) > _RINGING * height_m
        at_the_water = base_m - floor_m < _AT_THE_WATER_M
        if (sign > 0 and rings) or (height_m >= SPIKE_M and (sign < 0 or at_the_water)):
            ground_m = max(floor_m, outer_m[len(outer_m) // 2])
            allowed_m = _MENDED_FROM_M + max(highest_m - ground_m, 0)
            bad = (cell for cell, m in inner.items() if abs(max(m, floor_m) - ground_m) > allowed_m)
            self._repairs |= dict.fromkeys([*cluster, *bad], ground_m)
