"""Plans, notices and forms are instructions, so each must hold when it is followed."""

import html
import json
import math
import re
from itertools import combinations

import pytest

import midband
from tests.judge import rule, tables
from tests.support.fcc import made
from tests.support.studies import ROOT, away, incumbent, proposed, study
from tests.support.uls import archive, license

CASES = ROOT / "tests/verdicts/cases"
FAR = incumbent(160, frequencies_mhz=[860.0125])


@pytest.fixture
def plan(command):
    def run(folder, *options, files="*.zip"):
        paths = sorted((CASES / folder).glob(files))
        return command("plan", *paths, "--call", "WZZ0001", *options, "--json")

    return run


def planned_mhz(plan):
    return [mhz for site in plan["sites"] for mhz in site["frequencies_mhz"]]


def least_gap_mhz(some_mhz):
    return round(min(abs(a - b) for a, b in combinations(some_mhz, 2)), 4)


def notice(whole, kind):
    return next(one for one in midband.check(whole)["notices"] if one["kind"] == kind)


def printed(whole):
    body = re.sub(r"(?s)<(style|script|svg).*?</\1>", "", midband.export(whole, "exhibit"))
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", body)).split())


def pools_of(some_mhz):
    return {tables.allotment(mhz, "standard")["pool"] for mhz in some_mhz} - {"general"}


def test_a_plan_keeps_its_spacing_from_channels_outside_the_mid_band(plan):
    found = plan("plan-other-band", "--channels", 1).json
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


def test_data_from_an_earlier_release_says_that_it_lacks_them(command, write):
    whole = midband.read(*sorted((CASES / "plan-other-band").glob("*.zip")))
    asked = "--call", "WZZ0001", "--channels", 1
    assert "outside the Mid-Band" not in command("plan", write("s.json", whole), *asked).err
    for station in whole["stations"]:
        del station["record"]
    assert "outside the Mid-Band" in command("plan", write("s.json", whole), *asked).err


def test_that_list_cannot_hide_a_mid_band_neighbor():
    hidden = {"id": "B", "near": [38.6, -98], "mhz_and_erp_w": [[855.025, 100]]}
    with pytest.raises(midband.InputError, match="outside the Mid-Band"):
        midband.check(study(proposed(), FAR, other_band=[hidden]))


def test_two_antennas_on_one_tower_keep_the_spacing(plan):
    found = plan("plan-one-tower", "--channels", 2).json
    assert found["complete"] and len(planned_mhz(found)) == 4
    assert least_gap_mhz([*planned_mhz(found), 857.2625, 858.2625]) >= 0.25


def test_a_plan_keeps_its_spacing_from_another_proposal_on_the_tower():
    kept = proposed(id="KEPT", frequencies_mhz=[856.0125], pool="public_safety")
    new = proposed(frequencies_mhz=[], pool="public_safety")
    found = midband.plan(study(new, kept, FAR), {"NEW": 12})
    assert least_gap_mhz([*planned_mhz(found), 856.0125]) >= 0.25


@pytest.mark.parametrize(
    "flags",
    [
        ["--pin", "WZZ0001-1.1 new=858.2875"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--pin", "WZZ0001-1.2 new=855.2375"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--refuse", "WZZ0001-1.1 new=855.0125"],
        ["--pin", "WZZ0001-1.1 new=855.0125", "--at", "WZZ0001-1.1 new=0"],
    ],
)
def test_a_plan_that_drops_a_pin_is_not_complete(plan, flags):
    ran = plan("plan-one-tower", "--channels", 2, *flags)
    assert (ran.status, ran.json["complete"]) == (1, False)
    assert "could not stay pinned" in ran.json["sentence"]


def test_a_plan_avoids_the_licensees_site_with_no_position(plan):
    files = "l_LM[pc][ro][im][vm].zip"
    ran = plan("plan-own-unplaced", "--channels", 1, files=files)
    assert ran.json["complete"] and "WZZ0002 has a site with no position" in ran.err
    assert min(ran.json["sites"][0]["open_mhz"]) == 854.0375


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
    pinned = midband.plan(study(new, FAR), 11, pinned_mhz={"NEW": [mhz]})
    beside = midband.plan(study(new, kept, FAR), {"NEW": 11})
    for found in (pinned, beside):
        assert found["complete"] and pools_of(planned_mhz(found)) == {pool}


def test_channels_of_several_pools_do_not_pass():
    whole = json.loads((CASES / "plan-mixed-pools/planned.json").read_text())
    result = midband.check(whole)
    assert result["verdict"] == "review" and "no one applicant" in result["sentence"]
    assert rule.overruled("pass", whole["stations"][:1], [], None, {}, [None])


