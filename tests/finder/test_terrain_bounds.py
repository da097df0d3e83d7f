"""The finder spares a survey only where the check, with that survey, gives the same verdict."""

import random
from array import array

import pytest

import midband
from midband.base.jobs import finish
from midband.finder.channels import Finder
from midband.prepare.scenes import prepared
from midband.readers.study.schema import read_study
from midband.terrain.ground import Terrain
from midband.terrain.tiles import SIZE, Tiles
from tests.support.studies import away, incumbent, proposed, study

CHANNELS_MHZ = [round(854.525 + 0.1 * i, 4) for i in range(16)]


def coastal_hills(key):
    """Low ground, where the sea's level is a close bound on a radial."""
    top_m = random.Random(key).choice([10, 60, 400])
    return array("f", [top_m * (1 - abs(2 * x / SIZE - 1)) for x in range(SIZE)]) * SIZE


@pytest.mark.parametrize("seed", range(3))
def test_the_finders_first_pass_gives_the_checks_verdicts_with_fewer_surveys(seed):
    rng = random.Random(seed)
    neighbors = [
        incumbent(
            id=f"N{i}",
            haat_m=None,
            antenna_agl_m=rng.choice([15, 60, 250, 600]),
            frequencies_mhz=[mhz],
            emissions=["4K00F1E"],  # so that no adjacent channel needs its terrain
            **away(rng.uniform(80, 112), rng.uniform(0, 360)),
        )
        for i, mhz in enumerate(CHANNELS_MHZ)
    ]
    ours = proposed(haat_m=None, antenna_agl_m=40, frequencies_mhz=CHANNELS_MHZ)
    whole, terrain = study(ours, *neighbors), Terrain(tiles=Tiles("made up", coastal_hills))
    finder = Finder(finish(prepared(read_study(whole), terrain, ())), terrain=terrain)
    surveys = sum(step.label.startswith("Working out the terrain") for step in finder.verdicts())
    found = {row["mhz"]: row["verdict"] for row in finder.found()["channels"]}
    checked = {p["proposed_mhz"]: p["verdict"] for p in midband.check(whole, terrain)["pairs"]}
    assert {mhz: found[mhz] for mhz in CHANNELS_MHZ} == checked
    assert {"fail", "conditional"} <= set(checked.values())
    assert surveys < len(neighbors)
