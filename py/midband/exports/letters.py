"""Draft letters of concurrence, and the list of stations that a (b)(4) request needs."""

from collections.abc import Sequence

from ..base.units import Units, in_words, watts
from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import Check
from ..explain.licensees import Licensee, by_licensee
from ..model.provenance import is_made_up
from ..model.study import CO_CHANNEL, FORWARD, RECIPROCAL
from ..rules.spacing import NORMAL_KM
from . import describe
from .markup import Markup, bullets, document, table, tag
from .observatories import observatory_notices
from .waiver import signature, studies_of, study_section, waiver_request

_STATEMENTS = {
    FORWARD: "Under 47 CFR 90.621(d)(4): where the Applicant's interference contour overlaps the "
    "40 dBu service contour of our stations marked “forward”, we consent. "
    "We accept any interference that results.",
    RECIPROCAL: "Under 47 CFR 90.621(d)(4): where the interference contour of our stations marked "
    "“reciprocal” overlaps the Applicant's 40 dBu service contour, we have no objection to the "
    "Applicant's station being overlapped by ours.",
    CO_CHANNEL: "Under 47 CFR 90.621(b)(5): our stations marked “co-channel” share their frequency "
    "with the Applicant's at less than the required separation. We accept any interference that "
    "results from the reduced separation, and we certify that our system is constructed and fully "
    "operational. [Sign only if it is.]",
}
_APPLICANT_STATEMENT = (
    "The Applicant accepts any interference that results from the reduced co-channel separation, "
    "and certifies that it has served a copy of the application on the licensee."
)


def _proposed_row(site: Site, pairs: Sequence[Pair], units: Units) -> tuple[str, ...]:
    frequencies = ", ".join(sorted({f"{p.channel.mhz:.4f}" for p in pairs if p.proposed is site}))
    station, haat = site.stated, describe.height(site.haat_m, units)
    return (
        site.id,
        describe.position(station),
        frequencies,
        describe.emissions(station),
        describe.erp(station),
        haat,
    )


def _covered_row(pair: Pair, units: Units) -> tuple[str, ...]:
    return (
        pair.incumbent.id,
        describe.position(pair.incumbent.stated),
        f"{pair.other.mhz:.4f}",
        f"{pair.proposed.id}, {pair.channel.mhz:.4f}",
        units.distance(pair.path.distance_km),
        ", ".join(pair.letters_needed),
    )


def _letter(number: int, licensee: Licensee, check: Check) -> Markup:
    name, pairs, units = licensee.name or "[licensee's name]", licensee.pairs, check.units
    applicant, kinds = describe.applicant(check.scene) or "[applicant's name]", licensee.letters
    built = {pair.incumbent.may_be_built for pair in pairs}
    holds = "is the licensee of" if all(built) else "is the applicant for"
    holds = "is the licensee of, or the applicant for," if len(built) > 1 else holds
    sites = dict.fromkeys(pair.proposed for pair in pairs)
    studies = studies_of(check, pairs)
    return tag(
        "section",
        tag(
            "p", "Draft, for the licensee to review, put on its letterhead and sign", class_="small"
        ),
        tag("h1", "Letter of concurrence"),
        tag("p", "To the frequency coordinator and the Federal Communications Commission:"),
        tag(
            "p",
            f"{name} {holds} {in_words(licensee.call_signs)}. We have reviewed this proposal by "
            f"{applicant} (the Applicant), and we concur in it:",
        ),
        table(
            ("Site", "Position", "MHz", "Emissions", "ERP", "HAAT"),
            (_proposed_row(s, pairs, units) for s in sites),
        ),
        tag("p", "This letter covers these sites and frequencies of ours:"),
        table(
            ("Our site", "Position", "Our MHz", "Applicant's site, MHz", "Distance", "Concurrence"),
            sorted(_covered_row(pair, units) for pair in pairs),
        ),
        (tag("p", _STATEMENTS[kind]) for kind in kinds),
        signature(name),
        [tag("p", _APPLICANT_STATEMENT), signature(applicant)] if CO_CHANNEL in kinds else (),
        (study_section(f"letter{number}-{i}", check, *study) for i, study in enumerate(studies)),
        class_="sheet",
    )


def short_spacing_list(check: Check) -> Markup:
    """Each co-channel station inside the normal distance, and adjacent ones using the table."""
    units = check.units
    pairs = [
        pair
        for pair in check.pairs
        if (pair.co_channel and not (pair.exempt or pair.far_enough)) or pair.ground == "table"
    ]
    if not pairs:
        return Markup()
    rows = (
        (
            f"{pair.proposed.id}, {pair.channel.mhz:.4f} MHz",
            f"{watts(pair.proposed.erp_w)}, {describe.height(pair.dhaats_m[0], units)}",
            f"{describe.name(pair.incumbent)}, {pair.other.mhz:.4f} MHz",
            f"{describe.erp(pair.incumbent.stated)}, {describe.height(pair.dhaats_m[1], units)}",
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
    """One letter for each licensee concerned, then the (b)(4) list, any waiver and notices."""
    concerned = by_licensee(pair for pair in check.pairs if pair.letters_needed)
    letters = [_letter(i, licensee, check) for i, licensee in enumerate(concerned)]
    nothing = [
        tag("h1", "Letters of concurrence"),
        bullets(["No pair in this study can be settled by a letter."]),
    ]
    notices = observatory_notices(check)
    parts = (
        letters or ([] if notices else nothing),
        short_spacing_list(check),
        waiver_request(check),
    )
    made_up = is_made_up(check.scene.study.sources)
    return document("Draft letters", parts, notices, made_up=made_up)
