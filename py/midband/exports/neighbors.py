"""The exhibit's case: every station on or beside the proposed channels, in a table and a map."""

from collections.abc import Iterator
from math import isfinite

from ..base.units import Units, counted, in_words
from ..decide.pair import Pair
from ..decide.scene import channels_of
from ..decide.site import Site
from ..decide.verdicts import RANK
from ..explain.check import HEADLINES, Check
from ..explain.pair_sentences import reason, shown_km
from ..rules.channels import Channel
from ..rules.spacing import FARTHEST_KM, NORMAL_KM
from .markup import Child, table, tag
from .overview import overview_map

_HEADERS = ("No.", "Station", "Licensee", "MHz", "From", "Distance", "Margin", "Verdict", "Why")
_KINDS = {True: "co-channel", False: "adjacent"}


def _margin_km(pair: Pair) -> float | None:
    """An adjacent station that needs no contours has the distance that it has to spare."""
    if isfinite(pair.margin_km):
        return shown_km(pair.margin_km)
    return pair.path.distance_km - pair.normal_km if pair.ground == "distance" else None


def _closeness(pair: Pair) -> tuple[float, ...]:
    return RANK[pair.verdict], not pair.needs_working, pair.margin_km, pair.path.distance_km


def _listed(pairs: list[Pair]) -> list[Pair]:
    """Of one channel's pairs, each station's worst: those in range, then the nearest beyond."""
    by_station: dict[tuple[Site, Channel], list[Pair]] = {}
    for pair in pairs:
        by_station.setdefault((pair.incumbent, pair.other), []).append(pair)
    listed, beyond = [], []
    for some in by_station.values():
        worst = min(some, key=_closeness)
        if worst.needs_working or not all(pair.far_enough for pair in some):
            listed.append(worst)
        elif not worst.own:
            beyond.append(min(some, key=lambda pair: pair.path.distance_km))
    beyond.sort(key=lambda pair: pair.path.distance_km, reverse=True)
    listed += {pair.co_channel: pair for pair in beyond}.values()
    return sorted(listed, key=lambda pair: (not pair.co_channel, pair.path.distance_km))


def _row(pair: Pair, number: int, units: Units) -> tuple[str, ...]:
    station, label = pair.incumbent.stated, pair.incumbent.station.license_label
    named = station.id if not station.call_sign or label in station.id else f"{station.id}, {label}"
    return (
        str(number),
        named,
        station.licensee,
        f"{pair.other.mhz:.4f}",
        pair.proposed.id,
        units.distance(pair.path.distance_km),
        units.margin(_margin_km(pair)),
        HEADLINES[pair.verdict],
        f"{'Co-channel' if pair.co_channel else 'Adjacent'}: {reason(pair, units)}",
    )


def _on_a_channel(
    check: Check, channel: Channel, listed: list[Pair], numbers: dict[Site, int]
) -> Child:
    rows = (_row(pair, numbers[pair.incumbent], check.units) for pair in listed)
    heading = tag("h3", f"{channel.mhz:.4f} MHz, channel {channel.name}")
    return heading, table(_HEADERS, rows, "neighbors")


def _absences(listed: dict[Channel, list[Pair]]) -> Iterator[Child]:
    """The channels that have no neighbor of one kind, or of either."""
    by_kinds: dict[str, list[str]] = {}
    for channel, pairs in listed.items():
        found = {pair.co_channel for pair in pairs if not pair.own}
        kinds = [name for same, name in _KINDS.items() if same not in found]
        by_kinds.setdefault(in_words(kinds, "or"), []).append(f"{channel.mhz:.4f}")
    by_kinds.pop("", None)
    for lacking, some in by_kinds.items():
        where = (
            "any of the channels" if 1 < len(some) == len(listed) else f"{in_words(some, 'or')} MHz"
        )
        yield tag("p", f"The study holds no other licensee's {lacking} station for {where}.")


def neighbors_section(check: Check) -> Child:
    """Each proposed channel's neighbors out to the co-channel distance, and the nearest beyond."""
    proposed, units = check.scene.proposed, check.units
    channels = sorted({c for site in proposed for c in channels_of(site)}, key=lambda c: c.mhz)
    listed = {c: _listed([pair for pair in check.pairs if pair.channel == c]) for c in channels}
    pairs = [pair for some in listed.values() for pair in some]
    sites = dict.fromkeys(pair.incumbent for pair in pairs)
    numbers = {site: number for number, site in enumerate(sites, 1)}
    near = (pair.incumbent for pair in pairs if pair.path.distance_km <= FARTHEST_KM)
    labels = {site: str(numbers[site]) for site in near}
    about = (
        f"Every co-channel and adjacent station within {units.distance(NORMAL_KM)} of a proposed "
        "site, or that needed study farther out, and the nearest of each kind beyond. Each is "
        "given from the proposed site that it bears on most. The margin is the gap between the "
        "contours or, where distance decides, the distance to spare."
    )
    caption = "The stations are numbered as in the tables."
    if off_the_map := len(numbers) - len(labels):
        caption += f" The map leaves out {counted(off_the_map, 'distant one')}."
    captioned = tag("figcaption", caption) if pairs else ()
    picture = tag("figure", overview_map("all", check, 470 if pairs else 260, labels), captioned)
    lead = tag("h2", "The stations considered"), tag("p", about) if pairs else ()
    return (
        tag("div", lead, _absences(listed), picture, class_="keep"),
        [_on_a_channel(check, channel, some, numbers) for channel, some in listed.items() if some],
    )
