"""A license or an application is one thing, however its rows are spread over files and versions."""

import pytest

import midband
from midband.base.jobs import finish
from midband.bridge import packs, watching
from midband.bridge.session import FilesWantedError, Session
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import application, archive, license

FRN = {23: "0000000077"}
OURS = license(1, 38.5, EN=FRN)
SECOND_ROW = {"FR": {27: 5}, "EM": {13: 5}}


def _only(kinds, rows):
    return [row for row in rows if row[:2] in ("AD", "HD", *kinds)]


def amendment(usi, status, kinds, **fields):
    """Some rows of an amendment to application 2."""
    rows = application(usi, "AM", status, original="NE", **fields)
    return [row.replace(f"{usi:010}", f"{2:010}") for row in _only(kinds, rows)]


def also_on(mhz):
    """The rows of a second frequency for our license."""
    return license(1, mhz=mhz, **SECOND_ROW)[-2:]


@pytest.fixture
def daily(write):
    def run(name, rows):
        made = "Mon Sep 28" if "sun" in name else "Tue Sep 29"
        return write(f"{name}.zip", archive(rows, f"{made} 09:00:00 EDT 2026"))

    return run


@pytest.fixture
def nearest_km(write):
    def run(*files):
        result = midband.check(midband.read(write("s.json", study(proposed())), *files))
        return round(result["pairs"][0]["distance_km"])

    return run


def test_an_amendment_of_some_rows_does_not_hide_an_earlier_one(archives, nearest_km):
    original = application(2, status="I", lat=40.5, mhz=858.0125)
    moved, retuned = amendment(3, "I", ["LO"], lat=38.7), amendment(4, "2", ["FR", "EM"])
    assert nearest_km(*archives(a_LMpriv=original + moved + retuned)) == 22


def test_nor_does_the_originals_closing_on_a_later_day(archives, daily, nearest_km):
    added = daily("a_lp_sun", amendment(3, "2", ["FR", "EM"], mhz=857.0125, **SECOND_ROW))
    closed = daily("a_lp_mon", application(2, status="I", lat=38.7))
    assert nearest_km(*archives(a_LMpriv=application(2, lat=38.7)), added, closed) == 22


def test_nor_a_grant_that_the_licenses_do_not_yet_have(archives, nearest_km):
    rows = application(2, status="I", lat=38.7) + amendment(3, "G", [], HD={8: "10/02/2026"})
    applications = archives("later", "Sun Oct 4 09:00:00 EDT 2026", a_LMpriv=rows)[2:4]
    assert nearest_km(*archives()[:2], *applications) == 22


@pytest.mark.parametrize(("lat", "haat_m"), [(39.1001, 120), (39.0, None)])
def test_a_moved_site_does_not_keep_its_haat(archives, lat, haat_m):
    change = _only(["LO"], application(2, "MD", "2", "WZZ0003", lat=lat))
    read = midband.read(*archives(l_LMpriv=license(3), a_LMpriv=change))
    (asked,) = (one for one in read["stations"] if one.get("pending") and one["lat"] < 40)
    assert (asked.get("haat_m"), asked["antenna_agl_m"]) == (haat_m, 110)


