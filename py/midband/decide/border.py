"""§ 90.619: the border zones' ERP tables, and the flux limit on the other country's channels."""

from math import ceil, floor, fsum, log10, pi
from typing import NamedTuple

from ..geo.geodesy import wrap_deg
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..model.result import Verdict
from ..rules import power, regions
from .site import Memo, Site
from .verdicts import FAIL, PASS, REVIEW

FLUX_LIMIT_DBW_M2 = -107.0  # § 90.619(a)(3), (c)(4), in 25 kHz
CEILING_W, FLOOR_W = 500.0, 5.0  # the first and last rows of Tables A2, C2 and C4
_DIPOLE_GAIN = 1.64
_ABEAM_DEG = 0.5
_CLOSEST_KM, _STRETCH_KM = 0.01, 200


class BorderPower(NamedTuple):
    """The ERP against a border table. There is no `limit_w` without the height that it uses."""

    verdict: Verdict
    region: str
    table: str
    erp_w: float
    height_m: float | None
    limit_w: float | None


class Flux(NamedTuple):
    """The strongest free-space flux density on a border, and where on it that is.

    `erp_w` is the most that meets the limit even if the shipped line is out by its doubt.
    """

    country: str
    dbw_m2: float
    azimuth_deg: float
    distance_km: float
    erp_w: float


_FLUXES = Memo[str, Flux]()


def _toward_mexico(site: Site) -> tuple[float, float]:
    """The ERP and the HAAT that Table A2 judges.

    It binds each bearing within 90° of the border's nearest point, or that meets the border within
    the zone. Low ground on a bearing that runs beside the border never lowers the mean.
    """
    nearest = regions.nearest_border("mexico", site.lat, site.lon)
    toward_deg = nearest.azimuth_deg if nearest else 180
    off_deg = [abs(wrap_deg(azimuth - toward_deg)) for azimuth in range(360)]
    met = regions.border_around("mexico", site.lat, site.lon, regions.MEXICO_ZONE_KM)
    bound = {azimuth for azimuth in range(360) if off_deg[azimuth] <= 90}
    bound |= {round(azimuth_deg) % 360 for azimuth_deg, _ in met}
    standard = [azimuth for azimuth in STANDARD_AZIMUTHS_DEG if azimuth in bound]
    facing = [azimuth for azimuth in standard if off_deg[azimuth] < 90 - _ABEAM_DEG]
    means_m = (fsum(map(site.haat_toward_m, some)) / len(some) for some in (standard, facing))
    return max(map(site.erp_toward_w, bound)), max(means_m)


def _figures(site: Site, region: str) -> tuple[str, float, float | None]:
    """The ERP table, and the ERP and the height that it judges."""
    if region == "mexico":
        if not (site.station.antenna or site.radials_m):
            return "A2", site.erp_w, site.haat_m
        erp_w, haat_m = _toward_mexico(site)
        return "A2", erp_w, haat_m if site.has_height else None
    table, height_m = regions.canada_erp_table(region), site.antenna_amsl_m
    if table != "C4" and height_m is not None:
        height_m -= power.assumed_terrain_m(site.lat, site.lon)
    return table, site.erp_w, height_m


def border_power(site: Site, region: str) -> BorderPower:
    """§ 90.619(a) Table A2, and (c) Tables C2 and C4."""
    table, erp_w, height_m = _figures(site, region)
    limit_w = None if height_m is None else power.border_max_erp_w(table, height_m)
    verdict: Verdict = PASS if erp_w <= (limit_w or FLOOR_W) else FAIL
    if limit_w is None and FLOOR_W < erp_w <= CEILING_W:
        verdict = REVIEW
    return BorderPower(verdict, region, table, erp_w, height_m, limit_w)


def _free_space_dbw_m2(erp_w: float, distance_km: float) -> float:
    distance_m = 1000 * max(distance_km, _CLOSEST_KM)
    return 10 * log10(_DIPOLE_GAIN * erp_w / (4 * pi * distance_m**2))


def _at_least_km(distance_km: float) -> float:
    """Less the shipped line's doubt. Within a few times that, only milliwatts meet the limit."""
    return max(distance_km - regions.BORDER_DOUBT_KM, distance_km / 2)


def erp_to_meet_w(erp_w: float, flux_dbw_m2: float) -> float:
    """The ERP that brings a flux to the limit, rounded down to three figures."""
    exact_w = erp_w * 10 ** ((FLUX_LIMIT_DBW_M2 - flux_dbw_m2) / 10)
    step_w = 10.0 ** (floor(log10(exact_w)) - 2)
    return float(f"{floor(exact_w / step_w) * step_w:.3g}")


def flux_at_border(site: Site, country: str) -> Flux:
    """Free space, with the antenna's pattern, all along the border."""
    known = _FLUXES.of(site)
    if country not in known:
        nearest = regions.nearest_border(country, site.lat, site.lon)
        nearest_km, nearest_deg = nearest[:2] if nearest else (10_000, 0)
        points = [(nearest_deg, nearest_km)]
        # A farther point is worse only if the antenna's gain makes up for its distance.
        rival_km = nearest_km * (site.erp_w / site.erp_toward_w(nearest_deg)) ** 0.5
        if rival_km > nearest_km:
            within_km = _STRETCH_KM * ceil(rival_km / _STRETCH_KM)
            points += regions.border_around(country, site.lat, site.lon, within_km)
        toward = [(site.erp_toward_w(azimuth), azimuth, km) for azimuth, km in points]
        worst = max((_free_space_dbw_m2(w, km), azimuth, km) for w, azimuth, km in toward)
        at_most = max(_free_space_dbw_m2(w, _at_least_km(km)) for w, _, km in toward)
        known[country] = Flux(country, *worst, erp_to_meet_w(site.erp_w, at_most))
    return known[country]
