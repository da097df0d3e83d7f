"""License data at national size: made-up archives as large as the FCC's, and a pack's radials."""

import base64
import json
import os
import random
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from playwright.sync_api import Page

from midband.rules.channels import mid_band_channels
from tooling.environment import ROOT

from . import area
from .rig import Rig, memory_mb, report

ARCHIVE = ROOT / ".cache" / "made-up-l_LMpriv.zip"
APPLICATIONS = ARCHIVE.with_name("made-up-a_LMpriv.zip")
DAILY = ARCHIVE.with_name("made-up-l_lp_sun.zip")
DAILY_EVERY = 283  # about 3,000 licenses
_LICENSED = "WZ000000"
_NATIONAL_SITES = 35_000
_LICENSES = 860_337
_ROWS = {
    "HD": _LICENSES,
    "EN": 1_525_561,
    "LO": 2_004_945,
    "AN": 2_600_000,
    "FR": 5_708_373,
    "EM": 9_343_482,
}
_MID_BAND_EVERY = 25  # one license in 25; 47% of all licenses are in force


def _rows(kind: str, rng: random.Random, every: int) -> Iterator[str]:
    """Rows spread evenly over every so many licenses. Random text gives them real data's bulk."""
    plan = [channel.mhz for channel in mid_band_channels()]
    for i in range(_ROWS.get(kind, _LICENSES)):
        n, usi = divmod(i, _LICENSES)
        usi = usi if kind == "HD" else usi * 7919 % _LICENSES  # only HD comes sorted
        if usi % every:
            continue
        start, noise = (
            f"{kind}|{usi + 1_000_000}|||WZ{usi:06}|",
            base64.b32encode(rng.randbytes(10)).decode(),
        )
        k = n % 6 if kind == "EM" else n
        mhz = (
            plan[(usi + 40 * k) % len(plan)]
            if usi % _MID_BAND_EVERY == 0
            else 150 + (usi * 31 + k) % 25_000 * 0.0125
        )
        if kind == "AD":  # one application in 97 is pending
            status = "G" if usi % 97 else "2"
            yield f"AD|{usi + 1_000_000}|{usi:010}||NE|{status}|||||11/02/2026{'|' * 20}"
        elif kind == "HD":
            yield (
                f"{start}{'A' if usi * 37 % 101 < 47 else 'E'}|YE|01/02/2020|"
                f"01/02/2030{'|' * 22}{noise}{'|' * 12}01/02/2020{'|' * 16}"
            )
        elif kind == "EN":
            yield (
                f"{start}{'CL' if n else 'L'}||MADE-UP {noise}|||||5555550100|||{noise[::-1]} ROAD|"
                f"TOWN|KS|67000|||000|0000000000|G{'|' * 6}"
            )
        elif kind == "LO":
            position = (
                f"{rng.randint(30, 47)}|{rng.randrange(60)}|{rng.randrange(60)}.0|N|"
                f"{rng.randint(75, 120)}|{rng.randrange(60)}|{rng.randrange(60)}.0|W"
            )
            yield (
                f"{start}|F|T|{n + 1}|||{noise} HILL|TOWN|COUNTY|KS||||{rng.randrange(900)}.0|"
                f"{position}{'|' * 24}"
            )
        elif kind == "AN":
            yield (
                f"{start}|1|{n + 1}||T|{rng.randrange(20, 120)}.0||{noise[:6]}|||||||"
                f"{rng.randrange(20, 300)}.0{'|' * 18}"
            )
        elif kind == "FR":
            yield (
                f"{start}|{k % 2 + 1}|1|FB2||{mhz:.8f}|||||100.000|{rng.randrange(10, 500)}.000||||"
                f"|{noise[:8]}|||1||{k + 1}|||"
            )
        else:
            yield (
                f"{start}{k % 2 + 1}|1|{mhz:.8f}||{'8K10F1E' if n < 6 else '16K0F3E'}||{noise[:4]}|"
                f"{k + 1}|||{n + 1}"
            )


