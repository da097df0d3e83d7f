"""What a reader should know of the applicant's own side of a study. None of it is a verdict."""

from collections.abc import Iterable, Iterator
from itertools import combinations

from ..decide import reach
from ..decide.pair import Pair
from ..decide.scene import Scene, as_incumbent, channels_of
from ..decide.site import Site
from ..decide.verdicts import PASS
from ..rules.channels import paired_channels
from ..units import counted, in_words

_HOW_TO_GET: dict[reach.Needed, str] = {
    "record": "was read by an earlier Midband, which kept neither each frequency's own ERP nor the "
    "antenna's beam. Import the FCC's data again, or use a newer pack",
    "erp": "states no ERP for it. Enter the licensed ERP in that station's form",
    "height": "states no height. Enter the licensed height in that station's form",
    "emission": "states no emission for it. Enter the licensed one in that station's form",
}


def _of_changes(scene: Scene, site: Site) -> Iterator[str]:
    name, original = site.station.modifies, scene.original_of(site)
    if name and name not in scene.sites:
        yield f"{site.id} changes {name}, which is not in the study, so it is judged as new."
    by_fact: dict[reach.Needed, list[str]] = {}
    for channel in channels_of(site):
        if fact := reach.lacking(site, original, channel):
            by_fact.setdefault(fact, []).append(f"{channel.mhz:.4f}")
    for fact, held in by_fact.items():
        subject = f"{site.id} is judged as new on {in_words(held)} MHz"
        yield f"{subject}, since {name} {_HOW_TO_GET[fact]}."


def _clash(scene: Scene, one: Site, other: Site) -> bool:
    """Whether either of two proposals would not pass with the other as its incumbent."""
    return any(
        scene.pair(ours, channel, as_incumbent(theirs), beside).verdict != PASS
        for ours, theirs in ((one, other), (other, one))
        for channel in channels_of(ours)
        for beside in paired_channels(channel)
        if beside.mhz in theirs.station.frequencies_mhz
    )


def _of_fellows(scene: Scene) -> Iterator[str]:
    both = (
        f"{one.id} and {other.id}"
        for one, other in combinations(scene.proposed, 2)
        if not scene.parties.are_rivals(one.id, other.id) and _clash(scene, one, other)
    )
    if first := next(both, None):
        more = sum(1 for _ in both)
        others = f", nor would {counted(more, 'other pair')} of its sites" if more else ""
        yield (
            f"{first} would not clear each other{others}. One applicant's sites are not judged as "
            "pairs, so they must be simulcast or otherwise planned together."
        )


def _of_own_licenses(scene: Scene) -> Iterator[str]:
    frns = {site.station.frn for site in scene.proposed} - {""}
    others = {s.station.license_label for s in scene.own if s.station.frn not in ("", *frns)}
    if frns and others:
        yield f"{in_words(sorted(others))}: named as the applicant's own, but under another FRN."


def void_letters(pairs: Iterable[Pair]) -> list[str]:
    """The neighbors whose letters are needed, but were given for another proposal than this."""
    signed = (pair for pair in pairs if pair.incumbent.station.letters and not pair.letters)
    return sorted({pair.incumbent.id for pair in signed if pair.verdict != PASS})


def own_side_warnings(scene: Scene, pairs: Iterable[Pair]) -> list[str]:
    """Changes that could not be compared, letters that no longer cover, and sites that clash."""
    found = [text for site in scene.proposed for text in _of_changes(scene, site)]
    if void := void_letters(pairs):
        found.append(
            f"The letters from {in_words(void)} were marked for another site, channel or power. "
            "Mark them again if they cover this one."
        )
    return [*found, *_of_own_licenses(scene), *_of_fellows(scene)]
