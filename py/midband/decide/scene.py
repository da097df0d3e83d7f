"""A study made ready for analysis: its sites, indexed so that each pair is found at once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy

from ..geo.geodesy import path_between
from ..rules.channels import Channel, channel_at, paired_channels
from ..study import PROPOSED, Station, Study
from .pair import Pair
from .site import Site


class Scene:
    """The sites of a study. `reuse` offers sites whose contours may already be drawn."""

    def __init__(self, study: Study, reuse: Iterable[Site] = ()) -> None:
        known = {site.station: site for site in reuse}
        self.study = study
        self.sites = {station.id: known.get(station) or Site(station) for station in study.stations}
        self.proposed = [site for site in self.sites.values() if site.station.role == PROPOSED]
        self.incumbents = [site for site in self.sites.values() if site.station.role != PROPOSED]
        own = set(study.own_call_signs)
        self.own = {site for site in self.incumbents if own and _call_sign(site.station) in own}
        self.off_plan = [s for s in self.incumbents if s.station.off_plan_mhz and s not in self.own]
        self._on_mhz: dict[float, list[Site]] = defaultdict(list)
        for site in self.incumbents:
            for mhz in site.station.frequencies_mhz:
                self._on_mhz[mhz].append(site)

    def with_site(self, site: Site) -> "Scene":
        """The scene with one site swapped for a variation of it. `study` is left as it was."""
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
                mhz: swapped(self._on_mhz[mhz]) for mhz in old.station.frequencies_mhz
            }
        return scene

    def neighbors(self, channel: Channel) -> Iterator[tuple[Site, Channel]]:
        """Each incumbent frequency that pairs with a channel."""
        for other in paired_channels(channel):
            for incumbent in self._on_mhz.get(other.mhz, ()):
                yield incumbent, other

    def pair(self, site: Site, channel: Channel, incumbent: Site, other: Channel) -> Pair:
        """One pair."""
        path = path_between(site.lat, site.lon, incumbent.lat, incumbent.lon)
        return Pair(site, channel, incumbent, other, path, incumbent in self.own)

    def pairs(self, site: Site) -> Iterator[Pair]:
        """A proposed site's pairs."""
        for channel in channels_of(site):
            for incumbent, other in self.neighbors(channel):
                yield self.pair(site, channel, incumbent, other)


def channels_of(site: Site) -> list[Channel]:
    """The channels of a site's frequencies."""
    return [channel_at(mhz) for mhz in site.station.frequencies_mhz]


def _call_sign(station: Station) -> str:
    return (station.call_sign or station.id).upper()
