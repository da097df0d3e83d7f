"""Share links: `#study=`, a format, a period, and then JSON, deflated, in URL-safe base 64.

Format 1 holds a study. Format 2 holds one with its verdict, and with what it takes from a pack.
"""

import base64
import json
import re
import zlib
from typing import Any, NamedTuple

from ...base import limits
from ...base.errors import InputError, at
from ...model.study import ADDED_FIELDS, Json, Study
from .. import text
from . import json_checks
from .schema import STATION_CHECKS, read_study

_PREFIX, _FORMATS = "study=", ("1", "2")
_DAMAGED = "it is cut off or damaged. Ask for it again, or ask for the study as a file"


class Shared(NamedTuple):
    """What a link holds. `added` and `removed` are the user's changes to a pack's stations."""

    study: Study
    verdict: str = ""
    data_date: str = ""
    added: dict[str, Json] | None = None
    removed: tuple[str, ...] = ()


def _fragment(version: str, document: object) -> str | None:
    content = json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()
    if len(content) > limits.LINK_UNPACKED_BYTES:
        return None
    packed = base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip("=")
    return f"{_PREFIX}{version}.{packed}" if len(packed) <= limits.LINK_CHARACTERS else None


def write_link(study: Study) -> str | None:
    """The URL fragment that holds a whole study; None if it is too large for a link."""
    return _fragment("1", study.to_json())


def write_shared(shared: Shared) -> str | None:
    """The fragment in format 2."""
    stated = {name: value for name, value in shared._asdict().items() if value}
    return _fragment("2", stated | {"study": shared.study.to_json(packed=True)})


def read_added(value: Any) -> dict[str, Json]:
    """What a link's sender said of a pack's stations, by id."""
    checks = {name: STATION_CHECKS[name] for name in ADDED_FIELDS}
    entries = json_checks.json_object(value).items()
    return {name: json_checks.record(fields, checks) for name, fields in entries}


def _shared(document: Any) -> Shared:
    checks: dict[str, json_checks.Check[Any]] = {
        "study": read_study,
        "verdict": json_checks.one_of(("fail", "review", "conditional", "pass")),
        "data_date": json_checks.text,
        "added": read_added,
        "removed": json_checks.list_of(json_checks.text, limits.STATIONS),
    }
    return Shared(**json_checks.record(document, checks, ("study",)))


def read_link(fragment: str) -> Study:
    """The study in a URL fragment."""
    return read_shared(fragment).study


def read_shared(fragment: str) -> Shared:
    """All that is in a URL fragment. Spaces and line breaks that mail adds are ignored."""
    with at("the share link"):
        if len(fragment) > 4 * limits.LINK_CHARACTERS:
            raise InputError("it is longer than any link that Midband makes")
        clean = re.sub(r"\s|%20|%0[ADad]", "", fragment).lstrip("#").removeprefix(_PREFIX)
        version, _, packed = clean.partition(".")
        if version not in _FORMATS:
            newer = version.isdecimal() and packed
            raise InputError(
                "it was made by a newer Midband; update to open it" if newer else _DAMAGED
            )
        inflater = zlib.decompressobj()
        try:
            content = inflater.decompress(
                base64.urlsafe_b64decode(packed + "==="), limits.LINK_UNPACKED_BYTES + 1
            )
        except (ValueError, zlib.error):
            raise InputError(_DAMAGED) from None
        limits.refuse_over(len(content), limits.LINK_UNPACKED_BYTES, "the study in it")
        if not inflater.eof:
            raise InputError(_DAMAGED)
        document = text.parse_json(text.decode(content)[0])
        return Shared(read_study(document)) if version == "1" else _shared(document)
