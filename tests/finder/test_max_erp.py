"""Each channel's most power, and the finder's quick paths, against plain checks."""

import csv
import random

import numpy as np
import pytest

import midband
from midband.base.jobs import finish
from midband.decide.scene import Scene
from midband.finder.channels import Finder
from midband.prepare.survey import with_terrain
from midband.propagation.curves import least_bound_km, reach_bound_km
from midband.readers.study.schema import read_study
from tests.journeys.world import WHOLE_TERRAIN
from tests.support.answers import checked_at
from tests.support.random_studies import EMISSIONS, random_study
from tests.support.studies import HOME, incumbent, proposed, study


def rows_in_play(found):
    return sorted(
        (r for r in found["channels"] if 854.49 < r["mhz"] < 854.62), key=lambda r: r["mhz"]
    )


@pytest.mark.parametrize("seed", range(12))
def test_a_channels_most_power_passes_and_more_does_not(seed):
    rng = random.Random(seed)
    whole = random_study(rng, 8, 8, [HOME])
    for row in rows_in_play(midband.channels(whole)):
        most_w = row["max_erp_w"] or 0
        assert not most_w or checked_at(most_w, row["mhz"], whole) == "pass"
        for erp_w in (most_w + 1, most_w + 2, rng.randint(most_w + 1, 1001)):
            assert checked_at(erp_w, row["mhz"], whole) != "pass", (row, erp_w)


def test_a_channels_most_power_is_the_highest_of_a_whole_sweep():
    whole = study(proposed(frequencies_mhz=None), incumbent())
    passing = [w for w in range(1, 101) if checked_at(w, 855.025, whole) == "pass"]
    row = next(r for r in midband.channels(whole)["channels"] if r["mhz"] == 855.025)
    assert (row["verdict"], row["max_erp_w"], row["power_limited_by"]) == (
        "fail",
        passing[-1],
        "OLD",
    )


@pytest.mark.parametrize("seed", range(4))
def test_surveying_only_where_bounds_cannot_decide_changes_nothing(seed):
    rng = random.Random(seed)
    theirs = [
        incumbent(
            rng.uniform(8, 112),
            rng.uniform(0, 360),
            id=f"I{i}",
            haat_m=None,
            antenna_agl_m=rng.choice([None, 10, 40, 150]),
            emissions=[rng.choice(EMISSIONS)],
            frequencies_mhz=[round(854.5 + 0.0125 * rng.randrange(24), 4)],
        )
        for i in range(14)
    ]
    whole = study(proposed(haat_m=None, antenna_agl_m=60, frequencies_mhz=None), *theirs)
    plain = {row["channel"]: row for row in midband.channels(whole, WHOLE_TERRAIN)["channels"]}
    quick = Finder(
        finish(with_terrain(Scene(read_study(whole)), WHOLE_TERRAIN)), terrain=WHOLE_TERRAIN
    )
    for job, fields in (
        (quick.verdicts, ["verdict"]),
        (quick.powers, ["verdict", "max_erp_w"]),
        (quick.margins, ["verdict", "max_erp_w"]),
    ):
        finish(job())
        for row in quick.found()["channels"]:
            assert [row[f] for f in fields] == [plain[row["channel"]][f] for f in fields]


def test_channels_of_one_verdict_are_ranked_by_how_near_they_come():
    theirs = [
        incumbent(km, id=f"K{km}", frequencies_mhz=[mhz])
        for km, mhz in ((30, 855.0125), (60, 856.0125))
    ]
    order = [row["mhz"] for row in midband.channels(study(proposed(), *theirs))["channels"]]
    assert order.index(856.025) < order.index(855.025)


def test_the_command_needs_no_frequency_and_writes_the_list(command, write, tmp_path):
    file = write("s.json", study(proposed(frequencies_mhz=None), incumbent(licensee="=SUM(A1)")))
    found = command("channels", file, "--json", "--csv", tmp_path / "c.csv").json["channels"]
    listed = list(csv.DictReader((tmp_path / "c.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["max_erp_w"] for row in listed] == [str(row["max_erp_w"] or "") for row in found]
    assert len(found) == 638 and not any(row["licensee"].startswith("=") for row in listed)
    assert "frequencies_mhz: is missing" in command("check", file).refusal


@pytest.mark.parametrize("curve", ["F(50,50)", "F(50,10)"])
def test_every_contour_lies_within_the_finders_bounds_on_reach(curve):
    heights_m, powers_w = np.geomspace(30.5, 1600, 40), np.geomspace(65, 5000, 60)
    for level_dbu in (40,) if curve == "F(50,50)" else range(20, 81, 5):
        km = np.array(
            [
                [
                    midband.contour_km(erp_w=w, haat_m=m, level_dbu=level_dbu, curve=curve)
                    for w in powers_w
                ]
                for m in heights_m
            ]
        )
        largest_so_far = np.maximum.accumulate(np.maximum.accumulate(km), axis=1)
        most_km = [[reach_bound_km(w, m, level_dbu, curve) for w in powers_w] for m in heights_m]
        assert (largest_so_far <= most_km).all(), level_dbu
        for i, weakest_km in enumerate(km[0]):
            assert km[:, i:].min() >= least_bound_km(weakest_km), level_dbu


@pytest.mark.slow
@pytest.mark.parametrize(("gap_km", "broken"), [(2.2, True), (3.3, True), (4.2, True), (6, False)])
def test_powers_that_pass_may_be_broken_by_some_that_fail(gap_km, broken):
    """At 75 dBu a contour leaves free space, and shrinks, as the power rises past about 150 W."""
    service_km = midband.contour_km(erp_w=1000, haat_m=30, level_dbu=40, curve="F(50,50)")
    whole = study(
        proposed(haat_m=30), incumbent(service_km + gap_km, haat_m=30, emissions=["8K10F1E"])
    )
    passing = [w for w in range(1, 1001) if checked_at(w, 855.025, whole) == "pass"]
    row = next(r for r in midband.channels(whole)["channels"] if r["mhz"] == 855.025)
    assert (len(passing) < passing[-1]) == row["powers_broken"] == broken
    assert row["max_erp_w"] == passing[-1]
    assert row["offered_erp_w"] == (None if 100 in passing else max(w for w in passing if w < 100))
