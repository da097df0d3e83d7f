"""§§ 90.615-90.619: whether this applicant may use a channel here, and at what power."""

from functools import cached_property
from typing import NamedTuple

from ..model.result import Verdict
from ..rules import pools, regions
from ..rules.channels import Channel
from ..rules.pools import Allotment
from .border import BorderPower, Flux, border_power, flux_at_border
from .site import Site
from .verdicts import CONDITIONAL, FAIL, PASS, REVIEW, worst


class InRegion(NamedTuple):
    """The plan that applies. It is `review` if the user's choice is far from the position."""

    verdict: Verdict


class NearLine(NamedTuple):
    """The site is near the line with a plan that gives a channel another verdict."""

    verdict: Verdict
    channel: Channel
    here: Verdict
    rival: str
    there: Verdict


class InPool(NamedTuple):
    """A channel's pool, whether the applicant is eligible, and if not whether it might share.

    It is not `checked` if only some are eligible, and the applicant's pool is not stated.
    """

    verdict: Verdict
    channel: Channel
    region: str
    allotment: Allotment
    eligible: bool
    may_share: bool
    checked: bool = True


class Secondary(NamedTuple):
    """The other country has first claim on a channel. It is `conditional` within the flux limit."""

    verdict: Verdict
    channel: Channel
    region: str
    on_boundary: bool
    flux: Flux


class ByArea(NamedTuple):
    """An ESMR channel, which is licensed only by area: § 90.617(e)."""

    verdict: Verdict
    channel: Channel


BandPlanRuling = InRegion | NearLine | InPool | ByArea | Secondary | BorderPower


class BandPlan:
    """The channel plan at one proposed site."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.location = location = regions.locate(site.lat, site.lon)
        self.region = site.station.region or location.region
        self.rivals = () if site.station.region else location.near
        self._border_powers: dict[str, BorderPower] = {}

    @cached_property
    def in_region(self) -> InRegion:
        """Whether the plan in use is one that the position allows."""
        allowed = (self.location.region, *self.location.near, *self.location.optional)
        return InRegion(PASS if self.region in allowed else REVIEW)

    def allotment(self, channel: Channel) -> Allotment:
        """A Mid-Band channel's place in the plan."""
        return pools.plan_of(self.region)[channel.name]

    def rulings(self, channel: Channel) -> list[BandPlanRuling]:
        """Pool and border rulings. Near a line, an answer that depends on the side is `review`."""
        found = self._under(self.region, channel)
        for rival in self.rivals:
            here = worst(ruling.verdict for ruling in found)
            there = worst(ruling.verdict for ruling in self._under(rival, channel))
            if there == here and not self._is_for_the_same_applicants(rival, channel):
                there = worst((there, REVIEW))
            if there != here:
                softened = [r._replace(verdict=REVIEW) if r.verdict == FAIL else r for r in found]
                return [NearLine(REVIEW, channel, here, rival, there), *softened]
        return found

    def _is_for_the_same_applicants(self, rival: str, channel: Channel) -> bool:
        """With no pool stated, whether all who may hold a channel here may do so under a rival."""
        here, there = (
            set(pools.applicants_for([pools.plan_of(region)[channel.name].pool]))
            for region in (self.region, rival)
        )
        return bool(self.site.station.pool) or here <= there

    def _under(self, region: str, channel: Channel) -> list[BandPlanRuling]:
        allotment = pools.plan_of(region)[channel.name]
        found: list[BandPlanRuling] = [self._pool(region, channel, allotment)]
        if allotment.pool == "esmr":
            found.append(ByArea(REVIEW, channel))
        if allotment.primary in ("canada", "mexico", "boundary"):
            flux = flux_at_border(self.site, regions.country_of(region))
            verdict: Verdict = CONDITIONAL if self.site.erp_w <= flux.erp_w else REVIEW
            found.append(Secondary(verdict, channel, region, allotment.primary == "boundary", flux))
        if allotment.primary in ("us", "boundary"):
            if region not in self._border_powers:
                self._border_powers[region] = border_power(self.site, region)
            found.append(self._border_powers[region])
        return found

    def _pool(self, region: str, channel: Channel, allotment: Allotment) -> InPool:
        """§§ 90.615, 90.617; sharing between pools, § 90.621(e)."""
        applicant = self.site.station.pool
        if allotment.pool == pools.UNLISTED:
            return InPool(REVIEW, channel, region, allotment, False, False)
        if not applicant or pools.is_eligible(applicant, allotment.pool):
            checked = bool(applicant) or allotment.pool == pools.GENERAL
            return InPool(PASS, channel, region, allotment, True, False, checked)
        may_share = pools.may_share(applicant, allotment.pool)
        return InPool(REVIEW if may_share else FAIL, channel, region, allotment, False, may_share)
