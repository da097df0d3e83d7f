"""Area licenses, from the market archive: MK gives the market, MF the spectrum, MP the counties.

How the rows of a partition join is not confirmed, so any doubt means the whole market.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from ...base.errors import InputError
from ...geo.markets import is_market
from ...model.study import Json
from ...rules.channels import MID_BAND_MHZ, MOBILE_OFFSET_MHZ
from .. import values
from ..ledger import Ledger
from . import rows
from .license import License
from .passes import Handlers, LicenseReader
from .records import fields_of

_AREA_SERVICES = (b"YC", b"YH")
_LEASE = re.compile(r"L\d{9}")
_UNKNOWN_MARKET = "UNKNOWN"
_WIDEST_MHZ = 1e6

Range = tuple[float, float]


@dataclass
class _Rows:
    """What one license's market rows say. Spectrum and counties are by partition."""

    markets: set[str] = field(default_factory=set)
    is_whole: bool = False
    spectrum: dict[str, set[Range]] = field(default_factory=lambda: defaultdict(set))
    has_spectrum: bool = False
    counties: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    doubts: set[str] = field(default_factory=set)


def _usi(record: bytes) -> bytes:
    return record[3 : record.find(b"|", 3)].strip()


def _on_the_base_side(fields: list[str]) -> list[Range]:
    """The parts of an MF row's range that touch either side of the Mid-Band."""
    rows.require(fields, 8)
    ends = [values.number(text.replace(",", "."), ".") for text in fields[6:8] if text]
    if not fields[6] or not all(0 < mhz < _WIDEST_MHZ for mhz in ends):
        raise InputError("has no frequency")
    sides = ((min(ends) + shift, max(ends) + shift) for shift in (0, MOBILE_OFFSET_MHZ))
    low_edge, high_edge = MID_BAND_MHZ
    return [
        (round(max(low, low_edge), 6), round(min(high, high_edge), 6))
        for low, high in sides
        if high > low_edge and low < high_edge
    ]


class MarketReader(LicenseReader):
    """Reads a file set that may hold area licenses, beside any sites that it has."""

    def __init__(self, ledger: Ledger, wanted: Collection[bytes] = ()) -> None:
        super().__init__(ledger, wanted)
        self._rows: dict[bytes, _Rows] = {}
        self._other_services: set[bytes] = set()

    def header(self, usi: bytes, parts: list[bytes]) -> None:
        """Take one HD row. Every 800 MHz area license is followed, whatever its other rows say."""
        super().header(usi, parts)
        service = parts[6].strip().upper()
        if service in _AREA_SERVICES:
            self._follow(usi, parts[4].strip().decode("latin-1"))
        elif service:
            self._other_services.add(usi)

    def _follow(self, usi: bytes, call_sign: str) -> _Rows:
        if usi not in self.found and not self.ended(usi):
            self.found[usi] = self.first_seen(usi, call_sign)
        return self._rows.setdefault(usi, _Rows())

    def _later_passes(self) -> Iterator[Handlers]:
        frequencies, details = super()._later_passes()
        yield {**frequencies, "MF": self._spectrum}
        yield {**details, **dict.fromkeys(("MK", "MP", "MC"), self._places)}

    def _spectrum(self, records: list[bytes]) -> None:
        for record in records:
            usi, fields = _usi(record), [*fields_of(record), "", "", "", ""]
            try:
                held = _on_the_base_side(fields)
            except InputError as error:
                if self.ended(usi) or (usi in self._other_services and usi not in self._rows):
                    continue
                self.unreadable(record, str(error))
                held = [MID_BAND_MHZ]
                self._follow(usi, fields[4]).doubts.add("a row of its spectrum could not be read")
            if held or usi in self._rows:
                found = self._follow(usi, fields[4])
                found.has_spectrum = True
                found.spectrum[rows.key(fields[5])].update(held)

    def _places(self, records: list[bytes]) -> None:
        for record in (record for record in records if _usi(record) in self._rows):
            found, fields = self._rows[_usi(record)], fields_of(record) + [""] * 10
            if fields[0] == "MK":
                found.markets.add(fields[5].upper())
                found.is_whole |= not fields[7].strip("0").isdecimal()
            elif fields[0] == "MC":
                found.is_whole = True  # an area drawn by its corners
            elif fields[8].upper() != "E":  # leaving out what is excluded errs toward review
                county = re.match(r"(\d{5}):", fields[6])
                found.is_whole |= not (county and fields[8].upper() == "I")
                found.counties[rows.key(fields[9])].add(county[1] if county else "")

    def _areas(self, license: License, found: _Rows) -> Iterator[Json]:
        # A lease's spectrum is held by the license that it is of.
        by_area = found.markets or not license.frequencies
        if by_area and not (found.has_spectrum or _LEASE.fullmatch(license.call_sign)):
            found.spectrum[""].add(MID_BAND_MHZ)
            found.doubts.add("no row gives its spectrum, so it could be on any channel")
        joined = not found.is_whole and found.counties.keys() <= found.spectrum.keys()
        by_counties: dict[tuple[str, ...], set[Range]] = defaultdict(set)
        for partition, held in found.spectrum.items():
            named = found.counties.get(partition, ()) if joined else ()
            by_counties[tuple(sorted(named))] |= held
        for market in sorted(found.markets or [""]):
            doubts = sorted(found.doubts | (set() if is_market(market) else {"it names no market"}))
            for counties, held in sorted(by_counties.items()):
                if held:
                    yield {
                        "market": market if is_market(market) else _UNKNOWN_MARKET,
                        "counties": counties or None,
                        "off_plan_mhz": _joined_up(held),
                        "reason": "; ".join(doubts),
                    }

    def finish(self) -> None:
        """Give each license its areas, and forget those that hold nothing in the Mid-Band."""
        super().finish()
        for usi, found in self._rows.items():
            if usi in self.found:
                license = self.found[usi]
                license.areas = () if self.ended(usi) else tuple(self._areas(license, found))
                if not (license.areas or license.frequencies or license.other_band):
                    del self.found[usi]


def _joined_up(ranges_mhz: Collection[Range]) -> list[Range]:
    """Ranges in order, with those that touch made one. A single frequency stays apart."""
    joined: list[Range] = []
    for low, high in sorted(one for one in ranges_mhz if one[0] < one[1]):
        if joined and low <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(high, joined[-1][1])
        else:
            joined.append((low, high))
    return joined + sorted(one for one in ranges_mhz if one[0] == one[1])
