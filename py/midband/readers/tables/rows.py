"""One row of a station table, read into a station's fields."""

import re
from collections.abc import Sequence
from contextlib import suppress

from ...base.errors import InputError, quoted
from ...model.study import INCUMBENT, PROPOSED, Json, frn_of
from ...rules.emissions import UNKNOWN
from .. import licenses, values
from ..license_fields import filed_beam
from . import frequencies
from .columns import FREQUENCY_FIELDS, Column, is_fallback
from .frequencies import Span

_BLANKS = {"", "-", "--", "n/a", "na", "none", "null", "nan", "unknown", "?"}
# What databases and GIS programs write for no value, which is never a name either.
_NULL = re.compile(r"(?i)[<(\[]null[>)\]]|(?-i:NULL)|#n/a|\\n|nodata|-9999+([.,]0+)?|point empty")
_TEXT = ("id", "name", "call_sign", "location", "licensee", "state", "county", "market")
_ROLES = {
    "proposed": PROPOSED,
    "new": PROPOSED,
    "applicant": PROPOSED,
    "incumbent": INCUMBENT,
    "existing": INCUMBENT,
}
_BEAM = ("azimuth_deg", "beamwidth_deg", "front_to_back_db")


def is_blank(cell: str) -> bool:
    """Whether a cell is empty, or says that it is."""
    return values.plain(cell).lower() in _BLANKS


def unwrapped(cell: str) -> str:
    """A cell without the guards that spreadsheets put round text, and empty if it is null."""
    cell = cell.replace("\u00a0", " ").strip(" \t\n\u200b\ufeff")
    if _NULL.fullmatch(cell):
        return ""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell[:1] == "'" and cell[1:2] in tuple("=+-@0123456789") else cell


def ended_status(cell: str) -> str | None:
    """How a license has ended, if a status says that it has."""
    ended = re.fullmatch(r"(?i)[CET]|cancell?ed|expired|terminated", cell)
    return licenses.ENDED_STATUSES[cell[0].upper()] if ended else None


def filled_cells(cells: Sequence[str], columns: Sequence[Column]) -> dict[str, str]:
    """A row's cells that are not blank, by field."""
    return {c.field: cell for cell, c in zip(cells, columns, strict=False) if not is_blank(cell)}


def role_of(filled: dict[str, str]) -> str:
    """The role that those cells state, or else that of an incumbent."""
    return _ROLES.get(filled.get("role", "").lower(), INCUMBENT)


def reason_to_leave(cells: Sequence[str], columns: Sequence[Column]) -> str | None:
    """Why a row is not a fixed station in force. Of a proposal, only the mobiles are left out."""
    for cell, (field, _) in zip(cells, columns, strict=False):
        reason = None
        if field == "location_type":
            reason = licenses.unfixed_location(cell)
        elif field == "station_class":
            reasons = [licenses.unfixed_class(code) for code in re.findall(r"\w+", cell)]
            reason = reasons[0] if reasons and all(reasons) else None
        elif field == "status":
            said = (c for c, one in zip(cells, columns, strict=False) if one.field == "status")
            reason = ended_status(cell) if all(ended_status(c) for c in said if c) else None
        if reason and ("mobile" in reason or role_of(filled_cells(cells, columns)) != PROPOSED):
            return reason
    return None


def _whole_coordinate(axis: str, cells: dict[str, str]) -> str:
    """A coordinate whose degrees, minutes, seconds and direction may each have a column."""
    degrees, minutes, seconds, side = (
        cells.get(axis + p, "") for p in ("", "_min", "_sec", "_dir")
    )
    if not (minutes or seconds):
        return f"{degrees} {side}".strip()
    sign = "-" if any(values.plain(part)[:1] == "-" for part in (degrees, minutes, seconds)) else ""
    parts = [
        re.sub(r"[.,]0*$", "", values.plain(p).strip("-+°'\" "))
        for p in (degrees, minutes or "0", seconds)
    ]
    if re.search("[.,]", parts[1]) and parts[2] == "0":
        parts.pop()
    return f"{sign}{' '.join(parts)} {side}".strip()


def _value(cell: str, column: Column, decimal: str) -> Json:
    field, unit = column
    if field in ("lat", "lon"):
        degrees = values.coordinate(cell, field)
        return {field: -abs(degrees) if unit == "west" and "E" not in cell.upper() else degrees}
    if field == "position":
        return dict(zip(("lat", "lon"), values.position(cell), strict=True))
    if field == "frn":
        return {field: frn} if (frn := frn_of(cell)) else {}
    if field == "emissions":
        return {field: values.designators(cell)}
    if field == "erp_w":
        return {field: values.power_w(cell, unit or "w", decimal)}
    if field == "radial_haat_m":
        parts = re.split(r"[\s;|]+" if decimal == "," else r"[\s,;|]+", cell.strip("[] "))
        return {field: [values.length_m(part, unit or "m", decimal) for part in parts]}
    if field.endswith("_m"):
        return {field: values.length_m(cell, unit or "m", decimal)}
    if field in _BEAM:
        return {field: values.number(re.sub(r"(?i)°|db$", "", cell), decimal)}
    if field == "role":
        if cell.lower() not in _ROLES:
            raise InputError(f'{quoted(cell)} is neither "proposed" nor "incumbent"')
        return {field: _ROLES[cell.lower()]}
    return {field: values.pool(cell)} if field == "pool" else {}


