"""Which stations get radials from terrain, and when stored radials lapse."""

import math

import numpy as np
import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.prepare.survey import with_terrain
from midband.readers.study.schema import read_study
from midband.terrain.ground import Terrain
from tests.support.answers import verdict_for
from tests.support.ground import grid, hgt
from tests.support.studies import incumbent, proposed, study


@pytest.fixture(scope="module")
def hill():
    return Terrain([grid(lambda north, east: 500 - 3 * np.abs(north), cells=1001, step=1 / 400)])


def surveyed(terrain, *stations):
    return finish(with_terrain(Scene(read_study(study(*stations))), terrain)).study.to_json()


def test_each_kind_of_height_gives_radials_but_only_where_needed(hill):
    saved = surveyed(
        hill,
        proposed(haat_m=None, antenna_agl_m=50),
        incumbent(antenna_amsl_m=500),
        incumbent(60, 180, id="FIT"),
        incumbent(114, id="FAR"),
        incumbent(id="OFF", frequencies_mhz=[860.0125]),
    )
    assert ["radial_haat_m" in station for station in saved["stations"]] == [
        True,
        True,
        True,
        False,
        False,
    ]
    result = midband.check(saved)
    sites = {site["id"]: site for site in result["stations"]}
    assert sites["NEW"]["computed_haat_m"] == pytest.approx(
        50 + 3 * 9.5 * (2 + 4 * math.sqrt(0.5)) / 8, abs=1
    )
    assert (sites["OLD"]["haat_m"], sites["OLD"]["computed_haat_m"]) == (
        120,
        pytest.approx(200, abs=1),
    )
    assert "by its height above sea level, but 120 m as stated" in result["warnings"][0]
    assert sites["FIT"]["computed_haat_m"] == pytest.approx(120, abs=0.1)
    assert "the height that yields it" in sites["FIT"]["notes"][0]


@pytest.mark.parametrize("change", [{"lat": 38.51}, {"antenna_agl_m": 51}, {"antenna_amsl_m": 600}])
def test_moving_or_raising_a_station_voids_its_radials(hill, change):
    (station,) = surveyed(hill, proposed(antenna_agl_m=50))["stations"]
    assert read_study(study(station | {"erp_w": 5})).stations[0].radial_haat_m
    assert not read_study(study(station | change)).stations[0].radial_haat_m


def test_stored_radials_give_way_to_a_file_that_has_been_replaced(command, write, tmp_path):
    ours = proposed(haat_m=None, antenna_amsl_m=700, lon=-97.5)
    saved = write("s.json", study(ours, incumbent(200)))
    for ground_m in (600, 300):
        file = write("N38W098.hgt", hgt(np.int16(ground_m)))
        result = command("check", saved, "--terrain", file, "--save", saved, "--json").json
        assert result["stations"][0]["haat_m"] == 700 - ground_m


def test_a_neighbors_radials_give_way_to_a_file_that_it_was_surveyed_on():
    """The file covers too little to survey it again, so the old radials must not stand either."""
    theirs = incumbent(80, haat_m=None, antenna_amsl_m=540, radial_haat_m=[40] * 3)
    site = {name: theirs[name] for name in ("lat", "lon", "antenna_amsl_m")}
    theirs["terrain"] = {"site": site, "source": "made-up", "files": "00000000"}
    ours = proposed(radial_haat_m=[90] * 3)
    corner = grid(lambda north, east: np.zeros_like(north), theirs["lat"], theirs["lon"], cells=41)
    assert verdict_for(ours, theirs) == "pass"
    assert verdict_for(ours, theirs, terrain=Terrain([corner])) == "review"
