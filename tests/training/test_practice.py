"""The practice area: its size, what it holds, and that it is never taken for real."""

import pytest

import midband
from builders import practice
from tests.support.studies import proposed, shared, study
from tests.support.uls import archive, license

FILES = {file.name: file.read_bytes() for file in practice.FOLDER.iterdir()}


@pytest.mark.slow
def test_it_is_what_its_generator_makes():
    assert practice.files(shared("terrain/terrarium")) == FILES


def test_it_is_small_and_has_what_a_trainer_needs():
    stations = midband.read(practice.FOLDER)["stations"]
    assert sum(map(len, FILES.values())) < 500_000 and len(stations) >= 150
    assert all(len(s["radial_haat_m"]) == 360 and "Made-up" in s["licensee"] for s in stations)
    assert any("pending" in s for s in stations)
    assert sum(s.get("call_sign") == "DEMO001" for s in stations) == 3


def test_every_answer_says_that_it_is_made_up(command, write, tmp_path):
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


def test_it_never_mixes_with_fcc_data(command, write, tmp_path):
    real = write("l_LMpriv.zip", archive(license()))
    for arguments in (("stations",), ("pack", "--out", tmp_path / "pack")):
        ran = command(*arguments, practice.FOLDER, real)
        assert ran.status == 2 and "cannot be mixed" in ran.err
