"""The weekly workflow's own shell steps, against stand-ins for the FCC, GitHub and the tiles."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.support.ground import tile_answer
from tests.support.servers import Server
from tests.support.studies import ROOT
from tests.support.uls import application, archive, license

JOBS = yaml.safe_load((ROOT / ".github/workflows/pages.yml").read_bytes())["jobs"]
pytestmark = pytest.mark.skipif(
    not (shutil.which("bash") and shutil.which("curl")), reason="needs bash and curl"
)


@pytest.fixture
def week(tmp_path, write):
    """Runs a job's steps with so many private licenses, and gives its status and its folder."""
    with Server({"/fcc/": tmp_path / "fcc", "/site/": tmp_path / "published"}) as server:
        server.answers["/tiles/"] = tile_answer(lambda lat, lon: 500)
        for name, line in (
            ("gh", f'echo "$@" >> "$RUNNER_TEMP/gh.log"; echo {server.url}/site/'),
            ("midband", f'exec "{sys.executable}" -m midband "$@"'),
            ("pip", "exit 0"),  # the command above stands for what it would install
        ):
            write(f"bin/{name}", f"#!/bin/sh\n{line}\n").chmod(0o755)

        def run(count, job="build", build=False, **settings):
            private = [row for i in range(count) for row in license(i + 1, lat=39 + i / 500)]
            for name, rows in (
                ("l_LMpriv", private),
                ("l_LMcomm", license(50, HD={7: "YX"})),
                ("a_LMpriv", application(60)),
                ("a_LMcomm", application(70, HD={7: "YX"})),
            ):
                write(f"fcc/{name}.zip", archive(rows))
            temp = tmp_path / "runner"
            shutil.rmtree(temp, ignore_errors=True)
            temp.mkdir()
            path = [str(tmp_path / "bin"), str(Path(sys.executable).parent), os.environ["PATH"]]
            environment = {
                "PATH": os.pathsep.join(path),
                "PYTHONPATH": str(ROOT / "py"),
                "RUNNER_TEMP": str(temp),
                "GITHUB_REPOSITORY": "made/up",
                "ARCHIVES_URL": f"{server.url}/fcc",
                "RETRIES": "0",
                "TERRAIN_OPTIONS": f"--tile-url {server.url}/tiles/{{z}}/{{x}}/{{y}}.png",
                "XDG_CACHE_HOME": str(temp),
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
                check=False,
            )
            return ran.returncode, temp

        run.server = server
        yield run


def test_a_first_week_a_second_and_one_that_has_shrunk(week, tmp_path):
    status, temp = week(10, build=True)
    index = json.loads((temp / "site/licences/index.json").read_bytes())
    assert (status, index["stations"], index["pending"], index["surveyed"]) == (0, 13, 2, 13)
    assert len(index["archives"]) == 4
    shutil.copytree(temp / "site", tmp_path / "published")

    assert week(10)[0] == 0
    assert not any("/tiles/" in path for path in week.server.requests)
    assert week(5)[0] == 2
    assert week(5, ACCEPT_SMALLER="true")[0] == 0


@pytest.mark.parametrize("broken", ["a_LMcomm.zip", "index.json"])
def test_a_failed_download_publishes_nothing(week, broken):
    week.server.answers[broken] = lambda request: request.reply(status=503)
    status, temp = week(10)
    assert status and not (temp / "licenses/index.json").exists()


def test_the_schedule_is_kept_on(week):
    status, temp = week(1, "keep-scheduled")
    assert status == 0
    assert "PUT repos/made/up/actions/workflows/pages.yml/enable" in (temp / "gh.log").read_text()
