"""The README's commands as they are written, on stand-ins for the FCC's host and the tiles."""

import re
import shlex

import pytest

from tests.support.fcc import shared_host
from tests.support.ground import tile_answer
from tests.support.servers import Server
from tests.support.studies import ROOT


@pytest.mark.slow
def test_each_command_of_the_readme_answers_with_terrain(command, monkeypatch):
    lines = re.findall(r"^midband (.*)", (ROOT / "README.md").read_text(encoding="utf-8"), re.M)
    assert len(lines) > 4
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(
        "midband.model.provenance.OLD_AFTER_DAYS", 10**6
    )  # the stand-in's date is fixed
    with shared_host(1) as (host, truth), Server() as tiles:
        tiles.answers["png"] = tile_answer(lambda lat, lon: 20)
        monkeypatch.setenv("MIDBAND_FCC_URL", host)
        monkeypatch.setattr("midband.cli.inputs.PUBLIC_URLS", [tiles.url + "/{z}/{x}/{y}.png"])
        call_sign = next(row["call_sign"] for row in truth if row["call_sign"])
        for line in lines:
            ran = command(*shlex.split(line.replace("CALLSIGN", call_sign), comments=True))
            assert ran.status in (0, 1), f"{line}: {ran.err}"
            assert not re.search("without terrain|terrain missing", ran.out), line
        assert tiles.requests
