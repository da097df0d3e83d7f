"""What one input is expected to do. Each effect asserts on the answers without it and with it.

An answer is a check's result, or the message of a refusal. A refusal meets no effect but `refused`.
"""

import json

import pytest

import midband
from tests.journeys import world
from tests.support.studies import proposed, study


def answer(whole, terrain=None):
    try:
        return dict(midband.check(whole, terrain))
    except midband.InputError as error:
        return str(error)


def answer_with_file(write, name, content):
    ours = write("ours.json", study(proposed(frn="0000000012", licensee="Made-up County")))
    try:
        return answer(midband.read(ours, write(name, content)), world.WHOLE_TERRAIN)
    except midband.InputError as error:
        return str(error)


def _assert_none_is_a_refusal(answers):
    assert [one for one in answers if isinstance(one, str)] == []


def changes(look, old, new):
    """What `look` finds in the answer goes from one value to another."""

    def effect(*answers):
        _assert_none_is_a_refusal(answers)
        assert [look(one) for one in answers] == [old, new]

    return effect


def turns(old, new):
    return changes(lambda result: result["verdict"], old, new)


def says(words):
    return changes(lambda result: words in json.dumps(result), False, True)


def stops_saying(words):
    return changes(lambda result: words in json.dumps(result), True, False)


def _objection(kind):
    return lambda result: any(
        one["kind"] == kind and one["verdict"] != "pass" for one in result["findings"]
    )


def objects(kind):
    return changes(_objection(kind), False, True)


def stops_objecting(kind):
    return changes(_objection(kind), True, False)


def pair_has(key, old, new):
    return changes(lambda result: result["pairs"][0][key], old, new)


def moves_the_neighbor(old_km, new_km):
    return pair_has("distance_km", *(pytest.approx(km, abs=0.1) for km in (old_km, new_km)))


def _margin_moves(sign):
    def effect(*answers):
        _assert_none_is_a_refusal(answers)
        before_km, after_km = (one["pairs"][0]["margin_km"] for one in answers)
        assert sign * (after_km - before_km) > 1

    return effect


def _has_a_near_pair(result):
    return any(pair["distance_km"] < 113 for pair in result["pairs"])


WIDENS_THE_MARGIN, NARROWS_THE_MARGIN = _margin_moves(1), _margin_moves(-1)
DROPS_THE_PAIR = changes(_has_a_near_pair, True, False)
MAKES_IT_ONES_OWN = pair_has("ground", "overlap", "own")


def refused(words):
    def effect(before, after):
        assert isinstance(before, dict) and isinstance(after, str) and words in after

    return effect


def assert_each_has_a_case_or_a_reason(names, cases, reasons):
    """`reasons` gives, for each reason why they have no case here, some names in a string."""
    assert set(names) - set(cases) == set(" ".join(reasons.values()).split())
