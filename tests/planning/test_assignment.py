"""The assignment search, against trying everything."""

import random
from collections import Counter
from itertools import combinations, product

import pytest

from midband.base.jobs import finish
from midband.planning.assignment import Problem, positions_in
from midband.planning.best_assignment import fullest, refined


def made_up(rng, sites, span, most):
    shared, beside = [0] * sites, ([0] * sites, [0] * sites)
    for i, j in combinations(range(sites), 2):
        if rng.random() < 0.65:
            shared[i] |= 1 << j
            shared[j] |= 1 << i
        for parity in (0, 1):
            if rng.random() < 0.5:
                beside[parity][i] |= 1 << j
                beside[1 - parity][j] |= 1 << i
    margins = [
        {p: rng.randrange(6) for p in rng.sample(range(span), rng.randint(1, 6))}
        for _ in range(sites)
    ]
    allowed = tuple(sum(1 << p for p in each) for each in margins)
    needs = tuple(rng.randint(1, most) for _ in range(sites))
    free = rng.choice([0, 0, 1 << rng.randrange(span)])
    towers = tuple(tuple(rng.sample(range(sites), 2)) for _ in range(rng.choice([0, 0, 1, 2])))
    for i, j in towers:
        shared[i] |= 1 << j
        shared[j] |= 1 << i
    clashes = tuple(shared), tuple(map(tuple, beside))
    return Problem(needs, allowed, rng.randint(2, 4), *clashes, free, towers), margins


def is_allowed(problem, plan):
    held = [(site, p) for site, positions in enumerate(plan) for p in positions]
    for (i, p), (j, q) in combinations(held, 2):
        if i == j or any({i, j} == set(tower) for tower in problem.towers):
            clash = abs(p - q) < problem.gap
        else:
            barred = {0: problem.shared[i], 1: problem.beside[p % 2][i]}.get(abs(p - q), 0)
            clash = barred >> j & 1
        if clash:
            return False
    within = all(len(some) <= need for some, need in zip(plan, problem.needs, strict=True))
    return within and all(problem.allowed[i] >> p & 1 for i, p in held)


def merit(problem, margins, plan):
    held = [(site, p) for site, positions in enumerate(plan) for p in positions]
    distinct = {p for _, p in held if not problem.free >> p & 1}
    return len(held), -len(distinct), min((margins[i][p] for i, p in held), default=99)


def by_brute_force(problem, margins):
    choices = [
        [
            some
            for n in range(need + 1)
            for some in combinations(sorted(each), n)
            if all(b - a >= problem.gap for a, b in combinations(some, 2))
        ]
        for need, each in zip(problem.needs, margins, strict=True)
    ]
    return max(
        merit(problem, margins, plan) for plan in product(*choices) if is_allowed(problem, plan)
    )


@pytest.mark.slow
@pytest.mark.parametrize(("sites", "span", "most"), [(2, 9, 3), (3, 9, 3), (4, 7, 2), (5, 6, 1)])
def test_the_search_finds_the_fullest_plan_then_the_fewest_channels_then_the_widest_margin(
    sites, span, most
):
    rng, complete = random.Random(sites), Counter()
    for _ in range(90):
        problem, margins = made_up(rng, sites, span, most)
        taken, is_fullest = finish(fullest(problem, 60))
        taken, is_best = finish(refined(problem, taken, margins, 60))
        plan = [list(positions_in(mask)) for mask in taken]
        assert is_allowed(problem, plan) and is_fullest and is_best
        assert merit(problem, margins, plan) == by_brute_force(problem, margins)
        complete[sum(map(len, plan)) == sum(problem.needs)] += 1
    assert min(complete[True], complete[False]) >= 5


def test_a_search_with_no_time_is_not_sure_of_its_plan():
    first_fit_fails = Problem((1, 1), (0b10101, 0b1), 2, (0b10, 0b01), ((0, 0), (0, 0)))
    assert finish(fullest(first_fit_fails, 1)).taken[1] == 0b1
    crowded = Problem((2, 2), (0b10101, 0b10101), 2, (0b10, 0b01), ((0, 0), (0, 0)))
    assert not finish(fullest(crowded, 0)).is_sure and finish(fullest(crowded, 1)).is_sure
