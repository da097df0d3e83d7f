"""Each column that a table can have has its own effect on the check, or on a watch."""

import pytest

from midband.readers.tables.columns import FIELDS
from tests.support.fcc import made
from tests.support.uls import archive, license

from . import effects as it

ROW = {"id": "OLD", "lat": 39, "lon": -98, "frequency": 855.0125, "emission": "16K0F3E"}
NOWHERE = {"lat": "", "lon": "", "state": "KS"}
AIMED = {"azimuth": 0, "beamwidth": 60, "front to back": 20, "role": "proposed", "erp": 100}
AIMED |= {"haat": 90, "licensee": "Made-up Water"}
TOO_FAR_TO_COUNT = it.stops_objecting("unplaced")
# A header, two values, the effect of the second, and the rest of the row.
COLUMNS = {
    "id": ("id", "A", "B", it.pair_has("incumbent", "A", "B")),
    "state": ("state", "KS", "ME", TOO_FAR_TO_COUNT, NOWHERE),
    "county": ("county", "Rice", "Cheyenne", TOO_FAR_TO_COUNT, NOWHERE),
    "call_sign": ("call sign", "WZZ0001", "WZZ0003", it.says("WZZ0003")),
    "location": (
        "location number",
        1,
        2,
        it.pair_has("incumbent", "WZZ0001-1", "WZZ0001-2"),
        {"id": None, "call sign": "WZZ0001"},
    ),
    "role": ("role", "incumbent", "proposed", it.DROPS_THE_PAIR, {"erp": 100}),
    "licensee": ("licensee", "Made-up Water", "Made-up Transit", it.says("Made-up Transit")),
    "frn": ("frn", "0000000013", "0000000012", it.MAKES_IT_ONES_OWN),
    "service": ("radio service", "YE", "YB", it.stops_objecting("pool"), AIMED),
    "market": (
        "market code",
        "BEA122",
        "BEA010",
        it.stops_objecting("area-license"),
        NOWHERE | {"upper frequency": 855.05},
    ),
    "lat": ("lat", 39, 39.2, it.moves_the_neighbor(55.5, 77.7)),
    "lon": ("lon", -98, -98.5, it.moves_the_neighbor(55.5, 70.5)),
    "lat_min": ("lat min", 0, 20, it.moves_the_neighbor(55.5, 92.5)),
    "lat_sec": ("lat sec", 0, 50, it.moves_the_neighbor(57.4, 58.9), {"lat min": 1}),
    "lat_dir": ("lat dir", "N", "S", it.refused("-39, -98 is outside the United States")),
    "lon_min": ("lon min", 0, 20, it.moves_the_neighbor(55.5, 62.6)),
    "lon_sec": ("lon sec", 0, 50, it.moves_the_neighbor(62.6, 63.2), {"lon min": 20}),
    "lon_dir": ("lon dir", "W", "E", it.refused("39, 98 is outside the United"), {"lon": 98}),
    "position": (
        "position",
        "39 -98",
        "39.2 -98",
        it.moves_the_neighbor(55.5, 77.7),
        {"lat": None, "lon": None},
    ),
    "frequencies_mhz": (
        "frequency",
        855.0125,
        855.0375,
        it.pair_has("incumbent_mhz", 855.0125, 855.0375),
    ),
    "upper_mhz": ("upper frequency", "", 855.2, it.says("855.0125-855.2 MHz")),
    "frequency_unit": ("frequency unit", "MHz", "kHz", it.refused("0.8550125 MHz is not a")),
    "channel": ("channel", 271, 280, it.DROPS_THE_PAIR, {"frequency": None}),
    "emissions": ("emission", "16K0F3E", "8K10F1E", it.turns("fail", "pass")),
    "erp_w": ("erp", 100, 2000, it.NARROWS_THE_MARGIN),
    "haat_m": ("haat", 60, 200, it.NARROWS_THE_MARGIN),
    "antenna_amsl_m": ("antenna amsl", 600, 800, it.NARROWS_THE_MARGIN),
    "antenna_agl_m": ("antenna agl", 30, 200, it.NARROWS_THE_MARGIN),
    "ground_m": ("ground elevation", 500, 800, it.says("elevation is 800 m"), {"antenna agl": 30}),
    "radial_haat_m": ("radial haats", "60; 60; 60", "60; 200; 90", it.NARROWS_THE_MARGIN),
    "azimuth_deg": ("azimuth", 0, 180, it.NARROWS_THE_MARGIN, AIMED),
    "beamwidth_deg": ("beamwidth", 60, 300, it.NARROWS_THE_MARGIN, AIMED),
    "front_to_back_db": ("front to back", 20, 10, it.NARROWS_THE_MARGIN, AIMED),
    "pool": ("pool", "public_safety", "bilt", it.stops_objecting("pool"), AIMED),
    "location_type": ("location type", "F", "M", it.DROPS_THE_PAIR),
    "station_class": ("station class", "FB2", "MO", it.DROPS_THE_PAIR),
    "status": ("license status", "A", "C", it.DROPS_THE_PAIR),
}


@pytest.mark.parametrize("field", COLUMNS)
def test_each_column_has_its_effect(write, field):
    header, first, second, effect, *rest = COLUMNS[field]
    far = "FAR", 40.4, -99, 860.0125
    answers = []
    for value in (first, second):
        row = {k: v for k, v in (ROW | dict(*rest) | {header: value}).items() if v is not None}
        other = row | {k: v for k, v in zip(ROW, far, strict=False) if k in row}
        lines = [row, row.values(), *[other.values()] * (row.get("lat") == "")]
        text = "".join(",".join(map(str, line)) + "\n" for line in lines)
        answers.append(it.answer_with_file(write, "t.csv", text))
    effect(*answers)


def test_the_column_of_grant_dates_decides_what_a_watch_lists(command, write):
    ours = write("l_LMpriv.zip", archive(license(1), made(0)))

    def filings(day):
        table = f"call sign,lat,lon,frequency,grant date\nWZZ0002,39.3,-98,855.0125,{day}\n"
        asked = "--call", "WZZ0001", "--since", "2026-11-01", "--json"
        return len(command("watch", ours, write("t.csv", table), *asked).json["filings"])

    assert (filings("11/30/2026"), filings("01/02/2020")) == (1, 0)


def test_every_column_has_a_case_or_a_reason():
    it.assert_each_has_a_case_or_a_reason(FIELDS, [*COLUMNS, "granted"], {"It is a label.": "name"})
