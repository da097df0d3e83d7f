"""A made-up archive the size of the FCC's weekly private land-mobile one, read both ways."""

import base64
import os
import random
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from time import perf_counter

from midband.rules.channels import mid_band_channels
from tooling.environment import ROOT

from .rig import Rig, report

ARCHIVE = ROOT / ".cache" / "made-up-l_LMpriv.zip"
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


def _rows(kind: str, rng: random.Random) -> Iterator[str]:
    """Rows spread evenly over the licenses. Random text gives them the bulk of real data."""
    plan = [channel.mhz for channel in mid_band_channels()]
    for i in range(_ROWS[kind]):
        n, usi = divmod(i, _LICENSES)
        usi = usi if kind == "HD" else usi * 7919 % _LICENSES  # only HD comes sorted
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
        if kind == "HD":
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


def _generate() -> None:
    print("Generating the archive, once; it is kept in .cache/", file=sys.stderr)
    partial, rng = ARCHIVE.with_suffix(".part"), random.Random(1)
    with zipfile.ZipFile(partial, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        archive.writestr("counts", "File Creation Date: Sun Sep 27 09:00:00 EDT 2026\r\n")
        for kind in _ROWS:
            with archive.open(f"{kind}.dat", "w") as member:
                rows = _rows(kind, rng)
                while block := "".join(
                    f"{row}\r\n" for _, row in zip(range(50_000), rows, strict=False)
                ):
                    member.write(block.encode())
    partial.rename(ARCHIVE)


def _renderer_peak_mb(pids: list[int]) -> float:
    """Linux only: the greatest resident size that any of these processes has had."""
    lines = [line for pid in pids for line in Path(f"/proc/{pid}/status").read_text().splitlines()]
    return max(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) * 1.024e-3


def licenses(rig: Rig) -> None:
    """The command making a pack of it, and the page importing all of it."""
    if not ARCHIVE.exists():
        _generate()
    with zipfile.ZipFile(ARCHIVE) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    report(
        "Made-up ULS archive",
        f"{ARCHIVE.stat().st_size / 1e6:.0f} MB; {unpacked / 1e6:,.0f} MB unpacked",
    )

    start = perf_counter()
    command = subprocess.Popen(
        [sys.executable, "-m", "midband", "pack", ARCHIVE, "-o", rig.site / "pack"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(command.pid, 0)
    if status:
        raise SystemExit("midband pack failed on the made-up archive")
    peak_mb = usage.ru_maxrss * (1e-6 if sys.platform == "darwin" else 1.024e-3)
    report(
        "  midband pack",
        f"{perf_counter() - start:.0f} s, {peak_mb:.0f} MB",
        "under 60 s and 500 MB",
    )

    with rig.page() as page:
        rig.open(page, ARCHIVE)
        start = perf_counter()
        button = page.locator("dialog .primary:enabled")
        label = button.inner_text()
        button.click()
        page.get_by_text("There is no proposed station").first.wait_for()
        seconds, memory = perf_counter() - start, ""
        if Path("/proc").is_dir() and page.context.browser:
            processes = page.context.browser.new_browser_cdp_session().send(
                "SystemInfo.getProcessInfo"
            )["processInfo"]
            memory = (
                ", "
                f"{_renderer_peak_mb([p['id'] for p in processes if p['type'] == 'renderer']):.0f} "
                "MB"
            )
    report(f"  the page ({label.lower()})", f"{seconds:.0f} s{memory}", "under 180 s and 1,000 MB")
