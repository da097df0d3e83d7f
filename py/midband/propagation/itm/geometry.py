"""A path's geometry, from its profile: horizons, irregularity and effective antenna heights.

Sums and quotients keep NTIA's order of operations, on which the rounding of a window can turn.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, count, islice
from math import exp, floor, fsum, sqrt
from operator import add, itemgetter, mul, sub
from typing import Any, NamedTuple

from ...base.errors import InputError

Both = tuple[float, float]  # the transmitter's, then the receiver's
Line = tuple[float, float]  # a fitted line's value at the first sample, and its rise per sample


class Geometry(NamedTuple):
    """All that the model takes from the terrain."""

    distance_m: float
    refractivity_n_units: float
    earth_radius_m: float
    heights_m: Both
    effective_heights_m: Both
    horizons_m: Both
    horizon_angles: Both
    irregularity_m: float


def atmosphere(mean_elevation_m: float, sea_level_n_units: float) -> Both:
    """The surface refractivity, and the effective earth radius that it gives."""
    n_units = sea_level_n_units * exp(-mean_elevation_m / 9460)
    if not 150 <= n_units <= 400:
        raise InputError(f"the surface refractivity, {n_units:.0f} N-units, is outside 150 to 400")
    return n_units, 1 / (157e-9 * (1 - 0.04665 * exp(n_units / 179.3)))


def window(start: float, end: float, last: int) -> tuple[int, int]:
    """The whole samples that take in a stretch of a profile."""
    first, final = int(start) if start > 0 else 0, last - int(last - end) if end < last else last
    return (first, final) if final > first else (max(first - 1, 0), min(final + 1, last))


def line_from_sums(total: float, moment: float, first: int, final: int) -> Line:
    """The least-squares line, from the sums of the samples and of each times its index."""
    span, center = final - first, (first + final) / 2
    slope = 12 * (moment - center * total) / (span * (span * span + 2))
    return total / span - slope * center, slope


def fitted_line(samples: Sequence[float], first: int, final: int) -> Line:
    """The least-squares line through some samples, the two at the ends having half weight."""
    inner, a, b = samples[first + 1 : final], samples[first] / 2, samples[final] / 2
    moment = sum(map(mul, inner, range(first + 1, final))) + first * a + final * b
    return line_from_sums(sum(inner) + a + b, moment, first, final)


@lru_cache(maxsize=1024)
def _resampling(start: float, end: float) -> tuple[int, list[float], "itemgetter[Any]"]:
    """A tenth of the points, their positions, and what picks the sample before each.

    Paths of one length from one antenna mostly have the same, on whichever radial they lie.
    """
    decile = min(max(int(0.1 * (end - start + 8)), 4), 25)
    points = 10 * decile - 5
    positions = list(islice(count(start, (end - start) / (points - 1)), points))
    return decile, positions, itemgetter(*map(floor, positions))


def _trend(samples: Sequence[float]) -> float:
    """The slope of `fitted_line` over all the samples. Summing running sums gives the moment."""
    last, whole = len(samples) - 1, sum(samples)
    total = whole - (samples[0] + samples[-1]) / 2
    moment = (last + 1) * whole - sum(accumulate(samples)) - last * samples[-1] / 2
    return line_from_sums(total, moment, 0, last)[1]


def _estimated_horizons(effective_m: Both, irregularity_m: float, radius_m: float) -> Both:
    a, b = (
        sqrt(2 * radius_m * m) * exp(-0.07 * sqrt(irregularity_m / max(m, 5))) for m in effective_m
    )
    return a, b


class Profile:
    """Evenly spaced elevations from a transmitter. A path may end at any of them."""

    def __init__(self, elevations_m: Sequence[float], step_m: float) -> None:
        self.elevations_m, self.step_m = elevations_m, step_m
        # The ground from each sample to the next, as a line in the position along the profile.
        self._rises_m = [*map(sub, elevations_m[1:], elevations_m), 0.0]
        self._bases_m = list(map(sub, elevations_m, map(mul, self._rises_m, count())))

    def _irregularity_m(self, start: float, end: float) -> float:
        """The interdecile range of the terrain about its trend, between two positions in samples.

        Most of a path's time goes here, so each pass over the points is left to a built-in.
        """
        if end - start < 2:
            return 0.0
        decile, positions, beneath = _resampling(start, end)
        ground_m = list(
            map(add, beneath(self._bases_m), map(mul, beneath(self._rises_m), positions))
        )
        residuals_m: list[float] = sorted(map(sub, ground_m, count(0.0, _trend(ground_m))))
        return residuals_m[-decile] - residuals_m[decile - 1]

    def mean_m(self, first: int, final: int) -> float:
        """The mean of some samples, ends included."""
        return fsum(self.elevations_m[first : final + 1]) / (final - first + 1)

    def line(self, first: int, final: int) -> Line:
        """The line fitted to some samples."""
        return fitted_line(self.elevations_m, first, final)

    def horizons(self, last: int, tips_m: Both, radius_m: float) -> tuple[Both, Both]:
        """Each antenna's horizon distance, and then its horizon angle."""
        distance_m, bend = last * self.step_m, 2 * radius_m
        tx_angle = (tips_m[1] - tips_m[0]) / distance_m - distance_m / bend
        rx_angle = (tips_m[0] - tips_m[1]) / distance_m - distance_m / bend
        tx_horizon_m = rx_horizon_m = from_rx_m = distance_m
        from_tx_m = 0.0
        for elevation_m in self.elevations_m[1:last]:
            from_tx_m += self.step_m
            from_rx_m -= self.step_m
            if (angle := (elevation_m - tips_m[0]) / from_tx_m - from_tx_m / bend) > tx_angle:
                tx_angle, tx_horizon_m = angle, from_tx_m
            if (angle := (elevation_m - tips_m[1]) / from_rx_m - from_rx_m / bend) > rx_angle:
                rx_angle, rx_horizon_m = angle, from_rx_m
        return (tx_horizon_m, rx_horizon_m), (tx_angle, rx_angle)

    def geometry(self, last: int, heights_m: Both, sea_level_n_units: float) -> Geometry:
        """The geometry of the path that ends at one sample."""
        ground_m, step_m, (tx_m, rx_m) = self.elevations_m, self.step_m, heights_m
        distance_m, trim = last * step_m, last // 10
        n_units, radius_m = atmosphere(self.mean_m(trim, last - trim), sea_level_n_units)
        horizons_m, angles = self.horizons(
            last, (ground_m[0] + tx_m, ground_m[last] + rx_m), radius_m
        )

        # Each antenna's foreground is left out.
        start_m = min(15 * tx_m, 0.1 * horizons_m[0])
        end_m = distance_m - min(15 * rx_m, 0.1 * horizons_m[1])
        start, end = start_m / step_m, end_m / step_m
        irregularity_m = self._irregularity_m(start, end)
        irregularity_m /= 1 - 0.8 * exp(-(end_m - start_m) / 50_000)

        is_open = horizons_m[0] + horizons_m[1] > 1.5 * distance_m
        if is_open:
            tx_line = rx_line = self.line(*window(start, end, last))
        else:
            tx_line = self.line(*window(start, 0.9 * horizons_m[0] / step_m, last))
            rx_line = self.line(*window((distance_m - 0.9 * horizons_m[1]) / step_m, end, last))
        effective_m = (
            tx_m + max(ground_m[0] - tx_line[0], 0),
            rx_m + max(ground_m[last] - rx_line[0] - rx_line[1] * last, 0),
        )
        if is_open:
            effective_m, horizons_m, angles = _open_path(
                effective_m, irregularity_m, radius_m, distance_m
            )
        return Geometry(
            distance_m,
            n_units,
            radius_m,
            heights_m,
            effective_m,
            horizons_m,
            angles,
            irregularity_m,
        )


def _open_path(
    effective_m: Both, irregularity_m: float, radius_m: float, distance_m: float
) -> tuple[Both, Both, Both]:
    """Where the antennas see each other, effective heights, horizons and angles are estimates."""
    horizons_m = _estimated_horizons(effective_m, irregularity_m, radius_m)
    if sum(horizons_m) <= distance_m:
        stretch = (distance_m / sum(horizons_m)) ** 2
        effective_m = effective_m[0] * stretch, effective_m[1] * stretch
        horizons_m = _estimated_horizons(effective_m, irregularity_m, radius_m)
    angles = []
    for height_m, horizon_m in zip(effective_m, horizons_m, strict=True):
        smooth_m = sqrt(2 * radius_m * height_m)
        angles.append(
            (0.65 * irregularity_m * (smooth_m / horizon_m - 1) - 2 * height_m) / smooth_m
        )
    return effective_m, horizons_m, (angles[0], angles[1])
