"""The rulings on regions, pools and borders, in words."""

from ..decide.plan import BorderPower, InPool, InRegion, NearLine, Plan, PlanRuling, Secondary
from ..decide.site import Site
from ..decide.verdicts import PASS, REVIEW
from ..rules import pools, power
from ..rules.channels import Channel
from ..rules.pools import POOL_NAMES, Allotment
from ..rules.regions import REGION_NAMES
from ..units import Units, watts
from .findings import Finding

_SEGMENT_NOTES = {"guard": " It is in the guard band, with reduced protection under § 90.617(k)."}
_HEIGHT_NAMES = {
    "A2": "HAAT toward the border",
    "C2": "height above the assumed terrain",
    "C4": "antenna height above sea level",
}


def _border_paragraph(region: str) -> str:
    return "90.619(a)" if region == "mexico" else "90.619(c)"


class Eligibility:
    """The plan at one proposed site, and what it says of any channel."""

    def __init__(self, site: Site, units: Units) -> None:
        self._site, self._units, self._plan = site, units, Plan(site)
        self.location, self.region = self._plan.location, self._plan.region

    def allotment(self, channel: Channel) -> Allotment:
        """A Mid-Band channel's place in the plan."""
        return self._plan.allotment(channel)

    @property
    def region_finding(self) -> Finding:
        """Which plan applies, and how sure that is."""
        return self.worded(self._plan.in_region)

    def findings(self, channel: Channel) -> list[Finding]:
        """The pool and border findings on a channel."""
        return list(map(self.worded, self._plan.rulings(channel)))

    def worded(self, ruling: PlanRuling) -> Finding:
        """One ruling."""
        match ruling:
            case InRegion():
                at_border = self.region.startswith(("mexico", "canada"))
                words = "region", self._region(ruling), "90.619" if at_border else "90.617"
            case NearLine():
                words = "region", self._near_line(ruling), "90.617"
            case InPool():
                words = "pool", self._pool(ruling), ruling.allotment.citation
            case Secondary():
                words = "border", _secondary(ruling), _border_paragraph(ruling.region)
            case BorderPower():
                words = "border", self._border_power(ruling), _border_paragraph(ruling.region)
        readings = () if words[0] == "region" else words[:1]
        return Finding(ruling.verdict, *words, self._site.id, readings)

    def _region(self, ruling: InRegion) -> str:
        location = self.location
        sentence = f"{self._site.id} is under {REGION_NAMES[self.region]}"
        if self._site.station.region:
            sentence += ", as you chose"
        if ruling.verdict == REVIEW:
            sentence += f", but its position is under {REGION_NAMES[location.region]}"
        for country, path in (("Mexico", location.mexico), ("Canada", location.canada)):
            if path:
                sentence += f", {self._units.distance(path.distance_km)} from {country}"
        sentence += "."
        if self._plan.rivals:
            others = " or ".join(REGION_NAMES[region] for region in self._plan.rivals)
            sentence += f" It is near the line with {others}: confirm, and choose the region."
        for region in location.optional:
            if region != self.region:
                sentence += f" It may choose {REGION_NAMES[region]} instead, under § 90.619(c)(5)."
        return sentence

    def _near_line(self, ruling: NearLine) -> str:
        return (
            f"Channel {ruling.channel.name} is a {ruling.here} under {REGION_NAMES[self.region]} "
            f"but a {ruling.there} under {REGION_NAMES[ruling.rival]}, and {self._site.id} is near "
            "the line. Choose its region to settle it."
        )

    def _pool(self, ruling: InPool) -> str:
        applicant, allotment, name = self._site.station.pool, ruling.allotment, ruling.channel.name
        if allotment.pool == pools.UNLISTED:
            return (
                f"Channel {name} is in no pool under {REGION_NAMES[ruling.region]}; ask a "
                "coordinator whether it can be assigned."
            )
        sentence = f"Channel {name} is in the {POOL_NAMES[allotment.pool]} pool"
        if allotment.group not in ("", "single"):
            sentence += f" (group {allotment.group})"
        if applicant:
            access = "open" if ruling.eligible else "not open"
            sentence += f", which is {access} to a {POOL_NAMES[applicant]} applicant."
        else:
            sentence += "; the applicant's pool is not stated, so eligibility was not checked."
        if ruling.may_share:
            sentence += (
                " Inter-category sharing under § 90.621(e) could open it, if a coordinator "
                "certifies that your own pool is exhausted and no public safety system holds it."
            )
        if allotment.pool == "esmr":
            sentence += " ESMR channels are licensed by area."
        return sentence + _SEGMENT_NOTES.get(allotment.segment, "")

    def _border_power(self, ruling: BorderPower) -> str:
        table, height = ruling.table, self._units.height
        subject = f"{self._site.id}'s {watts(round(ruling.erp_w, 2))}"
        highest_m = power.border_highest_for_m(table, ruling.erp_w)
        if ruling.height_m is not None and ruling.limit_w is not None:
            at = f"{height(ruling.height_m)} {_HEIGHT_NAMES[table]}"
            limit = f"{watts(ruling.limit_w)} (Table {table}, {at})"
            within = ruling.erp_w <= ruling.limit_w
        elif ruling.verdict == REVIEW and highest_m is not None:
            name = _HEIGHT_NAMES[table]
            if table == "C2":
                highest_m += power.assumed_terrain_m(self._site.lat, self._site.lon)
                name = _HEIGHT_NAMES["C4"]
            return (
                f"{subject} is within the border limit of Table {table} unless its {name} is more "
                f"than {height(highest_m)}. Enter it, or load terrain."
            )
        else:
            limit, within = f"Table {table} at any height", ruling.verdict == PASS
        return f"{subject} is {'within' if within else 'over'} the border limit of {limit}."


def _secondary(ruling: Secondary) -> str:
    country, name = "Mexico" if ruling.region == "mexico" else "Canada", ruling.channel.name
    claim = f"{country} is primary on channel {name} here"
    if ruling.on_boundary:
        claim = f"Channel {name} lies between the US channels and those of {country}"
    return (
        f"{claim}. It can be used only within -107 dBW/m² at the border, or by agreement; "
        "a coordinator must study that."
    )
