"""A watch gives an all-clear only where its data is whole and fresh."""

from datetime import date, timedelta

import pytest

import midband
from midband.base.folders import fcc_pack_folder
from tests.support.fcc import LICENSE_WEEKLIES, OUR_LICENSE, also_on
from tests.support.studies import CASES, study
from tests.support.uls import application, archive, license


def assert_no_all_clear(ran, why):
    assert ran.status == 2 and ran.out.startswith("No all-clear") and why in ran.err


def test_a_watch_that_could_not_look_gives_no_all_clear(command, case):
    case("watch-blind")
    old = sorted((CASES / "watch-blind/old").iterdir())
    for files, since, why in (
        (LICENSE_WEEKLIES, [], "application archives"),
        (old, ["--since", "2026-12-01"], "does not reach Dec 1, 2026"),
    ):
        assert_no_all_clear(command("watch", *files, "--call", "WZZ0001", *since), why)
    assert command("watch", *old, "--call", "WZZ0001").status == 0


@pytest.mark.parametrize(
    ("names", "status"),
    [
        ("a_lp_sun a_lc_sun a_lp_mon a_lc_mon", 0),
        ("a_lc_sun a_lp_mon a_lc_mon", 2),
        ("l_lp_sun", 0),
        ("l_lp_sun l_lp_mon", 2),
    ],
)
def test_a_watch_gives_no_all_clear_past_a_missing_day(command, write, archives, names, status):
    files = archives(l_LMpriv=OUR_LICENSE)
    for usi, name in enumerate(names.split(), 5):
        rows_of = application if name[0] == "a" else license
        rows = rows_of(usi, lat=44.5, HD={7: "YX" if "lc" in name else "YE"})
        made = "Mon Sep 28" if "sun" in name else "Tue Sep 29"
        files.append(write(f"{name}.zip", archive(rows, f"{made} 09:00:00 EDT 2026")))
    ran = command("watch", *files, "--call", "WZZ0001")
    assert (ran.status, "leave a gap after Sep 27" in ran.err) == (status, status == 2)


def test_a_watch_gives_no_all_clear_without_a_license_archive_or_with_a_filing_removed(
    command, write, archives
):
    files = archives(l_LMpriv=OUR_LICENSE, a_LMpriv=application(2, lat=38.7))
    whole = midband.read(*files)
    whole["stations"] = [one for one in whole["stations"] if one["lat"] != 38.7]
    ran = command("watch", write("s.json", whole), "--call", "WZZ0001")
    assert_no_all_clear(ran, "pending 0000000002-2 removed")
    lacking = [one for one in archives(l_LMpriv=OUR_LICENSE) if one.name != "l_LMcomm.zip"]
    ran = command("watch", *lacking, "--call", "WZZ0001")
    assert_no_all_clear(ran, "license archives are not all here")


def test_a_scheduled_watch_gives_no_all_clear_on_old_data(command, archives):
    for days, status in ((10, 0), (20, 2)):
        made = f"{date.today() - timedelta(days):%a %b %d 09:00:00 EDT %Y}"
        files = archives(str(days), made, l_LMpriv=OUR_LICENSE)
        assert command("pack", *files, "--out", fcc_pack_folder()).status == 0
        ran = command("watch", "--fcc", "--call", "WZZ0001")
        assert ran.status == status
    assert_no_all_clear(ran, "more than 14 days old")
    with pytest.warns(midband.InputWarning):
        assert not midband.watch(study(), "WZZ0001", fcc=True)["could_look"]


def test_old_area_licenses_do_not_keep_a_watch_from_its_all_clear(command, archives):
    def made(days):
        return f"{date.today() - timedelta(days):%a %b %d 09:00:00 EDT %Y}"

    files = *archives("new", made(1), l_LMpriv=OUR_LICENSE)[:4], archives("old", made(21))[4]
    command("pack", *files, "--out", fcc_pack_folder())
    assert command("watch", "--fcc", "--call", "WZZ0001").status == 0


def test_a_watch_gives_no_all_clear_past_a_gap_in_the_licenses(command, archives, daily):
    later = [daily(f"a_l{s}_{day}", []) for s in "pc" for day in ("sun", "mon")]
    asked = [*archives(l_LMpriv=OUR_LICENSE), *later, "--call", "WZZ0001"]
    assert_no_all_clear(command("watch", daily("l_lp_mon", []), *asked), "gap after Sep 27")
    assert command("watch", daily("l_lp_mon", []), daily("l_lp_sun", []), *asked).status == 0


def test_a_daily_file_is_of_the_series_that_it_is_named_for(command, archives, daily):
    stray = daily("a_lp_sun", application(5, lat=44.5, HD={7: "YX"}))
    later = [daily(name, []) for name in ("a_lc_sun", "a_lp_mon", "a_lc_mon")]
    files = archives(l_LMpriv=OUR_LICENSE)
    assert command("watch", *files, stray, *later, "--call", "WZZ0001").status == 0


def test_channels_outside_the_mid_band_do_not_keep_a_watch_from_its_all_clear(command, archives):
    asked = [*archives(l_LMpriv=OUR_LICENSE + also_on(852.0125)), "--call", "WZZ0001"]
    assert command("watch", *asked).status == 0
    ran = command("watch", *asked, "--call", "WZZ0901")
    assert ran.status == 2 and "one call sign" in ran.err
