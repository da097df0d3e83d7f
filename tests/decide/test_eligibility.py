import json
import random

import numpy as np
import pytest
import shapely
from geographiclib.geodesic import Geodesic

import midband
from builders import atlas, zone_lines
from midband.base.resources import data_bytes
from midband.geo.counties import near_county
from midband.geo.states import near_state
from midband.rules import regions
from tests.support.studies import ROOT, away, incumbent, proposed, rows, shared, study

SEATTLE, SAN_DIEGO, CLEVELAND, AKRON = (
    (47.606, -122.332),
    (32.716, -117.161),
    (41.499, -81.694),
    (41.2, -81.5),
)


@pytest.mark.parametrize(
    ("position", "region"),
    [
        (SEATTLE, "canada_5"),
        (CLEVELAND, "canada_3"),
        ((46.787, -92.1), "standard"),
        ((58.302, -134.42), "canada_6"),
        ((42.886, -78.878), "canada_2"),
        ((48.23, -101.29), "canada_4"),
        ((47.92, -97.03), "canada_7A"),
        (SAN_DIEGO, "mexico"),
        ((32.222, -110.975), "mexico"),
        ((33.45, -112.07), "standard"),
        ((33.75, -84.39), "atlanta"),
        ((32.37, -86.3), "southeast"),
        ((32.08, -81.09), "southeast"),
        ((30.1, -88.0), "southeast"),
        ((36.16, -86.78), "standard"),
        ((28.54, -81.38), "standard"),
        ((13.48, 144.75), "standard"),
    ],
)
def test_a_position_falls_in_its_band_plans_region(position, region):
    assert regions.locate(*position).region == region


@pytest.mark.parametrize(
    ("country", "position", "fcc_km"),
    [
        ("canada", SEATTLE, 101.8),
        ("canada", CLEVELAND, 47.7),
        ("canada", (46.787, -92.1), 145.4),
        ("canada", (58.302, -134.42), 54.1),
        ("mexico", SAN_DIEGO, 20.3),
        ("mexico", (32.222, -110.975), 95.6),
    ],
)
def test_distances_to_the_borders_match_the_fccs_lines(country, position, fcc_km):
    assert regions.border_path(country, *position).distance_km == pytest.approx(fcc_km, abs=0.5)


@pytest.mark.slow
def test_the_zone_by_the_fcc_lines_is_always_among_the_answers():
    rng, tried = random.Random(4), 0
    for line in json.loads(shared("terrain/us_borders.geojson").read_bytes())["features"]:
        vertices = np.array(line["geometry"]["coordinates"])
        dense = np.concatenate(
            [vertices[:-1] + t * np.diff(vertices, axis=0) for t in np.linspace(0, 1, 8)]
        )
        prefix, zone_km = (
            ("mexico", 110) if line["properties"]["neighbor"] == "MX" else ("canada", 140)
        )
        for lon, lat in rng.choices(vertices.tolist(), k=300):
            lat, lon = away(
                rng.uniform(zone_km - 15, zone_km + 25), rng.uniform(0, 360), (lat, lon)
            ).values()
            if lat > 69 or (lon < -124.3 and lat < 50):
                continue  # at sea, past the end of the FCC's line
            nearest = dense[
                np.argsort(
                    np.hypot((dense[:, 0] - lon) * np.cos(np.radians(lat)), dense[:, 1] - lat)
                )[:40:4]
            ]
            fcc_km = min(Geodesic.WGS84.Inverse(lat, lon, y, x)["s12"] for x, y in nearest) / 1000
            found = regions.locate(lat, lon)
            if lon > -67.5 and lat < 44.7 and fcc_km > zone_km:
                continue  # off Grand Manan the two lines follow different claims
            assert (fcc_km <= zone_km) in {
                region.startswith(prefix) for region in (found.region, *found.near)
            }, (lat, lon, fcc_km)
            tried += 1
    assert tried > 700