def generate(path: Path, applications: bool, every: int = 1, made: str = "Sun Sep 27") -> Path:
    """A made-up archive, or a daily file of every so many of its licenses. It is made once."""
    if path.exists():
        return path
    print(f"Generating {path.name}, once; it is kept in .cache/", file=sys.stderr)
    partial, rng = path.with_suffix(".part"), random.Random(every)
    with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr("counts", f"File Creation Date: {made} 09:00:00 EDT 2026\r\n")
        for kind in ["AD"] * applications + [*_ROWS]:
            with archive.open(f"{kind}.dat", "w") as member:
                rows = _rows(kind, rng, every)
                while block := "".join(
                    f"{row}\r\n" for _, row in zip(range(50_000), rows, strict=False)
                ):
                    member.write(block.encode())
    return partial.rename(path)


def measured(*arguments: str | Path) -> tuple[float, float]:
    """The seconds and the peak megabytes that a `midband` command takes."""
    start = perf_counter()
    command = subprocess.Popen(
        [sys.executable, "-m", "midband", *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(command.pid, 0)
    if status:
        raise SystemExit(f"midband {arguments[0]} failed on made-up data")
    return perf_counter() - start, usage.ru_maxrss * (
        1e-6 if sys.platform == "darwin" else 1.024e-3
    )


def _afterward(rig: Rig, page: Page) -> None:
    """What the pack in the browser takes up, how soon it answers, and a day's changes to it."""
    page.goto(rig.url + "blank.html")
    page.goto(f"{rig.url}#call={_LICENSED}")
    page.wait_for_function("() => performance.getEntriesByName('midband:channels').length")
    answered_ms = page.evaluate("performance.getEntriesByName('midband:channels')[0].startTime")
    kept = page.get_by_role("button", name="This browser keeps").inner_text()
    report("  a call sign on a later visit", f"{answered_ms:,.0f} ms. {kept.rstrip('…')}")
    page.goto(rig.url + "blank.html")
    rig.open(page, generate(DAILY, False, DAILY_EVERY, "Mon Sep 28"))
    start = perf_counter()
    page.locator("dialog .primary:enabled").click()
    page.locator("dialog").wait_for(state="detached")
    report("  a daily file, in the page", f"{perf_counter() - start:.0f} s")


def licenses(rig: Rig) -> None:
    """The command making a pack of each archive, and the page importing all the licenses."""
    for path in (generate(APPLICATIONS, True), generate(ARCHIVE, False)):
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        report(path.name, f"{path.stat().st_size / 1e6:.0f} MB; {unpacked / 1e6:,.0f} MB unpacked")
        seconds, peak_mb = measured("pack", path, "--out", rig.site / "pack")
        report("  midband pack", f"{seconds:.0f} s, {peak_mb:.0f} MB", "under 60 s and 500 MB")

    with rig.page() as page:
        rig.open(page, ARCHIVE)
        start = perf_counter()
        button = page.locator("dialog .primary:enabled")
        label = button.inner_text()
        button.click()
        page.get_by_label("Where?").wait_for()
        figures = f"{perf_counter() - start:.0f} s, {memory_mb(page, 'VmHWM'):.0f} MB"
        report(f"  the page ({label.lower()})", figures, "under 180 s and 700 MB")
        _afterward(rig, page)


def national(rig: Rig) -> None:
    """The area's radials from nothing and then again, scaled to every site in the country."""
    area.prepare()
    with tempfile.TemporaryDirectory() as out:
        (seconds, peak_mb), (again_s, _) = (
            measured("pack", area.ARCHIVE, "--out", out, "--terrain", area.TILES) for _ in range(2)
        )
        sites = json.loads(Path(out, "index.json").read_bytes())["surveyed"]
        size_mb = sum(file.stat().st_size for file in Path(out).iterdir()) / 1e6
    tiles = list(area.TILES.rglob("*.png"))
    tile_kb = sum(tile.stat().st_size for tile in tiles) / len(tiles) / 1e3
    scale = _NATIONAL_SITES / sites
    report(
        f"Radials for {sites:,} sites", f"{seconds:.0f} s, {peak_mb:.0f} MB; pack {size_mb:.2f} MB"
    )
    report("  the next week, reusing them", f"{again_s:.1f} s")
    national = f"{scale * seconds / 60:.0f} min; pack {scale * size_mb:.0f} MB"
    report(f"  scaled to {_NATIONAL_SITES:,} sites", national, "360 min; 1,000 MB")
    report("  a tile, on average", f"{tile_kb:.0f} kB")
