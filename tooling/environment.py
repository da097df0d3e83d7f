"""The project's own Python environment, Node and packages, installed from the lock files."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).parents[1]
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
MODULES = ROOT / "node_modules"
SITE_WHEELS = ROOT / ".cache" / "wheels"
LOWEST_VENV = ROOT / ".cache" / "lowest"
_PYODIDE_PYTHON = "3.14"


def run(program: str, *arguments: str | Path, capture: bool = False) -> str:
    """Run a program in the checkout, with the project's own tools first on the path."""
    path = os.pathsep.join([str(BIN), str(MODULES / ".bin"), os.environ.get("PATH", "")])
    added = {"PATH": path, "PYTHONPATH": str(ROOT / "py"), "HATCH_QUIET": "1"}
    if capture:  # a pipe on Windows has a code page that cannot hold every path
        added["PYTHONIOENCODING"] = "utf-8"
    return subprocess.run(
        [shutil.which(program, path=path) or program, *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | added,
        check=True,
        stdout=subprocess.PIPE if capture else None,
        encoding="utf-8",
    ).stdout


def _once(folder: Path, lock: Path, install: Callable[[], object]) -> None:
    """Install into a folder unless it already holds what the lock file says."""
    stamp, digest = (
        folder / f".{lock.stem}.installed",
        hashlib.sha256(lock.read_bytes()).hexdigest(),
    )
    if not stamp.exists() or stamp.read_text() != digest:
        print(f"Installing {lock.relative_to(ROOT)}", file=sys.stderr, flush=True)
        install()
        stamp.write_text(digest)


def _create_venv(folder: Path) -> None:
    if subprocess.run([sys.executable, "-m", "venv", "--clear", folder], check=False).returncode:
        shutil.rmtree(folder, ignore_errors=True)
        sys.exit("Python cannot create an environment. On Debian or Ubuntu, install python3-venv.")


def _pip(command: str, lock: Path, *options: str | Path, python: str = "python") -> None:
    run(
        python,
        "-m",
        "pip",
        command,
        "--quiet",
        "--disable-pip-version-check",
        "--require-hashes",
        "-r",
        lock,
        *options,
    )


def _download_site_wheels(lock: Path) -> None:
    shutil.rmtree(SITE_WHEELS, ignore_errors=True)
    _pip(
        "download",
        lock,
        "--no-deps",
        "--only-binary=:all:",
        "--python-version",
        _PYODIDE_PYTHON,
        "-d",
        SITE_WHEELS,
    )


def install(name: str) -> None:
    """Install the packages of one lock file."""
    lock = ROOT / "requirements" / f"{name}.txt"
    _once(VENV, lock, lambda: _pip("install", lock))


def prepare_lowest() -> None:
    """Make a second environment, with the oldest libraries that the wheel allows."""
    lock = ROOT / "requirements" / "lowest.txt"

    def create() -> None:
        _create_venv(LOWEST_VENV)
        _pip("install", lock, python=str(LOWEST_VENV / BIN.name / "python"))

    _once(LOWEST_VENV, lock, create)


def prepare(purpose: str) -> None:
    """Install what is needed for "build", or for "dev", which includes it."""
    if not shutil.which("pip", path=BIN):
        _create_venv(VENV)
    install(purpose)
    site_lock = ROOT / "requirements" / "site.txt"
    _once(SITE_WHEELS, site_lock, lambda: _download_site_wheels(site_lock))
    _once(MODULES, ROOT / "package-lock.json", lambda: run("npm", "ci", "--loglevel=error"))
