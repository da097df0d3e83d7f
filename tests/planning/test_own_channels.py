"""A plan keeps its spacing from all that the licensee has, or has applied for, on the tower."""

from itertools import combinations

import pytest

import midband
from tests.support.answers import notice, planned_mhz
from tests.support.fcc import OUR_FRN, OUR_LICENSE, also_on, made
from tests.support.studies import CASES, DISTANT, proposed, study
from tests.support.uls import application, archive, license

OWN_SITE = {"lat": 38.5, "EN": {23: OUR_FRN}}


def test_a_plan_keeps_its_spacing_from_channels_outside_the_mid_band(plan_case):
    found = plan_case("plan-other-band", "--channels", 1).json
    assert found["complete"] and min(found["sites"][0]["open_mhz"]) == 854.2125
    assert round(notice(found["study"], "rf-exposure")["distance_m"], 1) == 12.8


@pytest.mark.parametrize("door", ["archive", "pack", "saved", "daily"])
def test_another_license_of_the_licensee_counts_on_its_tower(command, write, tmp_path, door):
    def held(usi, mhz, frn=12, **fields):
        return license(usi, 38.5, mhz=mhz, emissions=["8K10F1E"], EN={23: f"{frn:010}"}, **fields)

    first = held(1, 857.2625) + license(9, 41) + held(3, 862.0125 + 0.05, frn=13)
    first += held(4, 862.1125, FR={9: "MO"}) + held(5, 862.1125, HD={6: "C"})
    second = held(2, 853.9125)
    files = [write("l_LMpriv.zip", archive(first + second * (door != "daily"), made(0)))]
    if door in ("pack", "daily"):
        command("pack", *files, "--out", tmp_path / "pack")
        files = [tmp_path / "pack"]
    if door == "daily":
        files.append(write("l_lp_sun.zip", archive(second, made(1))))
    if door == "saved":
        files = [write("s.json", midband.read(*files))]
    rows = command("channels", *files, "--call", "WZZ0001", "--json").json["channels"]
    near = {row["mhz"]: row["near_held_mhz"] for row in rows if row["near_held_mhz"]}
    assert max(mhz for mhz, held_mhz in near.items() if held_mhz == 853.9125) == 854.15
    assert set(near.values()) == {853.9125, 857.2625}


def test_data_from_an_earlier_release_is_said_to_lack_the_other_bands(command, write):
    whole = midband.read(*sorted((CASES / "plan-other-band").glob("*.zip")))
    asked = "--call", "WZZ0001", "--channels", 1
    assert "outside the Mid-Band" not in command("plan", write("s.json", whole), *asked).err
    for station in whole["stations"]:
        del station["record"]
    assert "outside the Mid-Band" in command("plan", write("s.json", whole), *asked).err


def least_gap_mhz(some_mhz):
    return round(min(abs(a - b) for a, b in combinations(some_mhz, 2)), 4)


def test_two_antennas_on_one_tower_keep_the_spacing(plan_case):
    found = plan_case("plan-one-tower", "--channels", 2).json
    assert found["complete"] and len(planned_mhz(found)) == 4
    assert least_gap_mhz([*planned_mhz(found), 857.2625, 858.2625]) >= 0.25


def test_a_plan_keeps_its_spacing_from_another_proposal_on_the_tower():
    kept = proposed(id="KEPT", frequencies_mhz=[856.0125], pool="public_safety")
    new = proposed(frequencies_mhz=[], pool="public_safety")
    found = midband.plan(study(new, kept, DISTANT), {"NEW": 12})
    assert least_gap_mhz([*planned_mhz(found), 856.0125]) >= 0.25


def test_a_plan_avoids_the_licensees_site_with_no_position(plan_case):
    files = "l_LM[pc][ro][im][vm].zip"
    ran = plan_case("plan-own-unplaced", "--channels", 1, files=files)
    assert ran.json["complete"] and "WZZ0002 has a site with no position" in ran.err
    assert min(ran.json["sites"][0]["open_mhz"]) == 854.0375


@pytest.mark.parametrize(
    ("name", "rows", "taken_mhz", "gap_mhz"),
    [
        (
            "a_LMpriv",
            application(2, "MD", "2", "WZZ0001", **OWN_SITE, mhz=853.9875),
            853.9875,
            0.249,
        ),
        ("l_LMpriv", license(3, 38.55, mhz=854.01, EN={23: OUR_FRN}), 854.01, 0.025),
    ],
)
def test_a_plan_keeps_clear_of_the_licensees_applications_and_off_plan_channels(
    command, archives, name, rows, taken_mhz, gap_mhz
):
    held = {"l_LMpriv": OUR_LICENSE, name: OUR_LICENSE * (name == "l_LMpriv") + rows}
    ran = command("plan", *archives(**held), "--call", "WZZ0001", "--channels", 1, "--json")
    assert min(ran.json["sites"][0]["open_mhz"]) - taken_mhz >= gap_mhz


@pytest.mark.parametrize(
    "claim", [{"frn": OUR_FRN}, {"modifies": "WZZ0001-2"}, {"call_sign": "WZZ0001"}]
)
def test_a_combiner_has_all_of_its_licenses_channels_however_that_is_named(write, archives, claim):
    ours = write("s.json", study(proposed(frequencies_mhz=[], **claim)))
    whole = midband.read(ours, *archives(l_LMpriv=OUR_LICENSE + also_on(853.9875)))
    (site,) = midband.plan(whole, 1)["sites"]
    gaps_mhz = (abs(mhz - held) for mhz in site["open_mhz"] for held in (853.9875, 855.0125))
    assert min(gaps_mhz) > 0.249
