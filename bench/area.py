"""The made-up metropolitan area of `shared/metro/metro.py`, with its tiles and its packs."""

import os
import runpy
import shutil
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import midband
from midband.readers.study import pack
from midband.readers.study.pack import read_pack
from midband.readers.study.schema import read_study
from tooling import site
from tooling.environment import ROOT, run

from .rig import TILE_URL, Rig

SCRIPT = Path(os.environ.get("MIDBAND_SHARED", ROOT.parent / "shared")) / "metro" / "metro.py"
FOLDER = ROOT / ".cache" / "metro"
ARCHIVE, TILES = FOLDER / "l_LMpriv.zip", FOLDER / "tiles"
FIND = "#find=38.05,-121.95,30"


def prepare() -> None:
    """Write the area, once."""
    if not ARCHIVE.exists():
        run("python", SCRIPT, FOLDER)


def packed(radials: bool = True) -> Path:
    """The area's pack. It is made again each time, reusing the radials of the last."""
    prepare()
    out = FOLDER / ("pack" if radials else "pack-without-radials")
    terrain = ["--terrain", str(TILES)] if radials else []
    run("python", "-m", "midband", "pack", ARCHIVE, "--out", out, *terrain, capture=True)
    return out


def tenfold() -> Path:
    """A pack of ten times the licenses. Its sites borrow their radials from the area's own."""
    folder, out = packed(), FOLDER / "pack-tenfold"
    lenders = read_pack(lambda name: (folder / name).read_bytes(), None).stations
    archive = FOLDER / "tenfold" / ARCHIVE.name
    for folder in (out, archive.parent):
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
    archive.write_bytes(runpy.run_path(str(SCRIPT))["archive"](licenses=4500))
    study = read_study(midband.read(archive))
    stations = (
        replace(s, radial_haat_m=o.radial_haat_m, terrain={**o.terrain, "site": s.site_stamp()})
        for s, o in zip(study.stations, cycle(lenders))
    )
    for name, content in pack.write_pack(replace(study, stations=tuple(stations))).items():
        (out / name).write_bytes(content)
    return out


def publish(rig: Rig, licenses: Path | None) -> None:
    """Build the rig's site again, with a pack and the area's tiles or with neither."""
    site.build(rig.site, licenses, TILE_URL)
    (rig.site / "blank.html").write_text("<!doctype html><title>Blank</title>")
    if licenses:
        shutil.copytree(TILES, rig.site / "tiles")
