"""Pairs in order, worst first, for no more work than the order needs."""

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heapreplace

from .pair import Pair
from .verdicts import RANK


def worst_first(pairs: Sequence[Pair]) -> Iterator[Pair]:
    """By verdict, then margin, then distance.

    Each pair waits under a key that it cannot be worse than. Only at the front of the queue does it
    get its true verdict, and then its true margin, so taking the first few draws few contours.
    """
    queue = [
        (0, pair.least_margin_km(), pair.path.distance_km, i, 0) for i, pair in enumerate(pairs)
    ]
    heapify(queue)
    while queue:
        _, margin_km, distance_km, i, stage = queue[0]
        pair = pairs[i]
        if stage == 2:
            heappop(queue)
            yield pair
        else:
            margin_km = pair.margin_km if stage else margin_km
            heapreplace(queue, (RANK[pair.verdict], margin_km, distance_km, i, stage + 1))
