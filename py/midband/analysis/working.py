"""A pair's working, as figures for programs and as steps for people."""

from math import isfinite

from .. import curves
from ..geo.geodesy import VALID_TO_KM
from ..geo.shapes import Contour
from ..rules import matrix, spacing
from ..rules.emissions import UNKNOWN
from ..study import CO_CHANNEL, FORWARD, PROPOSED, Json
from ..units import Units, counted, watts
from . import sentences
from .pair import Direction, Pair
from .sentences import shown_km
from .site import Site

_HAAT_DISAGREEMENT_M, _HAAT_DISAGREEMENT = 15.0, 0.1
_READING_OF_GROUND = {
    "own": "own",
    "letter": "letters",
    "california": "california",
    "no-height": "no-height",
    "wide": "wide-incumbent",
}


def erp_basis(site: Site, units: Units) -> str:
    """Why a site is given the ERP that it is."""
    if site.station.role == PROPOSED:
        return "as proposed"
    kind = "computed" if site.station.haat_m is None else "licensed"
    basis = f"the § 90.635 maximum for its {kind} HAAT of {units.height(site.haat_m or 0)}"
    return basis + (
        f", whatever its licensed {watts(site.station.erp_w)}" if site.station.erp_w else ""
    )


def shape_basis(site: Site, units: Units) -> str:
    """Where a site's contours get their shape."""
    station = site.station
    if not site.has_height:
        return "No contour, for want of a HAAT"
    if station.radial_haat_m:
        source = (
            f"terrain ({station.terrain['source']})" if "source" in station.terrain else "the study"
        )
        basis = f"{counted(len(station.radial_haat_m), 'radial')} from {source}"
    else:
        basis = (
            f"{'One height' if station.antenna else 'Circle'} from the stated HAAT of "
            f"{units.height(site.haat_m or 0)}"
        )
        error = station.terrain.get("error")
        basis += f", because terrain could not be used: {error}" if error else ", without terrain"
    return basis + ("; directional antenna" if station.antenna else "")


def site_warnings(site: Site, units: Units) -> list[str]:
    """What a reader should doubt about a site's inputs."""
    station, found = site.station, []
    stated_m, computed_m, ground_m = (
        station.haat_m,
        site.radial_mean_m,
        station.terrain.get("ground_m"),
    )
    if "error" in station.terrain and site.has_height:
        found.append(shape_basis(site, units) + ".")
    if (
        stated_m is not None
        and computed_m is not None
        and abs(stated_m - computed_m)
        > max(_HAAT_DISAGREEMENT_M, _HAAT_DISAGREEMENT * abs(stated_m))
    ):
        found.append(
            f"Its stated HAAT is {units.height(stated_m)} but its radials give "
            f"{units.height(computed_m)}; check the position and the heights."
        )
    if (
        ground_m is not None
        and site.antenna_amsl_m is not None
        and site.antenna_amsl_m < ground_m - 5
    ):
        found.append(
            f"That height puts its antenna {units.height(ground_m - site.antenna_amsl_m)} below "
            "the ground in the terrain data."
        )
    if station.role != PROPOSED and site.has_height and (station.erp_w or 0) > site.erp_w:
        found.append(
            f"It is licensed for {watts(station.erp_w or 0)}, more than the {watts(site.erp_w)} "
            "that the study assumes."
        )
    return found


def site_summary(site: Site, units: Units) -> Json:
    """The heights and power assumed for a site."""
    station = site.station
    notes = list(station.terrain.get("notes", ()))
    if station.radial_haat_m and station.terrain and station.height_field() == "haat_m":
        notes.append(
            "Only its HAAT is known, so its antenna was put at the height that yields it: "
            f"{units.height(site.antenna_amsl_m or 0)} above sea level."
        )
    return {
        "id": site.id,
        "role": station.role,
        "haat_m": site.haat_m,
        "stated_haat_m": station.haat_m,
        "computed_haat_m": site.radial_mean_m,
        "ground_m": station.terrain.get("ground_m"),
        "antenna_amsl_m": site.antenna_amsl_m,
        "erp_w": site.erp_w if site.has_height or station.role == PROPOSED else None,
        "shape": "radials" if station.radial_haat_m else "circle" if site.has_height else None,
        "shape_basis": shape_basis(site, units),
        "notes": notes,
        "warnings": site_warnings(site, units),
    }


