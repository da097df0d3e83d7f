"""A station table as a study: find its header, read its rows, and gather them into stations."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from ...base import limits
from ...base.errors import InputError, quoted
from ...model.ids import free_id
from ...model.study import PROPOSED, Json, Study
from ...model.study_json import Source, Unplaced
from .. import decimals, licenses, text
from ..ledger import Imported, Ledger
from ..license_fields import frequency_fields, powers_by_mhz
from ..study.schema import read_station, read_unplaced
from ..values import AmbiguousNumberError
from . import unused_columns
from .columns import (
    FIELDS,
    HEIGHT_COLUMNS,
    POSITION_FIELDS,
    REPEATABLE,
    Column,
    columns_of,
    header_score,
    is_fallback,
    is_units_row,
)
from .frequencies import sighted_mhz
from .headers import header_index, holds_data, remarks_among, unstacked
from .points import is_part_of_a_study
from .roles import Roles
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
_NO_POSITION = "its row has no position"
_NUMERIC = (
    *HEIGHT_COLUMNS,
    "erp_w",
    "ground_m",
    "azimuth_deg",
    "beamwidth_deg",
    "front_to_back_db",
)
_SMALL = ("lat", "lon", "lat_min", "lat_sec", "lon_min", "lon_sec", "position")


@dataclass
class _Gathered:
    """The rows of one station."""

    row: int
    fields: Json
    emissions_by_mhz: dict[float, list[str]] = field(default_factory=dict)
    on_any: list[str] = field(default_factory=list)  # the emissions of rows with no frequency
    off_plan_mhz: list[list[float]] = field(default_factory=list)
    powers_w: dict[float, list[float | None]] = field(default_factory=dict)


class Table:
    """A sheet with its columns, as found or as the user corrected them."""

    def __init__(
        self,
        name: str,
        sheet: Sheet,
        columns: Sequence[Column] | None = None,
        decimal: str = "",
        ignored: Collection[str] = (),
    ) -> None:
        self.name, self.sheet = name, sheet
        rows = [(number, [unwrapped(cell) for cell in cells]) for number, cells in sheet.rows]
        if not rows:
            raise InputError("the file is empty")
        start = header_index(rows)
        self._above, self.rows = rows[: max(start, 0)], rows[start + 1 :]
        self.headers = (
            rows[start][1]
            if start >= 0
            else [f"Column {i + 1}" for i in range(max(len(c) for _, c in rows))]
        )
        if start >= 0 and self.rows and is_units_row(self.rows[0][1]):
            self._above.append(self.rows.pop(0))
            named = zip_longest(self.headers, self._above[-1][1], fillvalue="")
            self.headers = [f"{name} {unit}".strip() for name, unit in named]
        self._ignored = {header.casefold() for header in ignored}
        found = zip(
            self.headers,
            columns_of(self.headers, [c for _, c in self.rows], sheet.is_drawn),
            strict=True,
        )
        found_columns = [Column() if h.casefold() in self._ignored else c for h, c in found]
        self.columns = found_columns if columns is None else list(columns)
        for i, header in enumerate(self.headers if columns is None else ()):
            if unused_columns.is_unsure_status(header, [c[i] for _, c in self.rows if i < len(c)]):
                self.columns[i] = Column()
        self.decimal = decimal or self._decimal_mark() or decimals.UNSETTLED
        self.asks_decimal = False

    def _cells_of(self, *fields: str) -> list[str]:
        indexes = [i for i, column in enumerate(self.columns) if column.field in fields]
        return [cells[i] for _, cells in self.rows for i in indexes if i < len(cells)]

    def _decimal_mark(self) -> str:
        """The mark that all the table's numbers show."""
        in_mhz = all(c.unit in ("", "mhz") for c in self.columns if c.field == "frequencies_mhz")
        lists = self._cells_of("frequencies_mhz") if in_mhz else []
        frequencies = [cell for cell in lists if not re.fullmatch(r"[2-5]\d\d(,[2-5]\d\d)+", cell)]
        return decimals.mark_of(self._cells_of(*_NUMERIC), self._cells_of(*_SMALL) + frequencies)

    def _rivals(self, field: str) -> list[int]:
        named = enumerate(zip(self.headers, self.columns, strict=False))
        indexes = [i for i, (_, column) in named if column.field == field]
        return [i for i in indexes if not is_fallback(self.headers[i])] or indexes

    def _disagree(self, field: str) -> bool:
        """Whether two columns of one field differ in any row. Joined tables repeat columns."""
        indexes = self._rivals(field)
        stated = (
            {
                (_unpadded(row[i]), self.columns[i].unit)
                for i in indexes
                if row[i : i + 1] and not is_blank(row[i])
            }
            for _, row in self.rows
            if row != self.headers
        )
        return any(len(each) > 1 for each in stated)

    def lacks(self) -> list[str]:
        """The columns without which it is no station table. Proposals need no frequency."""
        fields = {column.field for column in self.columns}
        roles = {cell.lower() for cell in self._cells_of("role")}
        if roles and roles <= {PROPOSED, "new", "applicant"}:
            fields.add("channel")
        wanted = (("lat", "position"), ("lon", "position"), ("frequencies_mhz", "channel"))
        return [name for name, instead in wanted if not fields & {name, instead}]

    def questions(self) -> list[str]:
        """What must be settled about the columns before the rows can be read."""
        counts = Counter(column.field for column in self.columns)
        if not counts["lat"] and {"Alpha Tag", "Frequency Output"} <= set(self.headers):
            return [
                "this is a RadioReference frequency list, which has no positions; export the sites"
            ]
        asked = [
            f"no column is named as the {FIELDS[name].label.lower()} (call it {name})"
            for name in self.lacks()
        ]
        if self.sheet.name and len(asked) > 1:
            asked.append("if this sheet lists no stations, remove it")
        for name, count in counts.items():
            if name and count > 1 and name not in (*REPEATABLE, "name") and self._disagree(name):
                twins = " and ".join(quoted(self.headers[i]) for i in self._rivals(name))
                asked.append(f"{twins} are both the {FIELDS[name].label}; keep one")
        asked += self._units_stated_elsewhere()
        return asked + [
            f"column {quoted(header)} is {doubt}; name it for what it is, or have it ignored"
            for header, doubt in self.unsettled().items()
        ]

    def _units_stated_elsewhere(self) -> Iterator[str]:
        """A title, a heading, a note or the sheet's name may give the unit of some bare figures."""
        free = [i for i, column in enumerate(self.columns) if column.field in ("", "name")]
        notes = (cells[i] for _, cells in self.rows for i in free if i < len(cells))
        asides = filter(None, map(unused_columns.UNIT_ASIDE.search, (self.sheet.name, *notes)))
        above = (cell for _, cells in self._above for cell in cells)
        remarks = *remarks_among(self.rows), *self.sheet.remarks
        said = "; ".join((*above, *remarks, *(aside[0] for aside in asides)))
        for header, (name, unit) in zip(self.headers, self.columns, strict=False):
            is_length = name in (*HEIGHT_COLUMNS, "ground_m")
            others = "ft|feet" if is_length else "db[wm]|kw|kilowatts?" * (name == "erp_w")
            found = others and not unit and re.search(rf"(?i)(?<!\d )\b({others})\b", said)
            if found and any(cell[-1:].isdecimal() for cell in self._cells_of(name)):
                yield f"the table speaks of {found[0]}, so give {quoted(header)} its unit"

    @cached_property
    def _doubted(self) -> dict[str, unused_columns.Doubt]:
        rows = [cells for _, cells in self.rows if cells != self.headers]
        return unused_columns.Unused(self.headers, self.columns, rows, self.sheet.is_drawn).doubts()

    def unsettled(self) -> dict[str, str]:
        """The doubtful columns that the user must name or ignore, each with what it may be."""
        return {
            header: doubt.what
            for header, doubt in self._doubted.items()
            if doubt.asked and header.casefold() not in self._ignored
        }

    def doubts(self) -> list[str]:
        """A note of each doubtful column that was rightly left unused."""
        unsettled = self.unsettled()
        return [f"Column {quoted(h)} was not used." for h in self._doubted if h not in unsettled]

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
        """Add a row to the station that it matches in all but frequency, emission and power."""
        for place in ("state", "county", "market"):
            fields.pop(place, None)
        read_station(fields | {"id": fields.get("id", "row")})
        off_plan = fields.pop("off_plan_mhz", [])
        frequencies, emissions = fields.pop("frequencies_mhz"), fields.pop("emissions")
        name, location = fields.pop("name", ""), fields.pop("location", "")
        shared = {key: value for key, value in fields.items() if key != "erp_w"}
        identity = repr((name, location, sorted(shared.items())))
        station = gathered.get(identity)
        if station is None:
            if "id" in fields and fields["id"] in taken:
                _refuse_contradiction(fields, gathered.values())
            stem = self.name.rpartition(".")[0] or self.name
            label = name or fields.get("call_sign") or f"{stem} row {number}"
            wanted = fields.get("id") or (f"{label}-{location}" if location else label)
            station = gathered[identity] = _Gathered(
                number, fields | {"id": free_id(wanted[: limits.TEXT_CHARACTERS], taken)}
            )
            limits.refuse_stations(len(gathered))
        if "erp_w" in fields:
            station.fields["erp_w"] = max(fields["erp_w"], station.fields.get("erp_w", 0))
        station.off_plan_mhz += [held for held in off_plan if held not in station.off_plan_mhz]
        if not frequencies and not off_plan:
            station.on_any += emissions
        for mhz in frequencies:
            station.emissions_by_mhz.setdefault(mhz, []).extend(emissions or ["unknown"])
            station.powers_w.setdefault(mhz, []).append(fields.get("erp_w"))

    def _unplaced(self, number: int, cells: list[str], error: InputError) -> Unplaced | None:
        """What can be read of an incumbent's row that cannot be read whole."""
        run_on = [self.columns[-1]] * len(cells) if self.columns[-1].field in REPEATABLE else []
        try:
            known = read_row(
                cells, self.columns + run_on, self.headers + [""] * len(run_on), self.decimal, True
            )
        except InputError:
            return None
        label = known.get("id") or known.get("call_sign") or known.get("name") or self.name
        known |= {
            "id": f"{label[:200]} row {number}",
            "reason": f"its row could not be read ({error})"[:400],
        }
        if "lat" not in known and "lon" not in known and "is missing" in error.cause:
            known["reason"] = _NO_POSITION
        is_area = known["reason"] == _NO_POSITION and not known["frequencies_mhz"]
        if not (is_area and re.fullmatch(r"(?i)BEA\d{3}", known.get("market", ""))):
            known.pop("market", None)
        for names in (known, ("id", "reason", "state", "frequencies_mhz", "off_plan_mhz")):
            with suppress(InputError):
                entry = read_unplaced({name: known.get(name) for name in names})
                return None if known["role"] == PROPOSED else entry
        return None

    def _read_above(self, ledger: Ledger) -> Iterator[Unplaced]:
        """Account for the rows above the header. What one has of a station holds its channels."""
        for number, cells in self._above:
            if not holds_data(cells):
                ledger.left_out[_REMARK] += 1
                continue
            cause = "has a position or a frequency, but stands above the header"
            ledger.add_unreadable(f"row {number}", f"{cause}; move it below, or remove it")
            if held := [[mhz, mhz] for cell in cells for mhz in sighted_mhz(cell)]:
                name = f"{self.name[:150]} row {number}"
                yield read_unplaced(
                    {"id": name, "off_plan_mhz": held, "reason": f"its row {cause}"}
                )

    def read(self, ids_in_use: Collection[str] = ()) -> Imported:
        """The stations. Rows that cannot be read are listed in the ledger, and what is known of
        them is kept as unplaced. An id that has to be made up avoids `ids_in_use`."""
        if questions := self.questions():
            raise InputError("; ".join(questions))
        ledger = Ledger(self.name, notes=[*self.sheet.notes, *self.doubts()])
        ledger.read["rows"] = len(self._above) + len(self.rows)
        if self.sheet.encoding == "cp1252":
            ledger.notes.append(text.CODE_PAGE_NOTE)
        gathered, taken = dict[str, _Gathered](), dict[str, int]()
        if not self._cells_of("id"):
            taken = dict.fromkeys(ids_in_use, 1)
        roles = Roles(self.columns)
        unplaced, other_bands = list(self._read_above(ledger)), 0
        for number, cells in self.rows:
            reason = reason_to_leave(cells, self.columns)
            if cells == self.headers or _is_remark(cells, self.columns):
                reason = _REMARK
            try:
                if not reason:
                    roles.require_one(number, cells)
                fields = {} if reason else self._fields(cells)
                elsewhere = len(fields.pop("other_bands", ()))
                other_bands += elsewhere
                if elsewhere and not (fields["frequencies_mhz"] or "off_plan_mhz" in fields):
                    reason = licenses.OUT_OF_BAND
                if reason:
                    ledger.left_out[reason] += 1
                else:
                    self._gather(number, fields, gathered, taken)
                    ledger.kept += 1
            except InputError as error:
                is_total = re.fullmatch(r"(?i)(grand )?totals?:?", cells[0])  # it sums positions
                if is_total and not any(any(sighted_mhz(cell)) for cell in cells):
                    ledger.left_out[_REMARK] += 1
                    continue
                self.asks_decimal = self.asks_decimal or isinstance(error, AmbiguousNumberError)
                entry = self._unplaced(number, cells, error)
                unplaced += [entry] if entry else []
                if entry and entry["reason"] == _NO_POSITION:
                    ledger.left_out["no position, so kept only as an unplaced license"] += 1
                else:
                    ledger.add_unreadable(", ".join((f"row {number}", *error.place)), error.cause)
        if other_bands:
            ledger.notes.append(f"Left out {other_bands:,} of the frequencies: in other bands.")
        stations = tuple(read_station(_station_fields(one)) for one in gathered.values())
        source = Source(kind=SOURCE, name=self.name)
        if is_part_of_a_study(self.headers, (cells for _, cells in self.rows)):
            source = Source(kind="export", name=self.name, covers=[])
        if ledger.unreadable:
            source["unreadable"] = len(ledger.unreadable)
        warnings = [f"{self.name} {warning}" for warning in self.sheet.warnings]
        if stations and all(s.lat % 1 == 0 and s.lon % 1 == 0 for s in stations):
            warnings.append(
                f"Every position in {self.name} is in whole degrees; are the minutes missing?"
            )
        if warnings:
            source["warnings"] = warnings
            ledger.notes += warnings
        return Imported(
            Study(sources=(source,), stations=stations, unplaced=tuple(unplaced)), ledger
        )


