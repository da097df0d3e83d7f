"""Fixtures for what is slow to build. Each is built once a run, by whichever process asks first."""

import os
import shutil
import subprocess
import sys

import pytest
from filelock import FileLock

import midband
from tests.support.published import write_pack
from tooling import site


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """Gives the run's folder of some name, once a function has filled it."""
    own = tmp_path_factory.getbasetemp()
    common = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own

    def folder(name, fill):
        filled, done = common / name, common / f"{name}.done"
        with FileLock(common / f"{name}.lock"):
            if not done.exists():
                shutil.rmtree(filled, ignore_errors=True)
                filled.mkdir()
                fill(filled)
                done.touch()
        return filled

    return folder


@pytest.fixture(scope="session")
def program(once):
    """The part that all sites share. Every later build copies it, in any process."""
    folder = once("program", site.add_program)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(site.PROGRAM_VARIABLE, str(folder))
        yield folder


@pytest.fixture(scope="session")
def built(once, program):
    """A site with no licenses."""
    return once("built", site.build)


@pytest.fixture(scope="session")
def published(once, program):
    """A `site` with made-up licenses, beside its `pack` and its ground, `flat.tif`."""

    def fill(folder):
        site.build(folder / "site", write_pack(folder), "/tiles/{z}/{x}/{y}.png")

    return once("published", fill)


@pytest.fixture(scope="session")
def own_wheel(program):
    return program / "wheels" / f"midband-{midband.__version__}-py3-none-any.whl"


@pytest.fixture(scope="session")
def installed(once, own_wheel):
    """A folder that holds the installed wheel and nothing else."""
    install = [sys.executable, "-m", "pip", "install", "--quiet", "--no-deps", "--no-index"]
    return once(
        "installed",
        lambda folder: subprocess.run([*install, "--target", folder, own_wheel], check=True),
    )


@pytest.fixture
def run_installed(installed, tmp_path):
    """Runs a module beside that wheel, outside the checkout. Its errors join its output."""
    return lambda *arguments: subprocess.run(
        [sys.executable, "-m", *arguments],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(installed)},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
