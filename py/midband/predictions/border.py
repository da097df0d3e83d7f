"""The flux density at a border over real terrain, as a start for a coordinator: § 90.619."""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units, watts
from ..decide.band_plan import BandPlan
from ..decide.border import Flux, erp_to_meet_w, flux_at_border
from ..decide.site import Site
from ..explain.eligibility import against_the_limit
from ..geo.geodesy import compass_point, distance_km
from ..geo.lines import Point, Polar
from ..geo.sphere import along
from ..model.predictions import BorderStudy
from ..model.study_json import ItmJson
from ..propagation.itm.radial import Radial
from ..rules import regions
from ..terrain.ground import OUTER_KM, Terrain
from .interference import NO_VERDICT
from .itm_sites import (
    MID_BAND_MHZ,
    STEP_M,
    Paths,
    itm_site,
    method_steps,
    settings_for,
    steps_to,
)

RECEIVER_M, BEYOND_KM = 10.0, 30.0
_STRETCH_KM = 3.0  # the highest ground of each is studied
_FARTHER_KM = 60.0  # of the border, past its nearest point
_DBU_OVER_DBW_M2 = 145.76  # in free space's 377 ohms


class _Sample(NamedTuple):
    flux_dbw_m2: float
    azimuth_deg: float
    km: float
    beyond_km: float


def border_country(site: Site) -> str:
    """The country whose zone a site is in, or may be in; empty if there is none."""
    plan = BandPlan(site)
    return next(filter(None, map(regions.country_of, (plan.region, *plan.rivals))), "")


def _crossings(site: Site, free: Flux) -> list[Polar]:
    """Where each whole degree first meets the border, and where free space is worst."""
    nearest = regions.nearest_border(free.country, site.lat, site.lon)
    within_km = (nearest.distance_km if nearest else 0) + _FARTHER_KM
    seen = regions.border_around(free.country, site.lat, site.lon, within_km)
    first_km = {azimuth: km for azimuth, km in sorted(seen, reverse=True) if azimuth % 1 == 0}
    worst = [(free.azimuth_deg, free.distance_km)] * (free.distance_km < 2 * within_km)
    return [*sorted(first_km.items()), *worst]


def _circle_around(points: list[Point]) -> tuple[float, float, float]:
    lat, lon = ((min(values) + max(values)) / 2 for values in zip(*points, strict=True))
    return lat, lon, max(distance_km(lat, lon, *point) for point in points) + OUTER_KM


def _samples(paths: Paths, azimuth_deg: float, line_km: float) -> Iterator[_Sample | None]:
    """On the line, and on the highest ground of each stretch past it; None without terrain."""
    line, stretch = steps_to(line_km), round(1000 * _STRETCH_KM / STEP_M)
    steps = line + stretch * ceil(BEYOND_KM / _STRETCH_KM)
    ground_m = paths.ground_m(azimuth_deg, steps)
    radial = Radial(ground_m, STEP_M)
    for first, last in [(line, line), *((i + 1, i + stretch) for i in range(line, steps, stretch))]:
        top = (
            max(range(first, last + 1), key=ground_m.__getitem__) if last < len(ground_m) else last
        )
        loss = paths.loss(radial, top)
        flux_dbw_m2 = paths.lossless_dbu(azimuth_deg) - _DBU_OVER_DBW_M2
        beyond_km, km = (top - line) * STEP_M / 1000, top * STEP_M / 1000
        yield loss and _Sample(flux_dbw_m2 - loss.loss_db, azimuth_deg, km, beyond_km)


def _sentences(study: BorderStudy, worst: _Sample, units: Units) -> list[str]:
    where = "on the border"
    if worst.beyond_km:
        where = f"on high ground {units.distance(worst.beyond_km)} past the border"
    found = [
        f"By Longley-Rice {study['station']} puts at most {study['flux_dbw_m2']:.1f} dBW/m² into "
        f"{study['country'].title()}: {against_the_limit(study['flux_dbw_m2'])}. That is {where}, "
        f"{units.distance(worst.km)} {compass_point(worst.azimuth_deg)}. Free space gives "
        f"{study['free_space_dbw_m2']:.1f}."
    ]
    if study["erp_w"] is None:
        found.append(
            f"Terrain is missing for {study['missing_pct']:g}% of the points, where the flux may "
            "be higher, so no ERP can be given."
        )
    else:
        found.append(
            f"It meets the limit at every point studied up to {watts(study['erp_w'])} ERP."
        )
    return [*found, NO_VERDICT]


def border_study(
    site: Site, terrain: Terrain, chosen: ItmJson, units: Units = METRIC
) -> Job[BorderStudy]:
    """At 10% of the time and of locations, 10 m above the line and above high ground beyond it."""
    if not (country := border_country(site)):
        raise InputError("is in no border zone", site.id)
    free = flux_at_border(site, country)
    crossings = _crossings(site, free)
    ends = [along(site.lat, site.lon, azimuth, km + BEYOND_KM) for azimuth, km in crossings]
    circle = _circle_around([(site.lat, site.lon), *ends])
    yield Progress("Fetching the terrain", 0, terrain.missing_tiles(site.lat, site.lon))
    mast = itm_site(site, terrain)
    yield Progress("Fetching the terrain", 0, terrain.missing_tiles(*circle))
    settings = settings_for(site, chosen) | {"time_pct": 10, "location_pct": 10}
    paths = Paths(mast, terrain.sampler(*circle), MID_BAND_MHZ, settings, RECEIVER_M)
    samples: list[_Sample | None] = []
    for i, crossing in enumerate(crossings):
        yield Progress("Studying the border", i / len(crossings))
        samples += _samples(paths, *crossing)
    worst = max(filter(None, samples), default=None)
    if worst is None:
        raise InputError("there is no terrain between it and the border", site.id)
    missing_pct = ceil(100 * samples.count(None) / len(samples))
    lat, lon = along(site.lat, site.lon, worst.azimuth_deg, worst.km)
    points = (
        f"{len(samples):,} on {len(crossings)} bearings, {units.height(RECEIVER_M)} above ground: "
        f"on the border, out to {units.distance(_FARTHER_KM)} farther than its nearest point, and "
        f"on the highest ground in each {units.distance(_STRETCH_KM)} for "
        f"{units.distance(BEYOND_KM)} past it."
    )
    study: BorderStudy = {
        "station": site.id,
        "country": country,
        "flux_dbw_m2": round(worst.flux_dbw_m2, 1),
        "point": (round(lat, 5), round(lon, 5)),
        "beyond_km": worst.beyond_km,
        "free_space_dbw_m2": round(free.dbw_m2, 1),
        "erp_w": None if missing_pct else min(1000, erp_to_meet_w(site.erp_w, worst.flux_dbw_m2)),
        "missing_pct": missing_pct,
        "sentences": [],
        "settings": settings,
        "method": [[site.id, mast.words(units)], ["Points", points], *method_steps(settings)],
        "warnings": paths.warnings(),
    }
    study["sentences"] = _sentences(study, worst, units)
    return study
