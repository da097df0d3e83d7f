"""The library: what the command does, the published schemas, and release 1.0.0's paths."""

import copy
import inspect
import json
import pkgutil
import random
import subprocess
import sys
import warnings

import jsonschema
import pytest

import midband
from tests.support.random_studies import random_study
from tests.support.studies import HOSTILE, INPUTS, ROOT, incumbent, proposed, study

RELEASED = json.loads((ROOT / "tests/frozen/interface-1.0.0.json").read_bytes())


def test_the_library_reads_and_checks_with_terrain_as_the_command_does(command, write):
    ours = proposed(lat=39.1, lon=-97.9, haat_m=None, antenna_amsl_m=900)
    files, hill = (write("s.json", study(ours)), INPUTS / "no-coordinates.txt"), INPUTS / "hill.tif"
    with pytest.warns(midband.InputWarning, match="undated"):
        read = midband.read(*files)
    assert read == command("stations", *files, "--json").json
    for name in ("check", "channels"):
        assert (
            getattr(midband, name)(read, terrain=hill)
            == command(name, *files, "--terrain", hill, "--json").json
        )


def test_a_study_and_a_result_show_themselves_and_stay_plain(write):
    read = midband.read(write("s.json", study(proposed(), incumbent(id=HOSTILE))))
    for shown in (read, midband.check(read)):
        html = shown._repr_html_()
        assert "Fails" in html and "<svg" in html and "<img" not in html
        assert type(copy.deepcopy(shown)) is dict and json.loads(json.dumps(shown)) == shown


def test_the_published_schemas_hold_and_can_refuse():
    def valid(name, document):
        schema = json.loads((ROOT / f"static/schema/{name}.schema.json").read_bytes())
        return jsonschema.Draft202012Validator(schema).is_valid(json.loads(json.dumps(document)))

    paths = [
        *(ROOT / "static/examples").glob("*.json"),
        *(ROOT / "tests/frozen").glob("*/study.json"),
    ]
    studies = [json.loads(path.read_bytes()) for path in paths]
    for one in studies + [random_study(random.Random(seed), 10, 4) for seed in range(6)]:
        assert valid("study", one) and valid("result", midband.check(one))
    assert valid("channels", midband.channels(one))
    assert not valid("study", study(proposed(role="neighbor")))
    assert not valid("result", midband.check(one) | {"verdict": "maybe"})


def test_every_released_name_is_importable_with_its_parameters():
    wrong = []
    for name, released in RELEASED.items():
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            try:
                found = pkgutil.resolve_name(name)
            except (AttributeError, ImportError):
                wrong.append(name)
                continue
        wanted = released.split()
        now = (
            [p for p in inspect.signature(found).parameters.values() if p.name != "self"]
            if wanted
            else []
        )
        positional = [one for one in wanted if one[0] != "*"]
        added = [p for p in now if p.name not in {one.lstrip("*") for one in wanted}]
        if (
            [p.name for p in now[: len(positional)]] != positional
            or len(now) - len(added) != len(wanted)
            or any(
                p.default is p.empty and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
                for p in added
            )
        ):
            wrong.append(f"{name}({released})")
    assert wrong == []


def test_an_old_path_works_and_names_the_new_one():
    code = (
        "from midband.readers.schema import read_study; from midband.analysis.scene import Scene\n"
        "from midband.analysis.check import Check; import json, sys\n"
        "print(Check(Scene(read_study(json.load(sys.stdin)))).result()['verdict'])"
    )
    ran = subprocess.run(
        [sys.executable, "-c", code], input=json.dumps(study(proposed(), incumbent())),
        capture_output=True, text=True, cwd=ROOT / "py", check=True,
    )  # fmt: skip
    assert ran.stdout == "fail\n" and "midband.readers.study.schema" in ran.stderr


@pytest.mark.slow
def test_every_module_can_be_the_first_to_be_imported():
    code = (
        "import importlib, pkgutil, sys, midband\n"
        "for name in [m.name for m in pkgutil.walk_packages(midband.__path__, 'midband.')]:\n"
        "    for held in [n for n in sys.modules if "
        "n.startswith('midband')]: del sys.modules[held]\n"
        "    if not name.endswith('__main__'): print(importlib.import_module(name).__name__)"
    )
    ran = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT / "py", check=False
    )
    assert (ran.stderr, "midband.licenses.directory" in ran.stdout) == ("", True)
