"""A fact that is stated twice, and rows that were once lost: no statement wins in silence."""

import ast
import shlex

import pytest

import midband
from tests.journeys import world
from tests.support.studies import INPUTS, ROOT, incumbent, proposed, shared, study

CASES = ROOT / "tests/verdicts/cases"
ALL_FIVE = "l_LMpriv.zip l_LMcomm.zip a_LMpriv.zip a_LMcomm.zip l_market.zip --call WZZ0001"


@pytest.fixture
def run(command, monkeypatch):
    def in_folder(line):
        folder, *words = shlex.split(line)
        monkeypatch.chdir(CASES / folder)
        terrain = ["--terrain", shared("terrain/terrarium")] if words[-1] == "T" else []
        return command(*(word for word in words if word != "T"), *terrain, "--json")

    return in_folder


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
def test_each_case(run, line, verdict, named):
    ran = run(line)
    assert ran.json["verdict"] == verdict and named in ran.err


def test_a_bare_elevation_is_asked_about(run):
    ran = run("two-heights check elevation.csv n.json T")
    assert (
        ran.status == 2 and '"Elevation AMSL (m)" is a height above sea level, but not' in ran.err
    )


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        (f"watch-beam-turned watch {ALL_FIVE}", "fail"),
        (f"watch-area-grant watch {ALL_FIVE} --since 2026-12-01", "review"),
    ],
)
def test_each_filing_that_was_missed(run, line, verdict):
    ran = run(line)
    assert (ran.status, [one["verdict"] for one in ran.json["filings"]]) == (1, [verdict])


@pytest.mark.parametrize(
    "stated",
    [
        {"transmitter": {"output_w": 50, "losses_db": 3, "gain_dbd": 6}},
        {"antenna_amsl_m": 592, "ground_m": 500, "antenna_agl_m": 90},
        {"erp_w_by_mhz": {"855.0250": 100}},
    ],
)
def test_statements_that_agree_cost_nothing(stated):
    result = midband.check(study(proposed(**stated), incumbent(100)))
    assert (result["verdict"], result["warnings"]) == ("pass", [])


def test_a_difference_that_changes_no_verdict_costs_a_warning():
    theirs = incumbent(112, haat_m=300, antenna_agl_m=30)
    result = midband.check(study(proposed(erp_w=5), theirs), world.WHOLE_TERRAIN)
    assert result["verdict"] == "pass" and "300 m as stated" in " ".join(result["warnings"])


def test_a_neighbor_whose_only_height_is_underground_could_have_any():
    theirs = incumbent(80, haat_m=None, antenna_amsl_m=40)
    result = midband.check(study(proposed(), theirs), world.WHOLE_TERRAIN)
    assert result["verdict"] == "review" and "underground" in " ".join(result["warnings"])


def test_a_neighbors_pattern_is_also_tried_as_its_license_aims_it():
    away = {"azimuth_deg": 0, "beamwidth_deg": 60, "front_to_back_db": 30}
    ours = proposed(frequencies_mhz=[855.0125], emissions=["16K0F3E"], erp_w=1)
    theirs = incumbent(frequencies_mhz=[855.025], emissions=["8K10F1E"], antenna=away)
    verdicts = [
        midband.check(study(ours, theirs | {"filed": {"azimuth_deg": deg}}))["verdict"]
        for deg in (0, 180)
    ]
    assert verdicts == ["pass", "review"]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("ref-moves-point.geojson", [(39.0, -77.25, [856.2125])]),
        ("ref-after-position.geojson", [(38.9127, -77.2153, [856.2125])]),
        ("stray-other-band.csv", [(33.5112, -90.1123, [855.2125, 856.4375])]),
        ("nac-like-frequency.csv", [(33.5112, -90.1123, [855.2125, 856.4375])]),
        ("center-and-edges.csv", [(38.9, -77.2, [856.2125]), (38.9, -77.9, [856.2375])]),
        ("center-frequency-heading.csv", [(38.9, -77.2, [856.2125])]),
        ("zero-transmit-frequency.csv", [(39.3, -94.4, [855.2125]), (39.5, -94.6, [856.2125])]),
    ],
)
def test_each_file_that_was_misread(name, expected):
    read = midband.read(INPUTS / name)["stations"]
    assert [(s["lat"], s["lon"], s["frequencies_mhz"]) for s in read] == expected
    assert not any(station.get("off_plan_mhz") for station in read)


def test_a_column_of_station_classes_is_no_id():
    read = midband.read(INPUTS / "station-is-class.csv")["stations"]
    assert [station["id"] for station in read] == ["ZZAA001", "ZZAA002"]


@pytest.mark.parametrize("header", ["ref", "direction", "min", "sec"])
def test_nothing_but_its_own_parts_is_joined_to_a_coordinate(write, header):
    table = f"name,lat,lon,{header},frequency\nAlder Hill,38.9127,-77.2153,12,856.2125\n"
    (station,) = midband.read(write("t.csv", table))["stations"]
    assert (station["lat"], station["lon"]) == (38.9127, -77.2153)


