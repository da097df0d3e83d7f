"""What GIS programs and the FCC write. Nothing that looks like a frequency is passed over."""

import io
import json
import zipfile

import pytest

import midband
from midband.base.errors import InputError
from tests.support.gdal import follow, gdal
from tests.support.studies import INPUTS

NEAR = INPUTS / "near.json"
HERE = "38.8361,-97.6035"
POINT = "<Point><coordinates>-97.6035,38.8361</coordinates></Point>"
GEOMETRY = {"type": "Point", "coordinates": [-97.6035, 38.8361]}


def placemark(inside, geometry=POINT):
    return f"<Placemark><name>A</name>{inside}{geometry}</Placemark>"


def kml(*parts):
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(parts)}</Document></kml>'
    )


def balloon(html):
    return f"<description><![CDATA[{html}]]></description>"


def data(*pairs):
    each = (f'<Data name="{name}"><value>{value}</value></Data>' for name, value in pairs)
    return f"<ExtendedData>{''.join(each)}</ExtendedData>"


def feature(geometry=GEOMETRY, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.kml", content)
    return out.getvalue()


def link(href):
    return f"<NetworkLink><Link><href>{href}</href></Link></NetworkLink>"


def only(path):
    (station,) = midband.read(path)["stations"]
    return station


@pytest.mark.parametrize(
    ("name", "verdict", "stated"),
    [
        ("upper-band.csv", "review", {"off_plan_mhz": [[854.5125, 856.0125]], "haat_m": 70}),
        ("frequency-lines.kml", "fail", {"frequencies_mhz": [855.2375, 856.2375]}),
        ("html-balloon.kml", "fail", {"erp_w": 150, "haat_m": 70}),
        ("null-cell.kmz", "fail", {"erp_w": None, "haat_m": 70}),
        ("linked-layer.kmz", "pass", {"lat": 39.1, "lon": -97.9, "frequencies_mhz": [855.0125]}),
        ("license-view.csv", "fail", {"licensee": "EXAMPLE COUNTY", "erp_w": 150}),
    ],
)
def test_gis_exports_give_their_stations_figures_and_verdict(command, name, verdict, stated):
    assert command("check", NEAR, INPUTS / name, "--json").json["verdict"] == verdict
    station = only(INPUTS / name)
    assert {key: station.get(key) for key in stated} == stated


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Freq Low,Freq High", "855.0,855.5"),
        ("Lower Frequency (kHz),Upper Frequency (kHz)", "855000,855500"),
        ("Start Freq,End Freq", "810.0,810.5"),
        ("frequency,upper_band", "851,869"),
        ("frequency_assigned,frequency_upper_band,unit_of_measure", "855000,855500,kHz"),
        ("Frequency", "855.0-855.5"),
        ("Frequency", "855.5 \u2013 855.0 MHz"),
        ("Frequency", "857.0125; 854 to 856"),
    ],
)
def test_a_range_holds_back_the_channels_in_it(command, write, headers, cells):
    file = write("t.csv", f"lat,lon,{headers}\n{HERE},{cells}\n")
    assert command("check", NEAR, file, "--json").json["verdict"] == "review"


@pytest.mark.parametrize("upper", ["", "0", "0.00000000", "855.2375"])
def test_an_upper_edge_that_is_none_leaves_a_channel(write, upper):
    file = write("t.csv", f"lat,lon,frequency_upper_band,frequency\n{HERE},{upper},855.2375\n")
    assert only(file)["frequencies_mhz"] == [855.2375]


def test_the_halves_of_a_pair_are_no_range_and_a_proposal_has_none(write):
    pair = only(write("t.csv", f"lat,lon,Low Freq,High Freq\n{HERE},810.2375,855.2375\n"))
    assert (pair["frequencies_mhz"], pair.get("off_plan_mhz")) == ([855.2375], None)
    with pytest.raises(InputError, match="a proposal needs channels"):
        midband.read(write("p.csv", f"role,lat,lon,erp,freq\nnew,{HERE},9,855.0-855.5\n"))


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("frequenc_1", "855.237499999999955"),
        ("Channel", "855.2375"),
        ("Spare", "855237500"),
        ("F2", "855.25"),
        ("Mobile", "810.2375"),
        ("Notes", "also on 855.2375 at night"),
        ("Site name", "North 855.2375"),
        ("Band", "854-862"),
        ("Second mode", "20K0F3E"),
        ("Lic Stat", "C"),
        ("Standing", "Expired"),
        ("Status", "E"),
        ("Use class", "MO"),
    ],
)
def test_an_unused_cell_that_could_matter_is_asked_about(command, write, header, cell):
    table = f"lat,lon,frequency,emission,{header}\n{HERE},857.0125,8K10F1E,{cell}\n"
    properties = {"frequency": "857.0125", "emission": "8K10F1E", header: cell}
    for file in (
        write("t.csv", table),
        write("t.kml", kml(placemark(data(*properties.items())))),
        write("t.geojson", feature(**properties)),
    ):
        ran = command("check", NEAR, file)
        assert ran.status == 2 and f'column "{header}"' in ran.err
        assert command("check", NEAR, file, "--ignore-column", header).status == 0


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Input", "812.0125"),
        ("Notes", "call 855-555-0100 about 857.0125 and 8K10F1E"),
        ("frequency_seq_id", "855"),
        ("Address", "856 Main St"),
        ("Agency type", "T"),
    ],
)
def test_a_cell_that_adds_nothing_is_not_asked_about(write, header, cell):
    file = write("t.csv", f"lat,lon,frequency,emission,{header}\n{HERE},857.0125,8K10F1E,{cell}\n")
    assert only(file)["frequencies_mhz"] == [857.0125]


