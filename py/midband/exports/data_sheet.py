"""What FCC Form 601, Schedules D and H, asks of each location, antenna and frequency."""

from collections.abc import Iterator

from ..decide.site import Site
from ..model.study import Station
from ..readers.values import dms
from ..rules.channels import MOBILE_OFFSET_MHZ
from ..units import DBI_PER_DBD
from .markup import Child, Markup, table, tag

_BLANK = tag("span", class_="blank", role="img", aria_label="left blank")


def _figure(value: float | None, digits: int = 1) -> Child:
    return _BLANK if value is None else f"{round(value, digits) + 0.0:g}"


def _pairs(rows: list[tuple[str, Child]]) -> Markup:
    """Labels and values, two to a line."""
    cells = [(tag("th", label, scope="row"), tag("td", value)) for label, value in rows]
    return tag(
        "table", (tag("tr", cells[i : i + 2]) for i in range(0, len(cells), 2)), class_="facts"
    )


def _joined(*parts: str | None) -> Child:
    return ", ".join(filter(None, parts)) or _BLANK


def _beam(station: Station) -> tuple[Child, Child]:
    """With no antenna of its own, a proposal keeps the beam of the license that it came from."""
    if antenna := station.antenna:
        return _figure(antenna.azimuth_deg % 360), _figure(antenna.beamwidth_deg)
    azimuth_deg, width_deg = station.filed.get("azimuth_deg"), station.filed.get("beamwidth_deg")
    if azimuth_deg is None and width_deg is None:
        return "Omnidirectional", "360"
    return _figure(azimuth_deg), _figure(width_deg)


def _site(number: int, site: Site) -> Iterator[Child]:
    station, antenna, transmitter = site.station, site.station.antenna, site.station.transmitter
    ground_m, estimated = station.stated_ground_m, station.terrain.get("ground_m")
    from_terrain = [] if estimated is None else [f" The terrain data has about {estimated:.0f}."]
    gain_dbd = transmitter["gain_dbd"] if transmitter else antenna.gain_dbd if antenna else None
    filed = station.filed
    yield tag("h3", f"Location {number}: {site.id}")
    yield _pairs(
        [
            ("Latitude (NAD83)", dms(site.lat, "lat")),
            ("Longitude (NAD83)", dms(site.lon, "lon")),
            ("Street address, city", _BLANK),
            ("County, state", _joined(filed.get("county"), filed.get("state"))),
            (
                "Ground elevation (m)",
                [_BLANK, *from_terrain] if ground_m is None else _figure(ground_m),
            ),
            (
                "Structure type, ASR number",
                _joined(filed.get("structure"), filed.get("tower_number")),
            ),
            ("Structure height (m)", _BLANK),
            ("Overall height (m)", _BLANK),
            ("Antenna above ground (m)", _figure(station.antenna_agl_m)),
            ("HAAT (m)", _figure(site.haat_m)),
            *zip(("Azimuth (°)", "Beamwidth (°)"), _beam(station), strict=True),
            ("Polarization", _BLANK),
            (
                "Gain (dBd; dBi)",
                _BLANK if gain_dbd is None else f"{gain_dbd:.3g}; {gain_dbd + DBI_PER_DBD:.3g}",
            ),
        ]
    )
    output_w = _figure(transmitter["output_w"] if transmitter else None, 3)
    yield table(
        ("Base MHz", "Mobile MHz", "Station class", "Units", "Output (W)", "ERP (W)", "Emissions"),
        (
            (
                f"{mhz:.4f}",
                f"{mhz - MOBILE_OFFSET_MHZ:.4f}",
                _BLANK,
                _BLANK,
                output_w,
                _figure(site.erp_w, 3),
                ", ".join(station.emissions_on(mhz)) or _BLANK,
            )
            for mhz in station.frequencies_mhz
        ),
    )


def data_sheet(proposed: list[Site]) -> Child:
    """The sheet. It is metric, as the form is, and what the study does not hold is left blank."""
    note = tag("p", "A ruled blank is something that the study does not hold.", class_="small")
    parts = [list(_site(number, site)) for number, site in enumerate(proposed, 1)]
    heading = [tag("h2", "Data sheet for FCC Form 601, Schedules D and H"), note]
    return [tag("div", heading * (i == 0), part, class_="keep") for i, part in enumerate(parts)]
