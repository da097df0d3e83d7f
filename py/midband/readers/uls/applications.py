"""The passes over a file set of applications. What the FCC leaves open errs toward keeping one."""

from collections.abc import Iterator
from datetime import date, timedelta

from ...model.study_json import Pending
from ..ledger import Ledger
from .file_sets import MORE_THAN_A_DAY, has_weekly_name
from .identifiers import is_identifier
from .license import License
from .passes import Handlers, LicenseReader, service_of
from .records import date_in, fields_of

# An application's mark. Of two AD rows the higher stands. `AMENDED` is closed, but holds the rows
# that a live amendment of it leaves unsaid. Stored extracts hold these numbers.
CLOSED, AMENDED, GRANTED, LIVE = range(1, 5)
DECIDED = "application decided, or adding no facility"
GRANTS_KEPT_DAYS = 60  # of a complete archive's, which has every grant ever made

_GRANTS = frozenset([b"A", b"G", b"N"])
_CLOSED = frozenset([b"D", b"W", b"I", b"K", b"T", b"H", b"E", b"M", b"U"])
# Renewal, cancellation, an administrative update, a duplicate, an extension, a notice, a
# withdrawal, an assignment and a transfer. Any other purpose may add facilities.
_ADDS_NOTHING = frozenset([b"RO", b"CA", b"AU", b"DU", b"EX", b"NT", b"WD", b"AA", b"TC"])


def _pending(record: bytes) -> Pending:
    fields = fields_of(record)
    pending = Pending(file_number=fields[2][:40] or f"with identifier {fields[1][:20]}")
    if received := date_in("".join(fields[10:11]).encode()):
        pending["received"] = received
    return pending


def _mark_of(record: bytes, purpose: bytes, status: bytes) -> int:
    if status in _CLOSED:
        return CLOSED
    if purpose == b"AM":
        purpose = b"".join(record.upper().split(b"|")[15:16]).strip()
    return CLOSED if purpose in _ADDS_NOTHING else GRANTED if status in _GRANTS else LIVE


class ApplicationReader(LicenseReader):
    """Reads AD first. Applications are held apart from licenses, as they may share identifiers."""

    def __init__(self, ledger: Ledger, dated: str) -> None:
        super().__init__(ledger)
        self._dated, self._count, self._any_granted = dated, 0, False
        self._amendments: dict[bytes, bytes] = {}  # the file number of each, by identifier
        self._amended: set[bytes] = set()  # the file numbers of those that still count
        self._headings: dict[bytes, tuple[str, str, str]] = {}
        self._oldest_grant = ""

    def first_pass(self) -> Handlers:
        """The pass that shows whether a file set holds applications at all."""
        return {"AD": self._applications}

    def passes(self) -> Iterator[Handlers]:
        """The rest. Grants and amended applications are known only after a first look at AD."""
        if self._dated and (self._count >= MORE_THAN_A_DAY or has_weekly_name(self.ledger.name)):
            oldest = date.fromisoformat(self._dated).toordinal() - GRANTS_KEPT_DAYS
            self._oldest_grant = str(date.min + timedelta(max(0, oldest - 1)))
        yield {"HD": self._headers}
        self._amended = {n for usi, n in self._amendments.items() if self.marks[usi] > CLOSED}
        if self._any_granted or self._amended:
            yield {"AD": self._closed_but_needed}
        for usi, (call_sign, service, granted_by) in self._headings.items():
            if one := self.found.get(usi):
                one.call_sign, one.service, one.granted_by = call_sign, service, granted_by
        yield from self._later_passes()

    def _applications(self, records: list[bytes]) -> None:
        self._count += len(records)
        for record in records:
            parts = [part.strip() for part in record.upper().split(b"|", 6)[:6]]
            if len(parts) < 6 or not is_identifier(usi := parts[1]):
                self.unreadable(record[:20], "has no system identifier or status")
                continue
            mark = _mark_of(record, parts[4], parts[5])
            self.marks[usi] = max(mark, self.marks[usi])
            self._any_granted |= mark == GRANTED
            if self._count < MORE_THAN_A_DAY:
                self.names.add(parts[2].decode("latin-1"))
            if mark == LIVE:
                self.found[usi] = License("", "", pending=_pending(record))
            if mark > CLOSED and parts[4] == b"AM" and parts[2]:
                self._amendments[usi] = parts[2]

    def note_names(self, headers: list[bytes]) -> None:
        """An application goes by the file number of its AD row."""

    def finish(self) -> None:
        """An amendment does not replace all that is filed under its number."""
        super().finish()
        self.names -= {number.decode("latin-1") for number in self._amended}

    def _closed_but_needed(self, records: list[bytes]) -> None:
        for record in records:
            parts = record.split(b"|", 3)
            usi = parts[1].strip()
            mark = self.marks[usi] if len(parts) > 3 else 0
            if mark == CLOSED and parts[2].strip().upper() in self._amended:
                mark = self.marks[usi] = AMENDED
            if mark in (AMENDED, GRANTED):
                self.found[usi] = License("", "", pending=_pending(record))

    def header(self, usi: bytes, parts: list[bytes]) -> None:
        """An application's HD row gives its call sign, its service and the date of any grant.

        Its grant date may be that of the license's first grant, so the latest of its dates counts.
        """
        mark, granted_by = self.marks[usi], ""
        if mark == GRANTED and len(parts) > 7:
            later = parts[7].split(b"|")
            granted_by = max(map(date_in, (later[0], *later[35:37])))
            if granted_by and granted_by < self._oldest_grant:
                mark = self.marks[usi] = CLOSED
        if mark > CLOSED:
            call_sign, code = (parts[i].strip().decode("latin-1") for i in (4, 6))
            self._headings[usi] = call_sign, service_of(code.upper()), granted_by

    def ended(self, usi: bytes) -> str | None:
        """Whether it has been decided, or asks for nothing new."""
        return DECIDED if self.marks[usi] == CLOSED else None

    def first_seen(self, usi: bytes, call_sign: str) -> License:
        """Rows with no AD row may be live."""
        pending = Pending(file_number=f"with identifier {usi.decode('latin-1')[:20]}")
        return License(call_sign, "", pending=pending)
