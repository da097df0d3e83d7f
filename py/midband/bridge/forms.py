"""What is typed in the page, read by the same parsers as files."""

from typing import Any

from ..errors import InputError, at, quoted
from ..model.study import HEIGHT_FIELDS, Json, plain_json
from ..model.study_json import AntennaJson, StationJson, Transmitter
from ..readers import values
from ..readers.study.schema import STATION_CHECKS, STUDY_CHECKS, placed, read_antenna, read_station
from .session import Session

# Changing one of these makes a license the user's own version, which no data refresh replaces.
_LICENSED = ("id", "role", "lat", "lon", "frequencies_mhz", "emissions", "erp_w", *HEIGHT_FIELDS)


def read_typed(field: str, text: str, us: bool) -> Any:
    """The value of a station's field as it was typed; None if it was left blank."""
    if not text.strip():
        return None
    if field in ("lat", "lon"):
        return values.coordinate(text, field)
    if field in HEIGHT_FIELDS:
        return values.length_m(text, "ft" if us else "m", ".")
    if field == "erp_w":
        return values.power_w(text, decimal=".")
    if field == "frequencies_mhz":
        return values.frequencies_mhz(text)
    return values.designators(text) if field == "emissions" else text


def _follow_frequencies(edited: Json, changed: Json) -> None:
    if "emissions" in changed:
        edited.pop("emissions_by_mhz", None)
    if "frequencies_mhz" in changed and "emissions_by_mhz" in edited:
        kept = {f"{mhz:.4f}" for mhz in edited["frequencies_mhz"] or ()}
        edited["emissions_by_mhz"] = by_mhz = {
            mhz: found for mhz, found in edited["emissions_by_mhz"].items() if mhz in kept
        }
        if by_mhz and len(by_mhz) == len(kept):
            edited["emissions"] = [emission for found in by_mhz.values() for emission in found]


def _follow_site(edited: Json, changed: Json, before: Json) -> None:
    """Heights that were true of the old place or mast must not outrank the one that was given."""
    if not before.get("terrain") and changed.keys() & {"lat", "lon", *HEIGHT_FIELDS}:
        for name in ("radial_haat_m", "packed_radial_haat_m"):
            edited.pop(name, None)  # supplied radials have no stamp that would void them
    if changed.keys() & {"lat", "lon"}:
        edited.pop("ground_m", None)
    old_m, new_m = before.get("antenna_agl_m"), changed.get("antenna_agl_m")
    if old_m is not None and isinstance(new_m, int | float):
        for name in {"antenna_amsl_m", "haat_m"} & before.keys() - changed.keys():
            edited[name] = round(before[name] + new_m - old_m, 4)


def _keep_radials(edited: Json, changed: Json, before: Json) -> None:
    """Moving an antenna up or down its mast needs no terrain, which may be out of reach."""
    moved = changed.keys() & {"lat", "lon", "ground_m", "terrain", *HEIGHT_FIELDS}
    if moved != {"antenna_agl_m"} or "source" not in before.get("terrain", {}):
        return
    old_m, new_m = before.get("antenna_agl_m"), changed["antenna_agl_m"]
    if old_m is not None and isinstance(new_m, int | float):
        higher = read_station(before).raised(new_m - old_m)
        edited.pop("packed_radial_haat_m", None)
        edited |= {"radial_haat_m": list(higher.radial_haat_m), "terrain": higher.terrain}


def edit(
    session: Session,
    station: StationJson,
    typed: dict[str, str] | None = None,
    changes: dict[str, Any] | None = None,
) -> StationJson:
    """A station with typed text and ready values applied, or InputError."""
    before, changed = dict(station), dict(changes or {})
    for field, text in (typed or {}).items():
        with at(field):
            changed[field] = read_typed(field, text, session.units.us)
    changed = {field: value for field, value in changed.items() if before.get(field) != value}
    if not changed:
        return station
    edited = before | changed
    if "id" in changed and str(edited["id"]).strip() in session.stations.keys() - {station["id"]}:
        raise InputError(f"{quoted(edited['id'])} is already the name of another station", "id")
    _follow_frequencies(edited, changed)
    _follow_site(edited, changed, before)
    if "erp_w" in changed and "transmitter" not in changed:
        edited.pop("transmitter", None)
    _keep_radials(edited, changed, before)
    if changed.keys() & set(_LICENSED):
        edited.pop("source", None)
    return read_station(edited).to_json(packed="packed_radial_haat_m" in station)


def erp(session: Session, output: str, losses: str, gain: str) -> tuple[float, Transmitter]:
    """The ERP in watts that a transmitter's output, its losses and its antenna's gain give."""
    with at("transmitter output"):
        output_w = values.power_w(output, decimal=".")
    with at("losses"):
        losses_db = values.number(losses.lower().strip().removesuffix("db") or "0", ".")
    with at("antenna gain"):
        gain_dbd = round(values.gain_dbd(gain, decimal="."), 4)
    stated = Transmitter(output_w=output_w, losses_db=losses_db, gain_dbd=gain_dbd)
    STATION_CHECKS["transmitter"](stated)
    return float(f"{output_w * 10 ** ((gain_dbd - losses_db) / 10):.4g}"), stated


def place(session: Session, unplaced: str, position: str) -> StationJson:
    """The station of a license that had no position."""
    entry = next((one for one in session.header.unplaced if one["id"] == unplaced), None)
    if entry is None:
        raise InputError("is no longer in the study", unplaced)
    return placed(entry, *values.position(position)).to_json()


def header(session: Session, field: str, value: Any) -> Any:
    """The value of one of the study's own fields, checked."""
    if field == "own_call_signs" and isinstance(value, str):
        value = list(filter(str.strip, value.split(",")))
    return plain_json(STUDY_CHECKS[field](value))


def antenna_gains(session: Session, antenna: AntennaJson) -> list[float]:
    """An antenna's gain in dB on each degree, for the plot."""
    return read_antenna(antenna).plotted_gains_db()
