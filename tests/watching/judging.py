"""The second judge's verdict on one station as a filing against another."""

from tests.judge import rule


def judged(one, other):
    """The judge does not tell `fail` from `review`, and these stations leave nothing unknown."""
    ends = one["frequencies_mhz"][0], other, other["frequencies_mhz"][0]
    verdict = rule.pair_verdict(one | {"role": "proposed"}, *ends, None, {}, [None])
    return "fail" if verdict == rule.NO else verdict
