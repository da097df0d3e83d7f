"""Longley-Rice against NTIA's own results."""

import json
import random

import pytest

import midband
from midband.propagation.itm.geometry import Profile
from midband.propagation.itm.model import ItmWarning, Model, path_loss
from midband.propagation.itm.radial import Radial
from midband.propagation.itm.settings import Settings
from tests.support.studies import ROOT

NTIA, PATHS = (
    json.loads((ROOT / f"tests/authorities/itm_{name}.json").read_bytes())
    for name in ("ntia_cases", "paths")
)
INPUTS = ("elevations_m", "step_m", "mhz", "tx_height_m", "rx_height_m", "time_pct")
FLAT = {"elevations_m": [0] * 101, "step_m": 200, "mhz": 858, "tx_height_m": 30, "rx_height_m": 1.5}
pytestmark = pytest.mark.filterwarnings("ignore::midband.propagation.itm.model.ItmWarning")


@pytest.mark.parametrize("case", NTIA, ids=lambda case: f"{case['mhz']} MHz")
def test_path_loss_matches_ntias_published_cases(case):
    inputs = {name: value for name, value in case.items() if name != "loss_db"}
    assert midband.path_loss_db(**inputs) == pytest.approx(case["loss_db"], abs=0.05)


def test_path_loss_is_within_0_01_db_of_ntia_on_150_paths():
    found = [midband.path_loss_db(**{name: path[name] for name in INPUTS}) for path in PATHS]
    assert len(found) == 150
    assert found == pytest.approx([path["loss_db"] for path in PATHS], abs=0.01)


def test_each_paths_attenuation_roughness_and_mode_match_ntia():
    for path in PATHS:
        heights_m, settings = (path["tx_height_m"], path["rx_height_m"]), Settings(path["mhz"])
        loss = path_loss(path["elevations_m"], path["step_m"], heights_m, settings)
        assert loss.reference_db == pytest.approx(path["reference_attenuation_db"], abs=0.01)
        assert loss.geometry.irregularity_m == pytest.approx(path["delta_h_m"], abs=0.01)
        assert loss.mode.replace(" ", "") == path["mode"].replace("_", "").replace(" ", "")


@pytest.mark.parametrize("seed", range(12))
def test_points_that_share_a_radial_match_the_plain_path(seed):
    rng = random.Random(seed)
    ground_m = rng.choice(PATHS)["elevations_m"]
    model = Model(Settings(858, rng.choice([10, 50])), (rng.uniform(5, 200), 1.5))
    radial, ends = Radial(ground_m, 125), list(range(8, len(ground_m), 7))
    for last in ends + ends[:3]:
        plain = model.loss(Profile(ground_m[: last + 1], 125.0), last)
        assert model.loss(radial, last).loss_db == pytest.approx(plain.loss_db, abs=1e-6)


def test_the_models_warnings_are_passed_on():
    with pytest.warns(ItmWarning, match="shorter than 1 km"):
        midband.path_loss_db(**FLAT | {"step_m": 5})


@pytest.mark.parametrize(
    "bad",
    [
        {"mhz": 5},
        {"elevations_m": [1]},
        {"elevations_m": [0, float("nan")]},
        {"time_pct": 100},
        {"climate": 9},
        {"rx_height_m": 0},
    ],
)
def test_input_outside_the_model_is_named(bad):
    with pytest.raises(midband.InputError, match=next(iter(bad))):
        midband.path_loss_db(**FLAT | bad)
