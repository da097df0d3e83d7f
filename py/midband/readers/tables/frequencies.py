"""The frequencies and ranges in a row of a table, and those that may lie in its other cells."""

import re
from collections.abc import Iterator, Sequence

from ...base.errors import InputError, quoted
from ...model.study import INCUMBENT, Json
from ...rules import channels
from .. import licenses, values

Span = tuple[float, float]

_EDGE = r"(\d{3,9}(?:[.,]\d{1,12})?)"
_RANGE = re.compile(
    rf"(?i)(?<![\d.,]){_EDGE} ?([kmg]?hz)? ?(?:-|to|thru|through) ?{_EDGE} ?([kmg]?hz)?"
)
_NEAR_800 = re.compile(
    r"(?<![\d.])(8[0156]\d)(?:[.,](\d+)|(\d{3}(?:\d{3}|\.\d+)?))?(?!\d)( ?[kKmM]?[hH][zZ])?"
)
# As in 856/857.2125, 856.1125/.1625 and 856.1125/1625.
_SHORTHAND = re.compile(
    r"(?<![\d.,])8[0156]\d ?(?:[/&,]| and) ?8\d\d\.\d*[1-9]"
    r"|8\d\d\.\d+ ?[/&,] ?(?:\.\d|\d{4}(?![\d.]))"
)
_FINEST_STEP_MHZ = 0.00625
_WIDEST_MHZ = 0.02501  # of one channel


def base_mhz(mhz: float) -> float:
    """The base frequency of a pair, from either half."""
    return round(mhz + channels.MOBILE_OFFSET_MHZ * (mhz < 840), 6)


def spans_in(cell: str, unit: str, decimal: str) -> list[Span]:
    """Each frequency or range in a cell. A frequency is a range with equal ends."""
    text, found = values.plain(cell), list[Span]()
    if _SHORTHAND.search(text):
        raise InputError(f"{quoted(cell)} seems to be shorthand; write each frequency in full")
    for low, low_unit, high, high_unit in _RANGE.findall(text):
        stated = high_unit or low_unit or unit
        edges = (values.written_mhz(edge + stated, unit, decimal)[0] for edge in (low, high))
        found += ranged([(next(edges),) * 2], [next(edges)])
        if not (high_unit or low_unit) and found[-1][0] < 746 and (low + high).isdecimal():
            raise InputError(f"{low}-{high} may be channel numbers or MHz; list them, or add MHz")
    return found + [(mhz, mhz) for mhz in values.written_mhz(_RANGE.sub(" ", text), unit, decimal)]


def _less_their_edges(lowers: Sequence[Span], uppers_mhz: Sequence[float]) -> list[Span] | None:
    """The frequencies, if each upper edge and a lower one only bound the emission of another."""
    left = list(lowers)
    for upper in uppers_mhz:
        pairs = ((low, center) for low in left for center in left if low[0] < center[0] < upper)
        about = (
            low
            for low, center in pairs
            if upper - low[0] <= _WIDEST_MHZ and abs((low[0] + upper) / 2 - center[0]) < 1e-4
        )
        if (edge := next(about, None)) is None:
            return None
        left.remove(edge)
    return left


def ranged(lowers: Sequence[Span], uppers_mhz: Sequence[float]) -> list[Span]:
    """Frequencies joined to their upper edges. Where they do not match up, all between is held."""
    if not uppers_mhz:
        return list(lowers)
    if len(lowers) != len(uppers_mhz):
        centers = _less_their_edges(lowers, uppers_mhz)
        if centers is not None:
            return centers
        edges = [*uppers_mhz, *(edge for span in lowers for edge in span)]
        return [*lowers, (min(edges), max(edges))]
    return [
        # Two that are 45 MHz apart are the halves of one channel.
        span if base_mhz(span[0]) == base_mhz(upper) else (min(*span, upper), max(*span, upper))
        for span, upper in zip(lowers, uppers_mhz, strict=True)
    ]


def _is_a_slip(mhz: float) -> bool:
    """Whether a number is a Mid-Band frequency with its decimal point in the wrong place."""
    shifted = (round(mhz * 10**places, 6) for places in range(-6, 7) if places)
    return any(map(_is_mid_band, shifted))


def _is_mid_band(mhz: float) -> bool:
    channel = channels.find_channel(base_mhz(mhz))
    return bool(channel and channel.mid_band)


def sorted_out(spans: Sequence[Span], role: str, is_fccs: bool = False) -> Json:
    """A proposal's must be channels. An incumbent's may be off the plan, or in another band.

    In the FCC's own rows, no frequency is a slip.
    """
    found: Json = {"frequencies_mhz": [], "off_plan_mhz": [], "other_bands": []}
    for low, high in spans:
        held = [base_mhz(low), base_mhz(high)] if high < 840 or low == high else [low, high]
        is_listed = low == high and channels.find_channel(held[0])
        is_elsewhere = is_fccs or low < high or not _is_a_slip(low)
        if role != INCUMBENT and low < high:
            raise InputError(f"{low:g} to {high:g} MHz is a range; a proposal needs channels")
        if role == INCUMBENT and not is_listed and licenses.touches_mid_band(*held):
            found["off_plan_mhz"].append(held)
        elif role == INCUMBENT and not is_listed and is_elsewhere:
            found["other_bands"].append(low)
        else:
            found["frequencies_mhz"].append(channels.channel_at(low).mhz)
    return found


def sighted_mhz(text: str, is_expected: bool = False) -> Iterator[float]:
    """The base frequencies in or beside the Mid-Band that free text seems to name.

    Where none is expected, a number counts only with a unit, or with the decimals of a channel.
    """
    for whole, decimals, scaled, unit in _NEAR_800.findall(text):
        mhz = round(float(f"{whole}.{decimals or scaled.replace('.', '') or 0}"), 6)
        steps = mhz / _FINEST_STEP_MHZ
        is_plain = len(decimals) > 1 and abs(steps - round(steps)) < 1e-3
        if (is_expected or unit or is_plain) and licenses.touches_mid_band(*[base_mhz(mhz)] * 2):
            yield base_mhz(mhz)


def has_mid_band_range(text: str) -> bool:
    """Whether free text holds a range in MHz that takes in part of the Mid-Band."""
    edges = ([float(e.replace(",", ".")) for e in found[::2]] for found in _RANGE.findall(text))
    near = (sorted(pair) for pair in edges if all(746 <= edge <= 941 for edge in pair))
    return any(sorted_out(ranged([(a, a)], [b]), INCUMBENT, True)["off_plan_mhz"] for a, b in near)


def is_near_800(cell: str) -> bool:
    """Whether a cell is one number that could be an 800 MHz frequency, in MHz, kHz or Hz."""
    return len(cell) > 3 and bool(_NEAR_800.fullmatch(cell))  # "856" is as likely a code
