"""The one error that bad input raises, and its warning."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Input that cannot be used: the cause, and the place from the outside in."""

    def __init__(self, cause: str, *place: str) -> None:
        super().__init__(f"{', '.join(place)}: {cause}" if place else cause)
        self.cause = cause
        self.place = place


class InputWarning(UserWarning):
    """Input that the library has used, but that deserves a second look."""


@contextmanager
def at(place: str) -> Iterator[None]:
    """Name the place of any InputError raised inside the block."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, place, *error.place) from None


def quoted(value: object) -> str:
    """A value as an error message shows it: short, and on one line."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    if isinstance(value, int) and abs(value) > 10**30:
        return "a huge number"
    value = f"{value:.10g}" if isinstance(value, float) else value
    text = "".join(c if c.isprintable() else "?" for c in str(value)[:41])
    return f'"{text[:40]}…"' if len(text) > 40 else f'"{text}"'


def brief(error: Exception) -> str:
    """A library's error, cut to a line. Some quote thousands of bytes of a damaged file."""
    text = str(error)
    return f"{text[:160]}…" if len(text) > 160 else text
