"""What ITM needs to know besides the path, and the settings that suit a place."""

from cmath import sqrt
from dataclasses import dataclass
from functools import cached_property

from ...base.errors import InputError

CLIMATES = {
    1: "equatorial",
    2: "continental subtropical",
    3: "maritime subtropical",
    4: "desert",
    5: "continental temperate",
    6: "maritime temperate over land",
    7: "maritime temperate over sea",
}


def require_within(name: str, value: float, low: float, high: float) -> None:
    """Raise InputError for a figure outside the model's range, or one that is no number."""
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise InputError(f"must be from {low:,g} to {high:,g}", name)


@dataclass(frozen=True)
class Settings:
    """The atmosphere, the ground and the statistics. `mdvar` is NTIA's mode of variability."""

    mhz: float
    time_pct: float = 50
    location_pct: float = 50
    situation_pct: float = 50
    climate: int = 5
    sea_level_refractivity_n_units: float = 301
    polarization: str = "vertical"
    relative_permittivity: float = 15
    conductivity_s_per_m: float = 0.005
    mdvar: int = 3

    def __post_init__(self) -> None:
        require_within("mhz", self.mhz, 20, 20_000)
        require_within(
            "sea_level_refractivity_n_units", self.sea_level_refractivity_n_units, 250, 400
        )
        require_within("relative_permittivity", self.relative_permittivity, 1, 1000)
        require_within("conductivity_s_per_m", self.conductivity_s_per_m, 1e-9, 1000)
        for name in ("time_pct", "location_pct", "situation_pct"):
            require_within(name, getattr(self, name), 0, 100)
            if getattr(self, name) in (0, 100):
                raise InputError("must be more than 0 and less than 100", name)
        if self.climate not in CLIMATES:
            raise InputError("must be a whole number from 1 to 7", "climate")
        if self.mdvar not in [tens + mode for tens in (0, 10, 20, 30) for mode in range(4)]:
            raise InputError("must be 0-3, 10-13, 20-23 or 30-33", "mdvar")
        if self.polarization not in ("vertical", "horizontal"):
            raise InputError('must be "vertical" or "horizontal"', "polarization")
        if self.ground_impedance.real <= abs(self.ground_impedance.imag):
            raise InputError(
                "gives a ground impedance that the model cannot use", "relative_permittivity"
            )

    @cached_property
    def wave_number(self) -> float:
        """In radians per meter."""
        return self.mhz / 47.7

    @cached_property
    def ground_impedance(self) -> complex:
        """The ground's surface transfer impedance."""
        permittivity = complex(
            self.relative_permittivity, 18000 * self.conductivity_s_per_m / self.mhz
        )
        impedance = sqrt(permittivity - 1)
        return impedance / permittivity if self.polarization == "vertical" else impedance


def climate_at(lat: float, lon: float) -> tuple[int, float]:
    """A climate and sea-level refractivity for a place in US territory, by broad region."""
    if lat < 23 or (lat < 30.7 and lon > -98):  # the islands, Florida and the Gulf coast
        return 3, 370
    west_of_the_ranges = lon < -121.5 or (lat < 35 and lon < -116.8)
    if (lat < 50 and west_of_the_ranges) or 50 <= lat < 61.5:  # the Pacific coast, to Alaska's
        return 6, 320
    if lat < 37.5 and -116.8 <= lon < -104.5:
        return 4, 280
    return 5, 301
