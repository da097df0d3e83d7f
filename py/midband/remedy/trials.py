"""Trying variations of one proposed station quickly, for the remedies and the siting map."""

from collections.abc import Iterator
from math import inf

from ..decide.pair import Pair
from ..decide.paragraph_b2 import may_be_high
from ..decide.ranking import worst_first
from ..decide.scene import Scene, channels_of
from ..decide.site import Site
from ..decide.verdicts import PASS
from ..explain.findings import Finding
from ..explain.proposal import Proposal
from ..geo.geodesy import distance_km
from ..rules.spacing import CHART_KM, PEAK_KM


class Trials:
    """The neighbors of a site, wherever within `roam_km` it is tried."""

    def __init__(self, scene: Scene, site: Site, roam_km: float = 0.0) -> None:
        self.scene, self.site = scene, site
        self._links = [
            (channel, incumbent, other)
            for channel in channels_of(site)
            for incumbent, other in scene.neighbors(channel, site)
            if distance_km(site.lat, site.lon, incumbent.lat, incumbent.lon) - 1.02 * roam_km
            < (CHART_KM if may_be_high(incumbent) else PEAK_KM)
        ]

    def pairs(self, site: Site) -> Iterator[Pair]:
        """The pairs of a variation."""
        return (self.scene.pair(site, *link) for link in self._links)

    def obstacle(self, site: Site) -> Pair | Finding | None:
        """Something that keeps a variation from passing; None if it passes."""
        for i, pair in enumerate(self.pairs(site)):
            if pair.verdict != PASS:
                self._links.insert(0, self._links.pop(i))  # it will likely stop the next one too
                return pair
        proposal = Proposal(self.scene, site)
        doubts = (ruling for ruling in proposal.rulings.as_proposed() if ruling.verdict != PASS)
        return next(map(proposal.worded, doubts), None)

    def worst_obstacle(self, site: Site) -> Pair | Finding | None:
        """The obstacle to name to the user: the worst pair, which takes longer to find."""
        pair = next(iter(worst_first(list(self.pairs(site)))), None)
        return pair if pair and pair.verdict != PASS else self.obstacle(site)


def least_move_km(pair: Pair) -> float:
    """A distance within which no move of the proposed site makes a pair pass."""
    if pair.proposed.peak or pair.may_be_charted:
        return 0.0  # a short move may leave the listed site
    exempt_km = pair.normal_km - pair.path.distance_km
    if pair.co_channel or not pair.proposed.has_height or pair.too_wide:
        return exempt_km
    inner_km = -inf
    for test in pair.directions:
        if test.lowest.level_dbu:
            inner_km = max(
                inner_km, sum(contour.min_km for contour in test.contours(test.lowest.level_dbu))
            )
    return min(exempt_km, inner_km - pair.path.distance_km)
