"""A system's sites, made ready to be given channels, and the study that an assignment makes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import product
from math import inf

from ..base.jobs import Job, Progress, relayed
from ..decide.band_plan import BandPlan
from ..decide.one_pool import pools_claimed
from ..decide.scene import Scene, with_stations
from ..decide.site import Site
from ..finder.own_channels import OwnChannels
from ..model.ids import free_id
from ..model.study import Station
from ..prepare.survey import awaits_terrain, survey, with_terrain
from ..rules.channels import SPACING_MHZ, Channel, mid_band_channels
from ..rules.pools import APPLICANTS, applicants_for, is_eligible
from ..terrain.ground import Terrain
from .assignment import Problem, positions_in, union
from .request import Group
from .site_channels import OpenChannels, barred_by, clear_each_other, open_channels_at, own_stations

Known = dict[Station, OpenChannels]


def position_of(channel: Channel) -> int:
    """Where a channel stands in an assignment. The interstitials are odd."""
    return channel.step - mid_band_channels()[0].step


def channels_in(mask: int) -> list[Channel]:
    """The channels of a set of positions."""
    return [channel for channel in mid_band_channels() if mask >> position_of(channel) & 1]


def mask_of(channels: Iterable[Channel]) -> int:
    """The positions of some channels."""
    return union([1 << position_of(channel) for channel in channels if channel.mid_band])


def _kept_mhz(scene: Scene, site: Site) -> tuple[float, ...]:
    """A change to a station keeps the frequencies that are licensed there."""
    original = scene.original_of(site)
    licensed_mhz = original.station.frequencies_mhz if original else ()
    return tuple(mhz for mhz in site.station.frequencies_mhz if mhz in licensed_mhz)


def _as(told: Progress, job: Job[OpenChannels]) -> Job[OpenChannels]:
    return relayed(job, lambda progress: told._replace(tiles=progress.tiles))


def with_own_terrain(given: Scene, terrain: Terrain | None) -> Job[tuple[Scene, Scene]]:
    """The scene with its applicants' own terrain; and that with every proposal on no channel."""
    given = yield from with_terrain(given, terrain, ())
    own = dict.fromkeys(one for site in given.proposed for one in own_stations(given, site))
    if terrain:
        waiting = [site.stated for site in own if awaits_terrain(site, terrain)]
        given = with_stations(given, (yield from survey(waiting, terrain)))
    tuned = (site.stated for site in given.proposed if site.station.frequencies_mhz)
    free = [replace(station.on_any_channel(), frequencies_mhz=()) for station in tuned]
    return given, with_stations(given, free)


