"""Studies that are easy to pass wrongly, each with its right answer."""

import json

import pytest

from tests.support.studies import CASES, shared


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
def test_each_case_has_its_verdict_in_either_order_of_its_files(command, files, verdict, short_km):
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
def test_a_raised_or_saved_site_fails_on_real_terrain(command, file, short_km):
    result = command("check", CASES / file, *on_terrain(), "--json").json
    assert (result["verdict"], round(-result["pairs"][0]["margin_km"], 1)) == ("fail", short_km)


@pytest.mark.parametrize(
    "arguments",
    [(CASES / "one-name/l_LMpriv.zip", "--call", "WZZ0001"), (CASES / "finder/study.json",)],
)
def test_the_finder_fails_a_channel_that_a_like_named_or_typed_neighbor_holds(command, arguments):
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


@pytest.mark.parametrize(
    ("line", "verdict", "named"),
    [
        ("two-heights check agl-raised.json T", "review", "above the terrain's ground"),
        ("two-heights check mast-raised.json", "review", "the antenna's rise"),
        ("buried-neighbor check new.json zero.zip T", "fail", "the terrain data gives"),
        ("power-ignored check by-mhz.json", "fail", "500 W by its list"),
        ("power-ignored check transmitter.json", "review", "398.1 W by its transmitter"),
        ("pattern-north check s.json --pattern p.csv", "fail", ""),
        (
            "pattern-north check two.json --pattern NEW=p.csv --azimuth 180 "
            "--pattern NEW2=p.csv --azimuth 0",
            "fail",
            "",
        ),
        ("flat-beam check flat.json", "fail", ""),
        ("merged-applicants check city.json water.json", "fail", ""),
        ("merged-applicants check water.json city.json", "fail", ""),
        ("merged-applicants check city.json water-licenses.json", "fail", ""),
        ("merged-applicants check two-changes.json", "fail", ""),
        ("frn-placeholder check na.json", "fail", ""),
        ("omni-row check a.csv n.json", "fail", ""),
        ("omni-row check new.json frn.csv", "fail", ""),
        ("omni-row check new.json frn-swapped.csv", "fail", ""),
        ("stacked-table check new.json both.csv", "fail", ""),
    ],
)
def test_a_fact_that_is_stated_twice_gives_the_right_verdict(run_case, line, verdict, named):
    ran = run_case(line)
    assert ran.json["verdict"] == verdict and named in ran.err


def test_a_bare_elevation_is_asked_about(run_case):
    ran = run_case("two-heights check elevation.csv n.json T")
    assert (
        ran.status == 2 and '"Elevation AMSL (m)" is a height above sea level, but not' in ran.err
    )
