"""Bringing a study's licenses up to date, from an import or a pack, keeping the user's work."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from ..model.provenance import is_fcc_data, refuse_mixing, supersedes
from ..model.published import digests_of, still_noted, unplaced_digest
from ..model.study import STATEMENTS, Json, Station, Study, digest_of
from ..model.study_json import Newer, Source
from .assembly import agreed_placings, free_id, united_unplaced, within
from .study.pack import SOURCE as PACK
from .study.schema import read_station

# What the user adds to a license, which newer data never replaces.
ADDED_FIELDS = (*STATEMENTS, "antenna")


class Update(NamedTuple):
    """A study's new header, the stations to put in or replace, and the ids to take out."""

    header: Study
    put: list[Station]
    remove: list[str]

    def applied_to(self, study: Study) -> Study:
        """The study as the update leaves it."""
        gone = set(self.remove)
        stations = {s.id: s for s in study.stations if s.id not in gone}
        stations |= {station.id: station for station in self.put}
        return replace(self.header, stations=tuple(stations.values()))


def refreshed(fresh: Station, old: Station) -> Station:
    """New data's version of a station, with what the user and terrain added to the old one."""
    added: Json = {name: getattr(old, name) for name in ADDED_FIELDS if getattr(old, name)}
    kept = replace(fresh, **added) if added else fresh
    if "source" in old.terrain and old.site_stamp() == fresh.site_stamp():
        return replace(kept, radial_haat_m=old.radial_haat_m, terrain=old.terrain)
    return kept


def _is_as_fresh(old: Station, fresh: Station) -> bool:
    same = old.without("antenna").license_digest == fresh.without("antenna").license_digest
    return same and ("source" in old.terrain or not fresh.terrain)


def _is_users_version(old: Station, fresh: Station) -> bool:
    same_license = old.license_label == fresh.license_label and (old.call_sign or old.pending)
    return not old.source and old.role == fresh.role and bool(same_license)


def pack_source(study: Study) -> Source | None:
    """The source of what a study took from a pack."""
    return next((source for source in study.sources if source["kind"] == PACK), None)


def _is_later(one: Study, other: Study) -> bool:
    ours, theirs = ([s.get("date", "") for s in x.sources if is_fcc_data(s)] for x in (one, other))
    return bool(ours and theirs) and all(theirs) and min(ours) > max(theirs)


def _lapsed(study: Study, later: Study) -> set[str]:
    """The licenses that proposals change, and that whole and later data no longer has."""
    held, found = {station.id for station in later.stations}, set[str]()
    originals = {station.modifies for station in study.stations} - held
    for source in later.sources:
        whole = cast(Source, {name: v for name, v in source.items() if name != "covers"})
        if all(supersedes(whole, one) for one in study.sources if is_fcc_data(one)):
            found |= {
                station.id
                for station in study.stations
                if station.id in originals and station.source
                if "covers" not in source or within(source["covers"], station.lat, station.lon)
            }
    return found


def from_import(study: Study, imported: Sequence[Study]) -> Update:
    """A license is replaced only by later data. Otherwise both versions count, under two names."""
    held = {station.id: station for station in study.stations}
    taken, put = dict.fromkeys(held, 1), []
    known = {(station.id.partition(" (")[0], station.license_digest) for station in study.stations}
    later_ones = [one for one in imported if _is_later(one, study)]
    for one in imported:
        for station in one.stations:
            old = held.get(station.id)
            if (station.id.partition(" (")[0], station.license_digest) in known:
                continue
            if old and old.source and one in later_ones:
                station = refreshed(station, old)
            else:
                station = replace(station, id=free_id(station.id, taken))
            held[station.id] = station
            put.append(station)
    lapsed = sorted({name for one in later_ones for name in _lapsed(study, one)})
    licensed = {name for one in later_ones for name in digests_of(one.stations, one.unplaced)}
    unplaced = [e for e in study.unplaced if not ("source" in e and e["id"] in licensed)]
    after = replace(
        study,
        stations=tuple(station for station in held.values() if station.id not in lapsed),
        treat_as=agreed_placings(imported) | dict(study.treat_as),
        unplaced=united_unplaced([*unplaced, *(e for one in imported for e in one.unplaced)]),
    )
    sources = [still_noted(source, study, after) for source in study.sources]
    sources += [source for one in imported for source in one.sources]
    refuse_mixing(sources)
    distinct = {digest_of(source): source for source in sources}
    return Update(replace(after, stations=(), sources=tuple(distinct.values())), put, lapsed)


