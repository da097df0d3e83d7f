"""The user's work, kept apart from the license data that it is about, and joined to it again."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.ids import free_id
from ..model.load_areas import within
from ..model.provenance import LICENSE_DATA, is_awaited
from ..model.published import digests_of, entry_digest
from ..model.records import Entry, fact
from ..model.study import INCUMBENT, PROPOSED, STATEMENTS, Json, Station, Study
from ..model.study_json import Source, Unplaced


class Work(NamedTuple):
    """What the user made: proposals, typed stations, statements, and changes to licenses.

    `versions` has each license that the user has changed, with the digest of the version that the
    change was made to. The station of that id stands in its place; with none, it was removed.
    """

    study: Study
    versions: Mapping[str, str] = {}


def _published(data: Study) -> dict[str, str]:
    return {name: v for source in data.sources for name, v in source.get("published", {}).items()}


def _entries(study: Study) -> tuple[Entry, ...]:
    return (*study.stations, *study.unplaced)


def _holding(study: Study, entries: Iterable[Entry]) -> Study:
    held = list(entries)
    stations = tuple(entry for entry in held if isinstance(entry, Station))
    unplaced = tuple(entry for entry in held if not isinstance(entry, Station))
    return replace(study, stations=stations, unplaced=unplaced)


def _as_typed(entry: Entry) -> Entry:
    if isinstance(entry, Station):
        return entry.without("source", "record") if entry.source in LICENSE_DATA else entry
    typed: Unplaced = entry.copy()
    typed.pop("source", None)
    typed.pop("record", None)
    return typed


def _noted(source: Source, study: Study) -> Source:
    """Before release 1.2.0 a study did not note its licenses, so each one's word is taken."""
    if "published" in source:
        return source
    stations = (s for s in study.stations if s.source == source["kind"] and s.role == INCUMBENT)
    unplaced = (entry for entry in study.unplaced if entry.get("source") == source["kind"])
    return source | {"published": digests_of(stations, unplaced)}


def split(study: Study) -> tuple[Work, Study]:
    """A study's work, and its license data.

    A station that differs from what was published is work, whatever its `source` says. The data
    then keeps it too, in place of the original that the study has lost.
    """
    sources = [_noted(one, study) for one in study.sources if one["kind"] in LICENSE_DATA]
    if not sources:
        return Work(study), Study()
    published = _published(Study(sources=tuple(sources)))
    by_digest = {digest: name for name, digest in published.items()}
    named = {fact(entry, "id") for entry in _entries(study)}
    unplaced = {entry["id"] for entry in study.unplaced}
    own, data, versions = list[Entry](), list[Entry](), dict[str, str]()
    renamed: dict[str, str] = {}
    for entry in sorted(_entries(study), key=lambda one: isinstance(one, Station)):
        name, digest = fact(entry, "id"), entry_digest(entry)
        was = by_digest.get(digest, name)
        if (
            name not in published
            and was not in named
            and was not in renamed
            and fact(entry, "source")
        ):
            renamed[was], published[name] = name, digest  # as when two imports gave one id
        is_placed = isinstance(entry, Station) and name in unplaced
        if name not in published or (is_placed and published[name] != digest):
            own.append(_as_typed(entry))
            continue
        license = entry.without(*STATEMENTS) if isinstance(entry, Station) else entry
        if license is not entry or published[name] != digest:
            versions[name] = published[name]
            own.append(entry)
        if fact(entry, "role") != PROPOSED:
            data.append(license)
    versions |= {
        name: v for name, v in published.items() if name not in named and name not in renamed
    }
    for i, source in enumerate(sources if renamed else ()):
        sources[i] = source | {
            "published": {renamed.get(n, n): v for n, v in source["published"].items()}
        }
    header = replace(
        study, sources=tuple(s for s in study.sources if s["kind"] not in LICENSE_DATA)
    )
    return Work(_holding(header, own), versions), _holding(Study(sources=tuple(sources)), data)