@pytest.mark.parametrize(
    "content",
    [
        kml(placemark(data(("Frequency", 855.2375), ("Frequency", 856.2375)))),
        kml(placemark(balloon("Frequency: 855.2375") + data(("Frequency", 856.2375)))),
        kml(placemark(balloon("Frequencies:<br>855.2375<br/>856.2375 MHz<p>ERP = 9</p>"))),
        kml(placemark("<description>Freq: 855.2375<br/>Freq: 856.2375</description>")),
        kml(placemark(balloon("x" * 30_000 + "\nFreq: 855.2375\nFreq: 856.2375"))),
        "<!-- <html> <gpx> -->" + kml(placemark(balloon("<gpx>Freq: 855.2375, 856.2375"))),
        feature(radios=[{"frequency": 855.2375}, {"frequency": 856.2375}]),
        feature(frequency=855.2375, description="Frequency: 856.2375", type="Topology"),
        {
            "features": [
                {"attributes": {"FREQ": "855.2375 856.2375"}, "geometry": {"x": -97.6, "y": 38.8}}
            ]
        },
    ],
    ids=range(9),
)
def test_a_repeated_name_adds_a_value(write, content):
    assert only(write("sites.txt", content))["frequencies_mhz"] == [855.2375, 856.2375]


@pytest.mark.parametrize(
    ("html", "words"),
    [
        ("Freq: 857.0125<br>ERP: 500<br>ERP: 5", "are both the ERP"),
        ("Freq: 857.0125<br>Backup on 855.2375", "Backup on 855.2375"),
        ("Freq: 857.0125<tr><td>855.2375</td><td>150 W</td></tr>", "855.2375"),
    ],
)
def test_a_balloon_that_leaves_doubt_is_asked_about(write, html, words):
    with pytest.raises(InputError, match=words):
        midband.read(write("a.kml", kml(placemark(balloon(html)))))


@pytest.mark.parametrize("null", ["<Null>", "(null)", "NULL", "-9999", "-9999.0", "\\N"])
def test_a_null_is_neither_a_figure_nor_a_name(write, null):
    rows = "".join(f"{null},{null},{lat},-97.6,855.2375,{null},{null}\n" for lat in (38.1, 38.2))
    found = midband.read(write("t.csv", "id,call,lat,lon,freq,erp,haat\n" + rows))["stations"]
    assert [one.keys() & {"call_sign", "erp_w", "haat_m"} for one in found] == [set(), set()]


@pytest.mark.parametrize(
    "content",
    [
        "lat,lon,county,freq\n38.1,-97.6,,857.0125\n,,Saline,855.2375\n",
        "X,Y,freq\n-97.6,38.1,857.0125\n0,0,855.2375\n",
        kml(placemark(balloon("Freq: 857.0125")), placemark(balloon("Freq: 855.2375"), "")),
        kml(
            placemark(balloon("Freq: 857.0125")), placemark(balloon("Freq: 855.2375"), "<Polygon/>")
        ),
        {
            "type": "FeatureCollection",
            "features": [feature(freq=857.0125), feature(None, freq=855.2375)],
        },
    ],
    ids=range(5),
)
def test_a_frequency_with_no_position_holds_back_its_channel(command, write, content):
    file = write("sites.txt", content)
    assert command("check", NEAR, file, "--json").json["verdict"] == "review"


def test_a_radioreference_site_without_a_position_is_kept_as_unplaced(command):
    found = command("stations", INPUTS / "site-without-position.csv", "--json").json
    assert len(found["stations"]) == 1
    assert [one["frequencies_mhz"] for one in found["unplaced"]] == [[857.2375]]


