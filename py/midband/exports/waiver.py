"""Terrain studies on paper, and the draft waiver request and certificate that go with them."""

from collections.abc import Sequence

from ..base.units import watts
from ..decide.pair import Pair
from ..explain.check import Check
from ..explain.licensees import by_licensee
from ..model.predictions import Interference
from ..predictions.itm_sites import share
from . import describe
from .markup import Child, Markup, bullets, facts, table, tag
from .svg_map import svg_map

TERRAIN_CREDIT = (
    "Terrain Tiles by Mapzen. 3DEP, SRTM and GMTED2010 data courtesy of the U.S. "
    "Geological Survey. "
    "ETOPO1: DOC/NOAA/NESDIS/NCEI, National Centers for Environmental Information, NESDIS, NOAA, "
    "U.S. Department of Commerce; U.S. Government material, not subject to copyright in the United "
    "States. Contains information licensed under the Open Government Licence – Canada. Source: "
    "INEGI, Continental relief, 2016. ArcticDEM: DEM(s) were created from DigitalGlobe, Inc., "
    "imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736. "
    "Midband raises water to its surface and mends faulty cells, which no publisher endorses."
)


def signature(party: str) -> Markup:
    """A line to sign on."""
    return tag("p", f"For {party}: signature, name, title and date", class_="signature")


def studies_of(check: Check, pairs: Sequence[Pair]) -> list[tuple[Pair, Interference]]:
    """The terrain studies that have been made of some pairs."""
    by_ends = {(p.proposed.id, p.incumbent.id, p.channel.mhz, p.other.mhz): p for p in pairs}
    ends = (
        (s, (s["proposed"], s["incumbent"], s["proposed_mhz"], s["incumbent_mhz"]))
        for s in check.terrain_studies
    )
    return [(by_ends[key], study) for study, key in ends if key in by_ends]


def study_section(name: str, check: Check, pair: Pair, study: Interference) -> Child:
    """One terrain study, with its map, its method and the model's warnings."""
    title = (
        f"Terrain study: {pair.proposed.id} on {pair.channel.mhz:.4f} and {pair.incumbent.id} on "
        f"{pair.other.mhz:.4f} MHz"
    )
    picture = svg_map(name, [pair.proposed], [pair], check.units, 300, polar=study["map"])
    return (
        tag(
            "div",
            tag("h3", title),
            bullets(study["sentences"]),
            tag("figure", picture),
            class_="keep",
        ),
        facts(study["method"]),
        [tag("h4", "Assumed of the mobiles"), bullets(study["mobiles"]["assumptions"])]
        if study["mobiles"]
        else (),
        tag(
            "p",
            " ".join(["The model's warnings:", *(study["warnings"] or ["none."])]),
            class_="small",
        ),
    )


def _showing(pair: Pair, study: Interference) -> str:
    """What a study shows, without claiming more than it does."""
    mobiles, name = study["mobiles"], pair.incumbent.id
    doubts = [study["above_level_pct"], study["missing_pct"]]
    doubts += [mobiles["interfering_pct"], mobiles["missing_pct"]] if mobiles else []
    if not any(doubts):
        return (
            f"At {watts(pair.proposed.erp_w)} ERP the study finds no point in {name}'s "
            "service contour "
            f"above {study['level_dbu']} dBu, which is the protection that the rule affords."
        )
    return (
        f"[As it stands, the study does not show equal protection of {name}. Change the proposal, "
        "or say here why a waiver is justified.]"
    )


def waiver_request(check: Check) -> Child:
    """A draft request under § 90.621(b)(4) and its certificate of service, if there is a study."""
    studies, units = studies_of(check, check.pairs), check.units
    if not studies:
        return ()
    applicant = describe.applicant(check.scene) or "[applicant's name]"
    rows = (
        (
            f"{p.proposed.id}, {p.channel.mhz:.4f}",
            f"{describe.name(p.incumbent)}, {p.other.mhz:.4f}",
            units.distance(p.path.distance_km),
            f"{share(s['above_level_pct'])} above {s['level_dbu']} dBu",
        )
        for p, s in studies
    )
    studied = [pair for pair, _ in studies]
    unstudied = dict.fromkeys(
        p.incumbent.id for p in check.pairs if p.breaks_the_rule and p not in studied
    )
    served = by_licensee([*studied, *(p for p in check.pairs if p.co_channel and p.needs_working)])
    adjacent = "" if all(pair.co_channel for pair in studied) else " and of § 90.621(d)"
    request = (
        tag("p", "Draft, for the applicant and its counsel to review", class_="small"),
        tag("h1", "Request for waiver"),
        tag(
            "p",
            f"Under 47 CFR 1.925 and 90.621(b)(4), {applicant} asks the Commission to waive the "
            f"separation required by § 90.621(b){adjacent} toward these stations. "
            "The terrain studies "
            "that accompany this request use the Longley-Rice model.",
        ),
        table(("Proposed, MHz", "Existing, MHz", "Distance", "Its service area"), rows),
        (
            tag(
                "p",
                _showing(pair, study),
                " ",
                study["mobiles"]["sentence"] if study["mobiles"] else "",
            )
            for pair, study in studies
        ),
        tag(
            "p",
            "[These also fall short of the rule, and have not been studied: "
            f"{', '.join(unstudied)}.]",
        )
        if unstudied
        else (),
        tag("p", "[Say why the grant would serve the public interest.]"),
        signature(applicant),
    )
    certificate = (
        tag("h1", "Certificate of service"),
        tag(
            "p",
            "I certify that on [date] I served a copy of the application, this request and its "
            "terrain studies, by [means], on each licensee below. Each has 30 days from the filing "
            "of the application to oppose it.",
        ),
        table(
            ("Licensee", "Call signs", "Address"),
            ((one.name or "[name]", ", ".join(one.call_signs), "[address]") for one in served),
        ),
        signature(applicant),
    )
    return tag("section", request, class_="sheet page"), tag(
        "section", certificate, class_="sheet page"
    )
