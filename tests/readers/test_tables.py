import pytest

from midband.readers.tables.table import TEMPLATE
from tests.support.files import CLEAN, HEADER, workbook
from tests.support.studies import proposed, shared, study

EXPECTED = {
    "id": "Peña",
    "role": "incumbent",
    "lat": 39.1,
    "lon": -98.25,
    "frequencies_mhz": [855.0125, 856.0125],
    "emissions": ["16K0F3E", "8K10F1E"],
    "erp_w": 1000,
    "haat_m": 304.8,
}


def essentials(station):
    return {key: station[key] for key in EXPECTED}


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r"),
        CLEAN + "Total,78.2,-196.5,1711.025,,2000,609.6\n",
        "“Neighbors”\n".encode() + b"Made up \xa9\n" + CLEAN.encode(),
        "Station,Lat,Lon,Frequency,Emission,ERP,HAAT\n,deg,deg W,(MHz),,kW,[ft]\n"
        "Peña,39.1,98.25,855.0125 856.0125,16K0F3E 8K10F1E,1,1000\n",
        "sep=;\n" + CLEAN.replace(",", ";").replace(".", ","),
        "Neighbors, as of May\n\n,,,\n"
        + CLEAN.replace("\n", "\n\n")
        + "Prepared by the radio shop\n",
        "Call Sign,Latitude,Long,Frequency (MHz),Emission Designator,ERP (kW),HAAT (ft)\n"
        'Peña,39-06-00.0 N,98-15-00.0 W,"00855.01250000, '
        '00856.01250000",16k0f3e;8k10f1e,1,"1,000.0"\n',
        "Site,Lat (deg N),Longitude (W),Freq 1,Freq 2,Emissions,ERP,HAAT\n"
        "Peña,39.1,98.25,855.0125 MHz,811.0125,16K0F3E/8K10F1E,30 dBW,1000 ft\n",
        'ID,Coordinates,Channel,Emission,ERP_W,HAAT_ft\nPeña,"39.1, −98.25",271 311,16K0F3E '
        "8K10F1E,1000,1000\n",
        HEADER
        + "".join(
            f"Peña,39.1,-98.25,{mhz},{e},1000,304.8\n"
            for mhz in (855.0125, 856.0125)
            for e in ("16K0F3E", "8K10F1E")
        ),
        "Name,ERP,HAAT,Emission,Lat,Lon,Frequencies\nPeña,1000,304.8,16K0F3E "
        "8K10F1E,39.1,-98.25,855.0125c,856.0125\n",
        workbook(
            [["Read me first"]],
            [
                ["Neighbors"],
                [],
                HEADER.split()[0].split(","),
                ["Peña", 39.1, -98.25, "855.0125\n856.0125", "16K0F3E, 8K10F1E", 1000, 304.8],
            ],
        ),
    ],
    ids=lambda content: "",
)
def test_one_station_reads_the_same_however_its_table_was_saved(command, write, content):
    (station,) = command("stations", write("table.csv", content), "--json").json["stations"]
    assert essentials(station) == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN + "B,39.2,98.3,855.0125,,,\n", "row 3, lon"),
        (CLEAN + "B,39.2,-98.3,855.02x,,,\n", 'row 3, column "frequencies_mhz"'),
        (CLEAN + "B,,-98.3,855.0125,,,\n", "row 3, lat: is missing"),
        (CLEAN + "Peña,39.2,-98.3,855.0125,,,\n", "already used in row 2"),
        (CLEAN + "B,39.2,-98.3,855.0125,16K0F3E,1,000,120\n", "8 cells under 7 headers"),
        (CLEAN + '"B,39.2,-98.3,855.0125,,,\nC,39.2,-98.3,855.0125,,,\n', "quotation mark"),
        (HEADER + 'B,39 6 0 N,98 0 0 W,271,,,"1,250"\n', "could be 1250 or 1.25;"),
        ("lat,latitude,lon,frequency\n39,39.5,-98,855.0125\n", "are both the Latitude"),
        ("name,frequency\nA,855.0125\n", "no column is named as the latitude"),
        (CLEAN + "B,39.2\0\0\0,-98.3,855.0125\n", "line 3: holds a NUL"),
        (b"\xd0\xcf\x11\xe0 old", "old Excel"),
        (workbook([["lat"]])[:-100], "damaged"),
    ],
    ids=lambda content: "",
)
def test_a_bad_table_names_the_place(command, write, content, words):
    ran = command("stations", write("table.csv", content))
    assert (ran.status, ran.out) == (2, "")
    assert "table.csv" in ran.err and words in ran.err


def test_a_doubtful_height_is_an_error_until_it_is_set_aside(command, write):
    path = write("t.csv", "lat,lon,frequency,Height (ft)\n39,-98,855.0125,300\n")
    ran = command("stations", path)
    assert ran.status == 2 and '"Height (ft)"' in ran.err
    ran = command("stations", path, "--json", "--ignore-column", "Height (ft)")
    assert not {"haat_m", "antenna_agl_m", "antenna_amsl_m"} & ran.json["stations"][0].keys()


def test_options_settle_the_code_page_and_the_decimal_mark(command, write):
    path = write("t.csv", (HEADER + 'Łódź,39 6 0 N,98 0 0 W,271,,,"1,250"\n').encode("cp1250"))
    (station,) = command(
        "stations", path, "--json", "--encoding", "cp1250", "--decimal", "point"
    ).json["stations"]
    assert (station["id"], station["haat_m"]) == ("Łódź", 1250)


def test_the_template_is_the_designs_example(command, write):
    assert (
        command("check", write("t.csv", TEMPLATE), "--json").json["pairs"][0]["distance_km"]
        == 66.61
    )


def test_a_proposal_near_seattle_finds_its_neighbors_and_says_what_it_lacks(command, write):
    ours = write("new.json", study(proposed(lat=47.606, lon=-122.332, frequencies_mhz=[854.575])))
    ran = command("check", ours, shared("uls/seattle_midband.csv"), "--json")
    assert all(
        line in ran.err
        for line in ("Read 402 rows", "Kept 396", "4: temporary location", "2: mobile location")
    )
    pairs = ran.json["pairs"]
    assert {(p["incumbent"][:7], p["incumbent_mhz"]) for p in pairs} == {
        ("WPHR517", 854.575),
        ("WRMQ913", 854.5625),
        ("WRMQ913", 854.5875),
    }
    # 88 km is the least that the (b)(4) table ever allows, so no height cures this one.
    assert (pairs[0]["incumbent"], pairs[0]["verdict"]) == ("WPHR517-1", "fail")
    assert pairs[0]["distance_km"] < 88
    assert all(p["threshold"] for p in pairs if p["verdict"] == "review")
