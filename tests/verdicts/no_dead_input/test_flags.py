"""Each of the command's flags has its own effect on what the command prints."""

import re

import numpy as np
import pytest

from midband.base.folders import fcc_pack_folder
from midband.cli.main import _parser
from tests.support.fcc import made
from tests.support.ground import geotiff, tile_answer
from tests.support.servers import Server
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, license

from .effects import assert_each_has_a_case_or_a_reason

NO_CASE = {
    "Longley-Rice is advice, and `haat` gives no verdict.": """
        --itm --station --radius-km --neighbor --height-m --lat --lon --antenna-amsl-m
        --antenna-agl-m""",
    "It says where to write, or whether to.": """
        --save --exhibit --letters --geojson --kml --csv --contours-csv --figure --site --kmz
        --geotiff --out --compare --accept-smaller --accept-unplaced --url --help""",
    "It only limits how long a plan is improved.": "--seconds",
}
CHECK, CHANNELS, PLAN = "check s.json", "channels s.json", "plan two.json --channels 1 --seconds 1"
MAST, NAMED = "check mast.json --working", "check s.json named.csv --json"
OLD_PASSES, ON_TERRAIN = r"(?m)^pass +WZZ0001 ", r"HAAT of 200 m"
# A command, the flag's value, and a pattern that the command prints only with the flag.
FLAGS = {
    "--fcc": (CHECK, "", r"(?m)^fail +WZZ0009 "),
    "--encoding": (NAMED, "cp850", r"Pe\\u00b1a"),
    "--decimal": ("stations doubt.csv --json", "comma", r'"erp_w": 1\.5\b'),
    "--ignore-column": (NAMED, "licensee", r"B's licensee can tell you"),
    "--json": (CHECK, "", r'"verdict": "review"'),
    "--units": (CHECK, "us", r"41\.4 mi"),
    "--terrain": (MAST, "flat.tif", ON_TERRAIN),
    "--download-terrain": (MAST, "", ON_TERRAIN),
    "--tile-url": (MAST, "TILES", ON_TERRAIN),
    "--treat-as": (CHECK, "20K0F2D=20K0F3E", r"^FAIL .* into OLD's service contour"),
    "--own": (CHECK, "WZZ0001", r"no incumbents to check against"),
    "--vacated": (CHECK, "WZZ9001", r"WZZ9001 said to have vacated"),
    "--applicant-pool": (CHECK, "public_safety", r"not open to a Public Safety applicant"),
    "--pattern": (CHECK, "south.csv", OLD_PASSES),
    "--azimuth": (f"{CHECK} --pattern north.csv", "180", OLD_PASSES),
    "--working": (CHECK, "", r"Table 4, row"),
    "--remedies": (CHECK, "", r"remedy for NEW: Switch 855\.0250"),
    "--find": ("channels far.json", "40.2,-98,60", r"OLD, same channel, 11\.3 km"),
    "--call": ("channels l_LMpriv.zip mast.json", "WZZ0002", r"WZZ0001-2, same channel, 22\.2 km"),
    "--pool": (CHANNELS, "smr", r"(?m)^160 pass, 0 conditional, 0 review, 0 fail"),
    "--pick": (f"{CHANNELS} --json", "3", r'"picked": \[(\s*\{[^{}]*\},?){3}\s*\]'),
    "--spacing-khz": (f"{PLAN} --pin TWO=860.5125 --at TWO=2", "8000", r"(?m)^TWO +1 of 2"),
    "--channels": (PLAN, "2", r"The plan uses 4 in all"),
    "--simulcast": (PLAN, "", r"The plan uses 1 in all"),
    "--group": (PLAN, "NEW,TWO", r"The plan uses 1 in all"),
    "--at": (PLAN, "TWO=2", r"(?m)^TWO +2 of 2"),
    "--pin": (PLAN, "TWO=860.5125", r"(?m)^TWO +1 of 1 +860\.5125"),
    "--refuse": (f"{PLAN} --pin TWO=860.5125", "TWO=860.5125", r"could not stay pinned at TWO"),
    "--since": ("watch l_LMpriv.zip --call WZZ0001", "2026-11-01", r"1 needs your attention"),
}


def beam_toward(azimuth_deg):
    rows = (f"{(azimuth_deg + off) % 360},{-min(off, 360 - off) / 9}\n" for off in range(360))
    return "azimuth,dB\n" + "".join(rows)


@pytest.fixture
def tile_url(command, write, monkeypatch, tmp_path):
    """Puts the files and the FCC's data in place, and serves tiles. All ground is at 500 m."""
    area = {"id": "WZZ9001", "call_sign": "WZZ9001", "market": "BEA122"}
    theirs = incumbent(call_sign="WZZ0001", emissions=["20K0F2D"], erp_w=100)
    write(
        "s.json", study(proposed(), theirs, area_licenses=[area | {"off_plan_mhz": [[855, 856]]}])
    )
    write("two.json", study(proposed(), proposed(id="TWO", lat=38.3), incumbent(200)))
    write("far.json", study(proposed(), incumbent(200)))
    write("mast.json", study(proposed(haat_m=None, antenna_amsl_m=700), incumbent(200)))
    write("named.csv", b"id,lat,lon,frequency,licensee\nB,39,-98,855.0375,Made-up Pe\xf1a\n")
    write("doubt.csv", "id;lat;lon;frequency;erp\nB;39;-98;855;1,500\n")
    write("north.csv", beam_toward(0))
    write("south.csv", beam_toward(180))
    write("flat.tif", geotiff(np.full((400, 400), 500, "i2")))
    granted = license(2, lat=39.3, HD={8: "11/30/2026"})
    write("l_LMpriv.zip", archive(license(1) + granted, made(0)))
    fcc = write("fcc/l_LMpriv.zip", archive(license(9, 38.6, mhz=855.025), made(0)))
    assert command("pack", fcc, "--out", fcc_pack_folder()).status == 0
    monkeypatch.chdir(tmp_path)
    with Server() as tiles:
        tiles.answers["png"] = tile_answer(lambda lat, lon: 500)
        url = tiles.url + "/{z}/{x}/{y}.png"
        monkeypatch.setattr("midband.cli.inputs.PUBLIC_URLS", [url])
        yield url


@pytest.mark.parametrize("flag", FLAGS)
def test_each_flag_has_its_effect(command, tile_url, flag):
    line, value, pattern = FLAGS[flag]
    without = command(*line.split())
    given = command(*line.split(), flag, *value.replace("TILES", tile_url).split())
    assert without.out or flag == "--decimal"
    assert not re.search(pattern, without.out)
    assert re.search(pattern, given.out), given.out[:2000] + given.err


def test_every_flag_has_a_case_or_a_reason():
    commands = _parser()._subparsers._group_actions[0].choices.values()
    options = (one.option_strings for command in commands for one in command._actions)
    assert_each_has_a_case_or_a_reason([one[-1] for one in options if one], FLAGS, NO_CASE)
