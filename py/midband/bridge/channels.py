"""The finder, for the page."""

from typing import Annotated, TypedDict

from ..base.jobs import Job, Progress
from ..finder.channels import Finder
from ..finder.retuning import retuned
from ..model.result import Channels, Powers
from ..model.study_json import StationJson
from .session import Session
from .view import Drag, dragged


class SoFar(TypedDict, total=False):
    """First every final verdict; then, again and again, the powers found, by channel."""

    verdicts: Channels
    powers: dict[str, Powers]


def find(session: Session, drag: Drag | None = None) -> Annotated[Job[Channels], SoFar]:
    """Every channel, at all the proposed sites together."""
    scene = dragged((yield from session.prepared(())), drag)
    finder = Finder(scene, session.units, (), session.usable_terrain())
    yield from finder.verdicts()
    yield Progress("Finding each channel's power", 0, (), SoFar(verdicts=finder.found()))
    for progress in finder.powers():
        powers = progress.partial
        yield progress._replace(partial=SoFar(powers=powers) if isinstance(powers, dict) else None)
    yield Progress("Ranking the channels", 0, (), SoFar(powers=finder.powers_found()))
    yield from finder.margins()
    yield from finder.with_narrow_emissions()
    return finder.found()


def adopt(
    session: Session, ids: list[str], frequencies_mhz: list[float], row: Powers | None = None
) -> list[StationJson]:
    """Some proposed stations on other frequencies, at the power that a channel's row offers."""
    stations = (session.site(name).stated for name in ids)
    return [station.to_json() for station in retuned(stations, frequencies_mhz, row)]
