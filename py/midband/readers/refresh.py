"""Bringing a study's licenses up to date, from an import or a pack, keeping the user's work."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..model.provenance import refuse_mixing
from ..model.study import Station, Study, plain_json
from .assembly import free_id, united_unplaced

# What the user adds to a license, which newer data never replaces.
ADDED_FIELDS = ("treat_as", "letters", "antenna", "short_spaced")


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
    kept = replace(
        fresh, **{name: getattr(old, name) or getattr(fresh, name) for name in ADDED_FIELDS}
    )
    same_site = old.terrain.get("site") == fresh.site_stamp() and old.ground_m == fresh.ground_m
    if same_site and not (fresh.terrain and "error" in old.terrain):
        return replace(kept, radial_haat_m=old.radial_haat_m, terrain=old.terrain)
    return kept


def _is_users_version(old: Station, fresh: Station) -> bool:
    same_license = old.license_label == fresh.license_label and (old.call_sign or old.pending)
    return not old.source and old.role == fresh.role and bool(same_license)


def from_import(study: Study, imported: Sequence[Study]) -> Update:
    """A station already there is kept, a license is refreshed, and any other clash is renamed."""
    held = {station.id: station for station in study.stations}
    taken, put = dict.fromkeys(held, 1), []
    for station in (station for one in imported for station in one.stations):
        old = held.get(station.id)
        if old and refreshed(station, old).to_json() == old.to_json():
            continue
        if old and old.source and station.source:
            station = refreshed(station, old)
        else:
            station = replace(station, id=free_id(station.id, taken))
        held[station.id] = station
        put.append(station)
    everything = (study, *imported)
    sources = {repr(plain_json(s)): s for one in everything for s in one.sources}
    refuse_mixing(list(sources.values()))
    licensed = {s.id for one in imported for s in one.stations if s.source}
    licensed |= {entry["id"] for one in imported for entry in one.unplaced if "source" in entry}
    unplaced = [e for e in study.unplaced if not ("source" in e and e["id"] in licensed)]
    header = replace(
        study,
        stations=(),
        sources=tuple(sources.values()),
        treat_as={k: v for one in reversed(everything) for k, v in one.treat_as.items()},
        unplaced=united_unplaced([*unplaced, *(e for one in imported for e in one.unplaced)]),
    )
    return Update(header, put, [])


def from_pack(header: Study, held: Mapping[str, Station], nearby: Study) -> Update:
    """Make the pack's part of a study what the pack has nearby. The user's own version stands."""
    (source,) = nearby.sources
    kind = source["kind"]
    refuse_mixing([*header.sources, source])
    same_data = any(
        s["kind"] == kind and s.get("version") == source["version"] for s in header.sources
    )
    taken = {name: 1 for name, station in held.items() if station.source != kind}
    put, wanted = [], {station.modifies for station in held.values()}
    for station in nearby.stations:
        if station.id in taken:
            if _is_users_version(held[station.id], station):
                continue
            station = replace(station, id=free_id(station.id, taken))
        old = held.get(station.id)
        wanted.add(station.id)
        if not (old and same_data):
            put.append(refreshed(station, old) if old else station)
    remove = [
        station.id
        for station in held.values()
        if station.source == kind and station.id not in wanted
    ]
    kept = (entry for entry in header.unplaced if entry.get("source") != kind)
    sources = (*(s for s in header.sources if s["kind"] != kind), source)
    unplaced = united_unplaced([*nearby.unplaced, *kept])
    return Update(replace(header, sources=sources, unplaced=unplaced), put, remove)
