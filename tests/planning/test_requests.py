"""A plan does what was asked, in one pool, and says what it could not do."""

import pytest

import midband
from midband.rules.channels import mid_band_channels
from tests.judge import tables
from tests.support.answers import planned_mhz
from tests.support.studies import CASES, DISTANT, away, incumbent, proposed, study
from tests.support.uls import archive, license


@pytest.mark.parametrize(
    "flags",
    [
        ["--pin", "WZZ0001-1.1 new=858.2875"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--pin", "WZZ0001-1.2 new=855.2375"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--refuse", "WZZ0001-1.1 new=855.0125"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--at", "WZZ0001-1.1 new=0"],
    ],
)
def test_a_plan_that_drops_a_pin_is_not_complete(plan_case, flags):
    ran = plan_case("plan-one-tower", "--channels", 2, *flags)
    assert (ran.status, ran.json["complete"]) == (1, False)
    assert "could not stay pinned" in ran.json["sentence"]


def pools_of(some_mhz):
    return {tables.allotment(mhz, "standard")["pool"] for mhz in some_mhz} - {"general"}


def test_a_plan_and_a_pick_keep_to_one_pool(command):
    path = CASES / "plan-mixed-pools/study.json"
    found = command("plan", path, "--channels", 11, "--json").json
    assert (found["complete"], found["verdict"]) == (True, "pass")
    assert len(pools_of(planned_mhz(found))) == 1
    picked = command("channels", path, "--pick", 11, "--json").json["picked"]
    assert len(picked) == 11 and len(pools_of(row["mhz"] for row in picked)) == 1


@pytest.mark.parametrize(("mhz", "pool"), [(855.3375, "bilt"), (860.1625, "smr")])
def test_a_pin_or_a_channel_that_stays_settles_the_pool(mhz, pool):
    assert pools_of([mhz]) == {pool}
    new, kept = proposed(frequencies_mhz=[]), proposed(id="B", **away(150), frequencies_mhz=[mhz])
    pinned = midband.plan(study(new, DISTANT), 11, pinned_mhz={"NEW": [mhz]})
    beside = midband.plan(study(new, kept, DISTANT), {"NEW": 11})
    for found in (pinned, beside):
        assert found["complete"] and pools_of(planned_mhz(found)) == {pool}


def test_a_plan_does_not_ask_for_a_letter_that_is_in_hand(command, write):
    every = [one.mhz for one in mid_band_channels() if not one.interstitial]
    theirs = incumbent(100, frequencies_mhz=every, letters=["co-channel"], haat_m=400)
    given = write("s.json", study(proposed(emissions=["20K0F3E"], erp_w=500), theirs))
    assert "Rely on the marked letter" in command("plan", given, "--channels", 1).out


def test_a_site_with_no_mid_band_channel_is_named_as_left_out(command, write):
    second = {"LO": {9: 5}, "AN": {8: 5}, "FR": {7: 5}, "EM": {6: 5}}
    rows = dict.fromkeys(license(1, 38.5) + license(1, 38.8, mhz=852.0125, **second))
    data = write("l_LMpriv.zip", archive(rows))
    ran = command("plan", data, "--call", "WZZ0001", "--channels", 1)
    assert "Nothing is proposed at WZZ0001-5" in ran.err + ran.out


def test_planning_a_saved_study_again_says_what_is_not_renewed(command, write, tmp_path):
    data, saved = write("l_LMpriv.zip", archive(license(1, 38.5))), tmp_path / "saved.json"
    asked = "--call", "WZZ0001", "--channels", 1
    second = write("s.json", study(proposed(lat=38.7, frequencies_mhz=[])))
    assert (
        "kept as" not in command("plan", data, second, *asked, "--simulcast", "--save", saved).err
    )
    again = command("plan", saved, *asked).err
    assert "not as now licensed" in again and "planned apart" in again


def test_a_site_that_is_left_out_of_a_new_plan_is_not_simulcast_with_it(command, write):
    sites = [proposed(id=name, lat=38.5 + i / 10, simulcast="A") for i, name in enumerate("ABC")]
    given = write("s.json", study(*sites, incumbent(200)))
    ran = command("plan", given, "--channels", 1, "--simulcast", "--at", "C=0", "--json")
    a, b, c = (one["simulcast"] for one in ran.json["study"]["stations"][:3])
    assert a == b != c
