"""The practice area: its size, what it holds, and that it is never taken for real."""

import json

import pytest

import midband
from builders import practice
from midband.readers.study.link import read_shared
from tests.support.studies import INPUTS, proposed, shared, study
from tests.support.uls import archive, license

FILES = {file.name: file.read_bytes() for file in practice.FOLDER.iterdir()}


@pytest.mark.slow
def test_the_practice_area_is_what_its_generator_makes():
    assert practice.files(shared("terrain/terrarium")) == FILES


def test_the_practice_area_is_small_and_has_what_a_trainer_needs():
    stations = midband.read(practice.FOLDER)["stations"]
    assert sum(map(len, FILES.values())) < 500_000 and len(stations) >= 150
    assert all(len(s["radial_haat_m"]) == 360 and "Made-up" in s["licensee"] for s in stations)
    assert any("pending" in s for s in stations)
    assert sum(s.get("call_sign") == "DEMO001" for s in stations) == 3


@pytest.mark.slow
def test_every_answer_from_the_practice_area_says_that_it_is_made_up(command, write, tmp_path):
    found = command("channels", practice.FOLDER, "--call", "DEMO001", "--json").json
    assert "made-up" in found["scope_text"] and found["scope"] == "entered"
    assert {row["verdict"] for row in found["channels"]} == {
        "pass",
        "conditional",
        "review",
        "fail",
    }
    ours = write("ours.json", study(proposed(lat=38.05, lon=-121.95)))
    command("check", ours, practice.FOLDER, "--save", tmp_path / "saved.json")
    command("pack", tmp_path / "saved.json", "--out", tmp_path / "again")
    for read in (midband.read(tmp_path / "saved.json"), midband.read(ours, tmp_path / "again")):
        assert "made-up practice area" in midband.check(read)["headline"]
        for kind in ("exhibit", "letters", "kml", "geojson", "csv"):
            assert "made-up practice" in midband.export(read, kind).lower(), kind


def test_the_practice_area_never_mixes_with_fcc_data(command, write, tmp_path):
    real = write("l_LMpriv.zip", archive(license()))
    for arguments in (("stations",), ("pack", "--out", tmp_path / "pack")):
        ran = command(*arguments, practice.FOLDER, real)
        assert ran.status == 2 and "cannot be mixed" in ran.err


@pytest.mark.slow
def test_the_first_channels_are_interstitials_that_need_contours(command, write):
    whole = midband.read(practice.FOLDER)
    rows = command("channels", practice.FOLDER, "--call", "DEMO001", "--json").json["channels"]
    passing = [row for row in rows if row["verdict"] == "pass" and not row["held"]]
    assert len(passing) > 20 and all(row["interstitial"] for row in passing)
    ours = [one for one in whole["stations"] if one.get("call_sign") == "DEMO001"]
    for mhz in (row["mhz"] for row in passing[:10]):
        as_new = {"role": "proposed", "frequencies_mhz": [mhz], "source": ""}
        sites = [one | as_new | {"id": f"{one['id']} new"} for one in ours]
        changed = {"stations": sites + whole["stations"], "own_call_signs": ["DEMO001"]}
        near = [one for one in midband.check(whole | changed)["pairs"] if one["distance_km"] < 113]
        assert {round(one["incumbent_mhz"] - mhz, 4) for one in near} == {-0.0125, 0.0125}
        assert any(one["forward"] for one in near)


def test_a_link_to_an_earlier_practice_area_still_opens(write):
    links = json.loads((INPUTS / "practice-links.json").read_text())
    carried, by_pack = (read_shared(links[name]) for name in ("carried", "by_pack"))
    assert midband.check(carried.study.to_json())["verdict"] == carried.verdict == "pass"
    now = midband.read(write("s.json", by_pack.study.to_json()), practice.FOLDER)
    assert midband.check(now)["pairs"][0]["relation"] == "co-channel"
