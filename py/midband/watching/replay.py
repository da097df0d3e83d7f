"""The FCC's grants of interstitial channels, judged again.

Each has been through a coordinator's study under the same rule, so on real data most should pass.
The data does not say which of two licenses came first, so a pair may pass in either order.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from math import ceil, floor

from ..base.jobs import Job, Progress
from ..base.units import METRIC
from ..decide.pair import Pair
from ..decide.paragraph_b import study_km
from ..decide.scene import path_to
from ..decide.site import Site
from ..decide.verdicts import FAIL, PASS, RANK, VERDICTS
from ..explain import pair_sentences
from ..geo.geodesy import distance_km
from ..model.pack_report import Replay, Replayed
from ..model.provenance import is_made_up
from ..model.study import PROPOSED, Station, Study, same_holder
from ..rules.channels import Channel, channel_at, paired_channels
from ..rules.spacing import FARTHEST_KM

MOST_REPLAYED = 1000  # of more, an evenly spaced sample keeps a pack quick to make
_MOST_NAMED = 10
_BAND_DEG = FARTHEST_KM / 110

Grant = tuple[Station, Channel]


def _are_one_licensees(one: Station, other: Station) -> bool:
    """Unlike a check, this takes a like name for the same licensee where no FRN can tell."""
    return bool(same_holder(one.holder, other.holder)) or one.license_name == other.license_name


def _as_applied_for(license: Site) -> Site:
    """With its licensed ERP, or else the most allowed."""
    return Site(license.stated.as_proposal(license.erp_w))


class _Licenses:
    def __init__(self, stations: Sequence[Station]) -> None:
        self._on: dict[tuple[float, int], list[Station]] = defaultdict(list)
        for station in stations:
            for mhz in station.frequencies_mhz:
                self._on[mhz, floor(station.lat / _BAND_DEG)].append(station)

    def _near(self, station: Station, channel: Channel) -> Iterator[tuple[Site, Channel]]:
        band = floor(station.lat / _BAND_DEG)
        for held in paired_channels(channel):
            for other in (
                s for b in (band - 1, band, band + 1) for s in self._on.get((held.mhz, b), ())
            ):
                if abs(other.lon - station.lon) > 3 * _BAND_DEG:  # too far at any US latitude
                    continue
                km = distance_km(station.lat, station.lon, other.lat, other.lon)
                if km < FARTHEST_KM and not _are_one_licensees(station, other):
                    yield Site(other), held

    def worst_pair(self, station: Station, channel: Channel) -> Pair | None:
        """Of a grant's pairs, each in its better order, the nearest of the worst."""
        site, worst = Site(station), None
        ours = _as_applied_for(site)
        near = [(path_to(ours, other), other, held) for other, held in self._near(station, channel)]
        for path, other, held in sorted(near, key=lambda one: one[0].distance_km):
            if path.distance_km >= study_km(site, other):
                continue
            first = Pair(ours, channel, other, held, path, False)
            if RANK[first.verdict] >= RANK[worst.verdict if worst else PASS]:
                continue
            theirs = _as_applied_for(other)
            second = Pair(theirs, held, site, channel, path_to(theirs, site), False)
            better = max(first, second, key=lambda pair: RANK[pair.verdict])
            if RANK[better.verdict] < RANK[worst.verdict if worst else PASS]:
                worst = better
            if better.verdict == FAIL:
                break
        return worst


def _named(grant: Grant, pair: Pair) -> Replayed:
    station, channel = grant
    other = pair.proposed if pair.incumbent.stated is station else pair.incumbent
    return {
        "license": f"{station.license_label} {station.licensee}".strip(),
        "mhz": channel.mhz,
        "against": other.station.license_label,
        "verdict": pair.verdict,
        "margin_km": pair_sentences.shown_margin_km(pair),
        "why": pair_sentences.reason(pair, METRIC),
    }


def replay(study: Study) -> Job[Replay]:
    """Each licensed interstitial at each site, against other licensees' stations."""
    stations = sorted(
        (s for s in study.stations if not s.pending and s.role != PROPOSED), key=lambda s: s.id
    )
    held = ((station, channel_at(mhz)) for station in stations for mhz in station.frequencies_mhz)
    grants = [(station, channel) for station, channel in held if channel.interstitial]
    sample = grants[:: ceil(len(grants) / MOST_REPLAYED) or 1]
    licenses = _Licenses(stations if grants else ())
    counts, named = Counter[str](), list[Replayed]()
    for i, grant in enumerate(sample):
        yield Progress("Judging the licensed interstitials again", i / len(sample))
        pair = licenses.worst_pair(*grant)
        counts[pair.verdict if pair else PASS] += 1
        named += [_named(grant, pair)] if pair else []
    named.sort(key=lambda one: (RANK[one["verdict"]], one["margin_km"] or 0))
    each_license: dict[str, Replayed] = {}
    for one in named:
        each_license.setdefault(one["license"], one)
    return {
        "grants": len(grants),
        "verdicts": {verdict: counts[verdict] for verdict in VERDICTS},
        "on_terrain": sum(bool(station.radial_haat_m) for station, _ in sample),
        "made_up": is_made_up(study.sources),
        "worst": list(each_license.values())[:_MOST_NAMED],
    }
