"""The engineering exhibit: one HTML file with the whole working, which also carries its study."""

import json
from collections.abc import Iterable, Sequence
from datetime import date

from ..base.units import Units, counted, spoken_date, watts
from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import HEADLINES, Check
from ..explain.drawing import Drawn, contours_of, sites_of
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..model.predictions import BorderStudy
from ..model.provenance import is_made_up
from ..model.result import PairJson, Result
from ..model.study import PROPOSED
from ..readers.study.document import STUDY_ELEMENT_ID
from . import describe
from .cover import cover, notice_list
from .data_sheet import data_sheet
from .letters import short_spacing_list
from .markup import Child, Markup, bullets, document, facts, table, tag
from .neighbors import neighbors_section
from .observatories import observatory_notices
from .svg_map import svg_map
from .waiver import TERRAIN_CREDIT, studies_of, study_section, waiver_request

_TABLE_AZIMUTHS_DEG = sorted({*range(0, 360, 10), *STANDARD_AZIMUTHS_DEG})
_MOST_PRINTED, _MOST_PASSES_PRINTED = 5, 2
_EXAMPLE_HINT = (
    "Drag the triangle, or start your own from the Study menu."  # in studies saved by 1.0.0
)


def _station_row(site: Site, units: Units) -> tuple[str, ...]:
    station, paired = site.stated, len(site.station.frequencies_mhz)
    frequencies = (
        describe.frequencies(station)
        if paired <= 4 or station.role == PROPOSED
        else f"{paired} channels"
    )
    role = "pending" if station.pending else station.role
    figures = (
        describe.emissions(station),
        describe.erp(station),
        describe.height(site.haat_m, units),
    )
    return describe.name(site), role, describe.position(station), frequencies, *figures


def _stations(sites: Sequence[Site], result: Result, units: Units) -> Child:
    headers = ("Station", "Role", "Position (NAD83)", "Base MHz", "Emissions", "ERP", "HAAT")
    names = {site.id for site in sites}
    shapes = (s for s in result["stations"] if s["id"] in names)
    return (
        table(headers, (_station_row(site, units) for site in sites)),
        bullets(
            f"{one['id']}: {' '.join([one['shape_basis'] + '.', *one['notes']])}" for one in shapes
        ),
    )


def _pair_table(pairs: Iterable[PairJson], units: Units) -> Markup:
    rows = (
        (
            HEADLINES[pair["verdict"]],
            f"{pair['proposed']}, {pair['proposed_mhz']:.4f}",
            f"{pair['incumbent']}, {pair['incumbent_mhz']:.4f}",
            pair["relation"],
            units.distance(pair["distance_km"]),
            units.margin(pair["margin_km"]),
            pair["reason"],
        )
        for pair in pairs
    )
    return table(
        ("Verdict", "Proposed, MHz", "Incumbent, MHz", "Relation", "Distance", "Margin", "Why"),
        rows,
    )


