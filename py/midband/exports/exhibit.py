"""The engineering exhibit: one HTML file with the whole working, which also carries its study."""

import json
from collections.abc import Iterable
from datetime import date

from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import HEADLINES, Check
from ..explain.drawing import Drawn, contours_of, sites_of
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..readers.study.document import STUDY_ELEMENT_ID
from ..study import Json
from ..units import Units, counted, watts
from . import describe
from .letters import short_spacing_list
from .markup import Child, Markup, bullets, document, facts, table, tag
from .svg_map import KEY, svg_map

_TABLE_AZIMUTHS_DEG = sorted({*range(0, 360, 10), *STANDARD_AZIMUTHS_DEG})
_MOST_PAIR_MAPS = 40


def _stations(check: Check, result: Json) -> Child:
    sites = sites_of(check.scene.proposed, check.pairs)
    rows = (
        (
            describe.name(site),
            site.station.role,
            describe.position(site.station),
            describe.frequencies(site.station),
            describe.emissions(site.station),
            describe.erp(site.station),
            describe.height(site.haat_m, check.units),
        )
        for site in sites
    )
    others = len(check.scene.sites) - len(sites)
    return (
        tag("h2", "Stations"),
        table(
            ("Station", "Role", "Position (NAD83)", "Base MHz", "Emissions", "ERP", "HAAT"), rows
        ),
        tag(
            "p",
            f"The study also holds {counted(others, 'incumbent')} on neither the same nor an "
            "adjacent channel.",
        )
        if others
        else (),
        bullets(
            f"{one['id']}: {' '.join([one['shape_basis'] + '.', *one['notes']])}"
            for one in result["stations"]
        ),
    )


def _summary(result: Json, units: Units) -> Child:
    pairs = (
        (
            HEADLINES[pair["verdict"]],
            f"{pair['proposed']}, {pair['proposed_mhz']:.4f}",
            f"{pair['incumbent']}, {pair['incumbent_mhz']:.4f}",
            pair["relation"],
            units.distance(pair["distance_km"]),
            describe.margin(pair["margin_km"], units),
            pair["reason"],
        )
        for pair in result["pairs"]
    )
    findings = (
        (HEADLINES[f["verdict"]], f["sentence"], f["paragraph"] and f"§ {f['paragraph']}")
        for f in result["findings"]
    )
    return (
        tag("h2", "Findings"),
        table(
            ("Verdict", "Proposed, MHz", "Incumbent, MHz", "Relation", "Distance", "Margin", "Why"),
            pairs,
        )
        if result["pairs"]
        else (),
        tag("div", table(("Verdict", "The proposal itself", "Rule"), findings), class_="keep"),
    )


def _working(index: int, pair: Pair, entry: Json, units: Units) -> Child:
    title = (
        f"{pair.proposed.id} on {pair.channel.mhz:.4f} and {pair.incumbent.id} on "
        f"{pair.other.mhz:.4f} MHz: {HEADLINES[pair.verdict].lower()}"
    )
    drawn = index < _MOST_PAIR_MAPS and (entry["forward"] or entry["reciprocal"])
    return (
        tag(
            "div",
            tag("h3", title),
            tag("p", f"{entry['sentence']} (§ {entry['paragraph']})"),
            bullets(entry["to_settle"]),
            tag("figure", svg_map(f"pair{index}", [pair.proposed], [pair], units, 280))
            if drawn
            else (),
            class_="keep",
        ),
        (
            tag("div", tag("h4", part["title"]), facts(part["steps"]), class_="keep")
            for part in entry["working"]
        ),
        tag("p", f"Readings: {', '.join(entry['readings'])}.", class_="small"),
    )


