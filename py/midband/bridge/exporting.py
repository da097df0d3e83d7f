"""Studies out of the page: links and exports."""

from base64 import b64encode
from typing import Literal, TypedDict

from ..base.errors import InputError
from ..base.jobs import Job
from ..explain.check import Check
from ..exports import catalog
from ..exports.figure import Live, write_figure
from ..exports.sharing import share_link
from ..licenses.replacing import is_among
from ..model.result import Channels
from ..predictions.border import border_country
from ..predictions.interference import can_be_studied
from ..readers.study.pack import source_of
from .predictions import border, studied
from .session import Session
from .view import key_of

ExportKind = Literal["exhibit", "letters", "geojson", "kml", "csv", "contours-csv"]


class Exported(TypedDict):
    """A file's content, in base 64 if it is `binary`, and the end of its name."""

    content: str
    binary: bool
    suffix: str


def link(session: Session) -> str | None:
    """The fragment of the study's share link; None if the proposal alone is too large for one.

    Whoever opens it has the site's pack and the practice area, but no other license data.
    """
    scene, sources = session.final_scene(), session.inputs()[1].sources
    indexes = (index for origin, index in session.packs.items() if origin != "browser")
    return share_link(scene, any(is_among(sources, source_of(index, None)) for index in indexes))


def figure(session: Session, site: str, readonly: bool) -> str:
    """The study as a figure for someone's page, which goes live from `site`."""
    return write_figure(Check(session.final_scene(), session.units), Live(site, "", readonly))


def export(
    session: Session,
    kind: ExportKind,
    studied_pairs: list[str],
    studied_borders: list[str] | None = None,
) -> Job[Exported]:
    """An export of the check, with the terrain studies that the user has asked for."""
    session.final_scene()
    check = Check((yield from session.prepared()), session.units)
    for pair in check.pairs if kind in ("exhibit", "letters") else ():
        if key_of(pair) in studied_pairs and can_be_studied(pair):
            check.terrain_studies.append((yield from studied(session, pair)))
    for site in check.scene.proposed if kind == "exhibit" else ():
        if site.id in (studied_borders or ()) and border_country(site):
            check.border_studies.append((yield from border(session, site.id)))
    chosen = catalog.EXPORTS[kind]
    return {"content": chosen.write(check), "binary": False, "suffix": chosen.suffix}


def channels_csv(session: Session, found: Channels) -> Exported:
    """The finder's list."""
    session.final_scene()
    chosen = catalog.CHANNELS_CSV
    return {"content": chosen.write(found), "binary": False, "suffix": chosen.suffix}


def coverage_file(session: Session, kind: Literal["kmz", "geotiff"]) -> Exported:
    """The coverage that was last predicted."""
    session.final_scene()
    if session.coverage is None:
        raise InputError("the coverage has not been predicted yet")
    chosen = catalog.COVERAGE_EXPORTS[kind]
    content = b64encode(chosen.write(session.coverage)).decode()
    return {"content": content, "binary": True, "suffix": chosen.suffix}
