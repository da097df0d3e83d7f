"""A pair's working, as its entry in the result."""

from typing import cast

from ..base.units import METRIC, Units, counted
from ..decide.overlap import Direction
from ..decide.pair import Pair
from ..decide.site import Site
from ..decide.terrain_use import has_ground, rests_on_terrain
from ..model.result import (
    CellJson,
    CellMargin,
    ContourFigures,
    DirectionJson,
    Ground,
    PairJson,
    PairRow,
    Section,
    ShortSpacingJson,
    TableEntry,
)
from ..model.study import CO_CHANNEL, FORWARD, RECIPROCAL
from ..propagation import curves
from ..rules import matrix
from . import pair_sentences, pair_steps, unknowns
from .assumptions import erp_basis
from .pair_sentences import shown_km

_TEST_TITLES = {
    FORWARD: "Forward test, § 90.621(d)(1)",
    RECIPROCAL: "Reciprocal test, § 90.621(d)(2)",
}
_READING_OF_GROUND: dict[Ground, str] = {
    "own": "own",
    "letter": "letters",
    "unchanged": "unchanged",
    "wide": "wide-incumbent",
}


def _clamps(site: Site, level_dbu: int, curve: str, units: Units) -> list[str]:
    (low, high), notes = site.clamped_radials, []
    for count, action, bound_m in (
        (low, "raised", curves.MIN_HAAT_M),
        (high, "lowered", curves.MAX_HAAT_M),
    ):
        if count:
            where = f" on {counted(count, 'radial')}" if count < len(site.haats_m) else ""
            notes.append(
                f"HAAT {action} to {units.height(bound_m)}{where}, the limit of the curves"
            )
    used = site.regimes(level_dbu, curve)
    if curves.SERVICE in used:
        notes.append(
            f"read from F(50,50) inside {units.distance(15)}, where F(50,10) does not serve"
        )
    if "free space" in used:
        notes.append("free-space distance used where the field is above the curves")
    return notes


def _contour(
    site: Site, level_dbu: int, curve: str, toward_deg: float, units: Units
) -> ContourFigures:
    contour = site.contour(level_dbu, curve)
    return {
        "station": site.id,
        "curve": curve,
        "level_dbu": level_dbu,
        "erp_w": site.erp_w,
        "erp_basis": erp_basis(site, units),
        "erp_toward_w": round(site.erp_toward_w(toward_deg), 3),
        "haat_toward_m": round(site.haat_toward_m(toward_deg), 1),
        "radius_km": round(contour.reach_toward_km(toward_deg), 2),
        "min_km": round(contour.min_km, 2),
        "max_km": round(contour.max_km, 2),
        "clamps": _clamps(site, level_dbu, curve, units),
    }


def _cell(cell: matrix.Cell) -> CellJson:
    return {
        "table": cell.table,
        "row": cell.row.line,
        "column": cell.column.line,
        "row_emission": cell.row.emission,
        "column_emission": cell.column.emission,
        "level_dbu": cell.level_dbu,
    }


def _cell_margin(test: Direction, cell: matrix.Cell) -> CellMargin:
    margin_km = test.margin_at_km(cell)
    return {**_cell(cell), "margin_km": None if margin_km is None else shown_km(margin_km)}


def _direction(test: Direction, units: Units) -> DirectionJson | None:
    level_dbu, listed, (_, toward_deg, back_deg) = test.cell.level_dbu, test.listed, test.path
    if level_dbu is None:
        return None
    return {
        **_cell_margin(test, test.cell),
        "paragraph": "90.621(d)(1)" if test.name == FORWARD else "90.621(d)(2)",
        "interference": _contour(
            test.interferer, level_dbu, curves.INTERFERENCE, toward_deg, units
        ),
        "service": _contour(test.victim, matrix.SERVICE_DBU, curves.SERVICE, back_deg, units),
        "listed_only": _cell_margin(test, listed) if listed and listed != test.cell else None,
    }


