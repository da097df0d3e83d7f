"""Whether a study's licenses are still as published, found by comparing their digests."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from .records import Entry
from .study import Station, Study, digest_of
from .study_json import Source, Unplaced

_NOT_FACTS = ("id", "source", "record", "tip_above_center_m")


class Altered(NamedTuple):
    """The ids of the published licenses that a study no longer holds as they came."""

    edited: list[str]
    removed: list[str]


def unplaced_digest(entry: Unplaced) -> str:
    """A license with no position, as `Station.license_digest` gives one that has one."""
    return digest_of({name: v for name, v in entry.items() if name not in _NOT_FACTS})


def entry_digest(entry: Entry) -> str:
    """The digest of a license, with a position or without."""
    return entry.license_digest if isinstance(entry, Station) else unplaced_digest(entry)


def digests_of(stations: Iterable[Station], unplaced: Iterable[Unplaced]) -> dict[str, str]:
    """Each license's digest, by id. A station stands in place of an unplaced one with its id."""
    found = {entry["id"]: unplaced_digest(entry) for entry in unplaced}
    return found | {station.id: station.license_digest for station in stations}


def as_published(study: Study) -> Study:
    """License data from one source, which notes each license as it now is."""
    (source,) = study.sources
    published = digests_of(study.stations, study.unplaced) | source.get("published", {})
    return replace(study, sources=({**source, "published": published},))


@lru_cache(maxsize=2)
def altered(study: Study) -> Altered:
    """What has become of the licenses that its sources gave it."""
    published = [entry for source in study.sources for entry in source.get("published", {}).items()]
    held = digests_of(study.stations, study.unplaced) if published else {}
    present = set(held.values())
    names = sorted({name for name, digest in published if digest not in present})
    return Altered([n for n in names if n in held], [n for n in names if n not in held])


def still_noted(source: Source, before: Study, after: Study) -> Source:
    """A source, once some licenses have been left out for a stated reason, such as a cut.

    It forgets those, but not any that had been edited or removed.
    """
    if "published" not in source:
        return source
    had, has = (set(digests_of(one.stations, one.unplaced).values()) for one in (before, after))
    noted = source["published"].items()
    return {**source, "published": {n: d for n, d in noted if d in has or d not in had}}
