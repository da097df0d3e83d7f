"""The rulings on a proposed station itself, in words."""

from functools import cached_property

from ..base.units import METRIC, Units, in_words, watts
from ..decide.data_gaps import Gap
from ..decide.one_pool import MixedPools
from ..decide.proposal import (
    MOST_NEW_CHANNELS,
    Bandwidth,
    Disputed,
    NoChannel,
    NotTheirs,
    OutsideBand,
    Power,
    Ruling,
    Rulings,
    TooMany,
    Unchanged,
    Underground,
)
from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.verdicts import FAIL, PASS, REVIEW
from ..rules import emissions, power
from ..rules.channels import Channel
from ..rules.pools import POOL_NAMES
from .data_gaps import gap_finding, held_mhz
from .eligibility import Eligibility
from .findings import Alike, Finding


class Proposal:
    """One proposed site in a scene."""

    def __init__(self, scene: Scene, site: Site, units: Units = METRIC) -> None:
        self.site, self._scene, self._units = site, scene, units
        self.eligibility = Eligibility(site, units)

    @cached_property
    def rulings(self) -> Rulings:
        """What is decided of it."""
        return Rulings(self._scene, self.site)

    def findings(self) -> list[Finding]:
        """Every finding, on the site's own frequencies."""
        return list(dict.fromkeys(map(self.worded, self.rulings.as_proposed())))

    def site_findings(self) -> list[Finding]:
        """The findings that hold on every channel."""
        return list(map(self.worded, self.rulings.everywhere))

    def channel_findings(self, channel: Channel) -> list[Finding]:
        """The findings on one channel."""
        return list(map(self.worded, self.rulings.only_on(channel)))

    def worded(self, ruling: Ruling) -> Finding:
        """One ruling."""
        if isinstance(ruling, Gap):
            return gap_finding(ruling, self.site.id, self._units)
        reading, alike = "proposal", None
        match ruling:
            case Power():
                words = "erp", self._power(ruling), "90.635"
            case Bandwidth():
                words = "bandwidth", _bandwidth(ruling), "90.209(b)(5)"
            case OutsideBand(channel):
                sentence = (
                    f"{channel.mhz:.4f} MHz (channel {channel.name}) is not a Mid-Band channel; "
                    "those are 854-862 MHz, channels 231 to 550."
                )
                words = "frequency", sentence, "90.613"
            case Unchanged(channel, original):
                rest = f"nowhere higher, stronger or wider than licensed at {original.id}"
                sentence = f"{channel.mhz:.4f} MHz is {rest}, so it is not judged as new."
                words, reading = ("unchanged", sentence, "90.175(j)"), "unchanged"
                alike = Alike("Channels ", channel, f" are {rest}, so they are not judged as new.")
            case Underground(depth_m):
                sentence = (
                    f"The heights given put {self.site.id}'s antenna {self._units.height(depth_m)} "
                    "below the ground. Check its position, or give its height above ground instead."
                )
                words = "underground", sentence, ""
            case Disputed():
                cause = "statements, which disagree"
                cause = "terrain, which is missing" if self.site.terrain_failed else cause
                sentence = f"Whether {self.site.id} meets the border's limits turns on its {cause}."
                words, reading = ("disputed", sentence, "90.619"), "disagree"
            case NotTheirs(other):
                sentence = (
                    f"{self.site.id} is said to change {other.id}, which is not the applicant's "
                    "and is still protected. If it is yours, name it among your own licenses."
                )
                words, reading = ("modifies", sentence, ""), "own"
            case TooMany(count):
                sentence = (
                    f"The applicant asks for {count} new channels, and no more than "
                    f"{MOST_NEW_CHANNELS} are assigned at a time. Apply for fewer, or ask a "
                    "coordinator what showing would justify more."
                )
                return Finding(
                    ruling.verdict, "too-many", sentence, "90.627(a)", None, ("too-many",)
                )
            case MixedPools(names):
                listed = in_words([POOL_NAMES[name] for name in names])
                sentence = (
                    f"The proposal spans the {listed} pools, and no one applicant is eligible in "
                    "them all. State the applicant's pool, and keep to it and the General Category."
                )
                return Finding(ruling.verdict, "pool", sentence, "90.617", None, ("pool",))
            case NoChannel(span_mhz):
                sentence = f"{held_mhz(span_mhz)} MHz is off the channel plan."
                words = "frequency", sentence, "90.613"
            case _:
                return self.eligibility.worded(ruling)
        return Finding(ruling.verdict, *words, self.site.id, (reading,), alike=alike)

    def _power(self, ruling: Power) -> str:
        site, height, at_most = self.site, self._units.height, self._units.at_most
        subject = f"{site.id}'s {watts(site.erp_w)}"
        if ruling.verdict == REVIEW and site.has_height and not site.terrain_failed:
            return f"{site.id} is within the power limit by only some of its own statements."
        if ruling.verdict == REVIEW:
            lack = "could have a higher HAAT than is stated" if site.has_height else "has no HAAT"
            return (
                f"{site.id} {lack}. "
                f"Its {watts(site.erp_w)} is within the limit unless that is "
                f"more than {at_most(power.highest_for_m(site.erp_w))}. {height_advice(site)}"
            )
        stands = "within" if ruling.verdict == PASS else "over"
        if ruling.limit_w is None:
            return f"{subject} is {stands} the limit at any height."
        limit = f"{watts(ruling.limit_w)} for a HAAT of {height(site.haat_m or 0)}"
        sentence = f"{subject} is {stands} the limit of {limit}."
        if ruling.verdict == FAIL and site.peak and site.peak.allows_1_kw:
            sentence += " Note 2 allows 1 kW on this peak only on a showing of need."
        if ruling.verdict == FAIL and site.note_4_peak:
            sentence += " Note 4 allows San Diego licensees 500 W on this peak; ask a coordinator."
        return sentence


def _bandwidth(ruling: Bandwidth) -> str:
    emission, channel = ruling.emission, ruling.channel
    if ruling.verdict == PASS:
        return (
            f"{emission} is over 20 kHz wide, so its equipment must meet the adjacent channel "
            "power limits of § 90.221."
        )
    allowed = "11.25 kHz" if channel.interstitial else "20 kHz, or 22 kHz under § 90.221"
    return (
        f"{emission} is {emissions.bandwidth_khz(emission):g} kHz wide, too wide for channel "
        f"{channel.name}, which allows {allowed}."
    )


def height_advice(site: Site) -> str:
    """How to give a site the HAAT that it lacks."""
    error = site.station.terrain.get("error")
    if error:
        return f"Terrain could not be used ({error}). Try it again, or give elevation files."
    if site.stated.height_field():
        return "Load terrain to compute it from the antenna height, or enter it."
    return "Enter its HAAT, or its antenna height with terrain loaded."
