"""The exhibit, the letters, the maps and the tables that a check writes."""

import csv
import html
import json
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from geographiclib.geodesic import Geodesic
from shapely.geometry import shape

from tests.support.studies import HOME, HOSTILE, incumbent, proposed, study

NAMES = ("exhibit", "letters", "geojson", "kml", "csv", "contours-csv")
KML = "{http://www.opengis.net/kml/2.2}"


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(content)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


@pytest.fixture
def export(command, write, tmp_path):
    def run(checked):
        ran = command(
            "check",
            write("study.json", checked),
            *(word for name in NAMES for word in (f"--{name}", tmp_path / name)),
        )
        assert ran.status in (0, 1), ran.err
        return {name: (tmp_path / name).read_text(encoding="utf-8-sig") for name in NAMES}

    return run


def test_users_text_stays_text(export, command, tmp_path):
    hostile = study(
        proposed(id=HOSTILE),
        incumbent(id="@" + HOSTILE, licensee=HOSTILE, call_sign=HOSTILE),
        title=HOSTILE,
        applicant=HOSTILE,
        note=HOSTILE,
        sources=[{"kind": "table", "name": HOSTILE}],
    )
    files = export(hostile)
    for name, scripts in (
        ("exhibit", [{"type": "application/json", "id": "midband-study"}]),
        ("letters", []),
    ):
        page = Page(files[name])
        assert HOSTILE in page.text
        assert [
            attributes for tag, attributes in page.tags if tag in ("script", "img", "link")
        ] == scripts
    assert command("stations", tmp_path / "exhibit", "--json").json == hostile

    kml = ElementTree.fromstring(files["kml"])
    assert HOSTILE in [name.text for name in kml.iter(KML + "name")]
    descriptions = [element.text for element in kml.iter(KML + "description")]
    assert {tag for text in descriptions for tag, _ in Page(text).tags} == {"br"}
    assert any(HOSTILE in html.unescape(text) for text in descriptions)

    for name in ("csv", "contours-csv"):
        cells = [cell for row in csv.reader(files[name].splitlines()) for cell in row]
        assert "'" + HOSTILE in cells
        assert [cell for cell in cells if cell.startswith(("=", "+", "@"))] == []
    assert float(
        next(csv.DictReader(files["csv"].splitlines()))["forward_margin_km"]
    ) == pytest.approx(-10.26, abs=0.05)


def test_geojson_contours_lie_where_the_result_says(export):
    features = json.loads(export(study(proposed(), incumbent()))["geojson"])["features"]
    areas = {
        f["properties"]["name"]: shape(f["geometry"])
        for f in features
        if f["geometry"]["type"] == "Polygon"
    }
    assert len(areas) == 4 and all(
        area.is_valid and area.exterior.is_ccw for area in areas.values()
    )
    assert areas["NEW 25 dBu F(50,10)"].intersects(areas["OLD 40 dBu F(50,50)"])
    ours, theirs = areas["NEW 40 dBu F(50,50)"].bounds[3], areas["OLD 50 dBu F(50,10)"].bounds[1]
    assert Geodesic.WGS84.Inverse(ours, HOME[1], theirs, HOME[1])["s12"] / 1000 == pytest.approx(
        24.85, abs=0.05
    )


def test_a_contour_is_cut_at_the_antimeridian(export):
    features = json.loads(export(study(proposed(lat=51.9, lon=179.9)))["geojson"])["features"]
    area = shape(features[1]["geometry"])
    assert area.geom_type == "MultiPolygon" and area.is_valid
    assert (area.bounds[0], area.bounds[2]) == (-180, 180) and area.area < 1


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        ({}, {}, {"We accept any interference that results."}),
        (
            {"frequencies_mhz": [855.0125], "emissions": ["16K0F3E"]},
            {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"]},
            {"no objection"},
        ),
        (
            {},
            {"frequencies_mhz": [855.025]},
            {"constructed and fully operational", "served a copy", "short-spacing request"},
        ),
        ({}, {"km": 100}, {"No pair in this study can be settled by a letter"}),
    ],
)
def test_each_kind_of_letter_makes_its_own_statement(export, ours, theirs, expected):
    text = Page(export(study(proposed(**ours), incumbent(**theirs)))["letters"]).text
    statements = {
        "We accept any interference that results.",
        "no objection",
        "constructed and fully operational",
        "served a copy",
        "short-spacing request",
    }
    assert {words for words in statements | expected if words in text} == expected


def test_the_exhibit_has_every_part(export):
    source = {"kind": "uls", "name": "l_LMpriv.zip", "date": "2026-09-27"}
    text = Page(
        export(study(proposed(radial_haat_m=[90, 100, 80]), incumbent(), sources=[source]))[
            "exhibit"
        ]
    ).text
    for words in (
        "Fails",
        "38-30-00.0 N",
        "Table 4, row 1",
        "Radial tables",
        "135°",
        "less 9 dB",
        "Sep 27, 2026",
        "Engine: Midband",
        "not frequency coordination",
    ):
        assert words in text


def test_an_empty_study_still_exports(export):
    assert "no proposed station" in export(study())["exhibit"]


def test_a_map_of_a_cut_study_needs_review_when_it_is_read_back(command, write, tmp_path):
    cut = {"kind": "table", "name": "x", "covers": [{"lat": 45, "lon": -98, "radius_km": 230}]}
    given = write("s.json", study(proposed(), incumbent(100), sources=[cut]))
    command("check", given, "--geojson", tmp_path / "out.geojson")
    assert command("check", tmp_path / "out.geojson", "--json").json["verdict"] == "review"


@pytest.mark.parametrize("kind", ["kml", "geojson"])
def test_an_export_of_part_of_a_study_passes_nothing(command, case, write, tmp_path, kind):
    case("kml-back")
    out = tmp_path / f"out.{kind}"
    command("check", "s.json", f"--{kind}", out)
    result = command("check", out, "--json").json
    assert result["verdict"] == "review" and "part of a study" in result["headline"]
    command("check", write("whole.json", study(proposed(), incumbent(100))), f"--{kind}", out)
    assert command("check", out, "--json").json["verdict"] == "pass"
