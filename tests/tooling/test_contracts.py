"""A renamed field must fail the type check on both sides."""

import os
import shutil
import subprocess
import sys

from tests.support.studies import ROOT


def test_renaming_a_results_field_fails_mypy_the_stale_check_and_tsc(tmp_path):
    for name in ("py", "web", "tooling", "static"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("tsconfig.json", "package.json", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "node_modules").symlink_to(ROOT / "node_modules")
    result = tmp_path / "py/midband/model/result.py"
    result.write_text(
        result.read_text(encoding="utf-8").replace("headline:", "heading:"), encoding="utf-8"
    )

    def run(*command):
        environment = os.environ | {"PYTHONPATH": "py"}
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
        )

    contracts = (sys.executable, "-m", "tooling.contracts")
    assert '"headline"' in run(sys.executable, "-m", "mypy", "py/midband/explain/check.py").stdout
    assert "out of date" in run(*contracts, "--check").stderr
    assert run(*contracts).returncode == 0
    assert "'headline' does not exist" in run(ROOT / "node_modules/.bin/tsc", "--noEmit").stdout
