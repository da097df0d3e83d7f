"""Share links: `#study=1.` and then the study's JSON, deflated, in URL-safe base 64."""

import base64
import json
import re
import zlib

from ... import limits
from ...errors import InputError, at
from ...study import Study
from .. import text
from .schema import read_study

_PREFIX, _FORMAT = "study=", "1"
_DAMAGED = "it is cut off or damaged. Ask for it again, or ask for the study as a file"


def write_link(study: Study) -> str | None:
    """The URL fragment that holds a study; None if it is too large for a link."""
    content = json.dumps(study.to_json(), separators=(",", ":"), ensure_ascii=False).encode()
    if len(content) > limits.LINK_UNPACKED_BYTES:
        return None
    packed = base64.urlsafe_b64encode(zlib.compress(content, 9)).decode().rstrip("=")
    return f"{_PREFIX}{_FORMAT}.{packed}" if len(packed) <= limits.LINK_CHARACTERS else None


def read_link(fragment: str) -> Study:
    """The study in a URL fragment. Spaces and line breaks that mail adds are ignored."""
    with at("the share link"):
        if len(fragment) > 4 * limits.LINK_CHARACTERS:
            raise InputError("it is longer than any link that Midband makes")
        clean = re.sub(r"\s|%20|%0[ADad]", "", fragment).lstrip("#").removeprefix(_PREFIX)
        version, _, packed = clean.partition(".")
        if version != _FORMAT:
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
        return read_study(text.parse_json(text.decode(content)[0]))
