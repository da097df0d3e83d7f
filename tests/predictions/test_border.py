"""The Longley-Rice flux at a border, on made-up ground south of the 49th parallel."""

import math
from array import array

import numpy as np
import pytest

import midband
from midband.terrain.grid import TerrainError
from midband.terrain.ground import Terrain
from midband.terrain.tiles import Tiles
from tests.support.ground import tile_meters
from tests.support.studies import incumbent, proposed, study

pytestmark = pytest.mark.slow
OURS = proposed(lat=48.7, lon=-101, haat_m=None, antenna_agl_m=30, frequencies_mhz=[858.0125])


def terrain(ground, lost=lambda key: False):
    def load(key):
        if lost(key):
            raise TerrainError("is missing")
        return array("f", tile_meters(key, ground).ravel())

    return Terrain(tiles=Tiles("made-up tiles", load))


def ridge(at_lat, height_m):
    return lambda lat, lon: 500 + height_m * np.exp(-(((lat - at_lat) / 0.02) ** 2)) + 0 * lon


def studied(*how):
    (found,) = midband.border_studies(study(OURS, incumbent()), terrain(*how))
    return found


def test_the_flux_on_flat_ground_is_the_models_own_figure_for_the_nearest_point():
    found, km = studied(ridge(49, 0)), 0.3 * 111.2
    path = {"elevations_m": [500] * 268, "step_m": 1000 * km / 267, "mhz": 858}
    shares = {"time_pct": 10, "location_pct": 10}
    loss_db = midband.path_loss_db(**path, tx_height_m=30, rx_height_m=10, **shares)
    aperture_db = 10 * math.log10((299.79 / 858) ** 2 / (4 * math.pi))
    expected = 10 * math.log10(1.64 * 100) - loss_db - aperture_db
    assert found["flux_dbw_m2"] == pytest.approx(expected, abs=0.7) and found["beyond_km"] < 0.5
    assert found["erp_w"] == pytest.approx(100 * 10 ** ((-107 - expected) / 10), rel=0.2)


def test_high_ground_past_the_border_counts_and_a_ridge_before_it_shields():
    flat, beyond, before = (
        studied(ridge(*shape)) for shape in ((49, 0), (49.15, 900), (48.85, 600))
    )
    assert beyond["beyond_km"] > 10 and beyond["flux_dbw_m2"] > flat["flux_dbw_m2"] + 5
    assert before["flux_dbw_m2"] < flat["flux_dbw_m2"] - 10


def test_no_erp_is_promised_past_missing_terrain():
    found = studied(ridge(49, 0), lambda key: int(key.split("/")[2]) < 351)
    assert found["missing_pct"] > 0 and found["erp_w"] is None


def test_the_exhibit_carries_the_flux_study_and_the_verdict_stands():
    whole, ground = study(OURS, incumbent()), terrain(ridge(48.85, 600))
    text = midband.export(whole, "exhibit", ground, midband.border_studies(whole, ground))
    assert "Flux at the border: NEW" in text and "<strong>Needs review" in text


def test_a_site_in_no_border_zone_is_refused():
    with pytest.raises(midband.InputError, match="no proposed station is in a border zone"):
        midband.border_studies(study(proposed(), incumbent()), terrain(ridge(49, 0)))
