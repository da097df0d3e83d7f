"""An application is one thing, however its rows are spread over files and amendments."""

import pytest

import midband
from tests.support.fcc import FAR_PRIVATE, FAR_SMR, LICENSE_WEEKLIES, SECOND_ROW, dated_files
from tests.support.studies import proposed, study
from tests.support.uls import application, archive, license


@pytest.mark.parametrize(
    ("purpose", "status", "original", "verdict"),
    [
        *(("NE", status, "", "review") for status in "12RPY"),
        *(("NE", status, "", "pass") for status in "AGNDWIKTHEMU"),
        ("MD", "2", "", "review"),
        ("RM", "2", "", "review"),
        ("AM", "2", "NE", "review"),
        ("AM", "2", "RO", "pass"),
        ("RO", "2", "", "pass"),
        ("ZZ", "?", "", "review"),
    ],
)
def test_only_a_live_application_for_a_new_or_changed_station_needs_review(
    check_against, purpose, status, original, verdict
):
    filed = archive(application(1, purpose, status, original=original))
    result = check_against({"one.zip": archive(FAR_PRIVATE), "two.zip": filed}).json
    assert result["verdict"] == verdict
    if verdict == "review":
        assert "0000000001" in result["sentence"] and "Nov 2, 2026" in result["sentence"]


def test_an_application_never_erases_the_license_that_shares_its_identifier(check_against):
    for status in "2D":
        files = {
            "a.zip": archive(license(1)),
            "b.zip": archive(application(1, status=status, lat=41.0)),
        }
        assert check_against(files).json["verdict"] == "fail"


def test_a_modification_with_no_location_rows_stands_at_its_licenses_site(check_against):
    rows = application(7, "MD", call_sign="WZZ0001", mhz=855.025)
    filed = archive([row for row in rows if row[:2] not in ("LO", "AN")])
    result = check_against({"l.zip": archive(license(1, mhz=858.0125)), "a.zip": filed}).json
    assert (result["verdict"], round(result["pairs"][0]["distance_km"])) == ("review", 67)


def _only(kinds, rows):
    return [row for row in rows if row[:2] in ("AD", "HD", *kinds)]


def amendment(usi, status, kinds, **fields):
    """Some rows of an amendment to application 2."""
    rows = application(usi, "AM", status, original="NE", **fields)
    return [row.replace(f"{usi:010}", f"{2:010}") for row in _only(kinds, rows)]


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


def test_an_amended_application_keeps_its_site_when_the_original_closes_later(
    archives, daily, nearest_km
):
    added = daily("a_lp_sun", amendment(3, "2", ["FR", "EM"], mhz=857.0125, **SECOND_ROW))
    closed = daily("a_lp_mon", application(2, status="I", lat=38.7))
    assert nearest_km(*archives(a_LMpriv=application(2, lat=38.7)), added, closed) == 22


def test_a_granted_amendment_counts_until_the_licenses_have_it(archives, nearest_km):
    rows = application(2, status="I", lat=38.7) + amendment(3, "G", [], HD={8: "10/02/2026"})
    applications = archives("later", "Sun Oct 4 09:00:00 EDT 2026", a_LMpriv=rows)[2:4]
    assert nearest_km(*archives()[:2], *applications) == 22


@pytest.mark.parametrize(("lat", "haat_m"), [(39.1001, 120), (39.0, None)])
def test_a_moved_site_does_not_keep_its_haat(archives, lat, haat_m):
    change = _only(["LO"], application(2, "MD", "2", "WZZ0003", lat=lat))
    read = midband.read(*archives(l_LMpriv=license(3), a_LMpriv=change))
    (asked,) = (one for one in read["stations"] if one.get("pending") and one["lat"] < 40)
    assert (asked.get("haat_m"), asked["antenna_agl_m"]) == (haat_m, 110)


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


@pytest.mark.parametrize("old", [False, True])
def test_an_application_that_only_moves_a_packs_site_needs_review(command, case, packed, old):
    case("pack-plus-application")
    ran = command("check", "new.json", packed(*LICENSE_WEEKLIES, old=old), "a_LMpriv.zip", "--json")
    assert ran.json["verdict"] == "review" and "0011000102" in ran.json["sentence"]


@pytest.mark.parametrize("name", ["a_LMpriv.zip", "a_LMpriv-blank.zip"])
def test_a_grant_that_carries_the_first_grants_date_still_counts(command, case, name):
    case("old-grant-date")
    assert (
        command("check", "new.json", *LICENSE_WEEKLIES, name, "--json").json["verdict"] == "review"
    )


@pytest.mark.parametrize("purpose", ["MD", "AM"])
def test_a_site_that_an_application_moves_here_from_afar_needs_review(
    command, write, packed, purpose
):
    far, near = {"lat": 47.6, "lon": -122.3}, {"lat": 38.6, "lon": -98.0}
    rows = {
        "l_LMpriv": license(1, **far),
        "l_LMcomm": FAR_SMR,
        "a_LMpriv": application(7, **far),
    }
    sign = "WZZ0001" if purpose == "MD" else ""
    moved = application(8, purpose, call_sign=sign, original="NE", **near)
    moved = [row for row in moved if row[:2] in ("AD", "HD", "LO")]
    if purpose == "AM":
        moved[0] = moved[0].replace("0000000008", "0000000007")
    pack, daily = packed(*dated_files(write, 0, **rows)), dated_files(write, 1, a_lp_sun=moved)
    ran = command("check", write("ours.json", study(proposed())), pack, *daily, "--json")
    assert ran.json["verdict"] == "review" and ran.json["pairs"][0]["ground"] == "pending"
