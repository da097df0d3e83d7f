"""The judge is held to answers that were worked out apart from both it and the engine."""

import pytest

from tests.support.studies import incumbent, proposed

from .rule import overruled


def reasons(claimed, ours, *theirs, own=()):
    return overruled(claimed, [ours], theirs, lambda _, old: old["id"] in own, {}, [None])


@pytest.mark.parametrize(("km", "passes"), [(66.61, False), (76.3, False), (77.4, True)])
def test_the_manuals_pair_overlaps_by_10_26_km_at_66_61(km, passes):
    assert (not reasons("pass", proposed(), incumbent(km))) == passes


@pytest.mark.parametrize(("km", "best"), [(113.2, "pass"), (112, "conditional"), (87, None)])
def test_the_judge_passes_a_co_channel_pair_from_113_km_and_uses_the_table_within(km, best):
    theirs = incumbent(km, frequencies_mhz=[855.025])
    allowed = [claim for claim in ("pass", "conditional") if not reasons(claim, proposed(), theirs)]
    assert next(iter(allowed), None) == best


@pytest.mark.parametrize(
    ("change", "passes"),
    [
        ({}, True),
        ({"haat_m": 60, "erp_w": 50, "emissions": ["4K00F1E"]}, True),
        ({"erp_w": 101}, False),
        ({"haat_m": 95}, False),
        ({"emissions": ["8K10F1D"]}, False),
        ({"lat": 38.501}, False),
    ],
)
def test_the_judge_exempts_only_a_change_with_no_new_reach(change, passes):
    ours, mine = proposed(modifies="Mine", **change), proposed(id="Mine", role="incumbent")
    assert (not reasons("pass", ours, mine, incumbent(40), own=["Mine"])) == passes
