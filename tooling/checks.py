"""Everything that `build.py test` runs."""

import os
import random
from collections.abc import Sequence

from .environment import run

_WORKFLOWS = (".github/workflows/pages.yml", ".github/workflows/desktops.yml")
_JOURNEYS = (
    "tests/journeys/test_journeys.py",
    "tests/journeys/test_command_history.py",
    "tests/browser/test_page_history.py",
)
_JOURNEYS_TO_A_HISTORY = 10  # which takes about as long as they do


def _pytest_on_every_core(*arguments: str) -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # NumPy's own threads would only contend for the cores
    run("python", "-m", "pytest", "-n", "auto", "--dist", "worksteal", *arguments)


def run_quick(pytest_arguments: Sequence[str]) -> None:
    """The engine's own tests, without the slow ones, and with few seeds."""
    left_out = ("--ignore=tests/browser", "--ignore=tests/tooling", "--quick")
    _pytest_on_every_core("-q", *left_out, *pytest_arguments)


def run_state(vitest_arguments: Sequence[str]) -> None:
    """The tests of the page's state, which need no browser."""
    run("vitest", "run", *vitest_arguments)


def run_journeys(count: int, seed: int | None) -> None:
    """Many more journeys than CI takes, and other ones each time unless a seed is given."""
    seed = random.randrange(10**6) if seed is None else seed
    print(f"{count} journeys from seed {seed}", flush=True)
    histories = max(1, count // _JOURNEYS_TO_A_HISTORY)
    os.environ.update(
        MIDBAND_JOURNEYS=str(count), MIDBAND_HISTORIES=str(histories), MIDBAND_SEED=str(seed)
    )
    run("python", "-m", "pytest", "-q", "-s", *_JOURNEYS)


def run_all(pytest_arguments: Sequence[str]) -> None:
    """Linters, type checkers and tests, stopping at the first that fails."""
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    run("biome", "ci", "--error-on-warnings", ".")
    run("lint-imports", "--no-cache")
    run("check-jsonschema", "--builtin-schema", "vendor.github-workflows", *_WORKFLOWS)
    run("zizmor", "--offline", "--quiet", *_WORKFLOWS)
    run("python", "-m", "tooling.contracts", "--check")
    run("mypy")
    run("tsc", "--noEmit")
    run_state([])
    _pytest_on_every_core(*pytest_arguments)
