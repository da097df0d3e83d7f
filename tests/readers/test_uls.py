import json
import re
from datetime import date

import pytest

import midband
from midband.model.provenance import age_warning
from midband.readers.uls import records
from tests.support.studies import INPUTS, proposed, shared, study
from tests.support.uls import WIDTHS, WIDTHS_2015, archive, license, record

EXPECTED = {
    "id": "WZZ0001-2",
    "role": "incumbent",
    "lat": 39.1,
    "lon": -98.0,
    "frequencies_mhz": [855.0125],
    "emissions": ["16K0F3E"],
    "erp_w": 150,
    "haat_m": 120,
    "antenna_amsl_m": 610,
    "antenna_agl_m": 110,
    "call_sign": "WZZ0001",
    "licensee": "MADE-UP COUNTY 1",
    "source": "uls",
    "record": "lp/1/2/3",
    "pool": "public_safety",
    "filed": {
        "service": "YE",
        "system": "trunked",
        "station_class": "FB2",
        "azimuth_deg": 77,
        "state": "KS",
        "output_and_erp_w": [75, 150],
    },
}
OTHERS = license(2, mhz=155.1) + license(3, mhz=460.2)


@pytest.fixture
def read(command, write):
    def run(records, **options):
        ran = command("stations", write("l_LMpriv.zip", archive(records, **options)), "--json")
        assert ran.status == 0, ran.err
        return ran.json["stations"], ran.err

    return run


def test_a_license_is_joined_and_keeps_nothing_personal(read):
    stations, err = read(license() + OTHERS)
    assert stations == [EXPECTED]
    assert (
        "3 FR rows" in err
        and "Kept 1 frequency row" in err
        and "Left out 2: frequency outside" in err
    )
    assert "private" not in (json.dumps(stations) + err).lower()


@pytest.mark.parametrize(
    "changes",
    [
        {"widths": WIDTHS_2015},
        {"LO": {12: "HILL ROAD|GATE 2|N|", 43: "A|B"}},
        {"LO": {12: "HILL ROAD\r\nGATE 2\n\nNORTH SIDE"}},
        {"LO": {12: '"HILL ROAD'}},
        {"LO": {12: "CA\xd1ON \x81\x00"}},
        {"LO": {7: ""}},
        {"AN": {13: "MAKE|MORE"}},
        {"AN": {13: "MAKE|MORE", 14: "MODEL"}},
        {"FR": {22: "MAKE|MORE"}},
        {"LO": {23: "", 27: ""}},
        {"LO": {23: "1", 27: "w", 15: "ks"}},
        {"LO": {12: "HILL ROAD|GATE 2", 23: "", 27: ""}},
        {"LO": {22: ".0", 26: ".0"}},
        {"LO": {38: "9999999"}},
        {"LO": {38: "N/A"}},
        {"EN": {23: "0000000000"}},
        *({kind: {WIDTHS[kind]: "|"}} for kind in ("HD", "EN", "LO", "AN", "FR", "EM")),
        {"EN": {16: "1 PRIVATE|ROAD"}},
        {"EM": {10: "16k0f3e"}},
        {"EM": {13: ""}},
    ],
    ids=str,
)
@pytest.mark.parametrize("company", [[], OTHERS])
def test_quirks_of_the_fccs_rows_change_no_station(read, changes, company):
    stations, err = read((company if "widths" not in changes else []) + license(**changes))
    assert stations == [EXPECTED]
    assert "Unreadable" not in err


