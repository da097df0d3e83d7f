"""Telling the sea from a void that a program has filled with zeros, as `gdalwarp` does unasked.

The sea meets the land at a shore somewhere. A filled void meets high ground on every side.
"""

from collections.abc import Sequence

_HIGH_M = 75.0  # above all but the odd cliff at a shore
_BLOCK = 16  # zeros this many cells apart, or less, are judged once
_DIRECTIONS = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1) if dx or dy]


class Fills:
    """The zeros of one grid."""

    def __init__(self, width: int, height: int, meters: Sequence[float]) -> None:
        self._width, self._height, self._meters = width, height, meters
        self._judged: dict[tuple[int, int], bool] = {}

    def _edge_m(self, x: int, y: int, dx: int, dy: int) -> float | None:
        """The ground where the zeros end in one direction; None if they reach the grid's edge."""
        rooms = ((x, dx, self._width), (y, dy, self._height))
        room = min(size - 1 - start if step > 0 else start for start, step, size in rooms if step)

        def at(steps: int) -> float:
            return self._meters[(y + steps * dy) * self._width + x + steps * dx]

        near = far = 0
        while at(far) == 0:
            if far == room:
                return None
            near, far = far, min(room, far + 1 + far // 2)
        while far - near > 1:
            middle = (near + far) // 2
            near, far = (middle, far) if at(middle) == 0 else (near, middle)
        return at(far)

    def _is_walled(self, x: int, y: int) -> bool:
        walls = 0
        for dx, dy in _DIRECTIONS:
            edge_m = self._edge_m(x, y, dx, dy)
            if edge_m is not None and -500 < edge_m < _HIGH_M:  # far lower is another void
                return False
            walls += edge_m is not None and _HIGH_M <= edge_m < 9000
        return walls > 1

    def is_filled(self, x: int, y: int) -> bool:
        """Whether a cell of 0 m is a void."""
        block = x // _BLOCK, y // _BLOCK
        if block not in self._judged:
            # From the block's first zero, so that the answer does not depend on who asks first.
            columns = range(block[0] * _BLOCK, min(self._width, (block[0] + 1) * _BLOCK))
            rows = range(block[1] * _BLOCK, min(self._height, (block[1] + 1) * _BLOCK))
            cells = ((i, j) for j in rows for i in columns)
            first = next((i, j) for i, j in cells if self._meters[j * self._width + i] == 0)
            self._judged[block] = self._is_walled(*first)
        return self._judged[block]
