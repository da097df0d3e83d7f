"""The library: all that the command does, on dictionaries. `midband` exports these names."""

import os
import warnings
from collections.abc import Callable, Collection, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any, cast

from .base.errors import InputError, InputWarning, quoted
from .base.jobs import finish
from .explain.check import Check, check_study
from .finder.channels import channels_for
from .model.predictions import BorderStudy, Coverage, Interference
from .model.result import Channels, Remedy, Result
from .model.study import PROPOSED, Study
from .model.study_json import StudyJson
from .model.system import Plan, PlanRequest, Watch
from .planning.planner import SECONDS, plan_for
from .planning.request import SPACING_KHZ
from .predictions import studies
from .predictions.coverage import RADIUS_KM
from .prepare.scenes import unsurveyed_scene
from .propagation.curves import contour_km as contour_km
from .propagation.itm.model import ItmWarning, path_loss
from .propagation.itm.settings import Settings
from .readers import values
from .readers.study.schema import read_study
from .remedy.offers import find_remedies
from .terrain.ground import Terrain
from .watching.watch import filings_near

AnyPath = str | os.PathLike[str]
TerrainPaths = AnyPath | Sequence[AnyPath] | Terrain | None
_DECIMALS = {"point": ".", "comma": ",", ".": ".", ",": ",", "": ""}


class _Shown(dict[str, Any]):
    """A dictionary that a notebook shows as a verdict and a map. Its copies are plain ones."""

    def __init__(self, content: Mapping[str, Any], check: Callable[["_Shown"], Check]) -> None:
        super().__init__(content)
        self._check = check

    def _repr_html_(self) -> str:
        from .exports.notebook import summary_html

        return summary_html(self._check(self))

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def _unreadable(error: OSError) -> InputError:
    return InputError(error.strerror or "cannot be read", str(error.filename))


def _terrain(terrain: TerrainPaths) -> Terrain | None:
    if terrain is None or isinstance(terrain, Terrain):
        return terrain
    from .readers.elevation.desktop import open_terrain

    paths = [terrain] if isinstance(terrain, str | os.PathLike) else terrain
    try:
        return open_terrain([Path(path) for path in paths])
    except OSError as error:
        raise _unreadable(error) from None


def _gathered(paths: Sequence[AnyPath], start: Study | None, **options: Any) -> Study:
    from .prepare.paths import Options, read_paths

    doubts: list[str] = []
    job = read_paths([Path(path) for path in paths], Options(warn=doubts.append, **options), start)
    try:
        study = finish(job)
    except OSError as error:
        raise _unreadable(error) from None
    for doubt in doubts:
        warnings.warn(doubt, InputWarning, stacklevel=3)
    return study


def _study(study: Mapping[str, Any], fcc: bool, everywhere: bool = False) -> Study:
    read = read_study(study)
    return _gathered((), read, fcc=True, everywhere=everywhere) if fcc else read


def read(
    *paths: AnyPath,
    encoding: str | None = None,
    decimal: str = "",
    ignore_columns: Collection[str] = (),
    fcc: bool = False,
) -> StudyJson:
    """The study that `midband stations` reads from some files. Doubts come as `InputWarning`.

    `fcc` adds the licenses that `midband update` keeps, here and in the functions below.
    """
    if not (paths or fcc):
        raise InputError("give at least one file")
    if decimal not in _DECIMALS:
        raise InputError('must be "point" or "comma"', "decimal")
    tables = {
        "encoding": encoding,
        "decimal": _DECIMALS[decimal],
        "ignored_columns": ignore_columns,
    }
    study = _gathered(paths, None, fcc=fcc, **tables).to_json()
    shown = _Shown(study, lambda now: Check(unsurveyed_scene(read_study(now), None)))
    return cast(StudyJson, shown)


def check(study: Mapping[str, Any], terrain: TerrainPaths = None, fcc: bool = False) -> Result:
    """The verdict on a study, with the working of every pair."""
    checked = finish(check_study(_study(study, fcc), _terrain(terrain)))
    return cast(Result, _Shown(checked.result(), lambda _: checked))


def channels(study: Mapping[str, Any], terrain: TerrainPaths = None, fcc: bool = False) -> Channels:
    """Every Mid-Band channel tried at the study's proposed sites, best first."""
    return finish(channels_for(_study(study, fcc), _terrain(terrain)))


def _by_site(given: Mapping[str, Sequence[float]] | None, name: str) -> dict[str, list[float]]:
    try:
        return {site: [mhz + 0.0 for mhz in some] for site, some in (given or {}).items()}
    except (TypeError, AttributeError):
        raise InputError("must give a list of numbers for each site", name) from None


