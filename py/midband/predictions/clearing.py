"""The power at which a studied area is clear, and the one point that decides it."""

from collections.abc import Sequence
from math import floor
from typing import NamedTuple

from ..base.units import Units, watts
from ..geo.sphere import along
from ..model.predictions import Interference, Strongest
from ..model.study_json import Point
from ..terrain.grid import TerrainError
from ..terrain.sampler import Sampler
from .itm_sites import Paths, share

_MOST_W = 1000.0
_AROUND_KM = 0.4  # past the cells that one bad cell of the source data spoils
_SPIKE_M = 30


class Studied(NamedTuple):
    """One point's field, and the area that it stands for."""

    field_dbu: float
    area: float
    point: Point


def clear_erp_w(
    points: Sequence[Studied], erp_w: float, level_dbu: int, spared: float = 0
) -> float:
    """The most power that leaves no more than the share `spared` of the area above a level."""
    left = spared * sum(one.area for one in points)
    for one in sorted(points, reverse=True):
        if (left := left - one.area) < 0:
            break
    clear_w = min(_MOST_W, erp_w * 10 ** (min(level_dbu - one.field_dbu, 99) / 10))
    return floor(clear_w) or floor(10 * clear_w) / 10


def strongest_of(points: Sequence[Studied], paths: Paths, sampler: Sampler) -> Strongest:
    """The point with the strongest field."""
    top = max(points)
    (lat, lon), ground_m = paths.receiver(*top.point)
    try:
        ring = [sampler.point(*along(lat, lon, a, _AROUND_KM)) for a in range(0, 360, 45)]
    except TerrainError:
        ring = []
    return {
        "point": (round(lat, 5), round(lon, 5)),
        "field_dbu": round(top.field_dbu, 1),
        "ground_m": round(ground_m, 1),
        "around_m": max((round(m, 1) for m in ring if m is not None), default=None),
    }


def clearing_sentences(study: Interference, units: Units) -> list[str]:
    """The two powers, and the point that sets the lower."""
    level_dbu, top = study["level_dbu"], study["strongest"]
    all_w, most_w = study["clear_erp_w"], study["clear_99_erp_w"]
    if all_w is None or top is None:
        return [
            f"Terrain is missing for {share(study['missing_pct'])} of that area, which is not "
            "shown to be clear, so no ERP can be given at which all of it is."
        ]
    powers = (
        f"At {watts(all_w)} ERP or less it is above {level_dbu} dBu at none of the points studied"
        if all_w
        else f"Even at 0.1 W ERP it is above {level_dbu} dBu somewhere in it"
    )
    powers += f"; 99% of the area is clear at {watts(most_w)} or less." if most_w else "."
    where = (
        f"The strongest point, {top['field_dbu']:.0f} dBu, is at {top['point'][0]:.4f}, "
        f"{top['point'][1]:.4f}, on ground {units.height(round(top['ground_m']))} above sea level."
    )
    if top["around_m"] is not None and (rise_m := top["ground_m"] - top["around_m"]) >= _SPIKE_M:
        where += (
            f" That is {units.height(round(rise_m))} above all the ground around it: a summit, or "
            "a spike in the terrain data. Check it on a topographic map."
        )
    return [powers, where]
