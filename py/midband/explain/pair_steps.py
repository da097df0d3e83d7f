"""A pair's working in words: steps, each a label and a sentence."""

from ..base.units import Units, watts
from ..decide import paragraph_b6
from ..decide.overlap import Direction
from ..decide.pair import Pair
from ..geo.geodesy import VALID_TO_KM
from ..model.result import ContourFigures, DirectionJson
from ..rules import matrix, power, spacing
from ..rules.emissions import UNKNOWN
from . import unknowns
from .assumptions import shape_basis


def _cell_text(cell: matrix.Cell) -> str:
    def named(entry: matrix.Entry) -> str:
        if entry.listed:
            return entry.emission
        if entry.emission == UNKNOWN:
            return "the worst case for an unknown emission"
        return f"the worst case for unlisted {entry.emission}"

    level = "NA, so no contour is drawn" if cell.level_dbu is None else f"{cell.level_dbu} dBu"
    return (
        f"Table {cell.table}, row {cell.row.line} ({named(cell.row)}), column {cell.column.line} "
        f"({named(cell.column)}): {level}."
    )


def _contour_text(contour: ContourFigures, units: Units) -> str:
    text = (
        f"{contour['station']}, {contour['level_dbu']} dBu {contour['curve']} at "
        f"{watts(contour['erp_w'])} ({contour['erp_basis']}): "
    )
    radius, haat = units.distance(contour["radius_km"]), units.height(contour["haat_toward_m"])
    if contour["min_km"] == contour["max_km"]:
        text += f"a circle of {radius} at {haat} HAAT"
    else:
        text += (
            f"{radius} toward the other station ({watts(round(contour['erp_toward_w'], 1))} at "
            f"{haat} HAAT); {units.distance(contour['min_km'])} to "
            f"{units.distance(contour['max_km'])} all round"
        )
    return "; ".join([text, *contour["clamps"]]) + "."


def _margin_text(margin_km: float | None, units: Units) -> str:
    if margin_km is None:
        return "No contour applies."
    return (
        f"The contours {'overlap' if margin_km < 0 else 'clear'} by "
        f"{units.distance(abs(margin_km))}."
    )


def direction_steps(
    test: Direction, figures: DirectionJson | None, units: Units
) -> list[list[str]]:
    """One contour test, from its figures in the result."""
    steps = [["Matrix cell", _cell_text(test.cell if figures else test.lowest)]]
    if figures:
        steps += [
            ["Interference contour", _contour_text(figures["interference"], units)],
            ["Service contour", _contour_text(figures["service"], units)],
            ["Margin", _margin_text(figures["margin_km"], units)],
        ]
        if test.listed and figures["listed_only"]:
            margin = _margin_text(figures["listed_only"]["margin_km"], units)
            steps.append(["Listed emissions alone", f"{_cell_text(test.listed)} {margin}"])
    return steps


def table_steps(pair: Pair, units: Units) -> list[list[str]]:
    """The look-up in the short-spacing table of § 90.621(b)(4)."""
    entry, (ours_m, theirs_m) = pair.short_spacing, pair.dhaats_m
    if entry is None or pair.table_km is None:
        if pair.has_heights:
            return [["Table", "It stops at an ERP of 1,000 W."]]
        floor = units.distance(spacing.TABLE_FLOOR_KM + (spacing.PEAK_ADDS_KM if pair.peak else 0))
        asks = f"It asks for {floor} to {units.distance(pair.normal_km)}, by the stations' heights."
        return [["Table", asks]]
    text = (
        f"{watts(entry.erp_w)} at {units.height(entry.proposed_dhaat_m)} against "
        f"{units.height(entry.existing_dhaat_m)} gives {units.distance(entry.cell_km)}; each "
        "figure goes up to the next entry."
    )
    peak_km = spacing.PEAK_ADDS_KM if pair.peak else 0
    if pair.table_km - peak_km > entry.cell_km:
        text += (
            f" High sites add {units.distance(pair.table_km - peak_km - entry.cell_km)}, within "
            f"the cap of {units.distance(spacing.NORMAL_KM)}."
        )
    if pair.peak:
        text += f" {pair.peak.name} adds {units.distance(peak_km)}."
    met = "meets" if pair.path.distance_km >= pair.table_km else "does not meet"
    return [
        [
            "DHAAT",
            f"{pair.proposed.id} {units.height(ours_m or 0)}; {pair.incumbent.id} "
            f"{units.height(theirs_m or 0)}.",
        ],
        ["Table", text],
        [
            "Outcome",
            f"{units.distance(pair.path.distance_km)} {met} the {units.distance(pair.table_km)} "
            "required.",
        ],
    ]


