"""A height, a power or an antenna that is stated in two ways is judged in both."""

import ast

import pytest

import midband
from tests.journeys import world
from tests.support.answers import study_verdict, verdict_for
from tests.support.studies import MAST, OFF_CHANNEL, ON_271, PANEL, ROOT, incumbent, proposed, study


@pytest.mark.parametrize(
    "stated",
    [
        {"transmitter": {"output_w": 50, "losses_db": 3, "gain_dbd": 6}},
        {"antenna_amsl_m": 592, "ground_m": 500, "antenna_agl_m": 90},
        {"erp_w_by_mhz": {"855.0250": 100}},
    ],
)
def test_statements_of_one_fact_that_agree_draw_no_warning(stated):
    result = midband.check(study(proposed(**stated), incumbent(100)))
    assert (result["verdict"], result["warnings"]) == ("pass", [])


def test_a_difference_that_changes_no_verdict_costs_a_warning():
    theirs = incumbent(112, haat_m=300, antenna_agl_m=30)
    result = midband.check(study(proposed(erp_w=5), theirs), world.WHOLE_TERRAIN)
    assert result["verdict"] == "pass" and "300 m as stated" in " ".join(result["warnings"])


def test_a_neighbor_whose_only_height_is_underground_could_have_any():
    theirs = incumbent(80, haat_m=None, antenna_amsl_m=40)
    result = midband.check(study(proposed(), theirs), world.WHOLE_TERRAIN)
    assert result["verdict"] == "review" and "underground" in " ".join(result["warnings"])


def test_a_neighbors_pattern_is_also_tried_as_its_license_aims_it():
    away = {"azimuth_deg": 0, "beamwidth_deg": 60, "front_to_back_db": 30}
    ours = proposed(frequencies_mhz=[855.0125], emissions=["16K0F3E"], erp_w=1)
    theirs = incumbent(frequencies_mhz=[855.025], emissions=["8K10F1E"], antenna=away)
    verdicts = [
        midband.check(study(ours, theirs | {"filed": {"azimuth_deg": deg}}))["verdict"]
        for deg in (0, 180)
    ]
    assert verdicts == ["pass", "review"]


@pytest.mark.parametrize(
    ("before", "in_one_place", "plainly"),
    [
        (MAST, {"antenna_agl_m": 330}, {"haat_m": 340}),
        (MAST, {"antenna_amsl_m": 830}, {"haat_m": 340}),
        (
            {"erp_w": 25, "transmitter": {"output_w": 25, "losses_db": 0, "gain_dbd": 0}},
            {"antenna": {"pattern_db": [[a, 0] for a in range(0, 360, 90)], "gain_dbd": 13}},
            {"erp_w": 500},
        ),
    ],
)
def test_a_rise_that_is_stated_once_is_tried(before, in_one_place, plainly):
    turning = [
        km
        for km in range(50, 130, 10)
        if study_verdict(proposed(**before), incumbent(km)) == "pass"
        if study_verdict(proposed(**plainly), incumbent(km)) == "fail"
    ]
    assert turning
    assert all(
        study_verdict(proposed(**before | in_one_place), incumbent(km)) != "pass" for km in turning
    )


@pytest.mark.parametrize("field", ["antenna_agl_m", "antenna_amsl_m", "haat_m"])
def test_a_rise_in_any_one_of_a_changes_heights_is_judged(field):
    ground_m = round(float(world.ground(38.5, -98.0)))
    heights = {"antenna_agl_m": 40, "antenna_amsl_m": ground_m + 40}
    alone = midband.check(study(proposed(haat_m=None, **heights), OFF_CHANNEL), world.WHOLE_TERRAIN)
    heights["haat_m"] = round(alone["stations"][0]["haat_m"])
    licensed = incumbent(0, id="WAS", erp_w=100, emissions=["8K10F1E"], **heights)

    def verdict(**raised):
        change = proposed(modifies="WAS", **ON_271, **heights | raised)
        whole = study(change, licensed, incumbent(30))
        return midband.check(whole, world.WHOLE_TERRAIN)["verdict"]

    assert verdict() == "pass" and verdict(**{field: heights[field] + 25}) != "pass"


def test_a_pattern_written_as_losses_needs_review_and_a_misnamed_azimuth_is_refused():
    losses = {"pattern_db": [[angle, -db] for angle, db in PANEL]}
    assert midband.check(study(proposed(antenna=losses), incumbent()))["verdict"] == "review"
    with pytest.raises(midband.InputError, match="azimuth_deg"):
        midband.check(study(proposed(antenna={"azimuth": 180, "pattern_db": PANEL}), incumbent()))


def test_a_tables_proposal_that_is_raised_by_hand_is_judged_at_both_heights(write):
    ground_m = round(float(world.ground(38.5, -98.0)))
    columns = "id,role,lat,lon,frequency,emission,erp_w,Ground Elevation,Antenna AGL"
    table = write("s.csv", f"{columns}\nNEW,proposed,38.5,-98,855.025,8K10F1E,100,{ground_m},40")
    saved = midband.read(table, write("n.json", study(OFF_CHANNEL)))
    next(one for one in saved["stations"] if one["id"] == "NEW")["antenna_agl_m"] = 65
    assert "each is tried" in " ".join(midband.check(saved, world.WHOLE_TERRAIN)["warnings"])


def test_a_mast_that_is_raised_by_hand_in_a_saved_proposal_counts(command, write, tmp_path):
    ground_m = round(float(world.ground(38.5, -98)))
    ours = incumbent(0, call_sign="WZZ1", haat_m=None, antenna_agl_m=60)
    given = write("s.json", study(ours | {"antenna_amsl_m": ground_m + 60}, OFF_CHANNEL))
    saved = command("plan", given, "--call", "WZZ1", "--channels", 1, "--json").json["study"]
    (new,) = (one for one in saved["stations"] if one["role"] == "proposed")
    new["frequencies_mhz"] = [858.025]
    assert not any("height" in w for w in midband.check(saved, world.WHOLE_TERRAIN)["warnings"])
    new["antenna_agl_m"] += 25
    assert any("height" in w for w in midband.check(saved, world.WHOLE_TERRAIN)["warnings"])


def test_a_stated_haat_does_not_hide_the_higher_one_that_terrain_gives():
    ours = proposed(erp_w=1000, haat_m=90, antenna_agl_m=700)
    assert verdict_for(ours, terrain=world.WHOLE_TERRAIN) == "review"


def test_a_frequency_that_is_named_only_among_the_emissions_is_protected():
    by_mhz = {"855.0250": ["8K10F1E"], "858.0125": ["16K0F3E"]}
    theirs = incumbent(20, frequencies_mhz=[858.0125], emissions_by_mhz=by_mhz)
    assert verdict_for(proposed(), theirs) == "fail"


def test_only_the_code_that_reconciles_statements_reads_them():
    """`no_new_reach` compares statements with the license, and the searches write new ones."""
    stated = {"haat_m", "antenna_amsl_m", "antenna_agl_m", "ground_m", "frn"}
    stated |= {"erp_w", "erp_w_by_mhz", "transmitter"}
    readers = {
        f"{folder}/{path.stem}"
        for folder in ("decide", "finder", "remedy", "planning", "watching")
        for path in (ROOT / "py/midband" / folder).glob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Attribute)
        and node.attr in stated
        and ast.unparse(node.value).endswith(("station", "stated"))
    }
    reconciling = {"decide/statements", "decide/site", "decide/worst_cases"}
    searching = {"finder/terrain_bounds", "remedy/candidates"}
    assert readers == reconciling | searching | {"decide/no_new_reach", "decide/ownership"}
