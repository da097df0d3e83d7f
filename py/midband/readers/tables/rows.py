"""One row of a station table, read into a station's fields."""

import re
from collections.abc import Sequence

from ...errors import InputError, quoted
from ...model.study import INCUMBENT, PROPOSED, Json
from ...rules import channels
from .. import licenses, values
from ..assembly import filed_beam
from .columns import Column

_BLANKS = {"", "-", "--", "n/a", "na", "#n/a", "none", "null", "nan", "unknown", "?", "\\n"}
_TEXT = ("id", "name", "call_sign", "location", "licensee", "state", "county")
_LISTS = ("frequencies_mhz", "emissions", "off_plan_mhz", "other_bands")
# Where else a land-mobile site has channels. A number outside these is taken for a slip.
_OTHER_BANDS_MHZ = (
    (25, 54),
    (72, 76),
    (136, 174),
    (216, 225),
    (380, 512),
    (746, 824),
    (851, 869),
    (896, 941),
)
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


def _frequencies(written_mhz: list[float], role: str) -> Json:
    """A proposal's must be channels. An incumbent's may be off the plan, or in another band."""
    found: Json = {"frequencies_mhz": [], "off_plan_mhz": [], "other_bands": []}
    for mhz in written_mhz:
        base_mhz = round(mhz + channels.MOBILE_OFFSET_MHZ * (mhz < 840), 6)
        unlisted = role == INCUMBENT and not channels.find_channel(base_mhz)
        if unlisted and licenses.touches_mid_band(base_mhz, base_mhz):
            found["off_plan_mhz"].append([base_mhz, base_mhz])
        elif unlisted and any(low <= mhz <= high for low, high in _OTHER_BANDS_MHZ):
            found["other_bands"].append(mhz)
        else:
            found["frequencies_mhz"].append(channels.channel_at(mhz).mhz)
    return found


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


def _value(cell: str, column: Column, decimal: str, role: str) -> Json:
    field, unit = column
    if field in ("lat", "lon"):
        degrees = values.coordinate(cell, field)
        return {field: -abs(degrees) if unit == "west" and "E" not in cell.upper() else degrees}
    if field == "position":
        return dict(zip(("lat", "lon"), values.position(cell), strict=True))
    if field in ("frequencies_mhz", "channel"):
        unit = unit if unit in values.MHZ_PER else "mhz"
        return _frequencies(values.written_mhz(cell, unit, decimal), role)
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
    filled = {c.field: cell for cell, c in zip(cells, columns, strict=False) if not is_blank(cell)}
    role = _ROLES.get(filled.get("role", "").lower(), INCUMBENT)
    fields: Json = {"role": role, "frequencies_mhz": [], "emissions": []}
    for cell, column, header in zip(cells, columns, headers, strict=False):
        if column.field in ("lat", "lon") and not is_blank(cell):
            cell = _whole_coordinate(column.field, filled)
        if column.field in _TEXT and cell:
            fields[column.field] = " ".join(cell.split())
        elif column.field and not is_blank(cell):
            try:
                for name, value in _value(cell, column, decimal, role).items():
                    if value != []:
                        fields[name] = fields.get(name, []) + value if name in _LISTS else value
            except InputError as error:
                raise type(error)(error.cause, f"column {quoted(header)}") from None
    if "ground_m" in fields and "antenna_agl_m" in fields:
        fields.setdefault(
            "antenna_amsl_m", round(fields.pop("ground_m") + fields["antenna_agl_m"], 4)
        )
    beam = {name: fields.pop(name) for name in _BEAM if name in fields}
    if len(beam) == len(_BEAM):  # with less, omnidirectional is the safe reading
        fields["antenna"] = beam
    elif filed := filed_beam(beam.get("azimuth_deg"), beam.get("beamwidth_deg")):
        fields["filed"] = filed
    return fields
