"""What replaces what: for each series of the FCC's files and each place, the newest counts.

Nothing gives way to data that does not replace it. Where neither replaces the other, both count.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, cast

from ..model.load_areas import may_be_within, narrowed, within
from ..model.provenance import (
    SERVICES,
    Edition,
    Kind,
    archives_of,
    data_date,
    editions_of,
    is_awaited,
    is_fcc_data,
    kind_of,
)
from ..model.records import ENTERED, MARKET, Entry, fact, records_of
from ..model.study import Station, Study
from ..model.study_json import Applied, Archive, Area, Content, Source
from ..readers import licenses

# Between equal dates, the one that is nearer to the FCC's own files stands.
KEPT, PACK, EXTRACTS = range(3)
_AREAS: Kind = "areas", ""


@dataclass(frozen=True, eq=False)
class Part:
    """One body of license data: what a study kept, a pack, or some of the FCC's files.

    Its applications were read against the licenses among `given`, its entries at the start.
    `applied` has them as they were filed; None where that was not kept.
    """

    source: Source
    entries: tuple[Entry, ...]
    rank: int
    given: tuple[Entry, ...] = ()
    applied: tuple[Applied, ...] | None = None

    @cached_property
    def editions(self) -> dict[Kind, Edition]:
        """Release 1.0.0 may have kept only a date, of licenses of either service."""
        archives = archives_of(self.source)
        if not archives and is_fcc_data(self.source):
            dated = self.source.get("date", "")
            archives = [Archive(content="licenses", service="", complete=False, date=dated)]
        return editions_of(archives)

    def kinds_of(self, entry: Entry) -> Collection[Kind]:
        """Each series that an entry may have come from; none if it was never the FCC's."""
        content: Content = "applications" if fact(entry, "pending") else "licenses"
        if records := records_of(entry):
            return {_AREAS if one.archive == MARKET else (content, one.archive) for one in records}
        if fact(entry, "record") == ENTERED:
            return ()
        service = licenses.SERVICES.get((fact(entry, "filed") or {}).get("service", ""))
        likeliest = (
            _AREAS if fact(entry, "market") else (content, service.archive if service else "?")
        )
        alike = [
            k for k in self.editions if (k[0] == "applications") == (content == "applications")
        ]
        return [likeliest] if likeliest in self.editions else alike or self.editions

    def without(self, is_gone: Callable[[Entry], bool]) -> "Part":
        """The part without some entries, and without the like among its applications' rows."""
        entries = tuple(entry for entry in self.entries if not is_gone(entry))
        applied = self.applied and tuple(a for a in self.applied if not is_gone(cast(Entry, a)))
        return replace(self, entries=entries, applied=applied)

    def with_archives(self, archives: Sequence[Archive]) -> "Part":
        """The part, standing for other archives than it did."""
        source = self.source | {"archives": list(archives)}
        source.pop("date", None)
        if dated := data_date(archives):
            source["date"] = dated
        return replace(self, source=source)


def part_of(study: Study, rank: int) -> Part:
    """License data of one source."""
    (source,) = (one.copy() for one in study.sources)
    entries: tuple[Entry, ...] = (*study.stations, *study.unplaced)
    applied = source.pop("applied", None)
    return Part(source, entries, rank, entries, None if applied is None else tuple(applied))


def _precedence(edition: Edition, rank: int) -> tuple[object, ...]:
    return *edition[:-1], sum(day > edition.reached for day, _ in edition.files), rank


def _is_newer(part: Part, kind: Kind, theirs: Edition, rank: int) -> bool:
    """Whether a part holds all that another's files of one series told, and stands before it."""
    ours = part.editions.get(kind)
    if ours is None or _precedence(ours, part.rank) <= _precedence(theirs, rank):
        return False

    def holds(day: str, name: str) -> bool:
        is_past = day < ours.reached or (theirs.is_whole and day == ours.reached)
        return bool(day) and (is_past or (day, name) in ours.files)

    return all(holds(*file) for file in theirs.files)


def _replaces(part: Part, other: Part, kind: Kind) -> bool:
    theirs, (content, service) = other.editions[kind], kind
    if _is_newer(part, kind, theirs, other.rank):
        return True
    either = ((content, one) for one in SERVICES)
    return not service and all(_is_newer(part, one, theirs, other.rank) for one in either)


def _is_a_copy_of(kept: Part, pack: Part) -> bool:
    """Whether a study's licenses are a part of this very pack, or are yet to come from it."""
    ours, theirs = kept.source, pack.source
    if (kept.rank, ours["kind"]) != (KEPT, "pack") or pack.rank == KEPT:
        return False
    same_version = "version" in ours and ours["version"] == theirs.get("version")
    is_empty = is_awaited(ours) and not ours.get("archives")
    return same_version or is_empty or bool(ours.get("made_up") and theirs.get("made_up"))


def lies_in(areas: Sequence[Area], entry: Entry) -> bool:
    """Whether a station is in some areas, or a license with no position could be."""
    if isinstance(entry, Station):
        return within(areas, entry.lat, entry.lon)
    return may_be_within(areas, entry)


class _Replacers(NamedTuple):
    """The sources that replace one series of a part in some places, and whether any does in all."""

    sources: list[Source]
    everywhere: bool

    def replace(self, entry: Entry) -> bool:
        return self.everywhere or any(lies_in(source["covers"], entry) for source in self.sources)


def _replacers(part: Part, kind: Kind, others: Iterable[Part]) -> _Replacers:
    sources = [other.source for other in others if _replaces(other, part, kind)]
    cut = part.source.get("covers")
    wide = (
        "covers" not in s or (cut is not None and narrowed(cut, s) == list(cut)) for s in sources
    )
    return _Replacers(sources, any(wide))


def _remainder(part: Part, others: Sequence[Part]) -> Part | None:
    """What is left of a part beside some others."""
    if any(_is_a_copy_of(part, other) for other in others):
        return None
    whole = [other for other in others if "covers_mhz" not in other.source]
    by_kind = {kind: _replacers(part, kind, whole) for kind in part.editions}
    if not any(replacers.sources for replacers in by_kind.values()):
        return part

    def gives_way(entry: Entry) -> bool:
        kinds = part.kinds_of(entry)
        return bool(kinds) and all(k in by_kind and by_kind[k].replace(entry) for k in kinds)

    left = part.without(gives_way)
    archives = [one for one in archives_of(part.source) if not by_kind[kind_of(one)].everywhere]
    if not left.entries and all(replacers.everywhere for replacers in by_kind.values()):
        return None
    return left.with_archives(archives) if archives_of(part.source) else left


def parts_in_force(parts: Sequence[Part]) -> list[Part]:
    """Each part, less what the others replace."""
    left = (_remainder(part, [other for other in parts if other is not part]) for part in parts)
    return [part for part in left if part]


def is_among(sources: Sequence[Source], pack: Source) -> bool:
    """Whether a pack has all that a study's sources gave it, or newer."""
    whole = Part(pack, (), PACK)
    return bool(sources) and not any(_remainder(Part(one, (), KEPT), [whole]) for one in sources)


def licensed_to(parts: Iterable[Part], service: str) -> str:
    """The date of the licenses of one service, or of both: grants before it are among them."""
    editions = [
        edition
        for part in parts
        for (content, of), edition in part.editions.items()
        if content == "licenses" and (not service or of in (service, ""))
    ]
    whole = [edition.reached for edition in editions if edition.is_whole]
    return min(whole or [edition.files[0][0] for edition in editions], default="")
