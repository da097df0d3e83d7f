"""Many paths along one profile, sharing its sums and the search for horizons."""

from collections.abc import Sequence
from itertools import accumulate, count
from math import inf
from operator import mul

from .geometry import Both, Line, Profile, line_from_sums

_LEAST_EARTH_RADIUS_M = 6.3e6  # less than the thinnest atmosphere that the model allows gives
_MOST_BEND = 1 / (2 * _LEAST_EARTH_RADIUS_M)


class Radial(Profile):
    """A profile whose paths are asked for in order of length. The step must be whole meters.

    Means and fitted lines come from running sums. A horizon can only be a point of the upper hull
    of the ground laid over the most curved earth allowed, so only that hull is searched.
    """

    def __init__(self, elevations_m: Sequence[float], step_m: int) -> None:
        super().__init__(elevations_m, float(step_m))
        self._totals = list(accumulate(elevations_m, initial=0.0))
        self._moments = list(accumulate(map(mul, elevations_m, count()), initial=0.0))
        # Distance, elevation, elevation over the curve, and the slope from the point before.
        self._hull: list[tuple[float, float, float, float]] = []
        self._next = 1

    def mean_m(self, first: int, final: int) -> float:
        """The mean of some samples, ends included."""
        return (self._totals[final + 1] - self._totals[first]) / (final - first + 1)

    def line(self, first: int, final: int) -> Line:
        """The line fitted to some samples."""
        a, b = self.elevations_m[first] / 2, self.elevations_m[final] / 2
        total = self._totals[final] - self._totals[first + 1] + a + b
        moment = self._moments[final] - self._moments[first + 1] + first * a + final * b
        return line_from_sums(total, moment, first, final)

    def _extend_hull(self, last: int) -> None:
        if last < self._next:
            self._hull, self._next = [], 1
        hull, step_m = self._hull, self.step_m
        x = (self._next - 1) * step_m
        for elevation_m in self.elevations_m[self._next : last]:
            x += step_m
            y, slope = elevation_m - x * x * _MOST_BEND, inf
            while hull:
                before_x, _, before_y, before_slope = hull[-1]
                if (slope := (y - before_y) / (x - before_x)) <= before_slope:
                    break
                del hull[-1]
            hull.append((x, elevation_m, y, slope))
        self._next = last or 1

    def horizons(self, last: int, tips_m: Both, radius_m: float) -> tuple[Both, Both]:
        """Each antenna's horizon distance, and then its horizon angle."""
        self._extend_hull(last)
        distance_m, bend, (tx_m, rx_m) = last * self.step_m, 2 * radius_m, tips_m
        tx_angle = (rx_m - tx_m) / distance_m - distance_m / bend
        rx_angle = (tx_m - rx_m) / distance_m - distance_m / bend
        tx_horizon_m = rx_horizon_m = distance_m
        for x, elevation_m, _, _ in self._hull:
            if (angle := (elevation_m - tx_m) / x - x / bend) > tx_angle:
                tx_angle, tx_horizon_m = angle, x
            x = distance_m - x
            if (angle := (elevation_m - rx_m) / x - x / bend) > rx_angle:
                rx_angle, rx_horizon_m = angle, x
        return (tx_horizon_m, rx_horizon_m), (tx_angle, rx_angle)
