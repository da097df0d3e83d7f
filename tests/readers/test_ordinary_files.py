"""Files in the forms that people really have. Each must give its one right value, or its cause."""

import pytest

import midband
from midband.base.errors import InputError
from midband.readers.antennas.pattern import read_pattern_file
from tests.support.studies import INPUTS, incumbent, proposed, study

LOSSES_DB = {  # at 0°, 90°, 180° and 270°
    "three-decimals.msi": ("MSI/Planet", 0, 3, 6, 3),
    "three-decimals-db.csv": ("columns", 0, 3, 6, 3),
    "three-decimals-field.csv": ("columns", 0, 3.10, 6.02, 3.10),
    "rotated-180.az": ("SPLAT!", 20, 13.98, 0, 13.98),
    "three-decimals.az": ("SPLAT!", 0, 6.02, 20, 6.02),
    "peak-0.9.az": ("SPLAT!", 0, 13.06, 19.08, 13.06),
    "count-and-zero.msi": ("MSI/Planet", 0, 10, 20, 6),
    "no-count.msi": ("MSI/Planet", 0, 10, 20, 10),
    "one-column.ant": ("Radio Mobile", 0, 10, 20, 10),
    "made-up.adf": ("TIA-804", 0, 10, 20, 6),
    "made-up.pat": ("EDX", 0, 10, 20, 6),
}
HILL = ("haat", "--lat", 39.1, "--lon", -97.9, "--antenna-amsl-m", 900, "--json", "--terrain")


@pytest.mark.parametrize("name", LOSSES_DB)
@pytest.mark.parametrize("renamed", [False, True])
def test_patterns_are_known_by_their_content(name, renamed):
    pattern = read_pattern_file("a.txt" if renamed else name, (INPUTS / name).read_bytes())
    kind, *losses_db = LOSSES_DB[name]
    assert pattern.format == kind
    assert list(pattern.antenna.losses_db(4)) == pytest.approx(losses_db, abs=0.01)


def test_a_patterns_gain_and_bearing_are_shown(command):
    assert "gain 7.85 dBd" in command("pattern", INPUTS / "made-up.pat").out  # 10 dBi
    assert "at 180°, front-to-back ratio 20 dB" in command("pattern", INPUTS / "rotated-180.az").out


def test_the_command_takes_a_pattern_and_a_bottomless_null_buys_no_pass(command, write):
    file = write("s.json", study(proposed(), incumbent()))
    assert command("check", file, "--pattern", INPUTS / "rotated-180.az").status == 0
    assert command("check", file, "--pattern", INPUTS / "three-decimals.az").status == 1
    near = write("near.json", study(proposed(), incumbent(44)))
    deep = write("deep.csv", "azimuth,loss dB\n0,90\n90,90\n170,90\n180,0\n190,90\n270,90\n")
    ran = command("check", near, "--pattern", deep, "--json")
    assert "deeper than an installed antenna" in ran.err
    toward_w = ran.json["pairs"][0]["forward"]["interference"]["erp_toward_w"]
    assert toward_w == pytest.approx(100 / 10**4)


@pytest.mark.parametrize(
    "name",
    [
        "split-dms-letters.csv", "split-dms-uls-names.csv", "letter-first.csv", "sites-700.csv",
        "site.kml", "site.geojson", "eight-symbols.csv",
    ],
)  # fmt: skip
def test_one_station_reads_the_same_from_many_forms_of_file(command, name):
    (station,) = command("stations", INPUTS / name, "--json").json["stations"]
    assert (station["lat"], station["lon"]) == pytest.approx((39.1, -97.9), abs=1e-9)
    assert station["frequencies_mhz"] == [855.0125]


def test_degrees_minutes_and_seconds_are_joined_from_their_own_columns(command):
    result = command("check", INPUTS / "split-dms-signed.csv", "--json").json
    assert (result["verdict"], round(result["pairs"][0]["distance_km"], 1)) == ("fail", 56.5)


def test_radioreference_sites_keep_their_mid_band_frequencies(command):
    (station,) = midband.read(INPUTS / "sites-alternate.csv")["stations"]
    assert (station["id"], station["frequencies_mhz"]) == ("Made-up Hill", [855.0125, 856.0125])
    assert "Left out 1 of the frequencies" in command("stations", INPUTS / "sites-700.csv").err


def test_a_long_designator_is_read_and_a_letter_o_is_refused_with_the_right_one():
    assert midband.read(INPUTS / "eight-symbols.csv")["stations"][0]["emissions"] == ["16K0F3E"]
    with pytest.raises(InputError, match="16K0F3E"):
        midband.read(INPUTS / "letter-o.csv")


@pytest.mark.parametrize("header", ["Tower Height", "Lat Minutes 2", "Tx Power"])
def test_an_unused_column_that_could_matter_is_named(command, write, header):
    file = write("t.csv", f"id,lat,lon,frequency,{header}\nA,39.1,-97.9,855.0125,30\n")
    ran = command("stations", file)
    assert ran.status == 2 and header in ran.err
    assert command("stations", file, "--ignore-column", header).status == 0


def test_whole_degrees_draw_a_warning_and_off_plan_frequencies_are_kept(command, write):
    file = write("t.csv", "id,lat,lon,frequency\nA,39,-98,855.02\nB,38,-97,855.0125\n")
    ran = command("stations", file, "--json")
    assert "whole degrees" in ran.err
    with pytest.warns(midband.InputWarning, match="whole degrees"):
        midband.read(file)
    assert ran.json["stations"][0]["off_plan_mhz"] == [[855.02, 855.02]]


def test_a_decimal_mark_is_settled_by_the_whole_file_or_asked_for(command, write):
    settled = write("a.csv", "id;lat;lon;frequency;erp_w\nA;39,1;-97,9;855,0125;1,250\n")
    assert midband.read(settled)["stations"][0]["erp_w"] == 1.25
    doubtful = write("b.csv", "id;lat;lon;channel;erp_w\nA;39 06 00 N;97 54 00 W;271;1.250\n")
    assert "decimal" in command("stations", doubtful).err
    assert midband.read(doubtful, decimal="comma")["stations"][0]["erp_w"] == 1250


def test_a_study_that_is_not_unicode_names_the_code_page(command, write):
    text = '{"format": 1, "title": "Caf\xe9", "stations": []}'
    ran = command("stations", write("s.json", text.encode("cp1252")), "--json")
    assert ran.json["title"] == "Caf\xe9" and "1252" in ran.err


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.gpx", "<?xml version='1.0'?><gpx/>"), ("a.shp", b"\0\0\x27\x0a" + bytes(96))],
)
def test_a_known_format_that_is_not_read_is_named(write, name, content):
    with pytest.raises(InputError, match=r"GPX|[Ss]hapefile"):
        midband.read(write(name, content))


@pytest.mark.parametrize("form", ["", "-feet", "-scaled", "-float64", "-utm"])
def test_one_hill_gives_one_haat_from_many_forms_of_geotiff(command, form):
    haat_m = command(*HILL, INPUTS / f"hill{form}.tif").json["haat_m"]
    assert haat_m == pytest.approx(257.6, abs=3 if form == "-utm" else 0.3)


def test_a_hillshade_is_refused(command):
    ran = command(*HILL, INPUTS / "hill-shade.tif")
    assert ran.status == 2 and "picture" in ran.err
