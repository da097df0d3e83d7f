"""A study file, or the exhibit that carries one."""

import re

from ... import limits
from ...errors import InputError
from ...study import Study
from .. import text
from .schema import read_study

STUDY_ELEMENT_ID = "midband-study"


def read_document(data: bytes) -> Study:
    """The study in a JSON file or an exhibit."""
    limits.refuse_over(len(data), limits.DOCUMENT_BYTES)
    content, _ = text.decode(data)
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
    return read_study(text.parse_json(content))
