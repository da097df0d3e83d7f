"""Terrain for the page, which fetches and decodes; the engine says what it needs."""

from array import array
from typing import TypedDict

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..model.study import PROPOSED
from ..model.study_json import Point, StationJson
from ..prepare.survey import survey, unsurveyed
from ..terrain.grid import TerrainError
from ..terrain.ground import INNER_KM, OUTER_KM, Terrain
from ..terrain.tiles import Tiles
from .session import Session

_BATCH = 40


class Surveyed(TypedDict):
    """Stations with their radials, and how many still await theirs."""

    stations: list[StationJson]
    left: int


class HaatProfile(TypedDict):
    """The ground as [km, m], and the stretch that is averaged."""

    points: list[Point]
    antenna_amsl_m: float
    haat_m: float
    averaged_km: Point


def use_sources(session: Session, tiles: str | None, files: bool) -> None:
    """Start afresh with tiles from a named source or with none, and with the files or without."""
    session.terrain = Terrain(session.grids if files else (), Tiles(tiles) if tiles else None)


def take_kept(session: Session, digests: dict[str, str], grounds: dict[str, str]) -> None:
    """Take the digests of the tiles that the browser has, and the ground from earlier visits."""
    if tiles := session.terrain.tiles:
        tiles.digests = digests | tiles.digests
        session.terrain.kept.texts = grounds


def add_tile(
    session: Session, key: str, data: bytes = b"", reason: str = "", digest: str = ""
) -> bool:
    """Take a tile as 32-bit elevations, or the reason that it could not be had; say which."""
    if session.terrain.tiles:
        session.terrain.tiles.add(key, reason or array("f", data), digest)
    return not reason


def survey_batch(session: Session) -> Job[Surveyed]:
    """Survey some of the stations that await it, near ones together so that they share tiles."""
    waiting = unsurveyed(session.scene, None, session.terrain)
    waiting.sort(key=lambda s: (s.role != PROPOSED, round(2 * s.lat), s.lon))
    done = yield from survey(waiting[:_BATCH], session.terrain)
    stations = [station.to_json(packed=bool(station.source)) for station in done]
    return {"stations": stations, "left": len(waiting) - len(done)}


def profile(session: Session, station: str, azimuth_deg: float) -> Job[HaatProfile]:
    """The ground from a station out to 16 km."""
    site = session.site(station)
    yield Progress("Fetching the terrain", 0, session.terrain.missing_tiles(site.lat, site.lon))
    if site.antenna_amsl_m is None:
        raise InputError("its antenna's height is not known")
    try:
        ground_m = session.terrain.profile_m(site.lat, site.lon, azimuth_deg)
    except TerrainError as error:
        raise InputError(str(error)) from None
    return {
        "points": [(OUTER_KM * i / (len(ground_m) - 1), m) for i, m in enumerate(ground_m)],
        "antenna_amsl_m": site.antenna_amsl_m,
        "haat_m": site.haat_toward_m(azimuth_deg),
        "averaged_km": (INNER_KM, OUTER_KM),
    }
