"""The account of an import: what was read, what was left out and why, and what was unreadable."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict

from ..errors import InputError
from ..study import Study
from ..units import counted

_MOST_UNREADABLE = 50_000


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

    def add_unreadable(self, place: str, cause: str) -> None:
        """List one row that could not be read."""
        self.unreadable.append(f"{place}: {cause}")
        if len(self.unreadable) > _MOST_UNREADABLE:
            raise InputError(
                f"more than {_MOST_UNREADABLE:,} rows are unreadable, starting with "
                f"{self.unreadable[0]}"
            )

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
