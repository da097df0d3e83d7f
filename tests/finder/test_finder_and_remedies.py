"""The finder, the remedies and the siting map, each against the plain check."""

import random
from itertools import combinations, pairwise

import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.finder.trunked_set import pick_channels
from midband.prepare.survey import with_terrain
from midband.readers.study.schema import read_study
from midband.remedy.offers import find_remedies
from midband.remedy.siting_map import siting_map
from midband.terrain.ground import Terrain
from tests.support.ground import grid
from tests.support.studies import HOME, away, incumbent, proposed, rough_radials, study

EMISSIONS = ["8K10F1E", "7K60FXE", "11K3F3E", "4K00F1E", "11K0F7E", "16K0F3E", "21K0D1W", "8K10F1W"]
ORIGINS = [HOME, HOME, (47.504, -122.059556), (33.75, -84.39), (32.9, -116.9)]
RANKS = ["fail", "review", "conditional", "pass"]


def random_study(rng, incumbents, channels, origins=ORIGINS):
    origin, frequencies = (
        rng.choice(origins),
        [round(854.5 + 0.0125 * i, 4) for i in range(channels)],
    )

    def station_fields():
        haat_m = rng.choice([20, 60, 120, 300, 500])
        return {
            "haat_m": haat_m,
            "frequencies_mhz": [rng.choice(frequencies)],
            "radial_haat_m": rough_radials(rng, haat_m, rng.choice([8, 360]))
            if rng.random() < 0.5
            else None,
        }

    beam = {"azimuth_deg": rng.uniform(0, 360), "beamwidth_deg": 90, "front_to_back_db": 15}
    ours = [
        proposed(
            id=f"P{i}",
            **away(15 * i, 70, origin),
            **station_fields(),
            erp_w=rng.choice([20, 100, 350]),
            emissions=rng.sample(EMISSIONS[:5], rng.randint(1, 2)),
            antenna=rng.choice([None, None, beam]),
            pool=rng.choice([None, "public_safety"]),
        )
        for i in range(rng.choice([1, 1, 2]))
    ]
    theirs = [
        incumbent(
            rng.uniform(25, 150),
            rng.uniform(0, 360),
            origin,
            id=f"I{i}",
            emissions=rng.sample(EMISSIONS, rng.randint(0, 2)),
            letters=rng.choice([None] * 5 + [["forward"], ["co-channel"]]),
            **station_fields() | ({"haat_m": None} if rng.random() < 0.1 else {}),
        )
        for i in range(incumbents)
    ]
    return study(*ours, *theirs, own_call_signs=["I3"])


def changed(base, **fields):
    return base | {
        "stations": [s | fields if s["role"] == "proposed" else s for s in base["stations"]]
    }


def applied(base, remedy):
    by_id = {station["id"]: station for station in remedy["stations"]}
    return base | {"stations": [by_id.get(station["id"], station) for station in base["stations"]]}


@pytest.mark.parametrize("seed", range(10))
def test_the_finder_agrees_with_the_check_on_every_channel(seed):
    base = random_study(random.Random(seed), incumbents=30, channels=24)
    ranked = midband.channels(base)["channels"]
    assert len({row["channel"] for row in ranked}) == 638
    keys = [
        (RANKS.index(row["verdict"]), 1e9 if row["margin_km"] is None else row["margin_km"])
        for row in ranked
        if not (row["held"] or row["near_held_mhz"])
        if row["usable"] and (row["verdict"] == "pass" or row["margin_km"] is not None)
    ]
    assert keys == sorted(keys, reverse=True)
    bare = base | {
        "stations": [s for s in base["stations"] if s["role"] == "proposed"]
        + [incumbent(400, frequencies_mhz=[851.0125])]
    }
    for row in ranked:
        result = midband.check(
            changed(base if 854.45 < row["mhz"] < 854.85 else bare, frequencies_mhz=[row["mhz"]])
        )
        assert row["verdict"] == result["verdict"], row
        if row["limited_by"]:
            assert row["margin_km"] == result["pairs"][0]["margin_km"]


@pytest.mark.parametrize("seed", range(20))
def test_picking_matches_brute_force(seed):
    rng = random.Random(seed)
    ranked = [
        {"mhz": 854 + 0.0125 * step, "verdict": "pass", "rank": i}
        for i, step in enumerate(rng.sample(range(1, 60), 10))
    ]
    count, spacing_khz = rng.randint(1, 5), rng.choice([0, 100, 200])

    def spaced(rows):
        return all(
            b - a >= spacing_khz / 1000 - 1e-9
            for a, b in pairwise(sorted(row["mhz"] for row in rows))
        )

    picked = pick_channels([*ranked, {"mhz": 861, "verdict": "review"}], count, spacing_khz)
    possible = [rows for rows in combinations(ranked, count) if spaced(rows)]
    assert spaced(picked)
    assert (len(picked) == count) == bool(possible)
    if possible:
        assert max(row["rank"] for row in picked) == min(rows[-1]["rank"] for rows in possible)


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


def test_it_says_when_nothing_but_a_move_or_a_letter_can_cure():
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
        assert area["rows"][i][j] == midband.check(changed(base, lat=lat, lon=lon))["verdict"][0]
    assert seen == set("fcp")
