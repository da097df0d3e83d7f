"""A station as the rule sees it: the height and power assumed, and the contours that follow."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import repeat
from math import fsum

from ..geo import radials
from ..geo.shapes import Contour
from ..propagation import curves
from ..rules import power, spacing
from ..study import PROPOSED, Station


class Site:
    """A station with its contours, each computed when first asked for and then kept."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.id = station.id
        self._place(station.lat, station.lon)
        self.radial_mean_m = None
        if station.radial_haat_m:
            self.radial_mean_m = round(radials.standard_mean(station.radial_haat_m), 2)
        self.haat_m = self._governing_haat_m()
        self.has_height = self.haat_m is not None
        if station.role == PROPOSED:
            self.erp_w = station.erp_w or 0.0
        else:  # § 90.621(d)(1), (2)
            self.erp_w = power.max_erp_w(self.haat_m or 0.0)
        self._contours: dict[tuple[int, str], Contour] = {}
        self._bounds_km: dict[tuple[int, str], float] = {}
        self._regimes: dict[tuple[int, str], set[str]] = {}

    def _place(self, lat: float, lon: float) -> None:
        self.lat, self.lon = lat, lon
        self.peak = spacing.peak_at(lat, lon)
        self.california_site = spacing.california_site_at(lat, lon)

    def _governing_haat_m(self) -> float | None:
        """The HAAT that sets the ERP limit: an incumbent's licensed one; a proposal's higher."""
        station, stated_m = self.station, self.station.haat_m
        if stated_m is None or self.radial_mean_m is None:
            return self.radial_mean_m if stated_m is None else stated_m
        fitted = station.terrain and station.height_field() == "haat_m"
        return (
            max(stated_m, self.radial_mean_m)
            if station.role == PROPOSED and not fitted
            else stated_m
        )

    def moved(self, lat: float, lon: float) -> "Site":
        """The same contours somewhere else: exact for circles, an approximation on terrain."""
        site = copy(self)
        site._place(lat, lon)
        return site

    @property
    def antenna_amsl_m(self) -> float | None:
        """The antenna's height above sea level, as stated or as terrain gave it."""
        stated_m = self.station.antenna_amsl_m
        return self.station.terrain.get("antenna_amsl_m") if stated_m is None else stated_m

    @cached_property
    def haats_m(self) -> Sequence[float]:
        """HAAT on each radial of the contours; a single value for a circle."""
        if self.station.radial_haat_m:
            return radials.densified(self.station.radial_haat_m)
        return [self.haat_m or 0.0] * (360 if self.station.antenna else 1)

    @cached_property
    def highest_m(self) -> float:
        """The greatest HAAT on any radial."""
        return max(self.station.radial_haat_m, default=self.haat_m or 0.0)

    @cached_property
    def losses_db(self) -> Sequence[float]:
        """The antenna's loss on each radial of `haats_m`; empty if it is omnidirectional."""
        return self.station.antenna.losses_db(len(self.haats_m)) if self.station.antenna else ()

    def erp_toward_w(self, azimuth_deg: float) -> float:
        """The ERP assumed in one direction."""
        return self.erp_w * 10 ** (-radials.value_at(self.losses_db or [0], azimuth_deg) / 10)

    def haat_toward_m(self, azimuth_deg: float) -> float:
        """HAAT in one direction."""
        return radials.value_at(self.station.radial_haat_m or [self.haat_m or 0.0], azimuth_deg)

    @cached_property
    def clamped_radials(self) -> tuple[int, int]:
        """How many radials lie below the curves' range of heights, and how many above it."""
        return (
            sum(haat_m < curves.MIN_HAAT_M for haat_m in self.haats_m),
            sum(haat_m > curves.MAX_HAAT_M for haat_m in self.haats_m),
        )

    def regimes(self, level_dbu: int, curve: str) -> set[str]:
        """What stands in for `curve` on a contour's short radials: see `curves.regime`."""
        found = self._regimes.get((level_dbu, curve))
        if found is None:
            field_dbu = curves.chart_field_dbu(self.erp_w, level_dbu)
            losses_db = self.losses_db or [0.0] * len(self.haats_m)
            found = self._regimes[level_dbu, curve] = {
                curves.regime(self.haats_m[i], field_dbu + losses_db[i], curve)
                for i, radius_km in enumerate(self.contour(level_dbu, curve).radii_km)
                if radius_km < (16 if curve == curves.INTERFERENCE else 6)
            } - {curve}
        return found

    def dhaat_m(self, azimuth_deg: float) -> float | None:
        """The directional HAAT of § 90.621(b)(4)(i)."""
        if not self.station.radial_haat_m:
            return self.haat_m
        turns_deg = (-spacing.DHAAT_SPREAD_DEG, 0, spacing.DHAAT_SPREAD_DEG)
        return round(fsum(self.haat_toward_m(azimuth_deg + turn) for turn in turns_deg) / 3, 6)

    def contour(self, level_dbu: int, curve: str) -> Contour:
        """The contour at a level."""
        contour = self._contours.get((level_dbu, curve))
        if contour is None:
            field_dbu = curves.chart_field_dbu(self.erp_w, level_dbu)
            if self.losses_db:
                fields = [field_dbu + loss for loss in self.losses_db]
                radii_km = curves.distances_km(self.haats_m, fields, curve)
            else:
                radii_km = curves.distances_at_field_km(self.haats_m, field_dbu, curve)
            contour = self._contours[level_dbu, curve] = Contour(radii_km)
        return contour

    def most_reach_km(self, level_dbu: int, curve: str) -> float:
        """A distance that the contour exceeds nowhere, found without drawing it."""
        bound_km = self._bounds_km.get((level_dbu, curve))
        if bound_km is None:
            bound_km = curves.reach_bound_km(self.erp_w, self.highest_m, level_dbu, curve)
            self._bounds_km[level_dbu, curve] = bound_km
        return bound_km

    def least_reach_km(self, level_dbu: int, curve: str, azimuth_deg: float) -> float:
        """A distance that the contour exceeds in one direction, from the two radials beside it."""
        count = len(self.haats_m)
        before = int(azimuth_deg * count / 360) % count
        beside = before, (before + 1) % count
        if drawn := self._contours.get((level_dbu, curve)):
            radii_km = drawn.radii_km
            return 0.9999 * (
                drawn.max_km if drawn.is_circle else min(radii_km[before], radii_km[beside[1]])
            )
        field_dbu = curves.chart_field_dbu(self.erp_w, level_dbu)
        fields = (
            [field_dbu + self.losses_db[i] for i in beside] if self.losses_db else repeat(field_dbu)
        )
        return 0.9999 * min(curves.distances_km([self.haats_m[i] for i in beside], fields, curve))
