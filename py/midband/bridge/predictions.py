"""Longley-Rice for the page: coverage, one path, and the study of a pair."""

from typing import Annotated, TypedDict

from ..base.errors import InputError
from ..base.jobs import Job
from ..decide.pair import Pair
from ..decide.site import Site
from ..model.predictions import BorderStudy, Coverage, Interference, PathProfile, PolarMap
from ..model.study_json import ItmJson, StationJson
from ..predictions import coverage as coverages
from ..predictions.border import border_study
from ..predictions.interference import can_be_studied, interference_study
from ..predictions.itm_sites import settings_for
from ..predictions.path_profile import path_profile
from ..propagation.itm.settings import CLIMATES
from ..readers.study.schema import read_station
from ..terrain.ground import Terrain
from .session import Session
from .view import key_of


class ItmDefaults(TypedDict):
    """The settings that suit a site, and the climates by number."""

    settings: ItmJson
    climates: dict[int, str]


def _terrain(session: Session) -> Terrain:
    terrain = session.usable_terrain()
    if terrain is None:
        raise InputError("Longley-Rice needs terrain; turn tiles on, or drop elevation files")
    return terrain


def defaults(session: Session, station: str) -> ItmDefaults:
    """What is used where the user has chosen nothing."""
    return {"settings": settings_for(session.site(station), {}), "climates": CLIMATES}


def coverage(
    session: Session, station: str, radius_km: float, variant: StationJson | None = None
) -> Annotated[Job[Coverage], PolarMap]:
    """A station's coverage, as it is or as a remedy would leave it."""
    site = Site(read_station(variant)) if variant else session.site(station)
    itm, units = session.scene.study.itm, session.units
    found = yield from coverages.coverage(site, _terrain(session), itm, radius_km, units)
    if variant is None:
        session.coverage = found
    return {**found, "fields_dbu": []}  # the page draws the map; exports are made here


def path(session: Session, station: str, lat: float, lon: float) -> Job[PathProfile]:
    """The path from a station to a point."""
    site, itm = session.site(station), session.scene.study.itm
    return path_profile(site, lat, lon, _terrain(session), itm, session.units)


def studied(session: Session, pair: Pair, /) -> Job[Interference]:
    """A pair's terrain study, kept for as long as nothing that it rests on changes."""
    terrain, header = _terrain(session), session.scene.study
    stamp = pair.proposed, pair.incumbent, header.itm, header.treat_as, terrain, session.units
    kept = session.terrain_studies.get(key_of(pair))
    if kept is None or kept[0] != stamp:
        kept = stamp, (yield from interference_study(pair, terrain, header.itm, session.units))
        session.terrain_studies[key_of(pair)] = kept
    return kept[1]


def interference(session: Session, pair_key: str) -> Job[Interference]:
    """The terrain study of a pair that does not pass."""
    scene = session.whole_scene()
    for pair in (pair for site in scene.proposed for pair in scene.pairs(site)):
        if key_of(pair) == pair_key and can_be_studied(pair):
            return studied(session, pair)
    raise InputError("this pair passes, or has no level to study")


def border(session: Session, station: str) -> Job[BorderStudy]:
    """A site's flux at the border, kept for as long as nothing that it rests on changes."""
    site, terrain, itm = session.site(station), _terrain(session), session.scene.study.itm
    stamp = site, itm, terrain, session.units
    kept = session.border_studies.get(station)
    if kept is None or kept[0] != stamp:
        kept = stamp, (yield from border_study(site, terrain, itm, session.units))
        session.border_studies[station] = kept
    return kept[1]
