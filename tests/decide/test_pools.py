"""One applicant's channels must all be open to one pool."""

import json

import pytest

import midband
from tests.judge import rule
from tests.support.studies import CASES, DISTANT, OFF_CHANNEL, away, proposed, study


def test_channels_of_several_pools_do_not_pass():
    whole = json.loads((CASES / "plan-mixed-pools/planned.json").read_text())
    result = midband.check(whole)
    assert result["verdict"] == "review" and "no one applicant" in result["sentence"]
    assert rule.overruled("pass", whole["stations"][:1], [], None, {}, [None])


@pytest.mark.parametrize(("licensee", "verdict"), [("Made-up A", "review"), ("Made-up B", "pass")])
def test_the_pools_of_one_applicants_sites_count_together(licensee, verdict):
    one = proposed(frequencies_mhz=[855.3375], licensee="Made-up A")
    other = proposed(id="B", **away(150, 180), frequencies_mhz=[856.0125], licensee=licensee)
    assert midband.check(study(one, other, DISTANT))["verdict"] == verdict


@pytest.mark.parametrize(("lat", "lon"), [(34.765, -84.39), (47.185, -122.3)])
def test_near_a_line_a_pass_holds_for_the_pool_that_it_names(lat, lon):
    def passing(**pool):
        ours = proposed(lat=lat, lon=lon, erp_w=4, antenna_amsl_m=150, **pool)
        found = midband.channels(study(ours, OFF_CHANNEL | {"lat": lat - 1, "lon": lon}))[
            "channels"
        ]
        return {(row["mhz"], row["pool"]) for row in found if row["verdict"] == "pass"}

    unstated = passing()
    for pool in ("public_safety", "bilt"):
        named = {row for row in unstated if row[1] in (pool, "general")}
        assert named <= passing(pool=pool)
    assert passing(pool="public_safety")
