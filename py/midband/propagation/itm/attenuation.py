"""The reference attenuation: the median loss beyond that of free space, in each of three modes."""

from cmath import rect
from math import cbrt, exp, hypot, log, log10, pi, sqrt
from typing import Literal

from ...base.errors import InputError
from .geometry import Geometry
from .scatter import scatter_line
from .settings import Settings

Mode = Literal["line of sight", "diffraction", "troposcatter"]


def irregularity_at_m(irregularity_m: float, distance_m: float) -> float:
    """The terrain's irregularity as seen over a shorter distance."""
    return irregularity_m * (1 - 0.8 * exp(-distance_m / 50_000))


def _roughness_m(irregularity_m: float, distance_m: float) -> float:
    seen_m = irregularity_at_m(irregularity_m, distance_m)
    return 0.78 * seen_m * exp(-0.5 * sqrt(sqrt(seen_m)))


def _knife_edge_db(clearance_squared: float) -> float:
    if clearance_squared < 5.76:
        return 6.02 + 9.11 * sqrt(clearance_squared) - 1.27 * clearance_squared
    return 12.953 + 10 * log10(clearance_squared)


def _height_gain_db(length: float, admittance: float) -> float:
    near_db = 17.372 * log(length) - 117 if length > 1 else -117
    if length >= 200:
        far_db = 0.05751 * length - 4.343 * log(length)
        weight = 0.0134 * length * exp(-0.005 * length) if length < 2000 else 0
        return (1 - weight) * far_db + weight * near_db
    if admittance < 1e-5 or length * (-log(admittance)) ** 3 > 5495:
        return near_db
    return 2.5e-5 * length * length / admittance + 8.686 * log(admittance) - 15


