"""What FCC Form 601, Schedules D and H, asks of each location, antenna and frequency."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

from ..base.units import DBI_PER_DBD, in_words
from ..decide.scene import Scene
from ..decide.site import Site
from ..explain.mast import Mast, mast_of
from ..geo.counties.economic_areas import counties_at
from ..geo.markets import market_name
from ..model.study import Station
from ..model.study_json import Radios
from ..readers.values import dms
from ..rules.channels import MOBILE_OFFSET_MHZ
from . import describe
from .markup import Child, Markup, table, tag

_BLANK = tag("span", class_="blank", role="img", aria_label="left blank")
_COLUMNS = ("Frequency (MHz)", "Station class", "Units", "Output (W)", "ERP (W)", "Emissions")
_RADIOS: dict[Literal["mobiles", "controls"], tuple[str, str, str]] = {
    "mobiles": ("mobiles", "Mobile", "MO"),
    "controls": ("control stations, if any", "6.1 m control station", "FX1"),
}


def _figure(value: float | None, digits: int = 1) -> Child:
    return _BLANK if value is None else f"{round(value, digits) + 0.0:g}"


def _pairs(rows: Sequence[tuple[str, Child]]) -> Markup:
    """Labels and values, two to a line."""
    cells = [(tag("th", label, scope="row"), tag("td", value)) for label, value in rows]
    return tag(
        "table", (tag("tr", cells[i : i + 2]) for i in range(0, len(cells), 2)), class_="facts"
    )


def _frequency_table(rows: Iterable[Sequence[Child]]) -> Markup:
    """Frequencies that have all their figures in common share a row."""
    alike: dict[str, tuple[list[str], Sequence[Child]]] = {}
    for mhz, *figures in rows:
        alike.setdefault(repr(figures), ([], figures))[0].append(str(mhz))
    return table(_COLUMNS, ((", ".join(some), *figures) for some, figures in alike.values()))


def _joined(*parts: str | None) -> Child:
    return ", ".join(filter(None, parts)) or _BLANK


def _beam(station: Station) -> tuple[Child, Child]:
    azimuth_deg, width_deg = describe.beam(station)
    if azimuth_deg is None and width_deg is None:
        return "Omnidirectional", "360"
    return _figure(azimuth_deg), _figure(width_deg)


def _gain(station: Station) -> Child:
    antenna, transmitter = station.antenna, station.transmitter
    gain_dbd = transmitter["gain_dbd"] if transmitter else antenna.gain_dbd if antenna else None
    if gain_dbd is not None:
        return f"{gain_dbd:.3g} dBd; {gain_dbd + DBI_PER_DBD:.3g} dBi"
    licensed_db = None if antenna else station.filed.get("gain_db")
    return _BLANK if licensed_db is None else f"{licensed_db:g} dB, as licensed"


def _output_w(station: Station) -> float | None:
    """The licensed output holds only with the licensed ERP and antenna."""
    if station.transmitter:
        return station.transmitter["output_w"]
    output_w, erp_w = station.filed.get("output_and_erp_w", (None, None))
    return output_w if erp_w == station.erp_w and not station.antenna else None


def _station_class(station: Station, mhz: float) -> Child:
    """That of the frequency as licensed, or the one that all the site's frequencies have."""
    by_mhz = station.filed.get("classes_by_mhz", {})
    return by_mhz.get(f"{mhz:.4f}") or station.filed.get("station_class") or _BLANK


def _antenna_height(mast: Mast) -> Child:
    if mast.is_estimate:
        return [_BLANK, f" By the terrain data its center is at about {mast.center_agl_m:.0f}."]
    if mast.tip_agl_m:
        return [
            _figure(mast.tip_agl_m),
            " to the tip; ",
            _figure(mast.center_agl_m),
            " to the center",
        ]
    return _figure(mast.center_agl_m)


