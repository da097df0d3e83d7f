"""The rulings on a proposed station itself, apart from its pairs."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ..model.result import Verdict
from ..model.study import PROPOSED
from ..model.study_json import Point
from ..rules import emissions, power
from ..rules.channels import Channel
from ..rules.spacing import NORMAL_KM
from .band_plan import BandPlan, BandPlanRuling
from .data_gaps import Gap, Gaps, Lacking
from .no_new_reach import is_unchanged
from .one_pool import MixedPools, mixed, pools_claimed
from .scene import Scene, channels_of, path_to
from .site import Site
from .statements import DEEPEST_M, most_erp_w
from .verdicts import FAIL, PASS, RANK, REVIEW
from .worst_cases import at_other_altitudes, extremes_of


class Power(NamedTuple):
    """The ERP against § 90.635. There is no `limit_w` without a HAAT."""

    verdict: Verdict
    limit_w: float | None


class OutsideBand(NamedTuple):
    """A channel of § 90.613 that is not in the Mid-Band."""

    channel: Channel
    verdict: Verdict = FAIL


class Bandwidth(NamedTuple):
    """An emission that is too wide for its channel, or that passes only under § 90.221."""

    verdict: Verdict
    channel: Channel
    emission: str


class Unchanged(NamedTuple):
    """A frequency that stays as it is licensed."""

    channel: Channel
    original: Site
    verdict: Verdict = PASS


class Underground(NamedTuple):
    """The heights given put the antenna below the terrain's ground."""

    depth_m: float
    verdict: Verdict = REVIEW


class Disputed(NamedTuple):
    """A border's limit is met at one value that a station could have, and not at another."""

    verdict: Verdict = REVIEW


class NotTheirs(NamedTuple):
    """The station that a proposal is said to change is not its applicant's."""

    other: Site
    verdict: Verdict = REVIEW


class NoChannel(NamedTuple):
    """A proposed frequency or range that is off the channel plan."""

    held_mhz: Point
    verdict: Verdict = FAIL


class TooMany(NamedTuple):
    """An applicant asks for more new channels than are assigned at a time: § 90.627(a)."""

    new_channels: int
    verdict: Verdict = REVIEW


SiteFault = Underground | Disputed | NotTheirs | NoChannel
Together = TooMany | MixedPools
Ruling = Power | OutsideBand | Bandwidth | Unchanged | Together | SiteFault | BandPlanRuling | Gap
MOST_NEW_CHANNELS = 20


def _site_faults(scene: Scene, site: Site) -> Iterator[SiteFault]:
    """What is amiss with a site whatever its channel, and even if it is just as licensed."""
    ground_m, amsl_m = site.station.terrain.get("ground_m"), site.antenna_amsl_m
    if ground_m is not None and amsl_m is not None and ground_m - amsl_m > DEEPEST_M:
        yield Underground(ground_m - amsl_m)
    named = scene.sites.get(site.station.modifies)
    if named and named.station.role != PROPOSED and not scene.original_of(site):
        yield NotTheirs(named)
    yield from map(NoChannel, site.station.off_plan_mhz)


def _too_many(scene: Scene, site: Site) -> list[TooMany]:
    """A channel is not new where the applicant already has it within the co-channel distance."""
    fellows = scene.fellows_of(site)
    if len({mhz for one in fellows for mhz in one.station.frequencies_mhz}) <= MOST_NEW_CHANNELS:
        return []
    new_mhz: set[float] = set()
    for one in fellows:
        near = (own for own in scene.licenses_of(one) if path_to(one, own).distance_km < NORMAL_KM)
        new_mhz |= set(one.station.frequencies_mhz).difference(
            *(own.station.frequencies_mhz for own in near)
        )
    return [TooMany(len(new_mhz))] if len(new_mhz) > MOST_NEW_CHANNELS else []


class Rulings:
    """One proposed site in a scene."""

    def __init__(self, scene: Scene, site: Site) -> None:
        self.site, self.plan, self._gaps = site, BandPlan(site), Gaps(scene, site)
        self._scene, self._original = scene, scene.original_of(site)
        versions = extremes_of(site, self._original) if site.has_height else ()
        others = (*versions, *at_other_altitudes(site, self._original))
        self._other_plans = [BandPlan(one) for one in others if one is not site]
        self._site_faults = list(_site_faults(scene, site))
        self.everywhere: list[Ruling] = [
            *self._site_faults,
            self._power(),
            self.plan.in_region,
            *self._gaps.everywhere(),
        ]

    def as_proposed(self) -> list[Ruling]:
        """Every ruling, on the site's own frequencies."""
        found = [ruling for channel in channels_of(self.site) for ruling in self.on(channel)]
        found += _too_many(self._scene, self.site)
        if found and not self.site.station.pool:
            found += mixed(pools_claimed(self._scene, self.site))
        return found or [Lacking("no-frequency"), *self.everywhere]

    def on(self, channel: Channel) -> list[Ruling]:
        """Every ruling that bears on one channel."""
        if self._original and is_unchanged(self.site, self._original, channel):
            return [Unchanged(channel, self._original), *self.even_if_unchanged(channel)]
        return [*self.everywhere, *self.only_on(channel)]

    def even_if_unchanged(self, channel: Channel) -> list[Ruling]:
        """The doubts that a frequency with no new reach is not spared."""
        return [*self._site_faults, *self._gaps.of_the_original(channel)]

    def only_on(self, channel: Channel) -> list[Ruling]:
        """The rulings that belong to one channel."""
        if not channel.mid_band:
            return [OutsideBand(channel)]
        gaps = [*self._gaps.on(channel), *self._gaps.of_the_original(channel)]
        planned: list[Ruling] = list(self.plan.rulings(channel))
        if (rank := min(RANK[ruling.verdict] for ruling in planned)) > RANK[REVIEW]:
            others = (ruling for plan in self._other_plans for ruling in plan.rulings(channel))
            planned += [Disputed()] * any(RANK[ruling.verdict] < rank for ruling in others)
        return [*self._bandwidth(channel), *planned, *gaps]

    def _power(self) -> Power:
        """§ 90.635."""
        site = self.site
        if site.haat_m is None:
            if site.erp_w > power.max_erp_w(0):
                return Power(FAIL, None)
            return Power(PASS if most_erp_w(site.stated) <= power.max_erp_w(inf) else REVIEW, None)
        limit_w, versions = power.max_erp_w(site.haat_m), extremes_of(site, self._original)
        if site.terrain_failed and site.stated.height_field() == "haat_m":
            versions = [site.at_power(one.erp_w) for one in versions]  # terrain would not move it
        within = {one.erp_w <= power.max_erp_w(one.haat_m or 0) for one in versions}
        if len(within) > 1 and (site.erp_w <= limit_w or not site.terrain_failed):
            return Power(REVIEW, None)
        return Power(PASS if within == {True} else FAIL, limit_w)

    def _bandwidth(self, channel: Channel) -> Iterator[Bandwidth]:
        """§ 90.209(b)(5)."""
        for emission in self.site.station.emissions_on(channel.mhz):
            width_khz = emissions.bandwidth_khz(emission)
            if width_khz > emissions.widest_khz(channel.interstitial):
                yield Bandwidth(FAIL, channel, emission)
            elif width_khz > emissions.WIDE_KHZ:
                yield Bandwidth(PASS, channel, emission)
