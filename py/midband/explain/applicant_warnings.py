"""What a reader should know of the applicant's own side of a study. None of it is a verdict."""

from collections.abc import Iterable, Iterator

from ..base.units import in_words
from ..decide import no_new_reach
from ..decide.pair import Pair
from ..decide.scene import Scene, as_incumbent, channels_of
from ..decide.site import Site
from ..decide.statements import AGREE_M
from ..decide.verdicts import PASS
from ..model.study import plain_name, same_frn
from ..rules.channels import paired_channels

_MOST_CLASHES = 3
_HOW_TO_GET: dict[no_new_reach.Needed, str] = {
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
    by_fact: dict[no_new_reach.Needed, list[str]] = {}
    for channel in channels_of(site):
        if fact := no_new_reach.lacking(site, original, channel):
            by_fact.setdefault(fact, []).append(f"{channel.mhz:.4f}")
    for fact, held in by_fact.items():
        subject = f"{site.id} is judged as new on {in_words(held)} MHz"
        yield f"{subject}, since {name} {_HOW_TO_GET[fact]}."


def _of_a_copied_haat(scene: Scene, site: Site) -> Iterator[str]:
    """Without terrain nothing else would show that a mast has grown since its HAAT was copied."""
    new = site.stated
    if new.modifies or new.haat_m is None or new.antenna_agl_m is None or site.radials_m:
        return
    twins = (one.stated for one in scene.licenses_of(site) if site.is_at(one))
    masts_m = [old.antenna_agl_m for old in twins if old.haat_m == new.haat_m and old.antenna_agl_m]
    if masts_m and new.antenna_agl_m > max(masts_m) + AGREE_M:
        yield (
            f"{site.id} is higher than the licensed antenna there, but has the same HAAT. Without "
            "terrain only the HAAT counts, so raise that too."
        )


def _clashes(scene: Scene) -> Iterator[tuple[Site, Site]]:
    """Two of one applicant's sites, of which the first would not pass beside the second."""
    on_mhz: dict[float, list[Site]] = {}
    for site in scene.proposed:
        for mhz in site.station.frequencies_mhz:
            on_mhz.setdefault(mhz, []).append(site)
    return (
        (site, other)
        for site in scene.proposed
        for channel in channels_of(site)
        for beside in paired_channels(channel)
        for other in on_mhz.get(beside.mhz, ())
        if other is not site and not scene.ownership.are_rivals(site.id, other.id)
        if not (site.station.simulcast and site.station.simulcast == other.station.simulcast)
        if scene.pair(site, channel, as_incumbent(other), beside).verdict != PASS
    )


def _of_fellows(scene: Scene) -> Iterator[str]:
    named: dict[frozenset[Site], str] = {}
    for one, other in _clashes(scene):
        named.setdefault(frozenset((one, other)), f"{one.id} and {other.id}")
        if len(named) > _MOST_CLASHES:
            break
    if named:
        first, *rest = list(named.values())[:_MOST_CLASHES]
        rest += ["others"] * (len(named) > _MOST_CLASHES)
        more = "".join(f", nor would {names}" for names in rest)
        yield (
            f"{first} would not clear each other{more}. One applicant's sites are not judged as "
            "pairs, so they must be simulcast or otherwise planned together."
        )


def _of_own_licenses(scene: Scene) -> Iterator[str]:
    frns = {site.station.registration for site in scene.proposed} - {""}
    numbered = (site.stated for site in scene.own if site.station.registration)
    others = {one.license_label for one in numbered if not same_frn(one.frn, frns)}
    if frns and others:
        yield f"{in_words(sorted(others))}: named as the applicant's own, but under another FRN."
    applicant = scene.study.applicant
    claimed = (site.stated for site in scene.own if same_frn(site.station.registration, frns))
    names = {plain_name(one.licensee): one.licensee for one in claimed if one.licensee}
    if applicant and names and plain_name(applicant) not in names:
        yield (
            f"The applicant is {applicant}, but the proposal has the FRN of {min(names.values())}, "
            "whose licenses are therefore not neighbors. If they are not the applicant's, say so."
        )


def _of_sites_left_out(scene: Scene) -> Iterator[str]:
    """A call sign gives a proposal at each of its Mid-Band sites, and so at none of its others."""
    signs = {site.station.call_sign for site in scene.proposed if not site.station.modifies} - {""}
    known = (*scene.proposed, *scene.own)
    left = [
        entry["id"].removesuffix(" outside the Mid-Band")
        for entry in scene.study.listed("other_band")
        if entry.get("call_sign") in signs and not entry.get("pending")
        if not any(site.stands_at(*entry["near"]) for site in known)
    ]
    if left:
        yield (
            f"Nothing is proposed at {in_words(left)}, where the license has no Mid-Band channel. "
            "If the new channels are for there too, add a site."
        )


def _of_unnamed(scene: Scene) -> Iterator[str]:
    """Where it matters whose a proposal is, say whose it was taken to be."""
    stated = [site.stated for site in scene.proposed]
    unnamed = [s.id for s in stated if not (any(s.holder) or s.call_sign or s.modifies)]
    named = next((s for s in stated if any(s.holder)), None)
    if unnamed and named and scene.own and not scene.ownership.several:
        whose = named.licensee or f"FRN {named.frn}"
        yield (
            f"No licensee is named for {in_words(unnamed)}, so the applicant is taken to be "
            f"{whose}, whose licenses are not neighbors. Name any other licensee."
        )


def void_letters(pairs: Iterable[Pair]) -> list[str]:
    """The neighbors whose letters are needed, but were given for another proposal than this."""
    signed = (pair for pair in pairs if pair.incumbent.station.letters and not pair.letters)
    return sorted({pair.incumbent.id for pair in signed if pair.verdict != PASS})


def own_side_warnings(scene: Scene, pairs: Iterable[Pair]) -> list[str]:
    """Changes that could not be compared, letters that no longer cover, and sites that clash."""
    found = [text for site in scene.proposed for text in _of_changes(scene, site)]
    found += (text for site in scene.proposed for text in _of_a_copied_haat(scene, site))
    found += _of_sites_left_out(scene)
    if void := void_letters(pairs):
        found.append(
            f"The letters from {in_words(void)} were marked for another site, channel or power. "
            "Mark them again if they cover this one."
        )
    return [*found, *_of_own_licenses(scene), *_of_unnamed(scene), *_of_fellows(scene)]
