"""Whose licenses are the applicant's own, and whose proposals protect each other."""

import pytest

import midband
from tests.support.answers import checked_at, study_verdict, verdict_for
from tests.support.fcc import OUR_FRN, OUR_LICENSE
from tests.support.studies import ON_271, away, incumbent, proposed, study
from tests.support.uls import license

FAR = incumbent(200, id="Far")


def near(**fields):
    return incumbent(20, frequencies_mhz=[855.025], **fields)


@pytest.mark.parametrize(
    ("ours", "theirs", "header", "verdict"),
    [
        ({"frn": "0000000007"}, {"frn": "0000000007"}, {}, "pass"),
        ({"frn": "0000000007"}, {"frn": "0000000008"}, {}, "fail"),
        ({"licensee": "Made-up"}, {"licensee": "Made-up"}, {"applicant": "Made-up"}, "fail"),
        ({}, {"call_sign": "WZZ1"}, {"own_call_signs": ["WZZ1"]}, "pass"),
        ({}, {"call_sign": "WZZ2"}, {"own_call_signs": ["WZZ1"]}, "fail"),
        ({"modifies": "OLD"}, {"call_sign": "WZZ2"}, {}, "pass"),
        ({"modifies": "OLD"}, {"call_sign": "WZZ2"}, {"own_call_signs": ["WZZ1"]}, "fail"),
        ({"modifies": "OLD", "call_sign": "WZZ1"}, {"call_sign": "WZZ2"}, {}, "fail"),
        ({"modifies": "OLD", "call_sign": "wzz1"}, {"call_sign": "WZZ1"}, {}, "pass"),
        ({"modifies": "OLD", "licensee": "Made-up A"}, {"licensee": "Made-up B"}, {}, "fail"),
        ({"modifies": "OLD", "frn": "1"}, {"frn": "2"}, {}, "fail"),
        ({"modifies": "OLD"}, {"licensee": "Made-up B"}, {"applicant": "Made-up A"}, "fail"),
        (
            {"modifies": "OLD", "call_sign": "WZZ1", "frn": "1"},
            {"call_sign": "WZZ1", "frn": "2"},
            {},
            "fail",
        ),
        (
            {"modifies": "OLD", "licensee": "Made-up"},
            {"call_sign": "WZZ2", "licensee": "Made-up"},
            {"own_call_signs": ["WZZ1"]},
            "fail",
        ),
    ],
)
def test_a_license_is_ones_own_by_frn_or_by_an_uncontradicted_claim(ours, theirs, header, verdict):
    whole = study(proposed(**ours), near(**theirs), FAR, **header)
    assert midband.check(whole)["verdict"] == verdict


def test_a_change_to_anothers_station_needs_review_even_where_it_would_clear():
    ours = proposed(modifies="Far", licensee="Made-up A")
    assert midband.check(study(ours, FAR | {"licensee": "Made-up B"}))["verdict"] == "review"


@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        ({}, {}, "pass"),
        ({"licensee": "Madeup, City of"}, {"licensee": "CITY OF MADEUP"}, "pass"),
        ({"licensee": "Made-up A", "frn": "1"}, {"licensee": "Made-up B", "frn": "1"}, "pass"),
        ({"licensee": "Made-up A"}, {"licensee": "Made-up B"}, "fail"),
        ({"licensee": "Made-up", "frn": "1"}, {"licensee": "Made-up", "frn": "2"}, "fail"),
    ],
)
def test_two_proposals_are_a_pair_only_if_their_licensees_differ(first, second, verdict):
    whole = study(proposed(**first), proposed(id="Second", **away(6), **second), FAR)
    result = midband.check(whole)
    assert result["verdict"] == verdict
    assert ("would not clear each other" in " ".join(result["warnings"])) == (verdict == "pass")
    (row,) = (row for row in midband.channels(whole)["channels"] if row["mhz"] == 856.025)
    assert row["verdict"] == checked_at(100, 856.025, whole) == verdict
    assert (row["max_erp_w"] is None) == (verdict == "fail")


def two_applicants(*others, **header):
    first = proposed(licensee="Made-up A", frn="1")
    second = proposed(id="B", licensee="Made-up B", frn="2", frequencies_mhz=[858.025])
    return study(first, second, FAR, *others, **header)


def test_one_applicants_license_is_the_others_neighbor():
    for frn, verdict in (("1", "pass"), ("2", "fail")):
        whole = two_applicants(near(call_sign="WZZ1", frn=frn), own_call_signs=["WZZ1"])
        assert midband.check(whole)["verdict"] == verdict


@pytest.mark.parametrize(("theirs", "verdict"), [({}, "pass"), ({"frn": "2"}, "fail")])
def test_among_several_applicants_a_call_sign_in_common_yields_to_the_frn(theirs, verdict):
    whole = two_applicants(near(call_sign="WZZ1", **theirs), own_call_signs=["WZZ1"])
    whole["stations"][0]["call_sign"] = "WZZ1"
    assert midband.check(whole)["verdict"] == verdict


def test_among_several_applicants_a_proposal_that_names_none_is_nobodys():
    whole = two_applicants(proposed(id="Nameless", **away(6)))
    assert midband.check(whole)["verdict"] == "fail"


def test_a_license_with_no_position_is_own_only_to_a_sole_applicant():
    held = {"id": "Lost", "frequencies_mhz": [855.025], "state": "KS"}
    for frn, verdict in (("1", "pass"), ("2", "review")):
        whole = study(proposed(frn="1"), FAR, unplaced=[held | {"frn": frn}])
        assert midband.check(whole)["verdict"] == verdict
    assert midband.check(two_applicants(unplaced=[held | {"frn": "2"}]))["verdict"] == "review"


def test_an_frn_alone_names_its_licensee():
    theirs = incumbent(22, licensee="Made-up County", frn=OUR_FRN)
    far = incumbent(150, id="FAR")
    county = proposed(id="COUNTY", frn=OUR_FRN, **ON_271)
    assert study_verdict(proposed(licensee="Made-up Taxi", **ON_271), county, theirs) == "fail"
    assert (
        study_verdict(proposed(licensee="Made-up County", **ON_271), county, theirs, far) == "pass"
    )


def test_a_license_that_changes_hands_is_a_neighbor(command, archives, tmp_path):
    sister = {"lat": 38.8, "mhz": 857.0125}
    first = archives(l_LMpriv=OUR_LICENSE + license(3, **sister, EN={23: OUR_FRN}))
    saved, asked = tmp_path / "plan.json", ["--call", "WZZ0001", "--channels", 1, "--seconds", 1]
    assert command("plan", *first, *asked, "--save", saved).status == 0
    assert command("plan", saved, *asked, "--save", saved).status == 0
    (mhz,) = midband.read(saved)["stations"][0]["frequencies_mhz"]
    sold = license(3, **sister | {"mhz": mhz}, EN={23: "0000000088"})
    later = archives("later", "Sun Oct 4 09:00:00 EDT 2026", l_LMpriv=OUR_LICENSE + sold)
    assert command("check", saved, *later, "--json").json["verdict"] == "fail"


def test_another_licensees_proposal_is_taken_at_its_maximum_power():
    """Both at 1 W would clear. The service contour of 1 kW at 120 m does not."""
    theirs = incumbent(
        45, role="proposed", erp_w=1, licensee="Made-up B", pending={"file_number": "1"}
    )
    assert verdict_for(proposed(erp_w=1, licensee="Made-up A"), theirs) == "fail"
