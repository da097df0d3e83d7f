import math

import numpy as np
import pytest

from midband.fetching.tiles import open_terrain
from midband.terrain.grid import TerrainError
from midband.terrain.ground import Terrain
from tests.support.ground import grid
from tests.support.studies import HOME, authority, shared


def ground(elevation, position=HOME):
    return Terrain([grid(elevation, *position)]).ground(*position)


def test_a_slope_gives_its_height_at_the_middle_of_each_radial():
    means_m = ground(lambda north, east: 500 + 10 * north + 5 * east).radial_means_m
    for azimuth in range(360):
        along = 10 * math.cos(math.radians(azimuth)) + 5 * math.sin(math.radians(azimuth))
        assert means_m[azimuth] == pytest.approx(500 + 9.5 * along, abs=0.5)


def test_only_3_to_16_km_counts():
    found = ground(
        lambda north, east: np.where(
            (np.hypot(north, east) < 2.8) | (np.hypot(north, east) > 16.2), 900, 100
        )
    )
    assert (set(found.radial_means_m), found.elevation_m) == ({100}, 900)


@pytest.mark.parametrize(
    ("position", "bed_m", "surface_m"),
    [
        ((36.5, -123.0), -3000, 0),
        ((47.5, -87.0), -50, 183),
        ((43.5, -87.0), 20, 176),
        ((44.8, -82.4), 20, 176),
        ((42.2, -81.2), 150, 174),
        ((43.6, -77.8), -100, 74),
        ((36.3, -116.85), -80, -80),
        ((32.9, -115.55), -40, -40),
    ],
)
def test_water_counts_at_its_surface_and_low_land_stays_low(position, bed_m, surface_m):
    found = ground(lambda north, east: bed_m, position)
    assert set(found.radial_means_m) == {surface_m}
    assert any("water" in note for note in found.notes) == (bed_m != surface_m)


@pytest.mark.parametrize(
    ("fault_m", "word"), [(3000, "spike"), (-1310, "spike"), (-32768, "void"), (math.nan, "void")]
)
def test_a_spike_or_a_small_void_is_mended_and_reported(fault_m, word):
    found = ground(lambda north, east: np.where(np.hypot(north - 9.5, east) < 0.055, fault_m, 400))
    assert set(found.radial_means_m) == {400}
    assert word in " ".join(found.notes)


def test_a_cliff_is_no_spike():
    found = ground(lambda north, east: np.where(north > 9.4, 1000, 400))
    assert found.notes == []
    assert found.radial_means_m[0] == pytest.approx((25 * 400 + 26 * 1000) / 51)


def test_a_large_void_or_the_edge_of_the_data_is_an_error():
    with pytest.raises(TerrainError, match="void"):
        ground(lambda north, east: np.where(north > 13, -32768, 400))
    with pytest.raises(TerrainError, match="do not cover"):
        Terrain([grid(lambda north, east: 400)]).ground(HOME[0] + 0.2, HOME[1])


def test_a_radial_may_cross_from_one_file_to_the_next():
    halves = [
        grid(lambda north, east, m=m: m, lat, HOME[1]) for m, lat in ((100, 38.3), (300, 38.8))
    ]
    means_m = Terrain(halves).ground(*HOME).radial_means_m
    assert means_m[180] == 100
    assert means_m[0] == pytest.approx(300 - 200 * (5.6 - 3) / 13, abs=5)


@pytest.fixture(scope="module")
def real():
    return open_terrain([shared("terrain")], ())


def test_radials_and_haat_match_the_ten_reference_sites(real):
    radials = authority("haat_radials.csv")
    for site in authority("haat_sites.csv"):
        found = real.ground(float(site["lat"]), float(site["lon"]))
        ours = float(site["rcamsl_m"]) - np.array(found.radial_means_m)
        theirs = [float(row["haat_m"]) for row in radials if row["site"] == site["site"]]
        assert ours[::45].mean() == pytest.approx(float(site["haat8_m"]), abs=2), site["site"]
        # The reference keeps spikes, and raises the Delta's fields by up to 8 m to sea level.
        spikes = sum(int(note.split()[0]) for note in found.notes if "replaced" in note)
        tolerance_m = 8 if site["site"] == "walnut_grove" else 0.2
        assert np.sum(np.abs(ours - theirs) > tolerance_m) <= spikes, site["site"]


def test_computed_haats_are_within_6_m_of_most_licensed_ones(real):
    errors_m = [
        float(row["rcamsl_m"])
        - np.mean(real.ground(float(row["lat"]), float(row["lon"])).radial_means_m[::45])
        - float(row["published_haat_m"])
        for row in authority("haat_published.csv")
    ]
    assert sum(abs(error) <= 6 for error in errors_m) >= 22


@pytest.mark.parametrize(
    ("name", "position", "why"),
    [("N48W125", (48.3717, -124.6747), "void"), ("N44W072", (44.3879, -71.1731), "do not cover")],
)
def test_a_real_void_and_the_edge_of_a_real_file_are_errors(name, position, why):
    with pytest.raises(TerrainError, match=why):
        open_terrain([shared(f"terrain/{name}.hgt.zip")], ()).ground(*position)
