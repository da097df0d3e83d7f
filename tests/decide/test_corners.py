"""Facts that few studies have, each of which stands between one of them and a pass."""

import numpy as np
import pytest

import midband
from midband.terrain.ground import Terrain
from tests.journeys import world
from tests.support.ground import grid
from tests.support.studies import away, incumbent, proposed, study

FAR = incumbent(200, id="Far")
CHANNEL_231 = {"frequencies_mhz": [854.0125], "emissions": ["16K0F3E"]}
HIGH_SITES = {"lat": 38.061028, "lon": -122.605806}, {"lat": 39.20461, "lon": -121.81831}


def verdict(*stations, terrain=None, **header):
    return midband.check(study(*stations, FAR, **header), terrain)["verdict"]


def newer(**delta):
    noted = {"date": "2026-12-20", "stations": [], "unplaced": [], "gone": []} | delta
    return [{"kind": "pack", "name": "the license pack", "newer": noted}]


@pytest.mark.parametrize(
    ("delta", "expected"),
    [
        ({"stations": [incumbent(112)]}, "review"),
        ({"stations": [incumbent(114)]}, "pass"),
        ({"stations": [incumbent(50, frequencies_mhz=[], off_plan_mhz=[[855, 855.1]])]}, "review"),
        ({"unplaced": [{"id": "Lost", "frequencies_mhz": [855.025], "state": "KS"}]}, "review"),
        ({"unplaced": [{"id": "Lost", "off_plan_mhz": [[854, 862]], "state": "KS"}]}, "review"),
        ({"unplaced": [{"id": "Lost", "frequencies_mhz": [855.025], "state": "ME"}]}, "pass"),
    ],
)
def test_what_newer_data_holds(delta, expected):
    assert verdict(proposed(), sources=newer(**delta)) == expected


def test_newer_data_on_a_california_site_counts_beyond_the_normal_distance():
    ours, theirs = proposed(**HIGH_SITES[0]), incumbent(**HIGH_SITES[1], frequencies_mhz=[855.025])
    assert verdict(ours, theirs) == verdict(ours, sources=newer(stations=[theirs])) == "review"
    assert verdict(ours, theirs | {"letters": ["co-channel"]}) == "conditional"
    assert midband.check(study(ours, theirs))["pairs"][0]["letters_needed"] == ["co-channel"]


@pytest.mark.parametrize(
    ("placed", "expected"),
    [
        ({"off_plan_mhz": [[860, 861]]}, "pass"),
        ({}, "review"),
        ({"off_plan_mhz": [[860, 861]], "frequencies_mhz": [857.0125]}, "review"),
        ({"off_plan_mhz": [[860, 861]], "source": "uls"}, "review"),
        ({"off_plan_mhz": [[860, 861]], "role": "proposed", "erp_w": 1}, "fail"),
    ],
)
def test_a_license_is_placed_only_by_a_station_with_all_that_it_holds(placed, expected):
    lost = {"id": "OLD", "frequencies_mhz": [855.0125], "off_plan_mhz": [[860, 861]]}
    assert verdict(proposed(), incumbent(150, **placed), unplaced=[lost]) == expected


def test_another_licensees_proposal_is_taken_at_its_maximum_power():
    """Both at 1 W would clear. The service contour of 1 kW at 120 m does not."""
    theirs = incumbent(
        45, role="proposed", erp_w=1, licensee="Made-up B", pending={"file_number": "1"}
    )
    assert verdict(proposed(erp_w=1, licensee="Made-up A"), theirs) == "fail"


@pytest.mark.parametrize(("haat_m", "most_w"), [(90, 1000), (700, 200)])
def test_a_modification_is_held_to_the_maximum_for_the_original_height(haat_m, most_w):
    def reach_km(erp_w):
        return midband.contour_km(erp_w=erp_w, haat_m=haat_m, level_dbu=22, curve="F(50,10)")

    was = proposed(id="WAS", role="incumbent", haat_m=haat_m)
    theirs = incumbent(70, frequencies_mhz=[855.025], short_spaced=True)
    for more_km, expected in ((-0.5, "conditional"), (0.5, "fail")):
        there = away(reach_km(most_w) - reach_km(150) + more_km)
        ours = proposed(modifies="WAS", erp_w=150, haat_m=haat_m, **there)
        assert verdict(ours, was, theirs) == expected


@pytest.mark.parametrize(("erp_w", "expected"), [(10, "conditional"), (300, "review")])
def test_a_modification_of_a_station_with_no_height_must_hold_for_any(erp_w, expected):
    was = proposed(id="WAS", role="incumbent", haat_m=None)
    theirs = incumbent(70, frequencies_mhz=[855.025], short_spaced=True)
    assert verdict(proposed(modifies="WAS", erp_w=erp_w, haat_m=30), was, theirs) == expected


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"erp_w": 600, "antenna": {"azimuth_deg": 0}}, "pass"),
        ({"erp_w": 600, "antenna": {"azimuth_deg": 180}}, "fail"),
        ({"erp_w": 400, "radial_haat_m": [0, 0, 0, 700, 700, 700, 0, 0]}, "fail"),
    ],
)
def test_power_toward_mexico(fields, expected):
    if "antenna" in fields:
        beam = {"beamwidth_deg": 30, "front_to_back_db": 25} | fields["antenna"]
        fields = fields | {"antenna": beam}
    assert verdict(proposed(lat=31.9, lon=-107.5, **CHANNEL_231, **fields)) == expected


