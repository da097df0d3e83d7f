"""Maximum ERP: § 90.635 everywhere, and § 90.619 near a border."""

from bisect import bisect_left
from functools import cache
from math import inf

from ..base.resources import data_rows, in_band

PEAK_ERP_W = 1000.0  # § 90.635, note 2
NOTE_4_ERP_W = 500.0
_rows = cache(data_rows)


@cache
def _steps() -> tuple[list[float], list[float]]:
    rows = data_rows("max_erp.csv")
    return [float(r["haat_up_to_m"] or inf) for r in rows], [float(r["max_erp_w"]) for r in rows]


def max_erp_w(haat_m: float) -> float:
    """The § 90.635 limit at a HAAT."""
    heights_m, limits_w = _steps()
    return limits_w[bisect_left(heights_m, haat_m)]


def step_heights_m() -> list[float]:
    """The greatest HAAT that each step of the § 90.635 table allows, but for the last."""
    return _steps()[0][:-1]


def border_max_erp_w(table: str, height_m: float) -> float:
    """The limit in § 90.619 Table A2, C2 or C4, at the kind of height that the table uses."""
    return next(
        float(row["max_erp_w"])
        for row in _rows("border_erp.csv")
        if row["table"] == table and in_band(height_m, row["height_above_m"], row["height_up_to_m"])
    )


def highest_for_m(erp_w: float) -> float:
    """The greatest HAAT at which § 90.635 allows an ERP."""
    return max(m for m, limit_w in zip(*_steps(), strict=True) if erp_w <= limit_w)


def border_highest_for_m(table: str, erp_w: float) -> float | None:
    """The greatest height at which a border table allows an ERP, if it ever does."""
    rows = (row for row in _rows("border_erp.csv") if row["table"] == table)
    heights_m = [float(r["height_up_to_m"] or inf) for r in rows if erp_w <= float(r["max_erp_w"])]
    return max(heights_m, default=None)


def assumed_terrain_m(lat: float, lon: float) -> float:
    """The assumed average terrain elevation on the US side: § 90.619 Table C3."""
    for row in _rows("canada_aate.csv"):
        west = float(row["west_lon_from_deg"]) <= -lon < float(row["west_lon_below_deg"] or inf)
        if west and float(row["lat_from_deg"] or -inf) <= lat < float(row["lat_below_deg"] or inf):
            return float(row["us_m"])
    return 0.0  # off the table; sea level gives the strictest limit