class System:
    """The two scenes of `with_own_terrain`, with what each group of sites wants.

    An applicant that states no pool is planned in `pool`, unless its other channels rule that out.
    """

    def __init__(
        self, given: Scene, free: Scene, groups: Sequence[Group], gap: int, pool: str = ""
    ) -> None:
        self.given, self.free, self.groups, self.gap, self.pool = given, free, groups, gap, pool
        self.sites = [[free.sites[name] for name in group.ids] for group in groups]
        self.open_channels: dict[str, OpenChannels] = {}
        self._planned = {name for group in groups for name in group.ids}
        self._staying = [
            Site(replace(site.stated, frequencies_mhz=_kept_mhz(given, site)))
            if site.id in self._planned
            else site
            for site in given.proposed
        ]
        self.own_channels = [OwnChannels(free, sites, self._staying) for sites in self.sites]
        self._taken = list(map(self._taken_at, self.sites, self.own_channels))

    def _taken_at(self, sites: Sequence[Site], own_channels: OwnChannels) -> int:
        """The channels that what the applicant has already keeps from a group."""
        spacing_mhz = self.gap * SPACING_MHZ - 1e-4
        found = [
            channel
            for channel in mid_band_channels()
            if own_channels.too_near_mhz(channel, spacing_mhz) or own_channels.may_clash(channel)
        ]
        for site in sites:
            found += barred_by(self.free, site, [*own_stations(self.free, site), *self._staying])
        return mask_of(found)

    def _pools_open_to(self, site: Site) -> tuple[str, ...]:
        return applicants_for(pools_claimed(self.given, site, self._planned)) or APPLICANTS

    def _unstated(self, indexes: Iterable[int]) -> list[Site]:
        return [site for i in indexes for site in self.sites[i] if not site.station.pool]

    def in_each_pool(self) -> list["System"]:
        """The system in each pool that its applicant could be in; itself, if that is stated."""
        unstated = self._unstated(range(len(self.groups)))
        open_pools = {pool for site in unstated for pool in self._pools_open_to(site)}
        found = []
        for pool in (one for one in APPLICANTS if one in open_pools):
            found.append(copy(self))
            found[-1].pool = pool
        return found or [self]

    def barred(self, index: int) -> int:
        """The positions that a group cannot have, whatever its neighbors."""
        mask = self._taken[index]
        for site in self._unstated([index]):
            pools, plan = self._pools_open_to(site), BandPlan(site)
            pool = self.pool if self.pool in pools else pools[0]
            every = mid_band_channels()
            mask |= mask_of(c for c in every if not is_eligible(pool, plan.allotment(c).pool))
        return mask

    def open(self, terrain: Terrain | None, known: Known, ranked: bool = True) -> Job[None]:
        """Try every channel at each site, unless the answer is `known` from an earlier plan."""
        every = [site for sites in self.sites for site in sites]
        for i, site in enumerate(every):
            if site.stated not in known:
                told = Progress(f"Trying every channel at {site.id}", i / len(every))
                known[site.stated] = yield from _as(
                    told, open_channels_at(self.free, site, terrain, ranked)
                )
            self.open_channels[site.id] = known[site.stated]

    def margins_km(self, index: int) -> dict[int, float]:
        """The positions at which all of a group's sites pass, each with their worst margin."""
        each = [self.open_channels[name].margins_km for name in self.groups[index].ids]
        passing = (c for c in each[0] if all(c in margins for margins in each))
        return {position_of(c): min((margins[c] for margins in each), default=inf) for c in passing}

    def _clashes(self, on: Channel, beside: Channel) -> tuple[int, ...]:
        """For each group on one channel, the groups that cannot be on another."""

        def clashing(ours: Sequence[Site]) -> Iterator[int]:
            for index, theirs in enumerate(self.sites):
                both = product(ours, theirs) if ours is not theirs else ()
                if not all(clear_each_other(self.free, a, on, b, beside) for a, b in both):
                    yield 1 << index

        return tuple(sum(clashing(ours)) for ours in self.sites)

    def _towers(self) -> tuple[tuple[int, ...], ...]:
        """The groups that have antennas at one site."""
        each = (
            tuple(i for i, theirs in enumerate(self.sites) if any(map(site.is_at, theirs)))
            for sites in self.sites
            for site in sites
        )
        return tuple(tower for tower in dict.fromkeys(each) if tower[1:])

    def problem(self, also_open: Mapping[int, int] | None = None) -> tuple[Problem, list[int]]:
        """What is left to assign once the pins are kept, and those pins.

        `also_open` adds positions to some groups. Which sites clear each other does not depend on
        the channel, but only on which of them has the interstitial.
        """
        wide, narrow = mid_band_channels()[:2]
        beside = self._clashes(wide, narrow), self._clashes(narrow, wide)
        bare = Problem((), (), self.gap, (), beside, 0, self._towers())
        shared = tuple(
            others | sum(1 << mate for mate in bare.on_its_tower(i))
            for i, others in enumerate(self._clashes(wide, wide))
        )
        allowed = [
            (sum(1 << p for p in self.margins_km(i)) | (also_open or {}).get(i, 0))
            & ~self.barred(i)
            & ~mask_of(group.refused)
            for i, group in enumerate(self.groups)
        ]
        pins = [0] * len(allowed)
        for i, group in enumerate(self.groups):
            for channel in group.pinned:
                bit, at = mask_of([channel]), position_of(channel)
                if not allowed[i] & bit or pins[i].bit_count() == group.wanted:
                    continue
                pins[i] |= bit
                for mate in (i, *bare.on_its_tower(i)):
                    allowed[mate] &= ~((1 << at + self.gap) - (1 << max(0, at - self.gap + 1)))
                for others, lost in ((shared[i], bit), (beside[at % 2][i], bit << 1 | bit >> 1)):
                    for other in positions_in(others):
                        allowed[other] &= ~lost
        needs = tuple(group.wanted - pins[i].bit_count() for i, group in enumerate(self.groups))
        left = bare._replace(needs=needs, allowed=tuple(allowed), shared=shared, free=union(pins))
        return left, pins

    def _tuned(self, site: Site, new: Sequence[Channel], simulcast: str) -> Station:
        was = self.given.sites[site.id]
        kept_mhz = _kept_mhz(self.given, was)
        every_mhz = tuple(sorted({*kept_mhz, *(channel.mhz for channel in new)}))
        station = replace(site.stated, frequencies_mhz=every_mhz, simulcast=simulcast)
        if not (kept_mhz and new and was.station.emissions_by_mhz):
            return station
        each = {f"{mhz:.4f}": was.station.emissions_on(mhz) for mhz in kept_mhz}
        return replace(station, emissions_by_mhz=each)

    def stations(self, taken: Sequence[int]) -> list[Station]:
        """The planned sites on their channels."""
        unplanned = (site for site in self.given.proposed if site.id not in self._planned)
        in_use = dict.fromkeys((site.station.simulcast for site in unplanned), 1)
        names = [free_id(sites[0].id, in_use) if sites[1:] else "" for sites in self.sites]
        return [
            self._tuned(site, channels_in(mask), name)
            for sites, mask, name in zip(self.sites, taken, names, strict=True)
            for site in sites
        ]

    def scene(self, changed: Iterable[Station]) -> Scene:
        """The study with some stations changed, less any proposal that wants and has no channel."""
        by_id = {s.id: s for s in changed}
        idle = {s.id for s in self.given.proposed if not s.station.frequencies_mhz} - self._planned
        stations = tuple(by_id.get(s.id, s) for s in self.given.study.stations if s.id not in idle)
        return self.given.of(replace(self.given.study, stations=stations))
