"""A fact that is stated, or edited, in only one of its places does not give a pass."""

import pytest

import midband
from midband.prepare.editing import edited
from midband.prepare.proposals import proposal_from
from midband.readers.study.schema import read_station
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, license

SAME = {"frequencies_mhz": [855.0125]}
FRN = "0000000077"
MAST = {"ground_m": 500, "antenna_agl_m": 30, "antenna_amsl_m": 530, "haat_m": 40}


def verdict(*stations):
    return midband.check(study(*stations))["verdict"]


def test_an_frn_alone_names_its_licensee():
    theirs = incumbent(22, licensee="Made-up County", frn=FRN)
    far = incumbent(150, id="FAR")
    county = proposed(id="COUNTY", frn=FRN, **SAME)
    assert verdict(proposed(licensee="Made-up Taxi", **SAME), county, theirs) == "fail"
    assert verdict(proposed(licensee="Made-up County", **SAME), county, theirs, far) == "pass"


@pytest.mark.parametrize(
    ("before", "in_one_place", "plainly"),
    [
        (MAST, {"antenna_agl_m": 330}, {"haat_m": 340}),
        (MAST, {"antenna_amsl_m": 830}, {"haat_m": 340}),
        (
            {"erp_w": 25, "transmitter": {"output_w": 25, "losses_db": 0, "gain_dbd": 0}},
            {"antenna": {"pattern_db": [[a, 0] for a in range(0, 360, 90)], "gain_dbd": 13}},
            {"erp_w": 500},
        ),
    ],
)
def test_a_rise_that_is_stated_once_is_tried(before, in_one_place, plainly):
    turning = [
        km
        for km in range(50, 130, 10)
        if verdict(proposed(**before), incumbent(km)) == "pass"
        if verdict(proposed(**plainly), incumbent(km)) == "fail"
    ]
    assert turning
    assert all(
        verdict(proposed(**before | in_one_place), incumbent(km)) != "pass" for km in turning
    )


def test_a_copied_haat_under_a_taller_mast_is_warned_of():
    def warnings(**heights):
        stations = proposed(frn=FRN, **MAST | heights), incumbent(0, frn=FRN, **MAST)
        return " ".join(midband.check(study(*stations))["warnings"])

    assert "the same HAAT" in warnings(antenna_agl_m=150, antenna_amsl_m=650)
    assert "the same HAAT" not in warnings()


def test_a_site_with_no_mid_band_channel_is_named_as_left_out(command, write):
    second = {"LO": {9: 5}, "AN": {8: 5}, "FR": {7: 5}, "EM": {6: 5}}
    rows = dict.fromkeys(license(1, 38.5) + license(1, 38.8, mhz=852.0125, **second))
    data = write("l_LMpriv.zip", archive(rows))
    ran = command("plan", data, "--call", "WZZ0001", "--channels", 1)
    assert "Nothing is proposed at WZZ0001-5" in ran.err + ran.out


def test_planning_a_saved_study_again_says_what_is_not_renewed(command, write, tmp_path):
    data, saved = write("l_LMpriv.zip", archive(license(1, 38.5))), tmp_path / "saved.json"
    asked = "--call", "WZZ0001", "--channels", 1
    second = write("s.json", study(proposed(lat=38.7, frequencies_mhz=[])))
    assert (
        "kept as" not in command("plan", data, second, *asked, "--simulcast", "--save", saved).err
    )
    again = command("plan", saved, *asked).err
    assert "not as now licensed" in again and "planned apart" in again


@pytest.mark.parametrize("said", ["(ERP is in dBW)", "Power is in kilowatts"])
def test_a_unit_in_a_balloon_is_asked_about(write, said):
    lines = f"Frequency: 855.0125&lt;br&gt;ERP: 27&lt;br&gt;{said}"
    point = "<Point><coordinates>-98,38.5</coordinates></Point>"
    mark = f"<kml><Placemark><description>{lines}</description>{point}</Placemark></kml>"
    with pytest.raises(midband.InputError, match="its unit"):
        midband.read(write("t.kml", mark))


def test_a_mast_that_is_cleared_and_typed_again_is_tried():
    fields = proposal_from(read_station(incumbent(0, **MAST | {"ground_m": None}))).to_json()
    fields |= {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"], "erp_w": 100}
    cleared = edited(fields, {"antenna_agl_m": None}, ()).to_json()
    by_steps, at_once = (edited(x, {"antenna_agl_m": 400}, ()).to_json() for x in (cleared, fields))
    verdicts = [verdict(one, incumbent(80)) for one in (fields, by_steps, at_once)]
    assert verdicts == ["pass", "review", "fail"]
