"""A site as Longley-Rice sees it, and the paths from it over real terrain."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple, cast

from ..decide.site import Site
from ..decide.survey import surveyed
from ..errors import InputError
from ..geo.sphere import toward
from ..model.study_json import ItmJson
from ..propagation.itm.geometry import Profile
from ..propagation.itm.model import Loss, Model, field_dbu
from ..propagation.itm.radial import Radial
from ..propagation.itm.settings import CLIMATES, Settings, climate_at
from ..terrain.ground import Terrain
from ..terrain.sampler import Sampler
from ..units import Units, watts

MOBILE_HEIGHT_M = 1.5
STEP_M = 125  # about a cell of the terrain tiles, so that no ridge is stepped over
MID_BAND_MHZ = 858.0  # for a proposal with no channel yet; the band spans under 0.1 dB
_LOWEST_ANTENNA_M = 3.0


class Mast(NamedTuple):
    """A site with its terrain, and its antenna's height above the ground of the terrain data."""

    site: Site
    agl_m: float

    def words(self, units: Units) -> str:
        """What is assumed of it."""
        pattern = "its pattern" if self.site.station.antenna else "omnidirectional"
        return f"{watts(self.site.erp_w)} ERP, {pattern}, {units.height(self.agl_m)} above ground."


def mast_of(site: Site, terrain: Terrain) -> Mast:
    """A site's antenna. A height that is not known is asked for, never assumed."""
    station = site.station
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
    return Mast(site, round(max(above_m, station.antenna_agl_m or _LOWEST_ANTENNA_M, 1.0), 1))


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
            "Longley-Rice (ITM 1.2.2), point to point, "
            f"terrain about every {STEP_M} m; no clutter.",
        ],
        ["Climate", f"{climate.capitalize()}, {n_units:g} N-units at sea level."],
        ["Ground", f"Relative permittivity {ground}; vertical polarization."],
        ["Statistics", f"{time}; {shares}."],
    ]


class Paths:
    """Paths from one mast to a receiver, by default a mobile, counting the model's warnings."""

    def __init__(
        self,
        mast: Mast,
        sampler: Sampler,
        mhz: float,
        settings: ItmJson,
        receiver_m: float = MOBILE_HEIGHT_M,
    ) -> None:
        self.mast, self._sampler, self._mhz = mast, sampler, mhz
        self._model = Model(Settings(mhz, **settings), (mast.agl_m, receiver_m))
        self._warned: Counter[str] = Counter()
        self._count = 0

    def ground_m(self, azimuth_deg: float, km: float, steps: int) -> list[float]:
        """The ground along a bearing, as far as the first gap in the terrain."""
        site = self.mast.site
        line = self._sampler.line(
            (site.lat, site.lon), azimuth_deg, (0, km), steps + 1, strict=False
        )
        return cast(
            list[float],
            line if None not in line else list(takewhile(lambda m: m is not None, line)),
        )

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
        """The loss in dB at equal steps out to about a distance."""
        each = max(1, round(1000 * km / points / STEP_M))
        step_m = max(1, round(1000 * km / points / each))
        radial = Radial(
            self.ground_m(azimuth_deg, step_m * each * points / 1000, each * points), step_m
        )
        return [
            loss and loss.loss_db
            for loss in (self.loss(radial, each * (i + 1)) for i in range(points))
        ]

    def to_point(self, lat: float, lon: float) -> tuple[float, float | None]:
        """The bearing of a point, and the loss in dB to it."""
        azimuth_deg, km = toward(self.mast.site.lat, self.mast.site.lon, lat, lon)
        km = max(km, 0.01)
        steps = max(1, round(1000 * km / STEP_M))
        loss = self.loss(Profile(self.ground_m(azimuth_deg, km, steps), 1000 * km / steps), steps)
        return azimuth_deg, loss and loss.loss_db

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
