"""Keeping the ids of stations and licenses unique."""

from collections.abc import Iterable

from ..base import limits
from .published import unplaced_digest
from .study_json import Unplaced


def free_id(wanted: str, taken: dict[str, int]) -> str:
    """`wanted`, or the first of "wanted (2)", "wanted (3)" that is free. It is then taken."""
    name = wanted
    while name in taken:
        taken[wanted] += 1
        name = f"{wanted[: limits.TEXT_CHARACTERS - 12]} ({taken[wanted]})"
    taken[name] = 1
    return name


def united_unplaced(entries: Iterable[Unplaced]) -> tuple[Unplaced, ...]:
    """Each entry once. Two that differ never share an id, so placing one cannot hide the other."""
    found: dict[str, Unplaced] = {}
    distinct, taken = dict[tuple[str, str], Unplaced](), dict[str, int]()
    for entry in entries:
        distinct.setdefault((entry["id"], unplaced_digest(entry)), entry)
    for key in sorted(distinct):
        name = free_id(key[0], taken)
        found[name] = {**distinct[key], "id": name}
    return tuple(found.values())
