"""How emissions, power and height set the spacing of two omnidirectional stations."""

from typing import TypedDict

from ..model.study_json import Point
from ..propagation.curves import INTERFERENCE, SERVICE, contour_km
from ..rules import matrix, power
from ..rules.matrix import COLUMN, ROW, SERVICE_DBU
from ..rules.spacing import NORMAL_KM

_Transmitter = tuple[float, float]  # ERP in W, HAAT in m


class Reach(TypedDict):
    """One test's contours, and the distance at which they touch."""

    table: int
    level_dbu: int | None
    interference_km: float
    service_km: float
    km: float


class Spacing(TypedDict):
    """The distance at which both tests pass for one cell."""

    row: int
    column: int
    forward: Reach
    reciprocal: Reach
    km: float


class Explored(TypedDict):
    """Every cell's spacing, the curves as [km, dBu], and one cell against power and height."""

    cells: list[Spacing]
    max_erp_w: float
    incumbent_erp_w: float
    curves: dict[str, list[Point]]
    by_erp: list[Point]
    by_haat: list[Point]


def _reach_km(transmitter: _Transmitter, level_dbu: float, curve: str) -> float:
    return contour_km(erp_w=transmitter[0], haat_m=transmitter[1], level_dbu=level_dbu, curve=curve)


def spacing(
    row: int, column: int, interstitial: bool, proposed: _Transmitter, incumbent_haat_m: float
) -> Spacing:
    """One cell's spacing, and each test's part in it."""
    incumbent = power.max_erp_w(incumbent_haat_m), incumbent_haat_m

    def reach(narrow: bool, interferer: _Transmitter, victim: _Transmitter) -> Reach:
        table = matrix.table_for(narrow)
        level_dbu = matrix.matrix().levels_dbu[table, row, column]
        interference_km = _reach_km(interferer, level_dbu, INTERFERENCE) if level_dbu else 0
        service_km = _reach_km(victim, SERVICE_DBU, SERVICE) if level_dbu else 0
        return {
            "table": table,
            "level_dbu": level_dbu,
            "interference_km": interference_km,
            "service_km": service_km,
            "km": interference_km + service_km,
        }

    forward = reach(interstitial, proposed, incumbent)
    reciprocal = reach(not interstitial, incumbent, proposed)
    km = min(NORMAL_KM, max(forward["km"], reciprocal["km"]))
    return {"row": row, "column": column, "forward": forward, "reciprocal": reciprocal, "km": km}


def explore(
    row: int, column: int, interstitial: bool, erp_w: float, haat_m: float, incumbent_haat_m: float
) -> Explored:
    """The explorer's figures."""
    lines, proposed = matrix.matrix().lines, (erp_w, haat_m)

    def required_km(transmitter: _Transmitter) -> float:
        return spacing(row, column, interstitial, transmitter, incumbent_haat_m)["km"]

    return {
        "cells": [
            spacing(r, c, interstitial, proposed, incumbent_haat_m)
            for r in lines[ROW]
            for c in lines[COLUMN]
        ],
        "max_erp_w": power.max_erp_w(haat_m),
        "incumbent_erp_w": power.max_erp_w(incumbent_haat_m),
        "curves": {
            curve: [(_reach_km(proposed, level, curve), level) for level in range(15, 71)]
            for curve in (SERVICE, INTERFERENCE)
        },
        "by_erp": [(w, required_km((w, haat_m))) for w in (1, 2, 5, *range(10, 1001, 10))],
        "by_haat": [(m, required_km((erp_w, m))) for m in range(30, 1001, 10)],
    }
