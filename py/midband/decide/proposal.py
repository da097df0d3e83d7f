"""The rulings on a proposed station itself, apart from its pairs."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from ..model.result import Verdict
from ..rules import emissions, power
from ..rules.channels import Channel
from .gaps import Gap, Gaps, Lacking
from .paragraph_b6 import is_unchanged
from .plan import Plan, PlanRuling
from .scene import Scene, channels_of
from .site import Site
from .verdicts import FAIL, PASS, REVIEW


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


Ruling = Power | OutsideBand | Bandwidth | Unchanged | PlanRuling | Gap


class Rulings:
    """One proposed site in a scene."""

    def __init__(self, scene: Scene, site: Site) -> None:
        self.site, self.plan, self._gaps = site, Plan(site), Gaps(scene, site)
        self._original = scene.original_of(site)
        self.everywhere: list[Ruling] = [
            self._power(),
            self.plan.in_region,
            *self._gaps.everywhere(),
        ]

    def as_proposed(self) -> list[Ruling]:
        """Every ruling, on the site's own frequencies."""
        found = [ruling for channel in channels_of(self.site) for ruling in self.on(channel)]
        return found or [Lacking("no-frequency"), *self.everywhere]

    def on(self, channel: Channel) -> list[Ruling]:
        """Every ruling that bears on one channel."""
        if self._original and is_unchanged(self.site, self._original, channel):
            return [Unchanged(channel, self._original)]
        return [*self.everywhere, *self.only_on(channel)]

    def only_on(self, channel: Channel) -> list[Ruling]:
        """The rulings that belong to one channel."""
        if not channel.mid_band:
            return [OutsideBand(channel)]
        return [*self._bandwidth(channel), *self.plan.rulings(channel), *self._gaps.on(channel)]

    def _power(self) -> Power:
        """§ 90.635."""
        site = self.site
        if site.haat_m is not None:
            limit_w = power.max_erp_w(site.haat_m)
            return Power(PASS if site.erp_w <= limit_w else FAIL, limit_w)
        if site.erp_w > power.max_erp_w(0):
            return Power(FAIL, None)
        return Power(PASS if site.erp_w <= power.max_erp_w(inf) else REVIEW, None)

    def _bandwidth(self, channel: Channel) -> Iterator[Bandwidth]:
        """§ 90.209(b)(5)."""
        for emission in self.site.station.emissions_on(channel.mhz):
            width_khz = emissions.bandwidth_khz(emission)
            if width_khz > emissions.widest_khz(channel.interstitial):
                yield Bandwidth(FAIL, channel, emission)
            elif width_khz > emissions.WIDE_KHZ:
                yield Bandwidth(PASS, channel, emission)
