"""Giving radial HAATs, from terrain, to the stations whose results depend on them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..base.jobs import Job, Progress
from ..decide.pair import Pair
from ..decide.paragraph_b2 import may_be_high
from ..decide.scene import Scene, channels_of, with_stations
from ..decide.site import Site
from ..decide.terrain_use import needs_terrain
from ..geo.packed import pack
from ..geo.radials import standard_mean
from ..model.result import Haat
from ..model.study import PROPOSED, Station
from ..model.study_json import TerrainRecord
from ..rules.channels import Channel
from ..terrain.grid import TerrainError
from ..terrain.ground import HIGHEST_GROUND_M, Ground, Terrain


def _is_stale(station: Station, terrain: Terrain) -> bool:
    """Radials give way to files that cover their site, or that they were made from as they were."""
    record, files = station.terrain, terrain.files_at(station.lat, station.lon)
    read_before = any(name in record.get("source", "") for name in files.names)
    differs = "source" in record and files.digest != record.get("files")
    return differs and (files.cover_it or read_before)


def awaits_terrain(site: Site, terrain: Terrain | None = None) -> bool:
    """Whether terrain has yet to be tried. An incumbent with no height still gains its ground."""
    station = site.stated
    if station.terrain or station.radial_haat_m:
        return terrain is not None and bool(terrain.files) and _is_stale(station, terrain)
    return station.role != PROPOSED or station.height_field() is not None


def could_matter(pair: Pair) -> bool:
    """Whether the incumbent's terrain could matter at any power, height or emission."""
    return not pair.own and (pair.may_be_charted or not pair.far_enough)


def unsurveyed(
    scene: Scene,
    channels: Sequence[Channel] | None = None,
    terrain: Terrain | None = None,
    matters: Callable[[Pair], bool] = needs_terrain,
) -> list[Station]:
    """The stations that await terrain and matter on the proposal's channels, or the given ones.

    Distant ones matter only to a high site, which a proposal's own survey must first show it to be.
    """
    pairs = (
        scene.pair(site, channel, incumbent, other)
        for site in scene.proposed
        for channel in (channels_of(site) if channels is None else channels)
        for incumbent, other in scene.neighbors(channel)
        if awaits_terrain(incumbent, terrain)
    )
    own = [*scene.proposed, *filter(None, map(scene.original_of, scene.proposed))]
    waiting = [site for site in own if awaits_terrain(site, terrain)]
    decided = (pair for pair in pairs if not (pair.far_enough and pair.proposed in waiting))
    waiting = waiting + [pair.incumbent for pair in decided if matters(pair)]
    return [site.stated for site in dict.fromkeys(waiting)]


def _antenna_amsl_m(stamp: dict[str, float], ground: Ground) -> float:
    """Where the antenna is put. One with no height at all is put on the ground.

    It is told only the stamp, so radials can depend on nothing that is not stored with them.
    """
    if "antenna_amsl_m" in stamp:
        return stamp["antenna_amsl_m"]
    if "haat_m" in stamp:
        return stamp["haat_m"] + standard_mean(ground.radial_means_m)
    base_m = stamp["ground_m"] if "ground_m" in stamp else ground.site_m()
    return base_m + stamp.get("antenna_agl_m", 0)


def haat_of(station: Station, terrain: Terrain) -> Haat:
    """A station's HAAT, to the centimeter as the FCC gives it. Raises TerrainError."""
    ground = terrain.ground(station.lat, station.lon)
    amsl_m = _antenna_amsl_m(station.site_stamp(), ground)
    radials_m = ground.radial_haats_m(amsl_m, 2)
    return {
        "haat_m": round(standard_mean(radials_m), 2),
        "ground_m": ground.elevation_m,
        "antenna_amsl_m": amsl_m,
        "source": ground.source,
        "notes": [*ground.warnings, *ground.notes],
        "radial_haat_m": radials_m,
    }


def ground_at_the_foot_m(station: Station, terrain: Terrain) -> float | None:
    """The ground at a station itself, which bounds its radials where they cannot be had."""
    try:
        ground_m = terrain.elevation_m(station.lat, station.lon)
    except TerrainError:
        return None
    return None if ground_m is None or ground_m > HIGHEST_GROUND_M else round(ground_m, 1)


def surveyed(station: Station, terrain: Terrain) -> Station:
    """The station with its radials and their source, or with the reason that it has none."""
    record = TerrainRecord(site=station.site_stamp())
    try:
        ground = terrain.ground(station.lat, station.lon)
        amsl_m = _antenna_amsl_m(station.site_stamp(), ground)
    except TerrainError as error:
        if (ground_m := ground_at_the_foot_m(station, terrain)) is not None:
            record["ground_m"] = ground_m
        return replace(station, radial_haat_m=(), terrain=record | {"error": str(error)})
    radials_m = ground.radial_haats_m(amsl_m, 1)
    record["source"] = ground.source
    if digest := terrain.files_at(station.lat, station.lon).digest:
        record["files"] = digest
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
        tiles = terrain.tiles_to_survey(station.lat, station.lon)
        yield Progress(
            f"Working out the terrain for {station.id}", len(done) / len(stations), tiles
        )
        done.append(surveyed(station, terrain))
    return done


def with_terrain(
    scene: Scene,
    terrain: Terrain | None,
    channels: Sequence[Channel] | None = None,
    matters: Callable[[Pair], bool] = needs_terrain,
) -> Job[Scene]:
    """The scene with terrain applied wherever it matters, on its own channels or the given ones.

    The check, the finder and every remedy prepare their scenes here. An earlier failure of terrain
    is no answer, so it is tried again.
    """
    if terrain is None:
        return scene
    failed = (s.stated for s in scene.sites.values() if "error" in s.station.terrain)
    scene = with_stations(scene, [station.unsurveyed() for station in failed])
    waiting = unsurveyed(scene, channels, terrain, matters)
    scene = with_stations(scene, (yield from survey(waiting, terrain)))
    if any(map(may_be_high, scene.proposed)):
        waiting = unsurveyed(scene, channels, terrain, matters)
        scene = with_stations(scene, (yield from survey(waiting, terrain)))
    return scene
