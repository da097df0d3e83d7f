"""What the page shows of a check: a row for each pair, and the working of the chosen one."""

from typing import Any, Literal, NotRequired, TypedDict

from ..base.units import Units
from ..decide.pair import Pair
from ..decide.scene import Scene
from ..explain import drawing
from ..explain.applicant_warnings import void_letters
from ..explain.assumptions import site_summary
from ..explain.check import Check
from ..explain.pair_entry import pair_row, pair_working
from ..model.result import PairJson, PairRow, Result, SiteSummary, Summary
from ..model.study_json import Point, Role
from ..prepare.scenes import unsurveyed_scene
from ..prepare.survey import unsurveyed
from ..readers.study.schema import read_study, require_frequencies
from ..rules import matrix
from ..rules.emissions import UNKNOWN
from .session import Session

_MOST_BACKGROUND_CONTOURS = 24
_MARGINS_IN_A_DRAG = 8  # about the rows in view; every pair still gets its verdict


class Drag(TypedDict):
    """Where a station is being held."""

    id: str
    lat: float
    lon: float


class ShownPair(PairRow):
    """A pair, with its figures as its sentences give them."""

    key: str
    distance: str
    margin: str


class Placeable(TypedDict):
    """An unlisted emission that the user may place in the matrix, or has placed."""

    station: str
    emission: str
    column: bool


class ChosenPair(PairJson):
    """The pair whose working is open."""

    key: str
    unlisted: list[Placeable]


class ShownContour(TypedDict):
    """A contour by number. Its radii are left out where the last view carried them."""

    key: int
    station: str
    role: Role
    lat: float
    lon: float
    kind: Literal["service", "interference", "original"]
    level_dbu: int
    bold: bool
    radii_km: NotRequired[list[float]]


class ShownArea(TypedDict):
    """The area of some area licenses."""

    label: str
    rings: list[list[Point]]


class View(Summary):
    """The check. `unsurveyed` counts the stations that await terrain.

    `void_letters` names the neighbors whose letters were given for another proposal than this.
    """

    rows: list[ShownPair]
    chosen: ChosenPair | None
    contours: list[ShownContour]
    overlaps: list[tuple[int, int]]
    site: SiteSummary | None
    radial_haat_m: list[float]
    unsurveyed: int
    void_letters: list[str]
    areas: list[ShownArea]


def check(session: Session, study: Any) -> Result:
    """The full result of any study, as the command gives it."""
    return Check(unsurveyed_scene(require_frequencies(read_study(study)), None)).result()


def result(session: Session) -> Result:
    """The full result of the open study."""
    return Check(session.whole_scene()).result()


def key_of(pair: Pair) -> str:
    """What the page knows a pair by."""
    return f"{pair.proposed.id}\n{pair.incumbent.id}\n{pair.channel.name}\n{pair.other.name}"


def dragged(scene: Scene, drag: Drag | None) -> Scene:
    """The scene with one station carrying its contours elsewhere."""
    if drag is None or drag["id"] not in scene.sites:
        return scene
    return scene.with_site(scene.sites[drag["id"]].moved(drag["lat"], drag["lon"]))


def _shown(pair: Pair, with_margin: bool, units: Units) -> ShownPair:
    row = pair_row(pair, with_margin, units)
    margin = "" if row["margin_km"] is None else units.margin(row["margin_km"])
    distance = units.distance(row["distance_km"])
    return {**row, "key": key_of(pair), "distance": distance, "margin": margin}


def _chosen(pair: Pair, units: Units) -> ChosenPair:
    unlisted = [
        Placeable(station=site.id, emission=emission, column=channel.interstitial)
        for site, channel in ((pair.proposed, pair.channel), (pair.incumbent, pair.other))
        for emission in (pair.emissions(site) or (UNKNOWN,))
        if pair.levels and not matrix.lines_of(emission, pair.axis(site))
    ]
    return {**pair_working(pair, units), "key": key_of(pair), "unlisted": unlisted}


def _contours(session: Session, checked: Check, chosen: Pair | None) -> list[ShownContour]:
    scene = checked.scene
    bold = drawing.contours_of(scene.proposed, [chosen] if chosen else [])
    if chosen and chosen.incumbent.has_height:
        bold.append(drawing.service_contour(chosen.incumbent))
    near = [site for site in checked.studied_sites if site.has_height][:_MOST_BACKGROUND_CONTOURS]
    faint = [drawing.service_contour(site) for site in near]
    if not chosen:
        for site in scene.proposed[:1]:
            bold += drawing.modification_contours(site, scene.original_of(site))
    entries, sent = [], {}
    for drawn in dict.fromkeys(bold + faint):
        site, key = drawn.site, id(drawn.contour)
        if key in sent:
            continue
        sent[key] = drawn.contour
        entry: ShownContour = {
            "key": key,
            "station": site.id,
            "role": site.station.role,
            "lat": site.lat,
            "lon": site.lon,
            "kind": drawn.kind,
            "level_dbu": drawn.level_dbu,
            "bold": drawn in bold,
        }
        if key not in session.contours_sent:
            entry["radii_km"] = [round(km, 3) for km in drawn.contour.radii_km]
        entries.append(entry)
    session.contours_sent = sent
    return entries


def view(
    session: Session,
    pair_key: str | None = None,
    station: str | None = None,
    drag: Drag | None = None,
) -> View:
    """The check as the page draws it."""
    scene, units = dragged(session.scene, drag), session.units
    session.dragging = drag is not None
    checked = Check(scene, units, _MARGINS_IN_A_DRAG if drag else None)
    pairs = checked.pairs
    named = [pair for pair in pairs if key_of(pair) == pair_key]
    named = named or [pair for pair in pairs if station in (pair.incumbent.id, pair.proposed.id)]
    chosen = next(iter(named or pairs), None)
    tested = drawing.tested_contours(chosen) if chosen else ()
    site = scene.sites.get(station or "")
    return {
        **checked.summary(),
        "rows": [_shown(p, not drag or i < _MARGINS_IN_A_DRAG, units) for i, p in enumerate(pairs)],
        "chosen": _chosen(chosen, units) if chosen else None,
        "contours": _contours(session, checked, chosen),
        "overlaps": [(id(a.contour), id(b.contour)) for test, a, b in tested if test.overlaps],
        "site": site_summary(site, units) if site else None,
        "radial_haat_m": list(site.radials_m) if site else [],
        "void_letters": void_letters(pairs),
        "areas": [ShownArea(label=a.label, rings=a.rings) for a in drawing.licensed_areas(scene)],
        "unsurveyed": 0 if drag else len(unsurveyed(scene, None, session.terrain)),
    }