def _refuse_contradiction(fields: Json, gathered: Iterable[_Gathered]) -> None:
    """Rows of one id may be several antennas or holders, but they cannot be at two places."""
    first = next(one for one in gathered if one.fields["id"] == fields["id"])
    for key in ("role", "lat", "lon"):
        if first.fields[key] != fields[key]:
            cause = f"is already used in row {first.row}, with another {key}"
            raise InputError(f"the id {quoted(fields['id'])} {cause}")


def _unpadded(cell: str) -> str:
    return re.sub(r"\.0{1,2}$|\.0{4,}$", "", cell.casefold())


def _station_fields(station: _Gathered) -> Json:
    each = {mhz: some + station.on_any for mhz, some in station.emissions_by_mhz.items()}
    on_plan = frequency_fields(each) if each else {"emissions": station.on_any}
    powers_w = station.powers_w
    if station.fields["role"] == PROPOSED:  # it asks for the most that any of its rows does
        powers_w = {mhz: [max(w or 0 for w in some)] for mhz, some in powers_w.items()}
    each_w = powers_by_mhz(powers_w, station.fields.get("erp_w"))
    return station.fields | on_plan | {"off_plan_mhz": station.off_plan_mhz, "erp_w_by_mhz": each_w}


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
    if holds_data(cells) or any(
        name in POSITION_FIELDS and re.search(r"\d", c) for c, name in filled[1:]
    ):
        return False
    is_sentence = (
        len(cells) == 1 and len(first.split()) > 1 and not re.search(r"8[0156]\d[.,]\d", first)
    )
    return is_sentence or bool(re.match(r"(?i)#|(grand )?totals?\b", first))


def best_sheet(sheets: Sequence[Sheet]) -> int:
    """The index of the sheet with the best header."""
    scores = [
        max((header_score(cells) for _, cells in sheet.rows[:_HEADER_WITHIN_ROWS]), default=0)
        for sheet in sheets
    ]
    return scores.index(max(scores))


def station_sheets(sheets: Sequence[Sheet]) -> list[Sheet]:
    """Every table with stations in it, whole or not; if there is none, the likeliest sheet."""

    def has_stations(sheet: Sheet) -> bool:
        table = Table("", sheet)
        lacks, is_listed = table.lacks(), any(holds_data(cells) for _, cells in table.rows)
        holds_mid_band = any(any(sighted_mhz(cell)) for _, cells in table.rows for cell in cells)
        return (
            not lacks or holds_mid_band or (is_listed and (len(lacks) == 1 or sheet not in sheets))
        )

    tables = (part for sheet in sheets if sheet.rows for part in unstacked(sheet))
    return list(filter(has_stations, tables)) or [sheets[best_sheet(sheets)]]