def test_mexico_is_not_always_to_the_south():
    beam = {"azimuth_deg": 280, "beamwidth_deg": 10, "front_to_back_db": 25}
    laredo = proposed(lat=27.35, lon=-99.4, erp_w=600, antenna=beam, **CHANNEL_231)
    assert verdict(laredo) == "fail"


def test_table_c4_takes_the_height_above_sea_level_whole():
    ours = proposed(lat=48.5, lon=-121.7, erp_w=400, **CHANNEL_231)
    assert verdict(ours | {"antenna_amsl_m": 503}) == "pass"
    assert verdict(ours | {"antenna_amsl_m": 504}) == "fail"


def test_an_emission_too_wide_for_its_interstitial_needs_review_whatever_else_is_unknown():
    ours = proposed(frequencies_mhz=[855.0125], emissions=["16K0F3E"], erp_w=1)
    theirs = incumbent(80, frequencies_mhz=[855.025], haat_m=None)
    assert verdict(ours, theirs) == "review"


def test_a_neighbors_radials_give_way_to_a_file_that_it_was_surveyed_on():
    """The file covers too little to survey it again, so the old radials must not stand either."""
    theirs = incumbent(80, haat_m=None, antenna_amsl_m=540, radial_haat_m=[40] * 3)
    site = {name: theirs[name] for name in ("lat", "lon", "antenna_amsl_m")}
    theirs["terrain"] = {"site": site, "source": "made-up", "files": "00000000"}
    ours = proposed(radial_haat_m=[90] * 3)
    corner = grid(lambda north, east: np.zeros_like(north), theirs["lat"], theirs["lon"], cells=41)
    assert verdict(ours, theirs) == "pass"
    assert verdict(ours, theirs, terrain=Terrain([corner])) == "review"


def test_the_border_limit_uses_the_height_that_terrain_gives():
    ours = proposed(lat=48.5, lon=-121.7, erp_w=400, haat_m=None, antenna_agl_m=200, **CHANNEL_231)
    assert verdict(ours, terrain=world.WHOLE_TERRAIN) == "fail"


def test_data_that_was_cut_to_some_frequencies_passes_no_other():
    for mhz, expected in ((855.025, "pass"), (856.025, "review")):
        cut = {"kind": "link", "name": "a share link", "covers_mhz": [mhz]}
        assert verdict(proposed(), sources=[cut]) == expected


def test_a_proposal_fails_off_the_plan_and_over_1_kw_at_any_height():
    assert verdict(proposed(off_plan_mhz=[[856.001, 856.002]])) == "fail"
    assert verdict(proposed(haat_m=None, erp_w=1001)) == "fail"


def test_a_frequency_that_is_named_only_among_the_emissions_is_protected():
    by_mhz = {"855.0250": ["8K10F1E"], "858.0125": ["16K0F3E"]}
    theirs = incumbent(20, frequencies_mhz=[858.0125], emissions_by_mhz=by_mhz)
    assert verdict(proposed(), theirs) == "fail"


@pytest.mark.parametrize(("erp_w", "expected"), [(100, "review"), (501, "fail")])
def test_the_channel_between_the_two_countries_is_bound_by_both_rules(erp_w, expected):
    ours = proposed(lat=48.5, lon=-122.3, antenna_amsl_m=100, frequencies_mhz=[854.75])
    assert verdict(ours | {"erp_w": erp_w}) == expected


def test_an_incumbents_power_follows_its_licensed_haat_and_not_its_radials():
    theirs = incumbent(haat_m=100, radial_haat_m=[900] * 3)
    assert (
        midband.check(study(proposed(), theirs))["pairs"][0]["forward"]["service"]["erp_w"] == 1000
    )


def test_a_stated_haat_does_not_hide_the_higher_one_that_terrain_gives():
    ours = proposed(erp_w=1000, haat_m=90, antenna_agl_m=700)
    assert verdict(ours, terrain=world.WHOLE_TERRAIN) == "review"


@pytest.mark.parametrize("terrain", [None, world.WHOLE_TERRAIN])
def test_the_table_is_met_only_up_to_the_height_that_the_result_gives(terrain):
    ours = proposed(radial_haat_m=[90] * 3)
    theirs = incumbent(92, haat_m=None, frequencies_mhz=[855.025])
    (pair,) = midband.check(study(ours, theirs), terrain)["pairs"]
    field, most_m = pair["threshold"]["height"], pair["threshold"]["up_to_m"]
    assert pair["verdict"] == "review"
    assert verdict(ours, theirs | {field: most_m}, terrain=terrain) == "conditional"
    assert verdict(ours, theirs | {field: most_m + 1}, terrain=terrain) == "fail"


def test_a_proposal_is_judged_by_the_emissions_of_the_frequency_in_the_pair():
    by_mhz = {"855.0250": ["4K00F1E", "8K10F1E"]}
    ours = proposed(emissions=["4K00F1E"], emissions_by_mhz=by_mhz)
    assert verdict(ours, incumbent()) == "fail"
