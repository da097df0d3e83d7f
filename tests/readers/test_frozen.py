"""Samples of each stored format. They are never edited: every release must open them whole."""

import json

import pytest

from midband.licenses.directory import read_directory
from midband.readers.study.link import read_link, read_shared
from midband.readers.study.pack_report import read_report
from tests.support.studies import ROOT

RELEASES = sorted(path for path in (ROOT / "tests/frozen").iterdir() if path.is_dir())


@pytest.mark.parametrize("folder", RELEASES, ids=lambda path: path.name)
def test_a_frozen_study_opens_whole_from_its_file_its_link_and_its_exhibit(command, folder):
    stored = json.loads((folder / "study.json").read_bytes())
    assert command("stations", folder / "study.json", "--json").json == stored
    assert command("stations", folder / "exhibit.html", "--json").json == stored
    assert read_link((folder / "link.txt").read_text()).to_json() == stored


def test_the_format_2_pack_and_link_open_whole(command):
    folder = RELEASES[1]
    stored = json.loads((folder / "study.json").read_bytes())
    read = command("stations", folder / "pack", "--json").json
    assert read["stations"] == [s for s in stored["stations"] if s.get("source") == "pack"]
    assert read["unplaced"] == stored["unplaced"]
    assert read["sources"][0]["archives"] == stored["sources"][0]["archives"]
    (name,) = (path.name for path in (folder / "pack").glob("directory.*"))
    assert read_directory(name, (folder / "pack" / name).read_bytes())[0].call_sign == "WZZ0001"
    link = read_shared((folder / "link.txt").read_text())
    assert link[1:] == ("fail", "2026-12-13", {"WZZ0001-1": {"letters": ("forward",)}}, ("GONE",))


def test_the_format_1_pack_opens_whole(command):
    folder = RELEASES[0]
    stored = [
        s | {"source": "pack"}
        for cell in sorted((folder / "pack").glob("*_*"))
        for s in json.loads(cell.read_bytes())["stations"]
    ]
    assert len(stored) == 2
    assert command("stations", folder / "pack", "--json").json["stations"] == stored


def test_the_format_3_pack_opens_whole(command):
    folder = RELEASES[2]
    stored = json.loads((folder / "study.json").read_bytes())
    read = command("stations", folder / "pack", "--json").json
    by_id = {station["id"]: station for station in read["stations"]}
    assert by_id["WZZ0001-2"]["erp_w_by_mhz"] == {"855.0125": 150, "857.0125": 5}
    assert by_id["WZZ0001-2"]["filed"]["azimuth_deg"] == 180
    assert read["unplaced"] == stored["unplaced"]
    assert read["sources"][0]["published"] == stored["sources"][0]["published"]


def test_stored_digests_still_match_what_they_were_made_from(command):
    """Were a digest to change, every stored license would seem edited and every letter void."""
    result = command("check", RELEASES[2] / "study.json", "--json").json
    assert (result["verdict"], result["superseded"]) == ("conditional", True)
    assert result["altered"] == ["WZZ0002-2"]


def test_the_format_4_pack_opens_whole(command):
    folder = RELEASES[3]
    stored = json.loads((folder / "study.json").read_bytes())
    read = command("stations", folder / "pack", "--json").json
    assert read["area_licenses"] == stored["area_licenses"]
    assert read["sources"][0]["published"] == stored["sources"][0]["published"]
    watched = command(
        "watch", folder / "pack", "--call", "WZZ0001", "--since", "2026-11-01", "--json"
    )
    assert [one["granted"] for one in watched.json["filings"]] == ["2026-11-30"]
    (report,) = (folder / "pack").glob("report.*")
    assert read_report(report.name, report.read_bytes())["replay"]["grants"] == 1
    assert command("check", folder / "study.json", "--json").json["altered"] == []


def test_the_format_5_pack_opens_whole(command):
    folder = RELEASES[4]
    stored = json.loads((folder / "study.json").read_bytes())
    read = command("stations", folder / "pack", "--json").json
    licensed = [one for one in stored["stations"] if one.get("source")]
    assert licensed and all(one in read["stations"] for one in licensed)
    assert read["area_licenses"] == stored["area_licenses"]
    watched = command("watch", folder / "pack", "--call", "WZZ0002", "--json")
    assert [one["file_number"] for one in watched.json["filings"]] == ["0000000007"]
    assert command("check", folder / "study.json", "--json").json["altered"] == []


def test_the_pack_with_other_bands_and_a_short_archive_opens_whole(command):
    folder = RELEASES[5]
    stored = json.loads((folder / "study.json").read_bytes())
    read = command("stations", folder / "pack", "--json").json
    licensed = [one for one in stored["stations"] if one.get("source")]
    assert licensed and all(one in read["stations"] for one in licensed)
    assert read["area_licenses"] == stored["area_licenses"]
    held = {(e["call_sign"], "pending" in e): e["mhz_and_erp_w"] for e in read["other_band"]}
    assert held == {
        ("WZZ0001", False): [[852.0125, 90]],
        ("WZZ0001", True): [[853.0125, 90]],
        ("WZZ0009", False): [[862.5125, 90]],
    }
    (source,) = read["sources"]
    assert [one["name"] for one in source["archives"] if one.get("short")] == ["l_lp_sun.zip"]
    assert source["date"] == "2026-12-13"
    assert command("check", folder / "study.json", "--json").json["altered"] == []
