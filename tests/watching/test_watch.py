"""Watching a license, and judging the FCC's grants again."""

import random

import pytest

import midband
from tests.support.studies import incumbent, study
from tests.support.uls import application, archive, license
from tests.watching.judging import judged

OURS = incumbent(0, id="OURS", call_sign="WZZ0001", frn="0000000001", erp_w=150)


def filing(number, km, mhz=855.025, **fields):
    stated = {"id": f"P{number}", "frequencies_mhz": [mhz], "emissions": ["8K10F1E"], "erp_w": 100}
    pending = {"pending": {"file_number": str(number), "received": "2026-12-01"}, "haat_m": 90}
    return incumbent(km, **stated | pending | fields)


def verdicts(*stations, since=None, **fields):
    found = midband.watch(study(OURS, *stations, **fields), "wzz0001", since)
    return [(one["file_number"], one["verdict"]) for one in found["filings"]]


def test_each_filing_gets_the_judges_verdict_worst_first():
    rng, order = random.Random(3), ["fail", "review", "conditional", "pass"]
    filed = [
        filing(
            i,
            rng.uniform(20, 165),
            rng.choice([855.0125, 855.025]),
            bearing=rng.uniform(0, 360),
            erp_w=rng.choice([5, 100, 400]),
        )
        for i in range(60)
    ]
    found = verdicts(*filed)
    for number, verdict in found:
        assert verdict == judged(filed[int(number)], OURS)
    assert len(found) == 60 and found == sorted(found, key=lambda one: order.index(one[1]))
    assert {verdict for _, verdict in found} == {"fail", "conditional", "pass"}


def test_what_is_far_on_other_channels_or_the_licensees_own_is_not_listed():
    others = (
        filing(1, 200),
        filing(2, 30, 855.05),
        filing(3, 30, frn="1"),
        filing(4, 30, call_sign="WZZ0001"),
    )
    assert verdicts(*others, filing(5, 30, licensee="Same name")) == [("5", "fail")]


def test_what_cannot_be_judged_is_listed_for_review():
    pending = {"pending": {"file_number": "3"}}
    nowhere = {"id": "U", "frequencies_mhz": [855.025], "state": "KS"} | pending
    no_erp, in_a_range = (
        filing(1, 60, erp_w=None),
        filing(2, 60, 860.0125, off_plan_mhz=[[855, 856]]),
    )
    assert sorted(verdicts(no_erp, in_a_range, unplaced=[nowhere])) == [
        (n, "review") for n in "123"
    ]
    assert verdicts(filing(1, 30, 855.0125, erp_w=None)) == [("1", "fail")]  # at any power
    assert verdicts(unplaced=[nowhere | {"state": "ME"}]) == []


def test_a_letter_marked_for_another_study_covers_no_filing():
    found = midband.watch(
        study(OURS | {"letters": ["forward", "reciprocal"]}, filing(1, 40)), "WZZ0001"
    )
    (one,) = found["filings"]
    assert one["verdict"] == "fail" and "letter from you, which Midband cannot see" in one["advice"]
    assert "30 days" in one["advice"] and "Dec 31, 2026" in one["advice"]


@pytest.fixture
def files(write):
    near = {"lat": 39.3, "mhz": 855.0125}
    granted = license(2, **near, HD={3: "0009000002", 8: "11/30/2026"})
    licenses = [
        *license(1),
        *granted,
        *license(3, **near, HD={8: "01/02/2020"}),
        *license(4, **near),
    ]
    return write("l_LMpriv.zip", archive(licenses)), write(
        "a_LMpriv.zip", archive(application(7, lat=40.4))
    )


def test_a_watch_lists_the_same_filings_from_the_fccs_files_and_from_their_pack(
    command, files, tmp_path
):
    command("pack", *files, "--out", tmp_path / "pack")
    for source in (files, [tmp_path / "pack"]):
        quiet = command("watch", *source, "--call", "WZZ0001", "--json")
        assert quiet.status == 2 and [one["verdict"] for one in quiet.json["filings"]] == ["pass"]
        assert "application archives are not all here" in quiet.err
        ran = command("watch", *source, "--call", "WZZ0001", "--since", "2026-11-30", "--json")
        first, _ = ran.json["filings"]
        assert (ran.status, first["file_number"], first["verdict"]) == (1, "0009000002", "fail")
        assert "no date of grant for 1 license on or beside these channels" in ran.err
        ran = command("watch", *source, "--call", "WZZ0001", "--since", "12/01/2026", "--json")
        assert (ran.status, ran.json["since"]) == (2, "2026-12-01")
        assert [one["verdict"] for one in ran.json["filings"]] == ["pass"]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (("--call", "WZZ9999"), "WZZ9999 has no fixed Mid-Band site"),
        (("--call", "WZZ0001", "--since", "2026-13-01"), '"2026-13-01" is not a date'),
    ],
)
def test_an_unknown_call_sign_or_date_is_no_all_clear(command, files, asked, words):
    assert words in command("watch", *files, *asked).refusal
