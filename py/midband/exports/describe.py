"""A station's technical data, worded once for exhibits, letters and the command."""

from ..base.units import Units, counted, in_words, watts
from ..decide.scene import Scene
from ..decide.site import Site
from ..explain.mast import as_it_stands, mast_of
from ..geo.counties import near_county
from ..geo.counties.economic_areas import counties_at
from ..geo.states import DOUBT_KM
from ..model.study import Station
from ..readers.values import dms


def position(station: Station) -> str:
    """Where a station is, as a license prints it."""
    return f"{dms(station.lat, 'lat')}, {dms(station.lon, 'lon')}"


def sited(scene: Scene, site: Site) -> Station:
    """A proposal with only those facts of its license's place that still hold where it is."""
    station = as_it_stands(scene, site)
    named = station.filed.get("county", ""), station.filed.get("state", "")
    is_elsewhere = near_county(*named, site.lat, site.lon, DOUBT_KM) is False
    is_licensed = any(
        one.station.filed == station.filed and site.is_at(one) for one in scene.incumbents
    )
    return station.off_its_site() if is_elsewhere and not is_licensed else station


def county(station: Station) -> str:
    """Its county and state: as licensed, or else from the outlines, which are rough near a line."""
    filed = station.filed
    if "county" in filed and "state" in filed:
        return f"{filed['county'].title()}, {filed['state']}"
    named = [f"{one.name}, {one.state}" for one in counties_at(station.lat, station.lon)]
    if len(named) > 1:
        return f"{named[0]} (or {in_words(named[1:], 'or')}: confirm)"
    return named[0] if named else "in no county"


def frequencies(station: Station) -> str:
    """Its base frequencies in MHz."""
    return ", ".join(
        [f"{mhz:.4f}" for mhz in station.frequencies_mhz]
        + [f"{low:g}-{high:g}" for low, high in station.off_plan_mhz]
    )


def emissions(station: Station) -> str:
    """Its emissions."""
    return ", ".join(station.emissions) or "unknown"


def directivity(station: Station) -> str:
    """Its antenna's beam. With no antenna of its own, a proposal keeps that of its license."""
    antenna = station.antenna
    if antenna and antenna.pattern_db:
        return f"tabulated pattern {antenna.name}, turned {antenna.azimuth_deg % 360:g}°"
    azimuth_deg, width_deg = beam(station)
    if azimuth_deg is None and width_deg is None:
        return "omnidirectional"
    figures = ("azimuth", azimuth_deg), ("beamwidth", width_deg)
    return ", ".join(f"{name} {deg:g}°" for name, deg in figures if deg is not None)


def beam(station: Station) -> tuple[float | None, float | None]:
    """Its azimuth and beamwidth; neither, if it is omnidirectional."""
    if antenna := station.antenna:
        return antenna.azimuth_deg % 360, antenna.beamwidth_deg
    return station.filed.get("azimuth_deg"), station.filed.get("beamwidth_deg")


def erp(station: Station) -> str:
    """Its own ERP, as proposed or licensed."""
    return watts(station.erp_w) if station.erp_w else "not stated"


def height(height_m: float | None, units: Units) -> str:
    """A height that may be missing."""
    return "not known" if height_m is None else units.height(height_m)


def above_ground(site: Site, units: Units) -> str:
    """The height of its antenna's center."""
    mast = mast_of(site)
    return "about " * mast.is_estimate + height(mast.center_agl_m, units)


def name(site: Site) -> str:
    """Its id, with its licensee if there is one."""
    return f"{site.id} ({site.station.licensee})" if site.station.licensee else site.id


def margin(margin_km: float | None, units: Units) -> str:
    """A margin with its sign; a dash where none applies."""
    return units.margin(margin_km)


def applicant(scene: Scene) -> str:
    """The applicant's name: the study's, or else that of its proposals' licensee."""
    names = dict.fromkeys(site.station.licensee for site in scene.proposed)
    return scene.study.applicant or in_words([name for name in names if name])


def title(scene: Scene) -> str:
    """The study's title or, with none, who asks for what."""
    count = len({mhz for site in scene.proposed for mhz in site.station.frequencies_mhz})
    ids = [site.id for site in scene.proposed]
    where = ids[0] if len(ids) == 1 else counted(len(ids), "site")
    what = f"{counted(count, 'channel')} at {where}" if count else "a Mid-Band study"
    who = applicant(scene)
    return scene.study.title or (f"{who}: {what}" if who else what[0].upper() + what[1:])
