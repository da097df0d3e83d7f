"""The rows that one file holds for one license or application."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar

from ...model.records import Record
from ...model.study import Json
from ...model.study_json import Pending, Radios
from .rows import Antenna, Frequency, Location

Place = tuple[str, str]  # location number, antenna number
Row = TypeVar("Row")


def is_whole(row: Frequency) -> bool:
    """Whether a row was read from its license's own file, without fault."""
    return bool(row.usi) and not row.problem


def _with(held: tuple[Row, ...], row: Row) -> tuple[Row, ...]:
    """Rows that share a number all count, sorted so that the file's order does not matter."""
    return tuple(sorted({*held, row}, key=repr)) if held else (row,)


@dataclass(slots=True)
class License:
    """The rows kept for one system identifier. `status` is None without an HD row.

    `file` names the file that they came from. A granted application was granted by `granted_by`.
    `areas` are what an area license holds, and `radios` its "mobiles" and "controls". A license's
    `grant` is the date of its last, and the file number. `other_band` has the location, frequency
    and ERP of each fixed row in the rest of 851-869 MHz.
    """

    call_sign: str
    status: str | None
    licensee: str = ""
    frequencies: list[Frequency] = field(default_factory=list)
    locations: dict[str, tuple[Location, ...]] = field(default_factory=dict)
    antennas: dict[Place, tuple[Antenna, ...]] = field(default_factory=dict)
    emissions: dict[tuple[str, str, str | float], tuple[str, ...]] = field(default_factory=dict)
    _numbers: Mapping[tuple[str, str, str], list[int]] | None = None
    pending: Pending | None = None
    service: str = ""
    frns: tuple[str, ...] = ()
    file: str = ""
    granted_by: str = ""
    grant: tuple[str, str] = ("", "")
    areas: tuple[Json, ...] = ()
    radios: dict[str, Radios] = field(default_factory=dict)
    records: tuple[Record, ...] = ()
    other_band: list[tuple[str, float, float]] = field(default_factory=list)

    @property
    def whole_rows(self) -> int:
        """How many of its FR rows were read from its own file without fault."""
        return sum(map(is_whole, self.frequencies))

    @property
    def frn(self) -> str:
        """Its licensee's FRN, unless its rows give none or disagree."""
        return self.frns[0] if len(self.frns) == 1 else ""

    def add_licensee(self, name: str, frn: str) -> None:
        """Take an EN row. Of several names, the first in the alphabet stands."""
        self.licensee = min(filter(None, (self.licensee, name)), default="")
        self.frns = tuple(sorted({*self.frns, frn} - {""}))

    def add_location(self, number: str, row: Location) -> None:
        """Take an LO row."""
        self.locations[number] = _with(self.locations.get(number, ()), row)

    def add_antenna(self, place: Place, row: Antenna) -> None:
        """Take an AN row."""
        self.antennas[place] = _with(self.antennas.get(place, ()), row)

    def _numbered(self, place: Place, number: str) -> list[int]:
        if self._numbers is None:
            numbers: dict[tuple[str, str, str], list[int]] = {}
            for i, row in enumerate(self.frequencies):
                numbers.setdefault((row.location, row.antenna, row.number), []).append(i)
            self._numbers = numbers
        return self._numbers.get((*place, number), []) if number else []

    def has_row(self, place: Place, number: str) -> bool:
        """Whether an FR row that was kept has these numbers."""
        return bool(self._numbered(place, number))

    def recover(self, place: Place, number: str, mhz: float) -> None:
        """An EM row repeats the frequency that its FR row has lost. If two differ, both count."""
        joined = self._numbered(place, number)
        for i in joined if len(joined) == 1 else ():
            row = self.frequencies[i]
            if row.problem:
                ends_mhz = (mhz, row.low_mhz, row.high_mhz) if row.recovered else (mhz,)
                low_mhz, high_mhz = min(ends_mhz), max(ends_mhz)
                self.frequencies[i] = row._replace(
                    low_mhz=low_mhz, high_mhz=high_mhz, recovered=True
                )

    def add_emission(self, place: Place, number: str, mhz: float, emission: str) -> None:
        """File an emission by its frequency number or its frequency; by both, if they disagree."""
        joined = [self.frequencies[i].low_mhz for i in self._numbered(place, number)]
        agrees = any(abs(low_mhz - mhz) <= 1e-5 for low_mhz in joined)
        keys: list[str | float] = [] if agrees and len(joined) == 1 else [round(mhz, 5)]
        if joined and (len(joined) == 1 or not agrees):
            keys.append(number)
        for key in keys:
            held = self.emissions.get((*place, key), ())
            self.emissions[*place, key] = (*held, sys.intern(emission))

    def emissions_of(self, row: Frequency) -> tuple[str, ...]:
        """The emissions on one FR row's frequency, each once."""
        keys = ((row.location, row.antenna, name) for name in (row.number, round(row.low_mhz, 5)))
        return tuple(sorted({emission for key in keys for emission in self.emissions.get(key, ())}))

    def close(self) -> None:
        """Drop what only the reading needed."""
        self._numbers = None
