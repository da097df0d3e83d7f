"""What else an applicant must do. The figures are worked out here from the rule's formulas."""

import json
import math

import pytest

import midband
from tests.support.answers import notice
from tests.support.studies import CASES, OFF_CHANNEL, away, incumbent, proposed, study

GREEN_BANK, LIVERMORE = (38.43, -79.84), (37.724917, -121.754389)


def checked(*others, at=(38.5, -98.0), **fields):
    ours = proposed(lat=at[0], lon=at[1], **fields)
    return midband.check(study(ours, incumbent(150, origin=at), *others))


def notices(kind, *others, **fields):
    return [one for one in checked(*others, **fields)["notices"] if one["kind"] == kind]


@pytest.mark.parametrize(
    ("at", "kinds"),
    [
        (GREEN_BANK, ["quiet-zone"]),
        ((39.26, -79.84), []),
        ((18.4, -66.1), ["arecibo"]),
        ((18.31, -65.3), ["arecibo"]),  # Culebra
        ((18.09, -67.9), ["arecibo"]),  # Mona
        ((18.35, -64.95), []),  # St. Thomas
        ((38.5, -98.0), []),
    ],
)
def test_only_what_applies_to_the_site_is_listed_and_the_verdict_stands(at, kinds):
    result = checked(at=at, erp_w=1000)
    particular = [one for one in result["notices"] if not one["general"]]
    assert [one["kind"] for one in particular] == kinds and all(n["required"] for n in particular)
    assert result["verdict"] == "pass"


@pytest.mark.parametrize(
    ("km", "erp_w", "listed"),
    [(2, 0.1, True), (4, 20, False), (4, 50, True), (21, 1000, True), (23, 1000, False)],
)
def test_a_monitoring_station_is_listed_with_the_field_that_reaches_it(km, erp_w, listed):
    found = notices("protected-receiver", at=tuple(away(km, 90, LIVERMORE).values()), erp_w=erp_w)
    fields = [one["field_mv_per_m"] for one in found]
    assert fields == [pytest.approx(math.sqrt(49.2 * erp_w) / km, abs=0.02)] * listed


def test_table_mountain_has_its_own_limit():
    (found,) = notices("protected-receiver", at=(40.1, -105.245), erp_w=100)
    assert "within the limit of 30" in found["sentence"] and found["paragraph"] == "1.924(b)"


@pytest.mark.parametrize(
    ("fields", "required"),
    [
        ({"antenna_agl_m": 61}, True),
        ({"antenna_amsl_m": 570, "ground_m": 500}, True),
        ({"antenna_agl_m": 30, "filed": {"overall_m": 90}}, True),
        ({"antenna_agl_m": 60.9}, False),
        ({}, False),
    ],
)
def test_the_faa_is_never_ruled_out(fields, required):
    (found,) = notices("faa", **fields)
    assert found["required"] == required and (required or "TOWAIR" in found["sentence"])


def test_rf_exposure_is_over_every_channel_at_the_site():
    def distance_m(*others, **fields):
        return notices("rf-exposure", *others, erp_w=1000, **fields)[0]["distance_m"]

    assert distance_m(frequencies_mhz=[854.0125]) == 9.56
    assert distance_m(frequencies_mhz=[854.0125, 854.2625]) == pytest.approx(
        9.56 * 2**0.5, abs=0.02
    )
    held = incumbent(0.03, id="OURS", frequencies_mhz=[854.0125, 854.5125, 854.7625], erp_w=500)
    assert distance_m(held, frequencies_mhz=[854.0125]) == pytest.approx(9.56 * 2.5**0.5, abs=0.02)
    assert distance_m(held, frequencies_mhz=[854.0125], modifies="OURS") == 9.56


def test_less_of_everything_needs_no_coordinator():
    held = proposed(id="OURS", role="incumbent")
    assert not notices("coordinator", held, modifies="OURS", erp_w=50)[0]["required"]
    assert notices("coordinator", held, modifies="OURS", erp_w=150)[0]["required"]


@pytest.mark.parametrize("kind", ["letters", "exhibit"])
def test_the_observatorys_notice_is_drafted(kind):
    ours = proposed(lat=18.4, lon=-66.1, antenna_agl_m=30)
    text = midband.export(study(ours, incumbent(), applicant="Made-up Town"), kind)
    assert all(words in text for words in ("Arecibo Observatory, HC3", "164.1 W EIRP", "855.0250"))
    assert "Green Bank" not in text


def test_transmitters_on_one_channel_add_to_the_rf_exposure():
    whole = json.loads((CASES / "sheet-and-notices/two.json").read_text())
    assert notice(whole, "rf-exposure")["distance_m"] == 9.56


def test_an_application_adds_to_the_rf_exposure_only_what_its_license_lacks():
    held = incumbent(0, id="L", call_sign="WZZ0002", erp_w=100, frequencies_mhz=[858.0125])
    asked = held | {"id": "A", "pending": {"file_number": "1"}, "erp_w": 300}
    found_m = notice(study(proposed(), held, asked), "rf-exposure")["distance_m"]
    assert found_m == round(math.sqrt((100 / 855.025 + 300 / 858.0125) / 0.0128), 2)


def test_the_notices_take_the_highest_statement():
    def notices(**fields):
        found = midband.check(study(proposed(**fields), OFF_CHANNEL))["notices"]
        return {one["kind"]: one for one in found}

    assert notices(antenna_agl_m=40, ground_m=500, antenna_amsl_m=580)["faa"]["required"]
    near_table_mountain = {"lat": 40.1, "lon": -105.245}
    transmitter = {"output_w": 400, "losses_db": 0, "gain_dbd": 0}
    twice = notices(**near_table_mountain, erp_w=4, transmitter=transmitter)
    once = notices(**near_table_mountain, erp_w=400)
    assert twice["protected-receiver"] == once["protected-receiver"]
