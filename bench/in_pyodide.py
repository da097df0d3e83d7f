"""Timings taken inside the browser's Python, on the engine as the site ships it."""

import json
import random
from collections.abc import Callable
from dataclasses import replace
from time import perf_counter

from midband.decide.site import Site
from midband.model.study import Station
from midband.propagation.antenna import Antenna
from midband.propagation.curves import INTERFERENCE
from midband.terrain.ground import OUTER_KM, Terrain
from midband.terrain.tiles import Tiles

from . import made_up


def _times_ms(work: Callable[[int], object], count: int, repeats: int = 1) -> list[float]:
    times = []
    for i in range(count):
        start = perf_counter()
        for _ in range(repeats):
            work(i)
        times.append(1000 * (perf_counter() - start) / repeats)
    return times


def measure() -> str:
    """Every timing, in ms, as JSON."""
    station = Station(
        "S",
        "proposed",
        *made_up.HOME,
        erp_w=100,
        radial_haat_m=tuple(made_up.hilly_radials(random.Random(1))),
    )
    directional = replace(station, antenna=Antenna(40, 90, 25))
    tiles, tile = Tiles("made-up"), made_up.mountain_tile()
    for i in range(15):
        for key in tiles.missing(38.5, -98 + i / 50, OUTER_KM):
            tiles.add(key, tile)
    terrain = Terrain((), tiles)
    return json.dumps(
        {
            "contour": _times_ms(lambda _: Site(station).contour(25, INTERFERENCE), 15, 20),
            "directional": _times_ms(lambda _: Site(directional).contour(50, INTERFERENCE), 15, 20),
            "radials": _times_ms(lambda i: terrain.ground(38.5, -98 + i / 50), 15),
        }
    )
