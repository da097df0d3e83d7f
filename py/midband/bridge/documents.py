"""Studies in and out of the page: files, links, exports and lessons."""

from ..errors import InputError, at
from ..explain.check import Check
from ..readers import text
from ..readers.study.document import read_document
from ..readers.study.link import read_link, write_link
from ..study import Json
from .session import Session


def open_file(session: Session, name: str, data: bytes) -> Json:
    """The study or the lesson in a file."""
    with at(name):
        try:
            return {"study": read_document(data).to_json()}
        except InputError as error:
            document = (
                text.parse_json(text.decode(data)[0]) if error.place[:1] == ("stations",) else None
            )
            if not isinstance(document, dict) or "steps" not in document:
                raise
        from ..training.lessons import read_lesson

        return {"lesson": read_lesson(document)}


def open_link(session: Session, fragment: str) -> Json:
    """The study in a share link."""
    return read_link(fragment).to_json()


def link(session: Session) -> str | None:
    """The fragment of the study's share link; None if it is too large."""
    return write_link(session.whole_scene().study)


def export(session: Session, kind: str) -> Json:
    """An export's content, and the end of its file name."""
    from ..exports.catalog import EXPORTS

    return {
        "content": EXPORTS[kind].write(Check(session.whole_scene(), session.units)),
        "suffix": EXPORTS[kind].suffix,
    }


def template(session: Session) -> str:
    """A station table to fill in."""
    from ..readers.tables.table import TEMPLATE

    return TEMPLATE
