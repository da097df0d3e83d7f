"""The account of an import: what was read, what was left out and why, and what was unreadable."""

import re
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict

from ..base.errors import InputError
from ..base.units import counted
from ..model.study import Study

_MOST_UNREADABLE = 50_000
_QUOTED_VALUES = re.compile(r'"[^"]*"|-?\d+(?:\.\d+)?, -?\d+(?:\.\d+)?')


class Account(TypedDict):
    """A ledger, for the page."""

    name: str
    lines: list[str]
    unreadable: list[str]


@dataclass
class Ledger:
    """Every row of `subject` that was read is kept, left out for one reason, or unreadable."""

    name: str
    subject: str = "row"
    read: Counter[str] = field(default_factory=Counter)
    kept: int = 0
    left_out: Counter[str] = field(default_factory=Counter)
    unreadable: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    spoiled: int = 0  # rows of the subject that are among the unreadable ones
    causes: Counter[str] = field(default_factory=Counter)
    samples: dict[str, tuple[str, str]] = field(default_factory=dict)

    def add_unreadable(self, place: str, cause: str, row: str = "") -> None:
        """List one row that could not be read. The first of each cause is kept as its sample."""
        self.unreadable.append(f"{place}: {cause}")
        kind = _QUOTED_VALUES.sub("…", cause)
        self.causes[kind] += 1
        self.samples.setdefault(kind, (place, row))
        if len(self.unreadable) > _MOST_UNREADABLE:
            raise InputError(
                f"more than {_MOST_UNREADABLE:,} rows are unreadable, starting with "
                f"{self.unreadable[0]}"
            )

    def absorb(self, other: "Ledger") -> None:
        """Add the account of one of several files. Its rows are then known by that file's name."""
        named = "" if other.name == self.name else f"{other.name}, "
        self.read.update(other.read)
        self.left_out.update(other.left_out)
        self.causes.update(other.causes)
        self.kept += other.kept
        self.spoiled += other.spoiled
        self.unreadable += [named + row for row in other.unreadable]
        self.notes += other.notes
        for kind, (place, row) in other.samples.items():
            self.samples.setdefault(kind, (named + place, row))

    def lines(self) -> list[str]:
        """The account in words, without the unreadable rows."""
        read = ", ".join(
            f"{n:,} {'row' if (n, kind) == (1, 'rows') else kind}" for kind, n in self.read.items()
        )
        return [
            f"Read {read or 'no rows'}.",
            f"Kept {counted(self.kept, self.subject)}.",
            *(
                f"Left out {count:,}: {reason}."
                for reason, count in self.left_out.most_common()
                if count
            ),
            *self.notes,
        ]

    def to_json(self) -> Account:
        """The account, for the page."""
        return {"name": self.name, "lines": self.lines(), "unreadable": self.unreadable}


class Imported(NamedTuple):
    """What a reader gives."""

    study: Study
    ledger: Ledger
