"""A station's predicted field on the ground around it, by Longley-Rice."""

from bisect import bisect_right
from math import pi

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units
from ..decide.site import Site
from ..explain.drawing import service_contour
from ..model.predictions import Coverage, PolarMap, Shade
from ..model.study_json import ItmJson
from ..rules.matrix import SERVICE_DBU
from ..terrain.ground import OUTER_KM, Terrain
from .itm_sites import (
    MID_BAND_MHZ,
    MOBILE_HEIGHT_M,
    Paths,
    itm_site,
    method_steps,
    settings_for,
    share,
)

RADIUS_KM, RADIALS, POINTS = 60.0, 360, 40
NO_TERRAIN = Shade(label="No terrain", color="#8c8c8c")
_LEVELS_DBU = (22, 30, 40, 50, 65)
# Steps of the viridis scale, which runs light to dark for every kind of color vision.
_COLORS = ("#fde725", "#7ad151", "#22a884", "#2a788e", "#414487")
_LABELS = ("22-30 dBu", "30-40 dBu", "40-50 dBu", "50-65 dBu", "65 dBu or more")
_KEY = [*(Shade(label=a, color=b) for a, b in zip(_LABELS, _COLORS, strict=True)), NO_TERRAIN]
_ROUNDS = (0, 6, 3, 9, 1, 4, 7, 10, 2, 5, 8, 11)  # every 12th radial first, then between them


def _shade(field_dbu: float | None) -> int:
    return len(_LEVELS_DBU) if field_dbu is None else bisect_right(_LEVELS_DBU, field_dbu) - 1


def _area_km2(rows: list[list[bool]], radius_km: float) -> float:
    weight = sum(2 * ring + 1 for row in rows for ring, counts in enumerate(row) if counts)
    return pi * radius_km**2 * weight / (len(rows) * POINTS**2)


def _map(site: Site, radius_km: float, fields_dbu: list[list[float | None]]) -> PolarMap:
    return {
        "lat": site.lat,
        "lon": site.lon,
        "reaches_km": [radius_km] * RADIALS,
        "cells": [list(map(_shade, row)) for row in fields_dbu],
        "key": _KEY,
    }


def coverage(
    site: Site,
    terrain: Terrain,
    chosen: ItmJson,
    radius_km: float = RADIUS_KM,
    units: Units = METRIC,
) -> Job[Coverage]:
    """The field at a mobile. The map is shown in part, coarse at first, as it is worked out."""
    if not 1 <= radius_km <= 150:
        raise InputError("must be from 1 to 150 km", "the radius")
    reach_km = max(radius_km + 1, OUTER_KM)
    yield Progress("Fetching the terrain", 0, terrain.missing_tiles(site.lat, site.lon, reach_km))
    mast, settings = itm_site(site, terrain), settings_for(site, chosen)
    mhz = next(iter(site.station.frequencies_mhz), MID_BAND_MHZ)
    paths = Paths(mast, terrain.sampler(site.lat, site.lon, reach_km), mhz, settings)
    fields_dbu: list[list[float | None]] = [[] for _ in range(RADIALS)]
    for done, first in enumerate(_ROUNDS):
        for azimuth in range(first, RADIALS, len(_ROUNDS)):
            yield Progress("Predicting the coverage", (done + azimuth / RADIALS) / len(_ROUNDS))
            lossless_dbu, losses_db = (
                paths.lossless_dbu(azimuth),
                paths.along(azimuth, radius_km, POINTS),
            )
            fields_dbu[azimuth] = [
                None if db is None else round(lossless_dbu - db, 1) for db in losses_db
            ]
        if done in (0, 1, 3, 7):
            shown = _map(site, radius_km, fields_dbu)
            yield Progress("Predicting the coverage", (done + 1) / len(_ROUNDS), (), shown)
    served = [[dbu is not None and dbu >= SERVICE_DBU for dbu in row] for row in fields_dbu]
    served_km2 = _area_km2(served, radius_km)
    contour_km2 = service_contour(mast.site).contour.area_km2
    missing = _area_km2([[dbu is None for dbu in row] for row in fields_dbu], 1) / pi
    sentence = (
        f"Within {units.distance(radius_km)}, Longley-Rice gives {SERVICE_DBU} dBu or more over "
        f"{units.area(served_km2)}; the contour encloses {units.area(contour_km2)}."
    )
    if missing:
        sentence += (
            f" Terrain is missing for {share(100 * missing)} of the circle, which is not counted."
        )
    return {
        "station": site.id,
        "map": _map(site, radius_km, fields_dbu),
        "fields_dbu": fields_dbu,
        "served_km2": round(served_km2, 1),
        "contour_km2": round(contour_km2, 1),
        "missing_pct": round(100 * missing, 2),
        "sentence": sentence,
        "settings": settings,
        "method": [
            [site.id, f"{mhz:.4f} MHz, {mast.words(units)}"],
            ["Mobile", f"{units.height(MOBILE_HEIGHT_M)} above ground."],
            *method_steps(settings),
        ],
        "warnings": paths.warnings(),
    }
