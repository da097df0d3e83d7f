"""How emissions, power and height set the spacing of two omnidirectional stations."""

from ..propagation.curves import INTERFERENCE, SERVICE, contour_km
from ..rules import matrix, power
from ..rules.matrix import COLUMN, ROW, SERVICE_DBU
from ..rules.spacing import NORMAL_KM
from ..study import FORWARD, RECIPROCAL, Json

_Transmitter = tuple[float, float]  # ERP in W, HAAT in m


def _reach_km(transmitter: _Transmitter, level_dbu: float, curve: str) -> float:
    return contour_km(erp_w=transmitter[0], haat_m=transmitter[1], level_dbu=level_dbu, curve=curve)


def spacing(
    row: int, column: int, interstitial: bool, proposed: _Transmitter, incumbent_haat_m: float
) -> Json:
    """The distance at which both tests pass for one cell, and each test's part in it."""
    incumbent = power.max_erp_w(incumbent_haat_m), incumbent_haat_m
    found: Json = {"row": row, "column": column}
    for name, narrow, interferer, victim in (
        (FORWARD, interstitial, proposed, incumbent),
        (RECIPROCAL, not interstitial, incumbent, proposed),
    ):
        table = matrix.table_for(narrow)
        level_dbu = matrix.matrix().levels_dbu[table, row, column]
        interference_km = _reach_km(interferer, level_dbu, INTERFERENCE) if level_dbu else 0
        service_km = _reach_km(victim, SERVICE_DBU, SERVICE) if level_dbu else 0
        found[name] = {
            "table": table,
            "level_dbu": level_dbu,
            "interference_km": interference_km,
            "service_km": service_km,
            "km": interference_km + service_km,
        }
    return found | {"km": min(NORMAL_KM, max(found[FORWARD]["km"], found[RECIPROCAL]["km"]))}


def explore(
    row: int, column: int, interstitial: bool, erp_w: float, haat_m: float, incumbent_haat_m: float
) -> Json:
    """Every cell's spacing, the curves, and one cell against power and height."""
    lines, proposed = matrix.matrix().lines, (erp_w, haat_m)

    def required_km(transmitter: _Transmitter) -> float:
        km: float = spacing(row, column, interstitial, transmitter, incumbent_haat_m)["km"]
        return km

    return {
        "cells": [
            spacing(r, c, interstitial, proposed, incumbent_haat_m)
            for r in lines[ROW]
            for c in lines[COLUMN]
        ],
        "max_erp_w": power.max_erp_w(haat_m),
        "incumbent_erp_w": power.max_erp_w(incumbent_haat_m),
        "curves": {
            curve: [[_reach_km(proposed, level, curve), level] for level in range(15, 71)]
            for curve in (SERVICE, INTERFERENCE)
        },
        "by_erp": [[w, required_km((w, haat_m))] for w in (1, 2, 5, *range(10, 1001, 10))],
        "by_haat": [[m, required_km((erp_w, m))] for m in range(30, 1001, 10)],
    }
