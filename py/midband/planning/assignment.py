"""Giving out channels to sites that may not all share them. It knows nothing of the rule.

A channel is a position, 12.5 kHz from the next, and a set of them is an integer with a bit for
each. The search sweeps up the band and tries, at each position, every group of sites that could
share it. It is exhaustive, so it finds a plan whenever there is one, given time. Established
solvers do not run in the page.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ..base.jobs import Job, Progress

_WHOLE_CLIQUES_UP_TO = 7  # sites; of more, only the largest groups bound the search
_STEPS_PER_YIELD = 200


class Problem(NamedTuple):
    """What each site needs and may have, and the least gap between one site's positions.

    `shared[i]` has a bit for each site that cannot share a position with site i. `beside[p][i]`
    has one for each that cannot be next to site i when that is on a position of parity p. The
    `free` positions are in use already, so that taking one adds no channel to the plan. `towers`
    are groups of sites that keep the gap from each other too, and so can share nothing.
    """

    needs: tuple[int, ...]
    allowed: tuple[int, ...]
    gap: int
    shared: tuple[int, ...]
    beside: tuple[tuple[int, ...], tuple[int, ...]]
    free: int = 0
    towers: tuple[tuple[int, ...], ...] = ()

    def on_its_tower(self, site: int) -> set[int]:
        """The other sites from which one keeps the gap."""
        return {other for tower in self.towers if site in tower for other in tower} - {site}


class Outcome(NamedTuple):
    """Each site's positions, or None. Then `is_sure` says whether the search ran to its end."""

    taken: tuple[int, ...] | None
    is_sure: bool = True


def positions_in(mask: int) -> Iterator[int]:
    """The positions of a set, lowest first."""
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest


def union(masks: Sequence[int]) -> int:
    """Every position of some sets."""
    found = 0
    for mask in masks:
        found |= mask
    return found


def _spaced(mask: int, gap: int) -> list[int]:
    """The most positions of a set that keep a gap, each as high as can be, highest first."""
    found = []
    while mask:
        found.append(top := mask.bit_length() - 1)
        mask &= (1 << max(0, top - gap + 1)) - 1
    return found


def _cliques(shared: Sequence[int]) -> set[tuple[int, ...]]:
    """Groups of sites of which no two can share a channel."""
    sites, found = range(len(shared)), set[tuple[int, ...]]()
    for first, second in combinations(sites, 2):
        if shared[first] >> second & 1:
            group = [first, second]
            for other in sites:
                group += [other] * all(shared[other] >> one & 1 for one in group)
            group.sort()
            sizes = range(2, len(group)) if len(shared) <= _WHOLE_CLIQUES_UP_TO else ()
            found.update([tuple(group)], *(combinations(group, size) for size in sizes))
    return found


