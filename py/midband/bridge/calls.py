"""The worker's one entry point: a name and JSON in, JSON out.

A name is `module.function` within this package. Modules are imported on first use, so the first
verdict waits for none that it does not need. A function that returns a generator is a job, which
the page then advances with `calls.step`. Each page that shares the worker has its own session.
"""

import gc
import json
from collections import defaultdict
from collections.abc import Generator
from importlib import import_module
from itertools import count
from time import perf_counter
from typing import Any, TypedDict

from ..base.errors import InputError
from ..base.jobs import Progress
from .session import FilesWantedError, Session

# The longest that another call waits behind a job.
_SLICE_S, _SLICE_IN_A_DRAG_S = 0.05, 0.008
_sessions: dict[int, Session] = defaultdict(Session)
_job_numbers = count(1)

# The boot library starts Python with collection off. What has loaded by now lives forever.
gc.freeze()
gc.set_threshold(100_000)  # a check makes few cycles, and each collection walks the whole study
gc.enable()


class Step(TypedDict):
    """Where a job stands. `value` is its result once it is done, and before that any early form.

    `grounds` is what has been worked out from tiles since the last step, for the page to keep.
    """

    done: bool
    label: str
    fraction: float
    tiles: list[str]
    value: Any
    grounds: dict[str, str]


def step(session: Session, job: int, urgent: bool = False) -> Step:
    """Advance a job for a moment, or until it needs tiles or has something to show."""
    until = perf_counter() + (_SLICE_IN_A_DRAG_S if session.dragging and not urgent else _SLICE_S)
    running = session.jobs.pop(job)
    try:
        progress = next(running)
        while not progress.tiles and progress.partial is None and perf_counter() < until:
            progress = next(running)
    except StopIteration as end:
        progress, is_done = Progress("", 1, (), end.value), True
    else:
        session.jobs[job], is_done = running, False
    label, fraction, tiles, value = progress
    grounds, session.terrain.kept.new = session.terrain.kept.new, {}
    return Step(
        done=is_done, label=label, fraction=fraction, tiles=[*tiles], value=value, grounds=grounds
    )


def cancel(session: Session, job: int) -> None:
    """Drop a job."""
    session.jobs.pop(job, None)


def leave(client: int) -> None:
    """Forget a page that has gone."""
    _sessions.pop(client, None)


def call(client: int, name: str, arguments: str, data: Any = None) -> str:
    """Run one function. `data` is a JavaScript byte array. Bad input is an answer, not a crash."""
    session, keywords = _sessions[client], json.loads(arguments)
    module, _, function = name.partition(".")
    if hasattr(data, "to_bytes"):
        keywords["data"] = data.to_bytes()
    try:
        value = getattr(import_module(f"{__package__}.{module}"), function)(session, **keywords)
    except InputError as error:
        refusal = {"message": str(error), "cause": error.cause, "place": error.place}
        return json.dumps({"error": refusal})
    except FilesWantedError as wanted:
        return json.dumps({"wanted": {"origin": wanted.origin, "names": wanted.names}})
    if isinstance(value, Generator):
        number = next(_job_numbers)
        session.jobs[number], value = value, number
    return json.dumps({"value": value}, separators=(",", ":"), allow_nan=False)
