"""A pair's working, as its entry in the result."""

from ..decide.pair import Direction, Pair
from ..decide.site import Site
from ..geo.shapes import Contour
from ..propagation import curves
from ..rules import matrix
from ..study import CO_CHANNEL, FORWARD, Json
from ..units import Units, counted
from . import pair_sentences, pair_steps
from .assumptions import erp_basis
from .pair_sentences import shown_km

_READING_OF_GROUND = {
    "own": "own",
    "letter": "letters",
    "california": "california",
    "no-height": "no-height",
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
    site: Site, contour: Contour, level_dbu: int, curve: str, toward_deg: float, units: Units
) -> Json:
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


def _cell(cell: matrix.Cell) -> Json:
    return {
        "table": cell.table,
        "row": cell.row.line,
        "column": cell.column.line,
        "row_emission": cell.row.emission,
        "column_emission": cell.column.emission,
        "level_dbu": cell.level_dbu,
    }


def _direction(test: Direction, units: Units) -> Json | None:
    level_dbu, margin_km = test.cell.level_dbu, test.margin_km
    if level_dbu is None or margin_km is None:
        return None
    interference, service = test.contours(level_dbu)
    listed = None
    if test.listed and test.listed is not test.cell:
        listed_km = test.margin_at_km(test.listed)
        listed = _cell(test.listed) | {
            "margin_km": None if listed_km is None else shown_km(listed_km)
        }
    return _cell(test.cell) | {
        "margin_km": shown_km(margin_km),
        "paragraph": "90.621(d)(1)" if test.name == FORWARD else "90.621(d)(2)",
        "interference": _contour(
            test.interferer,
            interference,
            level_dbu,
            curves.INTERFERENCE,
            test.path.azimuth_deg,
            units,
        ),
        "service": _contour(
            test.victim, service, matrix.SERVICE_DBU, curves.SERVICE, test.path.back_deg, units
        ),
        "listed_only": listed,
    }


def _readings(pair: Pair) -> list[str]:
    keys = ["pairs", "separation", "co-channel" if pair.co_channel else "exemption"]
    sites = (pair.proposed, pair.incumbent)
    if pair.directions:
        entries = [(site, entry) for site in sites for entry in pair.entries(site)]
        keys += ["table"] + ["curves", "incumbent-power", "overlap"] * (
            pair.has_heights and pair.ground != "na"
        )
        used = {
            "na": any(test.lowest.level_dbu is None for test in pair.directions),
            "several-emissions": len({(site, entry.emission) for site, entry in entries}) > 2,
            "unlisted-emission": not all(entry.listed for _, entry in entries),
            "treated-as": any(entry.emission in site.station.treat_as for site, entry in entries),
            "two-rows": any(entry.emission == "21K0D1W" for _, entry in entries),
        }
        keys += [key for key, applies in used.items() if applies]
    if pair.letters_needed and any(305 < (dhaat_m or 0) <= 458 for dhaat_m in pair.dhaats_m):
        keys.append("high-site")
    if not pair.exempt and any("source" in site.station.terrain for site in sites):
        keys.append("terrain")
    if pair.peak:
        keys.append("peaks")
    return keys + ([_READING_OF_GROUND[pair.ground]] if pair.ground in _READING_OF_GROUND else [])


def pair_row(pair: Pair, with_margin: bool = True) -> Json:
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
        "reason": pair_sentences.GROUND_LABELS[pair.ground],
        "margin_km": pair_sentences.shown_margin_km(pair) if with_margin else None,
    }


def pair_working(pair: Pair, units: Units) -> Json:
    """A pair's entry in the result."""
    tests = {
        test.name: _direction(test, units) if pair.has_heights else None for test in pair.directions
    }
    sections: list[Json] = [{"title": "Spacing", "steps": pair_steps.spacing_steps(pair, units)}]
    for test in pair.directions:
        title = (
            "Forward test, § 90.621(d)(1)"
            if test.name == FORWARD
            else "Reciprocal test, § 90.621(d)(2)"
        )
        cell = _cell(test.cell if pair.has_heights else test.lowest)
        sections.append(
            {
                "title": title,
                "steps": pair_steps.direction_steps(test, tests[test.name], units),
                "cell": cell,
            }
        )
    table = None
    if pair.letters_needed:
        sections.append(
            {"title": "Short spacing, § 90.621(b)(4)", "steps": pair_steps.table_steps(pair, units)}
        )
        table = {
            "required_km": pair.table_km,
            "entry": pair.short_spacing and pair.short_spacing._asdict(),
        }
    ours_m, theirs_m = (None if dhaat_m is None else round(dhaat_m, 1) for dhaat_m in pair.dhaats_m)
    return pair_row(pair) | {
        "forward": tests.get("forward"),
        "reciprocal": tests.get("reciprocal"),
        "sentence": pair_sentences.sentence(pair, units),
        "paragraph": pair_sentences.paragraph(pair),
        "to_settle": pair_sentences.to_settle(pair, units),
        "azimuth_deg": round(pair.path.azimuth_deg, 1),
        "back_azimuth_deg": round(pair.path.back_deg, 1),
        "normal_km": pair.normal_km,
        "proposed_dhaat_m": ours_m,
        "incumbent_dhaat_m": theirs_m,
        "short_spacing": table,
        "letters_needed": pair.letters_needed,
        "readings": _readings(pair),
        "working": sections,
    }
