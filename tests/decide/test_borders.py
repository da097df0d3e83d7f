"""The limits on power and flux near Mexico and Canada."""

import pytest

import midband
from tests.journeys import world
from tests.support.answers import verdict_for
from tests.support.studies import OFF_CHANNEL, proposed, study

CHANNEL_231 = {"frequencies_mhz": [854.0125], "emissions": ["16K0F3E"]}


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"erp_w": 600, "antenna": {"azimuth_deg": 0}}, "pass"),
        ({"erp_w": 600, "antenna": {"azimuth_deg": 180}}, "fail"),
        ({"erp_w": 400, "radial_haat_m": [0, 0, 0, 700, 700, 700, 0, 0]}, "fail"),
    ],
)
def test_table_a2_binds_the_power_and_the_height_toward_mexico(fields, expected):
    if "antenna" in fields:
        beam = {"beamwidth_deg": 30, "front_to_back_db": 25} | fields["antenna"]
        fields = fields | {"antenna": beam}
    assert verdict_for(proposed(lat=31.9, lon=-107.5, **CHANNEL_231, **fields)) == expected


def test_mexico_is_not_always_to_the_south():
    beam = {"azimuth_deg": 280, "beamwidth_deg": 10, "front_to_back_db": 25}
    laredo = proposed(lat=27.35, lon=-99.4, erp_w=600, antenna=beam, **CHANNEL_231)
    assert verdict_for(laredo) == "fail"


def test_table_c4_takes_the_height_above_sea_level_whole():
    ours = proposed(lat=48.5, lon=-121.7, erp_w=400, **CHANNEL_231)
    assert verdict_for(ours | {"antenna_amsl_m": 503}) == "pass"
    assert verdict_for(ours | {"antenna_amsl_m": 504}) == "fail"


def test_the_border_limit_uses_the_height_that_terrain_gives():
    ours = proposed(lat=48.5, lon=-121.7, erp_w=400, haat_m=None, antenna_agl_m=200, **CHANNEL_231)
    assert verdict_for(ours, terrain=world.WHOLE_TERRAIN) == "fail"


@pytest.mark.parametrize(("erp_w", "expected"), [(100, "review"), (501, "fail")])
def test_the_channel_between_the_two_countries_is_bound_by_both_rules(erp_w, expected):
    ours = proposed(lat=48.5, lon=-122.3, antenna_amsl_m=100, frequencies_mhz=[854.75])
    assert verdict_for(ours | {"erp_w": erp_w}) == expected


@pytest.mark.parametrize(
    ("place", "mhz", "met", "also"),
    [
        # Table C2 allows 125 W at 980 m here, and 500 W at 900 m.
        (
            (48.3, -105.5),
            854.0125,
            {"erp_w": 400, "antenna_amsl_m": 900},
            {"ground_m": 880, "antenna_agl_m": 100},
        ),
        # Free space allows 1.4 W at 95 km.
        (
            (48.15, -105.5),
            854.75,
            {"erp_w": 1, "antenna_amsl_m": 900},
            {"transmitter": {"output_w": 100, "losses_db": 0, "gain_dbd": 0}},
        ),
    ],
)
def test_a_borders_limit_is_tried_at_each_statement(place, mhz, met, also):
    def verdict(**fields):
        ours = proposed(lat=place[0], lon=place[1], frequencies_mhz=[mhz], **fields)
        return midband.check(study(ours, OFF_CHANNEL))["verdict"]

    assert verdict(**met) in ("pass", "conditional") and verdict(**met, **also) == "review"


def test_the_height_toward_mexico_is_unknown_if_terrain_fails(command, write, tmp_path):
    ours = proposed(lat=32.8, lon=-116.6, frequencies_mhz=[854.0125], erp_w=400, haat_m=290)
    write("tiles/10/0/0.png", b"")
    ran = command(
        "check",
        write("s.json", study(ours, OFF_CHANNEL)),
        "--terrain",
        tmp_path / "tiles",
        "--json",
    )
    assert ran.json["verdict"] == "review" and "terrain, which is missing" in ran.json["sentence"]