def _working(index: int, pair: Pair, entry: PairJson, units: Units, drawn: bool) -> Child:
    ends = (
        f"{pair.proposed.id} on {pair.channel.mhz:.4f} and {pair.incumbent.id} on "
        f"{pair.other.mhz:.4f} MHz"
    )
    drawn = drawn and bool(entry["forward"] or entry["reciprocal"] or pair.may_use_b6)
    return (
        tag(
            "div",
            tag("h3", f"{ends}: {HEADLINES[pair.verdict].lower()}"),
            tag("p", f"{entry['sentence']} (§ {entry['paragraph']})"),
            bullets(entry["to_settle"]),
            tag("figure", svg_map(f"pair{index}", [pair.proposed], [pair], units, 230))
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


def _border_section(study: BorderStudy) -> Child:
    warnings = " ".join(["The model's warnings:", *(study["warnings"] or ["none."])])
    parts = bullets(study["sentences"]), facts(study["method"]), tag("p", warnings, class_="small")
    return tag("div", tag("h2", f"Flux at the border: {study['station']}"), parts, class_="keep")


def _printed(check: Check, result: Result) -> list[int]:
    """The pairs whose working is printed: the worst of each of the worst licenses."""
    worst = [
        one["pairs"][0] for one in result["licenses"] if check.pairs[one["pairs"][0]].needs_working
    ]
    doubted = [i for i in worst if check.pairs[i].verdict != "pass"]
    return (doubted + worst[len(doubted) :][:_MOST_PASSES_PRINTED])[:_MOST_PRINTED]


def _radial_table(site: Site, contours: list[Drawn], units: Units, brief: bool) -> Markup:
    circles = all(drawn.contour.is_circle for drawn in contours) and not site.station.radial_haat_m
    rows = (
        (
            "all" if circles else f"{azimuth}°",
            units.height(site.haat_toward_m(azimuth)),
            watts(float(f"{site.erp_toward_w(azimuth):.4g}")),
            *(units.distance(drawn.contour.reach_toward_km(azimuth)) for drawn in contours),
        )
        for azimuth in ([0] if circles else STANDARD_AZIMUTHS_DEG if brief else _TABLE_AZIMUTHS_DEG)
    )
    headers = (
        "Azimuth",
        "HAAT",
        "ERP",
        *(f"{drawn.level_dbu} dBu {drawn.curve}" for drawn in contours),
    )
    return tag("div", tag("h3", site.id), table(headers, rows, "figures"), class_="keep")


def _radial_tables(check: Check, pairs: Sequence[Pair], brief: bool) -> list[Markup]:
    by_site: dict[Site, list[Drawn]] = {}
    for drawn in contours_of(check.scene.proposed, pairs):
        by_site.setdefault(drawn.site, []).append(drawn)
    return [_radial_table(site, contours, check.units, brief) for site, contours in by_site.items()]


def _sources(check: Check, result: Result) -> Iterable[str]:
    yield f"Rules: {result['rules']}"
    yield (
        "Curves: the FCC's digitized R-6602 UHF curves (§ 73.699), "
        "with Akima interpolation, less 9 dB."
    )
    for source in check.scene.study.sources:
        dated = f"data of {spoken_date(source['date'])}" if "date" in source else "undated"
        yield f"Stations: {source['name']}, {dated}."
    yield f"The study holds {counted(result['incumbents'], 'incumbent')}."
    if any(not site.station.source for site in check.scene.incumbents):
        yield "Stations: some or all were entered by the author of the study."
    for emission, listed in check.scene.study.treat_as.items():
        yield f"Emissions: the author of the study treats {emission} as {listed}."
    terrains = sorted(
        {site.station.terrain.get("source", "") for site in check.studied_sites} - {""}
    )
    yield f"Terrain: {'; '.join(terrains) or 'none was computed by Midband'}."
    studied = check.terrain_studies or check.border_studies
    if terrains or studied or any(site.radials_m for site in check.studied_sites):
        yield f"Where terrain came from the public tiles: {TERRAIN_CREDIT}"
    yield (
        "Maps and zones: borders © OpenStreetMap contributors (2017); states and counties from the "
        "US Census Bureau (2017); towns from GeoNames, CC BY 4.0."
    )
    yield f"Engine: Midband {result['engine']}."


def _appendix(check: Check, result: Result, printed: list[int]) -> Child:
    """Everything that the printed pages leave out. It prints only if it is opened."""
    rest = [i for i, pair in enumerate(check.pairs) if pair.needs_working and i not in printed]
    return tag(
        "details",
        tag(
            "summary",
            f"Appendix: all {counted(len(check.pairs), 'pair')}, their stations and radials, "
            "and the rest of the working",
        ),
        _pair_table(result["pairs"], check.units),
        _stations(sites_of(check.scene.proposed, check.pairs), result, check.units),
        (_working(i, check.pairs[i], result["pairs"][i], check.units, False) for i in rest),
        _radial_tables(check, check.pairs, False),
    )


def write_exhibit(check: Check, today: date) -> str:
    """The exhibit's HTML."""
    result, study, units = check.result(), check.scene.study, check.units
    printed, title = _printed(check, result), describe.title(check.scene)
    pairs = [check.pairs[i] for i in printed]
    carried = json.dumps(study.to_json(packed=True), separators=(",", ":")).replace("<", "\\u003c")
    prepared = f"Prepared {spoken_date(today.isoformat())}" + (
        f" for {study.applicant}" if study.applicant and study.applicant not in title else ""
    )
    general = [notice for notice in result["notices"] if notice["general"]]
    everyone = tag("h2", "Before you file: what applies to everyone"), notice_list(check, general)
    studies, radials = studies_of(check, check.pairs), _radial_tables(check, pairs, True)
    about = tag("p", "The eight standard radials. The analysis uses every degree.")
    on_radials = any(site.radials_m or site.station.antenna for site in check.studied_sites)
    radial_tables = (
        tag("h2", "Radial tables"),
        [about] * on_radials,
        tag("div", radials, class_="halves"),
    )
    return document(
        f"{title}: engineering exhibit",
        tag("p", "Engineering exhibit: 800 MHz Mid-Band, 47 CFR 90.621", class_="small"),
        tag("h1", title),
        tag("p", f"{prepared}. {study.note.replace(_EXAMPLE_HINT, '')}"),
        cover(check, result),
        neighbors_section(check) if check.scene.proposed else (),
        map(_border_section, check.border_studies),
        tag("div", everyone, class_="keep") if general else (),
        data_sheet(check.scene),
        tag("h2", "Working of the closest cases") if printed else (),
        _stations(sites_of(check.scene.proposed, pairs), result, units) if printed else (),
        (_working(i, check.pairs[i], result["pairs"][i], units, True) for i in printed),
        tag("h2", "Terrain studies") if studies else (),
        (study_section(f"study{i}", check, *one) for i, one in enumerate(studies)),
        short_spacing_list(check),
        tag("div", radial_tables, class_="keep") if radials else (),
        tag("h2", "Readings of the rule"),
        facts(result["readings"].items()),
        tag("h2", "Sources"),
        bullets(_sources(check, result)),
        tag("p", "Open this HTML file in Midband to restore the study.", class_="small"),
        _appendix(check, result, printed) if check.pairs else (),
        waiver_request(check),
        observatory_notices(check),
        tag("script", Markup(carried), type="application/json", id=STUDY_ELEMENT_ID),
        made_up=is_made_up(study.sources),
    )
