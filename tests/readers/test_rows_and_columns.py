"""No row or column of a table is lost, or taken for another."""

import pytest

import midband
from tests.support.files import workbook
from tests.support.studies import INPUTS, OFF_CHANNEL, proposed, study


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
def test_a_column_that_only_resembles_a_position_or_a_frequency_changes_neither(name, expected):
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


def test_the_account_of_a_table_adds_up_to_its_rows(command, write):
    table = "Our neighbors\n\nid,lat,lon,frequency\n,deg,deg,MHz\nA,39.9,-98,860.0125\n# end\n"
    said = command("stations", write("t.csv", table)).err
    assert "Read 4 rows" in said and "Kept 1 row" in said and "Left out 3: a heading" in said


def test_each_row_of_a_proposal_adds_its_emission(write):
    rows = [f"NEW,proposed,38.5,-98,{emission},100,90" for emission in ("16K0F3E", "8K10F1E")]
    for order in (rows, rows[::-1]):
        table = write("t.csv", "\n".join(["id,role,lat,lon,emission,erp_w,haat_m", *order]))
        assert set(midband.read(table)["stations"][0]["emissions"]) == {"16K0F3E", "8K10F1E"}


def test_two_sheets_may_share_a_call_sign(write):
    header = ["Call sign", "role", "lat", "lon", "frequency", "erp_w"]
    sheets = ([header, ["WZZ1", role, 38.5, -98, 855.0125, 10]] for role in ("new", "existing"))
    assert len(midband.read(write("t.xlsx", workbook(*sheets)))["stations"]) == 2


def test_a_mailing_state_does_not_place_a_license(write):
    table = write("t.csv", "call_sign,state,location_state,lat,lon,frequency\nWZZ1,VA,,,,855.0125")
    read = midband.read(write("s.json", study(proposed(), OFF_CHANNEL)), table)
    assert midband.check(read)["verdict"] == "review"


@pytest.mark.parametrize("second", ["unknown", ""])
def test_a_frequency_does_not_borrow_the_emission_of_another(write, second):
    header = "lat,lon,Frequency 1,Emission 1,Frequency 2,Emission 2"
    rows = f"39.1,-98,857.0125,8K10F1E,855.0125,{second}\n39.2,-98,857.0125,8K10F1E,,"
    doubtful, plain = midband.read(write("t.csv", f"{header}\n{rows}"))["stations"]
    assert "unknown" in doubtful["emissions"] and plain["emissions"] == ["8K10F1E"]


@pytest.mark.parametrize("second", ["Azimuth 2", "2nd Azimuth"])
def test_a_second_azimuth_is_asked_about(write, second):
    header = f"lat,lon,frequency,Azimuth,{second},Beamwidth,Front to back"
    with pytest.raises(midband.InputError, match=second):
        midband.read(write("t.csv", f"{header}\n39.1,-98,855.0125,0,180,60,25"))
