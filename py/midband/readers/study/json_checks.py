"""Checks of decoded JSON values, from which each stored format builds its validation."""

import re
from collections.abc import Callable, Collection, Mapping
from math import isfinite
from typing import Any, TypeVar, cast

from ...base import limits
from ...base.errors import InputError, quoted
from ...model.study import Json
from .. import values

T = TypeVar("T")
Check = Callable[[Any], T]
_NUMBERS, _LISTS = (int, float), (list, tuple)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


def text(value: Any, longest: int = limits.TEXT_CHARACTERS) -> str:
    """Trimmed text. Control characters, which no export can carry, become U+FFFD."""
    if type(value) is str and len(value) <= longest and value.isprintable():
        return value.strip()
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"must be text, not {quoted(value)}")
    if len(str(value)) > longest:
        raise InputError(f"is longer than {longest:,} characters")
    return _UNPRINTABLE.sub("\ufffd", str(value).strip())


def long_text(value: Any) -> str:
    """Text that may run to paragraphs."""
    return text(value, 20 * limits.TEXT_CHARACTERS)


def between(low: float, high: float, unit: str = "") -> Check[float]:
    """A check for a finite number in a range."""

    def check(value: Any) -> float:
        if isinstance(value, str):
            value = values.number(value)
        if isinstance(value, bool) or not isinstance(value, _NUMBERS):
            raise InputError(f"must be a number, not {quoted(value)}")
        if not low <= value <= high:
            raise InputError(
                f"must be from {low:,g} to {high:,g} {unit}".rstrip() + f", not {quoted(value)}"
            )
        return cast(float, value)

    return check


def one_of(choices: Collection[str]) -> Check[str]:
    """A check for one of a few words, in any case."""
    by_lower = {choice.lower(): choice for choice in choices}

    def check(value: Any) -> str:
        if text(value).lower() not in by_lower:
            raise InputError(f"must be one of {', '.join(choices)}, not {quoted(value)}")
        return by_lower[text(value).lower()]

    return check


def list_of(item: Check[T], longest: int = 2000) -> Check[tuple[T, ...]]:
    """A check for a list. A single value stands for a list of one."""

    def check(value: Any) -> tuple[T, ...]:
        entries = value if isinstance(value, _LISTS) else [value]
        if len(entries) > longest:
            raise InputError(f"has more than {longest:,} entries")
        found: list[T] = []
        try:
            for entry in entries:
                found.append(item(entry))
        except InputError as error:
            place = [f"entry {len(found) + 1}"] if len(entries) > 1 else []
            raise InputError(error.cause, *place, *error.place) from None
        return tuple(found)

    return check


def pair_of(first: Check[float], second: Check[float]) -> Check[tuple[float, float]]:
    """A check for a list of exactly two numbers."""

    def check(value: Any) -> tuple[float, float]:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise InputError("must be a list of two numbers")
        return first(value[0]), second(value[1])

    return check


def json_object(value: Any) -> Json:
    """A JSON object."""
    if not isinstance(value, dict):
        raise InputError(f"must be an object in braces, not {quoted(value)}")
    return value


def record(value: Any, checks: Mapping[str, Check[Any]], required: Collection[str] = ()) -> Json:
    """The known fields of an object, checked. A null counts as absent."""
    found = {}
    for name, item in json_object(value).items():
        if name in checks and item is not None and item != "":
            try:
                found[name] = checks[name](item)
            except InputError as error:
                raise InputError(error.cause, name, *error.place) from None
    for name in required:
        if found.get(name) in (None, "", ()):
            raise InputError("is missing", name)
    return found


def carried(value: Any) -> Any:
    """Any JSON that can be written out again: fields that Midband keeps but does not use."""
    if isinstance(value, dict):
        return {long_text(key): carried(item) for key, item in value.items()}
    if isinstance(value, list):
        return [carried(item) for item in value]
    if isinstance(value, float) and not isfinite(value):
        raise InputError(f"{quoted(value)} is not a finite number")
    return _UNPRINTABLE.sub("\ufffd", value) if isinstance(value, str) else value


def require_format(document: Json, newest: int, what: str) -> None:
    """Refuse a stored format that this release does not know."""
    if "format" not in document:
        raise InputError(f'is missing; {what} starts with "format": {newest}', "format")
    version = document["format"]
    if isinstance(version, bool) or version not in [*range(1, newest + 1), str(newest)]:
        newer = isinstance(version, int | float) and version > newest
        cause = "was made by a newer Midband; update to open it" if newer else "is not known"
        raise InputError(f"{what} in format {quoted(version)} {cause}", "format")


def flag(value: Any) -> bool:
    """True or false."""
    if not isinstance(value, bool):
        raise InputError(f"must be true or false, not {quoted(value)}")
    return value
