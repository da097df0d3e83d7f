"""Starting, dragging, and the engine's inner loops, in the browser."""

import gzip
import json
import math
from functools import cache
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from tooling.environment import run

from . import made_up
from .rig import Rig, report, spread

_HERE = Path(__file__).parent
_VISITS = 7
_MARK = "name => performance.getEntriesByName(name)[0]?.startTime"
_FETCHED_AFTER = """verdictMs => performance.getEntriesByType("resource")
  .filter((file) => file.startTime > verdictMs - 50)
  .map((file) => new URL(file.name).pathname)"""


@cache
def _probes() -> str:
    return (
        run("esbuild", _HERE / "probes.ts", "--bundle", "--global-name=probes", capture=True)
        + ";window.probes = probes; 0"
    )


def start(rig: Rig) -> None:
    """Cold visits, alternating with stock Pyodide."""
    stock, usable, verdict = [], [], []
    for _ in range(_VISITS):
        with rig.page() as page:
            page.add_init_script(_probes() + ";window.started = probes.stockStart()")
            page.goto(rig.url + "blank.html")
            stock.append(page.evaluate("started"))
        with rig.page() as page:
            page.goto(rig.url, wait_until="commit")
            page.wait_for_timeout(1000 + stock[-1])  # polling would take a share of the cores
            verdict.append(page.wait_for_function(_MARK, arg="midband:verdict").json_value())
            usable.append(page.evaluate(_MARK, "midband:usable"))
            later = [
                path
                for path in page.evaluate(_FETCHED_AFTER, verdict[-1])
                if path.endswith(".json")
            ]
            files = {
                rig.site / (path[1:] or "index.html") for path in rig.requested if path not in later
            }
    size = sum(len(gzip.compress(file.read_bytes())) for file in files if file.is_file())
    report("Stock Pyodide, merely started", spread(stock, "ms"))
    report("Cold visit to first verdict", spread(verdict, "ms"))
    report("  as a share of stock", f"{median(verdict) / median(stock):.2f}", "at most 0.6")
    report("Map and forms usable", spread(usable, "ms"), "within 500 ms")
    report("Downloaded before the first verdict, gzipped", f"{size / 1e6:.2f} MB", "at most 6 MB")


def engine(rig: Rig) -> None:
    """Contours, terrain and the finder, timed inside Pyodide."""
    library = rig.url + next(rig.site.rglob("boot.bin")).relative_to(rig.site).as_posix()
    sources = {
        name: (_HERE / name).read_text(encoding="utf-8") for name in ("made_up.py", "in_pyodide.py")
    }
    with rig.page() as page:
        page.evaluate(_probes())
        times = json.loads(page.evaluate("input => probes.inPyodide(input)", [library, sources]))
    report("A 360-radial contour", spread(times["contour"], "ms", 2), "under 2 ms")
    report("  with a directional antenna", spread(times["directional"], "ms", 2), "under 2 ms")
    report("360 radials from loaded tiles", spread(times["radials"], "ms"), "under 100 ms")
    report("638 channels against 5,000 frequencies, engine alone", spread(times["finder"], "ms"))
    report("  against 50,000", spread(times["finder_tenfold"], "ms"))
    report(
        "  growth",
        f"{median(times['finder_tenfold']) / median(times['finder']):.1f} times",
        "at most 10",
    )


def _study_file(
    rig: Rig, count: int, within_km: float, frequencies_mhz: list[float] | None = None
) -> Path:
    path = rig.site / "study.json"
    path.write_text(json.dumps(made_up.crowd(count, within_km, frequencies_mhz)))
    return path


def finder(rig: Rig) -> None:
    """The first opening of the Channels tab on a large study."""
    file, times = _study_file(rig, 5000, 170), []
    for _ in range(3):
        with rig.page() as page:
            rig.open_study(page, file)
            page.evaluate(_probes())
            times.append(page.evaluate("probes.clickUntil(['#tab-channels', '.strip'])"))
    report(
        "638 channels against 5,000 frequencies, click to paint",
        spread(times, "ms"),
        "under 1,000 ms",
    )


def _circle(page: Page, x: float, y: float, step: int) -> None:
    page.mouse.move(x + 60 * math.sin(step / 12), y + 60 - 60 * math.cos(step / 12))


def drag(rig: Rig) -> None:
    """Real mouse moves, among 50 adjacent-channel incumbents inside 105 km."""
    with rig.page() as page:
        rig.open_study(page, _study_file(rig, 50, 105, [855.0125, 855.0375]))
        page.evaluate(_probes())
        box = page.locator(".station:has(.proposed)").bounding_box()
        assert box
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.evaluate("probes.watchDrag()")
        for step in range(1, 101):
            _circle(page, x, y, step)
            page.wait_for_timeout(100)
        latencies = sorted(page.evaluate("probes.drag.latencies"))
        page.mouse.move(x + 80, y - 80, steps=200)
        page.wait_for_timeout(300)
        seen = page.evaluate("probes.drag")
    report(
        "Drag, 50 paired incumbents: move to painted result", spread(latencies, "ms"), "under 50 ms"
    )
    report("  95th percentile", f"{latencies[int(0.95 * len(latencies))]:.0f} ms")
    report(
        "  200 moves without a pause: redraws; last move to result",
        f"{seen['redraws'] - len(latencies)}; {seen['latencies'][-1]:.0f} ms",
    )
    report("  main-thread tasks over 50 ms", str(len(seen["longTasks"])), "none")
