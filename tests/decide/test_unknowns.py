"""Deciding under uncertainty, against plain checks of every value that the unknown could have."""

import random
from dataclasses import replace

import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.prepare.survey import with_terrain
from midband.readers.study.schema import read_study
from midband.rules.matrix import matrix
from midband.terrain.ground import Terrain
from tests.support.ground import grid
from tests.support.studies import incumbent, pair, proposed, rough_radials, shared, study

ROWS, COLUMNS = (
    [names[0] for names in matrix().lines[axis].values()] for axis in ("row", "column")
)
# An unlisted emission of each class, and the rows that the reading says it could be.
LINES_OF_CLASS = {
    "8K10F1W": ROWS[5:10],
    "11K2F2E": [ROWS[1], *ROWS[5:10]],
    "20K0F2D": ROWS[:5],
    "21K7D7W": ROWS[10:],
}


def verdict_of(*stations):
    scene = Scene(read_study(study(*stations)))
    return next(scene.pairs(scene.proposed[0])).verdict


def assert_agrees(decided, swept):
    """`swept` is the plain verdict by height. A threshold must hold up to its edge."""
    if len(set(swept.values())) == 1 and decided["verdict"] != "review":
        assert {decided["verdict"]} == set(swept.values())
        return
    assert decided["verdict"] == "review"
    turn = decided["threshold"]
    low, high = turn["from_m"] or min(swept), turn["up_to_m"] or max(swept)
    assert {swept[m] for m in swept if low <= m <= high} <= {turn["best"]}
    assert len(set(swept.values())) > 1 or high - low < 20, "review, though every height agrees"


@pytest.mark.parametrize("seed", range(30))
def test_a_missing_haat(seed):
    rng = random.Random(seed)
    mhz = rng.choice([855.0125, 855.0125, 855.025])
    radials = rough_radials(rng) if seed % 3 == 0 else None
    height = {"haat_m": None, "radial_haat_m": radials} if radials else {}
    ours = proposed(erp_w=rng.choice([5, 100, 500]), **height)
    theirs = incumbent(
        rng.uniform(15, 112),
        rng.uniform(0, 360),
        haat_m=None,
        frequencies_mhz=[mhz],
        emissions=[rng.choice(ROWS if mhz == 855.0125 else COLUMNS)],
        erp_w=rng.choice([None, 900]),
    )
    decided = pair(ours, theirs)
    heights = {*range(0, 1601, 8), 304, 305, 457, 458, 609, 610, 762, 763, 914, 915, 1372, 1373}
    edge = (decided["threshold"] or {}).get("up_to_m")
    heights |= {edge, edge + 2} if edge else set()
    swept = {m: verdict_of(ours, theirs | {"haat_m": m}) for m in heights}
    assert_agrees(decided, swept)
    if edge:
        assert any(swept[m] != swept[edge] for m in swept if edge < m <= edge + 10)


@pytest.mark.parametrize("seed", range(8))
def test_a_missing_height_on_terrain(seed):
    rng = random.Random(seed)
    north, east = rng.uniform(-9, 9), rng.uniform(-9, 9)
    theirs = incumbent(rng.uniform(55, 100), haat_m=None)
    slope = grid(
        lambda n, e: 600 + north * n + east * e, theirs["lat"], theirs["lon"], 101, 1 / 200
    )
    terrain = Terrain([slope])
    ours = proposed(radial_haat_m=[90] * 8)  # the grid does not reach it
    decided = midband.check(study(ours, theirs), terrain)["pairs"][0]
    assert decided["verdict"] != "review" or decided["threshold"]["height"] == "antenna_agl_m"
    base = read_study(study(ours, theirs))

    def plain(agl_m):
        stations = base.stations[0], replace(base.stations[1], antenna_agl_m=agl_m)
        scene = finish(with_terrain(Scene(replace(base, stations=stations)), terrain))
        return next(scene.pairs(scene.proposed[0])).verdict

    edge = (decided["threshold"] or {}).get("up_to_m") or 3
    assert_agrees(decided, {m: plain(m) for m in {*range(3, 611, 19), 610, edge, edge + 2}})


@pytest.mark.parametrize("seed", range(40))
def test_an_unlisted_emission(seed):
    rng = random.Random(seed)
    narrow = seed % 2
    emission, lines = rng.choice([("8K10F1W", COLUMNS)] if narrow else list(LINES_OF_CLASS.items()))
    ours = proposed(
        frequencies_mhz=[855.0125 if narrow else 855.025], emissions=[rng.choice(COLUMNS)]
    )
    theirs = incumbent(rng.uniform(5, 95), frequencies_mhz=[855.025 if narrow else 855.0125])
    swept = {verdict_of(ours, theirs | {"emissions": [line]}) for line in lines}
    decided = pair(ours, theirs | {"emissions": [emission]})
    assert decided["verdict"] == (swept.pop() if len(swept) == 1 else "review")
    assert decided["verdict"] != "review" or decided["threshold"]["placings"]


def test_an_8_khz_emission_is_not_taken_for_tetra():
    theirs = incumbent(70, emissions=["8K10F1W"])
    assert pair(proposed(), theirs | {"emissions": ["21K7D7E"]})["verdict"] == "fail"
    assert pair(proposed(), theirs)["verdict"] == "pass"


def test_a_designator_is_placed_once_for_the_study_and_a_station_may_differ():
    stations = proposed(), incumbent(emissions=["20K0F2D"])
    (unlisted,) = midband.check(study(*stations))["unlisted"]
    assert (unlisted["emission"], unlisted["suggestion"]) == ("20K0F2D", "20K0F3E")
    whole = study(*stations, treat_as={"20K0F2D": "20K0F3E"})
    assert midband.check(whole)["verdict"] == "fail"
    whole["stations"][1]["treat_as"] = {"20K0F2D": "4K00F1E"}
    assert midband.check(whole)["verdict"] == "pass"


def test_no_height_can_cure_a_co_channel_station_31_km_away():
    assert (
        pair(proposed(), incumbent(31, haat_m=None, frequencies_mhz=[855.025]))["verdict"] == "fail"
    )


def test_every_review_on_real_licenses_says_where_it_turns():
    real = midband.read(shared("uls/seattle_midband.csv"))
    every = sorted({mhz for station in real["stations"] for mhz in station["frequencies_mhz"]})
    beside = [round(mhz + 0.0125, 4) for mhz in every[::3] if 854 < mhz < 861.9]
    real["stations"].append(proposed(lat=47.0, lon=-122.9, frequencies_mhz=beside))
    pairs = midband.check(real)["pairs"]
    doubted = [p for p in pairs if p["verdict"] == "review" and p["ground"] != "peak"]
    assert {"fail", "review", "pass"} <= {p["verdict"] for p in pairs}
    assert all(p["threshold"] and p["to_settle"] for p in doubted if p["ground"] != "wide")
