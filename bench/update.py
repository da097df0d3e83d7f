"""`midband update` at national size, from a host on loopback: the first run, and a day later."""

import os
import random
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

from midband.geo.packed import PackedRadials, pack
from midband.readers.study.pack import read_pack, write_pack

from .licenses import APPLICATIONS, ARCHIVE, DAILY, DAILY_EVERY, generate, measured
from .made_up import hilly_radials
from .rig import Rig, report

_SMALL_EVERY = 9973


def _give_radials(folder: Path) -> float:
    """Made-up radials for every station, so that the pack has its full size, which is returned."""
    rng, study = random.Random(1), read_pack(lambda name: (folder / name).read_bytes(), None)
    shapes = [PackedRadials(pack(hilly_radials(rng)) or "") for _ in range(50)]
    stations = (
        replace(
            s, radial_haat_m=rng.choice(shapes), terrain={"site": s.site_stamp(), "source": "-"}
        )
        for s in study.stations
    )
    files = write_pack(replace(study, stations=tuple(stations)), "made up")
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return sum(map(len, files.values())) / 1e6


def _commercial(private: Path, path: Path) -> None:
    """A small archive of the other service: the same rows, under its code."""
    with zipfile.ZipFile(private) as source, zipfile.ZipFile(path, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b"|YE|", b"|YX|"))


def update(rig: Rig) -> None:
    """Both runs. The second finds a day's files, and a pack that has radials."""
    complete, daily = rig.site / "fcc" / "complete", rig.site / "fcc" / "daily"
    for folder in (complete, daily):
        folder.mkdir(parents=True)
    for letter, path in (("l", ARCHIVE), ("a", APPLICATIONS)):
        (complete / f"{letter}_LMpriv.zip").symlink_to(generate(path, letter == "a"))
        small = generate(path.with_name(f"made-up-small-{letter}.zip"), letter == "a", _SMALL_EVERY)
        _commercial(small, complete / f"{letter}_LMcomm.zip")
    with tempfile.TemporaryDirectory() as scratch:
        os.environ |= {"XDG_CACHE_HOME": scratch, "no_proxy": "127.0.0.1"}
        out = Path(scratch, "pack")
        command = "update", "--url", rig.url + "fcc", "--out", out
        seconds, peak_mb = measured(*command)
        report("midband update, the first run", f"{seconds:.0f} s, {peak_mb:.0f} MB")
        size_mb = _give_radials(out)
        for letter, path in (("l", DAILY), ("a", DAILY.with_name("made-up-a_lp_sun.zip"))):
            day = generate(path, letter == "a", DAILY_EVERY, "Mon Sep 28")
            (daily / f"{letter}_lp_sun.zip").symlink_to(day)
        seconds, peak_mb = measured(*command)
        figures = f"{seconds:.0f} s, {peak_mb:.0f} MB"
    report(f"  a day's files, on a pack of {size_mb:.0f} MB", figures, "under 60 s and 500 MB")
