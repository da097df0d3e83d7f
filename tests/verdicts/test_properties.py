"""What must hold of any study: order is nothing, and neither a neighbor nor a failure helps."""

import random

import pytest

import midband
from midband.decide.verdicts import RANK
from tests.journeys import world
from tests.journeys.world import LOST_TILES
from tests.support.studies import incumbent, proposed, study

pytestmark = pytest.mark.filterwarnings("ignore::midband.InputWarning")


def a_proposal(rng, **fields):
    mhz = rng.choice(world.BAND_MHZ)
    chosen = {"frequencies_mhz": [mhz], "emissions": world.some_emissions(rng, mhz)}
    return proposed(**world.somewhere(rng) | chosen | {"erp_w": rng.choice([5, 100])} | fields)


def a_neighbor(rng, name):
    mhz = rng.choice(world.BAND_MHZ)
    heights = [{}, {"haat_m": None, "antenna_agl_m": 40}, {"haat_m": 30, "antenna_agl_m": 400}]
    held = {"frequencies_mhz": [mhz], "emissions": world.some_emissions(rng, mhz)}
    return incumbent(id=name, **world.somewhere(rng), **held, **rng.choice(heights))


@pytest.mark.parametrize("seed", range(6))
def test_no_order_of_rows_or_files_changes_a_result(seed, write):
    results = []
    for order in range(3):
        rng, shuffler = random.Random(seed), random.Random(order)
        made = world.World(rng, shuffler)
        for _ in range(3):
            made.next_day(rng)
        paths = [write(f"{order}{name}", content) for name, content in made.files.items()]
        paths.append(write(f"{order}/new.json", study(a_proposal(rng), a_neighbor(rng, "Typed"))))
        whole = midband.read(*shuffler.sample(paths, len(paths)))
        shuffler.shuffle(whole["stations"])
        results.append([dict(midband.check(whole)), midband.channels(whole)])
    assert results[0][0]["pairs"] and results[0] == results[1] == results[2]


@pytest.mark.parametrize("seed", range(25))
def test_one_more_neighbor_never_improves_a_verdict(seed):
    rng = random.Random(seed)
    ours = a_proposal(rng, call_sign="WZZ1", licensee="Made-up", modifies="Mine")
    mine = ours | {"id": "Mine", "role": "incumbent", "erp_w": 2, "modifies": ""}
    stations, before = [ours, mine, incumbent(200)], RANK["pass"]
    for i in range(8):
        twin = mine | {"id": f"Mine ({i})", "erp_w": 1000}
        added = rng.choice([a_neighbor(rng, f"N{i}")] * 3 + [twin])
        stations.insert(rng.randrange(len(stations)), added)
        rank = RANK[midband.check(study(*stations))["verdict"]]
        assert rank <= before
        before = rank


@pytest.mark.slow
@pytest.mark.parametrize("lost", LOST_TILES)
def test_a_failed_download_gives_no_pass_that_terrain_would_not(lost):
    withheld = 0
    for seed in range(8):
        rng = random.Random(seed)
        whole = study(a_proposal(rng), *(a_neighbor(rng, f"N{i}") for i in range(5)))
        sound, found = (
            {row["mhz"] for row in rows["channels"] if row["verdict"] == "pass"}
            for rows in (
                midband.channels(whole, terrain)
                for terrain in (world.WHOLE_TERRAIN, world.terrain(LOST_TILES[lost]))
            )
        )
        assert found <= sound
        withheld += len(sound - found)
    assert withheld  # or this has tried nothing
