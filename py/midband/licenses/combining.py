"""The one function that combines whatever license data is at hand, in any order."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..base import limits
from ..base.jobs import Job
from ..model.ids import free_id
from ..model.load_areas import narrowed
from ..model.provenance import refuse_mixing
from ..model.published import entry_digest
from ..model.records import Entry, fact, filed_under
from ..model.study import Station, Study, digest_of
from ..model.study_json import Area, Source, Unplaced
from ..readers.ledger import Imported, Ledger
from .replacing import EXTRACTS, KEPT, PACK, Part, licensed_to, lies_in, part_of, parts_in_force

if TYPE_CHECKING:  # the page loads the ULS reader only where it has such files
    from ..readers.uls.extract import Extract
    from ..readers.uls.file_sets import FileSet


def _without_old_grants(part: Part, in_force: Sequence[Part]) -> Part:
    """An application that was granted counts only until the licenses are as late as it is."""

    def is_licensed(entry: Entry) -> bool:
        if not (fact(entry, "pending") or {}).get("granted"):
            return False
        held = [(kind[1], part.editions.get(kind)) for kind in part.kinds_of(entry)]
        return bool(held) and all(
            edition and edition.files[0][0] and edition.latest <= licensed_to(in_force, service)
            for service, edition in held
        )

    return part.without(is_licensed)


def _licenses(entries: Iterable[Entry], signs: set[str]) -> set[tuple[str, str]]:
    sites = (
        entry for entry in entries if not (fact(entry, "pending") or fact(entry, "mhz_and_erp_w"))
    )
    return {(filed_under(e), entry_digest(e)) for e in sites if filed_under(e) in signs}


def _applications_kept_up(part: Part, in_force: Sequence[Part]) -> Job[Part]:
    """A part's applications were read against its own licenses, which others may have replaced."""
    part = _without_old_grants(part, in_force)
    signs = {fact(entry, "call_sign") for entry in part.entries if fact(entry, "pending")}
    signs = (signs - {None}) | {one["call_sign"] for one in part.applied or ()}
    if part.rank == EXTRACTS or not signs:
        return part
    now = _licenses((entry for one in in_force for entry in one.entries), signs)
    if changed := {sign for sign, _ in now ^ _licenses(part.given, signs)}:
        from .extracts import over_new_licenses

        return (yield from over_new_licenses(part, changed, in_force))
    return part


def _cut(part: Part, areas: Sequence[Area] | None) -> Part:
    """What a study kept stays as it is. The rest is cut to the areas, and says so."""
    if areas is None or part.rank == KEPT:
        return part
    near = tuple(entry for entry in part.entries if lies_in(areas, entry))
    signs = {fact(entry, "call_sign") for entry in near} if part.applied else ()
    applied = part.applied and tuple(one for one in part.applied if one["call_sign"] in signs)
    source = part.source | {"covers": narrowed(areas, part.source)}
    return replace(part, source=source, entries=near, applied=applied)


def _lost(part: Part) -> dict[str, str]:
    """The licenses that were published with a part, and that had been removed from it."""
    noted = part.source.get("published", {})
    held = {fact(entry, "id") for entry in part.entries} if noted else ()
    return {name: digest for name, digest in noted.items() if name not in held}


def _newest_first(part: Part) -> tuple[object, ...]:
    dates = (edition.latest for edition in part.editions.values())
    return max(dates, default=""), part.rank, digest_of(part.source)


class _Radials:
    """Radials outlive the data that brought them, for as long as their site is the same."""

    def __init__(self, parts: Iterable[Part]) -> None:
        held = [entry for part in parts for entry in part.entries if isinstance(entry, Station)]
        self._by_id = {station.id: station for station in held}
        self._by_site = {self._site(one): one for one in held if "source" in one.terrain}

    @staticmethod
    def _site(station: Station) -> tuple[object, ...]:
        return tuple(station.site_stamp().items())

    def given_to(self, station: Station) -> Station:
        """An unchanged license stays the very same station, so that its contours are kept too."""
        old = self._by_id.get(station.id)
        is_same = old and (old.license_digest, old.record) == (
            station.license_digest,
            station.record,
        )
        if old and is_same and station.note in ("", old.note) and old.source == station.source:
            station = old if "source" in old.terrain or not station.terrain else station
        twin = (
            self._by_site and not station.radial_haat_m and self._by_site.get(self._site(station))
        )
        if twin and "source" not in station.terrain:
            return replace(station, radial_haat_m=twin.radial_haat_m, terrain=twin.terrain)
        return station


def _as_one(parts: Sequence[Part], given: Sequence[Part]) -> Study:
    """Each license once. Versions that differ all count, and the newest keeps its id."""
    radials = _Radials(sorted(given, key=lambda part: -part.rank) if given[1:] else ())
    lost = {pair for part in given for pair in _lost(part).items()}
    names, taken = dict[tuple[str, str], str](), dict[str, int]()
    stations, unplaced, sources = list[Station](), list[Unplaced](), list[Source]()
    for part in sorted(parts, key=_newest_first, reverse=True):
        noted, published = part.source.get("published", {}), {}
        for entry in part.entries:
            name, digest = fact(entry, "id"), entry_digest(entry)
            key = re.sub(r" \(\d+\)$", "", name) if parts[1:] else name, digest
            if key not in names:
                names[key] = free = free_id(name, taken)
                if not isinstance(entry, Station):
                    unplaced.append({**entry, "id": free})
                else:
                    stations.append(
                        radials.given_to(entry if free == name else replace(entry, id=free))
                    )
            published[names[key]] = noted.get(name, digest)
        removed = {n: d for n, d in noted.items() if (n, d) in lost and n not in taken}
        sources.append(part.source | {"published": removed | published})
        if part.applied:
            sources[-1]["applied"] = list(part.applied)
    limits.refuse_stations(len(stations))
    unplaced.sort(key=lambda entry: entry["id"])
    return Study(sources=tuple(sources), stations=tuple(stations), unplaced=tuple(unplaced))


def combined(
    kept: Sequence[Study] = (),
    packs: Sequence[Study] = (),
    extracts: "Sequence[Extract]" = (),
    areas: Sequence[Area] | None = None,
) -> Job[Imported]:
    """The license data that stands, with a source for each part that still counts.

    `kept` is what studies have brought with them, a source to each. With `areas`, the packs need
    hold only what lies there. The ledger is that of the extracts.
    """
    given = [*(part_of(one, KEPT) for one in kept), *(part_of(one, PACK) for one in packs)]
    parts, ledger = given, Ledger("")
    if extracts:
        from .extracts import with_extracts

        parts, ledger = yield from with_extracts(given, extracts)
    refuse_mixing([part.source for part in parts])
    in_force = parts
    if len(parts) > 1:
        left, in_force = parts_in_force(parts), []
        for part in left:
            in_force.append((yield from _applications_kept_up(part, left)))
    everything = [*given, *parts[len(given) :]]
    return Imported(_as_one([_cut(part, areas) for part in in_force], everything), ledger)


def read_uls(deliveries: "Sequence[FileSet]") -> Job[Imported]:
    """The fixed Mid-Band stations in some file sets."""
    from ..readers.uls.reader import extracted

    return (yield from combined(extracts=(yield from extracted(deliveries))))
