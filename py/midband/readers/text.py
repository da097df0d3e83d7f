"""Bytes to text and text to JSON, for every reader."""

import codecs
import json
import re
from typing import Any

from ..base import limits
from ..base.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGE_NOTE = (
    "The text is not Unicode, so it was read as Windows-1252; check names with accents."
)
_STRING = r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?'
_NEXT_BRACKET = re.compile(r'(?:[^"\[\]{}]++|' + _STRING + r")*+(.?)", re.DOTALL)


def wide_encoding(head: bytes) -> str | None:
    """The UTF-16 or UTF-32 encoding that a file's first bytes show, marked or not."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:400:2], head[1:400:2]
    if odd and odd.count(0) > 0.7 * len(odd) and even.count(0) < 0.1 * len(even):
        return "utf-16-le"
    if odd and even.count(0) > 0.7 * len(even) and odd.count(0) < 0.1 * len(odd):
        return "utf-16-be"
    return None


def _with_stray_bytes(data: bytes) -> str:
    """Windows-1252, unless most of what lies beyond ASCII is sound UTF-8, which is then kept."""
    sound = data.decode("utf-8", "ignore")
    sound_bytes = len(sound.encode())
    if sound_bytes - len(sound) <= len(data) - sound_bytes:
        return data.decode("cp1252", "replace")
    strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    return data.decode("utf-8", "surrogateescape").translate(strays)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, with plain line ends, and its encoding. What is not Unicode is Windows-1252."""
    chosen = wide_encoding(data[:400]) or encoding or "utf-8"
    try:
        text = data.decode(chosen)
    except LookupError:
        raise InputError(f"{quoted(encoding)} is not a known encoding") from None
    except UnicodeError:
        if chosen != "utf-8" or encoding:
            raise InputError(f"the text is not valid {chosen}; it may be cut off") from None
        chosen = "cp1252"
        text = _with_stray_bytes(data.removeprefix(codecs.BOM_UTF8))
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        line = text.count("\n", 0, text.index("\x00")) + 1
        raise InputError("holds a NUL byte; the file is damaged, or is not text", f"line {line}")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), chosen


def decode_unicode_first(data: bytes, encoding: str | None) -> tuple[str, str]:
    """`decode` for formats that should be Unicode: `encoding` serves only if they are not."""
    content, used = decode(data)
    return decode(data, encoding) if encoding and used == "cp1252" else (content, used)


def _refuse_deep(text: str) -> None:
    """Measure nesting before parsing: deep recursion can end the process in WebAssembly."""
    if text.count("[") + text.count("{") > limits.JSON_CONTAINERS:
        raise InputError(f"the JSON holds more than {limits.JSON_CONTAINERS:,} lists and objects")
    depth = 0
    for found in _NEXT_BRACKET.finditer(text):
        depth += 1 if found[1] in ("[", "{") else -1
        if depth > limits.JSON_DEPTH:
            raise InputError(f"the JSON is nested more than {limits.JSON_DEPTH} levels deep")


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        keys = sorted(key for key, _ in pairs)
        twice = next(key for i, key in enumerate(keys) if key == keys[i + 1])
        raise InputError(f"the key {quoted(twice)} appears twice in one object")
    return found


def parse_json(text: str) -> Any:
    """Parse JSON, naming the line and column of any fault."""
    limits.refuse_over(len(text), limits.DOCUMENT_BYTES)
    _refuse_deep(text)
    try:
        return json.loads(text, object_pairs_hook=_unique_keys)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"this is not valid JSON ({error.msg.lower()})", place) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number in the JSON has too many digits") from None
