"""Which of the FCC's records a license entry was read from, so that a later file can replace it."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from .study import Station
from .study_json import Unplaced

Entry = Station | Unplaced
MARKET = "market"
_CODES = {"private": "lp", "commercial": "lc", MARKET: "mk"}  # as in the names of the daily files
_ARCHIVES = {code: archive for archive, code in _CODES.items()}
ENTERED = "entered"  # in a pack, the `record` of what was never the FCC's
_LONGEST = 2000


class Record(NamedTuple):
    """`archive` is "private", "commercial", "market" or empty. The rest are the FCC's numbers."""

    archive: str
    usi: str
    location: str = ""
    antenna: str = ""


def written(records: Iterable[Record]) -> str:
    """An entry's `record`, such as "lp/1234567/1/1". Identical records share one entry."""
    coded = ((_CODES.get(archive, ""), *numbers) for archive, *numbers in records)
    each = {"/".join(re.sub(r"\W", "", part)[:20] for part in parts) for parts in coded}
    text = " ".join(sorted(each))
    return text if len(text) <= _LONGEST else ""


def fact(entry: Entry, name: str) -> Any:
    """A field of a license, with a position or without; None if it has none."""
    return (getattr(entry, name, None) if isinstance(entry, Station) else entry.get(name)) or None


def records_of(entry: Entry) -> list[Record]:
    """None are known of an entry that was stored by release 1.3.0 or an earlier one."""
    each = (text.split("/") for text in (fact(entry, "record") or "").split())
    whole = (parts for parts in each if len(parts) == len(Record._fields))
    return [Record(_ARCHIVES.get(code, ""), *numbers) for code, *numbers in whole]


def filed_under(entry: Entry) -> str:
    """An application's file number, or else the call sign."""
    pending = fact(entry, "pending")
    return str(pending["file_number"] if pending else fact(entry, "call_sign") or "")
