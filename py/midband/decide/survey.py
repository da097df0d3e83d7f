"""Giving radial HAATs, from terrain, to the stations whose results depend on them."""

from collections.abc import Iterable
from dataclasses import replace

from ..geo.radials import standard_mean
from ..jobs import Job, Progress
from ..rules.channels import Channel
from ..rules.spacing import TABLE_FLOOR_KM
from ..study import Station
from ..terrain.grid import TerrainError
from ..terrain.ground import Terrain
from .pair import Pair
from .scene import Scene, channels_of
from .site import Site


def _rests_on_terrain(pair: Pair) -> bool:
    if pair.exempt:
        return False
    if pair.co_channel:  # below the table's floor no DHAAT can help
        return pair.path.distance_km >= TABLE_FLOOR_KM or not pair.incumbent.has_height
    return any(test.lowest.level_dbu for test in pair.directions)


def _awaits_terrain(site: Site) -> bool:
    station = site.station
    return not (station.radial_haat_m or station.terrain) and station.height_field() is not None


def unsurveyed(scene: Scene, channels: Iterable[Channel] | None = None) -> list[Station]:
    """The stations that terrain has yet to be tried on, and that matter on the proposal's own
    channels or on the given ones."""
    waiting = {site for site in scene.incumbents if _awaits_terrain(site)}
    incumbents = (
        incumbent
        for site in (scene.proposed if waiting else ())
        for channel in channels or channels_of(site)
        for incumbent, other in scene.neighbors(channel)
        if incumbent in waiting and _rests_on_terrain(scene.pair(site, channel, incumbent, other))
    )
    return [
        site.station
        for site in (*filter(_awaits_terrain, scene.proposed), *dict.fromkeys(incumbents))
    ]


def surveyed(station: Station, terrain: Terrain) -> Station:
    """The station with its radials and their source, or with the reason that it has none."""
    stamp = station.site_stamp()
    try:
        ground = terrain.ground(station.lat, station.lon)
        if station.antenna_amsl_m is not None:
            amsl_m = station.antenna_amsl_m
        elif station.antenna_agl_m is None:
            amsl_m = (station.haat_m or 0) + standard_mean(ground.radial_means_m)
        else:
            amsl_m = ground.site_m() + station.antenna_agl_m
    except TerrainError as error:
        return replace(station, radial_haat_m=(), terrain={"site": stamp, "error": str(error)})
    record = {
        "site": stamp,
        "source": ground.source,
        "antenna_amsl_m": round(amsl_m, 1),
        "notes": ground.notes,
    }
    if ground.elevation_m is not None:
        record["ground_m"] = round(ground.elevation_m, 1)
    return replace(
        station,
        radial_haat_m=tuple(round(amsl_m - m, 1) for m in ground.radial_means_m),
        terrain=record,
    )


def survey(stations: list[Station], terrain: Terrain) -> Job[list[Station]]:
    """Survey stations in turn, asking for tiles as they are needed."""
    done: list[Station] = []
    for station in stations:
        yield Progress(
            f"Terrain for {station.id}",
            len(done) / len(stations),
            terrain.missing_tiles(station.lat, station.lon),
        )
        done.append(surveyed(station, terrain))
    return done


def with_stations(scene: Scene, changed: Iterable[Station]) -> Scene:
    """The scene with some stations replaced."""
    by_id = {station.id: station for station in changed}
    stations = tuple(by_id.get(station.id, station) for station in scene.study.stations)
    return Scene(replace(scene.study, stations=stations), scene.sites.values()) if by_id else scene


def with_terrain(
    scene: Scene, terrain: Terrain | None, channels: Iterable[Channel] | None = None
) -> Job[Scene]:
    """The scene with terrain applied wherever it matters, on its own channels or the given ones."""
    if terrain is None:
        return scene
    return with_stations(scene, (yield from survey(unsurveyed(scene, channels), terrain)))
