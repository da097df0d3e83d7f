"""The basic transmission loss of a path, with the model's warnings."""

from collections.abc import Sequence
from functools import lru_cache
from math import log10, sqrt
from typing import NamedTuple

from ...base.errors import InputError
from .attenuation import Mode, reference_attenuation
from .geometry import Both, Geometry, Profile
from .settings import Settings, require_within
from .variability import Variability


class ItmWarning(UserWarning):
    """A path or setting at the edge of what the model was made for. The loss is given as usual."""


class Loss(NamedTuple):
    """A path's loss, and what lies behind it."""

    loss_db: float
    free_space_db: float
    reference_db: float
    mode: Mode
    geometry: Geometry
    warnings: list[str]


def _path_warnings(geometry: Geometry) -> list[str]:
    distance_m, n_units, radius_m, _, effective_m, horizons_m, angles, _ = geometry
    found = []
    if distance_m < 1000:
        found.append("the path is shorter than 1 km")
    elif distance_m > 1e6:
        found += ["the path is longer than 1,000 km"] + ["the path is longer than 2,000 km"] * (
            distance_m > 2e6
        )
    if distance_m < 5 * abs(effective_m[0] - effective_m[1]):
        found.append("the path is short for the difference between its antennas' heights")
    if n_units < 250:
        found.append("the surface refractivity is below 250 N-units")
    for i, end in enumerate(("transmitter", "receiver")):
        if abs(angles[i]) > 0.2:
            found.append(f"the {end}'s horizon is steeper than 0.2 radians")
        share = horizons_m[i] / sqrt(2 * radius_m * effective_m[i])
        if not 0.1 <= share <= 3:
            how = "nearer" if share < 0.1 else "farther"
            found.append(f"the {end}'s horizon is much {how} than on a smooth earth")
    return found


class Model:
    """ITM with its settings and antenna heights fixed, for any number of paths."""

    def __init__(self, settings: Settings, heights_m: Both) -> None:
        for name, height_m in zip(("tx_height_m", "rx_height_m"), heights_m, strict=True):
            require_within(name, height_m, 0.5, 3000)
        self.settings, self.heights_m, self._variability = (
            settings,
            heights_m,
            _variability(settings),
        )
        self._free_space_at_1_m_db = 32.45 + 20 * log10(settings.mhz) - 60
        doubts = {
            "an antenna is outside 1 to 1,000 m above ground": not all(
                1 <= m <= 1000 for m in heights_m
            ),
            "the frequency is outside 40 to 10,000 MHz": not 40 <= settings.mhz <= 10_000,
            "a percentage is extreme": max(map(abs, self._variability.deviates)) > 3.1,
        }
        self._warnings = [warning for warning, applies in doubts.items() if applies]

    def loss(self, profile: Profile, last: int) -> Loss:
        """The loss from the start of a profile to one of its samples."""
        geometry = profile.geometry(
            last, self.heights_m, self.settings.sea_level_refractivity_n_units
        )
        reference_db, mode = reference_attenuation(geometry, self.settings)
        free_db = self._free_space_at_1_m_db + 20 * log10(geometry.distance_m)
        loss_db = free_db + self._variability.attenuation_db(reference_db, geometry)
        return Loss(
            loss_db,
            free_db,
            reference_db,
            mode,
            geometry,
            self._warnings + _path_warnings(geometry),
        )


_variability = lru_cache(maxsize=16)(Variability)


def path_loss(
    elevations_m: Sequence[float], step_m: float, heights_m: Both, settings: Settings
) -> Loss:
    """The loss over a whole profile, which runs from the transmitter."""
    try:
        ground_m = [float(value) for value in elevations_m]
    except (TypeError, ValueError):
        raise InputError("must be a list of numbers", "elevations_m") from None
    if len(ground_m) < 2 or not all(-11_500 <= value <= 9000 for value in ground_m):
        raise InputError("needs two or more, each from -11,500 to 9,000 m", "elevations_m")
    require_within("step_m", step_m, 1e-3, 1e7)
    return Model(settings, heights_m).loss(Profile(ground_m, step_m), len(ground_m) - 1)


def field_dbu(erp_w: float, mhz: float, loss_db: float) -> float:
    """The field after a loss. ERP is over a half-wave dipole: 1 kW gives 106.92 dBu at 1 km."""
    return 109.37 + 10 * log10(erp_w) + 20 * log10(mhz) - loss_db
