"""One proposed site among all the incumbents, ready to be tried on any channel."""

from bisect import bisect_left
from collections.abc import Collection, Iterator
from math import floor
from operator import itemgetter

from ..base.jobs import Job, Progress
from ..decide import no_new_reach
from ..decide.pair import Pair
from ..decide.paragraph_b import reach_km, study_km
from ..decide.proposal import Rulings
from ..decide.scene import Scene, as_incumbent, channels_of, path_to
from ..decide.site import Memo, Site
from ..decide.terrain_use import rests_on_terrain
from ..decide.verdicts import PASS
from ..geo.geodesy import KM_PER_DEGREE_AT_LEAST
from ..model.study import PROPOSED
from ..prepare.survey import awaits_terrain, surveyed
from ..rules.channels import Channel, paired_channels
from ..terrain.ground import Terrain

_SURVEYED = Memo[Terrain, Site]()


def on_any_channel(scene: Scene) -> Scene:
    """The scene with each proposed site using all its emissions, as it would on a new channel."""
    for site in scene.proposed:
        if site.station.emissions_by_mhz:
            free = Site(site.stated.on_any_channel())
            scene = scene.with_site(free.moved(site.lat, site.lon))
    return scene


class Neighborhood:
    """With `terrain`, a neighbor is surveyed when a pair first needs it, and not before.

    `together` holds the ids of the other proposed sites that are put on each channel with this one.
    """

    def __init__(
        self,
        scene: Scene,
        site: Site,
        terrain: Terrain | None = None,
        together: Collection[str] = (),
    ) -> None:
        self.scene, self.site, self.terrain, self._together = scene, site, terrain, together
        self.rulings = Rulings(scene, site)
        self._rulings_at: dict[int, Rulings] = {}
        self._pairs: dict[Channel, list[Pair]] = {}

    def pairs(self, channel: Channel) -> list[Pair]:
        """The pairs that could limit a channel: co-channel ones, then adjacent, nearest first."""
        if channel not in self._pairs:
            self._pairs[channel] = [
                self.scene.pair(self.site, channel, incumbent, other)
                for *_, incumbent, other in sorted(self._near(channel), key=itemgetter(0, 1))
            ] + list(self._with_rivals(channel))
        return self._pairs[channel]

    def _near(self, channel: Channel) -> Iterator[tuple[bool, float, Site, Channel]]:
        site, reach_deg = self.site, reach_km(self.site) / KM_PER_DEGREE_AT_LEAST
        for incumbent, other in self.scene.neighbors(channel):
            if not self.scene.is_own(site, incumbent):
                if other is channel:
                    yield False, path_to(site, incumbent).distance_km, incumbent, other
                elif abs(incumbent.lat - site.lat) < reach_deg:
                    km = path_to(site, incumbent).distance_km
                    if km < study_km(site, incumbent):
                        yield True, km, incumbent, other

    def _with_rivals(self, channel: Channel) -> Iterator[Pair]:
        """Another licensee's proposal must be cleared, and must itself clear this one."""
        scene, site = self.scene, self.site
        for rival in scene.rivals_of(site):
            held = [channel] if rival.id in self._together else channels_of(rival)
            for other in (one for one in paired_channels(channel) if one in held):
                yield scene.pair(site, channel, rival, other)
                yield scene.pair(scene.sites[rival.id], other, as_incumbent(site), channel)

    def as_known(self, pair: Pair) -> Pair | None:
        """A pair with its incumbent's terrain; None if that is needed and not yet surveyed."""
        incumbent, terrain = pair.incumbent, self.terrain
        if terrain is None or not awaits_terrain(incumbent, terrain) or not rests_on_terrain(pair):
            return pair
        if self.scene.sites[incumbent.id].station.role == PROPOSED:  # it is surveyed as a proposal
            return pair
        site = _SURVEYED.of(incumbent).get(terrain)
        return self.scene.pair(self.site, pair.channel, site, pair.other) if site else None

    def survey(self, pair: Pair, fraction: float) -> Job[Pair]:
        """Survey a pair's incumbent, and give the pair as it then is."""
        incumbent, terrain = pair.incumbent, self.terrain
        if terrain:
            tiles = terrain.tiles_to_survey(incumbent.lat, incumbent.lon)
            yield Progress(f"Working out the terrain for {incumbent.id}", fraction, tiles)
            _SURVEYED.of(incumbent)[terrain] = Site(surveyed(incumbent.stated, terrain))
        return self.as_known(pair) or pair

    def pairs_tried(self) -> Iterator[Pair]:
        """The pairs of each channel that has been tried."""
        return (pair for pairs in self._pairs.values() for pair in pairs)

    def studied_sites(self) -> Iterator[Site]:
        """This site, its original and the neighbors of each channel tried, with their terrain."""
        yield from filter(None, (self.site, self.scene.original_of(self.site)))
        near = {pair.incumbent for pair in self.pairs_tried()}
        for site in near:
            yield (self.terrain and _SURVEYED.of(site).get(self.terrain)) or site

    def unchanged_up_to_w(self, channel: Channel) -> int:
        """The ERP up to which a channel reaches no farther than the site's own license allows."""
        if self.rulings.even_if_unchanged(channel):
            return 0
        original = self.scene.original_of(self.site)
        return floor(no_new_reach.unchanged_up_to_w(self.site, original, channel))

    def as_new(self, pair: Pair) -> Pair:
        """A pair as it is judged once the power is more than is licensed."""
        if not pair.unchanged or pair.proposed is not self.site:
            return pair
        ends = pair.proposed, pair.channel, pair.incumbent, pair.other
        return Pair(*ends, pair.path, False, self.scene.study.treat_as, pair.original, as_new=True)

    def _allows(self, channel: Channel, erp_w: int) -> bool:
        if erp_w not in self._rulings_at:
            self._rulings_at[erp_w] = Rulings(self.scene, self.site.at_power(erp_w))
        rulings = self._rulings_at[erp_w]
        return all(r.verdict == PASS for r in (*rulings.everywhere, *rulings.only_on(channel)))

    def allowed_w(self, channel: Channel, most_w: int) -> int:
        """The highest ERP, up to a limit, that the rulings on the site itself pass; 0 if none."""
        if self._allows(channel, most_w):
            return most_w
        if not self._allows(channel, 1):
            return 0
        return bisect_left(range(1, most_w), True, key=lambda w: not self._allows(channel, w))
