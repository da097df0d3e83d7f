import gc
import json
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from midband.cli.main import main

pytest_plugins = [f"tests.support.{kind}_fixtures" for kind in ("build", "case", "fcc")]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


QUICK_SEEDS = 2


def pytest_addoption(parser):
    words = f"leave out the slow tests, and all but the first {QUICK_SEEDS} seeds of the others"
    parser.addoption("--quick", action="store_true", help=words)


def _is_quick(item):
    arguments = item.callspec.params if hasattr(item, "callspec") else {}
    return arguments.get("seed", 0) < QUICK_SEEDS and not item.get_closest_marker("slow")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if not _is_quick(item)])
        items[:] = filter(_is_quick, items)


def pytest_collection_finish():
    """Spare each collection of garbage a walk through every library and every test's cases."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(autouse=True)
def own_folders(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's data, or reaches the FCC's host."""
    home = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "data"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "cache"))
    monkeypatch.setenv("MIDBAND_FCC_URL", "http://127.0.0.1:9")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    return home


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def refusal(self):
        """Why the command refused its input. A watch that could not look exits 2 as well."""
        assert (self.status, self.out) == (2, "")
        return self.err.splitlines()[-1]


@pytest.fixture
def command(capsys):
    """Runs `midband` with some arguments."""

    def run(*arguments):
        capsys.readouterr()
        status = main(list(map(str, arguments)))
        return Ran(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    """Writes bytes, text or JSON to a file, and gives its path."""

    def run(name, content):
        if not isinstance(content, bytes | str):
            content = json.dumps(content)
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return run
