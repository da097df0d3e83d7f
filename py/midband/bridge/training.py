"""Lessons and the matrix explorer, for the page."""

from ..explain.check import Check
from ..model.study_json import LessonStep, StudyJson
from ..training import explorer, lessons
from .session import Session


def feedback(session: Session, step: LessonStep) -> lessons.Feedback:
    """How the learner stands with a step."""
    return lessons.feedback(step, Check(session.whole_scene(), session.units))


def solve(session: Session, step: LessonStep) -> StudyJson:
    """The study with a step's solution applied."""
    return lessons.solved(session.scene.study.to_json(), step)


def explore(
    session: Session,
    row: int,
    column: int,
    interstitial: bool,
    erp_w: float,
    haat_m: float,
    incumbent_haat_m: float,
) -> explorer.Explored:
    """The matrix explorer's figures."""
    return explorer.explore(row, column, interstitial, erp_w, haat_m, incumbent_haat_m)
