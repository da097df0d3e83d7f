"""Plans for whole systems. The second judge must find nothing against any of them."""

import json
import random
from collections import Counter
from itertools import combinations, permutations, product

import pytest

import midband
from midband.base.errors import InputError
from tests.judge import rule, tables
from tests.support.studies import away, incumbent, proposed, study

FAR = incumbent(150, id="FAR", frequencies_mhz=[851.0125])
FLAT = [None]


def site(name, km=0, bearing=0, **fields):
    return proposed(
        **{"id": name, "frequencies_mhz": [], "pool": "public_safety"} | away(km, bearing) | fields
    )


def only(some_mhz, *sites):
    """Refusals that leave the sites a few channels, so that every plan can be tried."""
    return {one["id"]: [mhz for mhz in CHANNELS_MHZ if mhz not in some_mhz] for one in sites}


CHANNELS_MHZ = [row["mhz"] for row in midband.channels(study(proposed(), FAR))["channels"]]


def nobodys(new, neighbor):
    return False


def as_incumbent(station):
    return station | {"role": "incumbent"}


def judge_passes(one, mhz, neighbors):
    return not rule.overruled(
        "pass", [one | {"frequencies_mhz": [mhz]}], neighbors, nobodys, {}, FLAT
    )


def judge_lets_them(one, mhz, other, other_mhz):
    both = permutations([(one, mhz), (other, other_mhz)])
    return abs(mhz - other_mhz) > 0.013 or all(
        judge_passes(a, on, [as_incumbent(b) | {"frequencies_mhz": [held]}])
        for (a, on), (b, held) in both
    )


def assigned(plan):
    return {one["id"]: one["frequencies_mhz"] for one in plan["sites"]}


@pytest.mark.slow
def test_seeded_systems_agree_with_trying_every_plan_before_the_judge():
    outcomes = Counter()
    for seed in range(30):
        rng, start = random.Random(seed), 856.0125
        some_mhz = [round(start + 0.0125 * i, 4) for i in rng.sample(range(14), 7)]
        emissions = [["8K10F1E"], ["11K2F3E"], ["16K0F3E"]]
        sites = [
            site(n, rng.uniform(0, 100), rng.uniform(0, 360), emissions=rng.choice(emissions))
            for n in "ABC"
        ]
        neighbors = [
            incumbent(
                rng.uniform(40, 170),
                rng.uniform(0, 360),
                id=f"N{i}",
                frequencies_mhz=[rng.choice(some_mhz)],
                emissions=["11K2F3E"],
            )
            for i in range(3)
        ]
        wanted = {one["id"]: rng.randint(1, 2) for one in sites}
        plan = midband.plan(
            study(*sites, *neighbors), wanted, spacing_khz=50, refused_mhz=only(some_mhz, *sites)
        )
        choices = [
            [
                some
                for some in combinations(
                    sorted(m for m in some_mhz if judge_passes(one, m, neighbors)),
                    wanted[one["id"]],
                )
                if len(some) == 1 or some[1] - some[0] > 0.049
            ]
            for one in sites
        ]
        clear = {
            (i, a, j, b)
            for (i, one), (j, other) in combinations(enumerate(sites), 2)
            for a, b in product(some_mhz, repeat=2)
            if judge_lets_them(one, a, other, b)
        }
        sound = [
            each
            for each in product(*choices)
            if all(
                (i, a, j, b) in clear
                for i, j in combinations(range(3), 2)
                for a in each[i]
                for b in each[j]
            )
        ]
        assert plan["complete"] == bool(sound), seed
        if sound:
            assert tuple(map(tuple, assigned(plan).values())) in sound, seed
            assert plan["distinct_channels"] == min(len(set(sum(each, ()))) for each in sound)
            assert midband.check(plan["study"])["verdict"] == plan["verdict"] == "pass"
        for completion in plan["completions"]:
            changed = {one["id"]: one for one in completion["stations"]}
            ours, theirs = ([changed.get(s["id"], s) for s in some] for some in (sites, neighbors))
            assert [len(one["frequencies_mhz"]) for one in ours] == list(wanted.values())
            assert midband.check(study(*ours, *theirs))["verdict"] == completion["verdict"]
            given = [(one["id"], mhz) for one in ours for mhz in one["frequencies_mhz"]]
            theirs = [
                s | {"letters": [(k, *to) for k in s.get("letters", ()) for to in given]}
                for s in theirs
            ]
            assert not rule.overruled(completion["verdict"], ours, theirs, nobodys, {}, FLAT)
            outcomes[completion["kind"]] += 1
        outcomes[plan["complete"]] += 1
    assert min(outcomes[one] for one in (True, False, "letters")) >= 3, outcomes


def test_the_command_gives_the_fixed_keys_and_a_study_that_passes(command, write, tmp_path):
    file = write("s.json", study(site("A"), site("B", 30), site("C", 150, 180), FAR))
    ran = command("plan", file, "--channels", 3, "--json", "--exhibit", tmp_path / "e.html")
    a, b, c = map(set, assigned(ran.json).values())
    assert (ran.status, ran.json["complete"], ran.json["is_best"]) == (0, True, True)
    assert not a & b and c <= a | b and len(a | b) == 6
    assert all(y - x > 0.2499 for some in (a, b, c) for x, y in combinations(sorted(some), 2))
    assert {tables.allotment(mhz)["pool"] for mhz in a | b} <= {"public_safety", "general"}
    assert command("check", write("planned.json", ran.json["study"])).status == 0
    assert "Passes" in (tmp_path / "e.html").read_text(encoding="utf-8")


