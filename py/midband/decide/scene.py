"""A study made ready for analysis: its sites, indexed so that each pair is found at once."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from ..geo.geodesy import Path, path_between
from ..model.areas import area_channels
from ..model.study import INCUMBENT, PROPOSED, Station, Study
from ..model.study_json import Unplaced
from ..rules.channels import Channel, channel_at, paired_channels
from .ownership import Ownership
from .pair import Pair
from .site import Memo, Site

_PATHS = Memo[Site, Path]()
_AS_INCUMBENT = Memo[None, Site]()


class Missing(NamedTuple):
    """What a scene was prepared without, where its study cannot show that.

    `terrain`: none was asked for. `newer_data`: it could not be looked for. `refused` names each
    field whose text is not in the study, and `unreadable` each station that is not, with the cause.
    """

    terrain: bool = True
    newer_data: bool = False
    refused: tuple[str, ...] = ()
    unreadable: tuple[tuple[str, str], ...] = ()


class Scene:
    """The sites of a study. `reuse` offers sites whose contours may already be drawn."""

    def __init__(
        self, study: Study, reuse: Iterable[Site] = (), missing: Missing | None = None
    ) -> None:
        known = {site.stated: site for site in reuse}
        self.study, self.missing = study, missing or Missing()
        self.sites = {station.id: known.get(station) or Site(station) for station in study.stations}
        # In the order of their names, so that the order of rows and files changes no result.
        by_name = [self.sites[name] for name in sorted(self.sites)]
        self.proposed = [site for site in by_name if site.station.role == PROPOSED]
        self.proposed.sort(key=lambda site: re.sub(r"\d+", lambda n: n[0].zfill(9), site.id))
        self.incumbents = [site for site in by_name if site.station.role != PROPOSED]
        self.ownership = ownership = Ownership(study, [site.stated for site in self.proposed])
        self._own_ids = ownership.own_ids([site.stated for site in self.incumbents])
        everyones = set.intersection(*self._own_ids.values()) if self._own_ids else set()
        self.own = {self.sites[name] for name in everyones}
        self.off_plan = [s for s in self.incumbents if s.station.off_plan_mhz and s not in self.own]
        self._on_mhz: dict[float, list[Site]] = defaultdict(list)
        for site in self.incumbents:
            for mhz in _held_mhz(site.stated):
                self._on_mhz[mhz].append(site)

    @property
    def incumbent_count(self) -> int:
        """How many stations are protected from the proposal."""
        return len(self.incumbents) - len(self.own)

    @cached_property
    def unplaced(self) -> list[Unplaced]:
        """Other licensees' stations with no position, unless they have been given one."""

        def placed(entry: Unplaced) -> bool:
            site = self.sites.get(entry["id"])
            return (
                site is not None
                and site.station.role != PROPOSED
                and not site.station.source
                and set(entry.get("frequencies_mhz", ())) <= set(site.station.frequencies_mhz)
                and bool(site.station.off_plan_mhz) >= bool(entry.get("off_plan_mhz"))
            )

        return [
            entry
            for entry in self.study.listed("unplaced")
            if not (self.ownership.owns_unplaced(entry) or placed(entry))
        ]

    @cached_property
    def area_licenses(self) -> dict[Channel, list[Unplaced]]:
        """Other licensees' area licenses, by the channels that they overlap."""
        found: dict[Channel, list[Unplaced]] = {}
        for entry in self.study.unplaced:
            if "market" in entry and not self.ownership.owns_unplaced(entry):
                for channel in area_channels(entry):
                    found.setdefault(channel, []).append(entry)
        return found

    @cached_property
    def unplaced_on_mhz(self) -> dict[float | None, list[Unplaced]]:
        """Those licenses by frequency; under None, any that hold something off the plan."""
        found: dict[float | None, list[Unplaced]] = {}
        for entry in self.unplaced:
            for mhz in entry.get("frequencies_mhz", ()):
                found.setdefault(mhz, []).append(entry)
            if entry.get("off_plan_mhz"):
                found.setdefault(None, []).append(entry)
        return found

    def is_own(self, site: Site, incumbent: Site) -> bool:
        """Whether an incumbent is the license of a proposed site's applicant."""
        return incumbent.id in self._own_ids.get(site.id, ())

    def original_of(self, site: Site) -> Site | None:
        """The applicant's existing station that a proposed one changes."""
        original = self.sites.get(site.station.modifies)
        return original if original and self.is_own(site, original) else None

    def licenses_of(self, site: Site) -> list[Site]:
        """The licensed stations of a proposed site's applicant."""
        own = (self.sites[name] for name in sorted(self._own_ids.get(site.id, ())))
        return [one for one in own if not one.station.pending]

    def own_entries(self, site: Site, name: str) -> list[Unplaced]:
        """The applicant's own, in one of the lists of licenses that are no Mid-Band stations."""
        return [e for e in self.study.listed(name) if self.ownership.is_held_by(site.id, e)]

    def fellows_of(self, site: Site) -> list[Site]:
        """A proposed site, or a variation of it, and its applicant's other proposals."""
        others = (one for one in self.proposed if one.id != site.id)
        return [site, *(one for one in others if not self.ownership.are_rivals(site.id, one.id))]

    def rivals_of(self, site: Site) -> list[Site]:
        """Other licensees' proposals, as incumbents."""
        others = self.proposed if self.ownership.several else ()
        return [as_incumbent(one) for one in others if self.ownership.are_rivals(site.id, one.id)]

    def of(self, study: Study) -> "Scene":
        """The scene of a variation of the study, which lacks whatever this one does."""
        return Scene(study, self.sites.values(), self.missing)

    def with_site(self, site: Site) -> "Scene":
        """The scene with one site swapped for a variation of it. `study` is left as it was."""
        self.unplaced_on_mhz, self.area_licenses  # noqa: B018 (the copy shares them)
        scene, old = copy(self), self.sites[site.id]

        def swapped(sites: Iterable[Site]) -> list[Site]:
            return [site if other is old else other for other in sites]

        scene.sites = self.sites | {site.id: site}
        if old in self.proposed:
            scene.proposed = swapped(self.proposed)
        else:
            scene.incumbents, scene.off_plan = swapped(self.incumbents), swapped(self.off_plan)
            scene.own = set(swapped(self.own))
            scene._on_mhz = self._on_mhz | {
                mhz: swapped(self._on_mhz[mhz]) for mhz in _held_mhz(old.stated)
            }
        return scene

    def neighbors(
        self, channel: Channel, site: Site | None = None
    ) -> Iterator[tuple[Site, Channel]]:
        """Each incumbent frequency that pairs with a channel, and those of a site's rivals."""
        rivals = self.rivals_of(site) if site else ()
        for other in paired_channels(channel):
            for incumbent in self._on_mhz.get(other.mhz, ()):
                yield incumbent, other
            yield from ((one, other) for one in rivals if other.mhz in one.station.frequencies_mhz)

    neighbours = neighbors  # the name in release 1.0.0

    def pair(self, site: Site, channel: Channel, incumbent: Site, other: Channel) -> Pair:
        """One pair."""
        path, own = path_to(site, incumbent), self.is_own(site, incumbent)
        original = self.original_of(site) if site.station.modifies else None
        return Pair(site, channel, incumbent, other, path, own, self.study.treat_as, original)

    def pairs(self, site: Site) -> Iterator[Pair]:
        """A proposed site's pairs."""
        for channel in channels_of(site):
            for incumbent, other in self.neighbors(channel, site):
                yield self.pair(site, channel, incumbent, other)


