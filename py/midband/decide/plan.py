"""§§ 90.615-90.619: whether this applicant may use a channel here, and at what power."""

from functools import cached_property
from typing import NamedTuple

from ..geo.geodesy import wrap_deg
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..model.result import Verdict
from ..rules import pools, power, regions
from ..rules.channels import Channel
from ..rules.pools import Allotment
from .site import Site
from .verdicts import FAIL, PASS, REVIEW, worst

_BORDER_CEILING_W, _BORDER_FLOOR_W = 500, 5  # the first and last rows of Tables A2, C2 and C4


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
    """A channel's pool, whether the applicant is eligible, and if not whether it might share."""

    verdict: Verdict
    channel: Channel
    region: str
    allotment: Allotment
    eligible: bool
    may_share: bool


class Secondary(NamedTuple):
    """The other country has first claim on a channel."""

    verdict: Verdict
    channel: Channel
    region: str
    on_boundary: bool


class BorderPower(NamedTuple):
    """The ERP against a border table. There is no `limit_w` without the height that it uses."""

    verdict: Verdict
    region: str
    table: str
    erp_w: float
    height_m: float | None
    limit_w: float | None


PlanRuling = InRegion | NearLine | InPool | Secondary | BorderPower


class Plan:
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

    def rulings(self, channel: Channel) -> list[PlanRuling]:
        """Pool and border rulings. Near a line, an answer that depends on the side is `review`."""
        found = self._under(self.region, channel)
        for rival in self.rivals:
            here = worst(ruling.verdict for ruling in found)
            there = worst(ruling.verdict for ruling in self._under(rival, channel))
            if there != here:
                softened = [r._replace(verdict=REVIEW) if r.verdict == FAIL else r for r in found]
                return [NearLine(REVIEW, channel, here, rival, there), *softened]
        return found

    def _under(self, region: str, channel: Channel) -> list[PlanRuling]:
        allotment = pools.plan_of(region)[channel.name]
        found: list[PlanRuling] = [self._pool(region, channel, allotment)]
        if allotment.primary in ("canada", "mexico", "boundary"):
            found.append(Secondary(REVIEW, channel, region, allotment.primary == "boundary"))
        if allotment.primary in ("us", "boundary"):
            if region not in self._border_powers:
                self._border_powers[region] = self._border_power(region)
            found.append(self._border_powers[region])
        return found

    def _pool(self, region: str, channel: Channel, allotment: Allotment) -> InPool:
        """§§ 90.615, 90.617; sharing between pools, § 90.621(e)."""
        applicant = self.site.station.pool
        if allotment.pool == pools.UNLISTED:
            return InPool(REVIEW, channel, region, allotment, False, False)
        if not applicant or pools.is_eligible(applicant, allotment.pool):
            return InPool(PASS, channel, region, allotment, True, False)
        may_share = pools.may_share(applicant, allotment.pool)
        return InPool(REVIEW if may_share else FAIL, channel, region, allotment, False, may_share)

    def _border_figures(self, region: str) -> tuple[str, float, float | None]:
        """The ERP table, and the ERP and the height that it judges."""
        site = self.site
        if region == "mexico":
            border = self.location.mexico
            toward_deg = border.azimuth_deg if border else 180
            facing = [a for a in range(360) if abs(wrap_deg(a - toward_deg)) < 90]
            heights_m = [site.haat_toward_m(a) for a in facing if a in STANDARD_AZIMUTHS_DEG]
            erp_w = max(map(site.erp_toward_w, facing)) if site.station.antenna else site.erp_w
            return "A2", erp_w, sum(heights_m) / len(heights_m) if site.has_height else None
        table, height_m = regions.canada_erp_table(region), site.antenna_amsl_m
        if table != "C4" and height_m is not None:
            height_m -= power.assumed_terrain_m(site.lat, site.lon)
        return table, site.erp_w, height_m

    def _border_power(self, region: str) -> BorderPower:
        """§ 90.619(a) Table A2, and (c) Tables C2 and C4."""
        table, erp_w, height_m = self._border_figures(region)
        limit_w = None if height_m is None else power.border_max_erp_w(table, height_m)
        verdict: Verdict = (
            PASS if erp_w <= (_BORDER_FLOOR_W if limit_w is None else limit_w) else FAIL
        )
        if limit_w is None and _BORDER_FLOOR_W < erp_w <= _BORDER_CEILING_W:
            verdict = REVIEW
        return BorderPower(verdict, region, table, erp_w, height_m, limit_w)
