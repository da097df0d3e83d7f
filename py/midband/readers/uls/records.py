"""ULS records as a stream: pipe-delimited, unquoted, and sometimes broken across lines."""

import codecs
import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import IO

from ...base import limits
from ...base.errors import InputError
from .. import values
from ..text import wide_encoding

KINDS = ("HD", "EN", "LO", "AN", "FR", "EM")
MARKET_KINDS = ("MK", "MF", "MP", "MC")
KNOWN_WIDTHS = {"EN": (27, 30), "AN": (36, 38), "FR": (29, 30)}  # fields in 2015, and today
CHUNK_BYTES = 1 << 21
_START = rb"(?:AD|HD|EN|LO|AN|FR|EM|MK|MF|MP|MC)\||[A-Z][A-Z0-9]\|\d+\|"
# A line that does not start a record continues the one before. Stray bytes may precede a start.
_BOUNDARY = re.compile(rb"\n[^\w\n|]{0,8}(?=" + _START + rb")")
_LOOKS_LIKE = re.compile(rb"(?:^|[\r\n])\W{0,8}[A-Z][A-Z0-9]\|\d+\|[^|\n]*\|[^|\n]*\|")


def looks_like_uls(head: bytes) -> bool:
    """Whether the start of a file holds a ULS record."""
    encoding = wide_encoding(head)
    return bool(_LOOKS_LIKE.search(head.decode(encoding, "ignore").encode() if encoding else head))


def batches(stream: IO[bytes]) -> Iterator[tuple[list[bytes], int]]:
    """Lists of whole records, each with the number of bytes that it took from the stream."""
    chunk = stream.read(CHUNK_BYTES)
    encoding = wide_encoding(chunk[:400])
    decoder = codecs.getincrementaldecoder(encoding)("replace") if encoding else None
    old_mac = b"\n" not in chunk
    rest, first = b"\n", True
    while chunk:
        data = decoder.decode(chunk).encode() if decoder else chunk
        records = _BOUNDARY.split(rest + (data.replace(b"\r", b"\n") if old_mac else data))
        rest = records.pop()
        if first and records and not records[0].strip(b"\r\n\t \xef\xbb\xbf"):
            del records[0]
        first = False
        if len(rest) > limits.RECORD_BYTES:
            raise InputError("a line is longer than 1 MB, so this is not ULS data")
        yield records, len(chunk)
        chunk = stream.read(CHUNK_BYTES)
    if rest.strip(b"\r\n\t \xef\xbb\xbf"):
        yield [rest], 0


def usual_width(kind: str, records: list[bytes]) -> int:
    """The commonest number of fields, which depends on the file's age.

    A width that no known layout has needs a few rows behind it; in one or two it is a stray pipe.
    """
    counts = Counter(record.count(b"|") + 1 for record in records[:2000])
    width = min(counts, key=lambda width: (-counts[width], width))
    known = [known for known in KNOWN_WIDTHS.get(kind, ()) if known <= width]
    return known[-1] if known and counts[width] < 3 else width


def fields_of(record: bytes) -> list[str]:
    """A record's fields, trimmed. A stray byte is read as Windows-1252."""
    try:
        line = record.decode()
    except UnicodeDecodeError:
        line = record.decode("cp1252", "replace")
    line = " ".join(line.replace("\x00", "").replace("\x1a", "").split())
    return line.replace(" |", "|").replace("| ", "|").split("|")


@lru_cache(maxsize=16384)
def date_in(field: bytes) -> str:
    """The date in a field as year-month-day; empty if it has none."""
    try:
        return values.iso_date(field.decode("latin-1"))
    except InputError:
        return ""