def test_a_pipe_in_a_name_is_kept(read):
    assert read(OTHERS + license(EN={8: "MADE-UP|COUNTY"}))[0][0]["licensee"] == "MADE-UP | COUNTY"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"HD": {6: "C"}}, "license canceled"),
        ({"HD": {6: "E"}}, "license expired"),
        ({"FR": {28: "T"}}, "frequency terminated"),
        ({"LO": {49: "T", 50: "01/02/2020"}}, "location or antenna terminated"),
        ({"LO": {49: "T", 50: "01/02/2020", 51: "|"}}, "location or antenna terminated"),
        ({"AN": {35: "T"}}, "location or antenna terminated"),
        ({"FR": {9: "MO"}}, "mobile station class"),
        ({"FR": {9: "FB2T"}}, "temporary or itinerant"),
        ({"LO": {7: "T"}}, "temporary location"),
        ({"mhz": 810.0125}, "frequency outside"),
    ],
)
def test_rows_left_out_of_an_archive_are_counted_by_reason(read, changes, reason):
    stations, err = read(license(**changes))
    assert stations == [] and f"Left out 1: {reason}" in err


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"HD": {6: "X"}}, {"note": "Termination is pending."}),
        ({"FR": {9: "FBST"}}, {"haat_m": 120}),
        ({"FR": {9: "FB2C"}}, {"haat_m": 120}),
        ({"mhz": 869.0, "FR": {12: 851.0}}, {"off_plan_mhz": [[851, 869]]}),
        ({"LO": {22: ".3", 26: ".9"}}, {"lat": 39.100083, "lon": -98.00025}),
        ({"AN": {20: ""}}, {"haat_m": None, "antenna_amsl_m": 610}),
        ({"AN": {20: -12.5}}, {"haat_m": -12.5}),
        ({"AN": {20: 99999}}, {"haat_m": None}),
        ({"emissions": ()}, {"emissions": []}),
        ({"emissions": ("8K10F1E", "16KOF3E")}, {"emissions": ["8K10F1E", "unknown"]}),
        ({"mhz": 851.0, "FR": {12: 869.0}}, {"off_plan_mhz": [[851, 869]]}),
        ({"mhz": 855.01875}, {"off_plan_mhz": [[855.01875, 855.01875]]}),
    ],
)
def test_doubtful_licenses_are_kept(read, changes, expected):
    (station,), _ = read(license(**changes))
    assert {key: station.get(key) for key in expected} == expected


@pytest.mark.parametrize(
    "changes",
    [
        {"FR": {11: "8S5.0125"}},
        {"FR": {11: ""}},
        {"LO": {21: 75}},
        {"LO": {9: 8}},
        {"LO": {20: 13, 23: "", 24: 144, 27: ""}},  # Guam, which is neither west nor certain
        {"LO": dict.fromkeys(range(20, 28), "")},
    ],
)
def test_an_unreadable_row_is_listed_by_its_call_sign(read, changes):
    stations, err = read(license(**changes) + OTHERS)
    assert stations == [] and re.search("Unreadable: .*WZZ0001", err)


def test_a_license_keeps_its_frn_pool_powers_classes_beam_and_structure(read):
    site = {13: "SALINA", 14: "SALINE", 38: "1234567", 41: "LTOWER", 12: "HILL|GATE 2"}
    rows = license(HD={7: "GO"}, EN={23: "0001234567", 16: "1|ROAD"}, LO=site, AN={17: 60})
    rows.append(record("FR", 1, "WZZ0001", {7: 2, 8: 3, 9: "FB8", 11: 856.0125, 17: 5, 27: 5}))
    (station,), _ = read(rows + OTHERS + license(4, mhz=151.0))
    assert (station["frn"], station["pool"], station["erp_w"]) == ("0001234567", "bilt", 150)
    assert station["erp_w_by_mhz"] == {"855.0125": 150, "856.0125": 5}
    assert station["filed"] == {
        "service": "GO",
        "system": "conventional",
        "classes_by_mhz": {"855.0125": "FB2", "856.0125": "FB8"},
        "azimuth_deg": 77,
        "beamwidth_deg": 60,
        "city": "SALINA",
        "county": "SALINE",
        "state": "KS",
        "structure": "LTOWER",
        "tower_number": "1234567",
    }


def test_bare_seconds_are_read_and_a_location_filed_twice_gives_two_stations():
    (bare,) = midband.read(INPUTS / "bare-seconds.txt")["stations"]
    assert (bare["lat"], bare["lon"]) == (38.833333, -97.603472)
    twice = midband.read(INPUTS / "location-twice.txt")["stations"]
    assert sorted(round(station["lat"], 3) for station in twice) == [38.836, 39.836]