def test_simulcast_sites_share_and_the_study_remembers_it(command, write):
    file = write("s.json", study(site("A"), site("B", 30), site("C", 20, 90), FAR))
    plan = command("plan", file, "--channels", 2, "--simulcast", "--json").json
    assert plan["distinct_channels"] == 2 and "would not clear" not in json.dumps(plan["warnings"])
    assert "Simulcast" in midband.export(plan["study"], "exhibit")
    some = command("plan", file, "--channels", 2, "--group", "A,C", "--at", "B=1", "--json").json
    assert assigned(some)["A"] == assigned(some)["C"] and some["distinct_channels"] == 3


def test_the_applicants_own_licenses_are_kept_clear_of():
    here = incumbent(0, id="HERE", call_sign="WZZ1", frequencies_mhz=[856.0125])
    near = incumbent(40, id="NEAR", call_sign="WZZ1", frequencies_mhz=[857.0125])
    (planned,) = midband.plan(study(site("A"), here, near, FAR, own_call_signs=["WZZ1"]), 1)[
        "sites"
    ]
    assert not [mhz for mhz in planned["open_mhz"] if abs(mhz - 856.0125) < 0.249]
    assert 857.0125 not in planned["open_mhz"] and {856.2625, 857.0375} <= set(planned["open_mhz"])


def test_a_change_keeps_its_licensed_channels_and_a_site_that_wants_none_stays():
    was = incumbent(
        0, id="WAS", frequencies_mhz=[856.0125], emissions=["8K10F1E"], erp_w=100, haat_m=90
    )
    sites = (
        site("A", modifies="WAS", frequencies_mhz=[856.0125]),
        site("B", 30, frequencies_mhz=[857.0125]),
    )
    plan = midband.plan(study(*sites, site("IDLE", 9), was, FAR), {"A": 1})
    held = {one["id"]: one["frequencies_mhz"] for one in plan["study"]["stations"]}
    assert held["A"] == sorted([856.0125, *assigned(plan)["A"]]) and held["B"] == [857.0125]
    assert plan["complete"] and "IDLE" not in held and 857.0125 not in plan["sites"][0]["open_mhz"]


def test_a_pin_is_kept_only_where_it_passes():
    taken = incumbent(40, frequencies_mhz=[857.0125])
    pins = {"A": [859.2375, 857.0125], "B": [859.2375]}
    plan = midband.plan(study(site("A"), site("B", 30), taken), 2, pinned_mhz=pins)
    assert 859.2375 in assigned(plan)["A"] and 857.0125 not in assigned(plan)["A"]
    assert 859.2375 not in assigned(plan)["B"] and not plan["complete"]
    assert sum("could not stay pinned" in warning for warning in plan["warnings"]) == 2


def test_the_widest_margin_is_preferred():
    neighbors = [
        incumbent(km, id=str(km), frequencies_mhz=[mhz])
        for km, mhz in ((120, 856.0125), (160, 857.0125))
    ]
    plan = midband.plan(
        study(site("A"), *neighbors), 1, refused_mhz=only([856.0125, 857.0125], site("A"))
    )
    assert assigned(plan) == {"A": [857.0125]}
    assert plan["worst_margin_km"] == pytest.approx(160 - 113, abs=0.1)


def test_a_short_site_is_named_with_who_limits_it_and_each_cure():
    ours = site("A", emissions=["11K2F3E"])
    whole = study(ours, incumbent(frequencies_mhz=[856.0125]))
    plan = midband.plan(whole, 1, refused_mhz=only([856.025], ours))
    assert not plan["complete"] and not plan["timed_out"]
    assert [(one["sites"], one["limited_by"]) for one in plan["short"]] == [(["A"], ["OLD"])]
    erp, emission, letters = plan["completions"]
    erp_w = erp["stations"][0]["erp_w"]
    at = (
        midband.check(
            study(ours | {"erp_w": w, "frequencies_mhz": [856.025]}, whole["stations"][1])
        )
        for w in (erp_w, erp_w + 1)
    )
    assert [result["verdict"] for result in at] == ["pass", "fail"]
    assert (emission["verdict"], letters["verdict"]) == ("pass", "conditional")


def test_running_out_of_time_is_never_called_impossible(command, write):
    file = write("s.json", study(site("A"), site("B", 30), FAR))
    hurried = command("plan", file, "--channels", 40, "--seconds", 0)
    assert (
        hurried.status == 1
        and "may still exist" in hurried.out
        and "no complete" not in hurried.out
    )
    assert "There is no complete plan" in command("plan", file, "--channels", 40).out


def test_more_than_twenty_channels_and_missing_data_are_no_pass():
    many = midband.plan(study(site("A"), site("B", 30), FAR), 11)
    assert (
        many["complete"] and many["verdict"] == "review" and "no more than 20" in many["sentence"]
    )
    assert not midband.plan(study(site("A")), 1)["complete"]
    cut = {"kind": "pack", "name": "a pack", "covers": []}
    assert not midband.plan(study(site("A"), FAR, sources=[cut]), 1)["complete"]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"channels": 0}, "from 1 to 100"),
        ({"channels": {"Z": 1}}, 'no proposed station "Z"'),
        ({"channels": 1, "spacing_khz": float("nan")}, "the spacing"),
        ({"channels": {"A": 1, "B": 2}, "simulcast": True}, "as many channels"),
        ({"channels": 1, "pinned_mhz": {"A": [855.02]}}, "not a channel"),
    ],
)
def test_a_bad_request_is_named(asked, words):
    with pytest.raises(InputError, match=words):
        midband.plan(study(site("A"), site("B", 30), FAR), **asked)