def _radial_table(site: Site, contours: list[Drawn], units: Units) -> Markup:
    circles = all(drawn.contour.is_circle for drawn in contours) and not site.station.radial_haat_m
    rows = (
        (
            "all" if circles else f"{azimuth}°",
            units.height(site.haat_toward_m(azimuth)),
            watts(float(f"{site.erp_toward_w(azimuth):.4g}")),
            *(units.distance(drawn.contour.reach_toward_km(azimuth)) for drawn in contours),
        )
        for azimuth in _TABLE_AZIMUTHS_DEG[: 1 if circles else None]
    )
    headers = (
        "Azimuth",
        "HAAT",
        "ERP",
        *(f"{drawn.level_dbu} dBu {drawn.curve}" for drawn in contours),
    )
    return tag("div", tag("h3", site.id), table(headers, rows, "figures"), class_="keep")


def _radial_tables(check: Check) -> Child:
    by_site: dict[Site, list[Drawn]] = {}
    for drawn in contours_of(check.scene.proposed, check.pairs):
        by_site.setdefault(drawn.site, []).append(drawn)
    if not by_site:
        return ()
    first, *others = (
        _radial_table(site, contours, check.units) for site, contours in by_site.items()
    )
    note = tag(
        "p", "Every tenth degree and the eight standard radials. The analysis uses every degree."
    )
    return tag("div", tag("h2", "Radial tables"), note, first, class_="keep"), others


def _sources(check: Check, result: Json) -> Iterable[str]:
    yield f"Rules: {result['rules']}"
    yield (
        "Curves: the FCC's digitized R-6602 UHF curves (§ 73.699), with Akima interpolation, less "
        "9 dB."
    )
    for source in check.scene.study.sources:
        yield f"Stations: {source['name']}, " + (
            f"data of {source['date']}." if "date" in source else "undated."
        )
    if any(not site.station.source for site in check.scene.incumbents):
        yield "Stations: some or all were entered by the author of the study."
    terrains = {site.station.terrain.get("source") for site in check.studied_sites} - {None}
    yield f"Terrain: {'; '.join(sorted(map(str, terrains))) or 'none was used'}."
    yield (
        "Zones: borders © OpenStreetMap contributors (2017); counties from the US Census Bureau "
        "(2017)."
    )
    yield f"Engine: Midband {result['engine']}."


def write_exhibit(check: Check, today: date) -> str:
    """The exhibit's HTML."""
    result, study, units = check.result(), check.scene.study, check.units
    studied = [
        (pair, entry)
        for pair, entry in zip(check.pairs, result["pairs"], strict=True)
        if pair.needs_working
    ]
    title = study.title or "Untitled study"
    carried = json.dumps(study.to_json(), separators=(",", ":")).replace("<", "\\u003c")
    overview: Child = ()
    if check.scene.proposed:
        picture = svg_map("all", check.scene.proposed, [pair for pair, _ in studied], units, 430)
        overview = tag("figure", picture, tag("figcaption", KEY))
    return document(
        f"{title}: engineering exhibit",
        tag("p", "Engineering exhibit: 800 MHz Mid-Band, 47 CFR 90.621", class_="small"),
        tag("h1", title),
        tag(
            "p",
            f"Prepared {today.isoformat()}"
            + (f" for {study.applicant}" if study.applicant else "")
            + f". {study.note}",
        ),
        tag(
            "div",
            tag("p", tag("strong", result["headline"])),
            tag("p", result["sentence"]),
            class_=f"verdict {result['verdict']}",
        ),
        tag(
            "p",
            f"{result['disclaimer']} The study holds {counted(result['incumbents'], 'incumbent')}.",
        ),
        bullets(result["warnings"]),
        overview,
        _summary(result, units),
        _stations(check, result),
        tag("h2", "Working") if studied else (),
        (_working(i, pair, entry, units) for i, (pair, entry) in enumerate(studied)),
        short_spacing_list(check),
        _radial_tables(check),
        tag("h2", "Readings of the rule"),
        facts(result["readings"].items()),
        tag("h2", "Sources"),
        bullets(_sources(check, result)),
        tag("p", "Open this HTML file in Midband to restore the study.", class_="small"),
        tag("script", Markup(carried), type="application/json", id=STUDY_ELEMENT_ID),
    )
