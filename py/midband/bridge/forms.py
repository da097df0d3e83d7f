"""What is typed in the page, read by the same parsers as files."""

from typing import Any

from ..base.errors import InputError, at, quoted
from ..base.units import Units
from ..model.study import HEIGHT_FIELDS, plain_json
from ..model.study_json import AntennaJson, StationJson, Transmitter
from ..prepare.editing import edited
from ..readers import values
from ..readers.study.schema import (
    HEIGHT_RANGES_M,
    STATION_CHECKS,
    STUDY_CHECKS,
    placed,
    read_antenna,
)
from .session import Session


def _height_m(field: str, text: str, us: bool) -> float:
    """A height that is out of range is refused in the unit that it was typed in."""
    height_m = values.length_m(text, "ft" if us else "m", ".")
    low_m, high_m = HEIGHT_RANGES_M[field]
    if not low_m <= height_m <= high_m:
        units = Units(us=height_m == values.length_m(text, "ft", ".") and "m" not in text.lower())
        span = f"{units.at_least(low_m)} to {units.at_most(high_m)}"
        raise InputError(f"must be from {span}, not {quoted(text.strip())}")
    return height_m


def read_typed(field: str, text: str, us: bool) -> Any:
    """The value of a station's field as it was typed; None if it was left blank."""
    if not text.strip():
        return None
    if field in ("lat", "lon"):
        return values.coordinate(text, field)
    if field in HEIGHT_FIELDS:
        return _height_m(field, text, us)
    if field == "erp_w":
        return values.power_w(text, decimal=".")
    if field == "frequencies_mhz":
        return values.frequencies_mhz(text)
    return values.designators(text) if field == "emissions" else text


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
    changed = {
        field: value
        for field, value in changed.items()
        if before.get(field) != value or field == "letters"
    }
    if not changed:
        return station
    name = str(changed.get("id", station["id"])).strip()
    if name in {*session.scene.sites, *dict(session.scene.missing.unreadable)} - {station["id"]}:
        raise InputError(f"{quoted(name)} is already the name of another station", "id")
    proposals = (site.stated for site in session.scene.proposed)
    return edited(before, changed, proposals).to_json(packed="packed_radial_haat_m" in station)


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
    entry = next((one for one in session.scene.study.unplaced if one["id"] == unplaced), None)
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
