"""Long work as generators, so that the page can show progress, fetch tiles and cancel."""

from collections.abc import Callable, Generator
from typing import NamedTuple, TypeVar

T = TypeVar("T")


class Progress(NamedTuple):
    """What a job is doing. It cannot go on until any `tiles` ("z/x/y") have been supplied.

    `partial` is an early form of the result, for a page to show meanwhile.
    """

    label: str
    fraction: float = 0.0
    tiles: tuple[str, ...] = ()
    partial: object = None


Job = Generator[Progress, None, T]


def finish(job: Job[T], watch: Callable[[Progress], None] = lambda _: None) -> T:
    """Run a job to its end, showing each step to `watch`."""
    while True:
        try:
            watch(next(job))
        except StopIteration as end:
            result: T = end.value
            return result


def relayed(job: Job[T], reword: Callable[[Progress], Progress]) -> Job[T]:
    """A job whose progress is told in another way."""
    while True:
        try:
            yield reword(next(job))
        except StopIteration as end:
            result: T = end.value
            return result
