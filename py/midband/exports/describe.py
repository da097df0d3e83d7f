"""A station's particulars, worded once for exhibits, letters and the command."""

from ..decide.site import Site
from ..geo.counties.economic_areas import counties_at
from ..model.study import Station
from ..readers.values import dms
from ..units import Units, in_words, watts


def position(station: Station) -> str:
    """Where a station is, as a license prints it."""
    return f"{dms(station.lat, 'lat')}, {dms(station.lon, 'lon')}"


def county(site: Site) -> str:
    """Its county and state: as licensed, or else from the outlines, which are rough near a line."""
    filed = site.station.filed
    if "county" in filed and "state" in filed:
        return f"{filed['county'].title()}, {filed['state']}"
    named = [f"{one.name}, {one.state}" for one in counties_at(site.lat, site.lon)]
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


def name(site: Site) -> str:
    """Its id, with its licensee if there is one."""
    return f"{site.id} ({site.station.licensee})" if site.station.licensee else site.id


def margin(margin_km: float | None, units: Units) -> str:
    """A margin with its sign; a dash where none applies."""
    return units.margin(margin_km)