def spacing_steps(pair: Pair, units: Units) -> list[list[str]]:
    """The channels, the distance and the distance required."""
    distance = (
        f"{units.distance(pair.path.distance_km)} by § 1.958, on a bearing of "
        f"{pair.path.azimuth_deg:.0f}°"
    )
    if pair.path.distance_km > VALID_TO_KM:
        distance += f" (approximate beyond {units.distance(VALID_TO_KM)})"
    normal = units.distance(pair.normal_km)
    if pair.peak:
        normal += f", because a station is on {pair.peak.name} (§ {pair.peak.paragraph})"
    if pair.may_be_charted:
        normal += (
            ", unless both are high sites in northern California (§ 90.621(b)(2)): listed, or "
            f"with a HAAT of {units.height(spacing.HIGH_SITE_M)} or more. Then a chart decides, "
            f"out to {units.distance(spacing.CHART_KM)}"
        )
    steps = [
        [
            "Channels",
            f"{pair.proposed.id} on {pair.channel.name} ({pair.channel.mhz:.4f} MHz); "
            f"{pair.incumbent.id} on {pair.other.name} ({pair.other.mhz:.4f} MHz).",
        ],
        ["Distance", distance + "."],
        ["Required" if pair.co_channel else "Exempt from", normal + "."],
    ]
    return steps + [
        [site.id, shape_basis(site, units) + "."]
        for site in (pair.proposed, pair.incumbent)
        if not pair.exempt
    ]


def unknown_steps(pair: Pair, units: Units) -> list[list[str]]:
    """What was tried for each unknown, and what came of it."""
    steps, incumbent = [], pair.incumbent
    if not incumbent.has_height:
        tried = (
            f"{incumbent.id} states none, so {unknowns.height_range(incumbent, units)} was tried."
        )
        if pair.directions:
            which = "lowest" if pair.breaks_the_rule else "worst"
            tried += f" Its contours are shown at the {which} of them."
        steps.append(["Height", tried])
    for site in (pair.proposed, pair.incumbent) if pair.levels else ():
        doubted = [entry for entry in pair.entries(site) if not entry.listed]
        for emission in dict.fromkeys(entry.emission for entry in doubted):
            lines = ", ".join(str(entry.line) for entry in doubted if entry.emission == emission)
            name = "The emission" if emission == UNKNOWN else emission
            steps.append([f"{name} of {site.id}", f"Tried in {pair.axis(site)}s {lines}."])
    if steps:
        turn = pair.turn and unknowns.turning_point(pair.turn, units)
        steps.append(
            ["Outcome", f"The pair {turn}." if turn else "The verdict holds for them all."]
        )
    return steps


def modification_steps(pair: Pair, units: Units) -> list[list[str]]:
    """The comparison of § 90.621(b)(6), where it applies."""
    if not (pair.original and pair.may_use_b6):
        return []
    if not (pair.original.has_height and pair.proposed.has_height):
        return [["Original", "The comparison needs the heights of both the old and the new site."]]
    limit = paragraph_b6.at_maximum(pair.original)
    excess_km = round(paragraph_b6.excess_km(pair.proposed, limit, pair.incumbent), 2)
    stands = "passes the original's by" if excess_km > 0 else "stays inside the original's by"
    haat, most = units.height(limit.haat_m or 0), "the § 90.635 maximum"
    if paragraph_b6.lacks_a_border_height(pair.original):
        most = "the most that the border's table allows at any height"
    elif limit.erp_w < power.max_erp_w(limit.haat_m or 0):
        most = "the border's limit"
    return [
        ["Stated", f"{pair.incumbent.id} was authorized as short-spaced, by the applicant's word."],
        ["Original", f"{limit.id} at {haat} HAAT and {most}, {watts(limit.erp_w)}."],
        [
            "22 dBu F(50,10)",
            f"Within 15° of {pair.incumbent.id}, as seen from either site, the new contour "
            f"{stands} "
            f"{units.distance(abs(excess_km))}.",
        ],
    ]
