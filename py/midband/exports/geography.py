"""State lines, county lines and towns around a place, from `builders/atlas.py`."""

import json
from collections.abc import Iterator
from functools import cache
from typing import Any

from ..base.resources import data_bytes
from ..geo.geodesy import wrap_deg
from ..geo.lines import Point, decoded

_STEPS_PER_DEGREE = 200
_LONGEST_LINE_DEG = 4


@cache
def _atlas() -> dict[str, Any]:
    atlas: dict[str, Any] = json.loads(data_bytes("atlas.json", __name__))
    return atlas


def _near(lat: float, lon: float, center: Point, halves_deg: Point, more_deg: float) -> bool:
    off_lat, off_lon = abs(lat - center[0]), abs(wrap_deg(lon - center[1]))
    return off_lat < halves_deg[0] + more_deg and off_lon < halves_deg[1] + more_deg


def lines_near(kind: str, center: Point, halves_deg: Point) -> Iterator[list[Point]]:
    """The lines of "states" or "counties" that may cross a box."""
    for steps in _atlas()[kind]:
        start = steps[0] / _STEPS_PER_DEGREE, steps[1] / _STEPS_PER_DEGREE
        if kind == "states" or _near(*start, center, halves_deg, _LONGEST_LINE_DEG):
            line = decoded(steps, _STEPS_PER_DEGREE)
            if any(_near(*point, center, halves_deg, 0.7) for point in line):
                yield line


def towns_near(center: Point, halves_deg: Point) -> list[tuple[str, float, float]]:
    """The towns in a box, largest first."""
    return [
        (name, lat, lon)
        for name, lat, lon in _atlas()["towns"]
        if _near(lat, lon, center, halves_deg, 0)
    ]
