"""Whether two stations' contours overlap, and by how much. Every shortcut is kept in here."""

from functools import cached_property
from math import inf
from typing import NamedTuple

from ..geo import shapes
from ..geo.geodesy import Path
from ..model.study import FORWARD
from ..model.study_json import Letter
from ..propagation.curves import INTERFERENCE, SERVICE
from ..rules.matrix import SERVICE_DBU, Cell
from .site import Memo, Site
from .unknown_heights import heights_of


class Test(NamedTuple):
    """One test of § 90.621(d): the level and curve of the proposal's contour and the other's."""

    ours: tuple[int, str]
    theirs: tuple[int, str]


_OVERLAPS = Memo[tuple[Site, Test], int]()
_MARGINS_KM = Memo[tuple[Site, Letter, int], float]()


def contour_test(direction: Letter, level_dbu: int) -> Test:
    """The contours that the forward or the reciprocal test compares."""
    interference, service = (level_dbu, INTERFERENCE), (SERVICE_DBU, SERVICE)
    return Test(interference, service) if direction == FORWARD else Test(service, interference)


def heights_that_overlap(proposed: Site, incumbent: Site, path: Path, test: Test) -> int:
    """The incumbent's possible heights at which the contours of a test overlap.

    Most pairs are too far apart or too close for it to take any drawing.
    """
    known = _OVERLAPS.of(proposed)
    found = known.get((incumbent, test))
    if found is None:
        heights, (ours, theirs), km = heights_of(incumbent), test, path.distance_km
        if km > proposed.most_reach_km(*ours) + heights.most_reach_km(*theirs):
            found = 0
        elif km <= proposed.least_reach_km(*ours, path.azimuth_deg) + heights.least_reach_km(
            *theirs, path.back_deg
        ):
            found = heights.every
        else:
            found = heights.meeting(*theirs, proposed.contour(*ours), path)
        known[incumbent, test] = found
    return found


class Direction:
    """One test as it is shown, with its margin. `path` runs from the interferer to the victim."""

    def __init__(
        self,
        name: Letter,
        interferer: Site,
        victim: Site,
        path: Path,
        cells: tuple[Cell, Cell | None],
    ) -> None:
        self.name, self.interferer, self.victim, self.path = name, interferer, victim, path
        self.lowest, self.listed = cells
        self.cell = self.lowest

    def contours(self, level_dbu: int) -> tuple[shapes.Contour, shapes.Contour]:
        """The interference contour at a level, and the service contour that it must miss."""
        service = self.victim.contour(SERVICE_DBU, SERVICE)
        return self.interferer.contour(level_dbu, INTERFERENCE), service

    def least_margin_km(self, level_dbu: int | None) -> float:
        """A figure that the margin cannot be below, found without drawing a contour."""
        if level_dbu is None:
            return inf
        reach_km = self.interferer.most_reach_km(level_dbu, INTERFERENCE)
        return self.path.distance_km - reach_km - self.victim.most_reach_km(SERVICE_DBU, SERVICE)

    def overlaps_at(self, cell: Cell | None) -> bool:
        """Whether the contours of one cell overlap."""
        if not cell or not cell.level_dbu:
            return False
        test = contour_test(self.name, cell.level_dbu)
        if self.name == FORWARD:
            return bool(heights_that_overlap(self.interferer, self.victim, self.path, test))
        return bool(heights_that_overlap(self.victim, self.interferer, self.path.reversed(), test))

    def margin_at_km(self, cell: Cell) -> float | None:
        """The margin of one cell; None for NA."""
        if cell.level_dbu is None:
            return None
        sites = self.interferer, self.victim
        ours, theirs = sites if self.name == FORWARD else sites[::-1]
        known, key = _MARGINS_KM.of(ours), (theirs, self.name, cell.level_dbu)
        if key not in known:
            known[key] = shapes.margin_km(*self.contours(cell.level_dbu), self.path)
        return known[key]

    @cached_property
    def overlaps(self) -> bool:
        """Whether the governing contours overlap."""
        return self.overlaps_at(self.cell)

    @cached_property
    def margin_km(self) -> float | None:
        """The margin of the governing contours."""
        return self.margin_at_km(self.cell)
