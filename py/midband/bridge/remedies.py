"""The remedies and the siting map, for the page."""

from typing import Annotated

from ..base.jobs import Job
from ..model.result import Remedy, Siting
from ..remedy.offers import find_remedies
from ..remedy.siting_map import siting_map
from .session import Session


def find(session: Session) -> Annotated[Job[list[Remedy]], list[Remedy]]:
    """What would cure each proposed station."""
    scene = yield from session.prepared()
    return (yield from find_remedies(scene, session.usable_terrain(), session.units))


def siting(session: Session, station: str) -> Job[Siting]:
    """Where a proposed station would not pass."""
    return siting_map(session.whole_scene(), session.site(station))
