"""Draft letters of concurrence, and the list of stations that a (b)(4) request needs."""

from collections.abc import Sequence

from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import Check
from ..rules.spacing import NORMAL_KM
from ..study import CO_CHANNEL, FORWARD, RECIPROCAL
from ..units import Units, watts
from . import describe
from .markup import Markup, bullets, document, table, tag

_STATEMENTS = {
    FORWARD: (
        "Under 47 CFR 90.621(d)(4): the Applicant's interference contour {may}overlaps the 40 dBu "
        "service contour of our station on {frequencies}. We accept any interference that results."
    ),
    RECIPROCAL: (
        "Under 47 CFR 90.621(d)(4): the interference contour of our station {may}overlaps the "
        "Applicant's 40 dBu service contour on {frequencies}. We have no objection to the "
        "Applicant's station being overlapped by ours."
    ),
    CO_CHANNEL: "Under 47 CFR 90.621(b)(5): the stations share {frequencies} at less than the "
    "required separation. We accept any interference that results from the reduced separation, and "
    "we certify that our system is constructed and fully operational.",
}
_APPLICANT_STATEMENT = (
    "The Applicant accepts any interference that results from the reduced co-channel separation, "
    "and certifies that it has served a copy of the application on the licensee."
)


def _statement(kind: str, pairs: Sequence[Pair]) -> str:
    concerned = [pair for pair in pairs if kind in pair.letters_needed]
    frequencies = dict.fromkeys(
        f"{pair.other.mhz:.4f} MHz"
        + ("" if pair.co_channel else f" (Applicant on {pair.channel.mhz:.4f} MHz)")
        for pair in concerned
    )
    certain = all(pair.has_heights and not pair.too_wide for pair in concerned)
    return _STATEMENTS[kind].format(
        frequencies=", ".join(frequencies), may="" if certain else "possibly "
    )


def _signature(party: str) -> Markup:
    return tag("p", f"For {party}: signature, name, title and date", class_="signature")


def _letter(incumbent: Site, pairs: Sequence[Pair], applicant: str, units: Units) -> Markup:
    station = incumbent.station
    licensee = station.licensee or "[licensee's name]"
    kinds = [kind for kind in _STATEMENTS if any(kind in pair.letters_needed for pair in pairs)]
    rows = [
        (
            pair.proposed.id,
            describe.position(pair.proposed.station),
            f"{pair.channel.mhz:.4f}",
            describe.emissions(pair.proposed.station),
            describe.erp(pair.proposed.station),
            describe.height(pair.proposed.haat_m, units),
            units.distance(pair.path.distance_km),
        )
        for pair in pairs
    ]
    return tag(
        "section",
        tag(
            "p", "Draft, for the licensee to review, put on its letterhead and sign", class_="small"
        ),
        tag("h1", "Letter of concurrence"),
        tag("p", "[Date]"),
        tag("p", "To the frequency coordinator and the Federal Communications Commission:"),
        tag(
            "p",
            f"{licensee} is the licensee of station {station.call_sign or station.id}, at "
            f"{describe.position(station)}. We have reviewed this proposal by {applicant} (the "
            "Applicant), and we concur in it:",
        ),
        table(
            ("Site", "Position", "MHz", "Emissions", "ERP", "HAAT", "Distance"), dict.fromkeys(rows)
        ),
        (tag("p", _statement(kind, pairs)) for kind in kinds),
        _signature(licensee),
        [tag("p", _APPLICANT_STATEMENT), _signature(applicant)] if CO_CHANNEL in kinds else (),
        class_="sheet",
    )


def short_spacing_list(check: Check) -> Markup:
    """Each co-channel station inside the normal distance, and adjacent ones using the table."""
    units = check.units
    pairs = [
        pair
        for pair in check.pairs
        if (pair.co_channel and not pair.exempt) or pair.ground == "table"
    ]
    if not pairs:
        return Markup()
    rows = (
        (
            f"{pair.proposed.id}, {pair.channel.mhz:.4f} MHz",
            f"{watts(pair.proposed.erp_w)}, {describe.height(pair.dhaats_m[0], units)}",
            f"{describe.name(pair.incumbent)}, {pair.other.mhz:.4f} MHz",
            f"{describe.erp(pair.incumbent.station)}, {describe.height(pair.dhaats_m[1], units)}",
            units.distance(pair.path.distance_km),
            "-"
            if pair.table_km is None
            else units.distance(pair.table_km)
            + ("" if pair.path.distance_km >= pair.table_km else ", not met"),
        )
        for pair in pairs
    )
    return tag(
        "section",
        tag("h2", "Stations for a short-spacing request, § 90.621(b)(4)"),
        tag(
            "p",
            "A request must say that it relies on the table, and list every co-channel station "
            f"within {units.distance(NORMAL_KM)} with its ERP and DHAAT and the applicant's own. "
            "The table counts every existing station as 1,000 W. Adjacent-channel stations are "
            "listed where the proposal relies on the table for them.",
        ),
        table(
            ("Proposed", "ERP, DHAAT", "Existing", "ERP, DHAAT", "Distance", "Table requires"), rows
        ),
        class_="sheet",
    )


def write_letters(check: Check) -> str:
    """One page for each incumbent concerned, then the (b)(4) list."""
    concerned: dict[Site, list[Pair]] = {}
    for pair in check.pairs:
        if pair.letters_needed:
            concerned.setdefault(pair.incumbent, []).append(pair)
    applicant = check.scene.study.applicant or "[applicant's name]"
    letters = [_letter(site, pairs, applicant, check.units) for site, pairs in concerned.items()]
    nothing = [
        tag("h1", "Letters of concurrence"),
        bullets(["No pair in this study calls for a letter."]),
    ]
    return document("Draft letters of concurrence", letters or nothing, short_spacing_list(check))