def test_the_outline_of_a_point_is_no_second_station(write):
    marks = (placemark(balloon("Freq: 857.0125"), shape) for shape in (POINT, "<Polygon/>"))
    assert "unplaced" not in midband.read(write("a.kml", kml(*marks)))


def test_a_link_is_followed_only_inside_a_kmz(write):
    layer = kml(placemark(balloon("Freq: 855.2375")))
    assert only(write("a.kmz", zipped(doc=kml(link("my%20sites.kml")), **{"my sites": layer})))
    with pytest.raises(InputError, match=r"links to .gone\.kml"):
        midband.read(write("b.kmz", zipped(doc=kml(link("gone.kml")), sites=layer)))
    write("beside.kml", kml(placemark(balloon("Freq: 856.2375"))))
    for href in ("http://127.0.0.1:9/a.kml", "../beside.kml"):
        with pytest.warns(midband.InputWarning, match="outside it and was not read"):
            found = only(write("in/c.kmz", zipped(doc=kml(link(href)), sites=layer)))
        assert found["frequencies_mhz"] == [855.2375]
    with pytest.raises(InputError, match="outside it"):
        midband.read(write("d.kml", kml(link("beside.kml"))))


def test_a_layer_that_its_server_cut_short_says_so(write):
    cut = {"type": "FeatureCollection", "features": [feature(freq=857.0125)]}
    with pytest.warns(midband.InputWarning, match="only part of its layer"):
        midband.read(write("a.geojson", cut | {"exceededTransferLimit": True}))


@pytest.mark.parametrize("first_line", ["// our sites", "```json"])
def test_geojson_behind_a_stray_line_is_refused_for_that_line(write, first_line):
    content = f"{first_line}\n{json.dumps(feature(frequency=855.0125))}"
    with pytest.raises(InputError, match="line 1, column 1: this is not valid JSON"):
        midband.read(write("sites.geojson", content))


def test_license_views_columns_give_its_one_station_and_its_area_license(write):
    headers = (
        "CALLSIGN,FRN,LIC_NAME,RADIO_SERVICE_CODE,LIC_STATUS_CODE,LIC_STATUS_DESC,"
        "ROLLUP_STATUS_CODE,LIC_STATE,MARKET_CODE,LOC_TYPE_CODE,LOC_STATE,LOC_LAT_DEG,LOC_LAT_MIN,"
        "LOC_LAT_SEC,LOC_LAT_DIR,LOC_LONG_DEG,LOC_LONG_MIN,LOC_LONG_SEC,LOC_LONG_DIR,HGT_STRUCTURE,"
        "FREQ_SEQ_ID,FREQ_CLASS_STATION_CODE,POWER_OUTPUT,FREQUENCY_ASSIGNED,FREQUENCY_UPPER_BAND,"
        "UNIT_OF_MEASURE,EMISSION_CODE"
    )
    site, nowhere = "KS,38,50,10,N,97,36,12.5,W", "KS,,,,,,,,"
    rows = (
        f"WZZ0001,1234567,MADE-UP,YE,A,Active,A,TX,,F,{site},60,1,FB2,75,855.2375,,MHz,8K10F1E",
        f"WZZ0001,1234567,MADE-UP,YE,A,Active,A,TX,,M,{site},60,1,MO,35,810.2375,,MHz,8K10F1E",
        f"WZZ0002,,MADE-UP,YE,E,Expired,E,TX,,F,{site},60,1,FB2,75,856.2375,,MHz,8K10F1E",
        f"WZZ0003,,MADE-UP,MW,A,Active,A,TX,,F,{site},60,1,FXO,1,6034.15,,MHz,30M0D7W",
        f"WZZ0004,,MADE-UP,IG,A,Active,A,TX,,F,{site},60,1,FB,1,452,,MHz,11K2F3E",
        f"WZZ0005,,MADE-UP,YC,A,Active,A,TX,BEA122,,{nowhere},,1,,,861,861.5,MHz,",
    )
    found = midband.read(write("view.csv", "\n".join([headers, *rows])))
    (station,), (area,) = found["stations"], found["area_licenses"]
    assert (station["frn"], station["pool"]) == ("0001234567", "public_safety")
    assert (area["market"], area["off_plan_mhz"]) == ("BEA122", [[861, 861.5]])


