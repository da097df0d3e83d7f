"""Lessons: a study, and steps whose goals the engine judges. See `docs/trainers.md`."""

import re
from typing import Any, TypedDict, cast

from ..base.errors import InputError, at, quoted
from ..explain.check import Check
from ..explain.pair_entry import pair_working
from ..model.study import Json
from ..model.study_json import LessonJson, LessonStep, StudyJson
from ..readers.study import json_checks
from ..readers.study.schema import read_study

FORMAT = 1
_ROOTS = ("verdict", "pair", "stations", "channels")
_BOUND = json_checks.between(-1e9, 1e9)


class Feedback(TypedDict):
    """Whether a step's goal is met, and what to tell the learner."""

    met: bool
    text: str


def _goal(value: Any) -> Json:
    for path, wanted in json_checks.json_object(value).items():
        with at(quoted(path)):
            if path.partition(".")[0] not in _ROOTS:
                raise InputError(f"must start with one of {', '.join(_ROOTS)}")
            if isinstance(wanted, dict) and not json_checks.record(
                wanted, {"above": _BOUND, "below": _BOUND}
            ):
                raise InputError('a range needs "above", "below" or both')
    goal: Json = json_checks.carried(value)
    return goal


def _step(value: Any) -> Json:
    checks: dict[str, json_checks.Check[Any]] = dict.fromkeys(
        ("text", "task", "hint", "done"), json_checks.long_text
    )
    checks |= {
        "goal": _goal,
        "solution": lambda changes: {
            name: json_checks.json_object(c) for name, c in json_checks.json_object(changes).items()
        },
    }
    return json_checks.record(value, checks, ("text", "task", "goal", "done"))


def read_lesson(value: Any) -> LessonJson:
    """Validate a lesson, including that each solution gives a valid study."""
    json_checks.require_format(json_checks.json_object(value), FORMAT, "a lesson")
    checks: dict[str, json_checks.Check[Any]] = {
        "title": json_checks.text,
        "study": lambda study: read_study(study).to_json(),
        "steps": json_checks.list_of(_step, 50),
    }
    optional: dict[str, json_checks.Check[Any]] = {
        "terrain": json_checks.flag,
        "watch": json_checks.text,
    }
    lesson = cast(LessonJson, json_checks.record(value, checks | optional, checks))
    study = lesson["study"]
    for number, step in enumerate(lesson["steps"], 1):
        with at(f"step {number}, solution"):
            study = solved(study, step)
    return lesson


def solved(study: StudyJson, step: LessonStep) -> StudyJson:
    """The study with a step's solution applied."""
    changes = step.get("solution", {})
    if unknown := changes.keys() - {station["id"] for station in study["stations"]}:
        raise InputError(f"there is no station {quoted(min(unknown))}; restart the lesson")
    stations = [{**station, **changes.get(station["id"], {})} for station in study["stations"]]
    return read_study({**study, "stations": stations}).to_json()


def _look_up(facts: Any, path: str) -> Any:
    for key in path.split("."):
        facts = facts.get(key) if isinstance(facts, dict) else None
    return facts


def _meets(value: Any, wanted: Any) -> bool:
    if not isinstance(wanted, dict):
        return bool(value == wanted)
    low, high = _BOUND(wanted.get("above") or 0), _BOUND(wanted.get("below") or 0)
    return (
        isinstance(value, int | float)
        and (wanted.get("above") is None or value > low)
        and (wanted.get("below") is None or value < high)
    )


def feedback(step: LessonStep, check: Check) -> Feedback:
    """The feedback on a step, with live figures filled in."""
    facts = {
        "verdict": check.verdict,
        "pair": pair_working(check.pairs[0], check.units) if check.pairs else None,
        "channels": len({m for s in check.scene.proposed for m in s.station.frequencies_mhz}),
        "stations": {station.id: station.to_json() for station in check.scene.study.stations},
    }
    met = all(_meets(_look_up(facts, path), wanted) for path, wanted in step["goal"].items())

    def filled(match: re.Match[str]) -> str:
        value = _look_up(facts, match[1])
        if isinstance(value, int | float):
            return check.units.distance(value) if match[1].endswith("_km") else f"{value:,.7g}"
        return "none" if value is None else str(value)

    return {
        "met": met,
        "text": re.sub(r"\{([\w. -]+)\}", filled, step["done"] if met else step.get("hint", "")),
    }
