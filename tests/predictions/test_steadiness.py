"""One point has one field, whatever else is asked, and one bad cell can be seen for what it is."""

import json

import numpy as np
import pytest

import midband
from midband.base.jobs import finish
from midband.decide.site import Site
from midband.geo.sphere import along
from midband.predictions.clearing import Studied, clear_erp_w
from midband.predictions.itm_sites import share
from midband.predictions.path_profile import path_profile
from midband.readers.study.schema import read_station
from midband.terrain.ground import Terrain
from tests.support.ground import grid
from tests.support.studies import ROOT, incumbent, proposed, shared, study

pytestmark = [
    pytest.mark.slow,
    pytest.mark.filterwarnings("ignore::midband.propagation.itm.model.ItmWarning"),
]
OURS = proposed(haat_m=None, antenna_agl_m=30)


def case(name):
    return json.loads((ROOT / f"tests/verdicts/cases/longley-rice/{name}.json").read_text())


def assert_alike(document, terrain, small_km, times):
    small, large = (
        np.array(midband.coverage(document, terrain(), radius_km=km)["fields_dbu"], float)
        for km in (small_km, small_km * times)
    )
    shared_points = small[:, times - 1 :: times]
    assert np.isfinite(shared_points).mean() > 0.9
    np.testing.assert_array_equal(shared_points, large[:, : shared_points.shape[1]])
    return large


def test_the_radius_does_not_move_a_points_field_and_the_profile_agrees():
    rough = np.random.default_rng(5).uniform(400, 460, (601, 601))
    terrain = Terrain([grid(lambda north, east: rough)])
    fields_dbu = assert_alike(study(OURS), lambda: terrain, 6.5, 2)
    for azimuth, ring in ((7, 39), (133, 14), (250, 4)):
        point = along(OURS["lat"], OURS["lon"], azimuth, 13 * (ring + 1) / 40)
        profile = finish(path_profile(Site(read_station(OURS)), *point, terrain, {}))
        assert profile["field_dbu"] == pytest.approx(fields_dbu[azimuth, ring], abs=0.11)


def test_the_radius_does_not_move_a_points_field_on_real_terrain():
    assert_alike(case("coverage"), lambda: shared("terrain/terrarium"), 7.5, 8)


def test_the_clear_erp_rises_when_the_strongest_1_percent_is_spared():
    points = [Studied(42, 0.5, (0, 0)), Studied(32, 0.6, (0, 0)), Studied(12, 98.9, (0, 0))]
    assert [clear_erp_w(points, 100, 22, spared) for spared in (0, 0.01)] == [1, 10]


def test_a_spike_sets_the_clear_erp_and_is_shown_but_hardly_moves_the_99_percent_one():
    pair = study(
        OURS, incumbent(66, haat_m=None, antenna_agl_m=30, erp_w=20, frequencies_mhz=[855.025])
    )

    def studied(elevation):
        terrain = Terrain([grid(elevation, lat=38.8, cells=1001, step=1 / 700)])
        return midband.terrain_studies(pair, terrain)[0]

    flat = studied(lambda north, east: 400)
    lat, lon = flat["strongest"]["point"]
    at_km = ((lat - 38.8) * 111.195, (lon + 98) * 111.195 * np.cos(np.radians(38.8)))
    spiked = studied(lambda n, e: 400 + 90 * (np.hypot(n - at_km[0], e - at_km[1]) < 0.13))
    assert spiked["clear_erp_w"] < flat["clear_erp_w"] / 3
    assert spiked["clear_99_erp_w"] == pytest.approx(flat["clear_99_erp_w"], rel=0.1)
    assert spiked["map"]["mark"]["point"] == (lat, lon)
    assert "90 m above all the ground around it" in " ".join(spiked["sentences"])
    assert "spike" not in " ".join(flat["sentences"])


def test_shares_are_whole_and_neither_none_nor_all_unless_they_are():
    assert list(map(share, (0, 0.01, 12.34, 99.7, 100))) == [
        "0%",
        "under 1%",
        "12%",
        "over 99%",
        "100%",
    ]
