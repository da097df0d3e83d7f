"""The first verdict, embeds, dragging, and the engine's inner loops, in the browser."""

import json
import math
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from . import made_up
from .rig import VISITS, Rig, mark_ms, memory_mb, probes, report, spread
from .slow_line import SlowLine

_HERE = Path(__file__).parent
_FETCHED_AFTER = """verdictMs => performance.getEntriesByType("resource")
  .filter((file) => file.startTime > verdictMs - 50)
  .map((file) => new URL(file.name).pathname)"""
_WATCH_CONTOURS = ';window.drawn = probes.shown(".map .contour")'
_EMBEDS = """<!doctype html><title>Embeds</title><script>
  window.results = []; addEventListener("midband:result", () => results.push(performance.now()))
</script><script src="embed.js" defer></script>"""


def _visit(rig: Rig, page: Page, quiet_ms: float, path: str = "") -> list[float]:
    """When a verdict and its contours were first painted, and when the engine gave its own."""
    page.goto(rig.url + path, wait_until="commit")
    page.wait_for_timeout(quiet_ms)  # polling would take a share of the cores
    verdict_ms = mark_ms(page, "midband:verdict")
    return [max(mark_ms(page, "midband:shown"), page.evaluate("drawn")), verdict_ms]


def _report_visits(name: str, visits: list[list[float]], stock: list[float], target: float) -> None:
    report(f"{name}: stock Pyodide, merely started", spread(stock, "ms"))
    labels = ("a verdict and its contours", "the engine's verdict")
    for label, most, times in zip(labels, (0.2, target), zip(*visits, strict=True), strict=True):
        share = f"{median(times) / median(stock):.2f}"
        report(f"  {label}", spread(times, "ms"), f"{share} of stock; at most {most}")


def start(rig: Rig) -> None:
    """First and second visits, alternating with a stock Pyodide's on the main thread."""
    stock, usable, first, second = [], [], [], []
    for _ in range(VISITS):
        stock.append(rig.stock_twice_ms())
        with rig.page() as page:
            page.add_init_script(probes() + _WATCH_CONTOURS)
            first.append(_visit(rig, page, stock[-1][0]))
            usable.append(mark_ms(page, "midband:usable"))
            later = [p for p in page.evaluate(_FETCHED_AFTER, first[-1][1]) if p.endswith(".json")]
            size_mb = rig.gzipped_mb(set(rig.before_the_snapshot()) - set(later))
            rig.leave(page)
            second.append(_visit(rig, page, stock[-1][1]))
    _report_visits("First visit", first, [ms for ms, _ in stock], 0.5)
    report("  map and forms usable", spread(usable, "ms"), "within 500 ms")
    report("  downloaded, gzipped", f"{size_mb:.2f} MB", "at most 5.4 MB")
    _report_visits("Second visit", second, [ms for _, ms in stock], 0.3)


def slow(rig: Rig) -> None:
    """First visits over 10 Mbit/s, with 40 ms for each request."""
    rig.line, stock, visits = SlowLine(rig.site, 10, 0.04), [], []
    for _ in range(5):
        stock.append(rig.stock_ms(in_a_worker=False))
        with rig.page() as page:
            page.add_init_script(probes() + _WATCH_CONTOURS)
            visits.append(_visit(rig, page, stock[-1]))
    rig.line = None
    shown, verdict = zip(*visits, strict=True)
    report("At 10 Mbit/s: stock Pyodide, merely started", spread(stock, "ms"))
    report("  a verdict and its contours", spread(shown, "ms"))
    report("  the engine's verdict", spread(verdict, "ms"))


def embeds(rig: Rig) -> None:
    """A page with one embed and a page with four, all in view, until each has its result."""
    times: dict[int, list[float]] = {1: [], 4: []}
    sizes: dict[int, list[tuple[float, float]]] = {1: [], 4: []}
    for count in (1, 4) * 5:
        embed = '<midband-check src="examples/valley.json" height="420"></midband-check>'
        (rig.site / "embeds.html").write_text(_EMBEDS + embed * count)
        with rig.page() as page:
            page.set_viewport_size({"width": 1000, "height": 1800})
            page.goto(rig.url + "embeds.html", wait_until="commit")
            last = page.wait_for_function(f"window.results?.[{count - 1}]", polling=500)
            times[count].append(last.json_value())
            sizes[count].append((memory_mb(page), memory_mb(page, "Pss")))
    for count, name in ((1, "One embed"), (4, "Four embeds")):
        resident_mb, own_mb = map(median, zip(*sizes[count], strict=True))
        report(name, spread(times[count], "ms"))
        report("  resident; proportional set size", f"{resident_mb:.0f} MB; {own_mb:.0f} MB")
    ratio = median(times[4]) / median(times[1])
    report("  four against one", f"{ratio:.2f}", "at most 1.7, and under 330 MB")


def engine(rig: Rig) -> None:
    """Contours and terrain, timed inside Pyodide."""
    library = rig.url + next(rig.site.rglob("boot.bin")).relative_to(rig.site).as_posix()
    sources = {
        name: (_HERE / name).read_text(encoding="utf-8") for name in ("made_up.py", "in_pyodide.py")
    }
    with rig.page() as page:
        page.evaluate(probes())
        times = json.loads(page.evaluate("input => probes.inPyodide(input)", [library, sources]))
    report("A 360-radial contour", spread(times["contour"], "ms", 2), "under 2 ms")
    report("  with a directional antenna", spread(times["directional"], "ms", 2), "under 2 ms")
    report("360 radials from loaded tiles", spread(times["radials"], "ms"), "under 100 ms")


def _circle(page: Page, x: float, y: float, step: int) -> None:
    page.mouse.move(x + 60 * math.sin(step / 12), y + 60 - 60 * math.cos(step / 12))


def drag(rig: Rig) -> None:
    """Real mouse moves, among 50 adjacent-channel incumbents inside 105 km."""
    file = rig.site / "study.json"
    file.write_text(json.dumps(made_up.crowd(50, 105, [855.0125, 855.0375])))
    with rig.page() as page:
        rig.open_study(page, file)
        page.evaluate(probes())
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
