"""One path in section: the ground, the ray and its Fresnel zone, and ITM beside the curves."""

from math import sqrt

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units
from ..decide.site import Site
from ..geo.sphere import along, toward
from ..model.predictions import PathProfile
from ..model.study_json import ItmJson
from ..propagation import curves
from ..propagation.itm.geometry import Profile
from ..terrain.ground import OUTER_KM, Terrain
from .itm_sites import (
    MID_BAND_MHZ,
    MOBILE_HEIGHT_M,
    STEP_M,
    Paths,
    itm_site,
    method_steps,
    settings_for,
    steps_to,
)

_LIGHT_M_PER_US = 299.792458
_SHORTEST_KM, _LONGEST_KM = 0.1, 250.0


def path_profile(
    site: Site, lat: float, lon: float, terrain: Terrain, chosen: ItmJson, units: Units = METRIC
) -> Job[PathProfile]:
    """The path from a station to a mobile at a point."""
    azimuth_deg, km = toward(site.lat, site.lon, lat, lon)
    if not _SHORTEST_KM <= km <= _LONGEST_KM:
        span = f"{units.distance(_SHORTEST_KM)} to {units.distance(_LONGEST_KM)}"
        raise InputError(f"choose a point from {span} from {site.id}")
    middle, reach_km = along(site.lat, site.lon, azimuth_deg, km / 2), km / 2 + OUTER_KM
    yield Progress("Fetching the terrain", 0, terrain.missing_tiles(*middle, reach_km))
    mast, settings = itm_site(site, terrain), settings_for(site, chosen)
    mhz = next(iter(site.station.frequencies_mhz), MID_BAND_MHZ)
    paths = Paths(mast, terrain.sampler(*middle, reach_km), mhz, settings)
    steps = steps_to(km)
    ground_m, step_m = paths.ground_m(azimuth_deg, steps), STEP_M
    loss = paths.loss(Profile(ground_m, step_m), steps)
    if loss is None:
        beyond = f"terrain is missing beyond {units.distance(len(ground_m) * step_m / 1000)}"
        raise InputError(next(iter(paths.warnings()), beyond))

    start_m, end_m = ground_m[0] + mast.agl_m, ground_m[-1] + MOBILE_HEIGHT_M
    kms = [round(i * step_m / 1000, 3) for i in range(steps + 1)]
    spans_m2 = [i * (steps - i) * step_m**2 for i in range(steps + 1)]
    bulges_m = [span / (2 * loss.geometry.earth_radius_m) for span in spans_m2]
    ray_m = [start_m + (end_m - start_m) * i / steps for i in range(steps + 1)]
    zone_m = [sqrt(_LIGHT_M_PER_US / mhz * span / (1000 * km)) for span in spans_m2]
    raised_m = [m + bulge for m, bulge in zip(ground_m, bulges_m, strict=True)]
    lower, upper = (
        [(x, round(y + side * r, 1)) for x, y, r in zip(kms, ray_m, zone_m, strict=True)]
        for side in (-1, 1)
    )
    field_dbu = round(paths.lossless_dbu(azimuth_deg) - loss.loss_db, 1)
    curve = curves.INTERFERENCE if settings["time_pct"] <= 10 else curves.SERVICE
    erp_w, haat_m = mast.site.erp_toward_w(azimuth_deg), mast.site.haat_toward_m(azimuth_deg)
    by_curves = curves.curve_field_dbu(erp_w, haat_m, km, curve)
    beside = (
        f"the {curve} curves end before this"
        if by_curves is None
        else f"the {curve} curves give {by_curves:.0f} dBu"
    )
    blocked = any(ground > ray for ground, ray in zip(raised_m, ray_m, strict=True))
    return {
        "ground": [(x, round(m, 1)) for x, m in zip(kms, raised_m, strict=True)],
        "bulge": [(x, round(min(ground_m) + m, 1)) for x, m in zip(kms, bulges_m, strict=True)],
        "ray": [(0, round(start_m, 1)), (kms[-1], round(end_m, 1))],
        "fresnel": lower + upper[::-1],
        "loss_db": round(loss.loss_db, 2),
        "mode": loss.mode,
        "field_dbu": field_dbu,
        "curve_field_dbu": by_curves,
        "sentence": f"Over {units.distance(km)}, the ray is {'blocked' if blocked else 'clear'}. "
        f"Longley-Rice gives {field_dbu:.0f} dBu ({loss.loss_db:.0f} dB of loss); {beside}.",
        "settings": settings,
        "method": [[site.id, f"{mhz:.4f} MHz, {mast.words(units)}"], *method_steps(settings)],
        "warnings": paths.warnings(),
    }
