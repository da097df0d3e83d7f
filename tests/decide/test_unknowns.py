"""Deciding under uncertainty, against plain checks of every value that the unknown could have."""

import random
from dataclasses import replace

import pytest

import midband
from midband.base.jobs import finish
from midband.decide import pair_cases
from midband.decide.scene import Scene
from midband.prepare.survey import with_terrain
from midband.readers.study.schema import read_study
from midband.rules.matrix import matrix
from midband.terrain.ground import Terrain
from tests.journeys import world
from tests.judge import rule as judge
from tests.support.answers import checked_at, pair, verdict_for
from tests.support.ground import grid
from tests.support.studies import CASES, incumbent, proposed, rough_radials, shared, study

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
def test_a_missing_haat_gives_what_a_sweep_of_every_haat_does(seed):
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
def test_a_missing_height_on_terrain_gives_what_a_sweep_of_every_mast_does(seed):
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
def test_an_unlisted_emission_gives_what_every_line_of_its_class_does(seed):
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
    turning = [p for p in doubted if p["ground"] != "wide"]
    assert turning and all(p["threshold"] and p["to_settle"] for p in turning)


def test_an_emission_too_wide_for_its_interstitial_needs_review_whatever_else_is_unknown():
    ours = proposed(frequencies_mhz=[855.0125], emissions=["16K0F3E"], erp_w=1)
    theirs = incumbent(80, frequencies_mhz=[855.025], haat_m=None)
    assert verdict_for(ours, theirs) == "review"


@pytest.mark.parametrize("terrain", [None, world.WHOLE_TERRAIN])
def test_the_table_is_met_only_up_to_the_height_that_the_result_gives(terrain):
    ours = proposed(radial_haat_m=[90] * 3)
    theirs = incumbent(92, haat_m=None, frequencies_mhz=[855.025])
    (pair,) = midband.check(study(ours, theirs), terrain)["pairs"]
    field, most_m = pair["threshold"]["height"], pair["threshold"]["up_to_m"]
    assert pair["verdict"] == "review"
    assert verdict_for(ours, theirs | {field: most_m}, terrain=terrain) == "conditional"
    assert verdict_for(ours, theirs | {field: most_m + 1}, terrain=terrain) == "fail"


@pytest.mark.parametrize(
    ("km", "mhz", "heights", "expected"),
    [
        (90, 855.0125, {}, "review"),
        (110, 855.0125, {"antenna_amsl_m": 40}, "review"),  # that may be underground
        (5, 855.0125, {}, "fail"),
        (50, 855.025, {}, "fail"),
        (120, 855.025, {}, "pass"),
    ],
)
def test_where_a_neighbors_terrain_failed_only_what_holds_on_any_ground_is_decided(
    km, mhz, heights, expected
):
    ours = proposed(radial_haat_m=[90] * 8)
    whole = study(ours, incumbent(km, frequencies_mhz=[mhz], **heights))
    assert midband.check(whole, world.terrain(lambda key: True))["verdict"] == expected


@pytest.mark.parametrize("seed", range(12))
def test_the_judge_agrees_with_what_passes_while_tiles_are_lost(seed):
    rng = random.Random(seed)
    lost = rng.randrange(2)
    terrain = world.terrain(lambda key: sum(map(int, key.split("/"))) % 4 == lost)
    mast = {"haat_m": None, "antenna_agl_m": rng.choice([20, 60])}
    ours = proposed(**mast, erp_w=rng.choice([5, 50]), emissions=["4K00F1E"])
    theirs = incumbent(rng.uniform(85, 112), rng.uniform(0, 360), **mast, emissions=["8K10F1E"])
    whole = study(ours, theirs)
    row = next(r for r in midband.channels(whole, terrain)["channels"] if r["mhz"] == 855.025)
    assert row["verdict"] == midband.check(whole, terrain)["verdict"]
    if erp_w := row["max_erp_w"]:
        assert checked_at(erp_w, 855.025, whole, terrain) == "pass"
        facts = [ours | {"erp_w": erp_w}], [theirs], lambda *_: False, {}, [world.ground]
        assert not judge.overruled("pass", *facts)


def test_many_unlisted_emissions_take_no_more_cases_than_the_matrix_has_pairs_of_levels(
    monkeypatch,
):
    made, case = [], pair_cases.Case
    monkeypatch.setattr(pair_cases, "Case", lambda *a, **k: made.append(a) or case(*a, **k))
    assert midband.check(midband.read(CASES / "slow/study.json"))["verdict"] == "review"
    assert 0 < len(made) < 2000  # not one for each of the 9,000 pairs of emissions
