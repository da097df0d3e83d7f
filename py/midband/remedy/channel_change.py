"""The remedy of another channel, alone or with less power."""

from collections.abc import Iterable, Iterator, Sequence
from math import inf

from ..base.jobs import Job
from ..base.units import Units, in_words, watts
from ..decide.proposal import Rulings
from ..decide.scene import Scene, channels_of
from ..decide.site import Site
from ..decide.statements import most_erp_w
from ..decide.verdicts import PASS
from ..finder.channels import Finder
from ..finder.own_channels import COMBINER_SPACING_MHZ
from ..finder.retuning import retuned
from ..finder.trunked_set import in_one_pool, is_taken
from ..model.result import ChannelRow, Powers
from ..model.study import Station
from ..rules.channels import Channel
from ..terrain.ground import Terrain
from .station_changes import Candidate


def _troubled(scene: Scene, site: Site) -> list[Channel]:
    rulings = Rulings(scene, site)
    bad = {pair.channel for pair in scene.pairs(site) if pair.verdict != PASS}
    return [
        channel
        for channel in channels_of(site)
        if channel in bad or any(ruling.verdict != PASS for ruling in rulings.on(channel))
    ]


def _chosen(ranked: list[ChannelRow], count: int, kept_mhz: set[float]) -> list[ChannelRow]:
    """The first channels that keep their distance; none unless there are enough."""
    chosen: list[ChannelRow] = []
    for row in ranked:
        taken_mhz = [*kept_mhz, *(one["mhz"] for one in chosen)]
        if len(chosen) < count and all(
            abs(row["mhz"] - m) > COMBINER_SPACING_MHZ for m in taken_mhz
        ):
            chosen.append(row)
    return chosen if len(chosen) == count else []


def _offered_w(row: ChannelRow) -> float:
    return row["offered_erp_w"] or inf


def _retuned(
    sites: Sequence[Site], new_mhz: dict[float, float], powers: Powers | None
) -> Iterator[Station]:
    for site in sites:
        held_mhz = site.station.frequencies_mhz
        yield from retuned([site.stated], [new_mhz.get(mhz, mhz) for mhz in held_mhz], powers)


def switch(scene: Scene, site: Site, terrain: Terrain | None, units: Units) -> Job[list[Candidate]]:
    """Replace a site's troubled channels, at each of its applicant's sites that shares them.

    A channel of the same pool is preferred, since the applicant's may not be stated.
    """
    old = _troubled(scene, site)
    if not old:
        return []
    old_mhz = {channel.mhz for channel in old}
    fellows = (one for one in scene.proposed if not scene.ownership.are_rivals(site.id, one.id))
    sites = [one for one in fellows if old_mhz & set(one.station.frequencies_mhz)]
    kept_mhz = {mhz for one in sites for mhz in one.station.frequencies_mhz} - old_mhz
    finder = Finder(scene, units, sites, terrain)
    yield from finder.verdicts()
    yield from finder.margins(passing_only=True)
    rows = finder.found()["channels"]
    pools, kept = ({r["pool"] for r in rows if r["mhz"] in some} for some in (old_mhz, kept_mhz))

    def choose(ranked: Iterable[ChannelRow]) -> list[ChannelRow]:
        new = [row for row in ranked if not is_taken(row)]
        each = in_one_pool(new, () if site.station.pool else kept)
        found = filter(None, (_chosen(some, len(old), kept_mhz) for some in each))
        return min(found, key=lambda some: max(map(new.index, some)), default=[])

    passing = [row for row in rows if row["verdict"] == PASS]
    chosen = choose(sorted(passing, key=lambda row: row["pool"] not in pools))
    weakest = None
    if not chosen:
        yield from finder.powers()
        rows = [r for r in finder.found()["channels"] if r["mhz"] not in old_mhz]
        usable = [row for row in rows if row["verdict"] == PASS or row["offered_erp_w"]]
        chosen = choose(sorted(usable, key=_offered_w, reverse=True))
        if not chosen:
            return [Candidate("channel", "No other channel passes here, at this power or less.")]
        weakest = min(chosen, key=_offered_w)
    new_mhz = {channel.mhz: row["mhz"] for channel, row in zip(old, chosen, strict=True)}
    names = in_words([f"{row['mhz']:.4f} MHz (channel {row['channel']})" for row in chosen])
    sentence = f"Switch {in_words([f'{c.mhz:.4f}' for c in old])} to {names}"
    sentence += f" at {in_words([one.id for one in sites])}" if sites[1:] else ""
    changed = tuple(_retuned(sites, new_mhz, weakest))
    both = zip(sites, changed, strict=True)
    cut = [new for was, new in both if most_erp_w(new) != most_erp_w(was.stated)]
    if cut:
        where = f" at {in_words([one.id for one in cut])}" if len(cut) < len(sites) else ""
        sentence += f", and set the ERP to {watts(most_erp_w(cut[0]))}{where}"
    return [Candidate("combination" if cut else "channel", f"{sentence}.", changed)]