def test_a_join_of_uls_tables_is_read_though_it_repeats_its_columns(write):
    table = (
        "call_sign,state,status_code,call_sign,location_state,lat,lon,height_to_tip,"
        "height_to_center_raat,frequency_assigned,status_code\n"
        f"WZZ0001,TX,,WZZ0001,KS,{HERE},66,60,855.2375,\n"
        f"WZZ0001,TX,,WZZ0001,KS,{HERE},66,60,856.2375,T\n"
        "WZZ0002,TX,,WZZ0002,KS,,,66,,857.2375,\n"
    )
    found = midband.read(write("join.csv", table))
    (station,), (unplaced,) = found["stations"], found["unplaced"]
    assert (station["antenna_agl_m"], station["frequencies_mhz"]) == (60, [855.2375])
    assert (unplaced["state"], unplaced["antenna_agl_m"]) == ("KS", 66)


SOURCE = {
    "type": "FeatureCollection",
    "name": "sites",
    "features": [
        feature(
            name="North", frequency_mhz=855.2375, emission="8K10F1E", erp_w=150.5, haat_m=70.125
        ),
        feature(name="South", frequency_mhz=856.2375, emission=None, erp_w=None, haat_m=None),
        feature(None, name="Depot", frequency_mhz=857.2375),
    ],
}
XY = "-lco GEOMETRY=AS_XY"


def assert_is_the_source(path):
    found = midband.read(path)
    names = ("id", "frequencies_mhz", "erp_w", "haat_m")
    assert [[one.get(name) for name in names] for one in found["stations"]] == [
        ["North", [855.2375], 150.5, 70.125],
        ["South", [856.2375], None, None],
    ]
    north = found["stations"][0]
    assert (north["lat"], north["lon"]) == pytest.approx((38.8361, -97.6035), abs=1e-6)
    assert [one["frequencies_mhz"] for one in found["unplaced"]] == [[857.2375]]


@pytest.mark.slow
@pytest.mark.parametrize(
    "steps",
    [
        ["a.kml -f KML"],
        ["a.kml -f LIBKML"],
        ["a.kmz -f LIBKML"],
        [f"a.csv {XY}"],
        ["a.csv -lco GEOMETRY=AS_XYZ -dim XYZ -lco SEPARATOR=SEMICOLON -lco WRITE_BOM=YES"],
        ["a.csv -lco GEOMETRY=AS_WKT"],
        ["a.geojson -lco RFC7946=YES -lco WRITE_BBOX=YES -nlt MULTIPOINT"],
        ["a.geojsonl -f GeoJSONSeq"],
        ["a.geojsons -f GeoJSONSeq"],
        ["a.xlsx -dialect sqlite -sql 'select st_x(geometry) X, st_y(geometry) Y, * from sites'"],
        ["a.kml -f LIBKML", f"b.csv {XY}"],
        ["a.shp", f"b.csv {XY}"],
        ["a.gpkg", "b.geojson"],
        ["a.gml", "b.kml"],
    ],
    ids=" then ".join,
)
def test_what_ogr2ogr_writes_reads_back(write, steps):
    path = write("sites.json", json.dumps(SOURCE))
    for step in steps:
        name, _, options = step.partition(" ")
        gdal(f"ogr2ogr {name} {path.name} {options}", path.parent)
        path = path.parent / name
        if step is not steps[-1] and not name.endswith(".kml"):
            with pytest.raises(InputError, match="export its points as GeoJSON, KML or CSV"):
                midband.read(path)
    assert_is_the_source(path)


def test_the_advice_for_projected_points_works(write):
    folder = write("sites.json", SOURCE).parent
    gdal("ogr2ogr -t_srs EPSG:3420 plane.geojson sites.json", folder)
    with pytest.raises(InputError) as refusal:
        midband.read(folder / "plane.geojson")
    assert_is_the_source(follow(str(refusal.value), folder / "plane.geojson"))


@pytest.mark.parametrize("said", ["(ERP is in dBW)", "Power is in kilowatts"])
def test_a_unit_in_a_balloon_is_asked_about(write, said):
    lines = f"Frequency: 855.0125&lt;br&gt;ERP: 27&lt;br&gt;{said}"
    point = "<Point><coordinates>-98,38.5</coordinates></Point>"
    mark = f"<kml><Placemark><description>{lines}</description>{point}</Placemark></kml>"
    with pytest.raises(midband.InputError, match="its unit"):
        midband.read(write("t.kml", mark))


@pytest.mark.parametrize(("lat", "is_said"), [(39.1, True), (40.2001, False)])
def test_a_point_that_is_not_where_its_properties_say_is_warned_of(command, write, lat, is_said):
    point = {"type": "Point", "coordinates": [-98, 40.2]}
    stated = {"name": "A", "lat": lat, "lon": -98, "frequency": 855.0125}
    path = write("t.geojson", {"type": "Feature", "geometry": point, "properties": stated})
    assert ("another position than the point" in command("stations", path).err) == is_said
