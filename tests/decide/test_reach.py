"""No new reach: § 90.175(j). The neighbor is so near that only the exemption can pass."""

import pytest

import midband
from tests.journeys import world
from tests.judge.rule import overruled
from tests.support.studies import incumbent, proposed, study

BEAM = {"azimuth_deg": 90, "beamwidth_deg": 60}
AIMED = BEAM | {"front_to_back_db": 25}
BY_FREQUENCY = {
    "frequencies_mhz": [855.025, 856.025],
    "emissions": ["8K10F1E", "4K00F1E"],
    "emissions_by_mhz": {"855.0250": ["4K00F1E"]},
}
MAST = {"haat_m": None, "antenna_agl_m": 30, "ground_m": 500}


def checked(licensed, change):
    mine = proposed(**{"id": "Mine", "role": "incumbent"} | licensed)
    kept = {k: v for k, v in licensed.items() if k not in ("source", "erp_w_by_mhz", "pending")}
    ours = proposed(modifies="Mine", **kept | change)
    return midband.check(study(ours, mine, incumbent(30, frequencies_mhz=[855.025])))


@pytest.mark.parametrize(
    ("licensed", "change"),
    [
        ({}, {}),
        ({}, {"erp_w": 99, "haat_m": 89}),
        ({}, {"emissions": ["7K00F1E"]}),
        ({}, {"antenna": AIMED}),
        ({}, {"radial_haat_m": [90, 50, 20, 90]}),
        ({"radial_haat_m": [20, 200, 20]}, {"radial_haat_m": [20, 199, 10]}),
        ({"erp_w_by_mhz": {"855.0250": 50}}, {"erp_w": 50}),
        ({"antenna": AIMED}, {}),
        ({"antenna": AIMED}, {"antenna": AIMED | {"beamwidth_deg": 40}}),
        ({"antenna": AIMED}, {"antenna": None, "erp_w": 0.3}),  # 25 dB down is 0.316 W
        ({"filed": BEAM}, {}),
        ({"filed": BEAM}, {"antenna": AIMED}),
        (MAST, {"antenna_agl_m": 20, "ground_m": 505}),
        (MAST, {"antenna_agl_m": None, "antenna_amsl_m": 530}),
        ({"haat_m": None, "antenna_amsl_m": 530}, {"antenna_agl_m": 30}),
    ],
)
def test_a_change_that_reaches_no_farther_passes(licensed, change):
    assert checked(licensed, change)["verdict"] == "pass"


@pytest.mark.parametrize(
    ("licensed", "change"),
    [
        ({}, {"erp_w": 100.1}),
        ({}, {"haat_m": 90.1}),
        ({}, {"lat": 38.5001}),
        ({}, {"lon": -98.0001}),
        ({}, {"emissions": ["8K30F1E"]}),
        ({}, {"emissions": ["8K10F1E", "7K00F1D"]}),
        ({}, {"emissions": []}),
        ({}, {"emissions_by_mhz": {"855.0250": ["8K10F1E", "11K2F3E"]}}),
        ({}, {"radial_haat_m": [20, 20, 91, 20]}),
        ({}, {"radial_haat_m": [20] * 719 + [91]}),
        ({}, {"haat_m": None, "antenna_agl_m": 10}),
        ({}, {"haat_m": None}),
        ({}, {"antenna_amsl_m": 3000}),
        ({"frequencies_mhz": [856.025]}, {"frequencies_mhz": [855.025]}),
        ({"pending": {"file_number": "1"}}, {}),
        ({"radial_haat_m": [20, 200, 20]}, {"radial_haat_m": [200, 20, 20]}),
        ({"radial_haat_m": [20, 200, 20]}, {"radial_haat_m": None}),
        ({"erp_w_by_mhz": {"855.0250": 50}}, {"erp_w": 51}),
        ({"antenna": AIMED}, {"antenna": AIMED | {"azimuth_deg": 91}}),
        ({"antenna": AIMED}, {"antenna": AIMED | {"front_to_back_db": 24}}),
        ({"antenna": AIMED}, {"antenna": None, "erp_w": 0.4}),
        ({"filed": BEAM}, {"filed": None}),
        ({"filed": BEAM}, {"antenna": AIMED | {"azimuth_deg": 270}}),
        ({"filed": BEAM}, {"antenna": AIMED | {"beamwidth_deg": 90}}),
        (
            {"filed": BEAM},
            {
                "antenna": {
                    "azimuth_deg": 90,
                    "pattern_db": [[a, -a / 30] for a in (0, 90, 180, 270)],
                }
            },
        ),
        ({"filed": {"azimuth_deg": 90}}, {"filed": None}),
        ({"filed": {"beamwidth_deg": 60}}, {"antenna": AIMED}),
        (MAST, {"ground_m": 501}),
        (MAST, {"antenna_agl_m": None, "antenna_amsl_m": 531}),
        (MAST | {"ground_m": None}, {"ground_m": 500}),
        (MAST | {"ground_m": None}, {"antenna_agl_m": 31}),
        (MAST, {"radial_haat_m": [-50] * 4}),
        ({}, {"antenna_agl_m": 300}),
        ({"radial_haat_m": [90] * 719 + [20]}, {"radial_haat_m": [90] * 3}),
        ({}, {"erp_w": 0.5, "haat_m": 91}),
        (BY_FREQUENCY, {"frequencies_mhz": [855.025], "emissions_by_mhz": None}),
    ],
)
def test_a_change_that_may_reach_farther_is_judged_as_new(licensed, change):
    assert checked(licensed, change)["verdict"] == "fail"


@pytest.mark.parametrize(
    ("licensed", "change", "advice"),
    [
        ({"source": "pack"}, {}, "use a newer pack"),
        ({"erp_w": None}, {"erp_w": 1}, "Enter the licensed ERP"),
        ({"erp_w_by_mhz": {"856.0250": 100}}, {}, "Enter the licensed ERP"),
        ({"haat_m": None}, {"haat_m": 1}, "Enter the licensed height"),
        ({"emissions": []}, {}, "Enter the licensed one"),
    ],
)
def test_a_license_that_lacks_a_fact_earns_nothing_and_says_how_to_get_it(licensed, change, advice):
    result = checked(licensed, change)
    assert result["verdict"] == "fail" and advice in " ".join(result["warnings"])


@pytest.mark.parametrize(("antenna_agl_m", "verdict"), [(45, "pass"), (50, "fail")])
def test_with_tiles_missing_only_a_mast_that_is_no_higher_has_no_new_reach(antenna_agl_m, verdict):
    """At one site, the same height above ground is the same on every radial of any ground."""
    mine = proposed(id="Mine", role="incumbent", haat_m=None, antenna_agl_m=45)
    ours = proposed(modifies="Mine", haat_m=None, antenna_agl_m=antenna_agl_m)
    theirs = incumbent(30, frequencies_mhz=[855.025])
    no_tiles = world.terrain(world.LOST_TILES["all"])
    assert midband.check(study(ours, mine, theirs), no_tiles)["verdict"] == verdict
    facts = [ours], [mine, theirs], lambda _, old: old is mine, {}, [world.ground]
    assert bool(overruled("pass", *facts)) == (verdict == "fail")
