"""What an answer warns of, beside its verdict."""

import pytest

import midband
from tests.support.fcc import OUR_FRN
from tests.support.files import workbook
from tests.support.studies import MAST, OFF_CHANNEL, away, incumbent, proposed, study


def test_a_copied_haat_under_a_taller_mast_is_warned_of():
    def warnings(**heights):
        stations = proposed(frn=OUR_FRN, **MAST | heights), incumbent(0, frn=OUR_FRN, **MAST)
        return " ".join(midband.check(study(*stations))["warnings"])

    assert "the same HAAT" in warnings(antenna_agl_m=150, antenna_amsl_m=650)
    assert "the same HAAT" not in warnings()


def test_a_proposal_with_no_licensee_is_told_whose_it_is_taken_to_be():
    ours = proposed(id="A", frn=OUR_FRN, licensee="Alpha", **away(300, 90))
    result = midband.check(study(ours, proposed(), incumbent(frn=OUR_FRN), OFF_CHANNEL))
    assert "for NEW, so the applicant is taken to be Alpha" in " ".join(result["warnings"])


def test_formulas_and_fields_that_were_not_read_are_named(write):
    rows = [["lat", "lon", "Freq 1", "Freq 2"], [39.1, -98, 855.0125, "=C2+1"]]
    ours = write("s.json", study(proposed(), incumbents=[incumbent()]))
    with pytest.warns(midband.InputWarning):
        read = midband.read(ours, write("t.xlsx", workbook(rows)))
    said = " ".join(midband.check(read)["warnings"])
    assert "formulas with no value" in said and '"incumbents" were not used' in said
