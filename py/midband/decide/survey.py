"""Giving radial HAATs, from terrain, to the stations whose results depend on them."""

from collections.abc import Iterable
from dataclasses import replace

from ..geo.packed import pack
from ..geo.radials import standard_mean
from ..jobs import Job, Progress
from ..model.result import Haat
from ..model.study import PROPOSED, Station
from ..model.study_json import TerrainRecord
from ..rules.channels import Channel
from ..rules.spacing import TABLE_FLOOR_KM
from ..terrain.grid import TerrainError
from ..terrain.ground import Ground, Terrain
from .pair import Pair
from .scene import Scene, channels_of, with_stations
from .site import Site


def rests_on_terrain(pair: Pair) -> bool:
    """Whether the incumbent's terrain could change a pair's verdict."""
    if pair.exempt:
        return False
    if pair.co_channel:  # below the table's floor no DHAAT can help
        return pair.path.distance_km >= TABLE_FLOOR_KM
    return any(map(any, pair.levels)) or bool(pair.too_wide)


def awaits_terrain(site: Site) -> bool:
    """Whether terrain has yet to be tried. An incumbent with no height still gains its ground."""
    station = site.station
    if station.terrain or station.radial_haat_m:
        return False
    return station.role != PROPOSED or station.height_field() is not None


def _lacks_a_contour(pair: Pair) -> bool:
    incumbent = pair.incumbent
    return not (pair.exempt or incumbent.has_height) and bool(incumbent.station.height_field())


def unsurveyed(scene: Scene, channels: Iterable[Channel] | None = None) -> list[Station]:
    """The stations that await terrain and matter on the proposal's channels, or the given ones."""
    pairs = (
        scene.pair(site, channel, incumbent, other)
        for site in scene.proposed
        for channel in (channels_of(site) if channels is None else channels)
        for incumbent, other in scene.neighbors(channel)
        if awaits_terrain(incumbent)
    )
    incumbents = (p.incumbent for p in pairs if rests_on_terrain(p) or _lacks_a_contour(p))
    own = [*scene.proposed, *filter(None, map(scene.original_of, scene.proposed))]
    return [site.station for site in dict.fromkeys([*filter(awaits_terrain, own), *incumbents])]


def _antenna_amsl_m(station: Station, ground: Ground) -> float:
    """Where the antenna is put. One with no height at all is put on the ground."""
    if station.antenna_amsl_m is not None:
        return station.antenna_amsl_m
    if station.height_field() == "haat_m":
        return (station.haat_m or 0) + standard_mean(ground.radial_means_m)
    base_m = ground.site_m() if station.ground_m is None else station.ground_m
    return base_m + (station.antenna_agl_m or 0)


def haat_of(station: Station, terrain: Terrain) -> Haat:
    """A station's HAAT, to the centimeter as the FCC gives it. Raises TerrainError."""
    ground = terrain.ground(station.lat, station.lon)
    amsl_m = _antenna_amsl_m(station, ground)
    radials_m = ground.radial_haats_m(amsl_m, 2)
    return {
        "haat_m": round(standard_mean(radials_m), 2),
        "ground_m": ground.elevation_m,
        "antenna_amsl_m": amsl_m,
        "source": ground.source,
        "notes": [*ground.warnings, *ground.notes],
        "radial_haat_m": radials_m,
    }


def surveyed(station: Station, terrain: Terrain) -> Station:
    """The station with its radials and their source, or with the reason that it has none."""
    record = TerrainRecord(site=station.site_stamp())
    try:
        ground = terrain.ground(station.lat, station.lon)
        amsl_m = _antenna_amsl_m(station, ground)
    except TerrainError as error:
        return replace(station, radial_haat_m=(), terrain=record | {"error": str(error)})
    radials_m = ground.radial_haats_m(amsl_m, 1)
    record["source"] = ground.source
    if station.height_field():
        record["antenna_amsl_m"] = round(amsl_m, 1)
    elif packed := pack(radials_m):
        record["packed_ground_haat_m"] = packed
    record["notes"] = ground.notes
    if ground.warnings:
        record["warnings"] = list(ground.warnings)
    if ground.elevation_m is not None:
        record["ground_m"] = round(ground.elevation_m, 1)
    kept_m = tuple(radials_m) if station.height_field() else ()
    return replace(station, radial_haat_m=kept_m, terrain=record)


def survey(stations: list[Station], terrain: Terrain) -> Job[list[Station]]:
    """Survey stations in turn, asking for tiles as they are needed."""
    done: list[Station] = []
    for station in stations:
        tiles = terrain.missing_tiles(station.lat, station.lon)
        yield Progress(
            f"Working out the terrain for {station.id}", len(done) / len(stations), tiles
        )
        done.append(surveyed(station, terrain))
    return done


def with_terrain(
    scene: Scene, terrain: Terrain | None, channels: Iterable[Channel] | None = None
) -> Job[Scene]:
    """The scene with terrain applied wherever it matters, on its own channels or the given ones."""
    if terrain is None:
        return scene
    return with_stations(scene, (yield from survey(unsurveyed(scene, channels), terrain)))
