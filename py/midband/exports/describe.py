"""A station's particulars, worded once for exhibits, letters and the command."""

from ..decide.site import Site
from ..model.study import Station
from ..readers.values import dms
from ..units import Units, watts


def position(station: Station) -> str:
    """Where a station is, as a license prints it."""
    return f"{dms(station.lat, 'lat')}, {dms(station.lon, 'lon')}"


def frequencies(station: Station) -> str:
    """Its base frequencies in MHz."""
    return ", ".join(
        [f"{mhz:.4f}" for mhz in station.frequencies_mhz]
        + [f"{low:g}-{high:g}" for low, high in station.off_plan_mhz]
    )


def emissions(station: Station) -> str:
    """Its emissions."""
    return ", ".join(station.emissions) or "unknown"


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
