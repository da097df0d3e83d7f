"""Random pairs, each moved to the very distance at which it first passes, and then judged."""

import random

import pytest

import midband
from midband.decide.verdicts import RANK
from tests.journeys import world
from tests.judge.rule import overruled
from tests.support.studies import HOME, away, incumbent, proposed, study

SANTIAGO_PEAK = (33.710544, -117.534187)
LISTED = {855.025: ["8K10F1E", "11K2F3E", "7K60FXD"], 855.0125: ["16K0F3E", "10K0F1E", "16K0F1E"]}


def shaped(rng):
    """A circle, lopsided ground, a beam, or both."""
    fields = {"haat_m": rng.choice([40, 90, 200, 300])}
    if rng.random() < 0.5:
        fields["radial_haat_m"] = [rng.choice([30, 90, 300]) for _ in range(8)]
    if rng.random() < 0.5:
        beam = {"beamwidth_deg": 120, "front_to_back_db": 15}
        fields["antenna"] = beam | {"azimuth_deg": rng.randrange(360)}
    return fields


def judged(at, terrain=None, exact=True):
    """`at` gives the two stations for a distance. An `exact` limit is not too strict, either."""

    def objections(claimed, km):
        ours, theirs = at(km)
        return overruled(
            claimed, [ours], [theirs], lambda *_: False, {}, [terrain and world.ground]
        )

    for claimed in ("pass", "conditional"):
        near_km, far_km = 1, 171
        while far_km - near_km > 0.1:
            km = (near_km + far_km) / 2
            verdict = midband.check(study(*at(km)), terrain)["verdict"]
            near_km, far_km = (near_km, km) if RANK[verdict] >= RANK[claimed] else (km, far_km)
        assert not objections(claimed, far_km)
        assert not exact or far_km < 5 or objections(claimed, far_km - 2)


def a_pair(rng, ours, theirs, origin=HOME):
    mhz, other_mhz = rng.choice([(855.025, 855.0125), (855.0125, 855.025)] * 2 + [(855.025,) * 2])
    ours = {"frequencies_mhz": [mhz], "emissions": [rng.choice(LISTED[mhz])]} | ours
    theirs = {"frequencies_mhz": [other_mhz], "emissions": [rng.choice(LISTED[other_mhz])]} | theirs
    bearing = rng.randrange(360) if origin == HOME else 20
    ours = {"erp_w": rng.choice([10, 60, 500])} | ours
    return lambda km: (
        proposed(**away(km, bearing, origin), **ours),
        incumbent(0, 0, origin, **theirs),
    )


@pytest.mark.parametrize("seed", range(30))
def test_a_pair_with_every_fact_known_first_passes_where_the_judge_lets_it(seed):
    rng = random.Random(seed)
    judged(a_pair(rng, shaped(rng), shaped(rng)))


@pytest.mark.parametrize("seed", range(12))
def test_a_pair_with_a_height_missing_passes_no_closer_than_the_judge_lets_it(seed):
    rng = random.Random(seed)
    unknown = shaped(rng) | {"haat_m": None, "radial_haat_m": None}
    both = (shaped(rng), unknown) if seed % 3 else (unknown | {"erp_w": 10}, shaped(rng))
    judged(a_pair(rng, *both), exact=False)


@pytest.mark.parametrize("seed", range(9))
def test_a_pair_on_terrain_first_passes_where_the_judge_lets_it(seed):
    """The neighbor gives its HAAT, its mast or nothing. The proposal's radials are its own."""
    rng = random.Random(seed)
    theirs = [{"haat_m": 150}, {"haat_m": None, "antenna_agl_m": 90}, {"haat_m": None}][seed % 3]
    ours = {"radial_haat_m": [rng.choice([40, 200])] * 3}
    judged(a_pair(rng, ours, theirs), world.WHOLE_TERRAIN, exact=seed % 3 < 2)


@pytest.mark.parametrize("seed", range(6))
def test_a_pair_on_a_peak_that_allows_1_kw_first_passes_where_the_judge_lets_it(seed):
    rng = random.Random(seed)
    judged(a_pair(rng, {"haat_m": 600, "erp_w": 300}, {"haat_m": 900}, SANTIAGO_PEAK))


def test_a_high_site_still_adds_to_the_table_when_the_other_is_on_a_listed_peak():
    co_channel = {"frequencies_mhz": [855.025], "emissions": ["8K10F1E"]}
    ours, theirs = co_channel | {"haat_m": 600, "erp_w": 10}, co_channel | {"haat_m": 40}
    judged(a_pair(random.Random(0), ours, theirs, SANTIAGO_PEAK))
