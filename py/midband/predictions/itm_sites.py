"""A site as Longley-Rice sees it, and the paths from it over real terrain."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from ..base.errors import InputError
from ..base.units import Units, watts
from ..decide.site import Site
from ..geo.sphere import along, toward
from ..model.study_json import ItmJson, Point
from ..prepare.survey import surveyed
from ..propagation.itm.geometry import Profile
from ..propagation.itm.model import Loss, Model, field_dbu
from ..propagation.itm.radial import Radial
from ..propagation.itm.settings import CLIMATES, Settings, climate_at
from ..terrain.ground import Terrain
from ..terrain.sampler import Sampler

MOBILE_HEIGHT_M = 1.5
STEP_M = 125  # about a cell of the terrain tiles, so that no ridge is stepped over
MID_BAND_MHZ = 858.0  # for a proposal with no channel yet; the band spans under 0.1 dB
_LOWEST_ANTENNA_M = 3.0
_STRETCH = 256  # steps


def steps_to(km: float) -> int:
    """The step nearest a distance. One that is halfway goes outward, however it was rounded."""
    return max(1, int(1000 * km / STEP_M + 0.500001))


def share(share_pct: float) -> str:
    """A share of an area. Some hundreds of points support no more than a whole percent."""
    if 0 < share_pct < 1 or 99 < share_pct < 100:
        return "under 1%" if share_pct < 1 else "over 99%"
    return f"{share_pct:.0f}%"


class ItmSite(NamedTuple):
    """A site with its terrain, and its antenna's height above the ground of the terrain data."""

    site: Site
    agl_m: float

    def words(self, units: Units) -> str:
        """What is assumed of it."""
        pattern = "its pattern" if self.site.station.antenna else "omnidirectional"
        return f"{watts(self.site.erp_w)} ERP, {pattern}, {units.height(self.agl_m)} above ground."


def itm_site(site: Site, terrain: Terrain) -> ItmSite:
    """A site's antenna. A height that is not known is asked for, never assumed."""
    station = site.stated
    if "ground_m" not in station.terrain or "antenna_amsl_m" not in station.terrain:
        if not station.height_field() and site.has_height:
            station = replace(station, haat_m=site.haat_m)
        if not station.height_field():
            raise InputError(
                f"a terrain study needs the height of {site.id}'s antenna; enter it",
                "antenna_agl_m",
            )
        station = surveyed(station, terrain)
        site = site if site.has_height else Site(station)
    if "ground_m" not in station.terrain:
        cause = station.terrain.get("error", "the terrain is void at the site itself")
        raise InputError(f"there is no terrain for {site.id}: {cause}")
    above_m = station.terrain["antenna_amsl_m"] - station.terrain["ground_m"]
    return ItmSite(site, round(max(above_m, station.antenna_agl_m or _LOWEST_ANTENNA_M, 1.0), 1))


def settings_for(site: Site, chosen: ItmJson) -> ItmJson:
    """Every setting: the user's, and for the rest those that suit the site."""
    climate, n_units = climate_at(site.lat, site.lon)
    suited = ItmJson(
        climate=climate,
        sea_level_refractivity_n_units=n_units,
        relative_permittivity=15,
        conductivity_s_per_m=0.005,
        time_pct=50,
        location_pct=50,
        situation_pct=50,
    )
    return suited | chosen


def method_steps(settings: ItmJson, time: str = "") -> list[list[str]]:
    """The settings in words."""
    climate, n_units = CLIMATES[settings["climate"]], settings["sea_level_refractivity_n_units"]
    ground = f"{settings['relative_permittivity']:g}, {settings['conductivity_s_per_m']:g} S/m"
    shares = (
        f"{settings['location_pct']:g}% of locations, {settings['situation_pct']:g}% of situations"
    )
    time = time or f"{settings['time_pct']:g}% of the time"
    return [
        [
            "Model",
            f"Longley-Rice (ITM 1.2.2), point to point, terrain every {STEP_M} m; no clutter.",
        ],
        ["Climate", f"{climate.capitalize()}, {n_units:g} N-units at sea level."],
        ["Ground", f"Relative permittivity {ground}; vertical polarization."],
        ["Statistics", f"{time}; {shares}."],
    ]


