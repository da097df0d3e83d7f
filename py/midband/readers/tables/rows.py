"""One row of a station table, read into a station's fields."""

import re
from collections.abc import Sequence

from ...errors import InputError, quoted
from ...study import INCUMBENT, PROPOSED, Json
from .. import licenses, values
from .columns import Column

_BLANKS = {"", "-", "--", "n/a", "na", "#n/a", "none", "null", "nan", "unknown", "?", "\\n"}
_TEXT = ("id", "name", "call_sign", "location", "licensee")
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
    """A cell without the guards that spreadsheets put round text: ="007" and '=name."""
    cell = cell.replace("\u00a0", " ").strip(" \t\n\u200b\ufeff")
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell[:1] == "'" and cell[1:2] in tuple("=+-@0123456789") else cell


def reason_to_leave(cells: Sequence[str], columns: Sequence[Column]) -> str | None:
    """Why a row is not a fixed station in force."""
    for cell, (field, _) in zip(cells, columns, strict=False):
        reason = None
        if field == "location_type":
            reason = licenses.unfixed_location(cell)
        elif field == "station_class":
            reasons = [licenses.unfixed_class(code) for code in re.findall(r"\w+", cell)]
            reason = reasons[0] if reasons and all(reasons) else None
        elif field == "status" and re.fullmatch(r"(?i)[CET]|cancell?ed|expired|terminated", cell):
            reason = licenses.ENDED_STATUSES[cell[0].upper()]
        if reason:
            return reason
    return None


def _value(cell: str, column: Column, decimal: str) -> Json:
    field, unit = column
    if field in ("lat", "lon"):
        degrees = values.coordinate(cell, field)
        return {field: -abs(degrees) if unit == "west" and "E" not in cell.upper() else degrees}
    if field == "position":
        halves = re.fullmatch(r"(.*?[NS])[\s,;/]*(.+)|([^,;/]+)[,;/](.+)|(\S+)\s+(\S+)", cell[:200])
        if not halves:
            raise InputError(f"{quoted(cell)} is not a latitude and a longitude")
        lat, lon = filter(None, halves.groups())
        return {"lat": values.coordinate(lat, "lat"), "lon": values.coordinate(lon, "lon")}
    if field in ("frequencies_mhz", "channel"):
        return {
            "frequencies_mhz": values.frequencies_mhz(
                cell, unit if unit in values.MHZ_PER else "mhz"
            )
        }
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


def read_row(
    cells: Sequence[str], columns: Sequence[Column], headers: Sequence[str], decimal: str
) -> Json:
    """The fields of one row. Errors name the column."""
    fields: Json = {"role": INCUMBENT, "frequencies_mhz": [], "emissions": []}
    for cell, column, header in zip(cells, columns, headers, strict=False):
        if column.field in _TEXT and cell:
            fields[column.field] = " ".join(cell.split())
        elif column.field and not is_blank(cell):
            try:
                for name, value in _value(cell, column, decimal).items():
                    fields[name] = (
                        fields[name] + value if name in ("frequencies_mhz", "emissions") else value
                    )
            except InputError as error:
                raise type(error)(error.cause, f"column {quoted(header)}") from None
    ground_m = fields.pop("ground_m", None)
    if ground_m is not None and "antenna_agl_m" in fields:
        fields.setdefault("antenna_amsl_m", round(ground_m + fields["antenna_agl_m"], 4))
    beam = {name: fields.pop(name) for name in _BEAM if name in fields}
    if len(beam) == len(_BEAM):  # with less, omnidirectional is the safe reading
        fields["antenna"] = beam
    return fields
