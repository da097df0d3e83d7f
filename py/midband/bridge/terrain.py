"""Terrain for the page, which fetches and decodes; the engine says what it needs."""

from array import array

from ..decide.survey import survey, unsurveyed
from ..errors import InputError, at
from ..jobs import Job, Progress
from ..readers.elevation import grids
from ..rules.channels import mid_band_channels
from ..search.finder import on_any_channel
from ..study import Json
from ..terrain.grid import Grid, TerrainError
from ..terrain.ground import INNER_KM, OUTER_KM, Terrain
from ..terrain.tiles import Tiles
from .session import Session

_BATCH = 40


def use_tiles(session: Session, name: str | None) -> None:
    """Start afresh with tiles from a named source, or with none."""
    session.terrain = Terrain(session.terrain.files, Tiles(name) if name else None)


def add_tile(session: Session, key: str, data: bytes = b"", reason: str = "") -> bool:
    """Take a tile as 32-bit elevations, or the reason that it could not be had; say which."""
    if session.terrain.tiles:
        session.terrain.tiles.add(key, reason or array("f", data))
    return not reason


def _add_files(session: Session, grids: list[Grid]) -> None:
    kept = [grid for grid in session.terrain.files if grid.name not in {new.name for new in grids}]
    session.terrain = Terrain(grids + kept, session.terrain.tiles)


def add_hgt(session: Session, name: str, data: bytes) -> None:
    """Take an `.hgt` file, plain or compressed."""
    with at(name):
        _add_files(session, grids.read_hgt(name, data))


def admit_grid(session: Session, name: str, size: list[int]) -> None:
    """Refuse a GeoTIFF that is too large to decode."""
    with at(name):
        grids.refuse_large_grid(*size)


def add_geotiff(session: Session, name: str, size: list[int], tags: Json, data: bytes) -> None:
    """Take a GeoTIFF's cells, as 32-bit elevations, and its tags."""
    with at(name):
        _add_files(session, [grids.geotiff_grid(name, size, array("f", data), **tags)])


def survey_batch(session: Session, every_channel: bool) -> Job[Json]:
    """Survey some of the stations that await it, near ones together so that they share tiles."""
    scene = on_any_channel(session.scene) if every_channel else session.scene
    channels = mid_band_channels() if every_channel else None
    waiting = unsurveyed(scene, channels)
    waiting.sort(
        key=lambda station: (station.role != "proposed", round(2 * station.lat), station.lon)
    )
    done = yield from survey(
        [session.stations[station.id] for station in waiting[:_BATCH]], session.terrain
    )
    return {"stations": [station.to_json() for station in done], "left": len(waiting) - len(done)}


def profile(session: Session, station: str, azimuth_deg: float) -> Job[Json]:
    """The ground from a station out to 16 km."""
    site = session.scene.sites[station]
    yield Progress("Terrain profile", 0, session.terrain.missing_tiles(site.lat, site.lon))
    try:
        ground_m = session.terrain.profile_m(site.lat, site.lon, azimuth_deg)
    except TerrainError as error:
        raise InputError(str(error)) from None
    return {
        "points": [
            [OUTER_KM * i / (len(ground_m) - 1), meters] for i, meters in enumerate(ground_m)
        ],
        "antenna_amsl_m": site.antenna_amsl_m,
        "haat_m": site.haat_toward_m(azimuth_deg),
        "averaged_km": [INNER_KM, OUTER_KM],
    }
