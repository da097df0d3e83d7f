"""Lessons and the matrix explorer, for the page."""

from typing import Any

from ..explain.check import Check
from ..study import Json
from ..training import explorer, lessons
from .session import Session


def feedback(session: Session, step: Json) -> Json:
    """How the learner stands with a step."""
    return lessons.feedback(step, Check(session.whole_scene(), session.units))


def solve(session: Session, step: Json) -> Json:
    """The study with a step's solution applied."""
    return lessons.solved(session.scene.study.to_json(), step)


def explore(session: Session, **settings: Any) -> Json:
    """The matrix explorer's figures."""
    return explorer.explore(**settings)
