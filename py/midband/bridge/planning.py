"""The plan of a system, for the page."""

from typing import Annotated

from ..base.jobs import Job, Progress, relayed
from ..model.study import PROPOSED
from ..model.study_json import StationJson
from ..model.system import PlanOutline, PlanRequest
from ..planning.planner import Planned, Planner
from .session import Session


class ShownPlan(PlanOutline):
    """A plan, with every proposed station of the study that carries it out."""

    stations: list[StationJson]


def _shown(planned: Planned) -> ShownPlan:
    proposed = (station for station in planned.study.stations if station.role == PROPOSED)
    return {**planned.outline, "stations": [station.to_json() for station in proposed]}


def _with_the_early_plan(progress: Progress) -> Progress:
    early = progress.partial
    return progress._replace(partial=_shown(early) if isinstance(early, Planned) else None)


def plan(
    session: Session, request: PlanRequest, seconds: float
) -> Annotated[Job[ShownPlan], ShownPlan]:
    """The best plan found in about so long. One that is short comes first without its cures."""
    if session.planner is None or session.planner[0] is not session.scene:
        given, scene = session.scene, (yield from session.prepared(()))
        session.planner = given, Planner(scene, session.usable_terrain(), session.units)
    planned = relayed(session.planner[1].plan(request, seconds), _with_the_early_plan)
    return _shown((yield from planned))
