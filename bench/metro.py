"""What a visitor meets in a metropolitan area: `#find=`, the powers, a drag, and ten times more."""

import math
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Page

from . import area
from .rig import VISITS, Rig, mark_ms, memory_mb, probes, report, spread

_RUNTIME = ("/pyodide/", "/boot.bin")
_BEFORE = """ms => performance.getEntriesByType("resource")
  .filter((file) => file.startTime > ms - 50 && /assets.*json$/.test(file.name))
  .map((file) => new URL(file.name).pathname)"""


class _Visit(NamedTuple):
    verdicts_ms: float
    powers_ms: float
    size_mb: float
    memory_mb: float


def _visit(rig: Rig, page: Page) -> _Visit:
    page.add_init_script(probes() + ";window.powers = probes.shown('[data-powers=true]')")
    page.goto(rig.url + area.FIND, wait_until="commit")
    powers_ms, verdicts_ms = page.evaluate("powers"), mark_ms(page, "midband:channels")
    later = page.evaluate(_BEFORE, verdicts_ms)
    asked = rig.before_the_snapshot()
    paths = [p for p in asked if p not in later and not any(r in p for r in _RUNTIME)]
    peak_mb = memory_mb(page, "VmHWM")
    return _Visit(verdicts_ms, powers_ms - verdicts_ms, rig.gzipped_mb(paths), peak_mb)


def _visits(rig: Rig, count: int) -> tuple[list[float], list[_Visit]]:
    stock, visits = [], []
    for _ in range(count):
        stock.append(rig.stock_ms())
        with rig.page() as page:
            visits.append(_visit(rig, page))
    return stock, visits


def _drag_ms(rig: Rig) -> list[float]:
    """Each move is a few kilometers, and waits for the chart to follow."""
    times = []
    with rig.page() as page:
        _visit(rig, page)
        page.wait_for_timeout(1000)
        box = page.locator(".station:has(.proposed)").bounding_box()
        assert box
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        for step in range(1, 21):
            page.evaluate("void (window.followed = probes.chartFollows())")
            page.mouse.move(x + 70 * math.sin(step / 3), y + 70 - 70 * math.cos(step / 3))
            times.append(page.evaluate("followed"))
            page.wait_for_selector("[data-pending=false]")
    return times


def find(rig: Rig) -> None:
    """`#find=` from a cold browser, alternating with stock Pyodide."""
    area.publish(rig, area.packed())
    stock, visits = _visits(rig, VISITS)
    verdicts = [visit.verdicts_ms for visit in visits]
    report("Stock Pyodide, merely started", spread(stock, "ms"))
    report("#find= to all 638 final verdicts", spread(verdicts, "ms"))
    report("  against stock", f"{median(verdicts) / median(stock):.2f}", "at most 1.25")
    report("  every max_erp_w after that", spread([v.powers_ms for v in visits], "ms"), "2,000 ms")
    report("  downloaded beyond the runtime", f"{visits[-1].size_mb:.2f} MB", "at most 1.5 MB")
    report("  a drag, to the count and the chart", spread(_drag_ms(rig), "ms"), "250 ms")
    one = median(v.verdicts_ms + v.powers_ms for v in visits), median(v.memory_mb for v in visits)

    area.publish(rig, area.tenfold())
    visits = _visits(rig, 3)[1]
    ten = median(v.verdicts_ms + v.powers_ms for v in visits), median(v.memory_mb for v in visits)
    for name, (ms, mb) in (("Verdicts and powers", one), ("  with ten times the licenses", ten)):
        report(name, f"{ms:.0f} ms, {mb:.0f} MB at the peak")
    growth = f"{ten[0] / one[0]:.1f} times the time, {ten[1] / one[1]:.1f} the memory"
    report("  growth", growth, "at most 10")


def no_radials(rig: Rig) -> None:
    """`#find=` on a pack with no radials, first and second visits, against stock's."""
    area.publish(rig, area.packed(radials=False))
    stock, visits = [], []
    for _ in range(5):
        stock.append(rig.stock_twice_ms())
        with rig.page() as page:
            first = _visit(rig, page)
            rig.leave(page)
            visits.append((first, _visit(rig, page)))
    for i, (name, most) in enumerate((("first", 1.5), ("second", 0.7))):
        verdicts, stock_ms = [two[i].verdicts_ms for two in visits], [two[i] for two in stock]
        share = f"{median(verdicts) / median(stock_ms):.2f} of stock; at most {most}"
        report(f"#find= with no radials, {name} visit", spread(verdicts, "ms"), share)
    report("  downloaded beyond the runtime", f"{first.size_mb:.2f} MB")