def _fixed(number: int, site: Site, station: Station) -> Iterator[Child]:
    filed, mast = station.filed, mast_of(site)
    ground_m, estimated = mast.ground_m, station.terrain.get("ground_m")
    from_terrain = [] if estimated is None else [f" The terrain data has about {estimated:.0f}."]
    markets = list(dict.fromkeys(market_name(c.market) for c in counties_at(site.lat, site.lon)))
    heights_m = (_figure(filed.get("support_m")), "; ", _figure(filed.get("overall_m")))
    yield tag("h3", f"Location {number}: {site.id}, fixed")
    yield _pairs(
        [
            ("Latitude (NAD83)", dms(site.lat, "lat")),
            ("Longitude (NAD83)", dms(site.lon, "lon")),
            ("Street address, city", [_BLANK, " ", filed.get("city", "").title()]),
            ("County, state", describe.county(station)),
            ("Economic Area", in_words(markets, "or") or _BLANK),
            ("Ground (m)", [_BLANK, *from_terrain] if ground_m is None else _figure(ground_m)),
            ("Structure, ASR number", _joined(filed.get("structure"), filed.get("tower_number"))),
            ("Structure; overall (m)", heights_m),
            ("Antenna height (m)", _antenna_height(mast)),
            ("HAAT (m)", _figure(site.haat_m)),
            *zip(("Azimuth (°)", "Beamwidth (°)"), _beam(station), strict=True),
            ("Polarization", _joined(filed.get("polarization"))),
            ("Gain", _gain(station)),
        ]
    )
    powers = _figure(_output_w(station), 3), _figure(site.erp_w, 3)
    rows = (
        (
            f"{mhz:.4f}",
            _station_class(station, mhz),
            "1",
            *powers,
            _joined(*station.emissions_on(mhz)),
        )
        for mhz in station.frequencies_mhz
    )
    yield _frequency_table(rows)


def _radios(
    number: int, kind: Literal["mobiles", "controls"], proposed: Sequence[Site]
) -> Iterator[Child]:
    """They transmit on the mobile side of every proposed channel, with its emissions."""
    title, location_type, station_class = _RADIOS[kind]
    licensed = next((s.station.filed[kind] for s in proposed if kind in s.station.filed), Radios())
    area: Child = _BLANK
    if "radius_km" in licensed:
        area = f"{licensed['radius_km']:g} km around a fixed location, as licensed"
    emissions: dict[float, dict[str, None]] = {}
    for station in (site.stated for site in proposed):
        for mhz in station.frequencies_mhz:
            emissions.setdefault(mhz, {}).update(dict.fromkeys(station.emissions_on(mhz)))
    stated = licensed.get("units"), licensed.get("output_w"), licensed.get("erp_w")
    figures = [_figure(value, 3) for value in stated]
    rows = (
        (f"{mhz - MOBILE_OFFSET_MHZ:.4f}", station_class, *figures, _joined(*used))
        for mhz, used in sorted(emissions.items())
    )
    yield tag("h3", f"Location {number}: {title}")
    yield _pairs([("Location type", location_type), ("Area of operation", area)])
    yield _frequency_table(rows)


def data_sheet(scene: Scene) -> Child:
    """The sheet. It is metric, as the form is, and what the study does not hold is left blank."""
    if not (proposed := scene.proposed):
        return ()
    stations = [site.stated for site in proposed]
    note = (
        "A ruled blank is something that the study does not hold. Figures for mobiles and control "
        "stations are the highest on the present license; a mobile may have 100 W of output "
        "(§ 90.635(b))."
    )
    held = {
        "Call sign": (station.call_sign for station in stations),
        "FRN": (station.frn for station in stations),
        "Radio service": (station.filed.get("service") for station in stations),
        "System": (station.filed.get("system") for station in stations),
    }
    heading = (
        tag("h2", "Data sheet for FCC Form 601, Schedules D and H"),
        tag("p", note, class_="small"),
        _pairs([(label, _joined(*dict.fromkeys(values))) for label, values in held.items()]),
    )
    parts = [_fixed(i, site, describe.sited(scene, site)) for i, site in enumerate(proposed, 1)]
    parts += [_radios(len(proposed) + i, kind, proposed) for i, kind in enumerate(_RADIOS, 1)]
    return [tag("div", () if i else heading, part, class_="keep") for i, part in enumerate(parts)]
