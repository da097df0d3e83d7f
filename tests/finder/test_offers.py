"""The finder offers only channels that the applicant may hold, and says what it has not checked."""

from collections import Counter

import pytest

import midband
from tests.support.answers import checked_at
from tests.support.studies import incumbent, proposed, study

FAR = incumbent(200, id="FAR")
SEATTLE = {"lat": 47.606, "lon": -122.332, "antenna_amsl_m": 150}


def test_with_no_pool_the_finder_counts_by_pool_and_passes_no_eligibility():
    whole = study(proposed(), FAR)
    found, result = midband.channels(whole), midband.check(whole)
    assert found["by_pool"] == {"public_safety": 139, "bilt": 200, "smr": 160, "general": 139}
    assert {row["pool"] for row in found["channels"] if row["pool_checked"]} == {"general"}
    assert result["headline"].startswith("Passes only for Business")
    assert [one["kind"] for one in result["unchecked"]] == ["pool"]
    assert "pool" not in [finding["kind"] for finding in result["findings"]]


def test_with_a_pool_only_its_own_and_the_general_channels_pass():
    found = midband.channels(study(proposed(pool="public_safety"), FAR))
    passing = Counter(row["pool"] for row in found["channels"] if row["verdict"] == "pass")
    assert passing == {"public_safety": 139, "general": 139} and "by_pool" not in found


def test_the_command_takes_the_applicants_pool(command, write):
    path = write("s.json", study(proposed(), FAR))
    assert "pass if eligible" in command("channels", path).out
    assert "if eligible" not in command("channels", path, "--applicant-pool", "smr").out
    assert command("check", path, "--applicant-pool", "smr").status == 1


def test_atlantas_esmr_channels_are_not_offered():
    rows = midband.channels(study(proposed(lat=33.75, lon=-84.39, pool="smr"), FAR))["channels"]
    esmr = [
        (row["verdict"], row["usable"], row["max_erp_w"]) for row in rows if row["pool"] == "esmr"
    ]
    assert esmr == [("review", False, None)] * 278


def test_held_channels_and_those_near_them_are_marked_and_come_last(command, write):
    here = incumbent(0.02, id="HERE", call_sign="WZZ1", frequencies_mhz=[856.0125])
    there = incumbent(30, id="THERE", call_sign="WZZ1", frequencies_mhz=[858.0125])
    whole = study(proposed(), here, there, FAR, own_call_signs=["WZZ1"])
    found = command("channels", write("s.json", whole), "--json", "--pick", 40).json
    rows = found["channels"]
    assert sorted(row["mhz"] for row in rows if row["held"]) == [856.0125, 858.0125]
    near = sorted(row["mhz"] for row in rows if row["near_held_mhz"] == 856.0125)
    assert (near[0], near[-1], len(near)) == (855.775, 856.25, 38)
    assert all(row["held"] or row["near_held_mhz"] for row in rows[-40:])
    assert not any(row["held"] or row["near_held_mhz"] for row in found["picked"])


@pytest.mark.parametrize(
    ("emissions", "narrow"), [(["16K0F3E"], ["8K10F1E"]), (["20K0F3E", "11K2F3E"], ["11K2F3E"])]
)
def test_the_finder_says_how_many_interstitials_a_narrow_emission_would_open(emissions, narrow):
    others = [incumbent(50, id=f"N{i}", frequencies_mhz=[854.0125 + 0.1 * i]) for i in range(5)]
    said = midband.channels(study(proposed(emissions=emissions), *others))["narrowed"]
    whole = study(proposed(emissions=narrow), *others)
    interstitials = [
        row["mhz"] for row in midband.channels(whole)["channels"] if row["interstitial"]
    ]
    opened = sum(checked_at(100, mhz, whole) == "pass" for mhz in interstitials)
    assert (said["emissions"], said["open"]) == (narrow, opened) and 0 < opened < 318
    assert "narrowed" not in midband.channels(whole)


def test_canadas_channels_are_ranked_by_their_us_neighbors():
    near = incumbent(105, 180, (47.606, -122.332), frequencies_mhz=[858.0125], haat_m=30)
    found = midband.channels(study(proposed(**SEATTLE, erp_w=20), near))
    foreign = [row for row in found["channels"] if row["reason"].startswith("Canada is primary")]
    assert {row["verdict"] for row in foreign} == {"review"} and foreign[-1]["mhz"] == 858.0125
    assert "clears every US neighbor" in foreign[0]["reason"]
    (border,) = found["border"]
    assert border["flux_erp_w"] == pytest.approx(1.53, abs=0.05)  # the rule's figure for 100 km
    assert (
        checked_at(border["flux_erp_w"], 859.0125, study(proposed(**SEATTLE), near))
        == "conditional"
    )


def test_a_high_sites_distant_neighbors_count_in_the_finder_as_in_the_check():
    diablo = (37.88158, -121.91914)
    others = [
        incumbent(125, 340, diablo, haat_m=1000),
        incumbent(200, 340, diablo, id="B", haat_m=None, frequencies_mhz=[856.0125]),
    ]
    whole = study(proposed(lat=diablo[0], lon=diablo[1], haat_m=900, erp_w=140), *others)
    rows = {row["mhz"]: row for row in midband.channels(whole)["channels"]}
    assert [rows[mhz]["verdict"] for mhz in (855.0125, 855.025, 856.0125)] == ["review"] * 3
    most_w = rows[855.025]["max_erp_w"]
    assert [checked_at(w, 855.025, whole) for w in (most_w, most_w + 1)] == ["pass", "review"]
