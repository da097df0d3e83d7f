"""Studies that are easy to pass wrongly, each with its right answer."""

import json
from pathlib import Path

import numpy as np
import pytest

import midband
from midband.decide import pair_cases
from tests.support.ground import hgt
from tests.support.studies import incumbent, proposed, shared, study

CASES = Path(__file__).parent / "cases"


def on_terrain():
    return "--terrain", shared("terrain/terrarium")


@pytest.mark.parametrize(
    ("files", "verdict", "short_km"),
    [
        ("power-by-frequency/*", "fail", 24.5),
        ("turned-antenna/*", "fail", 15.2),
        ("another-license/*", "fail", None),
        ("two-applicants/*", "fail", None),
        ("two-rows/*", "review", None),
        ("granted/*", "review", None),
        ("amended/*", "review", None),
        ("undated/*", "fail", None),
        ("range/mobile.json", "review", None),
        ("range/reversed.json", "review", None),
        ("no-frequency/*", "review", None),
        ("rules/lower-antenna.json", "pass", None),
        ("rules/narrower.json", "pass", None),
        ("rules/atlanta-esmr.json", "review", None),
        ("rules/yuma-beam.json", "fail", None),
        ("rules/california-unlisted.json", "review", None),
        ("rules/california-adjacent.json", "review", None),
        ("rules/palomar.json", "fail", 3.2),
        ("rules/border-modification.json", "fail", None),
        ("rules/pending-letter.json", "review", None),
        ("rules/thirty-channels.json", "review", None),
        ("rules/canada-1w.json", "conditional", None),
        ("rules/canada-1kw.json", "review", None),
        ("rules/guard-band.json", "pass", None),
    ],
)
def test_the_check_in_either_order_of_the_files(command, files, verdict, short_km):
    paths = sorted(CASES.glob(files))
    result = command("check", *paths, "--json").json
    assert result["verdict"] == verdict
    assert short_km is None or round(-result["pairs"][0]["margin_km"], 1) == short_km
    assert command("check", *reversed(paths), "--json").json["pairs"] == result["pairs"]


@pytest.mark.parametrize(
    ("file", "short_km"),
    [
        ("raised-ground/change.json", 19.3),
        ("raised-ground/saved-edited.json", 19.3),
        ("saved-error/saved.json", 4.3),
    ],
)
def test_the_check_on_terrain(command, file, short_km):
    result = command("check", CASES / file, *on_terrain(), "--json").json
    assert (result["verdict"], round(-result["pairs"][0]["margin_km"], 1)) == ("fail", short_km)


@pytest.mark.parametrize(
    "arguments",
    [(CASES / "one-name/l_LMpriv.zip", "--call", "WZZ0001"), (CASES / "finder/study.json",)],
)
def test_the_finder(command, arguments):
    rows = command("channels", *arguments, "--json").json["channels"]
    assert next(row for row in rows if row["mhz"] == 855.0125)["verdict"] == "fail"


def test_each_remedy_holds_once_it_is_applied(command, write):
    path = CASES / "remedy/study.json"
    remedies = command("check", path, *on_terrain(), "--remedies", "--json").json["remedies"]
    cures = [one for one in remedies if one["stations"]]
    assert [c["stations"][0]["emissions"] for c in cures if c["kind"] == "emission"] == [
        ["4K00F1E"]
    ]
    for cure in cures:
        whole = json.loads(path.read_text())
        whole["stations"] = list(
            {s["id"]: s for s in whole["stations"] + cure["stations"]}.values()
        )
        checked = command("check", write("cured.json", whole), *on_terrain(), "--json")
        assert checked.json["verdict"] == cure["verdict"]


def test_a_pack_of_a_pack_remembers_that_it_was_cut(command, tmp_path):
    source = CASES / "cut-pack/saved.json"
    for out in (tmp_path / "first", tmp_path / "second"):
        assert command("pack", source, "--out", out).status == 0
        result = command("check", CASES / "cut-pack/there.json", out, "--json").json
        assert (result["verdict"], result["scope"]) == ("review", "partial")
        source = out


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


def test_stored_radials_give_way_to_a_file_that_has_been_replaced(command, write, tmp_path):
    ours = proposed(haat_m=None, antenna_amsl_m=700, lon=-97.5)
    saved = write("s.json", study(ours, incumbent(200)))
    for ground_m in (600, 300):
        file = write("N38W098.hgt", hgt(np.int16(ground_m)))
        result = command("check", saved, "--terrain", file, "--save", saved, "--json").json
        assert result["stations"][0]["haat_m"] == 700 - ground_m


def test_many_unlisted_emissions_take_no_more_cases_than_the_matrix_has_pairs_of_levels(
    monkeypatch,
):
    made, case = [], pair_cases.Case
    monkeypatch.setattr(pair_cases, "Case", lambda *a, **k: made.append(a) or case(*a, **k))
    assert midband.check(midband.read(CASES / "slow/study.json"))["verdict"] == "review"
    assert 0 < len(made) < 2000  # not one for each of the 9,000 pairs of emissions