def test_a_message_names_only_the_file_that_it_is_about(command, write):
    files = [
        write("l_LMpriv.zip", archive(license(1))),
        write("l_lp_mon.zip", archive(license(2, LO={21: 75}), "Mon Sep 28 09:00:00 EDT 2026")),
        write("l_lp_tue.zip", archive(license(3, LO={9: 8}), "Tue Sep 29 09:00:00 EDT 2026")),
    ]
    lines = command("stations", *files).err.splitlines()
    named = {line: [file.name for file in files if file.name in line] for line in lines}
    assert [names for line, names in named.items() if "WZZ000" in line] == [
        ["l_lp_mon.zip"],
        ["l_lp_tue.zip"],
    ]
    assert max(map(len, named.values())) == 1


def test_emissions_stay_with_their_frequency(read):
    second = [
        record("FR", 1, "WZZ0001", {7: 2, 8: 3, 9: "FB2", 11: 856.0125, 27: 5}),
        record("EM", 1, "WZZ0001", {6: 2, 7: 3, 8: 856.0125, 10: "8K10F1E", 13: 5}),
    ]
    assert read(license() + second)[0][0]["emissions_by_mhz"] == {
        "855.0125": ["16K0F3E"],
        "856.0125": ["8K10F1E"],
    }


@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("chunk_bytes", [1 << 21, 501])
def test_mixed_rows_read_the_same_in_any_encoding_and_size_of_chunk(
    command, write, monkeypatch, encoding, chunk_bytes
):
    monkeypatch.setattr("midband.readers.uls.records.CHUNK_BYTES", chunk_bytes)
    content = "\r\n".join([*reversed(OTHERS + license()), "CO|1|||WZZ0001|a comment"])
    assert command("stations", write("query.txt", content.encode(encoding)), "--json").json[
        "stations"
    ] == [EXPECTED]


def test_loose_dat_files_read_the_same_as_their_folder(command, write):
    paths = [
        write(f"uls/{kind.lower()}.dat", "\n".join(r for r in license() if r.startswith(kind)))
        for kind in records.KINDS
    ]
    assert command("stations", *paths, "--json").json["stations"] == [EXPECTED]
    assert command("stations", paths[0].parent, "--json").json["stations"] == [EXPECTED]


def test_a_damaged_archive_is_refused(command, write):
    whole = archive(license() + OTHERS)
    at = whole.index(b"FR.dat") + 20
    for content in (whole[:-50], whole[:at] + b"\xff\xff\xff" + whole[at + 3 :]):
        ran = command("stations", write("a.zip", content))
        assert ran.status == 2 and "a.zip" in ran.err and "damaged" in ran.err


def test_every_row_of_a_real_microwave_archive_is_read(command):
    ran = command("stations", shared("uls/l_mw_fri_2015.zip"), "--json")
    assert (
        "229 HD rows, 447 EN rows, 662 LO rows, 1,072 AN rows, 1,260 FR rows, 1,302 EM rows"
        in ran.err
    )
    assert ran.json["stations"] == [] and "Unreadable" not in ran.err


def test_a_pack_serves_stations_out_to_229_km(command, write, tmp_path):
    records = (
        license(1)
        + license(2, lat=38.5 + 228 / 111)
        + license(3, lat=38.5 + 232 / 111)
        + license(4, lat=47.6, lon=-122.3)
    )
    folder, ours = tmp_path / "pack", write("new.json", study(proposed()))
    assert command("pack", write("a.zip", archive(records)), "-o", folder).status == 0
    assert len(command("stations", folder, "--json").json["stations"]) == 4
    read = command("stations", ours, folder, "--json").json
    assert [s["id"] for s in read["stations"]] == ["NEW", "WZZ0001-2", "WZZ0002-2"]
    assert read["sources"][0]["date"] == "2026-09-27"

    cell = next(folder.glob("39_*"))
    cell.write_bytes(cell.read_bytes().replace(b"120", b"020"))
    ran = command("check", ours, folder)
    assert ran.status == 2 and "checksum" in ran.err


def test_old_data_is_flagged():
    assert [
        bool(age_warning(day, date(2026, 10, 12))) for day in ("2026-09-28", "2026-09-27", "")
    ] == [False, True, True]
