"""Samples of each stored format. They are never edited: every release must open them whole."""

import json

import pytest

from midband.readers.study.link import read_link
from tests.support.studies import ROOT

RELEASES = sorted(path for path in (ROOT / "tests/frozen").iterdir() if path.is_dir())


@pytest.mark.parametrize("folder", RELEASES, ids=lambda path: path.name)
def test_the_study_its_link_and_its_exhibit(command, folder):
    stored = json.loads((folder / "study.json").read_bytes())
    assert command("stations", folder / "study.json", "--json").json == stored
    assert command("stations", folder / "exhibit.html", "--json").json == stored
    assert read_link((folder / "link.txt").read_text()).to_json() == stored


@pytest.mark.parametrize("folder", RELEASES, ids=lambda path: path.name)
def test_the_pack(command, folder):
    stored = [
        s | {"source": "pack"}
        for cell in sorted((folder / "pack").glob("*_*"))
        for s in json.loads(cell.read_bytes())["stations"]
    ]
    assert len(stored) == 2
    assert command("stations", folder / "pack", "--json").json["stations"] == stored