def without_changes(work: Work) -> Work:
    """The work, less all that it has done to licenses."""
    own = (e for e in _entries(work.study) if fact(e, "id") not in work.versions)
    return Work(_holding(work.study, own))


def edits_as_typed(work: Work) -> list[Station]:
    """Each license that the user has edited, as a neighbor of its own. A pattern is no edit."""
    copies = (s for s in work.study.stations if s.role == INCUMBENT and s.id in work.versions)
    edited = (s for s in copies if work.versions[s.id] not in (s.digest(), s.digest("antenna")))
    return [replace(s.without("source", "record"), id=f"{s.id} as edited") for s in edited]


def by_source(data: Study) -> list[Study]:
    """License data as a study for each of its sources."""
    return [
        _holding(
            Study(sources=(one,)), (e for e in _entries(data) if fact(e, "id") in one["published"])
        )
        for one in data.sources
    ]


def _is_in_reach(entry: Entry, sources: Sequence[Source]) -> bool:
    """Whether the data would hold a license there, if there still were one."""
    if not isinstance(entry, Station):
        return not all(map(is_awaited, sources))
    return any("covers" not in s or within(s["covers"], entry.lat, entry.lon) for s in sources)


def _restated(copy: Station, license: Station) -> Station:
    """A license's new version, with those of the user's statements that name their own subject."""
    lasting: Json = {"treat_as": copy.treat_as}
    if copy.letters_for:
        lasting |= {"letters": copy.letters, "letters_for": copy.letters_for}
    return replace(license, **lasting)


def _renamed(entry: Entry, name: str) -> Entry:
    typed = _as_typed(entry)
    return replace(typed, id=name) if isinstance(typed, Station) else {**typed, "id": name}


def fitted(work: Work, data: Study) -> Work:
    """The work as it bears on some data. A change holds only for the version that it was made to.

    Once that version is gone, a removal lapses, and an edited license counts beside the new one.
    """
    published, versions = _published(data), dict(work.versions)
    licenses = {station.id: station for station in data.stations}
    taken = dict.fromkeys((*published, *(fact(entry, "id") for entry in _entries(work.study))), 1)
    own: list[Entry] = []
    for entry in _entries(work.study):
        name = fact(entry, "id")
        version, now = versions.get(name), published.get(name)
        if version is None and not (name in licenses and isinstance(entry, Station)):
            own.append(entry)
        elif version and (version == now or not (now or _is_in_reach(entry, data.sources))):
            own.append(entry)  # it holds, or waits while the proposal is out of its range
        elif now and entry_digest(entry) == now:
            versions[name] = now
            own.append(entry)
        elif entry_digest(entry) != version:
            how = "edited" if versions.pop(name, None) else "entered"
            own.append(_renamed(entry, free_id(f"{name} as {how}", taken)))
        elif isinstance(entry, Station) and name in licenses:
            versions[name] = published[name]
            own.append(_restated(entry, licenses[name]))
        else:
            del versions[name]
    versions = {name: v for name, v in versions.items() if published.get(name, v) == v}
    return Work(_holding(work.study, own), versions)


def joined(work: Work, data: Study) -> Study:
    """The one study that some work and its license data make, as it is decided and saved."""
    if not data.sources:
        return work.study
    study, versions = fitted(work, data)
    first, *rest = data.sources
    copies, published = (fact(entry, "id") for entry in _entries(study)), _published(data)
    if waiting := {n: versions[n] for n in copies if n in versions and n not in published}:
        first = first | {"published": first.get("published", {}) | waiting}
    stations = (station for station in data.stations if station.id not in versions)
    unplaced = (entry for entry in data.unplaced if entry["id"] not in versions)
    return replace(
        study,
        sources=(*study.sources, first, *rest),
        stations=(*study.stations, *stations),
        unplaced=(*study.unplaced, *unplaced),
    )