class Paths:
    """Paths from one mast to a receiver, by default a mobile, counting the model's warnings."""

    def __init__(
        self,
        mast: ItmSite,
        sampler: Sampler,
        mhz: float,
        settings: ItmJson,
        receiver_m: float = MOBILE_HEIGHT_M,
    ) -> None:
        self.mast, self._sampler, self._mhz = mast, sampler, mhz
        self._model = Model(Settings(mhz, **settings), (mast.agl_m, receiver_m))
        self._warned: Counter[str] = Counter()
        self._count = 0

    def ground_m(self, azimuth_deg: float, steps: int) -> list[float]:
        """The ground at each step along a bearing, as far as the first gap in the terrain.

        It is read in fixed stretches, so that a step's ground never depends on the path's length.
        Each has a step to spare at both ends, by which a spike at its edge is seen.
        """
        start, found = (self.mast.site.lat, self.mast.site.lon), list[float | None]()
        for first in range(0, steps + 1, _STRETCH):
            span_km = ((first - 1) * STEP_M / 1000, (first + _STRETCH) * STEP_M / 1000)
            wanted = min(_STRETCH, steps + 1 - first) + 2
            line = self._sampler.line(start, azimuth_deg, span_km, _STRETCH + 2, False, wanted)
            found += line[1:-1]
        return cast(list[float], found[: found.index(None)] if None in found else found)

    def loss(self, profile: Profile, last: int) -> Loss | None:
        """The loss to one sample; None if terrain is missing on the way, or the model refuses."""
        if last >= len(profile.elevations_m):
            return None
        self._count += 1
        try:
            loss = self._model.loss(profile, last)
        except InputError as error:
            self._warned[f"{error}, so it counts as missing"] += 1
            return None
        for warning in loss.warnings:
            self._warned[warning] += 1
        return loss

    def along(self, azimuth_deg: float, km: float, points: int) -> Sequence[float | None]:
        """The loss in dB at equal spaces out to a distance, each at its nearest step."""
        radial = Radial(self.ground_m(azimuth_deg, steps_to(km)), STEP_M)
        losses = (self.loss(radial, steps_to(km * (i + 1) / points)) for i in range(points))
        return [loss and loss.loss_db for loss in losses]

    def to_point(self, lat: float, lon: float) -> tuple[float, float | None]:
        """The bearing of a point, and the loss in dB to the step nearest it."""
        azimuth_deg, km = toward(self.mast.site.lat, self.mast.site.lon, lat, lon)
        loss = self.loss(Profile(self.ground_m(azimuth_deg, steps_to(km)), STEP_M), steps_to(km))
        return azimuth_deg, loss and loss.loss_db

    def receiver(self, lat: float, lon: float) -> tuple[Point, float]:
        """Where `to_point` puts the receiver for a point within the terrain, and its ground."""
        site = self.mast.site
        azimuth_deg, km = toward(site.lat, site.lon, lat, lon)
        reached = along(site.lat, site.lon, azimuth_deg, steps_to(km) * STEP_M / 1000)
        return reached, self.ground_m(azimuth_deg, steps_to(km))[-1]

    def lossless_dbu(self, azimuth_deg: float) -> float:
        """The field in one direction, before the path's loss is taken off."""
        return field_dbu(self.mast.site.erp_toward_w(azimuth_deg), self._mhz, 0)

    def warnings(self) -> list[str]:
        """ITM's warnings, each with how often it was raised."""
        where = f"of {self._count:,} paths from {self.mast.site.id}"
        return [
            f"On {count:,} {where}, {warning}." if self._count > 1 else f"ITM warns that {warning}."
            for warning, count in self._warned.most_common()
        ]
