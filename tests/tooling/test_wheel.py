"""The wheel as it is published, and as it runs with the oldest libraries that it allows."""

import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

import midband
from tests.support.fcc import THREE, FccHost
from tests.support.ground import geotiff
from tests.support.studies import ROOT, incumbent, proposed, study
from tooling import environment, wheel

LOWEST = ROOT / "requirements/lowest.txt"


def test_every_release_keeps_its_address(built):
    assert wheel.RELEASES[:4] == ["1.0.0", "1.1.0", "1.2.0", "1.3.0"]
    assert wheel.RELEASES[-1] == midband.__version__, "add this version to tooling/releases.txt"
    for version in ("0", *wheel.RELEASES):
        with zipfile.ZipFile(built / f"wheels/midband-{version}-py3-none-any.whl") as zipped:
            metadata = zipped.read(f"midband-{version}.dist-info/METADATA").decode()
        assert f"\nVersion: {version}\n" in metadata


def test_the_lock_of_lowest_versions_is_what_the_wheel_states():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = (project["optional-dependencies"][name] for name in ("sphinx", "markdown", "mkdocs"))
    stated = re.findall(r"([\w-]+)>=([\d.]+)", str([project["dependencies"], *extras]))
    locked = dict(re.findall(r"(?m)^([\w-]+)==([\d.]+)", LOWEST.read_text(encoding="utf-8")))
    assert len(stated) > 10
    assert [name for name, least in stated if not f"{locked[name]}.".startswith(f"{least}.")] == []


@pytest.fixture(scope="module")
def lowest(once, own_wheel):
    """Runs a module in an environment that has only the wheel and those versions."""
    if sys.version_info >= (3, 12):
        pytest.skip("the oldest versions have no wheels for this Python")
    python = environment.LOWEST_VENV / environment.BIN.name / Path(sys.executable).name

    def run(*arguments, cwd=environment.LOWEST_VENV):
        env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        command = [python, "-m", *arguments]
        return subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)

    def install_the_wheel(_):
        environment.prepare_lowest()
        for step in (("uninstall", "--yes", "midband"), ("install", "--no-index", own_wheel)):
            ran = run("pip", "--quiet", *step)
            assert ran.returncode == 0, ran.stderr

    once("lowest", install_the_wheel)
    return run


def test_the_practice_area_needs_no_checkout(lowest):
    ran = lowest("midband", "channels", "--call", "DEMO001")
    assert ran.returncode == 0 and "against the made-up practice area" in ran.stdout
    assert "MADE-UP-99" in lowest("midband", "watch", "--call", "demo001").stdout


def test_each_library_is_used_at_its_lowest_version(lowest, write, tmp_path):
    book = Workbook()
    for row in (("id", "lat", "lon", "frequency"), ("B", 41, -98, 860.0125)):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    write("docs/s.json", study(proposed(), incumbent()))
    write("ground.tif", geotiff(np.full((601, 601), 500, np.int16), compression="lzw"))
    write("docs/conf.py", "extensions = ['midband.sphinx']")
    write("docs/index.rst", "Home\n====\n\n.. midband:: s.json\n   :expect: fail\n")
    write("docs/index.md", "```midband\nsrc: s.json\nexpect: fail\n```\n")
    write("mkdocs.yml", {"site_name": "Made-up", "plugins": ["midband"]})
    with FccHost() as host:
        host.weekly(THREE)
        host.cuts["l_LMpriv.zip"] = 300
        for line in (
            f"midband update --url {host.url}",
            "midband stations t.xlsx --fcc",
            "midband haat --lat 38.5 --lon -98 --antenna-agl-m 30 --terrain ground.tif",
            "sphinx -W -b html docs html",
            "sphinx -b latex docs latex",
            "mkdocs build --strict",
        ):
            ran = lowest(*line.split(), cwd=tmp_path)
            assert ran.returncode == 0, f"{line}: {ran.stderr}"
    assert "<figure" in (tmp_path / "site/index.html").read_text(encoding="utf-8")


def test_the_installed_command_works_outside_the_checkout(installed, write, tmp_path):
    script = shutil.which("midband", path=installed / "bin")
    given = write("a.json", study(proposed(), incumbent()))
    ran = subprocess.run(
        [script, "check", given, "--json", "--exhibit", "e.html"],
        cwd=tmp_path,
        env={"PYTHONPATH": str(installed)},
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, json.loads(ran.stdout)["verdict"]) == (1, "fail")
    assert "<svg" in (tmp_path / "e.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("version", ["0", "1.0.0"])
def test_the_wheels_lasting_addresses_install_todays_engine(built, tmp_path, version):
    wheel = built / f"wheels/midband-{version}-py3-none-any.whl"
    install = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps"]
    subprocess.run([*install, "--target", tmp_path, wheel], check=True)
    code = (
        "import midband; print(midband.__file__, midband.__version__, "
        "midband.contour_km(erp_w=100, haat_m=90, level_dbu=40, curve='F(50,50)'))"
    )
    file, found, km = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, text=True
    ).split()
    assert file.startswith(str(tmp_path)) and (found, round(float(km), 1)) == (
        midband.__version__,
        18.9,
    )


def test_the_wheel_offers_the_extras(installed):
    (metadata,) = installed.glob("midband-*.dist-info/METADATA")
    assert {"sphinx", "mkdocs"} <= set(re.findall(r"Provides-Extra: (\w+)", metadata.read_text()))
