"""Pending applications. Whatever the FCC's documents leave open here errs toward keeping one."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...study_json import Pending
from ..ledger import Ledger
from .passes import LicenseReader
from .records import fields_of
from .rows import Frequency
from .stations import License

_DECIDED = frozenset([b"A", b"G", b"N", b"D", b"W", b"I", b"K", b"T"])
# Renewal, cancellation, an administrative update, a duplicate, an extension, a notice, a
# withdrawal, an assignment and a transfer. Any other purpose may add facilities.
_ADDS_NOTHING = frozenset([b"RO", b"CA", b"AU", b"DU", b"EX", b"NT", b"WD", b"AA", b"TC"])
_LARGEST_BIT = 1 << 28


class _Identifiers:
    """A set of millions of system identifiers, at one bit each."""

    def __init__(self) -> None:
        self._bits, self._others = bytearray(), set[bytes]()

    def add(self, usi: bytes) -> None:
        if len(usi) > 9 or (number := int(usi)) >= _LARGEST_BIT:
            self._others.add(usi)
            return
        if number >> 3 >= len(self._bits):
            self._bits += bytes((number >> 3) + 4096 - len(self._bits))
        self._bits[number >> 3] |= 1 << (number & 7)

    def __contains__(self, usi: bytes) -> bool:
        if not usi.isdigit() or len(usi) > 9 or (number := int(usi)) >= _LARGEST_BIT:
            return usi in self._others
        return number >> 3 < len(self._bits) and bool(self._bits[number >> 3] >> (number & 7) & 1)


def _pending(fields: list[str]) -> Pending:
    pending = Pending(file_number=fields[2][:40] or f"with identifier {fields[1][:20]}")
    if received := re.match(r"(\d\d?)/(\d\d?)/(\d{4})", "".join(fields[10:11])):
        pending["received"] = f"{received[3]}-{received[1]:0>2}-{received[2]:0>2}"
    return pending


class ApplicationReader(LicenseReader):
    """Reads AD first. Applications are held apart from licenses, as they may share identifiers."""

    def __init__(self, held: dict[bytes, License], ledger: Ledger) -> None:
        super().__init__(held, ledger)
        self.handlers["AD"] = self._applications
        self._closed = _Identifiers()

    def _applications(self, records: list[bytes]) -> None:
        for record in records:
            parts = [part.strip() for part in record.upper().split(b"|", 6)[:6]]
            if len(parts) < 6 or not parts[1].isdigit():
                self.unreadable(record[:20], "has no system identifier or status")
                continue
            usi, purpose, status = parts[1], parts[4], parts[5]
            self.supersede(usi)
            if status not in _DECIDED and purpose == b"AM":
                purpose = b"".join(record.upper().split(b"|")[15:16]).strip()
            if status in _DECIDED or purpose in _ADDS_NOTHING:
                self._closed.add(usi)
            else:
                self.found[usi] = License("", "", pending=_pending(fields_of(record)))

    def header(self, usi: bytes, call_sign: bytes, status: bytes) -> None:
        """An application's HD row gives only its call sign."""
        if usi in self.found:
            self.found[usi].call_sign = call_sign.decode("latin-1")

    def ended(self, usi: bytes) -> str | None:
        """Whether it has been decided, or asks for nothing new."""
        closed = usi not in self.found and usi in self._closed
        return "application decided, or adding no facility" if closed else None

    def first_seen(self, usi: bytes, call_sign: str) -> License:
        """Rows with no AD row may be live."""
        pending = Pending(file_number=f"with identifier {usi.decode('latin-1')[:20]}")
        return License(call_sign, "", pending=pending)


def call_sign_of(application: License) -> str:
    """The license that an application would change; empty for a new one."""
    return application.call_sign or next((r.call_sign for r in application.frequencies), "")


def _completed(application: License, license: License) -> License:
    """An application's rows over its license's, less the frequencies that it leaves alone."""
    locations = dict(license.locations)
    for number, new in application.locations.items():
        old = locations.get(number)
        keeps_place = old and not new.position and "no coordinates" in new.problem
        locations[number] = old if old and keeps_place and new.state in ("", old.state) else new
    whole = replace(
        application,
        call_sign=license.call_sign,
        licensee=application.licensee or license.licensee,
        locations=locations,
        antennas=license.antennas | application.antennas,
        frequencies=[],
        emissions={},
    )
    licensed = {(r.location, r.antenna, r.low_mhz, r.high_mhz): r for r in license.frequencies}
    asked = {(r.location, r.antenna, r.low_mhz, r.high_mhz) for r in application.frequencies}
    carried = [row._replace(usi=b"") for key, row in licensed.items() if key not in asked]
    for row in (*application.frequencies, *carried):
        before = licensed.get((row.location, row.antenna, row.low_mhz, row.high_mhz))
        had = license.emissions_of(before) if before else ()
        emissions = (*had, *application.emissions_of(row))
        row = row._replace(erp_w=row.erp_w or (before and before.erp_w), number="")
        same = before and _site(whole, row) == _site(license, before) and set(emissions) <= set(had)
        if not (same and before and (row.erp_w or 0) <= (before.erp_w or 0)):
            whole.frequencies.append(row)
            whole.emissions[row.location, row.antenna, round(row.low_mhz, 5)] = emissions
    return whole


def _site(license: License, row: Frequency) -> tuple[object, ...]:
    location, antenna = (
        license.locations.get(row.location),
        license.antennas.get((row.location, row.antenna)),
    )
    return location and (location.position, location.ground_m), antenna and antenna[:2]


def with_their_licenses(
    applications: Iterable[License], licenses: Iterable[License], ledger: Ledger
) -> list[License]:
    """Each application with the rows that it left out, found by call sign."""
    by_call_sign = {license.call_sign: license for license in licenses}
    found = []
    for application in applications:
        application.call_sign = call_sign_of(application)
        license = by_call_sign.get(application.call_sign) if application.call_sign else None
        whole = _completed(application, license) if license else application
        ledger.left_out["already licensed as applied for"] += (
            application.whole_rows - whole.whole_rows
        )
        found += [whole] if whole.frequencies else []
    return found
