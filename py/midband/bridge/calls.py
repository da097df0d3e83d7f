"""The worker's one entry point: a name and JSON in, JSON out.

A name is `module.function` within this package. Modules are imported on first use, so the first
verdict waits for none that it does not need. A function that returns a generator is a job, which
the page then advances with `calls.step`.
"""

import gc
import json
from collections.abc import Generator
from importlib import import_module
from itertools import count
from time import perf_counter
from typing import Any

from ..errors import InputError
from ..jobs import Job
from ..study import Json
from .session import Session

# The longest that another call waits behind a job.
_SLICE_S, _SLICE_IN_A_DRAG_S = 0.05, 0.008
_session = Session()
_jobs: dict[int, Job[Any]] = {}
_job_numbers = count(1)

# The boot library starts Python with collection off. What has loaded by now lives forever.
gc.freeze()
gc.set_threshold(100_000)  # a check makes few cycles, and each collection walks the whole study
gc.enable()


def step(session: Session, job: int) -> Json:
    """Advance a job for a moment, or until it needs tiles."""
    until = perf_counter() + (_SLICE_IN_A_DRAG_S if session.dragging else _SLICE_S)
    running = _jobs.pop(job)
    try:
        progress = next(running)
        while not progress.tiles and perf_counter() < until:
            progress = next(running)
    except StopIteration as end:
        return {"done": True, "result": end.value}
    _jobs[job] = running
    return {"done": False} | progress._asdict()


def cancel(session: Session, job: int) -> None:
    """Drop a job."""
    _jobs.pop(job, None)


def call(name: str, arguments: str, data: Any = None) -> str:
    """Run one function. `data` is a JavaScript byte array. Bad input is an answer, not a crash."""
    module, _, function = name.partition(".")
    keywords = json.loads(arguments) | (
        {"data": data.to_bytes()} if hasattr(data, "to_bytes") else {}
    )
    try:
        value = getattr(import_module(f"{__package__}.{module}"), function)(_session, **keywords)
    except InputError as error:
        return json.dumps(
            {"error": {"message": str(error), "cause": error.cause, "place": error.place}}
        )
    if isinstance(value, Generator):
        number = next(_job_numbers)
        _jobs[number], value = value, number
    return json.dumps({"value": value}, separators=(",", ":"), allow_nan=False)
