"""A proposal's mast and antenna, as the forms and notices need them. No verdict rests on these."""

from math import inf
from typing import NamedTuple

from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.statements import AGREE_M, AGREE_WITH_TERRAIN_M
from ..model.study import OF_THE_PLACE, Station


class Mast(NamedTuple):
    """Heights as stated, or as they follow from the others. `is_estimate`: terrain gave one."""

    ground_m: float | None
    center_agl_m: float | None
    tip_agl_m: float | None
    center_amsl_m: float | None
    is_estimate: bool = False


def mast_of(site: Site) -> Mast:
    """Any two of ground, height above it and height above sea level give the third."""
    station, amsl_m = site.stated, site.antenna_amsl_m
    ground_m, agl_m, is_estimate = station.stated_ground_m, station.antenna_agl_m, False
    if amsl_m is None and ground_m is not None and agl_m is not None:
        amsl_m = ground_m + agl_m
    base_m = station.terrain.get("ground_m") if ground_m is None else ground_m
    if agl_m is None and amsl_m is not None and base_m is not None and amsl_m >= base_m:
        agl_m, is_estimate = amsl_m - base_m, ground_m is None or station.antenna_amsl_m is None
    above_m = station.tip_above_center_m
    tip_m = agl_m + above_m if agl_m is not None and above_m else None
    return Mast(ground_m, agl_m, tip_m, amsl_m, is_estimate)


def tallest_m(site: Site) -> float | None:
    """The antenna's tip above ground, or else its center, by the highest statement."""
    station, center_m = site.stated, mast_of(site).center_agl_m
    if center_m is None:
        return None
    base_m, margin_m = station.ground_m, AGREE_M
    if base_m is None:
        base_m, margin_m = station.terrain.get("ground_m", inf), AGREE_WITH_TERRAIN_M
    implied_m = (station.antenna_amsl_m or -inf) - base_m
    highest_m = implied_m if implied_m > center_m + margin_m else center_m
    return highest_m + (station.tip_above_center_m or 0)


def _place(station: Station) -> list[object]:
    return [station.filed.get(name) for name in OF_THE_PLACE]


def as_it_stands(scene: Scene, site: Site) -> Station:
    """A proposal without its license's county and structure, if it has been moved from them."""
    station = site.stated
    if not any(place := _place(station)):
        return station
    alike = (one for one in scene.incumbents if one.station.call_sign == station.call_sign)
    twins = [one for one in alike if _place(one.stated) == place]
    return station.off_its_site() if twins and not any(map(site.is_at, twins)) else station
