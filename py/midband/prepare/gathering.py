"""Studies, packs and the FCC's files, gathered into one study: their work, and the newest data."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..base.jobs import Job
from ..licenses.combining import combined
from ..licenses.packs import Pack
from ..model.ids import free_id, united_unplaced
from ..model.load_areas import areas_around
from ..model.provenance import LICENSE_DATA
from ..model.study import Study
from ..model.study_json import Area
from ..readers.ledger import Imported, Ledger
from .merging import agreed_placings, each_its_own, merged
from .work import Work, by_source, joined, split

if TYPE_CHECKING:
    from ..readers.uls.extract import Extract


def data_around(
    kept: Sequence[Study],
    packs: Sequence[Pack],
    extracts: "Sequence[Extract]",
    areas: Sequence[Area] | None,
) -> Job[Imported]:
    """The newest license data for some areas, or for everywhere. `kept` is that of some studies."""
    own = [one for data in kept for one in by_source(data)]
    dates = (source.get("date", "") for data in kept for source in data.sources)
    is_newest = all(max(dates, default="") <= pack.index.get("date", "") for pack in packs[:1])
    is_alone = len(packs) == 1 and is_newest and not extracts
    return combined(
        own, [pack.around(areas, extracts, is_alone) for pack in packs], extracts, areas
    )


def _versions(parts: Sequence[tuple[Work, Study]]) -> dict[str, str]:
    """A license that one study changes, and another holds as it was published, counts both ways."""
    held = {
        (name, version)
        for work, data in parts
        for source in data.sources
        for name, version in source["published"].items()
        if name not in work.versions
    }
    changes = sorted(change for work, _ in parts for change in work.versions.items())
    return dict(change for change in changes if change not in held)


def gathered(
    named: Sequence[tuple[str, Study]],
    packs: Sequence[Pack] = (),
    extracts: "Sequence[Extract]" = (),
    everywhere: bool = False,
) -> Job[Imported]:
    """One study. Packs give the licenses around its proposals or, with none, all that they have."""
    with_data = sum(any(s["kind"] in LICENSE_DATA for s in study.sources) for _, study in named)
    if with_data < 2 and not (packs or extracts):
        return Imported(merged(named) if named else Study(), Ledger(""))
    parts = [split(study) for _, study in named]
    works = [(name, work.study) for (name, _), (work, _) in zip(named, parts, strict=True)]
    work = Work(merged(works) if works else Study(), _versions(parts))
    areas = areas_around(work.study.stations) if packs and not everywhere else []
    data, ledger = yield from data_around(
        [data for _, data in parts], packs, extracts, areas or None
    )
    return Imported(joined(work, data), ledger)


def with_imported(work: Work, imported: Sequence[Work]) -> Work:
    """Some work with the stations of other work. One whose id is taken gets another."""
    study, *others = each_its_own([work.study, *(other.study for other in imported)])
    versions = dict(work.versions)
    taken = {station.id: 1 for station in study.stations}
    known = {(station.id.partition(" (")[0], station.license_digest) for station in study.stations}
    added = []
    for other, theirs in zip(imported, others, strict=True):
        for station in theirs.stations:
            if (station.id.partition(" (")[0], station.license_digest) not in known:
                added.append(replace(station, id=free_id(station.id, taken)))
                if added[-1].id in other.versions:
                    versions[station.id] = other.versions[station.id]
    sources = [*study.sources, *(source for other in others for source in other.sources)]
    study = replace(
        study,
        stations=(*study.stations, *added),
        sources=tuple(one for i, one in enumerate(sources) if one not in sources[:i]),
        treat_as=agreed_placings(others) | dict(study.treat_as),
        unplaced=united_unplaced(entry for one in (study, *others) for entry in one.unplaced),
    )
    return Work(study, versions)
