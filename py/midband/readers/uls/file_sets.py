"""A set of ULS files that belong together, and what kind of archive they are."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Literal, NamedTuple

from ...base.units import MONTHS
from ...model.study_json import Archive, Content
from ..archives import Member, unpacking
from ..licenses import SERVICES
from .records import KINDS, MARKET_KINDS, looks_like_uls

ALL_KINDS = ("AD", *KINDS, *MARKET_KINDS)
MORE_THAN_A_DAY = 20_000  # HD rows; the smaller weekly archive has 81,000
_SUNDAY = 6


class FileSet(NamedTuple):
    """Files that belong together: one archive, one folder, or all the loose files."""

    name: str
    members: Sequence[Member]


@dataclass
class RecordFile:
    """A member that holds records of some kinds, and how many of each it has given."""

    member: Member
    kinds: tuple[str, ...]
    counted: Counter[str] = field(default_factory=Counter)
    passed: set[str] = field(default_factory=set)


def stated_counts(file_set: FileSet) -> tuple[str, dict[str, int]]:
    """The time that a file set's `counts` file states, as sortable text, and its row counts."""
    for member in file_set.members:
        if member.name.lower() == "counts":
            with unpacking(), member.open() as stream:
                content = stream.read(100_000).decode("latin-1")
            made = re.search(r"Date: +\w+ +(\w{3}) +(\d\d?) +([\d:]+) +\w+ +(\d{4})", content)
            stamp = ""
            if made and made[1] in MONTHS:
                with suppress(ValueError):
                    day = date(int(made[4]), MONTHS.index(made[1]) + 1, int(made[2]))
                    stamp = f"{day} {made[3]:0>8}"
            rows = re.findall(r"(\d{1,12}) +(?:\S*/)?(\w\w)\.dat", content)
            return stamp, {kind.upper(): int(count) for count, kind in rows}
    return "", {}


def record_files(file_set: FileSet) -> list[RecordFile]:
    """The members that hold records. One named for a record type is read once, others each pass."""
    found = []
    for member in file_set.members:
        if named := re.fullmatch(r"([A-Z][A-Z0-9])\.DAT", member.name.upper()):
            if named[1] in ALL_KINDS:
                found.append(RecordFile(member, (named[1],)))
        elif member.name.lower() != "counts":
            with unpacking(), member.open() as stream:
                if looks_like_uls(stream.read(65536)):
                    found.append(RecordFile(member, ALL_KINDS))
    return found


def has_weekly_name(name: str) -> bool:
    """Whether a file is named as the FCC names its complete archives."""
    return bool(re.search(r"[la]_lm(priv|comm)|l_market", name.lower()))


def has_market_name(name: str) -> bool:
    """Whether a file is named as the FCC names those of area licenses."""
    return bool(re.search(r"l_(market|mk_)", name.lower()))


@dataclass
class Survey:
    """What a file set's HD rows show of it: their service codes, and some dates of last action."""

    codes: Counter[bytes] = field(default_factory=Counter)
    acted: set[bytes] = field(default_factory=set)

    def service(self, name: str) -> Literal["private", "commercial", ""]:
        """The archive that its 800 MHz service codes belong to; with none, what its name says.

        A day's few rows tell less than the name of its file.
        """
        if daily := re.search(r"[la]_l([pc])_", name.lower()):
            return "private" if daily[1] == "p" else "commercial"
        counts = Counter[Literal["private", "commercial"]]()
        for code, service in SERVICES.items():
            counts[service.archive] += self.codes[code.encode()]
        if total := counts.total():
            return next((service for service, n in counts.items() if n > 0.8 * total), "")
        named = re.search(r"[la]_(lmpriv)|[la]_lmcomm", name.lower())
        return "" if not named else "private" if named[1] else "commercial"

    def is_weekly(self, name: str, dated: str) -> bool:
        """Whether it is a complete archive: large, or made on a Sunday of more than recent rows."""
        if re.search(r"_(mon|tue|wed|thu|fri|sat|sun)(?![a-z])", name.lower()):
            return False
        if self.codes.total() >= MORE_THAN_A_DAY or has_weekly_name(name):
            return True
        try:
            made = date.fromisoformat(dated)
        except ValueError:
            return False
        that_week = {f"{made - timedelta(days):%m/%d/%Y}".encode() for days in range(8)}
        return made.weekday() == _SUNDAY and not (self.acted and self.acted <= that_week)

    def archive(self, name: str, dated: str, content: Content, whole: bool) -> Archive:
        """The file set as a study records it. It is not `whole` if it lacks records."""
        if not self.codes and name.lower().startswith("a_"):
            content = "applications"
        return {
            "content": content,
            "service": "" if content == "areas" else self.service(name),
            "complete": whole and self.is_weekly(name, dated),
            "date": dated,
            "name": name,
        }
