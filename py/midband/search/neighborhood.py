"""One proposed site among all the incumbents, ready to be tried on any channel."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from math import floor
from operator import itemgetter

from ..decide import paragraph_b6
from ..decide.pair import Pair
from ..decide.paragraph_b import normal_km
from ..decide.proposal import Rulings
from ..decide.scene import Scene, path_to
from ..decide.site import Memo, Site
from ..decide.survey import awaits_terrain, rests_on_terrain, surveyed
from ..decide.verdicts import PASS
from ..jobs import Job, Progress
from ..rules.channels import Channel
from ..rules.spacing import PEAK_KM
from ..terrain.ground import Terrain

_KM_PER_DEGREE_AT_LEAST = 110.5
_SURVEYED = Memo[Terrain, Site]()


def on_any_channel(scene: Scene) -> Scene:
    """The scene with each proposed site using all its emissions, as it would on a new channel."""
    for site in scene.proposed:
        if site.station.emissions_by_mhz:
            free = Site(replace(site.station, emissions_by_mhz={}))
            scene = scene.with_site(free.moved(site.lat, site.lon))
    return scene


class Neighborhood:
    """With `terrain`, a neighbor is surveyed when a pair first needs it, and not before."""

    def __init__(self, scene: Scene, site: Site, terrain: Terrain | None = None) -> None:
        self.scene, self.site, self.terrain = scene, site, terrain
        self.rulings = Rulings(scene, site)
        self._rulings_at: dict[int, Rulings] = {}
        self._pairs: dict[Channel, list[Pair]] = {}

    def pairs(self, channel: Channel) -> list[Pair]:
        """The pairs that could limit a channel: co-channel ones, then adjacent, nearest first."""
        if channel not in self._pairs:
            self._pairs[channel] = [
                self.scene.pair(self.site, channel, incumbent, other)
                for *_, incumbent, other in sorted(self._near(channel), key=itemgetter(0, 1))
            ]
        return self._pairs[channel]

    def _near(self, channel: Channel) -> Iterator[tuple[bool, float, Site, Channel]]:
        site, own, reach_deg = self.site, self.scene.own, PEAK_KM / _KM_PER_DEGREE_AT_LEAST
        for incumbent, other in self.scene.neighbors(channel):
            if incumbent not in own:
                if other is channel:
                    yield False, path_to(site, incumbent).distance_km, incumbent, other
                elif abs(incumbent.lat - site.lat) < reach_deg:
                    km = path_to(site, incumbent).distance_km
                    if km < normal_km(site, incumbent):
                        yield True, km, incumbent, other

    def as_known(self, pair: Pair) -> Pair | None:
        """A pair with its incumbent's terrain; None if that is needed and not yet surveyed."""
        if self.terrain is None or not awaits_terrain(pair.incumbent) or not rests_on_terrain(pair):
            return pair
        site = _SURVEYED.of(pair.incumbent).get(self.terrain)
        return self.scene.pair(self.site, pair.channel, site, pair.other) if site else None

    def survey(self, pair: Pair, fraction: float) -> Job[Pair]:
        """Survey a pair's incumbent, and give the pair as it then is."""
        incumbent, terrain = pair.incumbent, self.terrain
        if terrain:
            tiles = terrain.missing_tiles(incumbent.lat, incumbent.lon)
            yield Progress(f"Working out the terrain for {incumbent.id}", fraction, tiles)
            _SURVEYED.of(incumbent)[terrain] = Site(surveyed(incumbent.station, terrain))
        return self.as_known(pair) or pair

    def unchanged_up_to_w(self, channel: Channel) -> int:
        """The ERP up to which a channel is just as the site's own license has it."""
        original = self.scene.original_of(self.site)
        return floor(paragraph_b6.unchanged_up_to_w(self.site, original, channel))

    def as_new(self, pair: Pair) -> Pair:
        """A pair as it is judged once the power is more than is licensed."""
        if not pair.unchanged:
            return pair
        ends = pair.proposed, pair.channel, pair.incumbent, pair.other
        return Pair(*ends, pair.path, False, self.scene.study.treat_as)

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
