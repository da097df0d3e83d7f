"""Judging the FCC's own grants again, for a pack's report."""

import json
import random
from collections import Counter

from midband.base.jobs import finish
from midband.readers.study.schema import read_study
from midband.watching.replay import replay
from tests.support.studies import ROOT, incumbent, study
from tests.watching.judging import judged


def grant(number, km, mhz, **fields):
    stated = {"id": f"G{number}", "call_sign": f"WZZ{number}", "frequencies_mhz": [mhz]}
    return incumbent(km, **stated | {"emissions": ["11K2F3E"], "erp_w": 50, "haat_m": 60} | fields)


def test_the_replay_counts_what_the_judge_gives_in_the_better_order():
    rng, order = random.Random(8), ["fail", "review", "conditional", "pass"]
    stations = [
        grant(
            i,
            rng.uniform(0, 160),
            round(855.0125 + 0.0125 * rng.randrange(24), 4),
            bearing=rng.uniform(0, 360),
            erp_w=rng.choice([5, 300]),
        )
        for i in range(50)
    ]

    def applying(one, other):
        return order.index(judged(one, other))

    expected = Counter(dict.fromkeys(order, 0))
    for one in (s for s in stations if round(s["frequencies_mhz"][0] / 0.0125) % 2 == 0):
        beside = (
            s
            for s in stations
            if s is not one and abs(s["frequencies_mhz"][0] - one["frequencies_mhz"][0]) < 0.013
        )
        expected[
            order[min((max(applying(one, s), applying(s, one)) for s in beside), default=3)]
        ] += 1
    assert finish(replay(read_study(study(*stations))))["verdicts"] == dict(expected)
    assert min(expected["pass"], expected["fail"]) > 2


def test_a_packs_report_names_the_worst_grants_and_spares_one_licensees_own(
    command, write, tmp_path
):
    ours = (
        grant(1, 0, 855.025),
        grant(2, 9, 855.0125),
        grant(3, 0, 857.025, frn="7"),
        grant(4, 9, 857.025, frn="7"),
    )
    ran = command("pack", write("s.json", study(*ours)), "--out", tmp_path / "pack")
    assert "2 pass in one order or the other" in ran.out + ran.err
    (report,) = (tmp_path / "pack").glob("report.*")
    (worst,) = json.loads(report.read_bytes())["replay"]["worst"]
    assert (worst["license"], worst["against"], worst["verdict"]) == ("WZZ1", "WZZ2", "fail")


def test_made_up_grants_are_said_to_test_nothing(command, tmp_path):
    ran = command("pack", ROOT / "static/practice", "--out", tmp_path / "pack")
    assert "made up, so this tests nothing" in ran.out + ran.err
