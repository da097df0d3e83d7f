"""Results and contours as CSV that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Mapping

from ..explain.check import Check
from ..explain.drawing import contours_of
from ..geo.geodesy import wrap_deg
from ..model.result import Channels
from ..model.study import FORWARD, RECIPROCAL

_PER_DIRECTION = ("table", "level_dbu", "margin_km")
_RESULT_COLUMNS = (
    "proposed",
    "incumbent",
    "proposed_mhz",
    "incumbent_mhz",
    "relation",
    "distance_km",
    "verdict",
    "margin_km",
    *(f"{direction}_{name}" for direction in (FORWARD, RECIPROCAL) for name in _PER_DIRECTION),
    "paragraph",
    "sentence",
    "scope",
)
_CONTOUR_COLUMNS = (
    "station",
    "kind",
    "curve",
    "level_dbu",
    "azimuth_deg",
    "haat_m",
    "erp_w",
    "distance_km",
    "lat",
    "lon",
)


_CHANNEL_COLUMNS = (
    "channel",
    "mhz",
    "verdict",
    "max_erp_w",
    "margin_km",
    "pool",
    "limited_by",
    "licensee",
    "reason",
    "scope",
    "offered_erp_w",
    "powers_broken",
    "pool_checked",
    "held",
    "near_held_mhz",
    "beside_unplaced",
)


def _inert(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running text as a formula. Numbers stay numbers."""
    return f"'{value}" if isinstance(value, str) and value.lstrip()[:1] in tuple("=+-@") else value


def _csv(columns: tuple[str, ...], rows: Iterable[Mapping[str, object]]) -> str:
    out = io.StringIO()
    out.write("\ufeff")  # without the mark, Excel reads UTF-8 as a Windows code page
    csv.writer(out).writerow(columns)
    # Quoted, so that text stays in one cell where a spreadsheet splits on semicolons too.
    csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [_inert(row.get(name)) for name in columns] for row in rows
    )
    return out.getvalue()


def write_results_csv(check: Check) -> str:
    """A row for each pair, then one for each other finding that is not a pass."""
    result = check.result()
    rows: list[Mapping[str, object]] = []
    for pair in result["pairs"]:
        tests = {FORWARD: dict(pair["forward"] or {}), RECIPROCAL: dict(pair["reciprocal"] or {})}
        rows.append(
            {
                **pair,
                **{
                    f"{way}_{n}": test.get(n) for way, test in tests.items() for n in _PER_DIRECTION
                },
            }
        )
    doubts = (finding for finding in result["findings"] if finding["verdict"] != "pass")
    rows += [{**f, "proposed": f["station"], "relation": f["kind"]} for f in doubts]
    rows += [{**u, "relation": u["kind"], "verdict": "not checked"} for u in result["unchecked"]]
    rows = rows or [{**result, "relation": "study"}]  # which says what the verdict rests on
    return _csv(_RESULT_COLUMNS, ({**row, "scope": result["scope_text"]} for row in rows))


def write_channels_csv(found: Channels) -> str:
    """A row for each channel, best first."""
    return _csv(
        _CHANNEL_COLUMNS, ({**row, "scope": found["scope_text"]} for row in found["channels"])
    )


def write_contours_csv(check: Check) -> str:
    """A row for each radial of each contour."""
    rows = []
    for drawn in contours_of(check.scene.proposed, check.pairs):
        site, ring = drawn.site, drawn.ring()
        for i, (lat, lon) in enumerate(ring):
            azimuth = i * 360 / len(ring)
            figures = (
                azimuth,
                site.haat_toward_m(azimuth),
                site.erp_toward_w(azimuth),
                drawn.contour.reach_toward_km(azimuth),
            )
            cells = (
                site.id,
                drawn.kind,
                drawn.curve,
                drawn.level_dbu,
                *(round(x, 3) for x in figures),
                round(lat, 6),
                round(wrap_deg(lon), 6),
            )
            rows.append(dict(zip(_CONTOUR_COLUMNS, cells, strict=True)))
    return _csv(_CONTOUR_COLUMNS, rows)