@pytest.mark.parametrize(("licensee", "verdict"), [("Made-up A", "review"), ("Made-up B", "pass")])
def test_the_pools_of_one_applicants_sites_count_together(licensee, verdict):
    one = proposed(frequencies_mhz=[855.3375], licensee="Made-up A")
    other = proposed(id="B", **away(150, 180), frequencies_mhz=[856.0125], licensee=licensee)
    assert midband.check(study(one, other, FAR))["verdict"] == verdict


@pytest.mark.parametrize("name", ["leap", "pending", "half-way"])
def test_b6_agrees_with_the_judge(name):
    whole = json.loads((CASES / f"b6-leap/{name}.json").read_text())
    new, *others = whole["stations"]
    facts = [new], others, lambda _, old: old["id"] == "MINE", {}, [None]
    allowed = not rule.overruled("conditional", *facts)
    assert (midband.check(whole)["verdict"] == "conditional") == allowed
    assert not allowed or name == "half-way"


@pytest.mark.parametrize("bearing", range(0, 360, 40))
@pytest.mark.parametrize("km", [10, 35, 75])
def test_b6_after_a_move_in_any_direction(km, bearing):
    mine = proposed(id="MINE", role="incumbent", haat_m=30, frn="12")
    theirs = incumbent(72, frequencies_mhz=[855.025], emissions=["8K10F1E"], short_spaced=True)
    new = proposed(**away(km, bearing), haat_m=60, modifies="MINE", frn="12")
    facts = [new], [mine, theirs], lambda _, old: old is mine, {}, [None]
    verdict = midband.check(study(new, mine, theirs))["verdict"]
    assert not rule.overruled(verdict, *facts)
    assert verdict != "fail" or rule.overruled("conditional", *facts)


def test_b6_needs_a_licensed_neighbor():
    mine = proposed(id="MINE", role="incumbent", frn="12")
    theirs = incumbent(60, frequencies_mhz=[855.025], short_spaced=True)
    new = proposed(erp_w=200, modifies="MINE", frn="12")
    assert midband.check(study(new, mine, theirs))["verdict"] == "conditional"
    theirs["pending"] = {"file_number": "1"}
    assert midband.check(study(new, mine, theirs))["verdict"] == "review"


def test_transmitters_on_one_channel_add():
    whole = json.loads((CASES / "sheet-and-notices/two.json").read_text())
    assert notice(whole, "rf-exposure")["distance_m"] == 9.56


def test_an_application_adds_only_what_its_license_lacks():
    held = incumbent(0, id="L", call_sign="WZZ0002", erp_w=100, frequencies_mhz=[858.0125])
    asked = held | {"id": "A", "pending": {"file_number": "1"}, "erp_w": 300}
    found_m = notice(study(proposed(), held, asked), "rf-exposure")["distance_m"]
    assert found_m == round(math.sqrt((100 / 855.025 + 300 / 858.0125) / 0.0128), 2)


def test_the_faa_notice_and_the_sheet_take_the_tip(plan):
    whole = plan("sheet-and-notices", "--channels", 1).json["study"]
    faa = notice(whole, "faa")
    assert faa["required"] and "tip is 63 m" in faa["sentence"]
    assert "63 to the tip; 60 to the center" in printed(whole)


def test_a_moved_site_has_its_new_county_and_no_old_structure():
    whole = json.loads((CASES / "sheet-and-notices/moved.json").read_text())
    whole["stations"] = [s for s in whole["stations"] if s.get("call_sign") != "WZZ0001"] + [
        s for s in whole["stations"] if s["role"] == "proposed"
    ]
    for one in (whole, json.loads((CASES / "sheet-and-notices/moved.json").read_text())):
        text = printed(one)
        assert "Mcpherson" not in text and "LTOWER" not in text
        assert re.search(r"County, state \w+, (KS|NE|OK)", text)


def test_a_height_that_follows_from_the_others_is_filled_in():
    text = printed(json.loads((CASES / "sheet-and-notices/q.json").read_text()))
    assert "Antenna height (m) 50 " in text and "Antenna above ground 50 m" in text


def test_a_sparse_exhibit_says_each_thing_once(plan):
    text = printed(plan("plan-other-band", "--channels", 9).json["study"])
    assert "MADE-UP COUNTY: 9 channels at WZZ0001-1 new" in text
    assert text.count("which is open to") == 2 and text.count("no other licensee") == 1
    assert "Appendix" not in text and "Untitled" not in text and text.count("FB2") == 1


@pytest.mark.parametrize(
    ("options", "words"),
    [([], "(applications only)"), (["--since", "2026-12-01"], "grants since Dec 1, 2026)")],
)
def test_a_watch_says_what_it_looked_at(command, options, words):
    files = sorted((CASES / "plan-other-band").glob("*.zip"))
    ran = command("watch", *files, "--call", "WZZ0001", *options, "--json")
    assert ran.json["headline"].endswith(words)
