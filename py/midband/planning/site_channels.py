"""The channels that one site of a system could take, and which of its sites clear each other."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import inf
from typing import NamedTuple

from ..base.jobs import Job
from ..decide.pair import Pair
from ..decide.paragraph_b import reach_km
from ..decide.scene import Scene, as_incumbent, channels_of, path_to
from ..decide.site import Memo, Site
from ..decide.verdicts import PASS
from ..finder.channels import Finder
from ..model.study import PROPOSED
from ..rules.channels import Channel, paired_channels
from ..terrain.ground import Terrain

_AS_PROPOSAL = Memo[None, Site]()


class OpenChannels(NamedTuple):
    """A site's passing channels with their margins, and the finder that tried them."""

    margins_km: dict[Channel, float]
    finder: Finder


def open_channels_at(
    scene: Scene, site: Site, terrain: Terrain | None, ranked: bool
) -> Job[OpenChannels]:
    """The finder's answer for one site. Unless `ranked`, the margins are not worked out."""
    finder = Finder(scene, sites=[site], terrain=terrain)
    yield from finder.verdicts()
    if ranked:
        yield from finder.margins(passing_only=True)
    return OpenChannels(
        {c: inf if km is None else km for c, km in finder.passing().items()}, finder
    )


def _as_proposal(site: Site) -> Site:
    if site.station.role == PROPOSED:
        return site
    known = _AS_PROPOSAL.of(site)
    if not known:
        known[None] = Site(site.stated.as_proposal(site.erp_w))
    return known[None]


def clear_each_other(scene: Scene, one: Site, channel: Channel, other: Site, held: Channel) -> bool:
    """Whether each would pass with the other as its incumbent: the reading "plan"."""

    def passes(ours: Site, on: Channel, theirs: Site, beside: Channel) -> bool:
        ours, theirs = _as_proposal(ours), as_incumbent(theirs)
        ends = ours, on, theirs, beside
        return Pair(*ends, path_to(ours, theirs), False, scene.study.treat_as).verdict == PASS

    return passes(one, channel, other, held) and passes(other, held, one, channel)


def own_stations(scene: Scene, site: Site) -> list[Site]:
    """The applicant's licensed and applied-for stations that a site could reach."""
    own = (one for one in scene.incumbents if scene.is_own(site, one))
    return [one for one in own if path_to(site, one).distance_km < reach_km(site)]


def barred_by(scene: Scene, site: Site, others: Sequence[Site]) -> Iterator[Channel]:
    """The channels on which a site and one of its applicant's other stations would not clear."""
    for other in others:
        for held in channels_of(other):
            beside = paired_channels(held)
            yield from (c for c in beside if not clear_each_other(scene, site, c, other, held))


def own_pairs(scene: Scene) -> Iterator[Pair]:
    """Each planned frequency with those of its applicant's other sites, on or beside it."""
    for site in scene.proposed:
        group = site.station.simulcast
        apart = (s for s in scene.fellows_of(site)[1:] if not group or s.station.simulcast != group)
        for other in (*map(as_incumbent, apart), *own_stations(scene, site)):
            for channel, held in product(channels_of(site), channels_of(other)):
                if held in paired_channels(channel):
                    yield Pair(site, channel, other, held, path_to(site, other), False)