def _held_mhz(station: Station) -> Iterable[float]:
    """A frequency that is named only among its emissions is held too."""
    if not station.emissions_by_mhz:
        return station.frequencies_mhz
    return {*station.frequencies_mhz, *map(float, station.emissions_by_mhz)}


class _Rival(Site):
    """A proposal that stands as an incumbent."""

    @property
    def may_be_built(self) -> bool:
        return False


def as_incumbent(site: Site) -> Site:
    """A proposed site as another proposal must protect it."""
    known = _AS_INCUMBENT.of(site)
    if not known:
        known[None] = _Rival(replace(site.stated, role=INCUMBENT, pending=None), site)
    return known[None]


def channels_of(site: Site) -> list[Channel]:
    """The channels of a site's frequencies."""
    return [channel_at(mhz) for mhz in site.station.frequencies_mhz]


def path_to(site: Site, other: Site) -> Path:
    """The way from one site to another."""
    known = _PATHS.of(site)
    path = known.get(other)
    if path is None:
        path = known[other] = path_between(site.lat, site.lon, other.lat, other.lon)
    return path


def with_stations(scene: Scene, changed: Iterable[Station]) -> Scene:
    """The scene with some stations replaced."""
    by_id = {station.id: station for station in changed}
    stations = tuple(by_id.get(station.id, station) for station in scene.study.stations)
    return scene.of(replace(scene.study, stations=stations)) if by_id else scene