@pytest.mark.parametrize("mhz", ["520.1", "830.0125", "875.5", "952.1", "4950.5", "85.52125"])
def test_another_band_stops_nothing_but_a_slipped_decimal_point_does(command, write, mhz):
    table = f"name,lat,lon,frequency\nA,38.9,-77.2,856.2125\nB,38.8,-77.2,{mhz}\n"
    ran = command("stations", write("t.csv", table))
    assert ran.status == (2 if mhz == "85.52125" else 0)
    assert ("row 3" if ran.status else "Left out 1: frequency outside") in ran.err


@pytest.mark.parametrize(
    "table",
    [
        "NEAR,38.61,-98.01,855.025\nid,lat,lon,frequency\nFAR,39.9,-98,860.0125\n",
        "id,position,frequency\nTotal Energy,38.6 -98.0,855.025\nFAR,39.9 -98,860.0125\n",
        "id,lat,lon,frequency\n# also 855.025 at the mill\nFAR,39.9,-98,860.0125\n",
        "id,lat,lon,frequency\nTotal,38.6,98 N,855.025\nFAR,39.9,-98,860.0125\n",
    ],
)
def test_a_row_with_a_frequency_is_never_a_heading_or_a_remark(command, write, table):
    ran = command("check", write("ours.json", study(proposed())), write("t.csv", table))
    assert ran.status == 1 or (ran.status == 2 and "row " in ran.err)


@pytest.mark.parametrize(
    ("header", "first", "second", "is_asked"),
    [
        ("channel", "471", "271", True),
        ("FCC channel", "", "271", True),
        ("channel", "", "271a", True),
        ("channel", "471", "473", False),
        ("channel", "300", "301", False),  # a system's own numbers
        ("y,x", "40.2,-98", "39.1,-98", True),
        ("WKT", "", "POINT (-98 39.1)", True),
        ("y,x", "40.2,-98", "40.3001,-98", False),
        ("y,x", "4450000.5,585000.5", "4461000.5,585000.5", False),
    ],
)
def test_a_column_that_gives_way_to_another_must_agree_with_it(
    command, write, header, first, second, is_asked
):
    rows = f"A,40.2,-98,860.0125,{first}\nB,40.3,-98,860.0625,{second}\n"
    ran = command("stations", write("t.csv", f"id,lat,lon,frequency,{header}\n{rows}"))
    assert ran.status == 2 * is_asked and ("its row's" in ran.err) == is_asked


@pytest.mark.parametrize(("lat", "is_said"), [(39.1, True), (40.2001, False)])
def test_a_point_that_is_not_where_its_properties_say(command, write, lat, is_said):
    point = {"type": "Point", "coordinates": [-98, 40.2]}
    stated = {"name": "A", "lat": lat, "lon": -98, "frequency": 855.0125}
    path = write("t.geojson", {"type": "Feature", "geometry": point, "properties": stated})
    assert ("another position than the point" in command("stations", path).err) == is_said


def test_the_account_adds_up_to_the_file(command, write):
    table = "Our neighbors\n\nid,lat,lon,frequency\n,deg,deg,MHz\nA,39.9,-98,860.0125\n# end\n"
    said = command("stations", write("t.csv", table)).err
    assert "Read 4 rows" in said and "Kept 1 row" in said and "Left out 3: a heading" in said


def test_a_flag_that_contradicts_itself_is_refused(command, write):
    path = write("s.json", study(proposed(), incumbent()))
    ran = command("check", path, "--treat-as", "9K00F1E=8K10F1E", "--treat-as", "9K00F1E=4K00F1E")
    assert ran.status == 2 and "two values" in ran.err


def test_a_flag_that_replaces_what_the_study_states_says_so(command, write):
    path = write("s.json", study(proposed(pool="public_safety"), incumbent(100)))
    said = [
        command("check", path, "--applicant-pool", pool).err for pool in ("bilt", "public_safety")
    ]
    assert "replaces the study's public_safety" in said[0] and "replaces" not in said[1]


def test_only_the_code_that_reconciles_statements_reads_them():
    """`no_new_reach` compares statements with the license, and the searches write new ones."""
    stated = {"haat_m", "antenna_amsl_m", "antenna_agl_m", "ground_m", "frn"}
    stated |= {"erp_w", "erp_w_by_mhz", "transmitter"}
    readers = {
        f"{folder}/{path.stem}"
        for folder in ("decide", "finder", "remedy", "planning", "watching")
        for path in (ROOT / "py/midband" / folder).glob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Attribute)
        and node.attr in stated
        and ast.unparse(node.value).endswith(("station", "stated"))
    }
    reconciling = {"decide/statements", "decide/site", "decide/worst_cases"}
    searching = {"finder/terrain_bounds", "remedy/candidates"}
    assert readers == reconciling | searching | {"decide/no_new_reach", "decide/ownership"}
