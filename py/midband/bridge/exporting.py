"""Studies out of the page: links and exports."""

from base64 import b64encode
from typing import Literal, TypedDict

from ..errors import InputError
from ..explain.check import Check
from ..exports import catalog
from ..exports.sharing import share_link
from ..jobs import Job
from ..model.result import Channels
from ..model.study import Json
from ..predictions.interference import can_be_studied
from ..readers.assembly import within
from ..readers.study import pack
from .predictions import studied
from .session import Origin, Session
from .view import key_of

ExportKind = Literal["exhibit", "letters", "geojson", "kml", "csv", "contours-csv"]


class Exported(TypedDict):
    """A file's content, in base 64 if it is `binary`, and the end of its name."""

    content: str
    binary: bool
    suffix: str


def _in_pack(session: Session, index: Json) -> list[str]:
    """The ids that the pack gave the study, as far as this worker has seen them."""
    source = next((s for s in session.header.sources if s["kind"] == pack.SOURCE), None)
    if source is None or not index or source.get("date") != index.get("date"):
        return []
    areas = source.get("covers", [])
    parts = (session.pack_parts.get(name) for name in pack.files_for(index, areas))
    stations = (station for part in parts if part for station in part.stations)
    return [station.id for station in stations if within(areas, station.lat, station.lon)]


def link(session: Session, origin: Origin | None) -> str | None:
    """The fragment of the study's share link; None if the proposal alone is too large for one.

    Whoever opens it has the site's pack and the practice area, but not this browser's pack.
    """
    if origin is None or origin == "browser":
        return share_link(session.whole_scene())
    return share_link(session.whole_scene(), _in_pack(session, session.packs.get(origin, {})))


def export(session: Session, kind: ExportKind, studied_pairs: list[str]) -> Job[Exported]:
    """An export of the check, with the terrain studies that the user has asked for."""
    check = Check(session.whole_scene(), session.units)
    for pair in check.pairs if kind in ("exhibit", "letters") else ():
        if key_of(pair) in studied_pairs and can_be_studied(pair):
            check.terrain_studies.append((yield from studied(session, pair)))
    chosen = catalog.EXPORTS[kind]
    return {"content": chosen.write(check), "binary": False, "suffix": chosen.suffix}


def channels_csv(session: Session, found: Channels) -> Exported:
    """The finder's list."""
    chosen = catalog.CHANNELS_CSV
    return {"content": chosen.write(found), "binary": False, "suffix": chosen.suffix}


def coverage_file(session: Session, kind: Literal["kmz", "geotiff"]) -> Exported:
    """The coverage that was last predicted."""
    if session.coverage is None:
        raise InputError("the coverage has not been predicted yet")
    chosen = catalog.COVERAGE_EXPORTS[kind]
    content = b64encode(chosen.write(session.coverage)).decode()
    return {"content": content, "binary": True, "suffix": chosen.suffix}
