"""A study file, or the exhibit that carries one."""

import re

from ...base import limits
from ...base.errors import InputError
from ...model.study import Study
from .. import text
from .schema import read_study

STUDY_ELEMENT_ID = "midband-study"


def read_document(data: bytes) -> Study:
    """The study in a JSON file or an exhibit."""
    return read_noted(data)[0]


def read_noted(data: bytes, encoding: str | None = None) -> tuple[Study, list[str]]:
    """The same, with a warning if its code page had to be assumed."""
    limits.refuse_over(len(data), limits.DOCUMENT_BYTES)
    content, used = text.decode_unicode_first(data, encoding)
    if not content.strip():
        raise InputError("the file is empty")
    if content.lstrip().startswith("<"):
        embedded = re.search(
            rf"""id=["']?{STUDY_ELEMENT_ID}\b[^<>]{{0,99}}>([^<]*)</script""", content
        )
        if not embedded:
            raise InputError(
                "this page holds no study; it is not a Midband exhibit, or it is cut off"
            )
        content = embedded[1]
    assumed = [text.CODE_PAGE_NOTE] if used == "cp1252" and not encoding else []
    return read_study(text.parse_json(content)), assumed
