import json
import math

import pytest

import midband
from midband.base.errors import InputError
from midband.readers.study.document import read_document
from midband.readers.study.link import read_link, write_link
from midband.readers.study.schema import read_study
from tests.support.studies import incumbent, proposed, study

PLAIN = study(proposed(), incumbent(licensee="Peña Ñandú"), title="Made up")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"lat": 91}, "lat: must be from -90 to 90"),
        ({"lon": 98}, "did you mean -98?"),
        ({"lat": 13.48, "lon": -144.75}, "did you mean 144.75?"),
        ({"lat": 48.85, "lon": 2.35}, "outside the United States"),
        ({"erp_w": math.nan}, "erp_w"),
        ({"erp_w": -1}, "erp_w"),
        ({"erp_w": 0}, "erp_w"),
        ({"erp_w": None}, "erp_w: is missing"),
        ({"erp_w": True}, "must be a number"),
        ({"haat_m": math.inf}, "haat_m"),
        ({"haat_m": 10**400}, "haat_m"),
        ({"frequencies_mhz": [855.02]}, "the nearest are 855.0250 (271a)"),
        ({"emissions": ["8K10F1E", "P25"]}, "emissions, entry 2"),
        ({"role": "other"}, "must be one of proposed, incumbent"),
        ({"radial_haat_m": [1, 2, None]}, "radial_haat_m, entry 3"),
        ({"antenna": {"azimuth_deg": 5}}, "beamwidth_deg: is missing"),
        ({"packed_radial_haat_m": "not radials"}, "packed_radial_haat_m: is not a set"),
        ({"terrain": {"site": {}, "packed_ground_haat_m": "no"}}, "ground_haat_m: is not a set"),
        ({"pool": "amateur"}, "not a pool"),
        (
            {"emissions": ["8K10F1E", "11K3F3E"], "emissions_by_mhz": {"855.025": ["8K10F1E"]}},
            "11K3F3E on no frequency",
        ),
    ],
)
def test_a_bad_field_of_a_study_is_named(fields, words):
    with pytest.raises(InputError) as raised:
        read_study(study(incumbent(), proposed(**fields)))
    assert str(raised.value).startswith('station 2 ("NEW"), ')
    assert words in str(raised.value)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (json.dumps(PLAIN | {"format": 2}), "newer Midband"),
        (json.dumps(study(proposed(), incumbent(id="NEW"))), "already the id of station 1"),
        ('{"format": 1,\n "stations": [}', "line 2, column 15"),
        ('{"format": 1, "stations": [], "stations": []}', "appears twice"),
        ('{"stations": []}', "format: is missing"),
        ("[]", "a JSON object"),
        ("", "empty"),
        ("<html></html>", "holds no study"),
    ],
)
def test_a_bad_study_file_is_explained(content, words):
    with pytest.raises(InputError, match=words):
        read_document(content.encode())


@pytest.mark.parametrize(
    "position",
    [
        (13.48, 144.75),
        (18.2, -66.5),
        (21.3, -157.8),
        (-14.28, -170.7),
        (52.7, 174.1),
        (71.3, -156.8),
    ],
)
def test_a_station_may_stand_in_the_territories(position):
    (station,) = read_study(study(proposed(lat=position[0], lon=position[1]))).stations
    assert (station.lat, station.lon) == position


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_study_reads_the_same_in_any_encoding(encoding):
    content = json.dumps(PLAIN, indent=2, ensure_ascii=False).replace("\n", "\r\n").encode(encoding)
    assert read_document(content).to_json() == PLAIN


def test_unknown_fields_and_zeros_survive():
    original = study(proposed(haat_m=0, color="red"), title="", mine={"a": [1]})
    assert read_study(original).to_json() == original


def test_a_link_restores_its_study_even_when_wrapped():
    link = write_link(read_study(PLAIN))
    assert read_link(f"#{link[:50]}%20\n{link[50:]}").to_json() == PLAIN


def test_a_link_cut_anywhere_says_so():
    link = write_link(read_study(PLAIN))
    for length in range(len(link)):
        with pytest.raises(InputError, match="cut off"):
            read_link(link[:length])


def test_a_large_study_has_no_link():
    assert (
        write_link(read_study(study(*(incumbent(i / 7, i, id=f"S{i}") for i in range(2000)))))
        is None
    )


def test_a_check_needs_a_frequency_and_the_finder_does_not():
    without = study(proposed(frequencies_mhz=None), incumbent())
    with pytest.raises(InputError, match="frequenc"):
        midband.check(without)
    assert len(midband.channels(without)["channels"]) == 638
