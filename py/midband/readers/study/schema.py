"""The study format: JSON in, a validated `Study` out. Every reader ends here."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import chain, repeat
from typing import Any, cast

from ...base import limits
from ...base.errors import InputError, at, quoted
from ...geo.packed import PackedRadials, is_packed
from ...geo.territory import require_territory
from ...model.provenance import SERVICES
from ...model.study import (
    FORMAT,
    HEIGHT_FIELDS,
    INCUMBENT,
    LETTERS,
    PROPOSED,
    Json,
    Station,
    Study,
    plain_json,
)
from ...model.study_json import Archive, LicenseFields, Unplaced
from ...propagation.antenna import Antenna
from ...rules import channels, emissions, matrix
from ...rules.regions import REGION_NAMES
from .. import values
from ..licenses import touches_mid_band
from . import json_checks
from .json_checks import (
    Check,
    between,
    json_object,
    list_of,
    long_text,
    one_of,
    pair_of,
    record,
    text,
)

_NO_FREQUENCY = "is missing; give at least one frequency"
HEIGHT_RANGES_M = {
    "haat_m": (-3000, 5000),
    "antenna_amsl_m": (-100, 7000),
    "antenna_agl_m": (0, 1000),
}
_HAAT = between(*HEIGHT_RANGES_M["haat_m"], "m")
_MHZ = between(0, 1e6, "MHz")
_COUNT = between(0, 1e12)
_ANGLE = between(-360, 360, "degrees")


def _coordinate(axis: str, limit: float) -> Check[float]:
    in_range = between(-limit, limit, "degrees")
    return lambda value: in_range(
        values.coordinate(value, axis) if isinstance(value, str) else value
    )


def _frequency(value: Any) -> float:
    if type(value) is float and value in channels.base_frequencies_mhz():
        return value
    return _written_frequency(value) if type(value) is str else channels.channel_at(_MHZ(value)).mhz


@lru_cache(maxsize=4096)  # a pack writes each channel thousands of times, as a key
def _written_frequency(value: str) -> float:
    return channels.channel_at(_MHZ(value)).mhz


def _distinct(check: Check[tuple[Any, ...]]) -> Check[tuple[Any, ...]]:
    return lambda value: tuple(dict.fromkeys(check(value)))


def _emission(value: Any) -> str:
    known = type(value) is str and value in emissions.technologies()
    return str(value) if known else emissions.designator(text(value))


_EMISSIONS = _distinct(list_of(_emission, 100))
_GAIN = between(-30, 60, "dBd")


def _packed(value: Any) -> str:
    if not isinstance(value, str) or not is_packed(value):
        raise InputError("is not a set of radials as Midband packs them")
    return value


def _record_of(checks: Mapping[str, Check[Any]], *optional: str) -> Check[Json]:
    return lambda value: record(value, checks, [name for name in checks if name not in optional])


def _radials(value: Any) -> tuple[float, ...]:
    radials = list_of(_HAAT, limits.RADIALS)(value)
    if radials and len(radials) < 3:
        raise InputError("needs at least 3 evenly spaced radials; for one height use haat_m")
    return radials


def _pattern(value: Any) -> tuple[tuple[float, float], ...]:
    gains: dict[float, float] = {}
    for angle, gain_db in list_of(pair_of(_ANGLE, between(-100, 100, "dB")), 3601)(value):
        angle = round(angle, 6) % 360
        gains[angle] = max(gain_db, gains.get(angle, gain_db))
    if gains and len(gains) < 4:
        raise InputError("needs at least 4 angles")
    return tuple(sorted(gains.items()))


def read_antenna(value: Any) -> Antenna:
    """Validate a directional antenna."""
    checks: dict[str, Check[Any]] = {
        "azimuth_deg": _ANGLE,
        "beamwidth_deg": between(1, 360, "degrees"),
        "front_to_back_db": between(0, 60, "dB"),
        "pattern_db": _pattern,
        "name": text,
        "gain_dbd": _GAIN,
    }
    if unknown := json_object(value).keys() & {"azimuth", "bearing", "bearing_deg", "az"}:
        raise InputError("is no field; call it azimuth_deg", min(unknown))
    beam = ("azimuth_deg", "beamwidth_deg", "front_to_back_db")
    return Antenna(**record(value, checks, () if json_object(value).get("pattern_db") else beam))


def _listed(value: Any) -> str:
    emission = emissions.designator(text(value))
    if not matrix.lines_of(emission, matrix.ROW):
        raise InputError(f"{quoted(value)} is not itself listed in Tables 4 and 5")
    return emission


def _mapping(key: Callable[[str], str], item: Check[Any]) -> Check[Json]:
    return lambda value: {key(name): item(entry) for name, entry in json_object(value).items()}


_STAMP_CHECKS = dict.fromkeys(("lat", "lon", "ground_m", *HEIGHT_FIELDS), between(-1e4, 1e4))
_TERRAIN_CHECKS: dict[str, Check[Any]] = {
    "source": long_text,
    "files": text,
    "site": lambda site: record(site, _STAMP_CHECKS),
    "ground_m": between(-1000, 9000, "m"),
    "antenna_amsl_m": between(-5000, 15000, "m"),
    "packed_ground_haat_m": _packed,
    "notes": list_of(long_text),
    "warnings": list_of(long_text),
    "error": long_text,
}
_TREAT_AS = _mapping(emissions.designator, _listed)
_TRANSMITTER = {
    "output_w": between(0.001, 10_000, "W"),
    "losses_db": between(0, 60, "dB"),
    "gain_dbd": _GAIN,
}

_ERP = between(0, 100_000, "W")


def _by_mhz(item: Check[Any]) -> Check[Json]:
    return _mapping(lambda mhz: f"{_frequency(mhz):.4f}", item)


FILED_FIGURE = between(-1000, 1e6)
_RADIOS = dict.fromkeys(("units", "output_w", "erp_w", "radius_km"), FILED_FIGURE)
_FILED: dict[str, Check[Any]] = {
    **dict.fromkeys(("support_m", "overall_m", "gain_db"), FILED_FIGURE),
    **dict.fromkeys(("mobiles", "controls"), lambda value: record(value, _RADIOS)),
    "output_and_erp_w": pair_of(FILED_FIGURE, FILED_FIGURE),
    **dict.fromkeys(("service", "station_class", "city", "county", "state"), text),
    **dict.fromkeys(("structure", "tower_number", "polarization", "granted", "file_number"), text),
    **dict.fromkeys(("azimuth_deg", "beamwidth_deg"), _ANGLE),
    "system": one_of(("trunked", "conventional")),
    "classes_by_mhz": _by_mhz(text),
}
_PENDING: dict[str, Check[Any]] = {
    "file_number": text,
    "received": text,
    "granted": json_checks.flag,
}
STATION_CHECKS: dict[str, Check[Any]] = {
    "id": text,
    "role": one_of((PROPOSED, INCUMBENT)),
    "lat": _coordinate("lat", 90),
    "lon": _coordinate("lon", 180),
    "frequencies_mhz": _distinct(list_of(_frequency)),
    "emissions": _EMISSIONS,
    "erp_w": _ERP,
    "erp_w_by_mhz": _by_mhz(_ERP),
    **{name: between(*span_m, "m") for name, span_m in HEIGHT_RANGES_M.items()},
    "radial_haat_m": _radials,
    "packed_radial_haat_m": _packed,
    "terrain": lambda value: record(value, _TERRAIN_CHECKS, ("site",)) if value != {} else {},
    "antenna": read_antenna,
    "pool": lambda value: values.pool(text(value)),
    "region": one_of(REGION_NAMES),
    "call_sign": text,
    "licensee": text,
    "frn": text,
    "filed": lambda value: record(value, _FILED),
    "note": long_text,
    "source": text,
    "record": long_text,
    "emissions_by_mhz": _by_mhz(_EMISSIONS),
    "off_plan_mhz": list_of(pair_of(_MHZ, _MHZ)),
    "treat_as": _TREAT_AS,
    "letters": _distinct(list_of(one_of(LETTERS))),
    "letters_for": list_of(text, limits.STATIONS),
    "ground_m": between(-100, 7000, "m"),
    "tip_above_center_m": between(0, 1000, "m"),
    "pending": _record_of(_PENDING, "received", "granted"),
    "transmitter": _record_of(_TRANSMITTER),
    "modifies": text,
    "simulcast": text,
    "short_spaced": json_checks.flag,
}


def _extra(document: Json, known: Iterable[str]) -> Json:
    extra = {}
    for name in sorted(document.keys() - known):
        with at(quoted(name)):
            extra[long_text(name)] = json_checks.carried(document[name])
    return extra


def read_station(value: Any) -> Station:
    """Validate one station. Radials computed for another position or height are dropped."""
    stated = record(value, STATION_CHECKS, ("id", "role", "lat", "lon"))
    if packed := stated.pop("packed_radial_haat_m", None):
        stated.setdefault("radial_haat_m", PackedRadials(packed))
    station = Station(**stated, extra=_extra(value, STATION_CHECKS))
    require_territory(station.lat, station.lon)
    if station.role == INCUMBENT and not (station.frequencies_mhz or station.off_plan_mhz):
        raise InputError(_NO_FREQUENCY, "frequencies_mhz")
    if station.role == PROPOSED and (station.erp_w or 0) < 0.001:
        cause = "is missing" if station.erp_w is None else "is too small"
        raise InputError(f"{cause}; a proposed station needs an ERP of 0.001 W or more", "erp_w")
    by_mhz = station.emissions_by_mhz
    if by_mhz and len(by_mhz) >= len(station.frequencies_mhz):
        unplaced = set(station.emissions).difference(*by_mhz.values())
        if unplaced:
            raise InputError(f"puts {min(unplaced)} on no frequency", "emissions_by_mhz")
    return station if not station.terrain or station.fits(station.terrain) else station.unsurveyed()


_UNPLACED_CHECKS = {name: STATION_CHECKS[name] for name in sorted(LicenseFields.__optional_keys__)}
_UNPLACED_CHECKS |= dict.fromkeys(("id", "state", "county", "reason"), text)
_UNPLACED_CHECKS["market"] = lambda value: text(value).upper()
_UNPLACED_CHECKS["counties"] = list_of(text)
_UNPLACED_CHECKS["near"] = pair_of(between(-90, 90), between(-180, 180))
_UNPLACED_CHECKS["mhz_and_erp_w"] = list_of(pair_of(_MHZ, _ERP))


def _require_other_band(stated: Json, holds_mid_band: bool) -> None:
    """No verdict looks at such an entry, so it must hold nothing that one would need."""
    listed = (mhz for mhz, _ in stated["mhz_and_erp_w"])
    if holds_mid_band or "market" in stated or any(touches_mid_band(m, m) for m in listed):
        raise InputError("is only for frequencies outside the Mid-Band", "mhz_and_erp_w")
    if "near" not in stated:
        raise InputError("is missing; give the site's latitude and longitude", "near")


def read_unplaced(value: Any) -> Unplaced:
    """Validate what is known of a license with no position."""
    stated = record(value, _UNPLACED_CHECKS, ("id",))
    holds_mid_band = stated.get("frequencies_mhz") or stated.get("off_plan_mhz")
    if "mhz_and_erp_w" in stated:
        _require_other_band(stated, bool(holds_mid_band))
    elif not holds_mid_band:
        raise InputError(_NO_FREQUENCY, "frequencies_mhz")
    return cast(Unplaced, plain_json(stated))


def _area_license(value: Any) -> Unplaced:
    entry = read_unplaced(value)
    if "market" not in entry:
        raise InputError("is missing; give the Economic Area, such as BEA163", "market")
    return entry


def placed(entry: Unplaced, lat: Any, lon: Any) -> Station:
    """The station of a license that the user has given a position. It is then the user's own."""
    if "market" in entry:
        raise InputError("is an area license, which has no position")
    if "mhz_and_erp_w" in entry:
        raise InputError("has no Mid-Band frequency, and its position is in `near`")
    dropped = ("state", "county", "near", "reason", "source", "record")
    kept = {name: value for name, value in entry.items() if name not in dropped}
    return read_station(kept | {"role": INCUMBENT, "lat": lat, "lon": lon})


