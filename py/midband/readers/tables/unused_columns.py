"""Unused columns that may bear on a verdict. None is passed over: it is asked about, or noted."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...base.errors import InputError, quoted
from ...rules import channels
from .. import licenses, values
from . import frequencies
from .columns import (
    FREQUENCY_FIELDS,
    HEIGHT_COLUMNS,
    POSITION_FIELDS,
    STATION_CLASS,
    Column,
    column_of,
    words_of,
)
from .rows import ended_status, is_blank

Row = Sequence[str]

_POSITION = (
    "lat|latitude|lon|long|lng|longitude|mins?|minutes|secs?|seconds|hemisphere|utm|(north|east)ing"
)
_HEIGHT = "height|ht|hgt|elev|elevation|alt|altitude|haat|agl|amsl|asl|centerline|ft|feet|meters"
_POWER = "e[ir]?rp|power|pwr|watts?|dbw|dbm|tpo"
_DOUBTS = {
    _POWER: "a power, but not whether it is the ERP",
    "amsl|asl": "a height above sea level, but not whether the ground's or the antenna's",
    _HEIGHT: "a height, but not whether above ground, sea level or average terrain",
    _POSITION: "part of a position, but not which",
}
# Columns that say plainly what they are, and what a table must have for them not to matter.
_SUPERSEDED = {
    "output|tpo|transmitter|tx|eirp": ("erp_w",),
    "structure|support|overall|tower|building|tip": HEIGHT_COLUMNS,
}
# The FCC's own names, whose meanings are known and are none of Midband's.
_FCC_SPARES = "hgtstructure|(overall)?heightof(support)?structure|poweroutput|eirp|rollupstatus.*"
_FREQUENCY = r"\w*freq\w*|[kmg]hz|ch|chan|channels?|band|tx|rx|upper|lower"
_SERIAL = "id|fid|objectid|seq|number|num|count|identifier|zip"
_FIGURE = re.compile(
    r"(?i)[-+(]?\.?\d.*|[nsew]|[nsew] ?\d.*|m|ft|feet|meters|metres|k?w|watts|db[wm]"
)
_OTHER_UNIT = re.compile(r"(?i)db[wm]|kw|kilowatts?|ft\.?|feet")
UNIT_ASIDE = re.compile(r"(?i)(\bin |\()(db[wm]|kw|kilowatts|feet|ft(?=\)))\b")
DESIGNATOR = re.compile(r"(?i)(?<![a-z\d])(?:\d{3}K|\d\dK\d|\dK\d\d)[A-Z][\dX][A-Z]")
_APART_DEG = 0.002, 10  # any nearer is rounding, and any farther is not in degrees


class Doubt(NamedTuple):
    """What a column may be. One that is not `asked` about cannot matter, and is only noted."""

    what: str
    asked: bool = True


def _has(words: Sequence[str], pattern: str) -> bool:
    return any(re.fullmatch(rf"({pattern})\d*", word) for word in words)


def _mostly(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def doubt_about(header: str) -> str | None:
    """Which figure a header that names no column might have meant."""
    words = words_of(header)
    joined = re.search("height|elevation|altitude|power|latitude|longitude", "".join(words))
    words = [*words, joined[0]] if joined else words
    if _has(words, "range|radius|distance|length|time|duration"):
        return None
    return next((doubt for pattern, doubt in _DOUBTS.items() if _has(words, pattern)), None)


def _is_superseded(words: Sequence[str], doubt: str, fields: Collection[str]) -> bool:
    """Whether a column is plainly something else, and the table has the figure needed."""
    if _has(words, "units?"):
        return False
    kinds = zip(_SUPERSEDED.items(), ("a power", "a height"), strict=True)
    return any(
        doubt.startswith(kind) and _has(words, plain) and any(name in fields for name in needed)
        for (plain, needed), kind in kinds
    )


def is_unsure_status(header: str, cells: Sequence[str]) -> bool:
    """Whether a bare "Status" may not be the FCC's, in which E could stand for existing."""
    codes = {cell.upper() for cell in cells}
    return words_of(header) == ["status"] and "A" not in codes and bool(codes & {"C", "E", "T"})


