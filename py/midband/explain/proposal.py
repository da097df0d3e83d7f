"""Findings about a proposed station itself, and about whether the study can speak for it."""

from collections.abc import Iterator
from math import inf

from ..decide.pair import normal_km
from ..decide.scene import Scene, channels_of
from ..decide.site import Site
from ..decide.verdicts import FAIL, PASS, REVIEW, Finding
from ..geo.geodesy import distance_km
from ..rules import emissions, power, spacing
from ..rules.channels import Channel
from ..units import METRIC, Units, watts
from .eligibility import Eligibility

_OFF_PLAN_REACH_MHZ = 0.0249  # anything nearer than the next 25 kHz channel


class Proposal:
    """One proposed site in a scene."""

    def __init__(self, scene: Scene, site: Site, units: Units = METRIC) -> None:
        self._scene, self.site, self._units = scene, site, units
        self.eligibility = Eligibility(site, units)
        self._off_plan = [
            (other, km)
            for other in scene.off_plan
            if (km := distance_km(site.lat, site.lon, other.lat, other.lon))
            < normal_km(site, other)
        ]

    def findings(self) -> list[Finding]:
        """Every finding, on the site's own frequencies."""
        found = self.site_findings()
        for channel in channels_of(self.site):
            found += self.channel_findings(channel)
        return list(dict.fromkeys(found))

    def site_findings(self) -> list[Finding]:
        """The findings that hold on every channel."""
        return [self._power(), self.eligibility.region_finding, *self._coverage()]

    def channel_findings(self, channel: Channel) -> list[Finding]:
        """The findings on one channel."""
        if not channel.mid_band:
            sentence = (
                f"{channel.mhz:.4f} MHz (channel {channel.name}) is not a Mid-Band channel; "
                "those are 854-862 MHz, channels 231 to 550."
            )
            return [Finding(FAIL, "frequency", sentence, "90.613", self.site.id, ("proposal",))]
        return [
            *self._bandwidth(channel),
            *self.eligibility.findings(channel),
            *self._unpaired(channel),
        ]

    def _power(self) -> Finding:
        """§ 90.635."""
        site = self.site
        subject = f"{site.id}'s {watts(site.erp_w)}"
        if site.haat_m is not None:
            limit_w = power.max_erp_w(site.haat_m)
            verdict = PASS if site.erp_w <= limit_w else FAIL
            sentence = (
                f"{subject} is {'within' if verdict == PASS else 'over'} the limit of "
                f"{watts(limit_w)} for a HAAT of {self._units.height(site.haat_m)}."
            )
            if verdict == FAIL and site.peak and site.peak.paragraph.endswith("(1)"):
                sentence += " Note 2 allows 1 kW on this peak only on a showing of need."
        elif site.erp_w > power.max_erp_w(0):
            verdict, sentence = FAIL, f"{subject} is over the limit at any height."
        elif site.erp_w <= power.max_erp_w(inf):
            verdict, sentence = PASS, f"{subject} is within the limit at any height."
        else:
            verdict = REVIEW
            sentence = f"{site.id} has no HAAT, so its ERP limit is unknown. {height_advice(site)}"
        return Finding(verdict, "erp", sentence, "90.635", site.id, ("proposal",))

    def _bandwidth(self, channel: Channel) -> Iterator[Finding]:
        """§ 90.209(b)(5)."""
        for emission in self.site.station.emissions_on(channel.mhz):
            width_khz = emissions.bandwidth_khz(emission)
            if width_khz > emissions.widest_khz(channel.interstitial):
                allowed = (
                    "11.25 kHz" if channel.interstitial else "20 kHz, or 22 kHz under § 90.221"
                )
                verdict = FAIL
                sentence = (
                    f"{emission} is {width_khz:g} kHz wide, too wide for channel {channel.name}, "
                    f"which allows {allowed}."
                )
            elif width_khz > emissions.WIDE_KHZ:
                verdict = PASS
                sentence = (
                    f"{emission} is over 20 kHz wide, so its equipment must meet the adjacent "
                    "channel power limits of § 90.221."
                )
            else:
                continue
            yield Finding(
                verdict, "bandwidth", sentence, "90.209(b)(5)", self.site.id, ("proposal",)
            )

    def _unpaired(self, channel: Channel) -> Iterator[Finding]:
        for other, km in self._off_plan:
            for low, high in other.station.off_plan_mhz:
                if low - _OFF_PLAN_REACH_MHZ < channel.mhz < high + _OFF_PLAN_REACH_MHZ:
                    held = f"{low:.10g}" if low == high else f"{low:.10g}-{high:.10g}"
                    sentence = (
                        f"{other.id}, {self._units.distance(km)} away, is licensed on {held} MHz, "
                        f"which is off the channel plan and at or beside {channel.mhz:.4f} MHz. "
                        "Ask a coordinator how to protect it."
                    )
                    yield Finding(
                        REVIEW, "off-plan", sentence, "90.621", self.site.id, ("off-plan",)
                    )

    def _coverage(self) -> Iterator[Finding]:
        """License data that was cut to an area must reach every station that could matter."""
        site = self.site
        for source in self._scene.study.sources:
            if "covers" in source and not any(
                distance_km(site.lat, site.lon, area["lat"], area["lon"]) + spacing.PEAK_KM
                <= area["radius_km"]
                for area in source["covers"]
            ):
                sentence = (
                    f"Licenses from {source['name']} have not been loaded for the area around "
                    f"{site.id}, so neighbors may be missing. Load them again."
                )
                yield Finding(REVIEW, "coverage", sentence, "", site.id)


def study_findings(scene: Scene) -> list[Finding]:
    """What a study lacks before it can pass at all."""
    found = []
    if not scene.proposed:
        found.append(
            Finding(REVIEW, "no-proposal", "There is no proposed station to check. Add one.")
        )
    if len(scene.incumbents) == len(scene.own):
        sentence = (
            "There are no incumbents to check against. Add or import the licensed stations nearby."
        )
        found.append(Finding(REVIEW, "no-incumbents", sentence))
    return found


def height_advice(site: Site) -> str:
    """How to give a site the HAAT that it lacks."""
    error = site.station.terrain.get("error")
    if error:
        return f"Terrain could not be used ({error}); enter its HAAT."
    if site.station.height_field():
        return "Load terrain to compute it from the antenna height, or enter it."
    return "Enter its HAAT, or its antenna height with terrain loaded."
