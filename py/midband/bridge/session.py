"""The worker's copy of the page's study. The page owns the study and sends what has changed."""

from collections.abc import Iterable
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal

from ..decide.scene import Scene
from ..decide.site import Site
from ..errors import InputError
from ..geo.shapes import Contour
from ..jobs import Job
from ..model.study import Json, Station, Study
from ..model.study_json import StationJson, StudyHeader, Unplaced
from ..readers.study.schema import read_header, read_station
from ..terrain.ground import Terrain
from ..units import METRIC, Units

if TYPE_CHECKING:
    from ..model.predictions import BorderStudy, Coverage, Interference
    from ..readers.files import Opened
    from ..readers.study.directory import Listing
    from ..readers.uls.extract import Extract
    from ..search.planner import Planner


# Whose license pack: the site's, the one imported into this browser, or the practice area.
Origin = Literal["site", "browser", "practice"]


class Session:
    """What lasts between calls."""

    def __init__(self) -> None:
        self.header = Study()
        self.header_sent: StudyHeader | None = None
        self.stations: dict[str, Station] = {}
        self.problems: dict[str, InputError] = {}
        self.refused: list[str] = []  # the fields that hold text which could not be used
        self.scene = Scene(self.header)
        self.units = METRIC
        self.dragging = False
        self.jobs: dict[int, Job[Any]] = {}
        self.terrain = Terrain()
        self.contours_sent: dict[int, Contour] = {}
        # The stations last handed to the page in bulk, which it need not send back.
        self.offer: tuple[int, dict[str, Station]] = 0, {}
        self.packs: dict[Origin, Json] = {}  # their indexes
        self.pack_parts: dict[str, Study] = {}
        self.pack_entries: dict[Station, Json] = {}
        self.directories: dict[str, list[Listing]] = {}
        self.extracts: dict[Extract, str] = {}  # those that the browser keeps, and their names
        self.opened: Opened | None = None
        self.planner: Planner | None = None
        self.coverage: Coverage | None = None
        self.terrain_studies: dict[str, tuple[object, Interference]] = {}
        self.border_studies: dict[str, tuple[object, BorderStudy]] = {}

    def whole_scene(self) -> Scene:
        """The scene, provided that no station is missing from it for being invalid."""
        for name, error in self.problems.items():
            raise InputError(error.cause, f"station {name}", *error.place)
        return self.scene

    def final_scene(self) -> Scene:
        """The scene as it may leave the page: nothing does past a field that was refused."""
        for field in self.refused:
            raise InputError(f"{field} was refused. Correct it or discard it first.")
        return self.whole_scene()

    def site(self, name: str) -> Site:
        """One site of the whole scene."""
        if name not in self.whole_scene().sites:
            raise InputError("is no longer in the study", name)
        return self.scene.sites[name]

    def pack_stations(self, index: Json) -> list[Station]:
        """The stations in those of a pack's cells that the worker has."""
        parts = map(self.pack_parts.get, index["cells"].values())
        return [station for part in parts if part for station in part.stations]

    def usable_terrain(self) -> Terrain | None:
        """The terrain, unless tiles are off and no file has been dropped."""
        return self.terrain if self.terrain.files or self.terrain.tiles else None


def receive(session: Session, stations: list[StationJson]) -> None:
    """Take new or changed stations. They count from the next `commit`."""
    for entry in stations:
        try:
            session.stations[entry["id"]] = read_station(entry)
            session.problems.pop(entry["id"], None)
        except InputError as error:
            session.stations.pop(entry["id"], None)
            session.problems[entry["id"]] = error


def take_offer(session: Session, offer: int, ids: list[str]) -> bool:
    """Take stations that the page holds just as it was given them; False if they are forgotten."""
    number, offered = session.offer
    if number != offer:
        return False
    for name in ids:
        session.stations[name] = offered[name]
        session.problems.pop(name, None)
    return True


def refuse(session: Session, fields: list[str]) -> None:
    """Note the fields whose text was refused, and is therefore not in the study."""
    session.refused = fields


def load_counties_for(entries: Iterable[Unplaced]) -> None:
    """The worker fetches a missing module for a plain call, but not in the middle of a job."""
    if any(entry.keys() & {"county", "market"} for entry in entries):
        import_module("..geo.counties.economic_areas", __package__)


def commit(session: Session, header: StudyHeader, ids: list[str], us: bool) -> None:
    """Make the study out of these stations, in this order."""
    if header != session.header_sent:
        read = read_header(header)
        newer = (e for s in read.sources if "newer" in s for e in s["newer"]["unplaced"])
        load_counties_for([*read.unplaced, *newer])
        session.header, session.header_sent = read, header
    session.units = Units(us)
    session.stations = {name: session.stations[name] for name in ids if name in session.stations}
    session.problems = {name: session.problems[name] for name in ids if name in session.problems}
    study = replace(session.header, stations=tuple(session.stations.values()))
    session.scene = Scene(study, session.scene.sites.values())
