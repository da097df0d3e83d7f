"""Making a link of any study, by leaving out what can be had again or does not bear on it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..decide.scene import Scene
from ..decide.site import Site
from ..explain.check import Check
from ..geo.geodesy import distance_km
from ..model.provenance import is_made_up
from ..model.study import PROPOSED, Station, Study, plain_json
from ..model.study_json import Area, Source, Unplaced
from ..readers.refresh import ADDED_FIELDS
from ..readers.study import pack
from ..readers.study.link import Shared, write_link, write_shared
from ..rules.spacing import PEAK_KM

LONGEST_FRAGMENT = 7_700  # which leaves room for the site's address, in 8,000 characters


def _unsurveyed(study: Study) -> Study:
    """The study without the radials that terrain gave it, and will give it again."""
    bare = (replace(s, radial_haat_m=(), terrain={}) if s.terrain else s for s in study.stations)
    return replace(study, stations=tuple(bare))


def _from_the_pack(shared: Shared, in_pack: Collection[str]) -> Shared:
    """The study without the pack's licenses, and marked as lacking them until they are loaded."""
    study = shared.study
    licensed = [station for station in study.stations if station.source == pack.SOURCE]
    added = {
        station.id: fields
        for station in licensed
        if (fields := {n: plain_json(v) for n in ADDED_FIELDS if (v := getattr(station, n))})
    }
    others = tuple(source for source in study.sources if source["kind"] != pack.SOURCE)
    own = replace(
        study,
        stations=tuple(s for s in study.stations if s.source != pack.SOURCE),
        unplaced=tuple(e for e in study.unplaced if e.get("source") != pack.SOURCE),
        sources=(*others, pack.not_yet_loaded(is_made_up(study.sources))),
    )
    dated = next(s.get("date", "") for s in study.sources if s["kind"] == pack.SOURCE)
    removed = tuple(sorted(set(in_pack) - {station.id for station in study.stations}))
    return Shared(own, shared.verdict, dated, added, removed)


def _bears_on(entry: Unplaced, frequencies_mhz: Sequence[float]) -> bool:
    held = [(mhz, mhz) for mhz in entry.get("frequencies_mhz", ())] + entry.get("off_plan_mhz", [])
    return any(low - 0.025 < mhz < high + 0.025 for low, high in held for mhz in frequencies_mhz)


def _cut(study: Study, check: Check, neighbors: Sequence[Station], whole: bool) -> Study:
    """The study with only some neighbors, marked so that it can pass nothing else."""
    proposed = [site.station for site in check.scene.proposed]
    kept = {s.id for s in neighbors} | {s.modifies for s in proposed}
    covers = [Area(lat=s.lat, lon=s.lon, radius_km=PEAK_KM) for s in proposed] if whole else []
    every_mhz = sorted({mhz for station in proposed for mhz in station.frequencies_mhz})
    link = Source(kind="link", name="a share link", covers=covers, covers_mhz=every_mhz)
    return replace(
        study,
        stations=tuple(s for s in study.stations if s.role == PROPOSED or s.id in kept),
        unplaced=tuple(entry for entry in study.unplaced if whole and _bears_on(entry, every_mhz)),
        sources=(*study.sources, link),
    )


def _neighbors(check: Check) -> list[Station]:
    """The incumbents that matter on any proposed channel at any proposed site, worst first."""
    scene = check.scene
    every_mhz = tuple({mhz for site in scene.proposed for mhz in site.station.frequencies_mhz})
    found = [pair.incumbent.station for pair in check.pairs if pair.needs_working]
    for site in scene.proposed:
        anywhere = Site(replace(site.station, frequencies_mhz=every_mhz, modifies=""))
        near = (
            p
            for p in scene.pairs(anywhere)
            if p.needs_working or (p.own and p.path.distance_km < p.normal_km)
        )
        found += [pair.incumbent.station for pair in near]
        reach = (
            o for o in scene.off_plan if distance_km(site.lat, site.lon, o.lat, o.lon) < PEAK_KM
        )
        found += [other.station for other in reach]
    any_other = [site.station for site in scene.incumbents if site not in scene.own][:1]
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


def share_link(scene: Scene, in_pack: Collection[str] | None = None) -> str | None:
    """The fragment of a link. `in_pack` holds the ids that the site's pack would supply.

    It is None only where the proposal alone is too large.
    """
    check, study = Check(scene), scene.study
    shared = Shared(study, check.verdict)
    if in_pack is not None and any(source["kind"] == pack.SOURCE for source in study.sources):
        shared = _from_the_pack(shared, in_pack)
    elif len(whole := write_link(study) or "") in range(1, LONGEST_FRAGMENT):
        return whole
    for smaller in _ever_smaller(shared.study, check):
        fragment = write_shared(shared._replace(study=smaller))
        if fragment and len(fragment) < LONGEST_FRAGMENT:
            return fragment
    return None
