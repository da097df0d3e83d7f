"""Which of the FCC's filings a watch lists, and at what power it judges them."""

import pytest

from tests.support.fcc import OUR_FRN, OUR_LICENSE, also_on
from tests.support.uls import application, license

ALL_FIVE = "l_LMpriv.zip l_LMcomm.zip a_LMpriv.zip a_LMcomm.zip l_market.zip --call WZZ0001"


@pytest.mark.parametrize(("beside_w", "elsewhere_w"), [("", 3), (3, 500)])
def test_a_watch_does_not_lend_one_frequency_anothers_erp(command, archives, beside_w, elsewhere_w):
    site = {"lat": 39.12, "emissions": ["8K10F1E"]}
    filing = application(2, **site, mhz=855.025, FR={17: beside_w})
    filing += application(2, **site, mhz=858.0125, FR={17: elsewhere_w, 27: 5}, EM={13: 5})[-2:]
    ran = command(
        "watch", *archives(l_LMpriv=OUR_LICENSE, a_LMpriv=filing), "--call", "WZZ0001", "--json"
    )
    assert [one["verdict"] for one in ran.json["filings"]] == ["review"]


@pytest.mark.parametrize(("output_w", "verdict"), [(30, "pass"), (300, "review")])
def test_a_blank_erp_is_the_licensed_one_only_at_no_more_output(
    command, archives, output_w, verdict
):
    site = {"lat": 39.0, "mhz": 855.025, "emissions": ["8K10F1E"], "EN": {8: "MADE-UP RIVAL"}}
    change = application(2, "MD", "2", "WZZ0003", **site, FR={16: output_w, 17: ""})
    files = archives(l_LMpriv=OUR_LICENSE + license(3, **site), a_LMpriv=change)
    ran = command("watch", *files, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == [verdict]


def test_a_watch_lists_a_change_that_took_effect(command, archives):
    changed = license(2, 38.7, HD={8: "03/04/2021", 43: "09/20/2026"})
    asked = ["--call", "WZZ0001", "--since", "2026-09-01", "--json"]
    ran = command("watch", *archives(l_LMpriv=OUR_LICENSE + changed), *asked)
    assert [one["verdict"] for one in ran.json["filings"]] == ["fail"]


@pytest.mark.parametrize(("status", "verdict"), [("2", "review"), ("G", "review"), ("", "fail")])
def test_a_watch_covers_a_channel_from_the_day_it_is_applied_for(
    command, archives, daily, status, verdict
):
    rival = application(5, lat=38.7, mhz=857.0125)
    asked = application(2, "MD", status, "WZZ0001", lat=38.5, mhz=857.0125, EN={23: OUR_FRN})
    rows = (
        daily("a_lp_sun", asked) if status else daily("l_lp_sun", OUR_LICENSE + also_on(857.0125))
    )
    files = archives(l_LMpriv=OUR_LICENSE, a_LMpriv=rival)
    ran = command("watch", *files, rows, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == [verdict]


def test_a_watch_covers_its_holders_application_for_a_new_license(command, archives):
    rival = application(5, lat=38.7, mhz=857.0125)
    asked = application(2, lat=38.5, mhz=857.0125, EN={23: OUR_FRN})
    files = archives(l_LMpriv=OUR_LICENSE, a_LMpriv=rival + asked)
    ran = command("watch", *files, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == ["review"]


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        (f"watch-beam-turned watch {ALL_FIVE}", "fail"),
        (f"watch-area-grant watch {ALL_FIVE} --since 2026-12-01", "review"),
    ],
)
def test_a_watch_lists_a_turned_beam_and_a_granted_area_license(run_case, line, verdict):
    ran = run_case(line)
    assert (ran.status, [one["verdict"] for one in ran.json["filings"]]) == (1, [verdict])