def from_pack(header: Study, held: Mapping[str, Station], nearby: Study) -> Update:
    """Make the pack's part of a study what the pack has nearby.

    An imported license gives way to later data. The user's version of one stands until the license
    itself changes; then both count.
    """
    (source,) = nearby.sources
    refuse_mixing([*header.sources, source])
    noted = (pack_source(header) or source).get("published", {})
    others = tuple(one for one in header.sources if one["kind"] != PACK)
    own = Study(sources=others, stations=tuple(s for s in held.values() if s.source != PACK))
    taken = {station.id: 1 for station in own.stations}
    imported = {station.license_digest for station in own.stations if station.source}
    later = _is_later(nearby, own)
    published = {name: noted[name] for name in taken if name in noted} | source["published"]
    put, wanted = [], set()
    for station in nearby.stations:
        old = held.get(station.id)
        if station.license_digest in imported:
            continue
        if old and station.id in taken and not (later and old.source):
            if not _is_users_version(old, station):
                station = replace(station, id=free_id(station.id, taken))
                old = held.get(station.id)
            elif noted.get(station.id, station.license_digest) == station.license_digest:
                continue
            else:
                put.append(replace(old, id=free_id(f"{old.id} as edited", taken)))
                old = None
        wanted.add(station.id)
        if not (old and _is_as_fresh(old, station)):
            put.append(refreshed(station, old) if old else station)
    originals = {station.modifies for station in held.values()}

    def waits(station: Station) -> bool:
        """One that the user has worked on is kept while it is out of range, as after a slip."""
        worked_on = station.id in originals or station.without(*ADDED_FIELDS) is not station
        return worked_on and not within(source.get("covers", ()), station.lat, station.lon)

    unwanted = (s for s in held.values() if s.source == PACK and s.id not in wanted)
    remove = [station.id for station in unwanted if "covers" not in source or not waits(station)]
    kept = (entry for entry in header.unplaced if entry.get("source") != PACK)
    remove += sorted(_lapsed(own, nearby)) if later else ()
    after = Update(own, put, remove).applied_to(own)
    sources = (*(still_noted(one, own, after) for one in others), source | {"published": published})
    unplaced = united_unplaced([*nearby.unplaced, *kept])
    return Update(replace(header, sources=sources, unplaced=unplaced), put, remove)


def as_shared(update: Update, added: Mapping[str, Json], removed: Collection[str]) -> Update:
    """A pack's update, with what the sender of a link did to its stations."""
    put = (station for station in update.put if station.id not in removed)
    return update._replace(put=[replace(s, **added[s.id]) if s.id in added else s for s in put])


def differences(study: Study, nearby: Study) -> Newer | None:
    """How a pack now differs, around the proposals, from what a study took from it."""
    old, (source,) = pack_source(study), nearby.sources
    if old is None:
        return None
    ours = [station for station in study.stations if station.source == PACK]
    had = old.get("published") or digests_of(ours, study.unplaced)
    then, now = set(had.values()), set(source["published"].values())
    beyond = {s.id for s in ours if not within(source.get("covers", ()), s.lat, s.lon)}
    gone = (name for name, digest in had.items() if digest not in now and name not in beyond)
    newer = Newer(
        date=source.get("date", ""),
        stations=[s.to_json(True) for s in nearby.stations if s.license_digest not in then],
        unplaced=[entry for entry in nearby.unplaced if unplaced_digest(entry) not in then],
        gone=sorted(gone),
    )
    return newer if newer["stations"] or newer["unplaced"] or newer["gone"] else None


def with_newer(study: Study) -> Study:
    """The study as the newer data that it has noted would leave it."""
    noted = [source["newer"] for source in study.sources if "newer" in source]
    held = {station.id: station for station in study.stations}
    gone = {name for newer in noted for name in newer["gone"]}
    stations = {name: s for name, s in held.items() if name not in gone or not s.source}
    taken = dict.fromkeys(stations, 1)
    for fresh in (read_station(entry) for newer in noted for entry in newer["stations"]):
        name = free_id(fresh.id, taken)
        stations[name] = replace(refreshed(fresh, held.get(name, fresh)), id=name)
    unplaced = [entry for entry in study.unplaced if entry["id"] not in gone]
    sources = [source.copy() for source in study.sources]
    for source in sources:
        unplaced += source.pop("newer")["unplaced"] if "newer" in source else ()
    changes: Json = {"stations": tuple(stations.values()), "unplaced": united_unplaced(unplaced)}
    return replace(study, sources=tuple(sources), **changes)
