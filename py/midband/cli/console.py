"""The terminal: tables for standard output; warnings and progress for standard error."""

import json
import sys
from collections.abc import Iterable, Sequence
from time import monotonic
from typing import TypeVar

from ..base.jobs import Job, Progress, finish
from ..model.result import Channels, Result
from ..model.system import PlanOutline, Watch

T = TypeVar("T")
_PROGRESS_EVERY_S = 2.0
_NO_TERRAIN = (
    "Contours were drawn as circles, and real ground can turn a pass into a failure. Add "
    "--download-terrain, whose requests reveal the area studied, or --terrain PATH."
)


def warn(message: str) -> None:
    """Write to standard error."""
    print(message, file=sys.stderr)


def warn_of(warnings: Iterable[str]) -> None:
    """Write each warning to standard error, marked as one."""
    for warning in warnings:
        warn(f"warning: {warning}")


def warn_about(answer: Result | Channels | PlanOutline | Watch) -> None:
    """Write an answer's warnings, and how to give it terrain if it had none."""
    warn_of([*answer["warnings"], *[_NO_TERRAIN] * ("terrain" in answer["lacks"])])


def with_progress(job: Job[T]) -> T:
    """Run a job, saying now and then how far it has got."""
    due = monotonic() + _PROGRESS_EVERY_S / 4

    def watch(progress: Progress) -> None:
        nonlocal due
        if monotonic() > due:
            warn(f"{progress.label}: {progress.fraction:.0%}")
            due = monotonic() + _PROGRESS_EVERY_S

    return finish(job, watch)


def print_json(document: object) -> None:
    """Print what `--json` asks for."""
    print(json.dumps(document, indent=1))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print aligned columns. A very long cell pushes its own row along, not every row."""
    lines = [[" ".join(cell.split()) for cell in row] for row in (headers, *rows)]
    widths = [min(40, max(map(len, column))) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        print(
            "  ".join(cell.ljust(width) for cell, width in zip(line, widths, strict=True)).rstrip()
        )
