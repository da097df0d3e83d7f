"""Packs with radials: made once, reused, resumed, and never shrunk unawares."""

import json

import numpy as np
import pytest

import midband
from midband.fetching import pack_radials
from tests.support.ground import geotiff, hgt
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, license


@pytest.fixture
def hill(write):
    north, east = np.mgrid[-1:1:300j, -1:1:300j]
    meters = 400 + 300 * np.exp(-30 * (north**2 + (east - 0.1) ** 2))
    return write("hill.tif", geotiff(meters.astype("f4"), 40.3, -99.5, 1 / 100))


def licenses(count, moved=0):
    lats = [39.1 - 0.005 * i + 0.001 * (i < moved) for i in range(count)]
    return archive([row for i, lat in enumerate(lats) for row in license(i + 1, lat=lat)])


@pytest.mark.slow
def test_radials_from_every_core_are_those_of_the_check(command, write, hill, tmp_path):
    source, ours = (
        write("l.zip", licenses(45)),
        write("s.json", study(proposed(radial_haat_m=[90] * 8))),
    )
    assert command("pack", source, "--out", tmp_path / "pack", "--terrain", hill).status == 0
    packed = command("check", ours, tmp_path / "pack", "--json").json["pairs"]
    plain = command("check", ours, source, "--terrain", hill, "--json").json["pairs"]
    assert len(packed) == 45 and all(
        len(s["radial_haat_m"]) == 360 for s in midband.read(tmp_path / "pack")["stations"]
    )
    assert [(p["incumbent"], p["margin_km"]) for p in packed] == [
        (p["incumbent"], p["margin_km"]) for p in plain
    ]


def test_only_new_sites_are_surveyed_again(command, write, hill, tmp_path):
    options = ("--out", tmp_path / "pack", "--terrain", hill)
    command("pack", write("l.zip", licenses(4)), *options)
    assert (
        "radials of 3 stations"
        in command("pack", write("l.zip", licenses(4, moved=1)), *options).err
    )
    other = write("other.tif", geotiff(np.full((300, 300), 400, "f4"), 40.3, -99.5, 1 / 100))
    assert "radials of 0 stations" in command("pack", tmp_path / "l.zip", *options[:3], other).err


def test_an_interrupted_survey_of_a_pack_resumes(command, write, hill, tmp_path, monkeypatch):
    survey, calls = pack_radials._survey, []

    def interrupted(stations):
        calls.append(stations)
        if len(calls) == 3:
            raise KeyboardInterrupt
        return survey(stations)

    monkeypatch.setattr(pack_radials, "_BATCH", 1)
    monkeypatch.setattr(pack_radials.os, "cpu_count", lambda: 1)
    monkeypatch.setattr(pack_radials, "_survey", interrupted)
    arguments = ("pack", write("l.zip", licenses(4)), "--out", tmp_path / "pack", "--terrain", hill)
    with pytest.raises(KeyboardInterrupt):
        command(*arguments)
    assert "radials of 2 stations" in command(*arguments).err
    assert json.loads((tmp_path / "pack/index.json").read_bytes())["surveyed"] == 4


def test_a_pack_that_has_shrunk_is_refused(command, write, tmp_path):
    out = tmp_path / "pack"
    command("pack", write("l.zip", licenses(20)), "--out", out)
    ran = command("pack", write("l.zip", licenses(17)), "--out", out, "--compare", out)
    assert "17 licensed stations where the last held 20" in ran.refusal
    assert len(midband.read(out)["stations"]) == 20
    assert command("pack", write("l.zip", licenses(19)), "--out", out, "--compare", out).status == 0


def test_the_finder_starts_from_a_call_sign(command, write, tmp_path):
    same = {8: "MADE-UP COUNTY 1"}
    rows = (
        license(1)
        + [r.replace("COUNTY 2", same[8][8:]) for r in license(2, mhz=856.0125)]
        + license(3, mhz=857.0125)
    )
    command("pack", write("l.zip", archive(rows)), "--out", tmp_path / "pack")
    for named, verdict in (((), "fail"), (("--own", "wzz0002"), "pass")):
        ran = command("channels", tmp_path / "pack", "--call", "wzz0001", *named, "--json")
        verdicts = {row["mhz"]: row["verdict"] for row in ran.json["channels"]}
        assert (verdicts[856.0125], verdicts[857.0125]) == (verdict, "fail")
        assert "WZZ0002" in ran.err  # a like name is suggested, and is a neighbor until it is named


def test_a_pack_is_surveyed_again_when_a_file_of_the_same_name_and_size_differs(
    command, write, tmp_path
):
    theirs = incumbent(0, haat_m=None, antenna_amsl_m=700, lat=38.5, lon=-97.5)
    for ground_m in (600, 300):
        file = write("N38W098.hgt", hgt(np.int16(ground_m)))
        arguments = write("s.json", study(theirs)), "--terrain", file, "--out", tmp_path / "pack"
        assert command("pack", *arguments).status == 0
        (station,) = midband.read(tmp_path / "pack")["stations"]
        assert set(station["radial_haat_m"]) == {700 - ground_m}