class Sweep:
    """The search of one problem."""

    def __init__(self, problem: Problem) -> None:
        self._problem, allowed = problem, problem.allowed
        self._end = union(allowed).bit_length()
        self._lasts = [_spaced(mask, problem.gap) for mask in allowed]
        everyone = (1 << len(allowed)) - 1  # a loner can share no channel, not even a free one
        self._loners = {
            i
            for i, others in enumerate(problem.shared)
            if others | 1 << i == everyone and not allowed[i] & problem.free
        }
        self._groups = []
        for group in _cliques(problem.shared):
            pairs = combinations(group, 2)
            apart = all(side[a] >> b & 1 for a, b in pairs for side in problem.beside)
            held = union([allowed[site] for site in group])
            self._groups.append((group, _spaced(held, 2 if apart else 1), held & problem.free))
        for tower in problem.towers:
            held = union([allowed[site] for site in tower])
            self._groups.append((tower, _spaced(held, problem.gap), held & problem.free))
        self._mates = [problem.on_its_tower(site) for site in range(len(allowed))]
        self._bounds: dict[tuple[tuple[int, ...], int], tuple[int, int]] = {}

    def _next(self, site: int, position: int) -> int:
        later = self._problem.allowed[site] >> position
        return position + (later & -later).bit_length() - 1 if later else self._end

    def _bound(self, needs: tuple[int, ...], short: int) -> tuple[int, int]:
        """The last position from which some needs could be met, and the fewest channels."""
        if (needs, short) not in self._bounds:
            problem, last, fewest = self._problem, self._end, 0
            alone = (
                ((i,), lasts, problem.allowed[i] & problem.free)
                for i, lasts in enumerate(self._lasts)
            )
            for group, lasts, free in (*alone, *self._groups):
                if (count := sum([needs[site] for site in group]) - short) > 0:
                    last = min(last, lasts[count - 1] if count <= len(lasts) else -1)
                    fewest = max(fewest, count - free.bit_count())
            self._bounds[needs, short] = last, fewest
        return self._bounds[needs, short]

    def _shortfall(self, needs: Sequence[int], nexts: Sequence[int]) -> int:
        """How many channels the sites must lack, even if none were in another's way."""
        return sum(
            need - sum(last >= at for last in lasts[:need])
            for need, at, lasts in zip(needs, nexts, self._lasts, strict=True)
            if need and (need > len(lasts) or lasts[need - 1] < at)
        )

    def fewest(self, short: int) -> int:
        """A number of distinct channels that no plan can be under."""
        return self._bound(self._problem.needs, short)[1]

    def _sharers(self, ready: list[int], chosen: int = 0) -> Iterator[int]:
        """Each group of some sites that can share a position, the earlier sites first."""
        for i, site in enumerate(ready):
            rest = [
                other for other in ready[i + 1 :] if not self._problem.shared[site] >> other & 1
            ]
            yield from self._sharers(rest, chosen | 1 << site)
        yield chosen

    def _moves(
        self, needs: tuple[int, ...], nexts: tuple[int, ...], at: int, may_add: bool
    ) -> Iterator[tuple[int, tuple[int, ...], tuple[int, ...]]]:
        """Who takes a position, and then what each site needs and where it could next go.

        A site that could join in, and would bar no one from the next position, loses nothing by
        taking this one in place of a later. So no move leaves it out, unless that saves a channel;
        with `may_add` there is no need to save any.
        """
        problem = self._problem
        ready = [site for site, position in enumerate(nexts) if position == at]
        ready.sort(key=lambda site: (self._lasts[site][: needs[site]][-1], -needs[site]))
        after_it = sum(
            1 << i for i, need in enumerate(needs) if need and problem.allowed[i] >> at + 1 & 1
        )
        harmless = [site for site in ready if not problem.beside[at % 2][site] & after_it]
        if problem.towers:
            harmless = [site for site in harmless if not any(needs[i] for i in self._mates[site])]
        for chosen in self._sharers(ready):
            if any(
                not (problem.shared[site] | 1 << site) & chosen
                and (chosen or may_add or site in self._loners)
                for site in harmless
            ):
                continue
            left, after, barred = list(needs), list(nexts), 0
            for site in positions_in(chosen):
                barred |= problem.beside[at % 2][site]
                left[site] -= 1
                after[site] = self._next(site, at + problem.gap) if left[site] else self._end
                for mate in self._mates[site]:
                    if after[mate] < min(at + problem.gap, self._end):
                        after[mate] = self._next(mate, at + problem.gap)
            for site, position in enumerate(after):
                if position < (earliest := at + 1 + (barred >> site & 1)) and position < self._end:
                    after[site] = self._next(site, earliest)
            yield chosen, tuple(left), tuple(after)

    def search(self, short: int, channels: int, may_go_on: Callable[[int], bool]) -> Job[Outcome]:
        """A plan that lacks at most `short` channels, and uses at most `channels` distinct ones.

        `may_go_on` is told the steps taken so far.
        """
        problem, seen = self._problem, dict[tuple[tuple[int, ...], ...], int]()
        start = tuple(self._next(i, 0) if n else self._end for i, n in enumerate(problem.needs))
        stack, path, steps = [(-1, 0, iter([(0, problem.needs, start)]))], [(0, 0)], 0
        while stack:
            at, used, moves = stack[-1]
            if (move := next(moves, None)) is None:
                del stack[-1], path[-1]
                continue
            if (steps := steps + 1) % _STEPS_PER_YIELD == 0:
                if not may_go_on(steps):
                    return Outcome(None, False)
                yield Progress("Assigning the channels")
            chosen, needs, nexts = move
            used += bool(chosen) and not problem.free >> at & 1
            ahead, (last, fewest) = min(nexts, default=self._end), self._bound(needs, short)
            if ahead > last or used + fewest > channels or self._shortfall(needs, nexts) > short:
                continue
            path[-1] = at, chosen
            if ahead == self._end or (used == channels and sum(needs) <= short):
                sites = range(len(needs))
                return Outcome(tuple(sum(1 << p for p, who in path if who >> i & 1) for i in sites))
            if used < seen.get((needs, nexts), channels + 1):
                seen[needs, nexts] = used
                stack.append(
                    (ahead, used, self._moves(needs, nexts, ahead, used + sum(needs) <= channels))
                )
                path.append((0, 0))
        return Outcome(None)
