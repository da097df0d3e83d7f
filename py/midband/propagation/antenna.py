"""Horizontal antenna patterns, as loss below the main beam."""

from bisect import bisect_right
from dataclasses import dataclass

from ..geo.geodesy import wrap_deg

# No installed antenna holds a deeper null, whatever its file says, so none may buy a pass.
DEEPEST_NULL_DB = 40.0


@dataclass(frozen=True)
class Antenna:
    """A directional antenna, turned clockwise by `azimuth_deg`.

    `pattern_db` holds (angle, gain) points in rising angle. Without it the beam is the parabola of
    3GPP TR 36.814: 3 dB down at half the beamwidth, and never below the front-to-back ratio.
    """

    azimuth_deg: float = 0.0
    beamwidth_deg: float | None = None
    front_to_back_db: float | None = None
    pattern_db: tuple[tuple[float, float], ...] = ()
    name: str = ""
    gain_dbd: float | None = None

    def losses_db(self, count: int) -> list[float]:
        """The loss on each of `count` evenly spaced radials. The station's ERP is at 0 dB."""
        angles = [(i * 360 / count - self.azimuth_deg) % 360 for i in range(count)]
        if self.pattern_db:
            return self._tabulated(angles)
        width_deg = self.beamwidth_deg or 360
        floor_db = min(self.front_to_back_db or 0, DEEPEST_NULL_DB)
        return [min(12 * (wrap_deg(angle) / width_deg) ** 2, floor_db) for angle in angles]

    def plotted_gains_db(self) -> list[float]:
        """The gain on each degree, to a hundredth of a dB."""
        return [round(-loss, 2) for loss in self.losses_db(360)]

    @property
    def bearing_deg(self) -> float:
        """Where the middle of its strongest lobe points. Of equal lobes, that nearest its 0°."""
        if not self.pattern_db:
            return self.azimuth_deg % 360
        losses_db = self._tabulated(list(range(360)))
        peak = min(range(360), key=lambda angle: (round(losses_db[angle], 1), abs(wrap_deg(angle))))
        right, left = (
            next((i for i in range(360) if losses_db[(peak + side * i) % 360] > 3), 0)
            for side in (1, -1)
        )
        return (self.azimuth_deg + peak + (right - left) / 2) % 360

    @property
    def deepest_db(self) -> float:
        """The greatest loss that the antenna claims, before it is held to the limit."""
        gains_db = [gain for _, gain in self.pattern_db]
        return max(gains_db) - min(gains_db) if gains_db else self.front_to_back_db or 0

    def _tabulated(self, angles_deg: list[float]) -> list[float]:
        first, last = self.pattern_db[0], self.pattern_db[-1]
        points = [(last[0] - 360, last[1]), *self.pattern_db, (first[0] + 360, first[1])]
        starts, peak_db = [angle for angle, _ in points[:-1]], max(gain for _, gain in points)
        points = [(angle, max(gain, peak_db - DEEPEST_NULL_DB)) for angle, gain in points]
        losses = []
        for angle in angles_deg:
            i = bisect_right(starts, angle)
            (a, a_db), (b, b_db) = points[i - 1], points[i]
            losses.append(peak_db - a_db - (b_db - a_db) * (angle - a) / (b - a))
        return losses
