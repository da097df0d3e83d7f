"""Invert the R-6602 charts into the engine's lookup tables: `python -m builders.curve_tables`."""

import json
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from .akima import Array, Surface

DATA = Path(__file__).parents[1] / "py" / "midband" / "data"
STEP_DB = 0.25
UNIT_KM = 0.008
# File, seam, and the span tabulated. The span starts inside the seam, so that a lookup next to
# the seam interpolates between values of one curve.
CHARTS = {
    "F(50,50)": ("f50_50_uhf.csv", 1.5, (1.1, 310.0), (-20.0, 104.0)),
    "F(50,10)": ("f50_10_uhf.csv", 15.0, (12.0, 510.0), (-34.0, 83.0)),
}


def _haat_nodes(surface: Surface) -> Array:
    edges = [*surface.haats_m, 1600.0]
    cells = [
        np.linspace(a, b, 10 if b - a < 100 else 20, endpoint=False) for a, b in pairwise(edges)
    ]
    return np.round(np.append(np.concatenate(cells), 1600.0), 4)


def _seam_cubics(surface: Surface, seam_km: float, haats_m: Array) -> list[list[float]]:
    """The field at the seam on each HAAT interval, as exact cubics, lowest power first."""
    t = np.linspace(0, 1, 4)
    cubics = []
    for low, high in pairwise(haats_m):
        fields = surface.field_dbu(np.array([seam_km]), low + t * (high - low))[0]
        cubics.append((np.round(np.polyfit(t, fields, 3)[::-1], 6) + 0.0).tolist())
    return cubics


def generate() -> tuple[dict[str, Any], bytes]:
    """The tables' description, and their distances as little-endian 16-bit counts of UNIT_KM."""
    header: dict[str, Any] = {"step_db": STEP_DB, "unit_km": UNIT_KM, "charts": {}}
    body = b""
    for name, (file_name, seam_km, span_km, (low_dbu, high_dbu)) in CHARTS.items():
        surface = Surface(file_name)
        haats_m = _haat_nodes(surface)
        distances_km = np.geomspace(*span_km, 6000)
        fields_dbu = np.arange(low_dbu, high_dbu + STEP_DB, STEP_DB)
        columns = surface.field_dbu(distances_km, haats_m).T
        if np.any(np.diff(columns) >= 0):
            raise ValueError(f"{name} does not fall with distance, so it cannot be inverted")
        table = np.array([np.interp(-fields_dbu, -column, distances_km) for column in columns]).T
        header["haats_m"] = haats_m.tolist()
        header["charts"][name] = {
            "offset": len(body) // 2,
            "first_dbu": low_dbu,
            "seam_cubics": _seam_cubics(surface, seam_km, haats_m),
        }
        body += np.round(table / UNIT_KM).astype("<u2").tobytes()
    return header, body[::2] + body[1::2]  # low bytes, then high bytes: it compresses far better


if __name__ == "__main__":
    description, distances = generate()
    (DATA / "curves.json").write_text(json.dumps(description, separators=(",", ":")) + "\n")
    (DATA / "curves.bin").write_bytes(distances)
