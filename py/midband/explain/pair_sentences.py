"""One plain sentence for each pair, and what would settle a pair that is undecided."""

from math import isfinite

from ..base.units import Units
from ..decide.overlap import Direction
from ..decide.pair import Pair
from ..model.result import Ground
from ..model.study import FORWARD
from ..rules import spacing
from . import unknowns
from .data_gaps import application_name
from .disputes import disputes

GROUND_LABELS: dict[Ground, str] = {
    "own": "your own station",
    "unchanged": "no new reach beyond your license",
    "distance": "far enough apart",
    "na": "no contour required",
    "clear": "contours clear",
    "table": "meets the short-spacing table",
    "letter": "covered by a letter",
    "modification": "within the original contour",
    "california": "California high sites",
    "peak": "near a listed peak",
    "no-height": "height missing",
    "no-terrain": "terrain missing",
    "disputed": "statements disagree",
    "unlisted": "unlisted emission",
    "wide": "emission too wide for the matrix",
    "pending": "conflicts with a pending application",
    "too-close": "too close",
    "overlap": "contours overlap",
}


def shown_km(margin_km: float) -> float:
    """A margin to 10 m, which never rounds an overlap away."""
    return min(round(margin_km, 2), -0.01) if margin_km < 0 else round(margin_km, 2)


def shown_margin_km(pair: Pair) -> float | None:
    """A pair's margin as results give it; None where it has no figure."""
    return shown_km(pair.margin_km) if isfinite(pair.margin_km) else None


def _deepest(pair: Pair) -> Direction | None:
    """The overlapping test that gives the pair its margin."""
    tests = pair.directions if pair.margin_km < 0 else ()
    return next((test for test in tests if test.margin_km == pair.margin_km), None)


def _nearness(pair: Pair, units: Units) -> str:
    name, apart = pair.incumbent.id, units.distance(pair.path.distance_km)
    if pair.far_enough:
        channel = "same" if pair.co_channel else "adjacent"
        return f"{name} is on the {channel} channel {apart} away, and both may be high sites"
    if pair.co_channel:
        required = units.distance(pair.normal_km)
        return f"{name} is on the same channel {apart} away, inside the {required} required"
    return f"{name} is on the adjacent channel {apart} away"


def _trouble(pair: Pair, units: Units) -> str:
    """Why the pair is not an outright pass. Its one figure is the pair's margin."""
    test = _deepest(pair)
    if test is None:
        return _nearness(pair, units)
    depth = units.distance(-shown_km(pair.margin_km))
    unsure = "up to " if len(pair.levels) > 1 or not pair.breaks_the_rule else ""
    return (
        f"{test.interferer.id}'s interference contour reaches "
        f"{unsure if unknowns.whatever(pair) else ''}{depth} into {test.victim.id}'s "
        "service contour"
    )


def _breach(pair: Pair, units: Units) -> str:
    """Why a pair breaks the rule."""
    trouble, test = _trouble(pair, units), _deepest(pair)
    if pair.co_channel:
        if pair.table_km:
            return (
                f"{trouble}, and the short-spacing table asks for {units.distance(pair.table_km)}"
            )
        if pair.has_heights:
            return f"{trouble}, and the short-spacing table stops at 1,000 W"
        return f"{trouble}, and too close for the short-spacing table at any height"
    if test is None:
        trouble += ", and their contours overlap"
    elif test.name in pair.letters:
        trouble += ", which a letter covers, but they also overlap the other way"
    elif all(other.overlaps for other in pair.directions):
        trouble += ", and they overlap the other way too"
    whatever = unknowns.whatever(pair)
    return f"{trouble}. They overlap{whatever[1:]}" if whatever else trouble


def _passing(pair: Pair, units: Units) -> str | None:
    name, apart = pair.incumbent.id, units.distance(pair.path.distance_km)
    match pair.ground:
        case "own":
            return f"{name} is marked as the applicant's own station, so it is not studied."
        case "unchanged":
            return f"{pair.proposed.id} has no new reach on this channel, so {name} is not studied."
        case "distance":
            why = "at which contours are no longer needed"
            why = "required on the same channel" if pair.co_channel else why
            return (
                f"{name} is {apart} away, at or beyond the {units.distance(pair.normal_km)} {why}."
            )
        case "na":
            return (
                f"The matrix asks for no contour either way between these emissions and {name}'s."
            )
        case "clear":
            room = f" by {units.distance(pair.margin_km)}" if isfinite(pair.margin_km) else ""
            both = f"{pair.proposed.id} and {name}"
            if pair.terrain_failed:
                return f"The contours of {both} clear each other on any ground."
            return f"The contours of {both} clear each other{room}{unknowns.whatever(pair)}."
    return None


