"""Forward scatter from the troposphere, far beyond the horizon."""

from math import exp, log10, sqrt

from .geometry import Geometry
from .settings import Settings

_GAIN_CURVES = ((25, 24), (80, 45), (177, 68), (395, 80), (705, 105))
_NEAR_M, _FAR_M = 200_000, 400_000  # the trial distances, beyond the two horizons


def _gain_curve_db(height: float, efficiency: float) -> float:
    index, share = divmod(min(max(efficiency, 1), 5) - 1, 1)
    low, high = (
        10 * log10(1 + fourth / height**4 + second / height**2)
        for fourth, second in (_GAIN_CURVES[min(int(index) + step, 4)] for step in (0, 1))
    )
    return low + (high - low) * share


def _frequency_gain_db(geometry: Geometry, wave_number: float, distance_m: float) -> float | None:
    """None where both antennas are too low for it to be defined."""
    (tx_m, rx_m), (tx_far_m, rx_far_m) = geometry.effective_heights_m, geometry.horizons_m
    angle = sum(geometry.horizon_angles) + distance_m / geometry.earth_radius_m
    tx, rx = 2 * wave_number * angle * tx_m, 2 * wave_number * angle * rx_m  # normalized heights
    if tx < 0.2 and rx < 0.2:
        return None
    offset_m, n_units = abs(tx_far_m - rx_far_m), geometry.refractivity_n_units
    asymmetry = (distance_m - offset_m) / (distance_m + offset_m)
    ratio = rx_m / tx_m if tx_far_m >= rx_far_m else tx_m / rx_m
    crossing_m = (
        (distance_m**2 - offset_m**2) * angle / (4 * distance_m)
    )  # where the horizon rays meet
    humidity = 0.031 - 2.32e-3 * n_units + 5.67e-6 * n_units**2
    efficiency = crossing_m / 1755.6 * (1 + humidity * exp(-(min(1.7, crossing_m / 8000) ** 6)))
    mean_db = (_gain_curve_db(tx, efficiency) + _gain_curve_db(rx, efficiency)) / 2
    skew_db = 6 * (0.6 - log10(max(efficiency, 1))) * log10(max(asymmetry, 0.1))
    skew_db *= log10(min(max(ratio / asymmetry, 0.1), 10))
    gain_db = max(0, mean_db + min(mean_db, skew_db))
    if efficiency >= 1:
        return gain_db
    limit = ((1 + sqrt(2) / tx) * (1 + sqrt(2) / rx)) ** 2 * (tx + rx) / (tx + rx + 2 * sqrt(2))
    return efficiency * gain_db + (1 - efficiency) * 10 * log10(limit)


def _attenuation_db(geometry: Geometry, mhz: float, angle: float, distance_m: float) -> float:
    angle += distance_m / geometry.earth_radius_m
    product_m = distance_m * angle
    if product_m <= 10_000:
        function_db = 133.4 + 0.332e-3 * product_m - 10 * log10(product_m)
    elif product_m <= 70_000:
        function_db = 104.6 + 0.212e-3 * product_m - 2.5 * log10(product_m)
    else:
        function_db = 71.8 + 0.157e-3 * product_m + 5 * log10(product_m)
    refraction_db = 0.1 * (geometry.refractivity_n_units - 301) * exp(-product_m / 40_000)
    return function_db + 10 * log10(mhz * angle**4) - refraction_db


def scatter_line(
    geometry: Geometry, settings: Settings, angle: float
) -> tuple[float, float] | None:
    """The intercept and slope of the scatter loss against distance; None if there is no scatter."""
    near_m, far_m = (sum(geometry.horizons_m) + beyond_m for beyond_m in (_NEAR_M, _FAR_M))
    far_gain_db = _frequency_gain_db(geometry, settings.wave_number, far_m)
    if far_gain_db is None:
        return None
    near_gain_db: float | None = far_gain_db
    if far_gain_db <= 15:
        near_gain_db = _frequency_gain_db(geometry, settings.wave_number, near_m)
    if near_gain_db is None:
        return None
    near_db = _attenuation_db(geometry, settings.mhz, angle, near_m)
    near_db += far_gain_db if near_gain_db > 15 else near_gain_db
    far_db = _attenuation_db(geometry, settings.mhz, angle, far_m) + far_gain_db
    slope = (far_db - near_db) / (_FAR_M - _NEAR_M)
    return near_db - slope * near_m, slope
