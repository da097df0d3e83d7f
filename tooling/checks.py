"""Everything that `build.py test` runs."""

from collections.abc import Sequence

from .environment import run


def run_all(pytest_arguments: Sequence[str]) -> None:
    """Linters, type checkers and tests, stopping at the first that fails."""
    run("ruff", "check", ".")
    run("ruff", "format", "--check", ".")
    run("biome", "ci", "--error-on-warnings", ".")
    run("mypy")
    run("tsc", "--noEmit")
    run("python", "-m", "pytest", *pytest_arguments)
