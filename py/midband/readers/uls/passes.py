"""The passes over one file set's records.

HD says which licenses are in force and FR which of those are in the band. Only their rows of the
other records are parsed, so memory follows the band's share of the archive, not its size.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import groupby, product
from operator import itemgetter

from ...base.errors import InputError, at, quoted
from ...rules import emissions
from .. import decimals, licenses
from ..archives import unpacking
from ..ledger import Ledger
from . import rows
from .file_sets import MORE_THAN_A_DAY, RecordFile, Survey
from .identifiers import Marks, is_identifier
from .license import License
from .radios import MOBILE_SIDE_MHZ, RadioRows
from .records import batches, date_in, fields_of, usual_width

Handlers = Mapping[str, Callable[[list[bytes]], None]]

OTHER_SERVICE = "other"
# A license's mark is its place in this list, so that of two HD rows the one in force has the
# higher. Stored extracts hold these marks: add to the list only with a new format of theirs.
_STATUSES = [
    ("", ""),
    *((status, "") for status in licenses.ENDED_STATUSES),
    *product(("?", "A", *licenses.DOUBTFUL_STATUSES), (OTHER_SERVICE, "", *licenses.SERVICES)),
]
_MARK_OF = {in_force: mark for mark, in_force in enumerate(_STATUSES)}
_RUN_ON = re.compile(rb"(?=FR\|\d+\|\d*\|\d*\|\w)")
_START_OF = itemgetter(slice(3))  # a record's kind, and the pipe after it
_DATES_SAMPLED = 200
_BASE_BAND_MHZ = (851.0, 869.0)


def _is_base(mhz: float) -> bool:
    return _BASE_BAND_MHZ[0] <= mhz <= _BASE_BAND_MHZ[1]


def has_ended(mark: int) -> bool:
    """Whether a license's mark is that of one no longer in force."""
    return _STATUSES[mark][0] in licenses.ENDED_STATUSES


def service_of(code: str) -> str:
    """An 800 MHz service code, `OTHER_SERVICE`, or nothing if it is blank."""
    return code if not code or code in licenses.SERVICES else OTHER_SERVICE


def _mark_of(status: bytes, service: bytes) -> int:
    state, code = (field.strip().upper().decode("latin-1") for field in (status, service))
    if state in licenses.ENDED_STATUSES:
        return _MARK_OF[state, ""]
    known = state == "A" or state in licenses.DOUBTFUL_STATUSES
    return _MARK_OF[state if known else "?", service_of(code)]


