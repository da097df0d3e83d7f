"""What the applicant already has, as it bears on the choice of another channel."""

from collections.abc import Collection, Iterator, Sequence

from ..decide.data_gaps import bears_on, may_be_near
from ..decide.paragraph_b import reach_km
from ..decide.scene import Scene, path_to
from ..decide.site import Site
from ..model.areas import call_sign_of
from ..model.provenance import is_made_up
from ..model.study_json import LicenseFields, Point, Unplaced
from ..rules.channels import Channel

COMBINER_SPACING_MHZ = 0.2499  # what one antenna's channels usually keep between them


def _ranges_mhz(site: Site) -> Iterator[Point]:
    yield from ((mhz, mhz) for mhz in site.station.frequencies_mhz)
    yield from site.station.off_plan_mhz


def _call_signs_at(scene: Scene, site: Site) -> set[str]:
    """Those that a proposal names or changes. Exempt or not, they may share its combiner."""
    named = (one.station.call_sign for one in (site, scene.original_of(site)) if one)
    return set(map(str.upper, named)) - {""}


class OwnChannels:
    """What the applicants at some proposed sites have, or have applied for, in 851-869 MHz.

    `proposals` are the other proposed stations whose channels stay as they are.
    """

    def __init__(self, scene: Scene, sites: Sequence[Site], proposals: Collection[Site]) -> None:
        self._anywhere_mhz: set[float] = set()
        self._here_mhz: set[Point] = set()
        self._unplaced: list[Unplaced] = []
        self._off_plan: list[LicenseFields] = []
        self._lack_other_band: set[str] = set()
        for site in sites:
            own = [one for one in scene.incumbents if scene.is_own(site, one)]
            signs = _call_signs_at(scene, site)
            signed = (one for one in scene.incumbents if one.station.call_sign.upper() in signs)
            alike = dict.fromkeys((*own, *signed))
            here = [one for one in alike if site.is_at(one) or one.id == site.station.modifies]
            fellows = [one for one in proposals if site.is_at(one) or one.id == site.id]
            self._anywhere_mhz.update(*(one.station.frequencies_mhz for one in own))
            self._here_mhz.update(*map(_ranges_mhz, (*here, *fellows)))
            for one in (one for one in own if one.station.off_plan_mhz):
                if path_to(site, one).distance_km < reach_km(site):
                    self._off_plan.append(
                        {"id": one.id, "off_plan_mhz": [*one.station.off_plan_mhz]}
                    )
            beside = (e for e in scene.study.listed("other_band") if call_sign_of(e) in signs)
            for entry in (*scene.own_entries(site, "other_band"), *beside):
                if site.stands_at(*entry["near"]):
                    self._here_mhz.update((mhz, mhz) for mhz, _ in entry["mhz_and_erp_w"])
            lost = (e for e in scene.own_entries(site, "unplaced") if e["id"] not in scene.sites)
            self._unplaced += [entry for entry in lost if may_be_near(entry, site)]
            if not is_made_up(scene.study.sources):
                older = (one.stated for one in here if one.station.source and not one.stated.record)
                self._lack_other_band.update(one.license_label for one in older)

    def has(self, channel: Channel) -> bool:
        """Whether it has a channel anywhere in the study, at a site with no position too."""
        lost = (entry.get("frequencies_mhz", ()) for entry in self._unplaced)
        return channel.mhz in self._anywhere_mhz or any(channel.mhz in some for some in lost)

    def may_clash(self, channel: Channel) -> bool:
        """Whether a nearby site of its own, unplaced or off the plan, is on or beside one."""
        return any(bears_on(entry, channel) for entry in (*self._unplaced, *self._off_plan))

    def too_near_mhz(
        self, channel: Channel, spacing_mhz: float = COMBINER_SPACING_MHZ
    ) -> float | None:
        """The nearest frequency that it has at one of the sites, if that is within a spacing."""
        nearest = (min(max(channel.mhz, min(ends)), max(ends)) for ends in self._here_mhz)
        gaps = ((abs(mhz - channel.mhz), mhz) for mhz in nearest)
        return min((gap for gap in gaps if gap[0] < spacing_mhz), default=(0, None))[1]

    def warnings(self) -> list[str]:
        """What is not known of them."""
        names = sorted({entry.get("call_sign", entry["id"]) for entry in self._unplaced})
        found = [
            f"{name} has a site with no position. Its channels, and those beside them, are avoided."
            for name in names
        ]
        return found + [
            f"This data lacks any channels that {name} has outside the Mid-Band, so check the "
            "combiner's spacing from them, or use data that a newer Midband has read."
            for name in sorted(self._lack_other_band)
        ]