def plan(
    study: Mapping[str, Any],
    channels: int | Mapping[str, int],
    *,
    spacing_khz: float = SPACING_KHZ,
    simulcast: bool | Sequence[Sequence[str]] = False,
    pinned_mhz: Mapping[str, Sequence[float]] | None = None,
    refused_mhz: Mapping[str, Sequence[float]] | None = None,
    terrain: TerrainPaths = None,
    fcc: bool = False,
    seconds: float = SECONDS,
) -> Plan:
    """New channels for each proposed site: so many at all of them, or so many by id.

    `simulcast` is true of all the sites, or lists the groups that are.
    """
    read = _study(study, fcc)
    ids = [station.id for station in read.stations if station.role == PROPOSED]
    request: PlanRequest = {
        "channels": dict(channels)
        if isinstance(channels, Mapping)
        else dict.fromkeys(ids, channels),
        "spacing_khz": spacing_khz,
        "simulcast": [ids] * simulcast
        if isinstance(simulcast, bool)
        else list(map(list, simulcast)),
        "pinned_mhz": _by_site(pinned_mhz, "pinned_mhz"),
        "refused_mhz": _by_site(refused_mhz, "refused_mhz"),
    }
    planned = finish(plan_for(read, request, _terrain(terrain), seconds=seconds))
    return {**planned.outline, "study": planned.study.to_json()}


def watch(
    study: Mapping[str, Any],
    call_sign: str,
    since: str | date | None = None,
    terrain: TerrainPaths = None,
    fcc: bool = False,
) -> Watch:
    """The applications near a license, and any grants since a date, judged against it."""
    day = values.iso_date(str(since)) if since else ""
    whole, today = _study(study, fcc, everywhere=True), date.today() if fcc else None
    return finish(filings_near(whole, call_sign, day, _terrain(terrain), today=today))


def remedies(
    study: Mapping[str, Any], terrain: TerrainPaths = None, fcc: bool = False
) -> list[Remedy]:
    """Verified changes that would cure each proposed station that does not pass, cheapest first."""
    ground = _terrain(terrain)
    checked = finish(check_study(_study(study, fcc), ground))
    return finish(find_remedies(checked.scene, ground))


def coverage(
    study: Mapping[str, Any],
    terrain: TerrainPaths,
    station: str | None = None,
    radius_km: float = RADIUS_KM,
) -> Coverage:
    """A station's Longley-Rice field at a mobile. By default it is the only proposed station."""
    return finish(studies.predicted(read_study(study), _terrain(terrain), station, radius_km))


def terrain_studies(
    study: Mapping[str, Any], terrain: TerrainPaths, neighbors: Sequence[str] = ()
) -> list[Interference]:
    """Longley-Rice studies of some neighbors; by default, of each license that does not pass."""
    ground = _terrain(terrain)
    return finish(
        studies.studied(finish(check_study(read_study(study), ground)), ground, neighbors)
    )


def border_studies(study: Mapping[str, Any], terrain: TerrainPaths) -> list[BorderStudy]:
    """The Longley-Rice flux at the border, for each proposed station in a border zone."""
    return finish(studies.border_studied(read_study(study), _terrain(terrain))).border_studies


def export(
    study: Mapping[str, Any],
    kind: str,
    terrain: TerrainPaths = None,
    studies: Sequence[Interference | BorderStudy] = (),
    fcc: bool = False,
) -> str | bytes:
    """An export, by the name of the command's option. The exhibit and letters carry `studies`."""
    from .exports import catalog

    if kind in catalog.COVERAGE_EXPORTS:
        return catalog.COVERAGE_EXPORTS[kind].write(coverage(study, terrain))
    if kind == "channels-csv":
        return catalog.CHANNELS_CSV.write(channels(study, terrain, fcc))
    if kind not in catalog.EXPORTS:
        kinds = ", ".join([*catalog.EXPORTS, "channels-csv", *catalog.COVERAGE_EXPORTS])
        raise InputError(f"must be one of {kinds}, not {quoted(kind)}", "kind")
    checked = finish(check_study(_study(study, fcc), _terrain(terrain)))
    checked.terrain_studies += [one for one in studies if "country" not in one]
    checked.border_studies += [cast(BorderStudy, s) for s in studies if "country" in s]
    return catalog.EXPORTS[kind].write(checked)


def path_loss_db(
    *,
    elevations_m: Sequence[float],
    step_m: float,
    mhz: float,
    tx_height_m: float,
    rx_height_m: float,
    time_pct: float = 50,
    location_pct: float = 50,
    situation_pct: float = 50,
    climate: int = 5,
    sea_level_refractivity_n_units: float = 301,
    polarization: str = "vertical",
    relative_permittivity: float = 15,
    conductivity_s_per_m: float = 0.005,
    mdvar: int = 3,
) -> float:
    """ITM's basic transmission loss over a profile that runs from the transmitter.

    Heights are above ground. The model's own warnings are passed on as Python warnings.
    """
    percents = time_pct, location_pct, situation_pct
    ground = polarization, relative_permittivity, conductivity_s_per_m
    settings = Settings(mhz, *percents, climate, sea_level_refractivity_n_units, *ground, mdvar)
    loss = path_loss(elevations_m, step_m, (tx_height_m, rx_height_m), settings)
    for warning in loss.warnings:
        warnings.warn(warning, ItmWarning, stacklevel=2)
    return loss.loss_db
