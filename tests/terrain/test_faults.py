"""Clusters of bad cells are mended; real landforms are not."""

import numpy as np
import pytest

from midband.readers.elevation.desktop import open_terrain
from midband.terrain.ground import Terrain
from tests.support.ground import grid
from tests.support.studies import HOME, shared


def test_the_bad_cluster_on_the_richmond_shore_is_mended(command):
    tiles = ("--antenna-agl-m", 30, "--terrain", shared("terrain/terrarium"), "--json")
    on_it = command("haat", "--lat", 37.91658, "--lon", -122.36504, *tiles).json
    assert on_it["ground_m"] < 40 and on_it["haat_m"] < 45  # the shore is at about 20 m
    assert any("cluster" in note for note in on_it["notes"])


@pytest.mark.parametrize(
    ("name", "lat", "lon", "least_m"),
    [("Mount Diablo", 37.8817, -121.9146, 1120), ("Mount Tamalpais", 37.9291, -122.5778, 690)],
)
def test_real_summits_are_not_mended_as_spikes(name, lat, lon, least_m):
    """Their published heights are 1,173 m and 784 m; cells of 120 m take some off."""
    assert open_terrain([shared("terrain/terrarium")]).ground(lat, lon).elevation_m > least_m


def at_home(elevation):
    return Terrain([grid(elevation, cells=501, step=1 / 1000)]).ground(*HOME)


def block(north, east, km=0.12):
    return (abs(north) < km) & (abs(east) < km)


def test_a_cluster_ringed_by_hollows_is_mended():
    ground = at_home(lambda n, e: 400 + 380 * block(n, e) - 80 * block(n, e, 0.23))
    assert ground.elevation_m == pytest.approx(400, abs=1)


@pytest.mark.parametrize(
    "landform",
    [
        lambda n, e: 400 + 260 * block(n, e),  # a tower of rock
        lambda n, e: np.where(e > -0.05, 660, 400),  # a cliff
        lambda n, e: np.maximum(400, 660 - 800 * np.hypot(n, e)),  # a steep cone
    ],
)
def test_towers_cliffs_and_cones_are_not_mended_as_spikes(landform):
    assert at_home(landform).elevation_m > 600