def sentence(pair: Pair, units: Units, applicant: str = "you") -> str:
    """The pair's finding in plain words. `applicant` is what its reader calls the applicant."""
    if passing := _passing(pair, units):
        return passing
    name, pending = pair.incumbent.id, pair.incumbent.station.pending
    asked = f" It is only asked for so far, in {application_name(pending)}." if pending else ""
    outcome = " This fails if that is granted." * bool(asked)
    if pending and pending.get("granted"):
        asked = f" It was granted after the license data's date, in {application_name(pending)}."
        outcome = " Bring the licenses up to date: this fails if it was granted as asked."
    if pair.breaks_the_rule:
        return f"{_breach(pair, units)}.{asked}{outcome}"
    if pair.turn:
        turn = unknowns.turning_point(pair.turn, units)
        return f"{_nearness(pair, units)}. The pair {turn}.{asked}"
    if pair.ground == "no-terrain":
        return f"{_nearness(pair, units)}. The pair turns on terrain that is missing.{asked}"
    if pair.ground == "disputed":
        whose = " and ".join(f"{site.id}'s" for site in pair.in_dispute)
        turn = f"The pair turns on {whose} statements, which disagree"
        return f"{_nearness(pair, units)}. {turn}.{asked}"
    if pair.ground == "california":
        chart = "high sites in northern California, whose spacing is set by a chart"
        if pair.co_channel:
            return f"{pair.proposed.id} and {name} are both {chart} that Midband does not hold."
        return f"{_trouble(pair, units)}. Both are {chart} that Midband does not hold."
    table = f"the {units.distance(pair.table_km)} of " if pair.table_km else ""
    without_km = pair.short_spacing.km if pair.short_spacing else spacing.NORMAL_KM
    endings: dict[Ground, str] = {
        "table": f"but the pair meets {table}the short-spacing table, which {applicant} must ask "
        "to use",
        "letter": "but a letter of concurrence covers it and must be filed with the application",
        "modification": "but toward it the changed station's 22 dBu contour stays within the "
        "original's maximum",
        "peak": f"but only because of the wider spacing around {pair.peak and pair.peak.name}"
        f": without that, {units.distance(min(without_km, pair.path.distance_km))} would do",
        "wide": f"and {name}'s {', '.join(pair.too_wide)} is too wide for any column of the "
        "matrix, which stops at 11.3 kHz",
    }
    return f"{_trouble(pair, units)}, {endings[pair.ground]}.{asked}"


def to_settle(pair: Pair, units: Units) -> list[str]:
    """What would turn a `review` into a decision."""
    if pair.turn:
        return unknowns.who_can_say(pair, pair.turn)
    if pair.ground == "disputed":
        return [
            f"{site.id}: {text} Correct the one that is wrong."
            for site in pair.in_dispute
            for text in disputes(site, units, pair.original if site is pair.proposed else None)
        ]
    name, system = pair.incumbent.id, pair.incumbent.station.filed.get("system")
    if pair.ground == "too-close" and system == "conventional":
        return [
            f"{name} is conventional. If it is too lightly loaded to hold its channel alone, "
            "§ 90.621(c) does not protect it. Midband cannot see its loading; a coordinator can."
        ]
    needs: dict[Ground, list[str]] = {
        "wide": [
            f"Say which listed emission {name}'s {e} should be treated as." for e in pair.too_wide
        ],
        "peak": [
            "Ask a coordinator whether the wider spacing binds this pair: it turns on "
            "exclusivity, channel block and licensed power."
        ],
        "california": [
            "Look the two sites up in the chart of § 90.621(b)(2). FCC staff decide a site that "
            "it does not list."
        ],
        "no-terrain": ["Try the terrain again, or give elevation files that cover both sites."],
        "pending": ["Look the file number up in ULS, or ask a coordinator where it stands."],
    }
    return needs.get(pair.ground, [])


def paragraph(pair: Pair) -> str:
    """The paragraph of § 90.621 that decides the pair."""
    if pair.ground == "overlap":
        failed = ("(1)" if name == FORWARD else "(2)" for name in pair.at_issue)
        return "90.621(d)" + ", ".join(failed)
    special: dict[Ground, str] = {
        "table": "90.621(b)(4)",
        "letter": "90.621(b)(5)" if pair.co_channel else "90.621(d)(4)",
        "modification": "90.621(b)(6)",
        "unchanged": "90.175(j)",
        "california": "90.621(b)(2)",
        "peak": pair.peak.paragraph if pair.peak else "",
    }
    return special.get(pair.ground, "90.621(b)" if pair.co_channel else "90.621(d)")


def reason(pair: Pair, units: Units) -> str:
    """The ground in a few words, with the turning point if there is one."""
    if pair.turn:
        return unknowns.turning_point(pair.turn, units)
    pending = pair.incumbent.station.pending
    if pair.ground == "pending" and pending:
        state = "was granted as asked" if pending.get("granted") else "is granted"
        return f"fails if {application_name(pending)} {state}"
    if pair.ground == "peak" and pair.peak:
        normal = units.distance(pair.normal_km)
        return f"fails only if the {normal} around {pair.peak.name} binds it"
    return GROUND_LABELS[pair.ground]


def brief(pair: Pair, units: Units) -> str:
    """What a pair does to a channel, short enough for a table."""
    relation = "same channel" if pair.co_channel else "adjacent"
    apart = units.distance(pair.path.distance_km)
    return f"{pair.incumbent.id}, {relation}, {apart} away: {reason(pair, units)}."
