"""§ 90.621(b)(6). Contour distances are the library's, which the FCC's own figures check."""

import json

import pytest

import midband
from tests.judge import rule
from tests.support.answers import verdict_for
from tests.support.studies import CASES, away, incumbent, proposed, study

ORIGINAL = proposed(id="WAS", role="incumbent", erp_w=100, haat_m=90)


def changed(short_spaced=True, **changes):
    neighbor = incumbent(70, frequencies_mhz=[855.025], short_spaced=short_spaced)
    return midband.check(study(proposed(modifies="WAS", **changes), ORIGINAL, neighbor))


def reach_km(erp_w, haat_m):
    return midband.contour_km(erp_w=erp_w, haat_m=haat_m, level_dbu=22, curve="F(50,10)")


def test_what_is_left_unchanged_is_not_judged_as_new():
    assert changed(short_spaced=False)["verdict"] == "pass"
    assert changed(short_spaced=False, erp_w=60)["verdict"] == "pass"
    assert changed(short_spaced=False, erp_w=101)["verdict"] == "fail"


@pytest.mark.parametrize("bearing", [0, 180])
def test_the_new_contour_must_stay_within_the_original_maximum(bearing):
    room_km = reach_km(1000, 90) - reach_km(200, 90)
    assert changed(erp_w=200, **away(room_km - 0.5, bearing))["verdict"] == "conditional"
    beyond = changed(erp_w=200, **away(room_km + 0.5, bearing))["verdict"]
    assert beyond == ("fail" if bearing == 0 else "conditional")


def test_the_original_maximum_binds_15_degrees_to_each_side_of_the_neighbor():
    for azimuth, verdict in ((14, "fail"), (346, "fail"), (18, "conditional")):
        radials = [400 if i == azimuth else 90 for i in range(360)]
        assert changed(erp_w=500, radial_haat_m=radials)["verdict"] == verdict


def test_a_modification_needs_the_users_word_and_a_licensed_frequency():
    assert changed(short_spaced=False, erp_w=200)["verdict"] == "fail"
    neighbor = incumbent(70, frequencies_mhz=[856.025], short_spaced=True)
    added = proposed(modifies="WAS", frequencies_mhz=[855.025, 856.025])
    assert midband.check(study(added, ORIGINAL, neighbor))["verdict"] == "fail"


@pytest.mark.parametrize(("haat_m", "most_w"), [(90, 1000), (700, 200)])
def test_a_modification_is_held_to_the_maximum_for_the_original_height(haat_m, most_w):
    def reach_km(erp_w):
        return midband.contour_km(erp_w=erp_w, haat_m=haat_m, level_dbu=22, curve="F(50,10)")

    was = proposed(id="WAS", role="incumbent", haat_m=haat_m)
    theirs = incumbent(70, frequencies_mhz=[855.025], short_spaced=True)
    for more_km, expected in ((-0.5, "conditional"), (0.5, "fail")):
        there = away(reach_km(most_w) - reach_km(150) + more_km)
        ours = proposed(modifies="WAS", erp_w=150, haat_m=haat_m, **there)
        assert verdict_for(ours, was, theirs) == expected


@pytest.mark.parametrize(("erp_w", "expected"), [(10, "conditional"), (300, "review")])
def test_a_modification_of_a_station_with_no_height_must_hold_for_any(erp_w, expected):
    was = proposed(id="WAS", role="incumbent", haat_m=None)
    theirs = incumbent(70, frequencies_mhz=[855.025], short_spaced=True)
    assert verdict_for(proposed(modifies="WAS", erp_w=erp_w, haat_m=30), was, theirs) == expected


@pytest.mark.parametrize("name", ["leap", "pending", "half-way"])
def test_a_modification_is_conditional_only_where_the_judge_allows_it(name):
    whole = json.loads((CASES / f"b6-leap/{name}.json").read_text())
    new, *others = whole["stations"]
    facts = [new], others, lambda _, old: old["id"] == "MINE", {}, [None]
    allowed = not rule.overruled("conditional", *facts)
    assert (midband.check(whole)["verdict"] == "conditional") == allowed
    assert not allowed or name == "half-way"


@pytest.mark.parametrize("bearing", range(0, 360, 40))
@pytest.mark.parametrize("km", [10, 35, 75])
def test_a_move_in_any_direction_gets_the_judges_verdict(km, bearing):
    mine = proposed(id="MINE", role="incumbent", haat_m=30, frn="12")
    theirs = incumbent(72, frequencies_mhz=[855.025], emissions=["8K10F1E"], short_spaced=True)
    new = proposed(**away(km, bearing), haat_m=60, modifies="MINE", frn="12")
    facts = [new], [mine, theirs], lambda _, old: old is mine, {}, [None]
    verdict = midband.check(study(new, mine, theirs))["verdict"]
    assert not rule.overruled(verdict, *facts)
    assert verdict != "fail" or rule.overruled("conditional", *facts)


def test_a_modification_needs_the_neighbor_to_be_licensed():
    mine = proposed(id="MINE", role="incumbent", frn="12")
    theirs = incumbent(60, frequencies_mhz=[855.025], short_spaced=True)
    new = proposed(erp_w=200, modifies="MINE", frn="12")
    assert midband.check(study(new, mine, theirs))["verdict"] == "conditional"
    theirs["pending"] = {"file_number": "1"}
    assert midband.check(study(new, mine, theirs))["verdict"] == "review"
