"""The rulings on regions, pools and borders, in words."""

from ..base.units import Units, watts
from ..decide.band_plan import (
    BandPlan,
    BandPlanRuling,
    ByArea,
    InPool,
    InRegion,
    NearLine,
    Secondary,
)
from ..decide.border import FLUX_LIMIT_DBW_M2, BorderPower, Flux
from ..decide.site import Site
from ..decide.verdicts import PASS, REVIEW
from ..geo.geodesy import compass_point, destination
from ..geo.states import near_state
from ..rules import pools, power
from ..rules.channels import Channel, channel_named
from ..rules.pools import POOL_NAMES, Allotment
from ..rules.regions import REGION_NAMES, country_of
from .findings import Alike, Finding, FluxFigures

_SOUTHERN_CALIFORNIA_DEG = 35.8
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
        self._site, self._units, self._plan = site, units, BandPlan(site)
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

    def worded(self, ruling: BandPlanRuling) -> Finding:
        """One ruling."""
        readings: tuple[str, ...] = ()
        for_pool, flux, alike = "", None, None
        match ruling:
            case InRegion():
                at_border = country_of(self.region)
                words = "region", self._region(ruling), "90.619" if at_border else "90.617"
            case NearLine():
                words = "region", self._near_line(ruling), "90.617"
            case InPool():
                sentence, alike = self._pool(ruling)
                words = "pool", sentence, ruling.allotment.citation
                for_pool = "" if ruling.checked else ruling.allotment.pool
            case ByArea():
                sentence = (
                    f"Channel {ruling.channel.name} is an ESMR channel here. Those are licensed "
                    "only by area, so a site needs the area licensee's spectrum: ask a coordinator."
                )
                words, readings = ("esmr", sentence, "90.617(e)"), ("area-license",)
            case Secondary():
                sentence, alike = _secondary(ruling, self._site, self._units)
                words, readings = ("border", sentence, _border_paragraph(ruling.region)), ("flux",)
                flux = _flux_figures(self._site, ruling.flux)
            case BorderPower():
                words = "border", self._border_power(ruling), _border_paragraph(ruling.region)
        readings = readings or (() if words[0] == "region" else words[:1])
        finding = Finding(ruling.verdict, *words, self._site.id, readings, None, for_pool, flux)
        return finding._replace(alike=alike)

    def of_the_border(self, ruling: Secondary) -> Finding:
        """The site's flux, which is the same on each of the other country's channels."""
        words = flux_words(self._site, ruling.flux, self._units)
        sentence = f"Some channels here are {ruling.flux.country.title()}'s. {words}"
        return self.worded(ruling)._replace(sentence=sentence)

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

    def _pool(self, ruling: InPool) -> tuple[str, Alike | None]:
        applicant, allotment, name = self._site.station.pool, ruling.allotment, ruling.channel.name
        if allotment.pool == pools.UNLISTED:
            where = f"Channel {name} is in no pool under {REGION_NAMES[ruling.region]}"
            return f"{where}; ask a coordinator whether it can be assigned.", None
        pool = f"in the {POOL_NAMES[allotment.pool]} pool"
        group = "" if allotment.group in ("", "single") else f" (group {allotment.group})"
        if applicant:
            access = "open" if ruling.eligible else "not open"
            rest = f", which is {access} to a {POOL_NAMES[applicant]} applicant."
        elif ruling.checked:
            rest = ", which is open to every applicant."
        else:
            rest = ". The applicant's pool is not stated, so eligibility was not checked."
        if ruling.may_share:
            rest += (
                " Inter-category sharing under § 90.621(e) could open such a channel, if a "
                "coordinator certifies that your own pool is exhausted and no public safety system "
                "holds it."
            )
        guard = _guard_band(ruling.channel, self._site) if allotment.segment == "guard" else ""
        one, several = (guard and f" {subject} {guard}" for subject in ("It is", "Each is"))
        alike = Alike("Channels ", ruling.channel, f" are {pool}{rest}{several}")
        return f"Channel {name} is {pool}{group}{rest}{one}", alike

    def _border_power(self, ruling: BorderPower) -> str:
        table, height = ruling.table, self._units.height
        subject = f"{self._site.id}'s {watts(round(ruling.erp_w, 2))}"
        subject += " toward the border" * (ruling.erp_w != self._site.erp_w)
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
                f"than {self._units.at_most(highest_m)}. Enter it, or load terrain."
            )
        else:
            limit, within = f"Table {table} at any height", ruling.verdict == PASS
        return f"{subject} is {'within' if within else 'over'} the border limit of {limit}."


def _guard_band(channel: Channel, site: Site) -> str:
    """§ 90.617(k) lowers the protection of only the top of the band, and not everywhere."""
    in_the_caribbean = 16 < site.lat < 20 and -69 < site.lon < -63
    last_full = channel_named("530" if in_the_caribbean else "524")
    if channel.mhz <= last_full.mhz:
        return "in the guard band, but has full protection from interference."
    if site.lat < _SOUTHERN_CALIFORNIA_DEG and near_state("CA", site.lat, site.lon, 0):
        return (
            "in the guard band, where § 90.619(a)(6) keeps full protection in eight "
            "southern California counties. Confirm that the site is in one: if not, § 90.617(k) "
            "applies."
        )
    return "in the guard band, with reduced protection from interference (§ 90.617(k))."


def against_the_limit(flux_dbw_m2: float) -> str:
    """How a flux density stands to the limit."""
    excess_db = flux_dbw_m2 - FLUX_LIMIT_DBW_M2
    return f"{abs(excess_db):.1f} dB {'over' if excess_db > 0 else 'under'} the limit"


def flux_in_brief(flux: Flux) -> str:
    """A flux in a few words."""
    return f"{against_the_limit(flux.dbw_m2)} at the border"


def flux_words(site: Site, flux: Flux, units: Units) -> str:
    """A flux, where it is, and the ERP that would meet the limit."""
    sentence = (
        f"In free space {site.id} puts {flux.dbw_m2:.1f} dBW/m² on the border, "
        f"{units.distance(flux.distance_km)} {compass_point(flux.azimuth_deg)}: "
        f"{against_the_limit(flux.dbw_m2)} of {FLUX_LIMIT_DBW_M2:g}"
    )
    if site.erp_w <= flux.erp_w:
        return f"{sentence}."
    close = ", which is too close to call" if flux.dbw_m2 <= FLUX_LIMIT_DBW_M2 else ""
    return f"{sentence}{close}. An ERP of {watts(flux.erp_w)} would meet it."


def _flux_figures(site: Site, flux: Flux) -> FluxFigures:
    lat, lon = destination(site.lat, site.lon, flux.azimuth_deg, flux.distance_km)
    return FluxFigures(round(flux.dbw_m2, 2), (round(lat, 5), round(lon, 5)), flux.erp_w)


def _secondary(ruling: Secondary, site: Site, units: Units) -> tuple[str, Alike | None]:
    country, name = ruling.flux.country.title(), ruling.channel.name
    claim = f"{country} is primary on channel {name} here"
    if ruling.on_boundary:
        claim = f"Channel {name} lies between the US channels and those of {country}"
    outcome = "Terrain may do the rest: a Longley-Rice study gives a coordinator a start."
    if ruling.verdict != REVIEW:
        outcome = f"So its use is allowed, as secondary to stations in {country}."
    rest = f"{flux_words(site, ruling.flux, units)} {outcome}"
    alike = Alike(f"{country} is primary on channels ", ruling.channel, f" here. {rest}")
    return f"{claim}. {rest}", None if ruling.on_boundary else alike
