"""How the loss varies with time, location and situation, in each climate."""

from math import exp, log, sqrt

from ...base.resources import data_rows
from .attenuation import irregularity_at_m
from .geometry import Geometry
from .settings import Settings

_SINGLE_MESSAGE, _ACCIDENTAL, _MOBILE = 0, 1, 2


def _deviate(percent: float) -> float:
    """The standard normal deviate exceeded so often, by the approximation that NTIA uses."""
    u = sqrt(-2 * log(min(percent / 100, 1 - percent / 100)))
    deviate = u - (2.515516 + 0.802853 * u + 0.010328 * u * u) / (
        1 + 1.432788 * u + 0.189269 * u * u + 0.001308 * u**3
    )
    return -deviate if percent > 50 else deviate


def _curve_db(constants: list[float], distance_m: float) -> float:
    level_db, bump_db, rise_m, center_m, width_m = constants
    shape = level_db + bump_db / (1 + ((distance_m - center_m) / width_m) ** 2)
    return shape * distance_m * distance_m / (distance_m * distance_m + rise_m * rise_m)


class Variability:
    """Whatever depends on the settings alone, worked out once for any number of paths."""

    def __init__(self, settings: Settings) -> None:
        climate = next(
            r for r in data_rows("itm_climates.csv") if int(r["climate"]) == settings.climate
        )
        self._wave_number, (flags, self._mode) = (
            settings.wave_number,
            divmod(int(settings.mdvar), 10),
        )
        self._by_location, self._by_situation = flags not in (1, 3), flags not in (2, 3)
        percents = settings.time_pct, settings.location_pct, settings.situation_pct
        time, location, situation = map(_deviate, percents)
        if self._mode == _SINGLE_MESSAGE:
            time = situation
        location = {_SINGLE_MESSAGE: situation, _ACCIDENTAL: situation, _MOBILE: time}.get(
            self._mode, location
        )
        self.deviates = time, location, situation

        side = "minus" if time < 0 else "plus"
        self._median, self._spread = (
            [
                float(climate[f"{curve}_{name}"])
                for name in ("c1_db", "c2_db", "x1_m", "x2_m", "x3_m")
            ]
            for curve in ("median", side)
        )
        base, peak, sharpness = (float(climate[f"{side}_g{i}"]) for i in (1, 2, 3))
        self._spread_gain = base + peak / (1 + (sharpness * log(0.133 * self._wave_number)) ** 2)
        ducting, ducting_from = float(climate["duct_c"]), float(climate["duct_z"])
        if time > ducting_from:
            self._spread_gain *= ducting + (1 - ducting) * ducting_from / time
        self._scatter_reach_m: float = (575.7e12 / self._wave_number) ** (1 / 3)

    def attenuation_db(self, reference_db: float, geometry: Geometry) -> float:
        """The attenuation that is not exceeded for the percentages asked."""
        distance_m, (tx_m, rx_m) = geometry.distance_m, geometry.effective_heights_m
        reach_m = sqrt(18e6 * tx_m) + sqrt(18e6 * rx_m) + self._scatter_reach_m
        effective_m = (
            130_000 * distance_m / reach_m
            if distance_m < reach_m
            else 130_000 + distance_m - reach_m
        )
        time, location, situation = self.deviates
        time_db = _curve_db(self._spread, effective_m) * self._spread_gain
        ruggedness = self._wave_number * irregularity_at_m(geometry.irregularity_m, distance_m)
        location_db = 10 * ruggedness / (ruggedness + 13) if self._by_location else 0
        situation_db = 5 + 3 * exp(-effective_m / 100_000) if self._by_situation else 0
        variance = situation_db**2 + (time * time_db) ** 2 / (7.8 + situation**2)
        variance += (location * location_db) ** 2 / (24 + situation**2)
        if self._mode == _SINGLE_MESSAGE:
            shift_db = situation * sqrt(time_db**2 + location_db**2 + variance)
        elif self._mode == _ACCIDENTAL:
            shift_db = time * time_db + situation * sqrt(location_db**2 + variance)
        elif self._mode == _MOBILE:
            shift_db = time * sqrt(time_db**2 + location_db**2) + situation * sqrt(variance)
        else:
            shift_db = time * time_db + location * location_db + situation * sqrt(variance)
        loss_db = reference_db - _curve_db(self._median, effective_m) - shift_db
        return loss_db * (29 - loss_db) / (29 - 10 * loss_db) if loss_db < 0 else loss_db
