"""One plain sentence for each pair, and what would settle a pair that is undecided."""

from math import isfinite

from ..decide.pair import Direction, Pair
from ..rules import spacing
from ..rules.emissions import UNKNOWN
from ..study import FORWARD
from ..units import Units
from .proposal import height_advice


def shown_km(margin_km: float) -> float:
    """A margin to 10 m, which never rounds an overlap away."""
    return min(round(margin_km, 2), -0.01) if margin_km < 0 else round(margin_km, 2)


def shown_margin_km(pair: Pair) -> float | None:
    """A pair's margin as results give it; None where it has no figure."""
    return shown_km(pair.margin_km) if isfinite(pair.margin_km) else None


def unlisted(pair: Pair) -> list[tuple[str, str]]:
    """The station id and designator of each emission that the matrix does not list."""
    found = (
        (site.id, entry.emission)
        for site in (pair.proposed, pair.incumbent)
        for entry in pair.entries(site)
        if not entry.listed
    )
    return list(dict.fromkeys(found)) if pair.directions else []


def _overlap(test: Direction, margin_km: float | None, units: Units) -> str:
    return (
        f"{test.interferer.id}'s interference contour reaches "
        f"{units.distance(-shown_km(margin_km or 0))} into {test.victim.id}'s service contour"
    )


def _trouble(pair: Pair, units: Units) -> str:
    """Why the pair is not an outright pass."""
    name, apart = pair.incumbent.id, units.distance(pair.path.distance_km)
    if pair.co_channel:
        return (
            f"{name} is on the same channel {apart} away, inside the "
            f"{units.distance(pair.normal_km)} required"
        )
    if not pair.has_heights or pair.margin_km > 0:
        return f"{name} is on the adjacent channel {apart} away"
    test = next(t for t in pair.directions if t.overlaps and t.margin_km == pair.margin_km)
    return _overlap(test, test.margin_km, units)


def _failed_overlaps(pair: Pair, units: Units) -> str:
    overlaps = [
        _overlap(
            test,
            test.margin_km if test.listed is test.cell else test.margin_at_km(test.listed),
            units,
        )
        for test in pair.directions
        if test.listed
        and test.name not in pair.incumbent.station.letters
        and test.overlaps_at(test.listed)
    ]
    if any(test.listed is not test.cell for test in pair.directions):
        return ", and ".join(overlaps) + ", on the listed emissions alone"
    return ", and ".join(overlaps)


def sentence(pair: Pair, units: Units) -> str:
    """The pair's finding in one sentence."""
    name, apart = pair.incumbent.id, units.distance(pair.path.distance_km)
    match pair.ground:
        case "own":
            return f"{name} is marked as the applicant's own station, so it is not studied."
        case "distance":
            needed = (
                "required on the same channel"
                if pair.co_channel
                else "at which contours are no longer needed"
            )
            return (
                f"{name} is {apart} away, at or beyond the {units.distance(pair.normal_km)} "
                f"{needed}."
            )
        case "na":
            return (
                f"The matrix asks for no contour either way between these emissions and {name}'s."
            )
        case "clear":
            return (
                f"The contours of {pair.proposed.id} and {name} clear each other by "
                f"{units.distance(pair.margin_km)}."
            )
        case "california":
            return (
                f"{pair.proposed.id} and {name} are both on listed California high sites, whose "
                "spacing is set by a chart that Midband does not hold."
            )
        case "overlap":
            return _failed_overlaps(pair, units) + "."
        case "no-height":
            lacking = " and ".join(
                s.id for s in (pair.proposed, pair.incumbent) if not s.has_height
            )
            return (
                f"{_trouble(pair, units)}, and that cannot be judged without a height for "
                f"{lacking}."
            )
    table = units.distance(pair.table_km or 0)
    ending = {
        "table": (
            f"but the pair meets the {table} of the short-spacing table, which you must ask to use"
        ),
        "letter": "but a letter of concurrence covers it and must be filed with the application",
        "peak": (
            f"but only because of the wider spacing around {pair.peak.name if pair.peak else ''}"
        ),
        "unlisted": "but only if an emission that the matrix does not list is taken at its worst",
        "wide": f"and {name}'s {', '.join(pair.too_wide)} is too wide for any column of the matrix",
        "too-close": f"and the short-spacing table asks for {table}"
        if pair.table_km
        else "and the short-spacing table stops at 1,000 W",
    }[pair.ground]
    return f"{_trouble(pair, units)}, {ending}."


def to_settle(pair: Pair, units: Units) -> list[str]:
    """What would turn a `review` into a decision."""
    needs = []
    if pair.ground == "no-height":
        needs += [
            f"{s.id} has no HAAT. {height_advice(s)}"
            for s in (pair.proposed, pair.incumbent)
            if not s.has_height
        ]
        if pair.co_channel and pair.path.distance_km < spacing.TABLE_FLOOR_KM:
            needs.append(
                "No height will bring it inside the short-spacing table, which starts at "
                f"{units.distance(spacing.TABLE_FLOOR_KM)}: expect to need a letter of "
                "concurrence, a waiver or another channel."
            )
    if pair.ground in ("no-height", "unlisted", "wide"):
        needs += [
            f"Enter {station}'s emission."
            if emission == UNKNOWN
            else f"Say which listed emission {station}'s {emission} should be treated as."
            for station, emission in unlisted(pair)
        ]
    if pair.ground == "peak":
        needs.append(
            "Ask a coordinator whether the wider spacing binds this pair: it turns on "
            "exclusivity, channel block and licensed power."
        )
    if pair.ground == "california":
        needs.append("Look the two sites up in the chart of § 90.621(b)(2).")
    return needs


def paragraph(pair: Pair) -> str:
    """The paragraph of § 90.621 that decides the pair."""
    if pair.ground == "overlap":
        failed = [test.name for test in pair.directions if test.overlaps]
        return "90.621(d)" + ", ".join("(1)" if name == FORWARD else "(2)" for name in failed)
    special = {
        "table": "90.621(b)(4)",
        "letter": "90.621(b)(5)" if pair.co_channel else "90.621(d)(4)",
        "california": "90.621(b)(2)",
        "peak": pair.peak.paragraph if pair.peak else "",
    }
    return special.get(pair.ground, "90.621(b)" if pair.co_channel else "90.621(d)")


GROUND_LABELS = {
    "own": "your own station",
    "distance": "far enough apart",
    "na": "no contour required",
    "clear": "contours clear",
    "table": "meets the short-spacing table",
    "letter": "covered by a letter",
    "california": "California high sites",
    "peak": "near a listed peak",
    "no-height": "height missing",
    "unlisted": "unlisted emission",
    "wide": "emission too wide for the matrix",
    "too-close": "too close",
    "overlap": "contours overlap",
}


def brief(pair: Pair, units: Units) -> str:
    """What a pair does to a channel, short enough for a table."""
    relation, apart = (
        "same channel" if pair.co_channel else "adjacent",
        units.distance(pair.path.distance_km),
    )
    return f"{pair.incumbent.id}, {relation}, {apart} away: {GROUND_LABELS[pair.ground]}."
