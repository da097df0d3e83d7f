"""Making a link of any study, by leaving out what can be had again or does not bear on it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from ..decide.data_gaps import bears_on
from ..decide.paragraph_b import reach_km
from ..decide.scene import Scene, path_to
from ..decide.site import Site
from ..explain.check import Check
from ..model.provenance import is_made_up
from ..model.published import altered, still_noted
from ..model.study import PROPOSED, Station, Study
from ..model.study_json import Area, LicenseFields, Source
from ..prepare.work import split
from ..readers.study import pack
from ..readers.study.link import Shared, write_link, write_shared
from ..rules.channels import Channel, channel_at

LONGEST_FRAGMENT = 7_700  # which leaves room for the site's address, in 8,000 characters
Entry = TypeVar("Entry", bound=LicenseFields)


def _unsurveyed(study: Study) -> Study:
    """The study without the radials that terrain gave it, and will give it again."""
    return replace(study, stations=tuple(station.unsurveyed() for station in study.stations))


def _from_the_pack(shared: Shared) -> Shared:
    """The work alone, marked as lacking its licenses until they are loaded."""
    work, data = split(shared.study)
    awaited = pack.not_yet_loaded(is_made_up(data.sources))
    if work.versions:
        awaited["published"] = dict(work.versions)
    own = replace(work.study, sources=(*work.study.sources, awaited))
    return Shared(own, shared.verdict, min(source.get("date", "") for source in data.sources))


def _bearing(entries: Iterable[Entry], channels: Sequence[Channel]) -> list[Entry]:
    return [entry for entry in entries if any(bears_on(entry, one) for one in channels)]


def _cut_source(source: Source, channels: Sequence[Channel]) -> Source:
    source = source.copy()
    source.pop("applied", None)
    if "newer" not in source:
        return source
    newer = source["newer"]
    stations = _bearing(newer["stations"], channels)
    unplaced = _bearing(newer["unplaced"], channels)
    return {**source, "newer": {**newer, "stations": stations, "unplaced": unplaced}}


def _cut(study: Study, check: Check, neighbors: Sequence[Station], whole: bool) -> Study:
    """The study with only some neighbors, marked so that it can pass nothing else."""
    proposed = [site.stated for site in check.scene.proposed]
    kept = {s.id for s in neighbors} | {s.modifies for s in proposed} | set(altered(study).edited)
    covered = check.scene.proposed if whole else []
    covers = [Area(lat=site.lat, lon=site.lon, radius_km=reach_km(site)) for site in covered]
    every_mhz = sorted({mhz for station in proposed for mhz in station.frequencies_mhz})
    link = Source(kind="link", name="a share link", covers=covers, covers_mhz=every_mhz)
    channels = list(map(channel_at, every_mhz))
    beside = study.listed("other_band")
    at_its_sites = (e for e in beside if any(site.stands_at(*e["near"]) for site in covered))
    cut = replace(
        study,
        stations=tuple(s for s in study.stations if s.role == PROPOSED or s.id in kept),
        unplaced=(*_bearing(study.unplaced, channels), *at_its_sites) if whole else (),
    )
    sources = (_cut_source(still_noted(one, study, cut), channels) for one in study.sources)
    return replace(cut, sources=(*sources, link))


def _neighbors(check: Check) -> list[Station]:
    """The incumbents that matter on any proposed channel at any proposed site, worst first."""
    scene = check.scene
    every_mhz = tuple({mhz for site in scene.proposed for mhz in site.station.frequencies_mhz})
    found = [pair.incumbent.stated for pair in check.pairs if pair.needs_working]
    for site in scene.proposed:
        anywhere = Site(replace(site.stated, frequencies_mhz=every_mhz, modifies=""))
        near = (
            p
            for p in scene.pairs(anywhere)
            if p.needs_working or (p.own and p.path.distance_km < p.normal_km)
        )
        found += [pair.incumbent.stated for pair in near]
        reach = (o for o in scene.off_plan if path_to(site, o).distance_km < reach_km(site))
        found += [other.stated for other in reach]
    any_other = [site.stated for site in scene.incumbents if site not in scene.own][:1]
    return list(dict.fromkeys(found + any_other))


def _ever_smaller(study: Study, check: Check) -> Iterator[Study]:
    yield study
    if len(study.stations) < len(check.scene.sites):  # a pack has the rest; keep what was typed
        yield _unsurveyed(study)
    neighbors = _neighbors(check)
    yield (cut := _cut(study, check, neighbors, True))
    yield _unsurveyed(cut)
    while neighbors:  # too many even so: the worst, and then nothing can pass
        neighbors = neighbors[: len(neighbors) * 2 // 3]
        yield (cut := _cut(study, check, neighbors, False))
    yield _unsurveyed(cut)


def share_link(scene: Scene, has_the_pack: bool = False) -> str | None:
    """The link of a study that has not been checked yet."""
    return link_of(Check(scene), has_the_pack)


def link_of(check: Check, has_the_pack: bool = False) -> str | None:
    """The fragment of a link. Its reader may be one who `has_the_pack` that gave all its data.

    It is None only where the proposal alone is too large.
    """
    study = check.scene.study
    shared = Shared(study, check.verdict)
    if has_the_pack:
        shared = _from_the_pack(shared)
    elif len(whole := write_link(study) or "") in range(1, LONGEST_FRAGMENT):
        return whole
    for smaller in _ever_smaller(shared.study, check):
        fragment = write_shared(shared._replace(study=smaller))
        if fragment and len(fragment) < LONGEST_FRAGMENT:
            return fragment
    return None
