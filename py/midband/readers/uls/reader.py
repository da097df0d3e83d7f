"""FCC ULS license data, streamed: archives, loose `.dat` files and mixed-record text.

HD says which licenses are in force and FR which of those are in the band. Only their rows of the
other records are parsed, so memory follows the Mid-Band's share of the archive, not its size.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...errors import InputError, at, quoted
from ...jobs import Job, Progress
from ...rules import emissions
from .. import licenses
from ..archives import Member, unpacking
from ..ledger import Imported, Ledger
from . import rows
from .records import KINDS, batches, fields_of, looks_like_uls, usual_width
from .stations import License, to_study

_PASSES = (("HD",), ("FR",), ("EN", "LO", "AN", "EM"))
_MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec"
_ENDED = {code.encode(): reason for code, reason in licenses.ENDED_STATUSES.items()}


class Delivery(NamedTuple):
    """Files that belong together: one archive, or all the loose files."""

    name: str
    members: Sequence[Member]


@dataclass
class _Source:
    member: Member
    kinds: tuple[str, ...]
    counted: Counter[str] = field(default_factory=Counter)


def _counts(delivery: Delivery) -> tuple[str, dict[str, int]]:
    """The time that a delivery's `counts` file states, as sortable text, and its row counts."""
    for member in delivery.members:
        if member.name.lower() == "counts":
            with unpacking(), member.open() as stream:
                content = stream.read(100_000).decode("latin-1")
            made = re.search(r"Date: +\w+ +(\w{3}) +(\d\d?) +([\d:]+) +\w+ +(\d{4})", content)
            stamp = ""
            if made and made[1] in _MONTHS:
                stamp = (
                    f"{made[4]}-{_MONTHS.index(made[1]) // 3 + 1:02}-{int(made[2]):02} {made[3]}"
                )
            return stamp, {
                kind.upper(): int(n)
                for n, kind in re.findall(r"(\d{1,12}) +(?:\S*/)?(\w\w)\.dat", content)
            }
    return "", {}


def _sources(delivery: Delivery) -> list[_Source]:
    """The members that hold records. One named for a record type is read once, others each pass."""
    found = []
    for member in delivery.members:
        if named := re.fullmatch(r"([A-Z][A-Z0-9])\.DAT", member.name.upper()):
            if named[1] in KINDS:
                found.append(_Source(member, (named[1],)))
        elif member.name.lower() != "counts":
            with unpacking(), member.open() as stream:
                if looks_like_uls(stream.read(65536)):
                    found.append(_Source(member, KINDS))
    return found


