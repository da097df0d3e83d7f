"""The best assignment that time allows: the most complete, the fewest channels, the best margin."""

from collections.abc import Callable, Mapping, Sequence
from math import inf
from time import perf_counter
from typing import NamedTuple

from ..base.jobs import Job
from .assignment import Outcome, Problem, Sweep, positions_in, union

Taken = tuple[int, ...]
Attempt = Callable[[int, Callable[[int], bool]], Job[Outcome]]

_FIRST_STEPS = 800
_PATIENCE = 5  # how many times longer the search for a complete plan may take than the rest


class Best(NamedTuple):
    """Each site's positions, and whether it was shown that no plan does better."""

    taken: Taken
    is_sure: bool


def _least(
    cost: Callable[[Taken], int], lowest: int, taken: Taken, attempt: Attempt, seconds: float
) -> Job[Best]:
    """Improve a plan by halving the range of costs, with ever more steps for each attempt.

    The lowest cost is tried first: it is often right, and it prunes the search hardest.
    """
    until, most_steps = perf_counter() + seconds, _FIRST_STEPS

    def may_go_on(steps: int) -> bool:
        return steps < most_steps and perf_counter() < until

    while lowest < cost(taken):
        low = tried = lowest
        while low < cost(taken):
            if perf_counter() >= until:
                return Best(taken, False)
            found, is_sure = yield from attempt(tried, may_go_on)
            if found is None:
                low, lowest = tried + 1, tried + 1 if is_sure else lowest
            else:
                taken = found
            tried = (low + cost(taken)) // 2
        most_steps *= 3
    return Best(taken, True)


def shortfall(problem: Problem, taken: Taken) -> int:
    """How many channels a plan lacks."""
    return sum(problem.needs) - sum(mask.bit_count() for mask in taken)


def fullest(problem: Problem, seconds: float) -> Job[Best]:
    """A plan that lacks as few channels as can be."""
    sweep, total = Sweep(problem), sum(problem.needs)
    first, _ = yield from sweep.search(total, total + 1, lambda _: True)  # which never turns back
    assert first is not None
    return (
        yield from _least(
            lambda taken: shortfall(problem, taken),
            0,
            first,
            lambda short, may_go_on: sweep.search(short, total + 1, may_go_on),
            seconds * _PATIENCE,
        )
    )


def refined(
    problem: Problem, taken: Taken, margins_km: Sequence[Mapping[int, float]], seconds: float
) -> Job[Best]:
    """As full a plan with the fewest distinct channels and, among those, the best worst margin."""
    sweep, short, until = Sweep(problem), shortfall(problem, taken), perf_counter() + seconds

    def channels(plan: Taken) -> int:
        return (union(plan) & ~problem.free).bit_count()

    taken, is_fewest = yield from _least(
        channels,
        sweep.fewest(short),
        taken,
        lambda most, may_go_on: sweep.search(short, most, may_go_on),
        seconds / 2,
    )
    most = channels(taken)
    levels_km = sorted({inf, *(km for each in margins_km for km in each.values())}, reverse=True)

    def level(plan: Taken) -> int:
        held = zip(margins_km, plan, strict=True)
        worst_km = min((each[p] for each, mask in held for p in positions_in(mask)), default=inf)
        return levels_km.index(worst_km)

    def attempt(index: int, may_go_on: Callable[[int], bool]) -> Job[Outcome]:
        clear = (sum(1 << p for p, km in m.items() if km >= levels_km[index]) for m in margins_km)
        allowed = tuple(a & b for a, b in zip(clear, problem.allowed, strict=True))
        return Sweep(problem._replace(allowed=allowed)).search(short, most, may_go_on)

    taken, is_widest = yield from _least(level, 0, taken, attempt, until - perf_counter())
    return Best(taken, is_fewest and is_widest)
