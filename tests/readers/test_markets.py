"""Area licenses: how they are read, what they hold back, and that no journey loses them."""

import json

import pytest

import midband
from tests.journeys.desk import Desk
from tests.support.fcc import FccHost, made
from tests.support.studies import proposed, study
from tests.support.uls import archive, area_license, license, record

WICHITA = {"lat": 37.69, "lon": -97.34}
DODGE_CITY = {"lat": 37.75, "lon": -100.02}  # in Wichita's market, 200 km from its county
SEDGWICK = "20173"
SITES = {"l_LMpriv.zip": license(lat=41.0), "l_LMcomm.zip": license(2, lat=41.0, HD={7: "YX"})}


@pytest.fixture
def files(write):
    def run(rows, name="l_market.zip"):
        return [write(n, archive(held, made(0))) for n, held in (SITES | {name: rows}).items()]

    return run


def checked(paths, where=WICHITA, header=(), **fields):
    read = midband.read(*paths) | dict(header)
    return midband.check(read | {"stations": [proposed(**where, **fields), *read["stations"]]})


@pytest.mark.parametrize("name", ["l_market.zip", "renamed.zip"])
def test_an_area_license_holds_back_just_the_channels_that_it_overlaps(files, name):
    read = midband.read(*files(area_license(), name))
    found = midband.channels(read | {"stations": [proposed(**WICHITA), *read["stations"]]})
    held = sorted(row["mhz"] for row in found["channels"] if row["verdict"] != "pass")
    assert held == [855.0, 855.0125, 855.025]
    assert found["scope"] == "fcc" and "and area licenses of Dec 13" in found["scope_text"]


def without(rows, kind):
    return [row for row in rows if not row.startswith(kind)]


PARTITION = area_license(counties=[SEDGWICK])


@pytest.mark.parametrize(
    ("rows", "verdict"),
    [
        (area_license(), "review"),
        (area_license(status="C"), "pass"),
        (area_license(market="BEA010"), "pass"),
        (area_license(mhz=(862.0, 869.0)), "pass"),
        (area_license(market="MTA046"), "review"),
        (area_license(mhz=(855.025, 855.0)), "review"),
        (area_license()[:3] + area_license()[4:], "review"),  # only the mobile side
        (without(area_license(mhz=(858.0, 858.5)), "MF") + area_license(2, "BEA010"), "review"),
        ([row.replace("858.0", "8S8.0") for row in area_license(mhz=(858.0, 858.5))], "review"),
        (PARTITION, "pass"),
        (without(PARTITION, "MP"), "review"),
        (area_license(counties=["99999"]), "review"),
        (area_license(counties=[SEDGWICK, "Ford"]), "review"),
        ([*PARTITION, record("MC", 9001, "WZZ9001", {6: 1, 7: 1})], "review"),
        (
            [*PARTITION, record("MP", 9001, "WZZ9001", {7: "20057: FORD, KS", 9: "I", 10: 2})],
            "review",
        ),
    ],
)
def test_any_doubt_means_the_whole_market_or_the_whole_band(files, rows, verdict):
    assert checked(files(rows), DODGE_CITY)["verdict"] == verdict
    assert checked(files(rows[::-1]), DODGE_CITY)["verdict"] == verdict


def test_a_lease_with_no_spectrum_of_its_own_holds_nothing(files):
    lease = [row.replace("WZZ9001", "L000009001") for row in without(area_license(), "MF")]
    assert checked(files(lease + area_license(2, "BEA010")))["verdict"] == "pass"


def test_the_user_may_say_that_an_area_license_has_vacated_or_is_their_own(files):
    paths = files(area_license())
    said = checked(paths, header={"vacated": ["wzz9001"]})
    assert said["verdict"] == "pass" and "with WZZ9001 said to have vacated" in said["headline"]
    assert checked(paths, frn="9001")["verdict"] == "pass"
    assert checked(paths, header={"vacated": ["WZZ9002"]})["verdict"] == "review"


def test_removing_an_area_license_is_said_in_the_headline(files):
    result = checked(files(area_license()), header={"area_licenses": []})
    assert result["scope"] == "partial" and "WZZ9001 removed" in result["headline"]


def test_less_power_may_keep_the_contour_out_of_the_area(files):
    read = midband.read(*files(PARTITION))
    whole = read | {"stations": [proposed(lat=37.69, lon=-98.4, erp_w=500), *read["stations"]]}
    row = next(row for row in midband.channels(whole)["channels"] if row["mhz"] == 855.025)
    edge_km = 52 - 3  # Sedgwick County's west line is at 97.807° W, less the outline's doubt
    reach_km = midband.contour_km(erp_w=row["max_erp_w"], haat_m=90, level_dbu=22, curve="F(50,10)")
    assert row["verdict"] == "review" and reach_km == pytest.approx(edge_km, abs=2)


def test_a_pack_gives_a_study_only_the_markets_near_it(files, command, write, tmp_path):
    paths = files(area_license() + area_license(9002, "BEA010"))
    assert (
        "Area licenses in the Mid-Band: 2." in command("pack", *paths, "--out", tmp_path / "p").out
    )
    ours = write("new.json", json.dumps(study(proposed(**WICHITA))))
    assert [a["id"] for a in midband.read(ours, tmp_path / "p")["area_licenses"]] == ["WZZ9001"]
    result = command("check", ours, tmp_path / "p", "--json").json
    doubts = [one["kind"] for one in result["findings"] if one["verdict"] == "review"]
    assert result["verdict"] == "review" and "area-license" in doubts


def test_an_area_license_lasts_through_the_page_and_its_link_and_a_later_one_is_noticed(
    files, command, tmp_path
):
    desk = Desk()
    desk.pack = tmp_path / "p"
    command("pack", *files(area_license(mhz=(858.0, 858.025))), "--out", desk.pack)
    desk.show(study(proposed(lat=39.4, lon=-98.0)))
    desk.load_neighbors()
    assert desk.call("view.view")["verdict"] == "pass"
    command("pack", *files(area_license()), "--out", desk.pack)
    desk.look_for_newer_data()
    assert desk.call("view.view")["headline"].startswith("Needs review")
    desk.load_neighbors()
    shown = desk.call("view.view")
    assert shown["verdict"] == "review" and "Wichita" in shown["areas"][0]["label"]
    desk.pack = None
    assert midband.check(desk.link()["study"])["verdict"] == "review"


def test_update_follows_the_daily_files_and_never_drops_the_archive(command, monkeypatch, tmp_path):
    def update(cache):
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / cache))
        ran = command("update", "--url", host.url, "--out", tmp_path / "p")
        return ran, [area["id"] for area in midband.read(tmp_path / "p").get("area_licenses", ())]

    with FccHost() as host:
        host.weekly(license(), areas=area_license())
        assert update("a")[1] == ["WZZ9001"]
        host.daily(1, areas=area_license(status="C")[:1] + area_license(9002))
        assert update("a")[1] == ["WZZ9002"]
        del host.files["/complete/l_market.zip"]
        assert update("a")[1] == ["WZZ9002"]
        ran, held = update("another computer")
        assert ran.status == 2 and "would lack the area licenses" in ran.err and held == ["WZZ9002"]
