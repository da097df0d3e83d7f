"""What is typed in the page, read by the same parsers as files."""

from typing import Any

from ..errors import InputError, at, quoted
from ..readers import values
from ..readers.study.schema import STUDY_CHECKS, read_antenna, read_station
from ..study import HEIGHT_FIELDS, Json
from .session import Session

# Changing one of these makes a license the user's own version, which no data refresh replaces.
_LICENSED = ("id", "role", "lat", "lon", "frequencies_mhz", "emissions", "erp_w", *HEIGHT_FIELDS)


def _typed(field: str, text: str, us: bool) -> Any:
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


def edit(
    session: Session,
    station: Json,
    typed: dict[str, str] | None = None,
    changes: Json | None = None,
) -> Json:
    """A station with typed text and ready values applied, or InputError."""
    changed = dict(changes or {})
    for field, text in (typed or {}).items():
        with at(field):
            changed[field] = _typed(field, text, session.units.us)
    changed = {field: value for field, value in changed.items() if station.get(field) != value}
    edited = station | changed
    if "id" in changed and str(edited["id"]).strip() in session.stations.keys() - {station["id"]}:
        raise InputError(f"{quoted(edited['id'])} is already the name of another station", "id")
    if "emissions" in changed:
        edited.pop("emissions_by_mhz", None)
    if "frequencies_mhz" in changed and "emissions_by_mhz" in edited:
        kept = {f"{mhz:.4f}" for mhz in edited["frequencies_mhz"] or ()}
        edited["emissions_by_mhz"] = by_mhz = {
            mhz: found for mhz, found in edited["emissions_by_mhz"].items() if mhz in kept
        }
        if by_mhz and len(by_mhz) == len(kept):
            edited["emissions"] = [emission for found in by_mhz.values() for emission in found]
    if not station.get("terrain") and changed.keys() & {"lat", "lon", *HEIGHT_FIELDS}:
        edited.pop("radial_haat_m", None)  # supplied radials have no stamp that would void them
    if changed.keys() & set(_LICENSED):
        edited.pop("source", None)
    return read_station(edited).to_json()


def header(session: Session, field: str, text: str) -> Any:
    """The value of one of the study's own fields."""
    return STUDY_CHECKS[field](
        list(filter(str.strip, text.split(","))) if field == "own_call_signs" else text
    )


def antenna_gains(session: Session, antenna: Json) -> list[float]:
    """An antenna's gain in dB on each degree, for the plot."""
    return [round(-loss, 2) for loss in read_antenna(antenna).losses_db(360)]


def pattern(session: Session, name: str, data: bytes) -> Json:
    """The antenna in a pattern file."""
    from ..readers.antennas.pattern import read_pattern

    return {"azimuth_deg": 0, "name": name[:200], "pattern_db": read_pattern(name, data).pattern_db}