class _Reader:
    """Reads one delivery into `held`, replacing whatever earlier ones said of its licenses."""

    def __init__(self, held: dict[bytes, License], ledger: Ledger) -> None:
        self._held, self._ledger = held, ledger
        self._statuses: dict[bytes, bytes] = {}
        self.found: dict[bytes, License] = {}
        self._place, self._width = "", 0

    def _supersede(self, usi: bytes) -> None:
        if older := self._held.pop(usi, None):
            self._ledger.left_out["replaced by a later file"] += len(older.frequencies)

    def _unreadable(self, record: bytes, cause: str) -> None:
        """List a row by its identifiers alone, since its other fields may be personal."""
        fields = [*fields_of(record[:200]), "", "", "", ""]
        self._ledger.add_unreadable(
            f"{self._place}, {fields[0][:2]} row of {quoted(fields[4] or 'no call sign')} "
            f"(identifier {quoted(fields[1])})",
            cause,
        )

    def _headers(self, records: list[bytes]) -> None:
        for record in records:
            parts = record.split(b"|", 6)
            if len(parts) < 7 or not parts[1].strip().isdigit():
                self._unreadable(record, "has no system identifier or status")
            else:
                usi, status = parts[1].strip(), parts[5].strip().upper()
                self._supersede(usi)
                self._statuses[usi] = status

    def _frequencies(self, records: list[bytes]) -> None:
        out_of_band = 0
        for record in records:
            parts = record.split(b"|", 12)
            try:  # nearly every row ends here, so it is judged without being decoded
                low = float(parts[10])
                if (
                    0 < low < 853.9 and not (parts[11] and float(parts[11]) >= 853.9)
                ) or low > 862.1:
                    out_of_band += 1
                    if b"FR|" not in parts[12]:
                        continue
                    out_of_band -= 1
            except (ValueError, IndexError):
                pass
            try:
                self._frequency(record)
            except InputError as error:
                self._unreadable(record, str(error))
        self._ledger.left_out[licenses.OUT_OF_BAND] += out_of_band

    def _frequency(self, record: bytes) -> None:
        fields = fields_of(record)
        if re.search(rb"FR\|\d+\|\d*\|\d*\|\w", record[3:]):
            raise InputError("runs into another row")
        if not fields[1].isdecimal():
            raise InputError("has no system identifier")
        usi = fields[1].encode()
        ended = _ENDED.get(self._statuses.get(usi, b""))
        if ended:
            self._ledger.left_out[ended] += 1
            return
        row = rows.frequency(usi, fields, self._width)
        if row.low_mhz <= 0:
            raise InputError("has no frequency")
        reason = (
            None if licenses.touches_mid_band(row.low_mhz, row.high_mhz) else licenses.OUT_OF_BAND
        )
        reason = (
            reason
            or licenses.unfixed_class(row.station_class)
            or ("frequency terminated" if row.status == "T" else None)
        )
        if reason:
            self._ledger.left_out[reason] += 1
            return
        if usi not in self.found:
            self._supersede(usi)
            status = self._statuses.get(usi)
            self.found[usi] = License(
                row.call_sign or fields[1], None if status is None else status.decode("latin-1")
            )
        self.found[usi].frequencies.append(row)

    def _details(self, records: list[bytes]) -> None:
        found = self.found
        for record in [
            record for record in records if record[3 : record.find(b"|", 3)].strip() in found
        ]:
            try:
                self._detail(found[record[3 : record.find(b"|", 3)].strip()], fields_of(record))
            except InputError as error:
                self._unreadable(record, str(error))

    def _detail(self, license: License, fields: list[str]) -> None:
        rows.require(fields, 10)
        key = rows.key
        if fields[0] == "LO":
            license.add_location(key(fields[8]), rows.location(fields))
        elif fields[0] == "AN":
            license.add_antenna((key(fields[7]), key(fields[6])), rows.antenna(fields, self._width))
        elif fields[0] == "EN":
            if fields[5].upper() == "L":
                license.licensee = rows.licensee(fields, self._width)
        else:
            self._emission(license, fields + [""] * 4)

    def _emission(self, license: License, fields: list[str]) -> None:
        try:
            mhz = float(fields[7] or 0)
        except ValueError:
            mhz = 0.0
        if fields[13].upper() == "T" or (mhz and not licenses.touches_mid_band(mhz, mhz)):
            return
        place = rows.key(fields[5]), rows.key(fields[6])
        try:
            emission = emissions.designator(fields[9])
        except InputError as error:
            emission = emissions.UNKNOWN
            self._unreadable(
                "|".join(fields[:5]).encode(), f"{error}; it counts as an unknown emission"
            )
        license.add_emission(place, rows.key(fields[12]), mhz, emission)

    def read(self, source: _Source, kinds: Sequence[str]) -> Iterator[int]:
        """One pass over one file, yielding the bytes read."""
        handlers: dict[str, Callable[[list[bytes]], None]] = {
            "HD": self._headers,
            "FR": self._frequencies,
        }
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
                        handlers.get(kind, self._details)(group)
                    elif first_pass and (len(source.kinds) == 1 or start[2:] != b"|"):
                        for _ in group:
                            self._ledger.add_unreadable(
                                self._place,
                                f"a line that starts {quoted(start.decode('latin-1'))} is no "
                                "record of this file",
                            )
                yield size


def read_uls(deliveries: Sequence[Delivery]) -> Job[Imported]:
    """The fixed Mid-Band stations in some deliveries, later ones replacing earlier."""
    name = ", ".join(delivery.name for delivery in deliveries)
    ledger, held = Ledger(name, "frequency row"), dict[bytes, License]()
    ledger.read.update({f"{kind} rows": 0 for kind in KINDS})
    plans = []
    for delivery in deliveries:
        with at(delivery.name):
            plans.append((delivery, _sources(delivery), *_counts(delivery)))
            if not plans[-1][1] and not plans[-1][2]:
                raise InputError("holds no ULS records (HD, EN, LO, AN, FR, EM)")
    plans.sort(key=lambda plan: plan[2] or "9")
    total = sum(
        s.member.size * (1 if len(s.kinds) == 1 else len(_PASSES))
        for plan in plans
        for s in plan[1]
    )
    done, warnings = 0, []
    for delivery, sources, _, stated in plans:
        reader = _Reader(held, ledger)
        with at(delivery.name):
            for kinds in _PASSES:
                for source in sources:
                    for size in (
                        reader.read(source, kinds) if set(kinds) & set(source.kinds) else ()
                    ):
                        done += size
                        yield Progress(f"Reading {source.member.name}", done / max(total, 1))
        counted = sum((source.counted for source in sources), Counter[str]())
        ledger.read.update({f"{kind} rows": count for kind, count in counted.items()})
        lacking = [kind for kind in ("FR", "LO") if not counted[kind] and counted.total()]
        if lacking:
            warnings.append(
                f"{delivery.name} has no {' or '.join(lacking)} rows, without which it gives no "
                "stations."
            )
        ledger.notes += [
            f"{delivery.name} states {count:,} {kind} lines and holds {counted[kind]:,} records."
            for kind, count in stated.items()
            if kind in KINDS and count != counted[kind]
        ]
        held |= reader.found
    ledger.notes += warnings
    dates = sorted(plan[2][:10] for plan in plans if plan[2])
    study = yield from to_study(held.values(), ledger, dates[-1] if dates else "", warnings)
    return Imported(study, ledger)
