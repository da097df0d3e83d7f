"""Whose licenses are the applicant's own, and whose proposals protect each other."""

import pytest

import midband
from tests.support.studies import away, checked_at, incumbent, proposed, study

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
def test_own_licenses(ours, theirs, header, verdict):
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
def test_several_proposals(first, second, verdict):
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