class LicenseReader:
    """Reads one file set into `found`, and marks every identifier that it speaks for.

    An application may leave its license's rows unsaid. So licenses elsewhere in the 800 MHz band,
    and those with the `wanted` call signs, are kept too, with no Mid-Band frequencies.
    """

    def __init__(self, ledger: Ledger, wanted: Collection[bytes] = ()) -> None:
        self.ledger, self._wanted = ledger, wanted
        self.found: dict[bytes, License] = {}
        self.marks, self.survey, self._radios = Marks(), Survey(), RadioRows()
        self.names: set[str] = set()  # in a daily file, each call sign or file number
        self._known_marks: dict[tuple[bytes, bytes], int] = {}
        self._place, self._width, self._decimal = "", 0, ""

    def passes(self) -> Iterator[Handlers]:
        """What each pass does with each kind of record."""
        yield {"HD": self._headers}
        yield from self._later_passes()
        if self.found:
            yield {"HD": self._grants}

    def _later_passes(self) -> Iterator[Handlers]:
        yield {"FR": self._frequencies}
        yield dict.fromkeys(("EN", "LO", "AN", "EM"), self._details)

    def finish(self) -> None:
        """Complete the licenses found, once every pass has run."""
        self._radios.hand_to(self.found)

    def unreadable(self, record: bytes, cause: str) -> None:
        """List a row by its identifiers alone, since its other fields may be personal."""
        fields = fields_of(record[:2000])
        kind, usi, _, _, call_sign, *_ = [*fields, "", "", "", ""]
        row = f"{kind[:2]} row of {quoted(call_sign or 'no call sign')} (identifier {quoted(usi)})"
        self.ledger.add_unreadable(f"{self._place}, {row}", cause, rows.sample(fields))

    def header(self, usi: bytes, parts: list[bytes]) -> None:
        """Take one HD row, split as far as its service code."""
        key = parts[5], parts[6]
        mark = self._known_marks.get(key) or self._known_marks.setdefault(key, _mark_of(*key))
        if mark > self.marks[usi]:
            self.marks[usi] = mark
            if parts[4].strip() in self._wanted and not has_ended(mark):
                self.found[usi] = self.first_seen(usi, parts[4].strip().decode("latin-1"))

    def note_names(self, headers: list[bytes]) -> None:
        """Note the call signs of some HD rows."""
        self.names.update(name for record in headers for name in fields_of(record)[4:5])

    def ended(self, usi: bytes) -> str | None:
        """Why an identifier's rows no longer count, if they do not."""
        return licenses.ENDED_STATUSES.get(_STATUSES[self.marks[usi]][0])

    def first_seen(self, usi: bytes, call_sign: str) -> License:
        """The license of an identifier that has just turned out to matter."""
        status, service = _STATUSES[self.marks[usi]]
        return License(call_sign, status or None, service=service)

    def elsewhere_in_the_band(self, parts: list[bytes], mhz: float) -> None:
        """Take an FR row with a base frequency outside the Mid-Band, split as far as that."""
        usi, call_sign = parts[1].strip(), parts[4].strip()
        if usi not in self.found:
            if not (call_sign and self.marks[usi]) or self.ended(usi):
                return
            self.found[usi] = self.first_seen(usi, call_sign.decode("latin-1"))
        if row := rows.in_other_band(parts, mhz):
            self.found[usi].other_band.append(row)

    def _headers(self, records: list[bytes]) -> None:
        codes = self.survey.codes
        for record in records:
            parts = record.split(b"|", 7)
            if len(parts) < 7 or not is_identifier(usi := parts[1].strip()):
                self.unreadable(record, "has no system identifier or status")
            else:
                self.header(usi, parts)
                codes[parts[6]] += 1
        if codes.total() < MORE_THAN_A_DAY:
            self.note_names(records)
        if len(self.survey.acted) < _DATES_SAMPLED:
            acted = (record.split(b"|")[43:44] for record in records[:_DATES_SAMPLED])
            self.survey.acted.update(day for cut in acted for day in cut if day.strip())

    def _of_those_found(self, records: list[bytes]) -> list[bytes]:
        found = self.found
        return [record for record in records if record.split(b"|", 2)[1].strip() in found]

    def _grants(self, records: list[bytes]) -> None:
        for record in self._of_those_found(records):
            parts = record.split(b"|")
            if len(parts) > 7 and (license := self.found.get(parts[1].strip())):
                # A change to a license keeps its date of grant, but takes effect anew.
                granted = max(map(date_in, (parts[7], *parts[42:43])))
                grant = granted, parts[2].strip().decode("latin-1")[:40]
                license.grant = max(license.grant, grant)

    def _frequencies(self, records: list[bytes]) -> None:
        if not self._decimal:
            written = (field for r in records[:500] for field in fields_of(r)[10:11])
            self._decimal = decimals.mark_of((), written)
        out_of_band, (lowest, highest), (low, high) = 0, _BASE_BAND_MHZ, licenses.NEAR_MID_BAND_MHZ
        for record in records:
            parts = record.split(b"|", 12)
            try:  # nearly every row ends here, so it is judged without being decoded
                one = float(parts[10])
                other = float(parts[11]) if parts[11] else one
                clear = (0 < one < low and other < low) or (one > high and other > high)
                if clear and b"FR|" not in parts[12]:
                    out_of_band += 1
                    if lowest <= one <= highest:
                        self.elsewhere_in_the_band(parts, one)
                    elif MOBILE_SIDE_MHZ[0] <= one <= MOBILE_SIDE_MHZ[1]:
                        self._radios.frequency(parts)
                    continue
            except (ValueError, IndexError):
                pass
            try:
                self._frequency(record)
            except InputError as error:
                self.unreadable(record, str(error))
                self.ledger.spoiled += 1
                for piece in filter(None, _RUN_ON.split(record)):
                    self._salvage(fields_of(piece), f"its FR row could not be read ({error})")
        self.ledger.left_out[licenses.OUT_OF_BAND] += out_of_band

    def _frequency(self, record: bytes) -> None:
        fields = fields_of(record)
        if _RUN_ON.search(record, 3):
            raise InputError("runs into another row")
        if not fields[1].isdecimal():
            raise InputError("has no system identifier")
        usi = fields[1].encode()
        reason = self.ended(usi)
        if not reason:
            row = rows.frequency(usi, fields, self._width, self._decimal or ".")
            if row.low_mhz <= 0:
                raise InputError("has no frequency")
            reason = self._keep(row)
            if reason == licenses.OUT_OF_BAND and _is_base(row.low_mhz):
                self.elsewhere_in_the_band(record.split(b"|", 12), row.low_mhz)
        if reason:
            self.ledger.left_out[reason] += 1

    def _salvage(self, fields: list[str], problem: str) -> None:
        """Keep what is known of a row that may be a fixed Mid-Band one."""
        _, usi, _, _, call_sign, *_ = [*fields, "", "", "", ""]
        name = (usi if usi.isdecimal() else f"?{call_sign}").encode()
        if not self.ended(name):
            self._keep(rows.salvaged_frequency(name, fields, problem[:300]))

    def _keep(self, row: rows.Frequency) -> str | None:
        """Keep a row, or say why not. One with no frequency waits for its EM row to give one."""
        if row.low_mhz and not licenses.touches_mid_band(row.low_mhz, row.high_mhz):
            return licenses.OUT_OF_BAND
        if reason := licenses.unfixed_class(row.station_class):
            return reason
        if row.status == "T":
            return "frequency terminated"
        if row.usi not in self.found:
            self.found[row.usi] = self.first_seen(row.usi, row.call_sign)
        license = self.found[row.usi]
        license.call_sign = license.call_sign or row.call_sign
        license.frequencies.append(row)
        return None

    def _details(self, records: list[bytes]) -> None:
        found = self.found
        for record in self._of_those_found(records):
            license, fields = found[record.split(b"|", 2)[1].strip()], fields_of(record)
            try:
                self._detail(license, fields)
            except InputError as error:
                if any(row.low_mhz for row in license.frequencies):
                    self.unreadable(record, str(error))
                self._spoiled(license, fields, str(error))

    def _spoiled(self, license: License, fields: list[str], cause: str) -> None:
        """An unreadable location or antenna stands as an unknown one, even beside a sound twin."""
        if fields[0] == "LO" and len(fields) > 8:
            problem = f"{rows.UNREADABLE_LOCATION} ({cause})"[:300]
            license.add_location(rows.key(fields[8]), rows.unplaced_location(fields, problem))
        elif fields[0] == "AN" and len(fields) > 7:
            place = rows.key(fields[7]), rows.key(fields[6])
            license.add_antenna(place, rows.Antenna(None, None, ""))

    def _detail(self, license: License, fields: list[str]) -> None:
        rows.require(fields, 10)
        key, decimal = rows.key, self._decimal or "."
        if fields[0] == "LO":
            self._radios.location(fields[1].encode(), fields)
            license.add_location(key(fields[8]), rows.location(fields, decimal))
        elif fields[0] == "AN":
            antenna = rows.antenna(fields, self._width, decimal)
            license.add_antenna((key(fields[7]), key(fields[6])), antenna)
        elif fields[0] == "EN":
            if fields[5].upper() == "L":
                name, frn = rows.licensee(fields, self._width), rows.frn(fields, self._width)
                license.add_licensee(name, frn)
        else:
            self._emission(license, fields + [""] * 4)

    def _emission(self, license: License, fields: list[str]) -> None:
        try:
            mhz = float(fields[7].replace(",", ".") or 0)
        except ValueError:
            mhz = 0.0
        mhz = mhz if 0 < mhz < 1e6 else 0.0
        place, number = (rows.key(fields[5]), rows.key(fields[6])), rows.key(fields[12])
        if mhz:
            license.recover(place, number, mhz)
        elsewhere = mhz and not licenses.touches_mid_band(mhz, mhz)
        if fields[13].upper() == "T" or (elsewhere and not license.has_row(place, number)):
            return
        try:
            license.add_emission(place, number, mhz, emissions.designator(fields[9]))
        except InputError as error:
            license.add_emission(place, number, mhz, emissions.UNKNOWN)
            raise InputError(f"{error}; it counts as an unknown emission") from None

    def read(self, source: RecordFile, handlers: Handlers) -> Iterator[int]:
        """One pass over one file, yielding the bytes read."""
        self._place, fresh = source.member.name, handlers.keys() - source.passed
        first_pass = source.kinds[0] in fresh
        source.passed |= fresh
        widths: dict[str, int] = {}
        with at(source.member.name), unpacking(), source.member.open() as stream:
            for records, size in batches(stream):
                by_kind: dict[bytes, list[bytes]] = defaultdict(list)
                for start, run in groupby(records, _START_OF):
                    by_kind[start] += run
                for start, group in by_kind.items():
                    kind = start[:2].decode("latin-1")
                    if kind in handlers and kind in source.kinds and start[2:] == b"|":
                        source.counted[kind] += len(group) * (kind in fresh)
                        if kind not in widths:
                            widths[kind] = usual_width(kind, group)
                        self._width = widths[kind]
                        handlers[kind](group)
                    elif first_pass and (len(source.kinds) == 1 or start[2:] != b"|"):
                        stray = f"a line that starts {quoted(start.decode('latin-1'))}"
                        for _ in group:
                            self.ledger.add_unreadable(
                                self._place, f"{stray} is no record of this file"
                            )
                yield size
