"""What the library and the command both do with a study, as jobs."""

from collections.abc import Sequence
from dataclasses import replace

from .decide.scene import Scene, with_stations
from .decide.site import Site
from .errors import InputError, at, quoted
from .explain.check import Check
from .jobs import Job
from .model.predictions import Coverage, Interference
from .model.result import Channels
from .model.study import PROPOSED, Study
from .model.system import PlanWishes
from .predictions.border import border_country, border_study
from .predictions.coverage import RADIUS_KM, coverage
from .predictions.interference import can_be_studied, interference_study
from .prepare.scenes import prepared, unsurveyed_scene
from .readers.study.schema import STATION_CHECKS, require_frequencies
from .rules.channels import mid_band_channels
from .search.finder import find_channels
from .search.planner import SECONDS, Planned, Planner
from .terrain.ground import Terrain
from .units import METRIC, Units, counted


def checked(study: Study, terrain: Terrain | None, units: Units = METRIC) -> Job[Check]:
    """The check, with terrain wherever it matters."""
    return Check((yield from prepared(require_frequencies(study), terrain)), units)


def channels(study: Study, terrain: Terrain | None, units: Units = METRIC) -> Job[Channels]:
    """The finder, with terrain wherever it matters on any channel."""
    free = tuple(s.on_any_channel() if s.role == PROPOSED else s for s in study.stations)
    scene = yield from prepared(replace(study, stations=free), terrain, mid_band_channels())
    found = yield from find_channels(scene, units, terrain=terrain)
    if fallen := [site.stated for site in scene.incumbents if "error" in site.station.terrain]:
        found["warnings"].append(
            f"terrain could not be used for {counted(len(fallen), 'station')}; for {fallen[0].id}, "
            f"{fallen[0].terrain['error']}"
        )
    return found


def planned(
    study: Study,
    wishes: PlanWishes,
    terrain: Terrain | None,
    units: Units = METRIC,
    seconds: float = SECONDS,
) -> Job[Planned]:
    """A plan for the proposed sites, with terrain wherever it matters on any channel."""
    if not 0 <= seconds <= 86_400:
        raise InputError("must be from 0 to 86,400", "the seconds")
    scene = yield from prepared(study, terrain, mid_band_channels())
    return (yield from Planner(scene, terrain, units, None).plan(wishes, seconds))


def _required(terrain: Terrain | None) -> Terrain:
    if terrain is None:
        raise InputError("Longley-Rice needs terrain; give elevation files or tiles")
    return terrain


def _station(scene: Scene, name: str | None) -> Site:
    if name is None and len(scene.proposed) != 1:
        raise InputError(f"there are {len(scene.proposed)} proposed stations; say which station")
    if name is not None and name not in scene.sites:
        raise InputError(f"there is no station {quoted(name)}")
    return scene.proposed[0] if name is None else scene.sites[name]


def predicted(
    study: Study,
    terrain: Terrain | None,
    station: str | None = None,
    radius_km: float = RADIUS_KM,
    units: Units = METRIC,
) -> Job[Coverage]:
    """The coverage of one station: by default, the only proposed one."""
    site = _station(unsurveyed_scene(study, terrain), station)
    return coverage(site, _required(terrain), study.itm, radius_km, units)


def with_height(study: Study, name: str, antenna_agl_m: object) -> Study:
    """The study with a height given to a station that lacks one."""
    scene = unsurveyed_scene(study, None)
    station = _station(scene, name).stated
    with at(name):
        raised = replace(station, antenna_agl_m=STATION_CHECKS["antenna_agl_m"](antenna_agl_m))
    if station.height_field() or station.radial_haat_m:
        raise InputError("already has a height", name)
    return with_stations(scene, [replace(raised, terrain={})]).study


def studied(
    check: Check, terrain: Terrain | None, neighbors: Sequence[str] = ()
) -> Job[list[Interference]]:
    """Terrain studies, which the check's exports then carry.

    They are of the named stations or call signs; by default, of the worst pair of each license
    that does not pass.
    """
    pairs = [pair for pair in check.pairs if can_be_studied(pair)]
    worst = {(p.proposed.id, p.incumbent.station.license_label): p for p in reversed(pairs)}
    chosen = [pair for pair in pairs if pair in worst.values()] if not neighbors else []
    for name in neighbors:
        named = {
            (p.proposed, p.incumbent): p
            for p in reversed(pairs)
            if name in (p.incumbent.id, p.incumbent.station.call_sign)
        }
        if not named:
            raise InputError(
                f"{quoted(name)} is in no pair that falls short and has a level to study"
            )
        chosen += reversed(named.values())
    itm = check.scene.study.itm
    for pair in chosen:
        study = yield from interference_study(pair, _required(terrain), itm, check.units)
        check.terrain_studies.append(study)
    return check.terrain_studies


def border_studied(study: Study, terrain: Terrain | None, units: Units = METRIC) -> Job[Check]:
    """The check, carrying the flux study of each proposed site in a border zone."""
    check = Check((yield from prepared(study, _required(terrain))), units)
    if not (sites := list(filter(border_country, check.scene.proposed))):
        raise InputError("no proposed station is in a border zone")
    for site in sites:
        found = yield from border_study(site, _required(terrain), study.itm, units)
        check.border_studies.append(found)
    return check
