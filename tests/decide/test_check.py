"""Each reading of the rule, on made-up stations."""

import pytest

import midband
from midband.rules.readings import READINGS
from tests.support.answers import pair, verdict_for
from tests.support.studies import ROOT, away, incumbent, proposed, study

CO = {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"]}
WILSON = (34.223759, -118.061645)
ON_WILSON = {"lat": WILSON[0], "lon": WILSON[1]}
TALL = {"haat_m": 300}


def test_the_worked_example_overlaps_by_10_26_km():
    found = pair(proposed(), incumbent(lat=39.1, lon=-98.0, erp_w=150))
    assert (found["relation"], found["distance_km"], found["verdict"]) == (
        "adjacent",
        66.61,
        "fail",
    )
    for direction, table, level_dbu, margin_km in (
        ("forward", 4, 25, -10.26),
        ("reciprocal", 5, 50, 24.85),
    ):
        assert (found[direction]["table"], found[direction]["level_dbu"]) == (table, level_dbu)
        assert found[direction]["margin_km"] == pytest.approx(margin_km, abs=0.05)
    assert found["paragraph"] == "90.621(d)(1)"
    assert "maximum for its licensed HAAT of 120 m" in found["forward"]["service"]["erp_basis"]
    assert {"curves", "incumbent-power", "table"} <= set(found["readings"])


@pytest.mark.parametrize(
    ("ours", "theirs", "verdict", "ground"),
    [
        ({}, {"km": 78}, "pass", "clear"),
        ({}, {"km": 0}, "fail", "overlap"),
        ({"erp_w": 1000} | TALL, {"km": 113.1} | TALL, "pass", "distance"),
        ({"erp_w": 1000} | TALL, {"km": 112.9} | TALL, "fail", "overlap"),
        # 20 dBu reaches farther than the 22 dBu behind the table, whose entry here is 89 km.
        (
            {"erp_w": 125, "haat_m": 108, "emissions": ["11K0F7E"]},
            {"km": 89.5, "haat_m": 150, "emissions": ["18K3D7W"]},
            "conditional",
            "table",
        ),
        ({}, CO | {"km": 113.1}, "pass", "distance"),
        ({}, CO | {"km": 89.1}, "conditional", "table"),
        ({}, CO | {"km": 88.9}, "fail", "too-close"),
        ({}, CO | {"km": 20, "letters": ["co-channel"]}, "conditional", "letter"),
        ({}, CO | {"km": 20, "letters": ["forward", "reciprocal"]}, "fail", "too-close"),
        ({}, {"letters": ["forward"]}, "conditional", "letter"),
        ({}, {"letters": ["reciprocal"]}, "fail", "overlap"),
        ({}, {"km": 10, "letters": ["forward"]}, "fail", "overlap"),
        ({"emissions": ["4K00F1E"]}, {"km": 1}, "pass", "na"),
        (
            {"emissions": ["11K3F3E"]},
            {"km": 5, "emissions": ["8K10F1E"]},
            "fail",
            "overlap",
        ),  # NA forward only
        ({}, {"haat_m": None}, "review", "no-height"),
        ({}, {"haat_m": None, "km": 114}, "pass", "distance"),
        ({}, CO | {"haat_m": None, "km": 100}, "review", "no-height"),
        ({"haat_m": None}, {}, "review", "no-height"),
        ({}, {"emissions": ["8K10F1W"], "km": 100}, "pass", "clear"),
        ({}, {"emissions": ["8K10F1W", "8K10F1E"]}, "pass", "clear"),
        ({}, {"emissions": ["8K10F1W", "8K10F1E"], "km": 30}, "fail", "overlap"),
        ({}, {"emissions": ["8K10F1W", "8K10F1E"], "km": 40}, "review", "unlisted"),
        ({}, {"emissions": []}, "review", "unlisted"),
        ({"emissions": []}, {"emissions": ["8K10F1E"], "km": 30}, "review", "unlisted"),
        ({}, {"emissions": ["8K10F1W", "16K0F3E"]}, "fail", "overlap"),
        ({}, {"emissions": ["8K10F1W"], "treat_as": {"8K10F1W": "8K10F1E"}}, "pass", "clear"),
        ({}, {"emissions": [], "treat_as": {"unknown": "16K0F3E"}}, "fail", "overlap"),
        (
            {},
            {"treat_as": {"16K0F3E": "4K00F1E"}},
            "fail",
            "overlap",
        ),  # a listed emission cannot be moved
        (
            {"frequencies_mhz": [855.0125]},
            CO | {"km": 80, "emissions": ["20K0F3E"]},
            "review",
            "wide",
        ),
        (ON_WILSON, CO | {"origin": WILSON, "km": 169.1}, "pass", "distance"),
        (ON_WILSON, CO | {"origin": WILSON, "km": 145.1}, "conditional", "table"),
        (ON_WILSON, CO | {"origin": WILSON, "km": 144.9}, "review", "peak"),
        (ON_WILSON, CO | {"origin": WILSON, "km": 95}, "review", "peak"),
        (ON_WILSON, CO | {"origin": WILSON, "km": 80}, "fail", "too-close"),
        (away(120, 0, WILSON), CO | ON_WILSON, "review", "peak"),
        (away(1.7, 0, WILSON), CO | {"origin": WILSON, "km": 120}, "pass", "distance"),
        (
            ON_WILSON | TALL | {"erp_w": 1000},
            TALL | {"origin": WILSON, "km": 115},
            "review",
            "peak",
        ),
        (ON_WILSON, {"origin": WILSON, "km": 115}, "pass", "clear"),
        (
            {"lat": 38.061028, "lon": -122.605806},
            CO | {"lat": 37.881583, "lon": -121.919139},
            "review",
            "california",
        ),
    ],
)
def test_each_kind_of_pair_has_its_verdict_and_its_ground(ours, theirs, verdict, ground):
    found = pair(proposed(**ours), incumbent(**theirs))
    assert (found["verdict"], found["ground"]) == (verdict, ground)
    assert bool(found["to_settle"]) == (verdict == "review")
    assert found["sentence"].endswith(".") and set(found["readings"]) <= READINGS.keys()


def test_only_the_same_or_the_next_frequency_pairs():
    theirs = incumbent(frequencies_mhz=[855.0, 855.0125, 855.025, 855.0375, 855.05])
    result = midband.check(
        study(proposed(), proposed(id="TWO", frequencies_mhz=[855.0125, 856.0125]), theirs)
    )
    assert sorted((p["proposed"], p["incumbent_mhz"], p["relation"]) for p in result["pairs"]) == [
        ("NEW", 855.0125, "adjacent"),
        ("NEW", 855.025, "co-channel"),
        ("NEW", 855.0375, "adjacent"),
        ("TWO", 855.0, "adjacent"),
        ("TWO", 855.0125, "co-channel"),
        ("TWO", 855.025, "adjacent"),
    ]


def test_the_lowest_level_governs_each_direction_separately():
    found = pair(proposed(emissions=["8K10F1E", "11K3F3E"]), incumbent())
    assert [
        (found[way]["level_dbu"], found[way]["column_emission"])
        for way in ("forward", "reciprocal")
    ] == [(25, "8K10F1E"), (40, "11K3F3E")]


def test_21k0d1w_takes_the_stricter_row():
    found = pair(proposed(), incumbent(emissions=["21K0D1W"]))
    assert (found["reciprocal"]["row"], found["reciprocal"]["level_dbu"]) == (13, 25)
    assert "two-rows" in found["readings"]


def test_emissions_follow_their_own_frequency():
    theirs = incumbent(
        frequencies_mhz=[855.0125, 855.0375],
        emissions=["16K0F3E", "8K10F1E"],
        emissions_by_mhz={"855.0375": ["8K10F1E"]},
    )
    pairs = midband.check(study(proposed(), theirs))["pairs"]
    assert {p["incumbent_mhz"]: p["forward"]["level_dbu"] for p in pairs} == {
        855.0125: 25,
        855.0375: 75,
    }


def test_an_incumbent_is_at_the_maximum_for_its_licensed_haat_whatever_its_radials():
    found = pair(proposed(), incumbent(erp_w=5, haat_m=500, radial_haat_m=[100] * 8))
    assert (
        found["forward"]["service"]["erp_w"] == found["reciprocal"]["interference"]["erp_w"] == 350
    )


def test_radials_run_clockwise_from_north_and_give_dhaat():
    east = proposed(radial_haat_m=[30, 30, 330, 30, 30, 30, 30, 30])
    assert [pair(east, incumbent(75, bearing))["verdict"] for bearing in (90, 270)] == [
        "fail",
        "pass",
    ]
    assert pair(east, incumbent(100, 90, **CO))["proposed_dhaat_m"] == pytest.approx(
        (230 + 330 + 230) / 3, abs=0.2
    )


def test_a_lobe_beside_the_path_is_caught():
    radials = [30] * 360
    radials[15:25] = [900] * 10
    found = pair(proposed(erp_w=65, radial_haat_m=radials), incumbent(80))["forward"]
    assert found["interference"]["radius_km"] + found["service"]["radius_km"] < 80
    assert found["margin_km"] < 0


def test_erp_follows_the_pattern():
    def toward(**antenna):
        return pair(proposed(antenna=antenna), incumbent())["forward"]["interference"][
            "erp_toward_w"
        ]

    beam = {"beamwidth_deg": 60, "front_to_back_db": 20}
    assert [toward(azimuth_deg=azimuth, **beam) for azimuth in (0, 30, 180)] == pytest.approx(
        [100, 50.1, 1], abs=0.1
    )
    assert toward(
        azimuth_deg=90, pattern_db=[[0, 0], [90, -3], [180, -20], [270, -10]]
    ) == pytest.approx(10)


def test_a_height_outside_the_curves_is_reported_as_clamped():
    found = pair(proposed(haat_m=-20), incumbent(emissions=["8K10F1E"], haat_m=1700))["forward"]
    assert "raised to 30.5 m" in found["interference"]["clamps"][0]
    assert "free-space" in found["interference"]["clamps"][1]
    assert "lowered to 1,600 m" in found["service"]["clamps"][0]


@pytest.mark.parametrize(
    ("ours", "verdict", "words"),
    [
        ({"erp_w": 1000, "haat_m": 305}, "pass", "clears the 1 incumbent"),
        ({"erp_w": 601, "haat_m": 306}, "fail", "over the limit of 600 W"),
        ({"erp_w": 700, "haat_m": None, "radial_haat_m": [400] * 8}, "fail", "limit of 600 W"),
        ({"erp_w": 700, "radial_haat_m": [400] * 8}, "review", "only some of its own statements"),
        ({"haat_m": None}, "review", "no HAAT"),
        ({"frequencies_mhz": [851.0125]}, "fail", "not a Mid-Band channel"),
        ({"frequencies_mhz": [862.0125]}, "fail", "not a Mid-Band channel"),
        ({"emissions": ["11K3F3E"]}, "pass", "clears"),
        ({"emissions": ["8K10F1E", "16K0F3E"]}, "fail", "too wide"),
        ({"emissions": ["25K0F3E"], "frequencies_mhz": [856.0125]}, "fail", "too wide"),
    ],
)
def test_a_proposals_own_power_channel_and_emission_are_held_to_the_rule(ours, verdict, words):
    result = midband.check(study(proposed(**ours), incumbent(200)))
    assert result["verdict"] == verdict
    assert words in result["sentence"]


@pytest.mark.parametrize(
    "lacking",
    [
        study(),
        study(proposed()),
        study(incumbent()),
        study(proposed(), incumbent(), own_call_signs=["old"]),
        study(proposed(), incumbent(50, frequencies_mhz=None, off_plan_mhz=[[854, 856]])),
        study(
            proposed(), incumbent(200), sources=[{"kind": "pack", "name": "a pack", "covers": []}]
        ),
        study(
            proposed(),
            incumbent(200),
            sources=[{"kind": "uls", "name": "a zip", "covers": [away(70) | {"radius_km": 230}]}],
        ),
    ],
)
def test_a_study_with_too_little_to_check_needs_review(lacking):
    assert midband.check(lacking)["verdict"] == "review"


def test_the_applicants_own_stations_are_not_protected():
    both = proposed(), incumbent(call_sign="WZZ1"), incumbent(200, id="FAR")
    assert [
        midband.check(study(*both, own_call_signs=own))["verdict"] for own in ([], ["wzz1"])
    ] == ["fail", "pass"]


def test_the_manual_lists_every_reading():
    manual = " ".join((ROOT / "docs/method.md").read_text(encoding="utf-8").split())
    assert [key for key, text in READINGS.items() if f"`{key}` | {text}" not in manual] == []


def test_a_proposal_fails_off_the_plan_and_over_1_kw_at_any_height():
    assert verdict_for(proposed(off_plan_mhz=[[856.001, 856.002]])) == "fail"
    assert verdict_for(proposed(haat_m=None, erp_w=1001)) == "fail"


def test_an_incumbents_power_follows_its_licensed_haat_and_not_its_radials():
    theirs = incumbent(haat_m=100, radial_haat_m=[900] * 3)
    assert (
        midband.check(study(proposed(), theirs))["pairs"][0]["forward"]["service"]["erp_w"] == 1000
    )


def test_a_proposal_is_judged_by_the_emissions_of_the_frequency_in_the_pair():
    by_mhz = {"855.0250": ["4K00F1E", "8K10F1E"]}
    ours = proposed(emissions=["4K00F1E"], emissions_by_mhz=by_mhz)
    assert verdict_for(ours, incumbent()) == "fail"


def test_an_incumbent_licensed_above_the_table_is_taken_at_its_license():
    """§ 90.635 gives 200 W at a HAAT of 700 m."""
    for licensed_w, studied_w in ((50, 200), (900, 900)):
        (pair,) = midband.check(study(proposed(), incumbent(100, haat_m=700, erp_w=licensed_w)))[
            "pairs"
        ]
        assert pair["forward"]["service"]["erp_w"] == studied_w
