"""Checks the tests: mutmut changes `decide/` in one small way at a time, and they should notice.

It works on a copy, in which each property has a plain method, since it skips decorated functions.
"""

import os
import re
import shutil
import subprocess
import sys

from .environment import ROOT

FOLDER = ROOT / ".cache" / "mutation"
_TESTS = [
    "tests/decide",
    "tests/verdicts",
    "tests/bridge",
    "tests/explain",
    "tests/licenses",
    "tests/prepare",
    "tests/finder/test_max_erp.py",
    "tests/planning/test_own_channels.py",
    "tests/watching/test_all_clear.py",
    "tests/watching/test_filings.py",
]
_READ_BY_TESTS = ["py", "tests", "docs", "static", "builders", "tooling"]
_SETTINGS = f"""
[tool.mutmut]
source_paths = ["src"]
only_mutate = ["src/midband/decide/*"]
also_copy = {_READ_BY_TESTS}
pytest_add_cli_args_test_selection = {[*_TESTS, "-m", "not slow"]}
timeout_multiplier = 3.0
use_git_change_detection = false

[tool.pytest.ini_options]
markers = ["slow"]
"""
_PROPERTY = re.compile(r"    @((?:cached_)?property)\n    def (\w+)\(self\)")
_WITH_A_METHOD = r"    \2 = \1(lambda self: self.\2_body())\n\n    def \2_body(self)"


def _stage() -> None:
    """What mutmut has already found is kept, so that a second run can try only some mutants."""
    junk = shutil.ignore_patterns("__pycache__")
    for source, target in (("py", "src"), *zip(_READ_BY_TESTS, _READ_BY_TESTS, strict=True)):
        shutil.rmtree(FOLDER / target, ignore_errors=True)
        shutil.copytree(ROOT / source, FOLDER / target, ignore=junk)
    for file in (FOLDER / "src/midband/decide").glob("*.py"):
        file.write_text(_PROPERTY.sub(_WITH_A_METHOD, file.read_text("utf-8")), "utf-8")
    (FOLDER / "pyproject.toml").write_text(_SETTINGS)


def _mutmut(*arguments: str) -> None:
    settings = {"MIDBAND_SHARED": str(ROOT.parent / "shared"), **os.environ, "PYTHONPATH": ""}
    subprocess.run(
        [sys.executable, "-m", "mutmut", *arguments], cwd=FOLDER, env=settings, check=True
    )


def main(arguments: list[str]) -> None:
    """Try every mutant and list the survivors, or give mutmut a command such as `show NAME`."""
    if arguments[:1] in ([], ["run"]):
        _stage()
        _mutmut("run", *arguments[1:])
        _mutmut("results")
    else:
        _mutmut(*arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
