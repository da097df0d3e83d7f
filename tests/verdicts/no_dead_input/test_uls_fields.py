"""Each field that is read from the FCC's files has its own effect on the check, or on a watch."""

import pytest

from midband.readers.uls import rows
from tests.support.fcc import made
from tests.support.uls import application, archive, area_license, license

from . import effects as it
from .effects import answer_with_file

NO_CASE = {
    "It is a label or a remark.": "LO.sample FR.usi",
    "It only fills in the filing forms.": """
        LO.city LO.structure LO.tower_number LO.support_m LO.overall_m AN.polarization AN.gain_db
        AN.tip_m FR.output_w""",
    "It tells one copy of the data from another, which the histories test.": "FR.call_sign",
}
UNPLACED = {"LO": dict.fromkeys(range(20, 28), "")}
HOLDS_THE_CHANNEL_BACK, TOO_FAR_TO_COUNT = it.objects("unplaced"), it.stops_objecting("unplaced")
# The FCC's position of a field, a new value, its effect, and any other changes to both licenses.
ULS = {
    "HD.status": (6, "C", it.DROPS_THE_PAIR),
    "HD.service": (7, "YX", it.stops_saying("private land-mobile licenses only")),
    "EN.kind": (6, "CL", it.stops_saying("MADE-UP COUNTY 1")),
    "EN.licensee": (8, "MADE-UP WATER", it.says("MADE-UP WATER")),
    "EN.frn": (23, "0000000012", it.MAKES_IT_ONES_OWN),
    "LO.kind": (7, "M", it.DROPS_THE_PAIR),
    "LO.receive_only": (8, "R", it.DROPS_THE_PAIR),
    "LO.position": (21, 20, it.moves_the_neighbor(66.6, 92.5)),
    "LO.problem": (20, "x", HOLDS_THE_CHANNEL_BACK),
    "LO.ground_m": (19, 900, it.says("ground elevation is 900 m")),
    "LO.status": (49, "T", it.DROPS_THE_PAIR),
    "LO.state": (15, "ME", TOO_FAR_TO_COUNT, UNPLACED),
    "LO.county": (14, "CHEYENNE", TOO_FAR_TO_COUNT, UNPLACED),
    "AN.agl_m": (11, 300, it.NARROWS_THE_MARGIN),
    "AN.haat_m": (20, 400, it.says("400 m as stated")),
    "AN.status": (35, "T", it.DROPS_THE_PAIR),
    "FR.location": (7, 5, HOLDS_THE_CHANNEL_BACK),
    "FR.antenna": (8, 5, it.pair_has("verdict", "fail", "review")),
    "FR.station_class": (9, "MO", it.DROPS_THE_PAIR),
    "FR.low_mhz": (11, "856.01250000", it.DROPS_THE_PAIR),
    "FR.high_mhz": (12, "855.20000000", it.says("855.0125-855.2 MHz")),
    "FR.erp_w": (17, 2000, it.NARROWS_THE_MARGIN),
    "FR.number": (27, 9, it.pair_has("verdict", "fail", "review"), {"EM": {8: ""}}),
    "FR.status": (28, "T", it.DROPS_THE_PAIR),
    "FR.problem": (17, "much", HOLDS_THE_CHANNEL_BACK),
    "FR.recovered": (11, "", it.says("a frequency that may be 855.0125 MHz")),
    "EM.emission": (10, "8K10F1E", it.turns("fail", "pass")),
    "EM.status": (14, "T", it.pair_has("verdict", "fail", "review")),
}


@pytest.mark.parametrize("name", ULS)
def test_each_field_of_a_license_has_its_effect(write, name):
    (position, value, effect, *rest), kind = ULS[name], name[:2]
    both = dict(*rest)
    changed = both | {kind: both.get(kind, {}) | {position: value}}
    files = (archive(license(1, **fields) + license(2, lat=45)) for fields in (both, changed))
    effect(*(answer_with_file(write, "l_LMpriv.zip", file) for file in files))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (application(1), application(1, status="D")),
        (application(1), application(1, purpose="RO")),
        (application(1, "AM", original="NE"), application(1, "AM", original="RO")),
    ],
    ids=["status", "purpose", "original purpose"],
)
def test_each_field_of_an_application_can_end_its_pair(write, before, after):
    files = (archive(one + application(2, lat=45)) for one in (before, after))
    it.DROPS_THE_PAIR(*(answer_with_file(write, "a_LMpriv.zip", file) for file in files))


@pytest.mark.parametrize(
    "fields", [{"market": "BEA010"}, {"mhz": (860, 860.1)}, {"counties": [20057]}, {"status": "C"}]
)
def test_each_field_of_an_area_license_can_free_the_channel(write, fields):
    files = (archive(area_license(**one) + area_license(9002, "BEA170")) for one in ({}, fields))
    effect = it.stops_objecting("area-license")
    effect(*(answer_with_file(write, "l_market.zip", file) for file in files))


GRANT, APPLICATION = "0009000002", "0000000007"
# The field of a license, its new value, and the file numbers that a watch then lists.
WATCHED = {
    "AN.azimuth_deg": ("AN", 19, 200, [APPLICATION, GRANT]),
    "AN.beamwidth_deg": ("AN", 17, 200, [APPLICATION, GRANT]),
    "filed.granted": ("HD", 8, "01/02/2020", []),
    "filed.file_number": ("HD", 3, "0009000003", ["0009000003"]),
}


@pytest.mark.parametrize("name", WATCHED)
def test_each_field_that_a_watch_turns_on_changes_its_list(command, write, name):
    """The application restates the license, so it is listed only once the license differs."""
    kind, position, value, listed = WATCHED[name]
    held = {"AN": {17: 60}, "HD": {3: GRANT, 8: "11/30/2026"}}
    near = {"lat": 39.3, "mhz": 855.0125}
    asking = archive(application(7, "MD", call_sign="WZZ0002", **near, AN=held["AN"]), made(0))

    def file_numbers(licensed):
        licenses = archive(license(1) + license(2, **near, **licensed), made(0))
        files = write("l_LMpriv.zip", licenses), write("a_LMpriv.zip", asking)
        ran = command("watch", *files, "--call", "WZZ0001", "--since", "2026-11-01", "--json")
        return [one["file_number"] for one in ran.json["filings"]]

    assert file_numbers(held) == [GRANT]
    assert file_numbers(held | {kind: held[kind] | {position: value}}) == listed


def test_a_licenses_city_leaves_the_answer_as_it_was(write):
    first, second = (
        answer_with_file(write, "l_LMpriv.zip", archive(license(1, LO={13: city})))
        for city in ("ALDER", "BIRCH")
    )
    assert first["verdict"] == "fail" and first == second


def test_every_uls_field_has_a_case_or_a_reason():
    kinds = {"FR": rows.Frequency, "LO": rows.Location, "AN": rows.Antenna}
    names = [f"{kind}.{name}" for kind, row in kinds.items() for name in row._fields]
    it.assert_each_has_a_case_or_a_reason(names, [*ULS, *WATCHED], NO_CASE)