class _Path:
    """A path's derived figures, and the straight line that its diffraction loss follows."""

    def __init__(self, geometry: Geometry, settings: Settings) -> None:
        self.geometry, self.settings = geometry, settings
        radius_m, (tx_m, rx_m) = geometry.earth_radius_m, geometry.effective_heights_m
        self.smooth_horizons_m = sqrt(2 * radius_m * tx_m) + sqrt(2 * radius_m * rx_m)
        self.horizons_m = geometry.horizons_m[0] + geometry.horizons_m[1]
        angles = geometry.horizon_angles
        self.angle = max(angles[0] + angles[1], -self.horizons_m / radius_m)
        self.length_scale_m = cbrt(radius_m * radius_m / settings.mhz)
        self._scale = cbrt(settings.mhz)
        self._admittance = 0.017778 / (self._scale * abs(settings.ground_impedance))
        self.intercept_db, self.slope_db_per_m = self._diffraction_line()

    def _arc(self, length_m: float, radius_m: float) -> tuple[float, float]:
        """An arc of rounded earth: its normalized length, and its surface admittance."""
        curvature, scale = cbrt(4 / 3 * 6_370_000 / radius_m), self._scale
        admittance = self._admittance * curvature
        return (1.607 - admittance) * curvature * curvature * scale * length_m / 1000, admittance

    def _diffraction_line(self) -> tuple[float, float]:
        """Through two trial distances, at each a blend of two knife edges and a rounded earth."""
        _, _, radius_m, (tx_m, rx_m), (tx_high_m, rx_high_m), (tx_far_m, rx_far_m), _, rough_m = (
            self.geometry
        )
        wave_number, horizons_m = self.settings.wave_number, self.horizons_m
        tx_arc = self._arc(tx_far_m, tx_far_m * tx_far_m / (2 * tx_high_m))
        rx_arc = self._arc(rx_far_m, rx_far_m * rx_far_m / (2 * rx_high_m))
        gains_db = _height_gain_db(*tx_arc) + _height_gain_db(*rx_arc)
        clutter = (
            1e-5 * tx_m * rx_m * self.settings.mhz * _roughness_m(rough_m, self.smooth_horizons_m)
        )
        clutter_db = min(15, 5 * log10(1 + clutter))
        lift = sqrt((tx_high_m * rx_high_m + 10) / (tx_m * rx_m + 10))

        def loss_db(distance_m: float) -> float:
            angle, gap_m = self.angle + distance_m / radius_m, distance_m - horizons_m
            clearance = 0.0795775 * wave_number * angle * angle * gap_m
            edges_db = _knife_edge_db(clearance * tx_far_m / (gap_m + tx_far_m))
            edges_db += _knife_edge_db(clearance * rx_far_m / (gap_m + rx_far_m))
            length = self._arc(gap_m, gap_m / angle)[0] + tx_arc[0] + rx_arc[0]
            if length <= 0:
                raise InputError("a horizon is too near for the model's rounded-earth diffraction")
            rounded_db = 0.05751 * length - 10 * log10(length) - gains_db - 20
            ruggedness = min(wave_number * irregularity_at_m(rough_m, distance_m), 6283.2)
            ruggedness *= lift + (radius_m * self.angle + horizons_m) / distance_m
            weight = 25.1 / (25.1 + sqrt(ruggedness))
            return weight * rounded_db + (1 - weight) * edges_db + clutter_db

        near_m = max(self.smooth_horizons_m, horizons_m + 5 * self.length_scale_m)
        near_db, span_m = loss_db(near_m), 10 * self.length_scale_m
        slope = (loss_db(near_m + span_m) - near_db) / span_m
        return near_db - slope * near_m, slope

    def diffraction_db(self, distance_m: float) -> float:
        return self.intercept_db + self.slope_db_per_m * distance_m

    def _two_rays_db(self, distance_m: float) -> float:
        """The direct and the reflected ray, blended with the diffraction line."""
        (tx_m, rx_m), rough_m = self.geometry.effective_heights_m, self.geometry.irregularity_m
        wave_number, impedance = self.settings.wave_number, self.settings.ground_impedance
        grazing = (tx_m + rx_m) / hypot(distance_m, tx_m + rx_m)
        reflection = (grazing - impedance) / (grazing + impedance)
        reflection *= exp(-min(10, wave_number * _roughness_m(rough_m, distance_m) * grazing))
        if (size := abs(reflection)) < 0.5 or size * size < grazing:
            reflection *= sqrt(grazing) / size
        lag = 2 * wave_number * tx_m * rx_m / distance_m
        if lag > pi / 2:
            lag = pi - (pi / 2) ** 2 / lag
        weight = 1 / (1 + self.settings.mhz * rough_m / max(10_000, self.smooth_horizons_m))
        rays_db = -20 * log10(abs(rect(1, -lag) + reflection))
        return weight * rays_db + (1 - weight) * self.diffraction_db(distance_m)

    def line_of_sight_db(self) -> float:
        """A curve through two trial distances that meets the diffraction line at the horizon."""
        (tx_m, rx_m), edge_m = self.geometry.effective_heights_m, self.smooth_horizons_m
        near_m = 0.04 * self.settings.mhz * tx_m * rx_m
        if self.intercept_db >= 0:
            near_m = min(near_m, self.horizons_m / 2)
            far_m = near_m + (self.horizons_m - near_m) / 4
        else:
            far_m = max(-self.intercept_db / self.slope_db_per_m, self.horizons_m / 4)
        far_db, edge_db = self._two_rays_db(far_m), self.diffraction_db(edge_m)
        linear = logarithmic = 0.0
        curved = near_m < far_m
        if curved:
            near_db, reach = self._two_rays_db(near_m), log(edge_m / near_m)
            rise = (edge_m - near_m) * (far_db - near_db) - (far_m - near_m) * (edge_db - near_db)
            run = (edge_m - near_m) * log(far_m / near_m) - (far_m - near_m) * reach
            logarithmic = max(0, rise / run)
            curved = self.intercept_db > 0 or logarithmic > 0
        if curved:
            linear = (edge_db - near_db - logarithmic * reach) / (edge_m - near_m)
            if linear < 0:
                logarithmic = max(edge_db - near_db, 0) / reach
                linear = 0 if logarithmic else self.slope_db_per_m
        else:
            linear = max(edge_db - far_db, 0) / (edge_m - far_m) or self.slope_db_per_m
        distance_m = self.geometry.distance_m
        return edge_db + linear * (distance_m - edge_m) + logarithmic * log(distance_m / edge_m)


def reference_attenuation(geometry: Geometry, settings: Settings) -> tuple[float, Mode]:
    """The attenuation in dB, and the mode: line of sight inside the smooth earth's horizons."""
    path, distance_m = _Path(geometry, settings), geometry.distance_m
    if distance_m < path.smooth_horizons_m:
        return max(0.0, path.line_of_sight_db()), "line of sight"
    earliest_m = max(
        path.smooth_horizons_m, path.horizons_m + 1.088 * path.length_scale_m * log(settings.mhz)
    )
    if distance_m > earliest_m and (line := scatter_line(geometry, settings, path.angle)):
        intercept_db, slope = line
        crossing_m = max(
            earliest_m, (intercept_db - path.intercept_db) / (path.slope_db_per_m - slope)
        )
        if distance_m > crossing_m:
            scattered_db = path.diffraction_db(crossing_m) + slope * (distance_m - crossing_m)
            return max(0.0, scattered_db), "troposcatter"
    return max(0.0, path.diffraction_db(distance_m)), "diffraction"
