"""Seeded studies where the place matters. The judge must agree with the check, both ways."""

import random
from collections import Counter

import pytest

import midband
from tests.judge import places, rule
from tests.support.studies import away, incumbent, proposed, study

DIABLO, PALOMAR = (37.88158, -121.91914), (33.3635, -116.8364)
FAR = incumbent(300, id="FAR", frequencies_mhz=[851.0125])


def beam(rng):
    figures = {"beamwidth_deg": rng.choice([20, 60, 120]), "front_to_back_db": rng.choice([15, 30])}
    return rng.choice([None, figures | {"azimuth_deg": rng.randrange(360)}])


def some_channel(rng):
    return [round(854.0125 + 0.025 * rng.randrange(320), 4)]


def northern_california(rng):
    here = rng.choice([DIABLO, (38.9, -122.8), (39.3, -120.6), (39.3, -119.5)])
    heights_m = [200, 457, 458, 900, 1300]
    ours = proposed(
        lat=here[0], lon=here[1], erp_w=rng.choice([5, 65]), haat_m=rng.choice(heights_m)
    )
    mhz, haat_m = rng.choice([855.025, 855.0125]), rng.choice([*heights_m, None])
    km, bearing = rng.uniform(95, 250), rng.uniform(0, 360)
    return [ours], [incumbent(km, bearing, here, frequencies_mhz=[mhz], haat_m=haat_m)]


def beside_a_note_4_peak(rng):
    peak = rng.choice([PALOMAR, (33.3635, -116.79)])
    ours = proposed(**away(rng.uniform(60, 80), 0, peak), haat_m=40, erp_w=50)
    return [ours], [incumbent(0, 0, peak, haat_m=900, erp_w=100, emissions=["10K0F1E"])]


def at_a_border(rng):
    here = rng.choice([(32.69, -114.62), (31.9, -106.6), (47.6, -122.3), (48.2, -101.3)])
    fields = {"erp_w": rng.choice([0.05, 1, 30, 400, 900]), "antenna": beam(rng)}
    fields |= {"haat_m": rng.choice([50, 280]), "antenna_amsl_m": rng.choice([300, 560, 900])}
    return [
        proposed(**away(rng.uniform(0, 4), 0, here), frequencies_mhz=some_channel(rng), **fields)
    ], []


def a_change_near_canada(rng):
    here = {"lat": 42.4, "lon": -83.2, "frequencies_mhz": [854.9625], "emissions": ["16K0F3E"]}
    amsl_m = rng.choice([280, 400])
    was = proposed(id="WAS", role="incumbent", erp_w=20, haat_m=60, antenna_amsl_m=amsl_m, **here)
    change = {"erp_w": rng.choice([60, 120, 300, 480]), "haat_m": rng.choice([55, 70])}
    ours = proposed(modifies="WAS", antenna_amsl_m=280, **here, **change)
    theirs = incumbent(70, 270, (42.4, -83.2), frequencies_mhz=[854.9625], short_spaced=True)
    return [ours], [was, theirs]


def in_atlanta(rng):
    return [proposed(lat=33.75, lon=-84.39, frequencies_mhz=some_channel(rng), pool="smr")], []


def near_an_area_license(rng):
    there = away(rng.uniform(0, 260), rng.uniform(0, 180), (38.0, -98.0))
    fields = {"erp_w": rng.choice([5, 300]), "antenna": beam(rng)}
    ours = proposed(
        **there, frequencies_mhz=[round(854.975 + 0.0125 * rng.randrange(7), 4)], **fields
    )
    area = {"id": "AREA", "market": "BEA122", "blocks_mhz": [[855.0, 855.025]]}
    return [ours], [area | rng.choice([{}, {"counties": ["20173", "20015"]}])]


def many_channels(rng):
    every_mhz = [round(854.0125 + 0.025 * i, 4) for i in range(26)]
    sites = [proposed(id=name, frequencies_mhz=rng.sample(every_mhz, 14)) for name in "AB"]
    held = incumbent(rng.choice([10, 150]), id="WAS", frequencies_mhz=rng.sample(every_mhz, 2))
    return sites, [held]


def pending_with_a_letter(rng):
    filed = rng.choice([{}, {"pending": {"file_number": "0000000001"}}])
    return [proposed()], [incumbent(60, frequencies_mhz=[855.025], letters=["co-channel"], **filed)]


def as_the_judge_takes_it(station):
    signed = {(kind, "NEW", 855.025) for kind in station.get("letters", ())}
    return station | {"letters": signed}


@pytest.mark.parametrize(
    ("make", "least_kinds"),
    [
        (northern_california, 2),
        (beside_a_note_4_peak, 2),
        (at_a_border, 3),
        (a_change_near_canada, 2),
        (in_atlanta, 2),
        (near_an_area_license, 2),
        (many_channels, 2),
        (pending_with_a_letter, 2),
    ],
)
def test_the_judge_and_the_check_agree_where_the_place_matters(make, least_kinds):
    rng, tally = random.Random(20), Counter()
    for _ in range(40):
        ours, theirs = make(rng)
        areas = [one | {"off_plan_mhz": one["blocks_mhz"]} for one in theirs if "market" in one]
        placed = [one for one in theirs if "market" not in one]
        whole = study(*ours, *placed, FAR, area_licenses=areas, own_call_signs=["WAS"])
        verdict = midband.check(whole)["verdict"]
        neighbors = list(map(as_the_judge_takes_it, theirs))
        facts = ours, neighbors, lambda _, old: old["id"] == "WAS", {}, [None]
        assert not rule.overruled(verdict, *facts), whole
        allowed = [claim for claim in ("pass", "conditional") if not rule.overruled(claim, *facts)]
        ruled = next(iter(allowed), "no")
        tally[ruled] += 1
        tally["stricter"] += ruled != {"fail": "no", "review": "no"}.get(verdict, verdict)
    assert tally.pop("stricter") <= 2  # within the outlines' doubt
    assert len(tally) >= least_kinds


@pytest.mark.parametrize("seed", range(6))
def test_the_flux_is_the_worst_all_along_the_border(seed):
    rng = random.Random(seed)
    country, here = rng.choice([("mexico", (32.69, -114.62)), ("canada", (47.6, -122.3))])
    aimed = {"azimuth_deg": rng.randrange(360), "beamwidth_deg": 30, "front_to_back_db": 20}
    ours = proposed(lat=here[0], lon=here[1], frequencies_mhz=[858.0125], antenna=aimed)
    (found,) = [f for f in midband.check(study(ours, FAR))["findings"] if "flux_dbw_m2" in f]
    assert found["flux_dbw_m2"] == pytest.approx(places.flux_dbw_m2(ours, country), abs=0.3)