def _readings(pair: Pair) -> list[str]:
    sites, studied = (pair.proposed, pair.incumbent), pair.needs_working
    entries = [(site, entry) for site in sites for entry in pair.entries(site) if pair.levels]
    drawn = any(map(any, pair.levels))
    applies = {
        "pairs": True,
        "separation": True,
        "co-channel" if pair.co_channel else "exemption": True,
        "table": pair.levels,
        "curves": drawn,
        "incumbent-power": drawn,
        "overlap": drawn,
        "na": any(test.cell.level_dbu is None for test in pair.directions),
        "several-emissions": len({(site, entry.emission) for site, entry in entries}) > 2,
        "unknowns": studied and unknowns.whatever(pair),
        "unlisted-emission": not all(entry.listed for _, entry in entries),
        "treated-as": any(entry.emission in pair.treat_as(site) for site, entry in entries),
        "two-rows": any(entry.emission == "21K0D1W" for _, entry in entries),
        "no-height": studied and not pair.incumbent.has_height,
        "high-site": pair.uses_the_table and any(305 < (m or 0) <= 458 for m in pair.dhaats_m),
        "terrain": not pair.exempt and any("source" in site.station.terrain for site in sites),
        "no-terrain": rests_on_terrain(pair) and not all(map(has_ground, sites)),
        "disagree": studied and not pair.terrain_failed and pair.in_dispute,
        "peaks": pair.peak,
        "california": studied and pair.may_be_charted,
        "loading": pair.co_channel and pair.at_issue,
        "pending": studied and pair.incumbent.station.pending,
        "modification": pair.may_use_b6,
    }
    keys = [key for key, used in applies.items() if used]
    return keys + ([_READING_OF_GROUND[pair.ground]] if pair.ground in _READING_OF_GROUND else [])


def pair_row(pair: Pair, with_margin: bool = True, units: Units = METRIC) -> PairRow:
    """What identifies a pair and decides it."""
    return {
        "proposed": pair.proposed.id,
        "incumbent": pair.incumbent.id,
        "proposed_mhz": pair.channel.mhz,
        "incumbent_mhz": pair.other.mhz,
        "relation": CO_CHANNEL if pair.co_channel else "adjacent",
        "distance_km": round(pair.path.distance_km, 2),
        "verdict": pair.verdict,
        "ground": pair.ground,
        "reason": pair_sentences.reason(pair, units),
        "margin_km": pair_sentences.shown_margin_km(pair) if with_margin else None,
        "pending": pair.incumbent.station.pending is not None,
    }


def _sections(pair: Pair, tests: dict[str, DirectionJson | None], units: Units) -> list[Section]:
    sections = [Section(title="Spacing", steps=pair_steps.spacing_steps(pair, units))]
    if pair.needs_working:
        sections.append(Section(title="Unknowns", steps=pair_steps.unknown_steps(pair, units)))
    for test in pair.directions:
        title = _TEST_TITLES[test.name]
        steps = pair_steps.direction_steps(test, tests.get(test.name), units)
        sections.append(Section(title=title, steps=steps, cell=_cell(test.cell)))
    if pair.uses_the_table:
        steps = pair_steps.table_steps(pair, units)
        sections.append(Section(title="Short spacing, § 90.621(b)(4)", steps=steps))
    steps = pair_steps.modification_steps(pair, units)
    sections.append(Section(title="Modification, § 90.621(b)(6)", steps=steps))
    return [section for section in sections if section["steps"]]


def _short_spacing(pair: Pair) -> ShortSpacingJson:
    entry = pair.short_spacing
    return {
        "required_km": pair.table_km,
        "entry": cast(TableEntry, entry._asdict()) if entry else None,
    }


def pair_working(pair: Pair, units: Units) -> PairJson:
    """A pair's entry in the result."""
    drawn = pair.directions if pair.proposed.has_height else ()
    tests: dict[str, DirectionJson | None] = {t.name: _direction(t, units) for t in drawn}
    ours_m, theirs_m = (None if dhaat_m is None else round(dhaat_m, 1) for dhaat_m in pair.dhaats_m)
    return {
        **pair_row(pair, units=units),
        "forward": tests.get(FORWARD),
        "reciprocal": tests.get(RECIPROCAL),
        "sentence": pair_sentences.sentence(pair, units),
        "paragraph": pair_sentences.paragraph(pair),
        "threshold": unknowns.threshold_of(pair),
        "to_settle": pair_sentences.to_settle(pair, units),
        "azimuth_deg": round(pair.path.azimuth_deg, 1),
        "back_azimuth_deg": round(pair.path.back_deg, 1),
        "normal_km": pair.normal_km,
        "proposed_dhaat_m": ours_m,
        "incumbent_dhaat_m": theirs_m,
        "short_spacing": _short_spacing(pair) if pair.uses_the_table else None,
        "letters_needed": pair.letters_needed,
        "readings": _readings(pair),
        "working": _sections(pair, tests, units),
    }
