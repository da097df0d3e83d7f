"""The passes over one delivery's records.

HD says which licenses are in force and FR which of those are in the band. Only their rows of the
other records are parsed, so memory follows the Mid-Band's share of the archive, not its size.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence

from ...errors import InputError, at, quoted
from ...rules import emissions
from .. import decimals, licenses
from ..archives import unpacking
from ..ledger import Ledger
from . import rows
from .deliveries import RecordFile, Survey
from .records import batches, fields_of, usual_width
from .stations import License

PASSES = (("HD",), ("FR",), ("EN", "LO", "AN", "EM"))
_ENDED = {code.encode(): reason for code, reason in licenses.ENDED_STATUSES.items()}
_RUN_ON = re.compile(rb"(?=FR\|\d+\|\d*\|\d*\|\w)")
_DATES_SAMPLED = 200


class LicenseReader:
    """Reads one delivery, replacing in `held` whatever earlier ones said of its licenses.

    Licenses with the `wanted` call signs are kept whatever their frequencies.
    """

    def __init__(
        self, held: dict[bytes, License], ledger: Ledger, wanted: Collection[bytes] = ()
    ) -> None:
        self.held, self.ledger, self._wanted = held, ledger, wanted
        self.found: dict[bytes, License] = {}
        self.survey = Survey()
        self.handlers: dict[str, Callable[[list[bytes]], None]] = {
            "HD": self._headers,
            "FR": self._frequencies,
        }
        self._statuses: dict[bytes, bytes] = {}
        self._place, self._width, self._decimal = "", 0, ""

    def supersede(self, usi: bytes) -> None:
        """Forget what an earlier delivery said of an identifier."""
        if older := self.held.pop(usi, None):
            self.ledger.left_out["replaced by a later file"] += older.whole_rows

    def unreadable(self, record: bytes, cause: str) -> None:
        """List a row by its identifiers alone, since its other fields may be personal."""
        kind, usi, _, _, call_sign, *_ = [*fields_of(record[:200]), "", "", "", ""]
        row = f"{kind[:2]} row of {quoted(call_sign or 'no call sign')} (identifier {quoted(usi)})"
        self.ledger.add_unreadable(f"{self._place}, {row}", cause)

    def header(self, usi: bytes, call_sign: bytes, status: bytes) -> None:
        """Take one HD row."""
        self.supersede(usi)
        self._statuses[usi] = status
        if call_sign in self._wanted and status not in _ENDED:
            self.found[usi] = License(call_sign.decode("latin-1"), status.decode("latin-1"))

    def ended(self, usi: bytes) -> str | None:
        """Why an identifier's rows no longer count, if they do not."""
        return _ENDED.get(self._statuses.get(usi, b""))

    def first_seen(self, usi: bytes, call_sign: str) -> License:
        """The license of an identifier that has just shown a Mid-Band frequency."""
        status = self._statuses.get(usi)
        name = call_sign or usi.decode("latin-1")
        return License(name, None if status is None else status.decode("latin-1"))

    def _headers(self, records: list[bytes]) -> None:
        codes = self.survey.codes
        for record in records:
            parts = record.split(b"|", 7)
            if len(parts) < 7 or not parts[1].strip().isdigit():
                self.unreadable(record, "has no system identifier or status")
            else:
                self.header(parts[1].strip(), parts[4].strip(), parts[5].strip().upper())
                codes[parts[6]] += 1
        if len(self.survey.acted) < _DATES_SAMPLED:
            acted = (record.split(b"|")[43:44] for record in records[:_DATES_SAMPLED])
            self.survey.acted.update(day for cut in acted for day in cut if day.strip())

    def _frequencies(self, records: list[bytes]) -> None:
        if not self._decimal:
            written = (field for r in records[:500] for field in fields_of(r)[10:11])
            self._decimal = decimals.mark_of((), written)
        out_of_band = 0
        for record in records:
            parts = record.split(b"|", 12)
            try:  # nearly every row ends here, so it is judged without being decoded
                low = float(parts[10])
                below = 0 < low < 853.9 and not (parts[11] and float(parts[11]) >= 853.9)
                if (below or low > 862.1) and b"FR|" not in parts[12]:
                    out_of_band += 1
                    continue
            except (ValueError, IndexError):
                pass
            try:
                self._frequency(record)
            except InputError as error:
                self.unreadable(record, str(error))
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
            self.supersede(row.usi)
            self.found[row.usi] = self.first_seen(row.usi, row.call_sign)
        self.found[row.usi].frequencies.append(row)
        return None

    def _details(self, records: list[bytes]) -> None:
        found = self.found
        for record in [r for r in records if r[3 : r.find(b"|", 3)].strip() in found]:
            license, fields = found[record[3 : record.find(b"|", 3)].strip()], fields_of(record)
            try:
                self._detail(license, fields)
            except InputError as error:
                if any(row.low_mhz for row in license.frequencies):
                    self.unreadable(record, str(error))
                if fields[0] == "LO" and len(fields) > 8:
                    problem = f"its LO row could not be read ({error})"[:300]
                    license.add_location(
                        rows.key(fields[8]), rows.unplaced_location(fields, problem)
                    )

    def _detail(self, license: License, fields: list[str]) -> None:
        rows.require(fields, 10)
        key, decimal = rows.key, self._decimal or "."
        if fields[0] == "LO":
            license.add_location(key(fields[8]), rows.location(fields, decimal))
        elif fields[0] == "AN":
            antenna = rows.antenna(fields, self._width, decimal)
            license.add_antenna((key(fields[7]), key(fields[6])), antenna)
        elif fields[0] == "EN":
            if fields[5].upper() == "L":
                license.licensee = rows.licensee(fields, self._width)
        else:
            self._emission(license, fields + [""] * 4)

    def _emission(self, license: License, fields: list[str]) -> None:
        try:
            mhz = float(fields[7].replace(",", ".") or 0)
        except ValueError:
            mhz = 0.0
        if fields[13].upper() == "T" or (mhz and not licenses.touches_mid_band(mhz, mhz)):
            return
        place, number = (rows.key(fields[5]), rows.key(fields[6])), rows.key(fields[12])
        try:
            license.add_emission(place, number, mhz, emissions.designator(fields[9]))
        except InputError as error:
            license.add_emission(place, number, mhz, emissions.UNKNOWN)
            raise InputError(f"{error}; it counts as an unknown emission") from None

    def read(self, source: RecordFile, kinds: Sequence[str]) -> Iterator[int]:
        """One pass over one file, yielding the bytes read."""
        self._place, first_pass = source.member.name, source.kinds[0] in kinds
        widths: dict[str, int] = {}
        with at(source.member.name), unpacking(), source.member.open() as stream:
            for records, size in batches(stream):
                by_kind: dict[bytes, list[bytes]] = defaultdict(list)
                for record in records:
                    by_kind[record[:3]].append(record)
                for start, group in by_kind.items():
                    kind = start[:2].decode("latin-1")
                    if kind in kinds and kind in source.kinds and start[2:] == b"|":
                        source.counted[kind] += len(group)
                        self._width = widths.get(kind) or widths.setdefault(
                            kind, usual_width(kind, group)
                        )
                        self.handlers.get(kind, self._details)(group)
                    elif first_pass and (len(source.kinds) == 1 or start[2:] != b"|"):
                        stray = f"a line that starts {quoted(start.decode('latin-1'))}"
                        for _ in group:
                            self.ledger.add_unreadable(
                                self._place, f"{stray} is no record of this file"
                            )
                yield size
