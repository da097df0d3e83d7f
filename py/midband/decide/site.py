"""A station as the rule sees it: the height and power assumed, and the contours that follow."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from math import fsum, inf
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ..geo import radials
from ..geo.geodesy import distance_km
from ..geo.shapes import Contour
from ..model.study import PROPOSED, SAME_SITE_KM, Station
from ..propagation import curves
from ..rules import power, spacing
from .statements import DEEPEST_M, Height, heights_of_station, most_erp_w, stated_amsl_m

if TYPE_CHECKING:
    from .station_view import StationView

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


class Memo(Generic[K, V]):
    """One kind of thing that is worked out for a site where it stands, and then kept with it.

    A module keeps its memo private, so only the code that works a thing out can store it.
    """

    def of(self, site: "Site") -> dict[K, V]:
        """What has been kept for one site."""
        return site._memos[self]


_AT_POWER = Memo[float, "Site"]()
_UP_TO = Memo[tuple["Site", int, str], tuple[Contour, Contour]]()


def _placed(lat: float, lon: float) -> dict[str, object]:
    """All that depends on where a site stands."""
    return {
        "lat": lat,
        "lon": lon,
        "peak": spacing.peak_at(lat, lon),
        "california_site": spacing.california_site_at(lat, lon),
        "note_4_peak": spacing.note_4_peak_at(lat, lon),
        "_memos": defaultdict(dict),
    }


def _undrawn() -> dict[str, object]:
    return {"_contours": {}, "_bounds_km": {}, "_regimes": {}}


@dataclass(frozen=True, eq=False, init=False, repr=False)
class Site:
    """A station with its contours, each computed when first asked for. It never changes.

    `at` stands it where another site does, and `erp_w` fixes the power studied. A trial site
    stands in for a station with no height, at one that is being tried. `stated` is the station with
    all its own statements, for the code that reconciles, compares, edits or prints them.
    """

    station: "StationView"
    stated: Station
    id: str
    lat: float
    lon: float
    peak: spacing.ListedSite | None
    california_site: spacing.ListedSite | None
    note_4_peak: spacing.ListedSite | None
    has_height: bool
    terrain_failed: bool
    is_trial: bool
    _memos: defaultdict[object, dict[Any, Any]]
    _contours: dict[tuple[int, str], Contour]
    _bounds_km: dict[tuple[int, str], float]
    _regimes: dict[tuple[int, str], set[str]]

    def __init__(
        self,
        station: Station,
        at: "Site | None" = None,
        erp_w: float | None = None,
        is_trial: bool = False,
    ) -> None:
        has_height = station.haat_m is not None or bool(station.radial_haat_m)
        fields, where = vars(self), at or station
        fields.update(station=station, stated=station, id=station.id)
        fields.update(has_height=has_height, is_trial=is_trial)
        fields.update(_placed(where.lat, where.lon), **_undrawn())
        fields["terrain_failed"] = "error" in station.terrain
        if erp_w is not None:
            fields["erp_w"] = erp_w

    @cached_property
    def stated_mean_m(self) -> float | None:
        """The HAAT of the radials that are stored with the station."""
        stored_m = self.station.radial_haat_m
        return radials.standard_mean(tuple(stored_m)) if stored_m else None

    @cached_property
    def heights(self) -> Sequence[Height]:
        """Each value that its HAAT could have, by its own statements. The first is drawn."""
        return heights_of_station(self.stated, self.stated_mean_m)

    @cached_property
    def lifted_m(self) -> float:
        """How far its radials are raised, where they were worked out for an antenna underground."""
        terrain = self.station.terrain
        is_buried = terrain.get("antenna_amsl_m", inf) < terrain.get("ground_m", -inf) - DEEPEST_M
        if not (is_buried and self.heights and self.stated_mean_m is not None):
            return 0.0
        return self.heights[0].haat_m - self.stated_mean_m

    @cached_property
    def radials_m(self) -> Sequence[float]:
        """The station's radial HAATs, if it has any."""
        stored_m = tuple(self.station.radial_haat_m)
        return tuple(round(m + self.lifted_m, 1) for m in stored_m) if self.lifted_m else stored_m

    @cached_property
    def radial_mean_m(self) -> float | None:
        """The HAAT that its radials give."""
        return round(radials.standard_mean(self.radials_m), 2) if self.radials_m else None

    @cached_property
    def haat_m(self) -> float | None:
        """The HAAT that sets the ERP limit: an incumbent's licensed one; a proposal's higher."""
        station, stated_m = self.stated, self.stated.haat_m
        if stated_m is None:
            return self.radial_mean_m
        fitted = station.terrain and station.height_field() == "haat_m"
        if station.role != PROPOSED or fitted or self.radial_mean_m is None:
            return stated_m
        return max(stated_m, self.radial_mean_m)

    @cached_property
    def erp_w(self) -> float:
        """The ERP studied. An incumbent gets the most that it may use: § 90.621(d)(1), (2)."""
        if self.station.role == PROPOSED:
            return self.stated.erp_w or 0.0
        return max(power.max_erp_w(self.haat_m or 0.0), self.least_erp_w)

    @property
    def least_erp_w(self) -> float:
        """What an incumbent may use at any height: its licensed ERP, or that of note 2 or 4."""
        allowed_w = power.NOTE_4_ERP_W if self.note_4_peak else 0.0
        on_peak = self.peak and self.peak.allows_1_kw
        return max(most_erp_w(self.stated), power.PEAK_ERP_W if on_peak else allowed_w)

    @property
    def may_be_built(self) -> bool:
        """Whether its holder could certify that it is built and operating: § 90.621(b)(5)."""
        return self.station.role != PROPOSED and not self.station.pending

    def is_at(self, other: "Site") -> bool:
        """Whether two stations share a site. Licenses give one tower slightly different places."""
        return self.stands_at(other.lat, other.lon)

    def stands_at(self, lat: float, lon: float) -> bool:
        """Whether a position is this site's."""
        near = abs(self.lat - lat) < 0.01
        return near and distance_km(self.lat, self.lon, lat, lon) < SAME_SITE_KM

    def _varied(self, changes: dict[str, object]) -> "Site":
        self.haats_m, self.losses_db, self.erp_w, self.highest_m  # noqa: B018 (the copy shares them)
        site = copy(self)
        vars(site).update(changes)
        return site

    def moved(self, lat: float, lon: float) -> "Site":
        """The same contours somewhere else: exact for circles, an approximation on terrain."""
        return self._varied(_placed(lat, lon))

    def at_power(self, erp_w: float) -> "Site":
        """A proposed site at another ERP."""
        if erp_w == self.erp_w and not (self.stated.transmitter or self.stated.erp_w_by_mhz):
            return self
        known = _AT_POWER.of(self)
        if erp_w not in known:
            station = self.stated.at_power(erp_w)
            changes = {"station": station, "stated": station, "erp_w": erp_w, **_undrawn()}
            known[erp_w] = self._varied(_placed(self.lat, self.lon) | changes)
        return known[erp_w]

    @property
    def antenna_amsl_m(self) -> float | None:
        """The antenna's height above sea level, as stated or as terrain gave it."""
        stated_m = self.stated.antenna_amsl_m
        amsl_m = self.station.terrain.get("antenna_amsl_m") if stated_m is None else stated_m
        amsl_m = stated_amsl_m(self.stated).get("ground_m") if amsl_m is None else amsl_m
        return amsl_m if amsl_m is None or self.station.role == PROPOSED else amsl_m + self.lifted_m

    @cached_property
    def haats_m(self) -> Sequence[float]:
        """HAAT on each radial of the contours; a single value for a circle."""
        if self.station.radial_haat_m:
            return radials.densified(self.radials_m)
        return [self.haat_m or 0.0] * (360 if self.station.antenna else 1)

    @cached_property
    def highest_m(self) -> float:
        """The greatest HAAT on any radial."""
        return max(self.radials_m, default=self.haat_m or 0.0)

    @cached_property
    def losses_db(self) -> Sequence[float]:
        """The antenna's loss on each radial of `haats_m`; empty if it is omnidirectional."""
        return self.station.antenna.losses_db(len(self.haats_m)) if self.station.antenna else ()

    def erp_toward_w(self, azimuth_deg: float) -> float:
        """The ERP assumed in one direction."""
        return self.erp_w * 10 ** (-radials.value_at(self.losses_db or [0], azimuth_deg) / 10)

    def haat_toward_m(self, azimuth_deg: float) -> float:
        """HAAT in one direction."""
        return radials.value_at(self.radials_m or [self.haat_m or 0.0], azimuth_deg)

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

    def _reach(self, level_dbu: int, curve: str) -> curves.Reach:
        field_dbu = curves.chart_field_dbu(self.erp_w, level_dbu)
        fields: Iterable[float] = [field_dbu + loss for loss in self.losses_db] or repeat(field_dbu)
        radii_km = self.contour(level_dbu, curve).radii_km
        return curves.Reach(list(radii_km) * (len(self.haats_m) // len(radii_km)), fields)

    def contours_up_to(self, other: "Site", level_dbu: int, curve: str) -> tuple[Contour, Contour]:
        """What every contour from here up to a higher or stronger site contains, and lies in."""
        known, key = _UP_TO.of(self), (other, level_dbu, curve)
        found = known.get(key)
        if found is None:
            weak, strong = self._reach(level_dbu, curve), other._reach(level_dbu, curve)
            least, most = curves.bounds_between_km(weak, strong, self.haats_m is not other.haats_m)
            found = known[key] = (
                (self.contour(level_dbu, curve), other.contour(level_dbu, curve))
                if least is weak.distances_km
                else (Contour(least), Contour(most))
            )
        return found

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