def read_archive(value: Any) -> Archive:
    """Validate the description of an FCC archive."""
    checks: dict[str, Check[Any]] = {
        "content": one_of(("licenses", "applications", "areas")),
        "service": one_of(SERVICES),
        "complete": json_checks.flag,
        "short": json_checks.flag,
        "date": text,
        "name": long_text,
    }
    stated = record(value, checks, ("content", "complete"))
    return cast(Archive, {"service": "", "date": ""} | stated)


_AREA = {"lat": between(-90, 90), "lon": between(-180, 180), "radius_km": between(0, 1000)}


def _newer(value: Any) -> Json:
    checks: dict[str, Check[Any]] = {
        "date": text,
        "stations": list_of(lambda entry: read_station(entry).to_json(True), limits.STATIONS),
        "unplaced": list_of(read_unplaced, limits.STATIONS),
        "gone": list_of(text, limits.STATIONS),
    }
    return {"date": "", "stations": (), "unplaced": (), "gone": ()} | record(value, checks)


def _rows(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError("must be text")
    return value


_APPLIED = {name: STATION_CHECKS[name] for name in ("call_sign", "pending", "record")}
SOURCE_CHECKS: dict[str, Check[Any]] = {
    "kind": text,
    "name": long_text,
    "date": text,
    "version": text,
    "unreadable": _COUNT,
    "covers": list_of(_record_of(_AREA)),
    "covers_mhz": list_of(_frequency),
    "archives": list_of(read_archive),
    "made_up": json_checks.flag,
    "published": _mapping(text, text),
    "newer": _newer,
    "applied": list_of(_record_of(_APPLIED | {"rows": _rows}), limits.STATIONS),
    "warnings": list_of(long_text),
}


def _source(value: Any) -> Json:
    return record(value, SOURCE_CHECKS, ("kind", "name"))


def _climate(value: Any) -> int:
    return int(one_of("1234567")(value))


_ITM_CHECKS: dict[str, Check[Any]] = {
    "climate": _climate,
    "sea_level_refractivity_n_units": between(250, 400, "N-units"),
    "relative_permittivity": between(2, 100),
    "conductivity_s_per_m": between(0.0001, 10, "S/m"),
    **dict.fromkeys(("time_pct", "location_pct", "situation_pct"), between(1, 99, "%")),
}
_CALL_SIGNS = _distinct(list_of(lambda value: text(value).upper()))
STUDY_CHECKS: dict[str, Check[Any]] = {
    "title": text,
    "note": long_text,
    "applicant": text,
    "own_call_signs": _CALL_SIGNS,
    "vacated": _CALL_SIGNS,
    "treat_as": _TREAT_AS,
    "itm": lambda value: record(value, _ITM_CHECKS),
    "sources": list_of(_source),
    "unplaced": list_of(read_unplaced, limits.STATIONS),
    "area_licenses": list_of(_area_license, limits.STATIONS),
    "other_band": list_of(read_unplaced, limits.STATIONS),
}


def read_header(value: Any) -> Study:
    """Validate everything in a study but its stations."""
    if not isinstance(value, dict):
        raise InputError('a study is a JSON object with "format" and "stations"')
    json_checks.require_format(value, FORMAT, "a study")
    stated = record(value, STUDY_CHECKS)
    lists = (stated.pop(name, ()) for name in ("unplaced", "area_licenses", "other_band"))
    stated["unplaced"] = tuple(chain.from_iterable(lists))
    return Study(**stated, extra=_extra(value, (*STUDY_CHECKS, "format", "stations")))


def station_place(index: int, value: Any) -> str:
    """How an error names the station at an index."""
    name = value.get("id") if isinstance(value, dict) else None
    return f"station {index + 1}" + (f" ({quoted(name)})" if name else "")


def require_unique_ids(stations: Iterable[Station]) -> None:
    """Refuse a repeated id."""
    first: dict[str, int] = {}
    for index, station in enumerate(stations):
        if first.setdefault(station.id, index) != index:
            cause = f"{quoted(station.id)} is already the id of station {first[station.id] + 1}"
            raise InputError(cause, f"station {index + 1}", "id")


def read_study(value: Any) -> Study:
    """Validate a study that has been decoded from JSON."""
    header = read_header(value)
    entries = value.get("stations")
    if not isinstance(entries, list):
        raise InputError("must be a list of stations", "stations")
    limits.refuse_stations(len(entries))
    stations = []
    for index, entry in enumerate(entries):
        try:
            stations.append(read_station(entry))
        except InputError as error:
            raise InputError(error.cause, station_place(index, entry), *error.place) from None
    unplaced = []
    given = value.get("unplaced")
    written = chain(given if isinstance(given, list) else [given or {}], repeat({}))
    for entry, raw in zip(header.unplaced, written, strict=False):
        if "lat" in raw or "lon" in raw:
            with at(f"unplaced {quoted(entry['id'])}"):
                stations.append(placed(entry, raw.get("lat"), raw.get("lon")))
        else:
            unplaced.append(entry)
    require_unique_ids(stations)
    return replace(header, stations=tuple(stations), unplaced=tuple(unplaced))


def require_frequencies(study: Study) -> Study:
    """Refuse a study whose proposal has no frequency. Only the finder can do without one."""
    for index, station in enumerate(study.stations):
        if station.role == PROPOSED and not station.frequencies_mhz:
            cause = f"{_NO_FREQUENCY}, or ask for the channels that would do"
            raise InputError(cause, station_place(index, {"id": station.id}), "frequencies_mhz")
    return study
