"""What a study lacks. Each gap is `review`, but only where it could hide a neighbor."""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from ..geo.geodesy import distance_km
from ..geo.states import near_state
from ..model.result import Verdict
from ..model.study import INCUMBENT, Station
from ..model.study_json import LicenseFields, Newer, Point, Source, Unplaced
from ..rules.channels import Channel, is_beside, paired_channels
from .area_licenses import InArea, in_areas, reached_at_km
from .paragraph_b import reach_km, study_km
from .scene import Scene, path_to
from .scope import uncovered
from .site import Site
from .verdicts import REVIEW


class Lacking(NamedTuple):
    """Something without which nothing can pass."""

    what: Literal["no-proposal", "no-incumbents", "no-frequency"]
    verdict: Verdict = REVIEW


class Unreadable(NamedTuple):
    """A station that could not be read was not checked."""

    name: str
    cause: str
    verdict: Verdict = REVIEW


class Uncovered(NamedTuple):
    """A source was cut to other places or, if there is a `channel`, to other channels."""

    source: Source
    channel: Channel | None = None
    verdict: Verdict = REVIEW


class OffPlan(NamedTuple):
    """A neighbor holds a frequency or range off the plan, at or beside a channel."""

    channel: Channel
    other: Site
    distance_km: float
    held_mhz: Point
    verdict: Verdict = REVIEW


class HeldBack(NamedTuple):
    """A license with no position could be a neighbor on a channel."""

    channel: Channel
    license: Unplaced
    verdict: Verdict = REVIEW


class Superseded(NamedTuple):
    """Newer license data has changed a license that bears on a channel."""

    channel: Channel
    name: str
    date: str
    verdict: Verdict = REVIEW


Gap = Lacking | Unreadable | Uncovered | OffPlan | HeldBack | InArea | Superseded


def study_gaps(scene: Scene) -> list[Lacking | Unreadable]:
    """What a study lacks before it can pass at all."""
    found: list[Lacking | Unreadable] = [Unreadable(*one) for one in scene.missing.unreadable]
    if not scene.proposed:
        found.append(Lacking("no-proposal"))
    if not scene.incumbent_count:
        found.append(Lacking("no-incumbents"))
    return found


def _beside(channel: Channel, ranges_mhz: Iterable[Point]) -> list[Point]:
    return [held_mhz for held_mhz in ranges_mhz if is_beside(channel, held_mhz)]


def may_be_near(entry: Unplaced, site: Site) -> bool:
    """Within reach of its site if that is known, or else its county, or else its state."""
    if "market" in entry:
        return reached_at_km(site, entry) is not None
    within_km = reach_km(site)
    if "near" in entry:
        return distance_km(site.lat, site.lon, *entry["near"]) < within_km
    state, county = entry.get("state", ""), entry.get("county")
    if not near_state(state, site.lat, site.lon, within_km):
        return False
    if not county:
        return True
    from ..geo.counties import near_county  # the page fetches them only for such a license

    return near_county(county, state, site.lat, site.lon, within_km) is not False


def bears_on(entry: LicenseFields, channel: Channel) -> bool:
    """Whether a license holds anything on a channel or beside it."""
    paired = any(one.mhz in entry.get("frequencies_mhz", ()) for one in paired_channels(channel))
    return paired or bool(_beside(channel, entry.get("off_plan_mhz", ())))


def _near(newer: Newer, site: Site) -> Iterator[LicenseFields]:
    """The new and changed licenses that could matter to a site."""
    for entry in newer["stations"]:
        other = Site(Station("", INCUMBENT, entry["lat"], entry["lon"]))
        km = distance_km(site.lat, site.lon, other.lat, other.lon)
        if km < study_km(site, other):
            yield entry
    yield from (entry for entry in newer["unplaced"] if may_be_near(entry, site))


class Gaps:
    """The gaps in the data around one proposed site."""

    def __init__(self, scene: Scene, site: Site) -> None:
        self._scene, self._site = scene, site
        self._off_plan = [
            (other, km)
            for other in scene.off_plan
            if (km := path_to(site, other).distance_km) < study_km(site, other)
            and not scene.is_own(site, other)
        ]
        self._newer = [source["newer"] for source in scene.study.sources if "newer" in source]
        self._changed = [
            (entry, newer["date"]) for newer in self._newer for entry in _near(newer, site)
        ]
        self._cut = [source for source in scene.study.sources if "covers_mhz" in source]

    def everywhere(self) -> list[Uncovered]:
        """Those that hold on every channel."""
        return list(map(Uncovered, uncovered(self._scene.study.sources, self._site)))

    def of_the_original(self, channel: Channel) -> list[Superseded]:
        """Whether the license that is being changed has itself changed since."""
        name = self._site.station.modifies
        return [Superseded(channel, name, n["date"]) for n in self._newer if name in n["gone"]]

    def on(self, channel: Channel) -> Iterator[Gap]:
        """Those on one channel."""
        for source in self._cut:
            if channel.mhz not in source["covers_mhz"]:
                yield Uncovered(source, channel)
        for other, km in self._off_plan:
            for held_mhz in _beside(channel, other.station.off_plan_mhz):
                yield OffPlan(channel, other, km, held_mhz)
        for changed, dated in self._changed:
            if bears_on(changed, channel):
                yield Superseded(channel, changed["id"], dated)
        if self._scene.area_licenses:
            yield from in_areas(self._scene, self._site, channel)
        on_mhz = self._scene.unplaced_on_mhz
        if on_mhz:
            paired = [e for other in paired_channels(channel) for e in on_mhz.get(other.mhz, ())]
            paired += [e for e in on_mhz.get(None, ()) if _beside(channel, e["off_plan_mhz"])]
            for entry in paired:
                if may_be_near(entry, self._site):
                    yield HeldBack(channel, entry)