@pytest.mark.parametrize(("status", "verdict"), [("2", "review"), ("G", "review"), ("", "fail")])
def test_a_watch_covers_a_channel_from_the_day_it_is_applied_for(
    command, archives, daily, status, verdict
):
    rival = application(5, lat=38.7, mhz=857.0125)
    asked = application(2, "MD", status, "WZZ0001", lat=38.5, mhz=857.0125, EN=FRN)
    rows = daily("a_lp_sun", asked) if status else daily("l_lp_sun", OURS + also_on(857.0125))
    files = archives(l_LMpriv=OURS, a_LMpriv=rival)
    ran = command("watch", *files, rows, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == [verdict]


def test_a_gap_in_the_licenses_may_hide_a_channel_to_watch(command, archives, daily):
    later = [daily(f"a_l{s}_{day}", []) for s in "pc" for day in ("sun", "mon")]
    asked = [*archives(l_LMpriv=OURS), *later, "--call", "WZZ0001"]
    assert command("watch", daily("l_lp_mon", []), *asked).status == 2
    assert command("watch", daily("l_lp_mon", []), daily("l_lp_sun", []), *asked).status == 0


def test_a_daily_file_is_of_the_series_that_it_is_named_for(command, archives, daily):
    stray = daily("a_lp_sun", application(5, lat=44.5, HD={7: "YX"}))
    later = [daily(name, []) for name in ("a_lc_sun", "a_lp_mon", "a_lc_mon")]
    files = archives(l_LMpriv=OURS)
    assert command("watch", *files, stray, *later, "--call", "WZZ0001").status == 0


def test_channels_outside_the_mid_band_do_not_keep_a_watch_from_its_all_clear(command, archives):
    asked = [*archives(l_LMpriv=OURS + also_on(852.0125)), "--call", "WZZ0001"]
    assert command("watch", *asked).status == 0
    ran = command("watch", *asked, "--call", "WZZ0901")
    assert ran.status == 2 and "one call sign" in ran.err


@pytest.mark.parametrize(
    "claim", [{"frn": FRN[23]}, {"modifies": "WZZ0001-2"}, {"call_sign": "WZZ0001"}]
)
def test_a_combiner_has_all_of_its_licenses_channels_however_that_is_named(write, archives, claim):
    ours = write("s.json", study(proposed(frequencies_mhz=[], **claim)))
    whole = midband.read(ours, *archives(l_LMpriv=OURS + also_on(853.9875)))
    (site,) = midband.plan(whole, 1)["sites"]
    gaps_mhz = (abs(mhz - held) for mhz in site["open_mhz"] for held in (853.9875, 855.0125))
    assert min(gaps_mhz) > 0.249


def test_a_site_that_is_left_out_of_a_new_plan_is_not_simulcast_with_it(command, write):
    sites = [proposed(id=name, lat=38.5 + i / 10, simulcast="A") for i, name in enumerate("ABC")]
    given = write("s.json", study(*sites, incumbent(200)))
    ran = command("plan", given, "--channels", 1, "--simulcast", "--at", "C=0", "--json")
    a, b, c = (one["simulcast"] for one in ran.json["study"]["stations"][:3])
    assert a == b != c


def test_a_watch_covers_its_holders_application_for_a_new_license(command, archives):
    rival = application(5, lat=38.7, mhz=857.0125)
    asked = application(2, lat=38.5, mhz=857.0125, EN=FRN)
    files = archives(l_LMpriv=OURS, a_LMpriv=rival + asked)
    ran = command("watch", *files, "--call", "WZZ0001", "--json")
    assert [one["verdict"] for one in ran.json["filings"]] == ["review"]


def test_the_pages_watch_loads_what_is_near_a_site_that_is_applied_for(command, archives, tmp_path):
    second = {"LO": {9: 5}, "AN": {8: 5}, "FR": {7: 5}, "EM": {6: 5}}
    asked = application(2, "MD", "2", "WZZ0001", lat=40.2, EN=FRN, **second)
    files = archives(l_LMpriv=OURS, a_LMpriv=asked + application(5, lat=41.1))
    command("pack", *files, "--out", tmp_path / "pack")
    session, at_hand = Session(), {"packs": ["site"], "extracts": []}
    packs.open_pack(session, "site", (tmp_path / "pack/index.json").read_bytes())
    while True:
        try:
            found = finish(watching.watch(session, "WZZ0001", "", at_hand))
            break
        except FilesWantedError as wanted:
            for name in wanted.names:
                packs.add_file(session, name, (tmp_path / "pack" / name).read_bytes())
    assert found["could_look"] and [one["file_number"] for one in found["filings"]] == [f"{5:010}"]


def test_an_amendment_keeps_the_channels_outside_the_mid_band(archives):
    rows = application(2, status="I", lat=38.5, mhz=853.9125) + amendment(3, "2", [])
    (held,) = midband.read(*archives(a_LMpriv=rows))["other_band"]
    assert held["mhz_and_erp_w"][0][0] == 853.9125


def test_a_pack_that_had_no_changes_keeps_those_of_a_daily_file(
    command, archives, daily, nearest_km, tmp_path
):
    restated = daily("a_lp_sun", application(2, "MD", "2", "WZZ0003", lat=38.7))
    retuned = daily("l_lp_mon", license(3, 38.7, mhz=858.0125))
    command("pack", *archives(l_LMpriv=license(3, 38.7)), "--out", tmp_path / "first")
    command("pack", tmp_path / "first", restated, "--out", tmp_path / "second")
    assert nearest_km(tmp_path / "second", retuned) == 22
