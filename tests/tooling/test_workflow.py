"""The daily workflow's own shell steps, against stand-ins for the FCC, GitHub and the tiles."""

import itertools
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
import yaml

from tests.support.fcc import FccHost
from tests.support.ground import tile_answer
from tests.support.studies import ROOT
from tests.support.uls import license

JOBS = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_bytes())["jobs"]
pytestmark = pytest.mark.skipif(not shutil.which("bash"), reason="needs bash")


class Ran(NamedTuple):
    status: int
    folder: Path
    err: str


@pytest.fixture
def week(tmp_path, write, program):
    """Runs a job's steps with so many private licenses."""
    with FccHost() as server:
        server.mounts["/site/"], sundays = tmp_path / "published", itertools.count(-35, 7)
        server.answers["/tiles/"] = tile_answer(lambda lat, lon: 500)
        for name, line in (
            ("gh", f'echo "$@" >> "$RUNNER_TEMP/gh.log"; echo {server.url}/site/'),
            ("midband", f'exec "{sys.executable}" -m midband "$@"'),
            ("pip", "exit 0"),  # the command above stands for what it would install
        ):
            write(f"bin/{name}", f"#!/bin/sh\n{line}\n").chmod(0o755)

        def run(count, job="build", build=False, more=(), **settings):
            private = [row for i in range(count) for row in license(i + 1, lat=39 + i / 500)]
            server.weekly(private + list(more), next(sundays))
            temp = tmp_path / "runner"
            shutil.rmtree(temp, ignore_errors=True)
            temp.mkdir()
            path = [str(tmp_path / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
            environment = {
                "PATH": os.pathsep.join(path),
                "PYTHONPATH": str(ROOT / "py"),
                "RUNNER_TEMP": str(temp),
                "GITHUB_REPOSITORY": "made/up",
                "MIDBAND_FCC_URL": server.url,
                "TERRAIN_OPTIONS": f"--tile-url {server.url}/tiles/{{z}}/{{x}}/{{y}}.png",
                "no_proxy": "127.0.0.1",
                **settings,
            }
            steps = [
                s["run"]
                for s in JOBS[job]["steps"]
                if "run" in s and (build or "build.py" not in s["run"])
            ]
            server.requests.clear()
            ran = subprocess.run(
                ["bash", "-ec", "\n".join(steps)],
                cwd=ROOT,
                env=os.environ | environment,
                stderr=subprocess.PIPE,
                text=True,
                check=False,
            )
            return Ran(ran.returncode, temp, ran.stderr)

        run.server = server
        yield run


def test_the_workflow_publishes_reuses_its_radials_and_refuses_a_shrunken_pack(week, tmp_path):
    status, temp, _ = week(10, build=True)
    index = json.loads((temp / "site/licences/index.json").read_bytes())
    assert (status, index["stations"], index["pending"], index["surveyed"]) == (0, 13, 2, 13)
    assert len(index["archives"]) == 5
    shutil.copytree(temp / "site", tmp_path / "published")

    assert week(10).status == 0
    assert not any("/tiles/" in path for path in week.server.requests)
    shrunk = week(5)
    assert shrunk.status == 2 and "too great a fall" in shrunk.err
    assert week(5, ACCEPT_SMALLER="true").status == 0


def test_unplaced_sites_stop_a_publication_unless_they_are_accepted(week):
    lost = license(99, LO={21: 75}, EN={8: "<b>Made up</b>"})
    stopped = week(10, more=lost)
    assert stopped.status == 2 and "--accept-unplaced" in stopped.err
    status, temp, _ = week(10, more=lost, build=True, ACCEPT_UNPLACED="true")
    about = (temp / "site/notices.html").read_text(encoding="utf-8")
    assert status == 0 and "1 (7.14%) of 14" in about and "&lt;b&gt;Made up" in about
    by_hand = [sys.executable, "build.py", "build", "--licenses", temp / "licenses"]
    ran = subprocess.run(
        [*by_hand, "--out", temp / "no"], cwd=ROOT, capture_output=True, check=False
    )
    assert ran.returncode and b"--accept-unplaced" in ran.stderr and not (temp / "no").exists()


@pytest.mark.parametrize("broken", ["a_LMcomm.zip", "index.json"])
def test_a_failed_download_publishes_nothing(week, broken):
    week.server.answers = {broken: lambda request: request.reply(status=503)} | week.server.answers
    status, temp, err = week(10)
    assert status and "503" in err and not (temp / "licenses/index.json").exists()


def test_the_workflow_enables_its_own_schedule_again(week):
    status, temp, _ = week(1, "keep-scheduled")
    assert status == 0
    assert "PUT repos/made/up/actions/workflows/pages.yml/enable" in (temp / "gh.log").read_text()


def test_what_was_read_is_saved_even_if_the_update_stops():
    steps = JOBS["build"]["steps"]
    restore, save = (step for step in steps if step.get("uses", "").startswith("actions/cache"))
    updating = next(step for step in steps if "midband update" in step.get("run", ""))
    assert steps.index(restore) < steps.index(updating) < steps.index(save)
    assert save["if"] == "always()" and save["with"].items() <= restore["with"].items()
