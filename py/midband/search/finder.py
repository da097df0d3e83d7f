"""The channel finder: the check, on every Mid-Band channel at once."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf

from ..decide.pair import Pair, normal_km
from ..decide.ranking import worst_first
from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.verdicts import PASS, RANK, Finding
from ..errors import InputError
from ..explain import pair_sentences
from ..explain.proposal import Proposal, study_findings
from ..geo.geodesy import Path, path_between
from ..jobs import Job, Progress
from ..rules.channels import SPACING_MHZ, Channel, mid_band_channels
from ..study import Json
from ..units import METRIC, Units


def on_any_channel(scene: Scene) -> Scene:
    """The scene with each proposed site using all its emissions, as it would on a new channel."""
    for site in scene.proposed:
        if site.station.emissions_by_mhz:
            scene = scene.with_site(Site(replace(site.station, emissions_by_mhz={})))
    return scene


class _Neighborhood:
    """One proposed site, with the way to every incumbent worked out once."""

    def __init__(self, scene: Scene, site: Site, units: Units) -> None:
        self._scene, self._site = scene, site
        self.proposal = Proposal(scene, site, units)
        self.findings = self.proposal.site_findings()
        self._paths: dict[Site, Path] = {
            other: path_between(site.lat, site.lon, other.lat, other.lon)
            for other in scene.incumbents
            if other not in scene.own
        }

    def pairs(self, channel: Channel) -> list[Pair]:
        """The pairs that could limit a channel. An exempt adjacent pair limits nothing."""
        site = self._site
        return [
            Pair(site, channel, incumbent, other, path, own=False)
            for incumbent, other in self._scene.neighbors(channel)
            if (path := self._paths.get(incumbent))
            and (other is channel or path.distance_km < normal_km(site, incumbent))
        ]


def _row(
    channel: Channel, around: list[_Neighborhood], general: list[Finding], units: Units
) -> Json:
    findings = general + [
        f for one in around for f in one.findings + one.proposal.channel_findings(channel)
    ]
    finding = min(findings, key=lambda finding: RANK[finding.verdict])
    pair = next(worst_first([pair for one in around for pair in one.pairs(channel)]), None)
    if pair and RANK[pair.verdict] <= RANK[finding.verdict]:
        verdict, limited_by, reason = (
            pair.verdict,
            pair.incumbent.id,
            pair_sentences.brief(pair, units),
        )
    elif finding.verdict != PASS:
        verdict, limited_by, reason = finding.verdict, None, finding.sentence
    else:
        verdict, limited_by, reason = PASS, None, "No incumbent in the study limits it."
    allotment = around[0].proposal.eligibility.allotment(channel)
    return {
        "channel": channel.name,
        "mhz": channel.mhz,
        "verdict": verdict,
        "margin_km": pair_sentences.shown_margin_km(pair) if pair else None,
        "limited_by": limited_by,
        "reason": reason,
        "interstitial": channel.interstitial,
        "pool": allotment.pool,
        "group": allotment.group,
        "segment": allotment.segment,
    }


def find_channels(scene: Scene, units: Units = METRIC, sites: Sequence[Site] = ()) -> Job[Json]:
    """Every channel, tried at some proposed sites together (by default all), best first."""
    if not scene.proposed:
        raise InputError("there is no proposed station to find a channel for")
    scene = on_any_channel(scene)
    around, general = (
        [_Neighborhood(scene, scene.sites[site.id], units) for site in sites or scene.proposed],
        study_findings(scene),
    )
    channels, rows = mid_band_channels(), []
    for i, channel in enumerate(channels):
        yield Progress("Checking channels", i / len(channels))
        rows.append(_row(channel, around, general, units))
    rows.sort(
        key=lambda row: (
            -RANK[row["verdict"]],
            -(inf if row["margin_km"] is None else row["margin_km"]),
        )
    )
    return {"channels": rows, "incumbents": len(scene.incumbents) - len(scene.own)}


def pick_channels(ranked: Sequence[Json], count: int, spacing_khz: float) -> list[Json]:
    """`count` passing channels at least `spacing_khz` apart, with the best worst margin.

    If there are not that many, it gives as many as there can be. Taking the lowest frequency that
    fits, again and again, yields the most channels from any set; the set grows best first.
    """
    if not 1 <= count <= len(mid_band_channels()):
        raise InputError(f"must be from 1 to {len(mid_band_channels())}", "the number of channels")
    if not 0 <= spacing_khz <= 8000:
        raise InputError("must be from 0 to 8,000 kHz", "the spacing")
    passing = [row for row in ranked if row["verdict"] == PASS]
    gap_mhz = max(spacing_khz / 1000, SPACING_MHZ) - 1e-6
    picked: list[Json] = []
    for size in range(min(count, len(passing)), len(passing) + 1):
        picked = []
        for row in sorted(passing[:size], key=lambda row: row["mhz"]):
            if not picked or row["mhz"] - picked[-1]["mhz"] >= gap_mhz:
                picked.append(row)
        if len(picked) >= count:
            break
    return picked[:count]
