"""Fixtures that write made-up files of the FCC, pack them, and check against them."""

import itertools
import json

import pytest

import midband
from tests.support.studies import proposed, study
from tests.support.uls import application, archive, area_license, license

SUNDAY = "Sun Sep 27 09:00:00 EDT 2026"


@pytest.fixture
def archives(write):
    """All five weekly archives, with some rows added to any of them."""

    def run(folder="week", date=SUNDAY, **rows):
        others = {
            "l_LMpriv": license(901, 44.0),
            "l_LMcomm": license(902, 44.1, HD={7: "YX"}),
            "a_LMpriv": application(903, lat=44.2),
            "a_LMcomm": application(904, lat=44.3, HD={7: "YX"}),
            "l_market": area_license(905, "BEA010"),
        }
        return [
            write(f"{folder}/{name}.zip", archive([*rows.get(name, ()), *some], date))
            for name, some in others.items()
        ]

    return run


@pytest.fixture
def daily(write):
    def run(name, rows):
        made = "Mon Sep 28" if "sun" in name else "Tue Sep 29"
        return write(f"{name}.zip", archive(rows, f"{made} 09:00:00 EDT 2026"))

    return run


@pytest.fixture
def packed(command, tmp_path):
    """Packs some files. With `old`, as release 1.3.0 did, which kept no entry's record."""
    numbers = itertools.count()

    def run(*files, old=False):
        out = tmp_path / f"pack-{next(numbers)}"
        if old:
            read = dict(midband.read(*files))
            for name in ("stations", "unplaced", "area_licenses"):
                read[name] = [one | {"record": ""} for one in read.get(name, ())]
            files = [tmp_path / "read.json"]
            files[0].write_text(json.dumps(read))
        assert command("pack", *files, "--out", out).status == 0
        return out

    return run


@pytest.fixture
def check_against(command, write):
    """Checks a proposal against archives, each given as its name and its content."""

    def run(archives, *options, **fields):
        files = [write(name, content) for name, content in archives.items()]
        return command(
            "check", write("s.json", study(proposed(**fields))), *files, "--json", *options
        )

    return run
