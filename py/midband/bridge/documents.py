"""Studies into the page, from files and links."""

import re
from typing import Any, TypedDict

from ..base.errors import InputError, at
from ..model.study import plain_json
from ..model.study_json import LessonJson, StudyJson
from ..readers import text
from ..readers.study.document import read_noted
from ..readers.study.link import read_shared
from .session import Session


class Document(TypedDict, total=False):
    """A study or a lesson. With neither, the file holds map points, which are imported."""

    study: StudyJson
    lesson: LessonJson
    warnings: list[str]


class Link(TypedDict):
    """A shared study, its verdict when it was shared, and its changes to a pack's stations."""

    study: StudyJson
    verdict: str
    data_date: str
    added: dict[str, dict[str, Any]]
    removed: list[str]


def open_file(session: Session, name: str, data: bytes) -> Document:
    """What is in a JSON file or an exhibit."""
    with at(name):
        try:
            study, warnings = read_noted(data)
        except InputError as error:
            content = text.decode(data)[0]
            if content.lstrip()[:1] == "{" and re.search('"(Feature|features)"', content):
                return {}
            document = text.parse_json(content) if error.place[:1] == ("stations",) else None
            if not isinstance(document, dict) or "steps" not in document:
                raise
        else:
            return {"study": study.to_json(), "warnings": [f"{name}: {w}" for w in warnings]}
        from ..training.lessons import read_lesson

        return {"lesson": read_lesson(document)}


def open_link(session: Session, fragment: str) -> Link:
    """What is in a share link."""
    study, verdict, data_date, added, removed = read_shared(fragment)
    return {
        "study": study.to_json(),
        "verdict": verdict,
        "data_date": data_date,
        "added": plain_json(added or {}),
        "removed": list(removed),
    }
