"""Akima's bivariate interpolation (Communications of the ACM 17(1), 1974)."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
SOURCES = Path(__file__).parent / "sources"


def _extend(slopes: Array, count: int) -> Array:
    """Add `count` linearly extrapolated slopes at each end of the first axis."""
    for _ in range(count):
        slopes = np.vstack([2 * slopes[0] - slopes[1], slopes, 2 * slopes[-1] - slopes[-2]])
    return slopes


def _node_slopes(nodes: Array, values: Array) -> tuple[Array, Array]:
    """Slopes along the first axis, and the weight that each gives to the interval before it."""
    secants = _extend(np.diff(values, axis=0) / np.diff(nodes)[:, None], 2)
    changes = np.abs(np.diff(secants, axis=0))
    total = changes[2:] + changes[:-2]
    flat = total < 1e-7
    before = np.where(flat, 0.5, changes[2:] / np.where(flat, 1, total))
    return before * secants[1:-2] + (1 - before) * secants[2:-1], before


def _hermite(nodes: Array, points: Array) -> tuple[Array, Array]:
    """Matrices that take values and slopes at the nodes to values at the points."""
    cell = np.clip(np.searchsorted(nodes, points, side="right") - 1, 0, len(nodes) - 2)
    width = nodes[cell + 1] - nodes[cell]
    t = (points - nodes[cell]) / width
    rows = np.arange(len(points))
    of_values, of_slopes = np.zeros((2, len(points), len(nodes)))
    of_values[rows, cell] = (1 + 2 * t) * (1 - t) ** 2
    of_values[rows, cell + 1] = t * t * (3 - 2 * t)
    of_slopes[rows, cell] = width * t * (1 - t) ** 2
    of_slopes[rows, cell + 1] = width * t * t * (t - 1)
    return of_values, of_slopes


class Surface:
    """One R-6602 chart: field for 1 kW against distance and HAAT. Edge patches continue outward."""

    def __init__(self, file_name: str) -> None:
        cells = np.genfromtxt(SOURCES / file_name, delimiter=",")
        self.distances_km, self.haats_m, self._z = cells[1:, 0], cells[0, 1:], cells[1:, 1:]
        self._zx, wx = _node_slopes(self.distances_km, self._z)
        zy, wy = _node_slopes(self.haats_m, self._z.T)
        self._zy, wy = zy.T, wy.T
        areas = np.outer(np.diff(self.distances_km), np.diff(self.haats_m))
        twist = _extend(_extend(np.diff(np.diff(self._z, axis=0), axis=1) / areas, 1).T, 1).T
        nearer = wy * twist[:-1, :-1] + (1 - wy) * twist[:-1, 1:]
        farther = wy * twist[1:, :-1] + (1 - wy) * twist[1:, 1:]
        self._zxy = wx * nearer + (1 - wx) * farther

    def field_dbu(self, distances_km: Array, haats_m: Array) -> Array:
        """The field at every distance (rows) for every HAAT (columns)."""
        xv, xs = _hermite(self.distances_km, distances_km)
        yv, ys = _hermite(self.haats_m, haats_m)
        of_values: Array = (xv @ self._z + xs @ self._zx) @ yv.T
        of_slopes: Array = (xv @ self._zy + xs @ self._zxy) @ ys.T
        return of_values + of_slopes
