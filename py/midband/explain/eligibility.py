"""Whether this applicant may use a channel here, and at what power: §§ 90.615-90.619."""

from functools import cached_property

from ..decide.site import Site
from ..decide.verdicts import FAIL, PASS, REVIEW, Finding, worst
from ..geo.geodesy import wrap_deg
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..rules import pools, power, regions
from ..rules.channels import Channel
from ..rules.pools import POOL_NAMES, Allotment
from ..rules.regions import REGION_NAMES
from ..units import Units, watts

_BORDER_CEILING_W, _BORDER_FLOOR_W = 500, 5  # the first and last rows of Tables A2, C2 and C4
_SEGMENT_NOTES = {"guard": " It is in the guard band, with reduced protection under § 90.617(k)."}


class Eligibility:
    """The plan at one proposed site, and what it says of any channel."""

    def __init__(self, site: Site, units: Units) -> None:
        self._site, self._units = site, units
        self.location = location = regions.locate(site.lat, site.lon)
        self.region = site.station.region or location.region
        self._rivals = () if site.station.region else location.near
        self._border_findings: dict[str, Finding] = {}

    def _finding(self, verdict: str, kind: str, sentence: str, paragraph: str) -> Finding:
        readings = {"pool": ("pool",), "border": ("border",)}.get(kind, ())
        return Finding(verdict, kind, sentence, paragraph, self._site.id, readings)

    @cached_property
    def region_finding(self) -> Finding:
        """Which plan applies, and how sure that is."""
        location, name, verdict = self.location, self._site.id, PASS
        sentence = f"{name} is under {REGION_NAMES[self.region]}"
        if self._site.station.region:
            sentence += ", as you chose"
            if self.region not in (location.region, *location.near, *location.optional):
                verdict = REVIEW
                sentence += f", but its position is under {REGION_NAMES[location.region]}"
        for country, path in (("Mexico", location.mexico), ("Canada", location.canada)):
            if path:
                sentence += f", {self._units.distance(path.distance_km)} from {country}"
        sentence += "."
        if self._rivals:
            others = " or ".join(REGION_NAMES[region] for region in self._rivals)
            sentence += f" It is near the line with {others}: confirm, and choose the region."
        for region in location.optional:
            if region != self.region:
                sentence += f" It may choose {REGION_NAMES[region]} instead, under § 90.619(c)(5)."
        return self._finding(
            verdict, "region", sentence, "90.617" if self._inland(self.region) else "90.619"
        )

    @staticmethod
    def _inland(region: str) -> bool:
        return not region.startswith(("mexico", "canada"))

    def allotment(self, channel: Channel) -> Allotment:
        """A Mid-Band channel's place in the plan."""
        return pools.plan_of(self.region)[channel.name]

    def findings(self, channel: Channel) -> list[Finding]:
        """Pool and border findings. Near a line, an answer that depends on the side is `review`."""
        found = self._under(self.region, channel)
        verdict = worst(finding.verdict for finding in found)
        for rival in self._rivals:
            there = worst(finding.verdict for finding in self._under(rival, channel))
            if there != verdict:
                sentence = (
                    f"Channel {channel.name} is a {verdict} under {REGION_NAMES[self.region]} but "
                    f"a {there} under {REGION_NAMES[rival]}, and {self._site.id} is near the "
                    "line. Choose its region to settle it."
                )
                softened = [f._replace(verdict=REVIEW) if f.verdict == FAIL else f for f in found]
                return [self._finding(REVIEW, "region", sentence, "90.617"), *softened]
        return found

    def _under(self, region: str, channel: Channel) -> list[Finding]:
        allotment = pools.plan_of(region)[channel.name]
        found = [self._pool(region, channel, allotment)]
        if allotment.primary in ("canada", "mexico", "boundary"):
            country = "Mexico" if region == "mexico" else "Canada"
            claim = f"{country} is primary on channel {channel.name} here"
            if allotment.primary == "boundary":
                claim = (
                    f"Channel {channel.name} lies between the US channels and those of {country}"
                )
            sentence = (
                f"{claim}. It can be used only within -107 dBW/m² at the border, or by agreement; "
                "a coordinator must study that."
            )
            found.append(self._finding(REVIEW, "border", sentence, _paragraph(region)))
        if allotment.primary in ("us", "boundary"):
            if region not in self._border_findings:
                self._border_findings[region] = self._border_erp(region)
            found.append(self._border_findings[region])
        return found

    def _pool(self, region: str, channel: Channel, allotment: Allotment) -> Finding:
        applicant, verdict = self._site.station.pool, PASS
        if allotment.pool == pools.UNLISTED:
            sentence = (
                f"Channel {channel.name} is in no pool under {REGION_NAMES[region]}; ask a "
                "coordinator whether it can be assigned."
            )
            return self._finding(REVIEW, "pool", sentence, allotment.citation)
        sentence = f"Channel {channel.name} is in the {POOL_NAMES[allotment.pool]} pool"
        if allotment.group not in ("", "single"):
            sentence += f" (group {allotment.group})"
        if not applicant:
            sentence += "; the applicant's pool is not stated, so eligibility was not checked."
        elif pools.is_eligible(applicant, allotment.pool):
            sentence += f", which is open to a {POOL_NAMES[applicant]} applicant."
        else:
            verdict = FAIL
            sentence += f", which is not open to a {POOL_NAMES[applicant]} applicant."
            if pools.may_share(applicant, allotment.pool):
                verdict = REVIEW
                sentence += (
                    " Inter-category sharing under § 90.621(e) could open it, if a coordinator "
                    "certifies that your own pool is exhausted and no public safety system holds "
                    "it."
                )
        if allotment.pool == "esmr":
            sentence += " ESMR channels are licensed by area."
        sentence += _SEGMENT_NOTES.get(allotment.segment, "")
        return self._finding(verdict, "pool", sentence, allotment.citation)

    def _border_figures(self, region: str) -> tuple[str, float, float | None, str]:
        """The ERP table, the ERP and the height that it judges, and that height's name."""
        site = self._site
        if region == "mexico":
            border = self.location.mexico
            toward_deg = border.azimuth_deg if border else 180
            facing = [a for a in range(360) if abs(wrap_deg(a - toward_deg)) < 90]
            heights_m = [site.haat_toward_m(a) for a in facing if a in STANDARD_AZIMUTHS_DEG]
            erp_w = max(map(site.erp_toward_w, facing)) if site.station.antenna else site.erp_w
            height_m = sum(heights_m) / len(heights_m) if site.has_height else None
            return "A2", erp_w, height_m, "HAAT toward the border"
        table, height_m = regions.canada_erp_table(region), site.antenna_amsl_m
        if table == "C4" or height_m is None:
            return table, site.erp_w, height_m, "antenna height above sea level"
        height_m -= power.assumed_terrain_m(site.lat, site.lon)
        return table, site.erp_w, height_m, "height above the assumed terrain"

    def _border_erp(self, region: str) -> Finding:
        table, erp_w, height_m, height_name = self._border_figures(region)
        subject = f"{self._site.id}'s {watts(round(erp_w, 2))}"
        if height_m is not None:
            limit_w = power.border_max_erp_w(table, height_m)
            verdict = PASS if erp_w <= limit_w else FAIL
            limit = (
                f"{watts(limit_w)} (Table {table}, {self._units.height(height_m)} {height_name})"
            )
        elif _BORDER_FLOOR_W < erp_w <= _BORDER_CEILING_W:
            sentence = (
                f"The border ERP limit of Table {table} depends on {self._site.id}'s "
                f"{height_name}. Enter it, or load terrain."
            )
            return self._finding(REVIEW, "border", sentence, _paragraph(region))
        else:
            verdict = PASS if erp_w <= _BORDER_FLOOR_W else FAIL
            limit = f"Table {table} at any height"
        sentence = (
            f"{subject} is {'within' if verdict == PASS else 'over'} the border limit of {limit}."
        )
        return self._finding(verdict, "border", sentence, _paragraph(region))


def _paragraph(region: str) -> str:
    return "90.619(a)" if region == "mexico" else "90.619(c)"
