"""The finder and its pick of several channels, against the plain check."""

import random
from itertools import combinations, pairwise

import pytest

import midband
from midband.finder.trunked_set import pick_channels
from tests.support.random_studies import random_study
from tests.support.studies import incumbent, with_proposals

RANKS = ["fail", "review", "conditional", "pass"]


@pytest.mark.parametrize("seed", range(10))
def test_the_finder_agrees_with_the_check_on_every_channel(seed):
    base = random_study(random.Random(seed), incumbents=30, channels=24)
    ranked = midband.channels(base)["channels"]
    assert len({row["channel"] for row in ranked}) == 638
    keys = [
        (RANKS.index(row["verdict"]), 1e9 if row["margin_km"] is None else row["margin_km"])
        for row in ranked
        if not (row["held"] or row["near_held_mhz"])
        if row["usable"] and (row["verdict"] == "pass" or row["margin_km"] is not None)
    ]
    assert keys == sorted(keys, reverse=True)
    bare = base | {
        "stations": [s for s in base["stations"] if s["role"] == "proposed"]
        + [incumbent(400, frequencies_mhz=[851.0125])]
    }
    for row in ranked:
        result = midband.check(
            with_proposals(
                base if 854.45 < row["mhz"] < 854.85 else bare, frequencies_mhz=[row["mhz"]]
            )
        )
        assert row["verdict"] == result["verdict"], row
        if row["limited_by"]:
            assert row["margin_km"] == result["pairs"][0]["margin_km"]


@pytest.mark.parametrize("seed", range(20))
def test_picking_spaced_channels_matches_brute_force(seed):
    rng = random.Random(seed)
    ranked = [
        {"mhz": 854 + 0.0125 * step, "verdict": "pass", "rank": i}
        for i, step in enumerate(rng.sample(range(1, 60), 10))
    ]
    count, spacing_khz = rng.randint(1, 5), rng.choice([0, 100, 200])

    def spaced(rows):
        return all(
            b - a >= spacing_khz / 1000 - 1e-9
            for a, b in pairwise(sorted(row["mhz"] for row in rows))
        )

    picked = pick_channels([*ranked, {"mhz": 861, "verdict": "review"}], count, spacing_khz)
    possible = [rows for rows in combinations(ranked, count) if spaced(rows)]
    assert spaced(picked)
    assert (len(picked) == count) == bool(possible)
    if possible:
        assert max(row["rank"] for row in picked) == min(rows[-1]["rank"] for rows in possible)