@pytest.mark.slow
def test_the_shipped_lines_are_what_the_generator_makes():
    if not (ROOT / "node_modules").exists():
        pytest.skip("needs the npm packages that `python3 build.py test` installs")
    assert json.loads(data_bytes("borders.json")) == zone_lines.borders()
    assert json.loads(data_bytes("southeast.json")) == zone_lines.southeast()
    for name, made in (
        ("data/states", atlas.states()),
        ("geo/counties/data/counties", atlas.counties()),
        ("exports/data/atlas", atlas.atlas()),
        *zip(("data/markets", "geo/counties/data/markets"), atlas.markets(), strict=True),
    ):
        shipped = (ROOT / f"py/midband/{name}.json").read_bytes()
        assert json.loads(shipped) == json.loads(json.dumps(made))
    census = zone_lines.areas("states")
    for row in rows(zone_lines.SOURCES / "states.csv"):
        points = shapely.get_coordinates(census[row["fips"]])[::40]
        assert all(near_state(row["code"], lat, lon, 1) for lon, lat in points), row["code"]
    assert not near_state("KS", 41.7, -98, 169)
    census = zone_lines.areas("counties")
    for state, listed in atlas.counties().items():
        for fips, name, _ in listed:
            points = shapely.get_coordinates(census[fips])[::15]
            assert all(near_county(name.upper(), state, lat, lon, 1) for lon, lat in points), fips


def checked(position=(38.5, -98.0), **fields):
    return midband.check(
        study(
            proposed(lat=position[0], lon=position[1], **fields),
            incumbent(200, frequencies_mhz=[861.0125]),
        )
    )


CHANNEL_231, CHANNEL_269, CHANNEL_471 = (
    {"frequencies_mhz": [mhz]} for mhz in (854.0125, 854.9625, 860.0125)
)


@pytest.mark.parametrize(
    ("position", "fields", "verdict", "words"),
    [
        ((38.5, -98), CHANNEL_231 | {"pool": "smr"}, "pass", "General Category"),
        ((38.5, -98), CHANNEL_269 | {"pool": "public_safety"}, "pass", "(group 269)"),
        ((38.5, -98), CHANNEL_269 | {"pool": "bilt"}, "review", "Inter-category sharing"),
        ((38.5, -98), CHANNEL_269 | {"pool": "smr"}, "fail", "not open"),
        ((32.37, -86.3), {"frequencies_mhz": [857.5]}, "review", "in no pool"),
        (SEATTLE, CHANNEL_269, "review", "Canada is primary"),
        (SEATTLE, CHANNEL_231, "review", "antenna height above sea level"),
        (SEATTLE, CHANNEL_231 | {"antenna_amsl_m": 503, "erp_w": 500}, "pass", "Table C4"),
        (SEATTLE, CHANNEL_231 | {"antenna_amsl_m": 504, "erp_w": 500}, "fail", "350 W"),
        (SEATTLE, CHANNEL_231 | {"erp_w": 501}, "fail", "at any height"),
        (CLEVELAND, CHANNEL_231 | {"antenna_amsl_m": 183 + 152, "erp_w": 500}, "pass", "Table C2"),
        (CLEVELAND, CHANNEL_231 | {"antenna_amsl_m": 183 + 153, "erp_w": 126}, "fail", "125 W"),
        (SAN_DIEGO, CHANNEL_471, "review", "Mexico is primary"),
        (SAN_DIEGO, CHANNEL_231 | {"erp_w": 501}, "fail", "Table A2"),
        (
            SAN_DIEGO,
            CHANNEL_231 | {"erp_w": 400, "radial_haat_m": [0, 0, 700, 700, 700, 700, 0, 0]},
            "fail",
            "200 W",
        ),
        (
            SAN_DIEGO,
            CHANNEL_231 | {"erp_w": 400, "radial_haat_m": [700, 700, 0, 0, 0, 0, 700, 700]},
            "pass",
            "Table A2",
        ),
        (AKRON, CHANNEL_471 | {"erp_w": 5}, "review", "may choose Canadian border region 7A"),
        (AKRON, CHANNEL_471 | {"erp_w": 5, "region": "canada_7A"}, "pass", "as you chose"),
        (SEATTLE, CHANNEL_269 | {"region": "standard"}, "review", "but its position is under"),
    ],
)
def test_a_channel_is_held_to_its_pool_and_its_borders_limit(position, fields, verdict, words):
    result = checked(position, **fields)
    assert result["verdict"] == verdict
    assert any(words in finding["sentence"] for finding in result["findings"])


def test_near_a_zones_line_the_user_chooses_the_region():
    edge = (49 - 139.8 / 111.2, -105.0)
    fields = CHANNEL_231 | {"erp_w": 800}
    assert "near the line" in checked(edge, **fields)["sentence"]
    verdicts = [
        checked(edge, region=region, **fields)["verdict"]
        for region in (None, "standard", "canada_7A")
    ]
    assert verdicts == ["review", "pass", "fail"]


def test_near_a_county_line_both_plans_are_named():
    found = regions.locate(30.615, -83.0)  # where Georgia meets Hamilton County, Florida
    assert {found.region, *found.near} == {"southeast", "standard"}
