"""The remedies and the siting map, each against the plain check."""

import random

import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.prepare.survey import with_terrain
from midband.readers.study.schema import read_study
from midband.remedy.offers import find_remedies
from midband.remedy.siting_map import siting_map
from midband.terrain.ground import Terrain
from tests.journeys import world
from tests.support.ground import grid
from tests.support.random_studies import random_study
from tests.support.studies import HOME, away, incumbent, proposed, study, with_proposals


def applied(base, remedy):
    by_id = {station["id"]: station for station in remedy["stations"]}
    return base | {"stations": [by_id.get(station["id"], station) for station in base["stations"]]}


@pytest.mark.slow
def test_every_remedy_passes_when_applied():
    kinds = set()
    for seed in range(16):
        base = random_study(random.Random(seed), incumbents=3, channels=3, origins=[HOME])
        for remedy in (remedy for remedy in midband.remedies(base) if remedy["stations"]):
            kinds.add(remedy["kind"])
            result = midband.check(applied(base, remedy))
            own = [p["verdict"] for p in result["pairs"] if p["proposed"] == remedy["station"]]
            assert result["verdict"] == remedy["verdict"]
            assert set(own) <= (
                {"pass", "conditional"} if remedy["kind"] == "letters" else {"pass"}
            )
            assert remedy["kind"] == "letters" or remedy["station_verdict"] == "pass"
    assert kinds >= {"channel", "erp", "height", "emission", "attenuation", "move", "letters"}


def remedies_of(*stations):
    return {remedy["kind"]: remedy for remedy in midband.remedies(study(*stations))}


def test_power_height_and_move_are_the_least_changes():
    found = remedies_of(proposed(), incumbent())
    for kind, field in (("erp", "erp_w"), ("height", "haat_m")):
        (station,) = found[kind]["stations"]
        assert (
            midband.check(study(station | {field: station[field] + 1}, incumbent()))["verdict"]
            == "fail"
        )
    (moved,) = found["move"]["stations"]
    assert (HOME[0] - moved["lat"]) * 111 == pytest.approx(10.26, abs=0.2)  # the design's overlap
    assert found["letters"]["stations"][0]["letters"] == ["forward"]


def test_the_highest_power_is_found_beyond_the_free_space_jump():
    # At 30.5 m the 75 dBu contour is 4.4 km at 100 W but 2.6 km at 1 kW.
    ours, theirs = proposed(haat_m=30), incumbent(emissions=["8K10F1E"], haat_m=120, km=38.5)
    assert midband.check(study(ours, theirs))["verdict"] == "fail"
    assert remedies_of(ours, theirs)["erp"]["stations"][0]["erp_w"] == 1000


def test_a_co_channel_failure_is_cured_only_by_a_channel_a_move_or_a_letter():
    found = remedies_of(proposed(), incumbent(70, frequencies_mhz=[855.025]))
    assert {kind for kind, remedy in found.items() if remedy["stations"]} == {
        "channel",
        "move",
        "letters",
    }
    assert "No power cures it" in found["erp"]["sentence"]
    assert midband.remedies(study(proposed(), incumbent(100))) == []


def test_a_move_is_verified_on_the_terrain_where_it_ends():
    terrain = Terrain([grid(lambda north, east: 500 + 0 * north, cells=1001, step=1 / 400)])
    scene = finish(
        with_terrain(
            Scene(read_study(study(proposed(haat_m=None, antenna_agl_m=90), incumbent()))), terrain
        )
    )
    (without,) = (r for r in finish(find_remedies(scene)) if r["kind"] == "move")
    (move,) = (r for r in finish(find_remedies(scene, terrain)) if r["kind"] == "move")
    assert "without terrain" in without["sentence"]
    assert move["stations"][0]["terrain"]["site"]["lat"] == move["stations"][0]["lat"]
    assert midband.check(applied(scene.study.to_json(), move))["verdict"] == "pass"


def test_the_siting_map_agrees_with_the_check():
    base = study(proposed(), incumbent(), incumbent(140, 200, id="CO", frequencies_mhz=[855.025]))
    scene, rng, seen = Scene(read_study(base)), random.Random(5), set()
    area = finish(siting_map(scene, scene.proposed[0]))
    for _ in range(150):
        i, j = rng.randrange(len(area["rows"])), rng.randrange(len(area["rows"]))
        lat = area["north"] - (i + 0.5) / len(area["rows"]) * (area["north"] - area["south"])
        lon = area["west"] + (j + 0.5) / len(area["rows"]) * (area["east"] - area["west"])
        seen.add(area["rows"][i][j])
        assert (
            area["rows"][i][j]
            == midband.check(with_proposals(base, lat=lat, lon=lon))["verdict"][0]
        )
    assert seen == set("fcp")


def test_remedies_are_cheapest_first_and_combine_where_no_one_change_will_do():
    found = [r for r in midband.remedies(study(proposed(), incumbent())) if r["stations"]]
    costs = [remedy["area_lost_pct"] for remedy in found]
    assert found[0]["kind"] == "channel" and costs == sorted(costs)
    lowered = next(remedy for remedy in found if remedy["kind"] == "erp")
    before, after = (
        midband.contour_km(erp_w=erp_w, haat_m=90, level_dbu=40, curve="F(50,50)")
        for erp_w in (100, lowered["stations"][0]["erp_w"])
    )
    assert lowered["area_lost_pct"] == pytest.approx(100 - 100 * (after / before) ** 2, abs=0.2)

    hard = study(proposed(haat_m=300), incumbent(44))
    combined = [r for r in midband.remedies(hard) if r["kind"] == "combination" and r["stations"]]
    assert combined
    for remedy in combined:
        assert midband.check(study(*remedy["stations"], hard["stations"][1]))["verdict"] == "pass"


@pytest.mark.slow
@pytest.mark.parametrize("lat", [38.3, 38.6])
def test_a_move_at_a_stated_haat_keeps_the_antenna_above_ground(lat):
    theirs = incumbent(**away(45, 0, (lat, -98.0)))
    found = midband.remedies(study(proposed(lat=lat, haat_m=8), theirs), world.WHOLE_TERRAIN)
    (move,) = (one for one in found if one["kind"] == "move")
    assert "above the ground there" in move["sentence"]
