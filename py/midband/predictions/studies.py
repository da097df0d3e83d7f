"""Longley-Rice studies of a whole study's stations, as the command and the library ask for them."""

from collections.abc import Sequence
from dataclasses import replace

from ..base.errors import InputError, at, quoted
from ..base.jobs import Job
from ..base.units import METRIC, Units
from ..decide.scene import Scene, with_stations
from ..decide.site import Site
from ..explain.check import Check
from ..model.predictions import Coverage, Interference
from ..model.study import Study
from ..prepare.scenes import prepared, unsurveyed_scene
from ..readers.study.schema import STATION_CHECKS
from ..terrain.ground import Terrain
from .border import border_country, border_study
from .coverage import RADIUS_KM, coverage
from .interference import can_be_studied, interference_study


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
