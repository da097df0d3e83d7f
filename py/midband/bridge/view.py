"""What the page shows of a check: a row for each pair, and the working of the chosen one."""

from .. import check as check_study
from ..decide.pair import Pair
from ..decide.survey import unsurveyed
from ..decide.verdicts import FAIL, REVIEW
from ..explain.assumptions import site_summary
from ..explain.check import HEADLINES, Check
from ..explain.drawing import Drawn, contours_of, service_contour, tested_contours
from ..explain.pair_entry import pair_row, pair_working
from ..rules import matrix
from ..rules.channels import mid_band_channels
from ..rules.emissions import UNKNOWN, technologies
from ..rules.pools import POOL_NAMES
from ..rules.readings import DISCLAIMER, READINGS
from ..rules.regions import REGION_NAMES
from ..study import Json
from .session import Session

_MOST_BACKGROUND_CONTOURS = 60
_MARGINS_IN_A_DRAG = 8  # about the rows in view; every pair still gets its verdict


def reference(session: Session) -> Json:
    """The fixed tables behind the page's pickers and its matrix."""
    lines, levels = matrix.matrix()
    return {
        "channels": [[channel.name, channel.mhz] for channel in mid_band_channels()],
        "emissions": [
            {
                "designator": name,
                "technology": technology,
                "listed": bool(matrix.lines_of(name, matrix.ROW)),
            }
            for name, technology in technologies().items()
        ],
        "rows": list(lines[matrix.ROW].values()),
        "columns": list(lines[matrix.COLUMN].values()),
        "levels": {
            table: [[levels[table, r, c] for c in lines[matrix.COLUMN]] for r in lines[matrix.ROW]]
            for table in (4, 5)
        },
        "pools": POOL_NAMES,
        "regions": REGION_NAMES,
        "readings": READINGS,
        "disclaimer": DISCLAIMER,
    }


def check(session: Session, study: Json) -> Json:
    """The full result of any study, as the command gives it."""
    return check_study(study)


def _key(pair: Pair) -> str:
    return f"{pair.proposed.id}\n{pair.incumbent.id}\n{pair.channel.name}\n{pair.other.name}"


def _placeable(pair: Pair) -> list[Json]:
    """The unlisted emissions that the user may place in the matrix, or has placed."""
    return [
        {"station": site.id, "emission": emission, "column": channel.interstitial}
        for site, channel in ((pair.proposed, pair.channel), (pair.incumbent, pair.other))
        for emission in (site.station.emissions_on(channel.mhz) or (UNKNOWN,))
        if pair.directions
        and not matrix.lines_of(emission, matrix.COLUMN if channel.interstitial else matrix.ROW)
    ]


def _contours(session: Session, bold: list[Drawn], faint: list[Drawn]) -> list[Json]:
    """Contours by number. Radii are left out where the last view carried them."""
    entries, sent = [], {}
    for drawn in dict.fromkeys(bold + faint):
        contour = sent[id(drawn.contour)] = drawn.contour
        site = drawn.site
        entry = {
            "key": id(contour),
            "station": site.id,
            "role": site.station.role,
            "lat": site.lat,
            "lon": site.lon,
        }
        entry |= {"kind": drawn.kind, "level_dbu": drawn.level_dbu, "bold": drawn in bold}
        if id(contour) not in session.contours_sent:
            entry["radii_km"] = [round(km, 3) for km in contour.radii_km]
        entries.append(entry)
    session.contours_sent = sent
    return entries


def _with_problems(session: Session, summary: Json) -> Json:
    """A station that could not be read was not checked, so nothing may pass."""
    for name, error in session.problems.items():
        sentence = f"{name} was left out of the check. Its {' '.join(error.place)}: {error.cause}"
        summary["findings"].insert(
            0,
            {
                "verdict": REVIEW,
                "kind": "input",
                "sentence": sentence,
                "station": name,
                "paragraph": "",
                "readings": [],
            },
        )
        if summary["verdict"] != FAIL:
            summary |= {"verdict": REVIEW, "headline": HEADLINES[REVIEW], "sentence": sentence}
    return summary


def view(
    session: Session,
    pair_key: str | None = None,
    station: str | None = None,
    drag: Json | None = None,
) -> Json:
    """The check as the page draws it. With `drag`, one station carries its contours elsewhere."""
    scene, session.dragging = session.scene, drag is not None
    if drag and drag["id"] in scene.sites:
        scene = scene.with_site(scene.sites[drag["id"]].moved(drag["lat"], drag["lon"]))
    ranked = _MARGINS_IN_A_DRAG if drag else None
    checked = Check(scene, session.units, ranked)
    pairs, keys = checked.pairs, [_key(pair) for pair in checked.pairs]
    chosen = (
        pairs[keys.index(pair_key)]
        if pair_key in keys
        else next(
            (p for p in pairs if station in (p.incumbent.id, p.proposed.id)),
            pairs[0] if pairs else None,
        )
    )
    bold = contours_of(scene.proposed, [chosen] if chosen else [])
    if chosen and chosen.incumbent.has_height:
        bold.append(service_contour(chosen.incumbent))
    near = [site for site in checked.studied_sites if site.has_height][:_MOST_BACKGROUND_CONTOURS]
    site = scene.sites.get(station or "")
    return _with_problems(session, checked.summary()) | {
        "rows": [
            pair_row(pair, not ranked or i < ranked) | {"key": keys[i]}
            for i, pair in enumerate(pairs)
        ],
        "chosen": chosen
        and pair_working(chosen, session.units)
        | {"key": _key(chosen), "unlisted": _placeable(chosen)},
        "contours": _contours(session, bold, [service_contour(site) for site in near]),
        "overlaps": [
            [id(a.contour), id(b.contour)]
            for test, a, b in (tested_contours(chosen) if chosen else ())
            if test.overlaps
        ],
        "site": site and site_summary(site, session.units),
        "unsurveyed": 0 if drag else len(unsurveyed(scene)),
    }
