"""§ 90.621(b)(6). Contour distances are the library's, which the FCC's own figures check."""

import pytest

import midband
from tests.support.studies import away, incumbent, proposed, study

ORIGINAL = proposed(id="WAS", role="incumbent", erp_w=100, haat_m=90)


def changed(short_spaced=True, **changes):
    neighbor = incumbent(70, frequencies_mhz=[855.025], short_spaced=short_spaced)
    return midband.check(study(proposed(modifies="WAS", **changes), ORIGINAL, neighbor))


def reach_km(erp_w, haat_m):
    return midband.contour_km(erp_w=erp_w, haat_m=haat_m, level_dbu=22, curve="F(50,10)")


def test_what_is_left_unchanged_is_not_judged_as_new():
    assert changed(short_spaced=False)["verdict"] == "pass"
    assert changed(short_spaced=False, erp_w=60)["verdict"] == "pass"
    assert changed(short_spaced=False, erp_w=101)["verdict"] == "fail"


@pytest.mark.parametrize("bearing", [0, 180])
def test_the_new_contour_must_stay_within_the_original_maximum(bearing):
    room_km = reach_km(1000, 90) - reach_km(200, 90)
    assert changed(erp_w=200, **away(room_km - 0.5, bearing))["verdict"] == "conditional"
    beyond = changed(erp_w=200, **away(room_km + 0.5, bearing))["verdict"]
    assert beyond == ("fail" if bearing == 0 else "conditional")


def test_it_holds_15_degrees_to_each_side():
    for azimuth, verdict in ((14, "fail"), (346, "fail"), (18, "conditional")):
        radials = [400 if i == azimuth else 90 for i in range(360)]
        assert changed(erp_w=500, radial_haat_m=radials)["verdict"] == verdict


def test_it_needs_the_users_word_and_a_licensed_frequency():
    assert changed(short_spaced=False, erp_w=200)["verdict"] == "fail"
    neighbor = incumbent(70, frequencies_mhz=[856.025], short_spaced=True)
    added = proposed(modifies="WAS", frequencies_mhz=[855.025, 856.025])
    assert midband.check(study(added, ORIGINAL, neighbor))["verdict"] == "fail"
