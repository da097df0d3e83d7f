"""What license data a study rests on, and how old it is."""

from typing import NamedTuple

from ..geo.geodesy import distance_km
from ..model.provenance import SERVICES, archives_of, data_date, is_fcc_data
from ..model.result import Scope
from ..model.study_json import Source
from .paragraph_b import reach_km
from .scene import Scene
from .site import Site


class Basis(NamedTuple):
    """The services whose complete archives cover every proposed site, and the data's date.

    `areas`: the complete archive of area licenses does too.
    """

    scope: Scope
    licenses: tuple[str, ...] = ()
    applications: tuple[str, ...] = ()
    date: str = ""
    covered: bool = True
    areas: bool = False


def reaches(source: Source, site: Site) -> bool:
    """Whether data that was cut to an area holds every station that could matter to a site."""
    needed_km = reach_km(site)
    return "covers" not in source or any(
        distance_km(site.lat, site.lon, area["lat"], area["lon"]) + needed_km <= area["radius_km"]
        for area in source["covers"]
    )


def basis_of(scene: Scene) -> Basis:
    """A study's scope."""
    sources = list(filter(is_fcc_data, scene.study.sources))
    if not sources:
        return Basis("entered")
    covering = [s for s in sources if all(reaches(s, site) for site in scene.proposed)]
    archives = [archive for source in covering for archive in archives_of(source)]
    held = {(a["content"], a["service"]) for a in archives if a["complete"]}
    licenses, applications = (
        tuple(service for service in SERVICES if (content, service) in held)
        for content in ("licenses", "applications")
    )
    dated = data_date(archives) if archives else min(s.get("date", "") for s in sources)
    scope: Scope = "fcc" if licenses == SERVICES else "partial"
    return Basis(scope, licenses, applications, dated, bool(covering), ("areas", "") in held)
