"""The user's work is kept apart from the FCC's data, and from another applicant's work."""

import itertools
import json

import pytest

import midband
from midband.base import folders
from tests.support.fcc import LICENSE_WEEKLIES
from tests.support.studies import CASES, ON_271, away, incumbent, proposed, study


@pytest.mark.parametrize("name", ["copied-neighbor", "copied-proposal", "edited-neighbor"])
def test_fcc_data_leaves_the_users_stations_alone(command, case, name):
    case("dropped-edits")
    command("pack", *LICENSE_WEEKLIES, "--out", folders.fcc_pack_folder())
    assert command("check", f"{name}.json", "--fcc", "--json").json["verdict"] == "fail"
    assert midband.check(midband.read(f"{name}.json"), fcc=True)["verdict"] == "fail"
    assert command("check", "saved.json", "--fcc", "--json").json["verdict"] == "pass"


@pytest.mark.parametrize("old", [False, True])
def test_a_canceled_license_exempts_nothing(command, case, packed, old):
    case("canceled-original")
    dailies = "l_lp_sun.zip", "l_lc_sun.zip"
    before, newer = packed(*LICENSE_WEEKLIES, old=old), packed(*LICENSE_WEEKLIES, *dailies, old=old)
    assert command("check", "new.json", before, "--json").json["verdict"] == "pass"
    for files in (
        ("saved.json", newer),
        ("saved.json", *dailies),
        ("new.json", before, *dailies),
        ("new.json", before, newer),
    ):
        for order in (files, files[::-1]):
            result = command("check", *order, "--json").json
            assert result["verdict"] == "fail" and "Dec 14" in result["headline"]


def test_an_edited_original_exempts_nothing_once_it_is_canceled(command, case, write):
    case("canceled-original")
    saved = json.loads((CASES / "canceled-original/saved.json").read_bytes())
    saved["stations"][1]["erp_w"] = 120
    path = write("edited.json", saved)
    assert "WZZ0001-1 edited" in command("check", path, *LICENSE_WEEKLIES).out
    assert command("check", path, *LICENSE_WEEKLIES, "--json").json["verdict"] == "pass"
    assert command("check", path, "l_lp_sun.zip", "--json").json["verdict"] == "fail"


@pytest.mark.parametrize(
    ("said", "header"),
    [
        ({"letters": ["co-channel"]}, {}),
        ({"short_spaced": True}, {}),
        ({"call_sign": "WZZ1"}, {"own_call_signs": ["WZZ1"]}),
    ],
)
@pytest.mark.parametrize("as_a_table", [False, True])
def test_one_applicants_word_does_nothing_for_another(write, said, header, as_a_table):
    alpha = study(incumbent(70, **said), applicant="Alpha", **header)
    alpha["stations"].append(proposed(id="A", **away(400, 90)))
    licensed = incumbent(0, id="WAS", haat_m=90, erp_w=50, emissions=["8K10F1E"])
    beta = write("b.json", study(proposed(modifies="WAS", **ON_271), licensed, applicant="Beta"))
    if as_a_table:
        columns = "role,lat,lon,frequency,emission,erp_w,haat_m,licensee"
        beta = write("b.csv", f"{columns}\nproposed,38.5,-98,855.0125,8K10F1E,100,90,Beta")
    for files in itertools.permutations([write("a.json", alpha), beta]):
        assert midband.check(midband.read(*files))["verdict"] == "fail"
