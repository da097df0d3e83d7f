"""Made-up stations, and the paths of reference data."""

import csv
import math
import os
from pathlib import Path

import pytest
from geographiclib.geodesic import Geodesic

ROOT = Path(__file__).parents[2]
SHARED = Path(os.environ.get("MIDBAND_SHARED", ROOT.parent / "shared"))
INPUTS = ROOT / "tests" / "inputs"
CASES = ROOT / "tests" / "verdicts" / "cases"
HOME = (38.5, -98.0)
HOSTILE = "=1+1<img src=x onerror=alert(1)></script>]]>&\"'"


def shared(path):
    if not (SHARED / path).exists():
        pytest.skip(f"needs shared/{path}, which is not part of the project")
    return SHARED / path


def rows(path):
    with Path(path).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def authority(name):
    return rows(ROOT / "tests" / "authorities" / name)


def away(km, bearing=0, origin=HOME):
    end = Geodesic.WGS84.Direct(*origin, bearing, km * 1000)
    return {"lat": end["lat2"], "lon": end["lon2"]}


def _station(defaults, fields):
    return {key: value for key, value in (defaults | fields).items() if value is not None}


def proposed(**fields):
    """P25 on interstitial 271a, as in the design's example."""
    defaults = {
        "id": "NEW",
        "role": "proposed",
        "lat": HOME[0],
        "lon": HOME[1],
        "erp_w": 100,
        "haat_m": 90,
    }
    return _station(defaults | {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"]}, fields)


def incumbent(km=66.61, bearing=0, origin=HOME, **fields):
    """Wide analog on channel 271, some distance from the proposal."""
    defaults = {"id": "OLD", "role": "incumbent", **away(km, bearing, origin), "haat_m": 120}
    return _station(defaults | {"frequencies_mhz": [855.0125], "emissions": ["16K0F3E"]}, fields)


def study(*stations, **fields):
    return {"format": 1, "stations": list(stations), **fields}


def rough_radials(rng, mean_m=120, count=360):
    """HAATs as hills might give them: a few lobes and some noise."""
    waves = [(rng.uniform(0, 0.35), rng.randint(1, 9), rng.uniform(0, 7)) for _ in range(4)]
    return [
        round(
            mean_m * (1 + sum(a * math.sin(n * math.tau * i / count + p) for a, n, p in waves))
            + rng.gauss(0, 4),
            1,
        )
        for i in range(count)
    ]


# Neighbors that clear any proposal near home. A study with no neighbor at all needs review.
OFF_CHANNEL = incumbent(150, id="FAR", frequencies_mhz=[861.9875])
DISTANT = incumbent(160, frequencies_mhz=[860.0125])


def with_proposals(base, **fields):
    return base | {
        "stations": [s | fields if s["role"] == "proposed" else s for s in base["stations"]]
    }


ON_271 = {"frequencies_mhz": [855.0125]}
MAST = {"ground_m": 500, "antenna_agl_m": 30, "antenna_amsl_m": 530, "haat_m": 40}
PANEL = [[angle, 0 if min(angle, 360 - angle) < 30 else -25] for angle in range(0, 360, 10)]