def _spans(cell: str, column: Column, filled: dict[str, str], decimal: str) -> list[Span]:
    unit = filled.get("frequency_unit", "").lower() or column.unit
    if "frequency_unit" in filled and unit not in values.MHZ_PER:
        raise InputError(f"its unit, {quoted(filled['frequency_unit'])}, is not MHz, kHz or Hz")
    unit = unit if unit in values.MHZ_PER else "mhz"
    if not cell.strip("0.,"):  # how a database writes that there is none
        return []
    is_no_channel = column.field != "channel" and filled.keys() & {"service", "upper_mhz"}
    return frequencies.spans_in(
        cell + unit * bool(is_no_channel and cell.isdecimal()), unit, decimal
    )


def _has_unknown_emission(cells: Sequence[str], columns: Sequence[Column]) -> bool:
    """Whether one of several emission columns says so, or is empty beside its own frequency."""
    padded = [*cells, *[""] * (len(columns) - len(cells))]
    fields = [column.field for column in columns]
    return any(
        padded[i].lower() in ("unknown", "?")
        or (fields[i - 1] in FREQUENCY_FIELDS and is_blank(padded[i]) > is_blank(padded[i - 1]))
        for i, field in enumerate(fields)
        if field == "emissions"
    )


def read_row(
    cells: Sequence[str],
    columns: Sequence[Column],
    headers: Sequence[str],
    decimal: str,
    lenient: bool = False,
) -> Json:
    """The fields of one row. Errors name the column; if `lenient`, its cell is passed over."""
    filled = filled_cells(cells, columns)
    role = role_of(filled)
    fields: Json = {"role": role, "emissions": []}
    lowers, uppers_mhz = list[Span](), list[float]()
    is_fccs = len(service := filled.get("service", "").upper()) == 2
    of_the_location = {
        c.field for c, h in zip(columns, headers, strict=False) if not is_fallback(h)
    }
    for cell, column, header in zip(cells, columns, headers, strict=False):
        field, found = column.field, Json()
        if not field or not cell or (field not in _TEXT and is_blank(cell)):
            continue
        if field in ("state", "county") and is_fallback(header) and field in of_the_location:
            continue
        try:
            if field in FREQUENCY_FIELDS:
                spans = _spans(cell, column, filled, decimal)
                frequencies.sorted_out(spans, role, is_fccs or "upper_mhz" in filled)
                uppers_mhz += [high for _, high in spans if field == "upper_mhz"]
                lowers += [span for span in spans if field != "upper_mhz"]
            elif field in _TEXT:
                found = {field: " ".join(cell.split())}
            else:
                whole = _whole_coordinate(field, filled) if field in ("lat", "lon") else cell
                found = _value(whole, column, decimal)
        except InputError as error:
            if not lenient:
                raise type(error)(error.cause, f"column {quoted(header)}") from None
        fields["emissions"] += found.pop("emissions", [])
        fields = found | fields if field == "name" or is_fallback(header) else fields | found
    if fields["emissions"] and _has_unknown_emission(cells, columns):
        fields["emissions"].append(UNKNOWN)
    spans = frequencies.ranged(lowers, uppers_mhz)
    held = frequencies.sorted_out(spans, role, is_fccs or lenient)
    fields |= {name: some for name, some in held.items() if some or name == "frequencies_mhz"}
    if (fields.get("lat"), fields.get("lon")) == (0, 0):  # how a shapefile writes no position
        del fields["lat"], fields["lon"]
    if fields.keys() >= {"ground_m", "antenna_agl_m"} and "antenna_amsl_m" not in fields:
        fields["antenna_amsl_m"] = round(fields["ground_m"] + fields["antenna_agl_m"], 4)
        if role != PROPOSED:  # a proposal is edited later, and its ground shows a stale sum
            del fields["ground_m"]
    beam = {name: fields.pop(name) for name in _BEAM if name in fields}
    if len(beam) == len(_BEAM):  # with less, omnidirectional is the safe reading
        fields["antenna"] = beam
    elif filed := filed_beam(beam.get("azimuth_deg"), beam.get("beamwidth_deg")):
        fields["filed"] = filed
    with suppress(InputError):  # only a watch needs it, and that counts the licenses with none
        fields["filed"] = fields.get("filed", {}) | {
            "granted": values.iso_date(filled.get("granted", ""))
        }
    if known := licenses.SERVICES.get(service):
        fields.setdefault("pool", known.pool)
        fields["filed"] = fields.get("filed", {}) | {"service": service, "system": known.system}
    return fields
