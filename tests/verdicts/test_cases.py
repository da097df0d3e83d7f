"""Studies that are easy to pass wrongly, each with its right answer."""

import json

import pytest

from tests.support.studies import CASES, shared


def on_terrain():
    return "--terrain", shared("terrain/terrarium")


@pytest.mark.parametrize(
    ("files", "verdict", "short_km", "why"),
    [
        ("power-by-frequency/*", "fail", 24.5, "service contour"),
        ("turned-antenna/*", "fail", 15.2, "service contour"),
        ("another-license/*", "fail", None, "into WZZ0002-1's service contour"),
        ("two-applicants/*", "fail", None, "same channel"),
        ("two-rows/*", "review", None, "only asked for so far"),
        ("granted/*", "review", None, "granted after the license data"),
        ("amended/*", "review", None, "in application 0077"),
        ("undated/*", "fail", None, "same channel"),
        ("range/mobile.json", "review", None, "810-810.1 MHz"),
        ("range/reversed.json", "review", None, "855.1-854.9 MHz"),
        ("no-frequency/*", "review", None, "has no frequency"),
        ("rules/lower-antenna.json", "pass", None, "Nothing reaches farther"),
        ("rules/narrower.json", "pass", None, "Nothing reaches farther"),
        ("rules/atlanta-esmr.json", "review", None, "ESMR channel"),
        ("rules/yuma-beam.json", "fail", None, "Table A2"),
        ("rules/california-unlisted.json", "review", None, "both high sites"),
        ("rules/california-adjacent.json", "review", None, "Both are high sites"),
        ("rules/palomar.json", "fail", 3.2, "service contour"),
        ("rules/border-modification.json", "fail", None, "same channel"),
        ("rules/pending-letter.json", "review", None, "only asked for so far"),
        ("rules/thirty-channels.json", "review", None, "no more than 20"),
        ("rules/canada-1w.json", "conditional", None, "as secondary"),
        ("rules/canada-1kw.json", "review", None, "over the limit of -107"),
        ("rules/guard-band.json", "pass", None, "clears"),
    ],
)
def test_each_case_has_its_verdict_in_either_order_of_its_files(
    command, files, verdict, short_km, why
):
    paths = sorted(CASES.glob(files))
    result = command("check", *paths, "--json").json
    assert result["verdict"] == verdict and why in result["sentence"]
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