def is_elsewhere(field: str, cell: str, placed: Mapping[str, str]) -> bool:
    """Whether a second statement of a position is at odds with the `lat` and `lon` in use."""
    try:
        if field == "position":
            other = dict(zip(("lat", "lon"), values.position(cell), strict=True))
        else:
            other = {field: values.coordinate(cell, field)} if field in placed else {}
        gaps = [abs(abs(values.coordinate(placed[k], k)) - abs(deg)) for k, deg in other.items()]
    except (InputError, KeyError):
        return False
    is_exact = any(deg % 1 for deg in other.values())  # whole degrees may have minutes elsewhere
    return is_exact and _APART_DEG[0] < max(gaps) < _APART_DEG[1]


class Unused:
    """A table's unused columns, judged by their headers and by what they hold."""

    def __init__(
        self,
        headers: Sequence[str],
        columns: Sequence[Column],
        rows: Sequence[Row],
        is_drawn: bool = False,
    ):
        self._headers, self._columns, self._rows = headers, columns, rows
        self._fields = {column.field for column in columns}
        degrees = (cell for row in rows for cell, _ in self._used(row, ["lat", "lon"]))
        self._is_placed = is_drawn or any(re.search(r"\d[.,]\d*[1-9]", cell) for cell in degrees)

    def _used(self, row: Row, fields: Collection[str]) -> Iterator[tuple[str, Column]]:
        run_on = [self._columns[-1]] * (len(row) - len(self._columns))
        cells = zip(row, [*self._columns, *run_on], strict=False)
        return ((cell, column) for cell, column in cells if column.field in fields)

    def _stated_mhz(self, row: Row) -> set[float]:
        found = set[float]()
        for cell, column in self._used(row, FREQUENCY_FIELDS):
            found.update(frequencies.sighted_mhz(cell, True))
            with suppress(InputError):
                spans = frequencies.spans_in(cell, "mhz", ".") if column.field == "channel" else []
                found.update(frequencies.base_mhz(low) for low, _ in spans)
        return found

    def _frequency(self, words: Sequence[str], cells: Sequence[tuple[str, Row]]) -> Doubt | None:
        """A Mid-Band frequency that its row does not already hold, as either half of the pair."""
        is_named = _has(words, _FREQUENCY)
        is_listed = _mostly([cell for cell, _ in cells], frequencies.is_near_800)
        is_likely = is_named or (is_listed and not doubt_about(" ".join(words)))
        is_expected = is_likely and not _has(words, _SERIAL)
        for cell, row in cells:
            sighted = set(frequencies.sighted_mhz(cell, is_expected))
            is_range = frequencies.has_mid_band_range(cell) and (is_named or "hz" in cell.lower())
            if is_range or (sighted and sighted - self._stated_mhz(row)):
                return Doubt(f"a frequency that no other column has, in {quoted(cell)}")
        return Doubt("a frequency", False) if _has(words, r"freq\w*") and is_expected else None

    def _other_channel(self, is_the_fccs: bool, cells: Sequence[tuple[str, Row]]) -> Doubt | None:
        """Plain numbers may be a system's own, unless some of them agree with the FCC's."""
        odd = []
        for cell, row in cells:
            with suppress(InputError):
                channel = channels.channel_named(cell)
                if channel.mhz in self._stated_mhz(row):
                    is_the_fccs = True
                elif channel.mid_band:
                    odd.append(cell)
        if odd and (is_the_fccs or not odd[0].isdecimal()):
            return Doubt(f"a channel that is not its row's frequency, in {quoted(odd[0])}")
        return None

    def _overruled(self, header: str, cells: Sequence[tuple[str, Row]]) -> Doubt | None:
        """A channel number or a position that gave way to another column, but disagrees with it."""
        field = column_of(header).field
        words, is_by_channel = words_of(header), "channel" in self._fields
        if field == "channel" or (is_by_channel and _has(words, "ch|chan|channels?")):
            return self._other_channel(is_by_channel or "fcc" in words, cells)
        if field in POSITION_FIELDS and self._is_placed:
            for cell, row in cells:
                placed = {column.field: used for used, column in self._used(row, ["lat", "lon"])}
                if is_elsewhere(field, cell, placed):
                    return Doubt(f"another position than its row's, in {quoted(cell)}")
        return None

    def _emission(self, cells: Sequence[tuple[str, Row]]) -> Doubt | None:
        for cell, row in cells:
            for found in DESIGNATOR.findall(cell):
                stated = (other.upper() for other, _ in self._used(row, ["emissions"]))
                if not any(found.upper() in other for other in stated):
                    return Doubt(f"an emission that no other column has, in {quoted(cell)}")
        return None

    def _code(self, words: Sequence[str], cells: Sequence[str]) -> Doubt | None:
        """A status, class or location type that would leave a row out, if it were the FCC's."""
        is_status = _has(words, r"\w*status\w*|stat|sts") and not _has(words, "date")
        if any(ended_status(cell) and (is_status or len(cell) > 1) for cell in cells):
            return Doubt("a status, but not whether it is the license's, in the FCC's codes")
        if "station_class" not in self._fields and _mostly(cells, STATION_CLASS.fullmatch):
            is_named = _has(words, "class|cls") or any(c[:2].upper() == "FB" for c in cells)
            if is_named and any(map(licenses.unfixed_class, cells)):
                return Doubt("a station class, by its codes")
        return Doubt("a status", False) if is_status else None

    def _figure(self, index: int, words: Sequence[str], cells: Sequence[str]) -> Doubt | None:
        before = self._columns[index - 1].field if index else ""
        if not words and before in ("lat", "lon", "lat_min", "lon_min"):
            words = ["seconds"]
        doubt = doubt_about(" ".join(words))
        if "front_to_back_db" in self._fields and _has(words, "az|azimuth|bearing"):
            doubt = "a second direction, which needs a row of its own"
        if not doubt and (unit := next(filter(_OTHER_UNIT.fullmatch, cells), None)):
            return Doubt(f"a unit, {quoted(unit)}, which belongs in its figure's header or cell")
        is_a_part = len(words) == 1 and _has(words, "mins?|minutes|secs?|seconds")
        if (
            not doubt
            or (is_a_part and self._is_placed)
            or words[:2] in (["max", "lat"], ["max", "long"], ["max", "lon"])
        ):
            return None
        asked = not _is_superseded(words, doubt, self._fields)
        return Doubt(doubt, asked) if _mostly(cells, _FIGURE.fullmatch) else None

    def doubts(self) -> dict[str, Doubt]:
        """Each doubtful column, by its header. A name is searched too, being free text."""
        found: dict[str, Doubt] = {}
        for i, (header, column) in enumerate(zip(self._headers, self._columns, strict=False)):
            if column.field not in ("", "name"):
                continue
            filled = [(row[i], row) for row in self._rows if i < len(row) and not is_blank(row[i])]
            words, cells = words_of(header), list(dict.fromkeys(cell for cell, _ in filled))
            each = [self._frequency(words, filled), self._emission(filled)] if filled else []
            if filled and not column.field:
                each += [self._figure(i, words, [c for c, _ in filled]), self._code(words, cells)]
                each.append(self._overruled(header, filled))
            if doubt := max(filter(None, each), key=lambda one: one.asked, default=None):
                asked = doubt.asked and not re.fullmatch(_FCC_SPARES, "".join(words))
                label = header or f"Column {i + 1}"
                if asked or label not in found:
                    found[label] = Doubt(doubt.what, asked)
        return found
