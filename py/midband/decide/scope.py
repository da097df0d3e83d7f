"""What license data a study rests on, how old that is, and all that an answer lacked."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..geo.geodesy import distance_km
from ..model.provenance import (
    LICENSE_DATA,
    SERVICES,
    archives_of,
    data_date,
    is_fcc_data,
    kind_of,
    newest_archives,
    whole_series,
)
from ..model.result import Lack, Scope
from ..model.study_json import Archive, Content, Source
from ..rules.channels import Channel
from .pair import Pair
from .paragraph_b import reach_km
from .scene import Scene
from .site import Site
from .terrain_use import is_on_circles, is_ruled_on_circles

# A final answer awaits these. What else it lacks, it only has to say.
PROVISIONAL: tuple[Lack, ...] = ("newer-data", "refused-field")


class Basis(NamedTuple):
    """The services whose complete archives cover every proposed site, and the data's oldest date.

    `areas`: the complete archive of area licenses does too. `dates` has that of each content.
    """

    scope: Scope
    licenses: tuple[str, ...] = ()
    applications: tuple[str, ...] = ()
    date: str = ""
    covered: bool = True
    areas: bool = False
    dates: tuple[tuple[Content, str], ...] = ()


def reaches(source: Source, site: Site) -> bool:
    """Whether data that was cut to an area holds every station that could matter to a site."""
    needed_km = reach_km(site)
    return "covers" not in source or any(
        distance_km(site.lat, site.lon, area["lat"], area["lon"]) + needed_km <= area["radius_km"]
        for area in source["covers"]
    )


def uncovered(sources: Sequence[Source], site: Site) -> list[Source]:
    """The sources that do not reach a site, unless others that do have the same licenses."""
    reaching = [source for source in sources if reaches(source, site)]
    held = whole_series(filter(is_fcc_data, reaching))

    def is_replaced(source: Source) -> bool:
        archives = archives_of(source) if source["kind"] in LICENSE_DATA else ()
        needed = {kind_of(one) for one in archives if one["content"] == "licenses"}
        return bool(archives and held) and needed <= held

    return [one for one in sources if one not in reaching and not is_replaced(one)]


def _date_of(each: Iterable[Sequence[Archive]], content: Content | None = None) -> str:
    return min(data_date([a for a in held if content in (None, a["content"])]) for held in each)


def basis_of(scene: Scene) -> Basis:
    """A study's scope."""
    sources = list(filter(is_fcc_data, scene.study.sources))
    if not sources:
        return Basis("entered")
    covering = [[s for s in sources if reaches(s, site)] for site in scene.proposed] or [sources]
    each = list(map(newest_archives, covering))
    held = set.intersection(*({kind_of(a) for a in some if a["complete"]} for some in each))
    licenses, applications = (
        tuple(service for service in SERVICES if (content, service) in held)
        for content in ("licenses", "applications")
    )
    dated = _date_of(each) if all(each) else min(s.get("date", "") for s in sources)
    dates = tuple((content, _date_of(each, content)) for content in {kind[0] for kind in held})
    scope: Scope = "fcc" if licenses == SERVICES else "partial"
    return Basis(scope, licenses, applications, dated, all(covering), ("areas", "") in held, dates)


class Cleared(NamedTuple):
    """What a pass was decided by: its pairs, and the rulings on some sites' channels."""

    pairs: Iterable[Pair]
    channels: Mapping[Site, Sequence[Channel]]


def lacks_of(
    scene: Scene, basis: Basis, studied: Iterable[Site], cleared: Cleared
) -> dict[Lack, list[str]]:
    """All that an answer lacked, each with the names of what it concerns, if it has any.

    `studied` are the stations that the answer rests on.
    """
    missing, sources = scene.missing, scene.study.sources
    on_circles = missing.terrain and (
        any(map(is_on_circles, cleared.pairs))
        or any(is_ruled_on_circles(scene, *one) for one in cleared.channels.items())
    )
    is_cut = any("covers_mhz" in source for source in sources)
    is_real = not any(source.get("made_up") for source in sources)
    plain: dict[Lack, bool] = {
        "coverage": is_cut or any(uncovered(sources, site) for site in scene.proposed),
        "licenses": is_real and basis.licenses != SERVICES,
        "applications": is_real and basis.applications != SERVICES,
        "area-licenses": is_real and not basis.areas,
        "newer-data": missing.newer_data,
        "terrain": on_circles,
    }
    named: dict[Lack, list[str]] = {
        "failed-terrain": sorted({site.id for site in studied if site.terrain_failed}),
        "refused-field": list(missing.refused),
    }
    lacks: dict[Lack, list[str]] = {lack: [] for lack, holds in plain.items() if holds}
    return lacks | {lack: names for lack, names in named.items() if names}
