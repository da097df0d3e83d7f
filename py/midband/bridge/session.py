"""The worker's copy of the page's study. The page owns the study and sends what has changed."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ..decide.scene import Scene
from ..errors import InputError
from ..geo.shapes import Contour
from ..readers.study.schema import read_header, read_station
from ..study import Json, Station, Study
from ..terrain.ground import Terrain
from ..units import METRIC, Units

if TYPE_CHECKING:
    from ..readers.files import Opened


class Session:
    """What lasts between calls."""

    def __init__(self) -> None:
        self.header = Study()
        self.stations: dict[str, Station] = {}
        self.problems: dict[str, InputError] = {}
        self.scene = Scene(self.header)
        self.units = METRIC
        self.dragging = False
        self.terrain = Terrain()
        self.contours_sent: dict[int, Contour] = {}
        self.pack_index: Json = {}
        self.pack_cells: dict[str, tuple[Station, ...]] = {}
        self.opened: Opened | None = None

    def whole_scene(self) -> Scene:
        """The scene, provided that no station is missing from it for being invalid."""
        for name, error in self.problems.items():
            raise InputError(error.cause, f"station {name}", *error.place)
        return self.scene

    def usable_terrain(self) -> Terrain | None:
        """The terrain, unless tiles are off and no file has been dropped."""
        return self.terrain if self.terrain.files or self.terrain.tiles else None


def receive(session: Session, stations: list[Json]) -> None:
    """Take new or changed stations. They count from the next `commit`."""
    for entry in stations:
        try:
            session.stations[entry["id"]] = read_station(entry)
            session.problems.pop(entry["id"], None)
        except InputError as error:
            session.stations.pop(entry["id"], None)
            session.problems[entry["id"]] = error


def commit(session: Session, header: Json, ids: list[str], us: bool) -> None:
    """Make the study out of these stations, in this order."""
    session.units, session.header = Units(us), read_header(header)
    session.stations = {name: session.stations[name] for name in ids if name in session.stations}
    session.problems = {name: session.problems[name] for name in ids if name in session.problems}
    study = replace(session.header, stations=tuple(session.stations.values()))
    session.scene = Scene(study, session.scene.sites.values())
