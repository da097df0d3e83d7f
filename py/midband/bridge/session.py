"""The worker's copy of the page's three inputs. The page owns them, and sends what has changed."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict

from ..base.errors import InputError
from ..base.jobs import Job
from ..base.units import METRIC, Units
from ..decide.scene import Missing, Scene
from ..decide.site import Site
from ..geo.shapes import Contour
from ..model.study import Json, Station, Study
from ..model.study_json import StationJson, StudyHeader, Unplaced
from ..prepare.scenes import prepared, unsurveyed_scene
from ..prepare.work import Work, joined, split
from ..readers.study.schema import read_header, read_station
from ..rules.channels import Channel
from ..terrain.grid import Grid
from ..terrain.ground import Terrain

if TYPE_CHECKING:
    from ..licenses.directory import Listing
    from ..model.predictions import BorderStudy, Coverage, Interference
    from ..planning.planner import Planner
    from ..readers.files import Opened
    from ..readers.uls.extract import Extract


# Whose license pack: the site's, the one imported into this browser, or the practice area.
Origin = Literal["site", "browser", "practice"]
Input = Literal["work", "data"]


class FilesWantedError(Exception):
    """A call needs some of a pack's files. The page supplies them, and calls again."""

    def __init__(self, origin: Origin, names: Sequence[str]) -> None:
        super().__init__(origin, names)
        self.origin, self.names = origin, names


class Contents(TypedDict):
    """The stations of the work or of the license data, in order, and its header if that is new."""

    header: NotRequired[StudyHeader]
    ids: list[str]


class Copy:
    """The work, or the license data, as the page has sent it."""

    def __init__(self) -> None:
        self.study = Study()
        self.stations: dict[str, Station] = {}
        self.problems: dict[str, InputError] = {}

    def take(self, contents: Contents) -> None:
        """Make the study out of the stations that have been received."""
        header, ids = self.study, contents["ids"]
        if "header" in contents:
            header = read_header(contents["header"])
            newer = (e for s in header.sources if "newer" in s for e in s["newer"]["unplaced"])
            load_counties_for([*header.unplaced, *newer])
        self.stations = {name: self.stations[name] for name in ids if name in self.stations}
        self.problems = {name: self.problems[name] for name in ids if name in self.problems}
        self.study = replace(header, stations=tuple(self.stations.values()))


class Session:
    """What lasts between calls."""

    def __init__(self) -> None:
        self.copies: dict[Input, Copy] = {"work": Copy(), "data": Copy()}
        self.versions: dict[str, str] = {}
        self.terrain = Terrain()
        self.grids: list[Grid] = []  # of the files that have been dropped
        self.scene = Scene(Study())
        self.opening = 0
        self.units = METRIC
        self.dragging = False
        self.jobs: dict[int, Job[Any]] = {}
        self.contours_sent: dict[int, Contour] = {}
        # The licenses last handed to the page, which it need not send back.
        self.offer: tuple[int, dict[str, Station]] = 0, {}
        self.packs: dict[Origin, Json] = {}  # their indexes
        self.pack_parts: dict[str, Study] = {}
        self.pack_entries: dict[Station, Json] = {}
        self.directories: dict[str, list[Listing]] = {}
        self.extracts: dict[str, Extract] = {}  # by the names of their files
        self.opened: Opened | None = None
        self.planner: tuple[Scene, Planner] | None = None
        self.coverage: Coverage | None = None
        self.terrain_studies: dict[str, tuple[object, Interference]] = {}
        self.border_studies: dict[str, tuple[object, BorderStudy]] = {}

    def inputs(self) -> tuple[Work, Study]:
        """The work and the license data. A study that has just been opened is split here."""
        work, own = split(self.copies["work"].study)
        data = self.copies["data"].study
        versions = {**work.versions, **self.versions}
        return work._replace(versions=versions), data if data.sources else own

    def whole_scene(self) -> Scene:
        """The scene, provided that no station is missing from it for being invalid."""
        for name, cause in self.scene.missing.unreadable:
            raise InputError(cause, f"station {name}")
        return self.scene

    def final_scene(self) -> Scene:
        """The scene as it may leave the page: nothing does past a field that was refused."""
        for field in self.scene.missing.refused:
            raise InputError(f"{field} was refused. Correct it or discard it first.")
        return self.whole_scene()

    def prepared(self, channels: Sequence[Channel] | None = None) -> Job[Scene]:
        """The whole scene with its terrain, however much of that the page has yet asked for."""
        scene, terrain = self.whole_scene(), self.usable_terrain()
        return prepared(scene.study, terrain, channels, scene.missing, scene.sites.values())

    def site(self, name: str) -> Site:
        """One site of the whole scene."""
        if name not in self.whole_scene().sites:
            raise InputError("is no longer in the study", name)
        return self.scene.sites[name]

    def usable_terrain(self) -> Terrain | None:
        """The terrain, unless tiles are off and no file has been dropped."""
        return self.terrain if self.terrain.files or self.terrain.tiles else None


def receive(session: Session, of: Input, stations: list[StationJson]) -> None:
    """Take new or changed stations. They count from the next `commit`."""
    copy = session.copies[of]
    for entry in stations:
        try:
            copy.stations[entry["id"]] = read_station(entry)
            copy.problems.pop(entry["id"], None)
        except InputError as error:
            copy.stations.pop(entry["id"], None)
            copy.problems[entry["id"]] = error


def take_offer(session: Session, offer: int, ids: list[str]) -> bool:
    """Take licenses that the page holds just as it was given them; False if they are forgotten."""
    (number, offered), copy = session.offer, session.copies["data"]
    if number != offer:
        return False
    for name in ids:
        copy.stations[name] = offered[name]
        copy.problems.pop(name, None)
    return True


def load_counties_for(entries: Iterable[Unplaced]) -> None:
    """The worker fetches a missing module for a plain call, but not in the middle of a job."""
    if any(entry.keys() & {"county", "market"} for entry in entries):
        import_module("..geo.counties.economic_areas", __package__)


def commit(
    session: Session,
    work: Contents,
    versions: dict[str, str] | None = None,
    licenses: Contents | None = None,
    us: bool = False,
    refused: list[str] | None = None,
    unsought: bool = False,
    opening: int = 0,
) -> None:
    """Make the scene. `licenses` is left out while the data is unchanged.

    `refused` names the fields whose text is not in the work. With `unsought`, newer data could not
    be looked for. With each `opening` of a study, the tiles that failed are asked for again.
    """
    if opening != session.opening and session.terrain.tiles:
        session.terrain.tiles.forget_failures()
    session.opening = opening
    session.copies["work"].take(work)
    if licenses:
        session.copies["data"].take(licenses)
    session.versions, session.units = versions or {}, Units(us)
    problems = (one for copy in session.copies.values() for one in copy.problems.items())
    unreadable = tuple(
        (name, f"{' '.join(error.place)}: {error.cause}") for name, error in problems
    )
    missing = Missing(newer_data=unsought, refused=tuple(refused or ()), unreadable=unreadable)
    is_split = bool(session.copies["data"].study.sources)
    study = joined(*session.inputs()) if is_split else session.copies["work"].study
    reuse = session.scene.sites.values()
    session.scene = unsurveyed_scene(study, session.usable_terrain(), missing, reuse)
