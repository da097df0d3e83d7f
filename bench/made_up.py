"""Made-up studies and terrain. This module also runs inside Pyodide."""

import math
import random
from array import array

from midband.geo.geodesy import destination
from midband.model.study import Json

HOME = (38.5, -98.0)
_EMISSIONS = (
    ["8K10F1E", "9K80D7W"],
    ["16K0F3E"],
    ["20K0F3E", "8K10F1E"],
    ["7K60FXE"],
    ["8K10F1E", "8K10F1W"],
)


def hilly_radials(rng: random.Random) -> list[float]:
    """360 HAATs that swing by about half their mean, with noise from one degree to the next."""
    mean_m = rng.uniform(50, 250)
    waves = [(rng.uniform(0.1, 0.3), rng.randint(1, 12), rng.uniform(0, 7)) for _ in range(4)]
    return [
        round(
            mean_m * (1 + sum(a * math.sin(n * math.radians(i) + p) for a, n, p in waves))
            + rng.gauss(0, 4),
            1,
        )
        for i in range(360)
    ]


def crowd(count: int, within_km: float, frequencies_mhz: list[float]) -> Json:
    """A proposal on 855.025 MHz among evenly scattered stations with one frequency each."""
    rng = random.Random(count)
    shapes = [hilly_radials(rng) for _ in range(200)]
    stations: list[Json] = [
        {
            "id": "NEW",
            "role": "proposed",
            "lat": HOME[0],
            "lon": HOME[1],
            "erp_w": 100,
            "frequencies_mhz": [855.025],
            "emissions": ["8K10F1E"],
            "radial_haat_m": shapes[0],
        }
    ]
    for i in range(count):
        lat, lon = destination(*HOME, rng.uniform(0, 360), within_km * math.sqrt(rng.random()))
        stations.append(
            {
                "id": f"S{i}",
                "role": "incumbent",
                "lat": round(lat, 5),
                "lon": round(lon, 5),
                "frequencies_mhz": [rng.choice(frequencies_mhz)],
                "emissions": rng.choice(_EMISSIONS),
                "radial_haat_m": rng.choice(shapes),
            }
        )
    return {"format": 1, "title": "Benchmark", "stations": stations}


def mountain_tile() -> "array[float]":
    """A tile with 900 m of relief, steep enough that every radial is searched for spikes."""
    return array(
        "f",
        [
            600 + 250 * math.sin(x * math.pi / 32) + 200 * math.cos(y * math.pi / 16)
            for y in range(256)
            for x in range(256)
        ],
    )
