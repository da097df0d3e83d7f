"""A station table as a study: find its header, read its rows, and gather them into stations."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from ... import limits
from ...errors import InputError, quoted
from ...study import Json, Study
from ..assembly import free_id, frequency_fields
from ..ledger import Imported, Ledger
from ..study.schema import read_station
from ..values import AmbiguousNumberError
from .columns import FIELDS, REPEATABLE, Column, columns_of, doubt_about, header_score, is_units_row
from .rows import is_blank, read_row, reason_to_leave, unwrapped
from .sheets import Sheet

SOURCE = "table"
TEMPLATE = (
    "id,role,lat,lon,frequencies_mhz,emissions,erp_w,haat_m,antenna_agl_m,licensee\r\n"
    "MADE-UP-NEW,proposed,38.5,-98.0,855.0250,8K10F1E,100,90,,Made-up applicant\r\n"
    "MADE-UP-OLD,incumbent,39-06-00.0 N,98-00-00.0 W,855.0125 856.0125,16K0F3E "
    "8K10F1E,,120,,Made-up licensee\r\n"
)
_HEADER_WITHIN_ROWS = 50
_REMARK = "a heading or remark"
_HEIGHTS = ("haat_m", "antenna_amsl_m", "antenna_agl_m", "radial_haat_m")


@dataclass
class _Gathered:
    """The rows of one station."""

    row: int
    fields: Json
    emissions_by_mhz: dict[float, list[str]] = field(default_factory=dict)


class Table:
    """A sheet with its columns, as found or as the user corrected them."""

    def __init__(
        self, name: str, sheet: Sheet, columns: Sequence[Column] | None = None, decimal: str = ""
    ) -> None:
        self.name, self.sheet = name, sheet
        rows = [(number, [unwrapped(cell) for cell in cells]) for number, cells in sheet.rows]
        if not rows:
            raise InputError("the file is empty")
        scores = [header_score(cells) for _, cells in rows[:_HEADER_WITHIN_ROWS]]
        start = scores.index(max(scores)) if max(scores) > 1 else -1
        if start < 0 and not any(re.search(r"\d\d", cell) for cell in rows[0][1]):
            start = 0  # a header in words that Midband does not know
        self.rows = rows[start + 1 :]
        self.headers = (
            rows[start][1]
            if start >= 0
            else [f"Column {i + 1}" for i in range(max(len(c) for _, c in rows))]
        )
        if start >= 0 and self.rows and is_units_row(self.rows[0][1]):
            named = zip_longest(self.headers, self.rows.pop(0)[1], fillvalue="")
            self.headers = [f"{name} {unit}".strip() for name, unit in named]
        self._corrected = columns is not None
        self.columns = columns_of(self.headers) if columns is None else list(columns)
        self.decimal = decimal or self._decimal_mark()
        self.asks_decimal = False

    def _decimal_mark(self) -> str:
        """The mark that the positions and frequencies use, if they agree on one."""
        marks = {
            found[1]
            for _, cells in self.rows[:500]
            for cell, column in zip(cells, self.columns, strict=False)
            if column.field in ("lat", "lon", "frequencies_mhz")
            and (found := re.fullmatch(r"\D?\d{2,5}([.,])\d+", cell))
        }
        return marks.pop() if len(marks) == 1 else ""

    def questions(self) -> list[str]:
        """What must be settled about the columns before the rows can be read."""
        counts = Counter(column.field for column in self.columns)
        asked = [
            f"no column is named as the {FIELDS[name].label.lower()} (call it {name})"
            for name, instead in (
                ("lat", "position"),
                ("lon", "position"),
                ("frequencies_mhz", "channel"),
            )
            if not counts[name] and not counts[instead]
        ]
        for name, count in counts.items():
            if name and count > 1 and name not in REPEATABLE:
                twins = " and ".join(
                    quoted(h)
                    for h, c in zip(self.headers, self.columns, strict=False)
                    if c.field == name
                )
                asked.append(f"{twins} are both the {FIELDS[name].label}; keep one")
        return asked

    def doubts(self) -> list[str]:
        """Unused columns that may hold a height or power that is otherwise lacking."""
        fields = {column.field for column in self.columns}
        return [
            f"Column {quoted(header)} was not used: it is {doubt}."
            for header, column in zip(self.headers, self.columns, strict=False)
            if not self._corrected
            and not column.field
            and (doubt := doubt_about(header))
            and not fields & ({"erp_w"} if "power" in doubt else set(_HEIGHTS))
        ]

    def _fields(self, cells: list[str]) -> Json:
        columns, headers = self.columns, self.headers
        if len(cells) > len(headers):
            if columns[-1].field not in REPEATABLE:
                raise InputError(
                    f"has {len(cells)} cells under {len(headers)} headers; quote any cell that "
                    "holds the delimiter"
                )
            extra = len(cells) - len(headers)  # a last column may run on, one value a cell
            columns, headers = columns + [columns[-1]] * extra, headers + [headers[-1]] * extra
        return read_row(cells, columns, headers, self.decimal)

    def _gather(
        self, number: int, fields: Json, gathered: dict[str, _Gathered], taken: dict[str, int]
    ) -> None:
        """Add a row to its station: the one with its id, or else one that it matches throughout."""
        read_station(fields | {"id": fields.get("id", "row")})
        frequencies, emissions = fields.pop("frequencies_mhz"), fields.pop("emissions")
        name, location = fields.pop("name", ""), fields.pop("location", "")
        identity = fields.get("id") or repr(
            (name, location, [item for item in sorted(fields.items()) if item[0] != "erp_w"])
        )
        station = gathered.get(identity)
        if station is None:
            label = (
                name
                or fields.get("call_sign")
                or f"{self.name.rpartition('.')[0] or self.name} row {number}"
            )
            wanted = fields.get("id") or (f"{label}-{location}" if location else label)
            station = gathered[identity] = _Gathered(
                number, fields | {"id": free_id(wanted[: limits.TEXT_CHARACTERS], taken)}
            )
            limits.refuse_stations(len(gathered))
        for key, value in fields.items():
            held = station.fields.setdefault(key, value)
            if key == "erp_w":
                station.fields[key] = max(held, value)
            elif key != "id" and held != value:
                raise InputError(
                    f"the id {quoted(identity)} is already used in row {station.row}, with "
                    f"another {key}"
                )
        for mhz in frequencies:
            station.emissions_by_mhz.setdefault(mhz, []).extend(emissions or ["unknown"])

    def read(self) -> Imported:
        """The stations. Rows that cannot be read are listed in the ledger, not fatal."""
        if questions := self.questions():
            raise InputError("; ".join(questions))
        ledger = Ledger(self.name, notes=self.doubts())
        ledger.read["rows"] = len(self.rows)
        if self.sheet.encoding == "cp1252":
            ledger.notes.append(
                "The text is not Unicode, so it was read as Windows-1252; check names with accents."
            )
        gathered: dict[str, _Gathered] = {}
        taken: dict[str, int] = {}
        for number, cells in self.rows:
            reason = reason_to_leave(cells, self.columns)
            if cells == self.headers or _is_remark(cells, self.columns):
                reason = _REMARK
            try:
                if reason:
                    ledger.left_out[reason] += 1
                else:
                    self._gather(number, self._fields(cells), gathered, taken)
                    ledger.kept += 1
            except InputError as error:
                if re.fullmatch(r"(?i)(grand )?totals?:?", cells[0]):  # it sums even the positions
                    ledger.left_out[_REMARK] += 1
                    continue
                self.asks_decimal = self.asks_decimal or isinstance(error, AmbiguousNumberError)
                ledger.add_unreadable(", ".join((f"row {number}", *error.place)), error.cause)
        stations = tuple(read_station(one.fields | _frequencies(one)) for one in gathered.values())
        source: Json = {"kind": SOURCE, "name": self.name} | (
            {"unreadable": len(ledger.unreadable)} if ledger.unreadable else {}
        )
        return Imported(Study(sources=(source,), stations=stations), ledger)


def _frequencies(station: _Gathered) -> Json:
    fields = frequency_fields(station.emissions_by_mhz)
    return fields | {"emissions": []} if fields["emissions"] == ["unknown"] else fields


def _is_remark(cells: list[str], columns: Sequence[Column]) -> bool:
    """A lone sentence or a totals line: no position, no frequency, and no station's name."""
    filled = [
        (cell, column.field)
        for cell, column in zip(cells, columns, strict=False)
        if not is_blank(cell)
    ]
    if not filled:
        return True
    first = filled[0][0]
    if re.match(r"(?i)#|(grand )?totals?\b", first) and not any(
        name == "lat" and re.search(r"\d", cell) for cell, name in filled
    ):
        return True
    return len(cells) == 1 and len(first.split()) > 1 and not re.search(r"8[0156]\d[.,]\d", first)


def best_sheet(sheets: Sequence[Sheet]) -> int:
    """The index of the sheet with the best header."""
    scores = [
        max((header_score(cells) for _, cells in sheet.rows[:_HEADER_WITHIN_ROWS]), default=0)
        for sheet in sheets
    ]
    return scores.index(max(scores))


def station_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Every sheet that is a complete station table; if none is, the likeliest."""
    complete = [sheet for sheet in sheets if sheet.rows and not Table("", sheet).questions()]
    return complete or [sheets[best_sheet(sheets)]]
