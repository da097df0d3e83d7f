"""Longley-Rice: each point against `itmlogic`, and a coverage map in the page."""

import math
from collections.abc import Callable, Sequence
from statistics import median
from time import perf_counter

from itmlogic.preparatory_subroutines.qlrpfl import qlrpfl
from itmlogic.preparatory_subroutines.qlrps import qlrps
from itmlogic.statistics.avar import avar

from midband.predictions.coverage import POINTS, RADIALS, RADIUS_KM
from midband.predictions.itm_sites import STEP_M
from midband.propagation.itm.model import Model
from midband.propagation.itm.radial import Radial
from midband.propagation.itm.settings import Settings

from . import area
from .rig import Rig, memory_mb, probes, report, spread

_MHZ, _HEIGHTS_M = 858.0, (30.0, 1.5)
_RADIALS_A_TURN = 12
_SAMPLES = round(1000 * RADIUS_KM / STEP_M)
_ENDS = range(_SAMPLES // POINTS, _SAMPLES + 1, _SAMPLES // POINTS)


def _hills(radial: int) -> list[float]:
    """Made-up ground, with ridges at three scales."""
    waves = ((180, 62.0), (70, 14.6), (15, 3.4))
    return [
        400 + sum(m * math.sin(i / length + radial * m) for m, length in waves)
        for i in range(_SAMPLES + 1)
    ]


def _ours(profiles: Sequence[list[float]]) -> list[float]:
    model = Model(Settings(_MHZ), _HEIGHTS_M)
    radials = (Radial(profile, STEP_M) for profile in profiles)
    return [model.loss(radial, last).loss_db for radial in radials for last in _ENDS]


def _theirs(profiles: Sequence[list[float]]) -> list[float]:
    modes = {"klim": 5, "klimx": 0, "mdvar": 3, "mdvarx": -1, "lvar": 5, "kwx": 0}
    losses_db = []
    for profile in profiles:
        for last in _ENDS:
            middle_m = profile[last // 10 : last - last // 10 + 1]  # it sets the refractivity
            air = qlrps(_MHZ, sum(middle_m) / len(middle_m), 301, 1, 15, 0.005)
            constants = dict(zip(("wn", "gme", "ens", "zgnd"), air, strict=True))
            path = {"pfl": [last, STEP_M, *profile[: last + 1]], "hg": list(_HEIGHTS_M)}
            free_space_db = 32.45 + 20 * math.log10(_MHZ * last * STEP_M / 1000)
            losses_db.append(free_space_db + avar(0, 0, 0, qlrpfl(constants | modes | path))[0])
    return losses_db


def itm(rig: Rig) -> None:
    """One map's radials and points through both, turn about, on the desktop."""
    times_us: dict[Callable[..., list[float]], list[float]] = {_ours: [], _theirs: []}
    for first in range(0, RADIALS, _RADIALS_A_TURN):
        profiles = [_hills(first + i) for i in range(_RADIALS_A_TURN)]
        for work, times in times_us.items():
            start = perf_counter()
            count = len(work(profiles))
            times.append(1e6 * (perf_counter() - start) / count)
    apart_db = median(abs(a - b) for a, b in zip(_ours(profiles), _theirs(profiles), strict=True))
    report("Longley-Rice, a point on a shared radial", spread(times_us[_ours], "µs"))
    report(f"  itmlogic (median {apart_db:.2f} dB apart)", spread(times_us[_theirs], "µs"))
    ratio = sum(times_us[_theirs]) / sum(times_us[_ours])
    report("  times as fast", f"{ratio:.1f}", "at least 3")


def coverage(rig: Rig) -> None:
    """360 radials of 40 points out to 60 km, from the click, with tiles from a local server."""
    area.publish(rig, area.packed())
    runs = []
    for _ in range(3):
        with rig.page() as page:
            page.goto(rig.url + area.FIND)
            page.wait_for_selector("[data-powers=true]")
            page.get_by_role("list", name="Channels").get_by_role("button").first.click()
            page.wait_for_selector("[data-verdict=pass][data-settled=true]")
            page.evaluate(probes())
            button = page.get_by_role("button", name="Show the coverage")
            runs.append([*button.evaluate("b => probes.coverage(b)"), memory_mb(page, "VmHWM")])
    first, last, longest, peak = zip(*runs, strict=True)
    report("Coverage in the page: first picture", spread(first, "ms"), "1,500 ms")
    report("  finished", spread(last, "ms"), "6,000 ms")
    report(
        "  longest main-thread task; peak memory",
        f"{max(longest):.0f} ms; {max(peak):.0f} MB",
        "under 500 MB",
    )
