import json
import math
import random

import numpy as np
import pytest

import midband
from builders import curve_tables
from builders.akima import Surface
from midband.base.resources import data_bytes, data_rows
from midband.propagation import curves
from tests.support.studies import authority

F50, F10 = "F(50,50)", "F(50,10)"
SURFACES = {F50: Surface("f50_50_uhf.csv"), F10: Surface("f50_10_uhf.csv")}


def km(erp_w, haat_m, level_dbu, curve):
    return midband.contour_km(erp_w=erp_w, haat_m=haat_m, level_dbu=level_dbu, curve=curve)


def brute_force_km(erp_w, haat_m, level_dbu, curve):
    """The method, straight from the surface, with no inverse table."""
    field, haat = (
        level_dbu + 9 - 10 * math.log10(erp_w / 1000),
        np.array([min(max(haat_m, 30.5), 1600)]),
    )
    for name, start_km in ((curve, 15 if curve == F10 else 1.5), (F50, 1.5)):
        distances = np.geomspace(start_km, 300, 1500)
        fields = SURFACES[name].field_dbu(distances, haat)[:, 0]
        if field <= fields[0]:
            return np.interp(-field, -fields, distances)
    return 10 ** ((106.92 - field) / 20)


def test_every_reference_row_is_within_50_m_of_an_fcc_program():
    reference = authority("reference_distances.csv")
    assert len(reference) == 600
    for row in reference:
        ours = km(float(row["erp_w"]), float(row["haat_m"]), float(row["level_dbu"]), row["curve"])
        assert (
            min(abs(ours - float(row[name])) for name in ("contours_api_km", "tvstudy_km")) < 0.05
        ), row


@pytest.mark.slow
def test_the_tables_follow_the_surface_on_inputs_like_the_reference():
    rng = random.Random(1)
    for _ in range(3000):
        inputs = (
            10 ** rng.uniform(0, 3),
            10 ** rng.uniform(1.3, 3.3),
            rng.randint(18, 75),
            rng.choice([F50, F10]),
        )
        assert km(*inputs) == pytest.approx(brute_force_km(*inputs), abs=0.03), inputs


@pytest.mark.parametrize(("curve", "seam_km"), [(F50, 1.5), (F10, 15.0)])
@pytest.mark.parametrize("haat_m", [30.5, 47.3, 200, 1111, 1600])
@pytest.mark.parametrize("offset_db", [-0.001, 0.001])
def test_no_look_up_interpolates_across_a_seam(curve, seam_km, haat_m, offset_db):
    level_dbu = (
        SURFACES[curve].field_dbu(np.array([seam_km]), np.array([haat_m]))[0, 0] - 9 + offset_db
    )
    assert km(1000, haat_m, level_dbu, curve) == pytest.approx(
        brute_force_km(1000, haat_m, level_dbu, curve), abs=0.02
    )


def test_distance_is_not_monotonic_in_power_at_short_range():
    assert km(100, 30.5, 75, F10) == pytest.approx(4.43, abs=0.05)
    assert km(1000, 30.5, 75, F10) == pytest.approx(2.61, abs=0.05)


def test_the_108_inner_cells_of_the_short_spacing_table_are_reproduced():
    cells = [[float(value) for value in row.values()] for row in data_rows("short_spacing.csv")]
    inner = [cell for cell in cells if 88 < cell[3] < 113]
    assert len(inner) == 108
    for erp_w, proposed_m, existing_m, printed_km in inner:
        assert km(erp_w, proposed_m, 22, F10) + km(1000, existing_m, 40, F50) == pytest.approx(
            printed_km, abs=3
        )


def test_the_shipped_tables_are_what_the_generator_makes():
    header, body = curve_tables.generate()
    shipped = json.loads(data_bytes("curves.json"))
    # Another platform's floating point may tip a value over a rounding boundary.
    for name, chart in header["charts"].items():
        assert np.allclose(
            chart.pop("seam_cubics"), shipped["charts"][name].pop("seam_cubics"), rtol=0, atol=2e-6
        )
    assert header == shipped
    built, held = (
        np.array([1, 256]) @ np.frombuffer(planes, "u1").reshape(2, -1)
        for planes in (body, data_bytes("curves.bin"))
    )
    assert np.abs(built - held).max() <= 1


@pytest.mark.slow
def test_the_reach_bound_is_never_beaten_at_a_lower_power_or_height():
    haats = np.geomspace(30.5, 1600, 200).tolist()
    for curve in (F50, F10):
        fields = np.arange(125, 15, -0.1)
        table = np.array(
            [curves.distances_km(haats, [field] * len(haats), curve) for field in fields]
        )
        farthest = np.maximum.accumulate(np.maximum.accumulate(table, axis=0), axis=1)
        for i in range(0, len(fields), 3):
            bounds = [
                curves.reach_bound_km(1000, haat, fields[i] - 9, curve) for haat in haats[::5]
            ]
            assert np.all(farthest[i, ::5] < bounds)


@pytest.mark.parametrize(
    "inputs",
    [
        (0, 90, 40, F50),
        (math.nan, 90, 40, F50),
        (100, math.inf, 40, F50),
        (100, 90, 40, "F(50,90)"),
        (1000, 90, -60, F50),
    ],
)
def test_a_curve_look_up_refuses_bad_arguments(inputs):
    with pytest.raises(midband.InputError):
        km(*inputs)


@pytest.mark.parametrize("curve", [F50, F10])
@pytest.mark.parametrize("level_dbu", [20, 40, 44, 50, 75])
def test_the_omnidirectional_short_cut_follows_the_surface(curve, level_dbu):
    haats_m = [-50, 30.5, 31, 77.7, 304.8, 1000, 1600, 2000]
    expected = [brute_force_km(1000, haat_m, level_dbu, curve) for haat_m in haats_m]
    assert curves.distances_at_field_km(haats_m, level_dbu + 9, curve) == pytest.approx(
        expected, abs=0.03
    )