def _clamps(site: Site, level_dbu: int, curve: str, units: Units) -> list[str]:
    haats_m, notes = site.haats_m, []
    for count, action, bound_m in (
        (sum(haat < curves.MIN_HAAT_M for haat in haats_m), "raised", curves.MIN_HAAT_M),
        (sum(haat > curves.MAX_HAAT_M for haat in haats_m), "lowered", curves.MAX_HAAT_M),
    ):
        if count:
            where = f" on {counted(count, 'radial')}" if count < len(haats_m) else ""
            notes.append(
                f"HAAT {action} to {units.height(bound_m)}{where}, the limit of the curves"
            )
    field_dbu = curves.chart_field_dbu(site.erp_w, level_dbu)
    radii_km = site.contour(level_dbu, curve).radii_km
    used = {
        curves.regime(haats_m[i], field_dbu + (site.losses_db[i] if site.losses_db else 0), curve)
        for i, radius_km in enumerate(radii_km)
        if radius_km < (16 if curve == curves.INTERFERENCE else 6)
    } - {curve}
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


def _contour_text(contour: Json, units: Units) -> str:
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


def _direction_steps(test: Direction, figures: Json | None, units: Units) -> list[list[str]]:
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


def _table_steps(pair: Pair, units: Units) -> list[list[str]]:
    entry, (ours_m, theirs_m) = pair.short_spacing, pair.dhaats_m
    if entry is None or pair.table_km is None:
        return [["Table", "It needs both stations' heights, and an ERP of 1,000 W or less."]]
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


def _spacing_steps(pair: Pair, units: Units) -> list[list[str]]:
    distance = (
        f"{units.distance(pair.path.distance_km)} by § 1.958, on a bearing of "
        f"{pair.path.azimuth_deg:.0f}°"
    )
    if pair.path.distance_km > VALID_TO_KM:
        distance += f" (approximate beyond {units.distance(VALID_TO_KM)})"
    normal = units.distance(pair.normal_km)
    if pair.peak:
        normal += f", because a station is on {pair.peak.name} (§ {pair.peak.paragraph})"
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
        "reason": sentences.GROUND_LABELS[pair.ground],
        "margin_km": shown_km(pair.margin_km) if with_margin and isfinite(pair.margin_km) else None,
    }


def pair_working(pair: Pair, units: Units) -> Json:
    """A pair's entry in the result."""
    tests = {
        test.name: _direction(test, units) if pair.has_heights else None for test in pair.directions
    }
    sections: list[Json] = [{"title": "Spacing", "steps": _spacing_steps(pair, units)}]
    for test in pair.directions:
        title = (
            "Forward test, § 90.621(d)(1)"
            if test.name == FORWARD
            else "Reciprocal test, § 90.621(d)(2)"
        )
        cell = _cell(test.cell if pair.has_heights else test.lowest)
        sections.append(
            {"title": title, "steps": _direction_steps(test, tests[test.name], units), "cell": cell}
        )
    table = None
    if pair.letters_needed:
        sections.append(
            {"title": "Short spacing, § 90.621(b)(4)", "steps": _table_steps(pair, units)}
        )
        table = {
            "required_km": pair.table_km,
            "entry": pair.short_spacing and pair.short_spacing._asdict(),
        }
    ours_m, theirs_m = (None if dhaat_m is None else round(dhaat_m, 1) for dhaat_m in pair.dhaats_m)
    return pair_row(pair) | {
        "forward": tests.get("forward"),
        "reciprocal": tests.get("reciprocal"),
        "sentence": sentences.sentence(pair, units),
        "paragraph": sentences.paragraph(pair),
        "to_settle": sentences.to_settle(pair, units),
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
