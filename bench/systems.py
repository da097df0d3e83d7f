"""Whole systems in the metropolitan area: a plan, a call sign's powers, remedies and a watch."""

import json
from collections import Counter
from statistics import median

from playwright.sync_api import Page

import midband
from midband.geo.geodesy import distance_km

from . import area
from .rig import Rig, mark_ms, probes, report, spread

_MIDDLE = 38.05, -121.95
_VISITS = 5
_A_CHANGE = '.remedy [aria-label^="Apply"], [data-remedies]'  # a letter, which comes first, is none
_CLICK = """async (button, [then, awaited]) => {
  const [start, shown] = [performance.now(), probes.shown(awaited)];
  button.click();
  await Promise.resolve();
  const field = then && document.querySelector(".panel-body input");
  if (field) Object.assign(field, { value: then }).dispatchEvent(new Event("input"));
  return (await shown) - start;
}"""


def _call_signs(sites: int) -> list[str]:
    """Licenses of so many sites, with narrow emissions, spread from the crowded middle outward."""
    stations = midband.read(area.packed())["stations"]
    counts = Counter(one["call_sign"] for one in stations)
    narrow = (one for one in stations if all(e[1] == "K" for e in one["emissions"]))
    away_km = {one["call_sign"]: distance_km(*_MIDDLE, one["lat"], one["lon"]) for one in narrow}
    signs = sorted((sign for sign in away_km if counts[sign] == sites), key=away_km.__getitem__)
    return [signs[i * (len(signs) - 1) // (_VISITS - 1)] for i in range(_VISITS)]


def _arrive(rig: Rig, page: Page, address: str, awaited: str) -> float:
    page.add_init_script(f"{probes()};window.awaited = probes.shown({json.dumps(awaited)})")
    page.goto(rig.url + address, wait_until="commit")
    return float(page.evaluate("awaited"))


def _plan_ms(rig: Rig, call_sign: str) -> float:
    with rig.page() as page:
        _arrive(rig, page, f"#call={call_sign}", "[data-open]")
        button = page.get_by_role("button", name="Plan the system")
        return float(button.evaluate(_CLICK, ["5", ".plan-grid"]))


def _powers_and_remedy_ms(rig: Rig, call_sign: str) -> tuple[float, float]:
    """The remedy is of the channel that is nearest to passing among those that fail."""
    with rig.page() as page:
        powers_ms = _arrive(rig, page, f"#call={call_sign}", "[data-powers=true]")
        powers_ms -= mark_ms(page, "midband:channels")
        rows = page.evaluate("midband.channels()")["channels"]
        mhz = next(row["mhz"] for row in rows if row["verdict"] == "fail" and row["usable"])
        page.get_by_role("tab", name="Stations").click()
        for i in range(3):
            page.get_by_role("list", name="Stations").get_by_role("button").nth(i).click()
            page.get_by_label("Frequenc").first.fill(str(mhz))
            page.keyboard.press("Enter")
            page.get_by_role("button", name="All stations").click()
        page.wait_for_timeout(1000)
        page.wait_for_selector(".verdict:not(.choosing)[data-settled=true]")
        tab = page.get_by_role("tab", name="Remedies")
        return powers_ms, float(tab.evaluate(_CLICK, ["", _A_CHANGE]))


def systems(rig: Rig) -> None:
    """Each from a cold browser, for five licenses."""
    area.publish(rig, area.packed())
    plans = [_plan_ms(rig, sign) for sign in _call_signs(6)]
    report("A plan of 6 sites with 5 channels each", spread(plans, "ms"), "within 3,000 ms")
    signs = _call_signs(3)
    powers, remedies = zip(*(_powers_and_remedy_ms(rig, sign) for sign in signs), strict=True)
    report("A three-site call sign's powers", spread(powers, "ms"), "within 1,500 ms")
    report("  its first remedy that changes the station", spread(remedies, "ms"), "within 1,000 ms")
    stock, watches = [], []
    for sign in signs:
        stock.append(rig.stock_ms(in_a_worker=False))
        with rig.page() as page:
            watches.append(_arrive(rig, page, f"#watch={sign}", "[data-filings]"))
    share = f"{median(watches) / median(stock):.2f}"
    report("#watch= to its list", spread(watches, "ms"), f"{share} of stock; at most 0.8")
