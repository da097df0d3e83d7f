"""Radials as a short string, which is unpacked only if its station turns out to matter.

The string is the first value in decimeters, a colon, and then in base 64 the step to each value
as a 16-bit number, plus 128: all the low bytes, then all the high ones, which are mostly zero.
"""

import re
import sys
from array import array
from binascii import a2b_base64, b2a_base64
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

_BIAS = 128
_FORM = re.compile(r"-?[0-9]{1,5}:([A-Za-z0-9+/]{8,9600})")


def is_packed(text: str) -> bool:
    """Whether a string can be unpacked."""
    found = _FORM.fullmatch(text)
    return found is not None and len(found[1]) % 8 == 0


def pack(values_m: Sequence[float]) -> str | None:
    """The string for some values; None unless it would give exactly them back."""
    if isinstance(values_m, PackedRadials):
        return values_m.text
    tenths = [round(value * 10) for value in values_m]
    if not tenths or len(tenths) % 3 or [n / 10 for n in tenths] != list(values_m):
        return None
    try:
        steps = array("h", [b - a + _BIAS for a, b in pairwise([tenths[0], *tenths])])
    except OverflowError:
        return None
    if sys.byteorder == "big":
        steps.byteswap()
    raw = steps.tobytes()
    return f"{tenths[0]}:{b2a_base64(raw[::2] + raw[1::2], newline=False).decode()}"


class PackedRadials(Sequence[float]):
    """The values in a string from `pack`."""

    def __init__(self, text: str) -> None:
        self.text = text

    @cached_property
    def values(self) -> tuple[float, ...]:
        """All of them."""
        first, _, coded = self.text.partition(":")
        planes = a2b_base64(coded)
        raw, count = bytearray(len(planes)), len(planes) // 2
        raw[::2], raw[1::2] = planes[:count], planes[count:]
        steps = array("h", raw)
        if sys.byteorder == "big":
            steps.byteswap()
        biases = range(_BIAS - int(first), _BIAS * (count + 1) - int(first), _BIAS)
        sums = zip(accumulate(steps), biases, strict=True)
        return tuple([(total - bias) / 10 for total, bias in sums])

    def __len__(self) -> int:
        return (len(self.text) - self.text.index(":") - 1) * 3 // 8

    def __getitem__(self, index: Any) -> Any:
        return self.values[index]

    def __iter__(self) -> Iterator[float]:
        return iter(self.values)
