"""Fixtures that run the command on the folders of `tests/verdicts/cases`."""

import shlex

import pytest

from tests.support.studies import CASES, shared


@pytest.fixture
def case(monkeypatch):
    return lambda name: monkeypatch.chdir(CASES / name)


@pytest.fixture
def run_case(command, case):
    """Runs a line that starts with the folder. A last word of T adds the real terrain."""

    def in_folder(line):
        folder, *words = shlex.split(line)
        case(folder)
        terrain = ["--terrain", shared("terrain/terrarium")] if words[-1] == "T" else []
        return command(*(word for word in words if word != "T"), *terrain, "--json")

    return in_folder


@pytest.fixture
def plan_case(command):
    """Plans for WZZ0001 among a folder's archives."""

    def run(folder, *options, files="*.zip"):
        paths = sorted((CASES / folder).glob(files))
        return command("plan", *paths, "--call", "WZZ0001", *options, "--json")

    return run
