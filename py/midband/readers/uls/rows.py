"""The fields that Midband takes from each ULS record. Indexes are the FCC's positions less one.

Nothing is escaped in these files, so a pipe in a name or an address moves every later field.
Each reader either finds its fields again or raises InputError.
"""

import re
import sys
from typing import NamedTuple

from ...base.errors import InputError, at
from ...geo.states import state_code
from ...geo.territory import in_territory
from .. import licenses, values
from .records import KNOWN_WIDTHS

UNREADABLE_LOCATION = "its LO row could not be read"
NO_COORDINATES = "its location has no coordinates"
_LOCATION_WIDTH = 51
_LARGEST_ASIDE = 1e6
_BARE_POSITION = re.compile(
    r"\d\d?\|\d\d?\|[\d.,]*\|[NS\d]?\|\d{2,3}\|\d\d?\|[\d.,]*\|[EW\d]?", re.ASCII
)
_TOWER_NUMBER = re.compile(r"(?!9999999|0000000)[0-9]{7}")  # anything else is a placeholder


class Frequency(NamedTuple):
    """An FR row."""

    usi: bytes
    call_sign: str
    location: str
    antenna: str
    station_class: str
    low_mhz: float
    high_mhz: float
    erp_w: float | None
    number: str
    status: str
    problem: str = ""  # why it could be read only in part
    recovered: bool = False  # whether its frequency is then that of its EM row
    output_w: float | None = None


class Location(NamedTuple):
    """An LO row."""

    kind: str
    receive_only: bool
    position: tuple[float, float] | None
    ground_m: float | None
    status: str
    county: str = ""
    state: str = ""
    problem: str = ""
    city: str = ""
    structure: str = ""
    tower_number: str = ""
    sample: str = ""  # the row itself, where it has a problem
    support_m: float | None = None
    overall_m: float | None = None


class Antenna(NamedTuple):
    """An AN row."""

    agl_m: float | None
    haat_m: float | None
    status: str
    azimuth_deg: float | None = None
    beamwidth_deg: float | None = None
    polarization: str = ""
    gain_db: float | None = None
    tip_m: float | None = None  # above ground


def _field(fields: list[str], index: int) -> str:
    return fields[index] if index < len(fields) else ""


def _number(fields: list[str], index: int, name: str, decimal: str) -> float | None:
    """Blank is not zero."""
    if not _field(fields, index):
        return None
    with at(name):
        return values.number(fields[index], decimal)


def aside(text: str | bytes) -> float | None:
    """A figure that only the forms use. Whatever is wrong with it, its row is still read."""
    try:
        value = float(text.replace(",", ".") if isinstance(text, str) else text)
    except ValueError:
        return None
    return value if 0 < value < _LARGEST_ASIDE else None


def key(text: str) -> str:
    """A location, antenna or frequency number as joins compare it."""
    return text.lstrip("0") or text[:1]


def require(fields: list[str], count: int) -> None:
    """Refuse a row that is too short."""
    if len(fields) < count:
        raise InputError(f"has only {len(fields)} fields")


def _surplus(fields: list[str], usual_width: int) -> int:
    """How many pipes the row's text holds, judged by the file's usual width."""
    return max(0, len(fields) - max(usual_width, KNOWN_WIDTHS[fields[0]][0]))


def frequency(usi: bytes, fields: list[str], usual_width: int, decimal: str = ".") -> Frequency:
    """Read an FR row. Its only free text, the transmitter's make and model, follows the power."""
    require(fields, 18)
    low_mhz = _number(fields, 10, "frequency", decimal) or 0.0
    other_mhz = _number(fields, 11, "upper frequency", decimal) or 0.0
    low_mhz, high_mhz = sorted((low_mhz, other_mhz if min(low_mhz, other_mhz) > 0 else low_mhz))
    shift = (
        _surplus(fields, usual_width)
        if not _field(fields, 26).isdecimal() or _field(fields, 27).isdecimal()
        else 0
    )
    return Frequency(
        usi,
        fields[4],
        key(fields[6]),
        key(fields[7]),
        fields[8],
        low_mhz,
        high_mhz,
        _number(fields, 16, "ERP", decimal),
        key(_field(fields, 26 + shift)),
        _field(fields, 27 + shift).upper(),
        output_w=aside(fields[15]),
    )


def in_other_band(parts: list[bytes], mhz: float) -> tuple[str, float, float] | None:
    """The location, frequency and ERP of a fixed FR row, split as far as its upper frequency."""
    rest = [*parts[12].split(b"|", 16), *[b""] * 16]
    if rest[15].strip() == b"T" or licenses.unfixed_class(parts[8].decode("latin-1")):
        return None
    erp_w = aside(rest[4].replace(b",", b".")) or 0.0
    return sys.intern(key(parts[6].strip().decode("latin-1"))), mhz, erp_w


def salvaged_frequency(usi: bytes, fields: list[str], problem: str) -> Frequency:
    """What can be told of an FR row that could not be read. A garbled frequency is a range."""
    low_mhz = high_mhz = 0.0
    for field in fields[5:14]:
        if found := re.fullmatch(r"(8[56]\d)[.,](\d*)(.*)", field):
            low_mhz = float(f"{found[1]}.{found[2]}")
            high_mhz = round(low_mhz + 10 ** -len(found[2]), 8) if found[3] else low_mhz
            break
    call_sign, location, antenna, station_class = (_field(fields, i) for i in (4, 6, 7, 8))
    place, number = (key(location), key(antenna)), key(_field(fields, 26))
    status = _field(fields, 27).upper()
    return Frequency(
        usi, call_sign, *place, station_class, low_mhz, high_mhz, None, number, status, problem
    )


def _county_and_state(fields: list[str]) -> tuple[str, str]:
    """Pipes in the address move both along. Two candidates are as good as none."""
    last = 14 + max(0, len(fields) - _LOCATION_WIDTH)
    found = [i for i in range(14, last + 1) if state_code(_field(fields, i))]
    return (fields[found[0] - 1], fields[found[0]].upper()) if len(found) == 1 else ("", "")


def sample(fields: list[str]) -> str:
    """A row as a report may show it: with its codes and figures, and none of its free text."""
    if fields[0] in ("HD", "EN", "AD"):  # the rest is about people
        return "|".join([*(field[:20] for field in fields[:6]), "…"])
    address = range(11, 12 + max(0, len(fields) - _LOCATION_WIDTH)) if fields[0] == "LO" else ()
    shown = (
        "…" if field and (i in address or len(field) > 14 or " " in field) else field
        for i, field in enumerate(fields[:60])
    )
    return "|".join(shown)


def _location_status(fields: list[str]) -> str:
    """Pipes in the address or the site's name move the status along; a date follows it."""
    for i in range(48, len(fields) - 2):
        dated = re.fullmatch(r"\d\d/\d\d/\d{4}", fields[i + 1])
        if fields[i].upper() in ("T", "X") and (dated or (i == len(fields) - 3 and not fields[-2])):
            return fields[i].upper()
    return ""


def unplaced_location(fields: list[str], problem: str) -> Location:
    """What can be told of an LO row that gives no position."""
    kind, receive_only = _field(fields, 6), _field(fields, 7).upper() == "R"
    status, place = _location_status(fields), _county_and_state(fields)
    return Location(kind, receive_only, None, None, status, *place, problem, sample=sample(fields))


def _latitude_end(upper: list[str]) -> int | None:
    """The index of the latitude's hemisphere: by the two letters, or else by the six figures."""
    ends = range(22, min(len(upper) - 4, 34))
    lettered = (i for i in ends if upper[i] in ("N", "S") and upper[i + 4] in ("E", "W"))
    if end := next(lettered, None):
        return end
    shifted = ends[: 1 + max(0, len(upper) - _LOCATION_WIDTH)]
    fitting = [i for i in shifted if _BARE_POSITION.fullmatch("|".join(upper[i - 3 : i + 5]))]
    if len(fitting) != 1 and any(upper[19:22]) and any(upper[23:26]):
        raise InputError("has coordinates that cannot be made out")
    return fitting[0] if len(fitting) == 1 else None


def _degrees(fields: list[str], end: int, axis: str) -> float:
    """One coordinate. With no hemisphere it is north or west, which must then be in the country."""
    letter = fields[end] if fields[end].isalpha() else "N" if axis == "lat" else "W"
    parts = " ".join(part or "0" for part in fields[end - 3 : end])
    return round(values.coordinate(parts + letter, axis), 6)


def location(fields: list[str], decimal: str = ".") -> Location:
    """Read an LO row. Its other fields are found from its coordinates."""
    require(fields, 27)
    upper = [field.upper() for field in fields]
    end = _latitude_end(upper)
    if end is None or not any(fields[end - 3 : end]):
        return unplaced_location(fields, NO_COORDINATES)
    position = _degrees(upper, end, "lat"), _degrees(upper, end + 4, "lon")
    if not in_territory(*position):
        raise InputError(f"{position[0]:g}, {position[1]:g} is outside the United States")
    tower_number = _field(fields, end + 15)
    return Location(
        fields[6],
        upper[7] == "R",
        position,
        _number(fields, end - 4, "ground elevation", decimal),
        _location_status(fields),
        county=fields[end - 9],
        state=upper[end - 8],
        city=fields[end - 10],
        structure=_field(upper, end + 18),
        tower_number=tower_number if _TOWER_NUMBER.fullmatch(tower_number) else "",
        support_m=aside(_field(fields, end + 16)),
        overall_m=aside(_field(fields, end + 17)),
    )


def _antenna_fits(fields: list[str]) -> bool:
    """Whether six fields could run from tilt to HAAT: all numbers but the polarization."""
    return all(re.fullmatch(r"[-+]?\d*[.,]?\d*", field) for field in fields[:1] + fields[2:])


def antenna(fields: list[str], usual_width: int, decimal: str = ".") -> Antenna:
    """Read an AN row. Make and model come before the HAAT."""
    require(fields, 20)
    shifts = (_surplus(fields, usual_width), _surplus(fields, KNOWN_WIDTHS["AN"][1]), 0)
    if not any(fields[12 : 14 + shifts[0]]):  # with no make or model, the extra field is at the end
        shifts = (0, 0, 0)
    shift = next(
        (shift for shift in shifts if _antenna_fits(fields[14 + shift : 20 + shift])), None
    )
    if shift is None:
        raise InputError("has text where its tilt, beamwidth, gain, azimuth or HAAT should be")
    center_m, tip_m = (
        _number(fields, 11, "height to center", decimal),
        _number(fields, 10, "height to tip", decimal),
    )
    return Antenna(
        center_m or tip_m,
        _number(fields, 19 + shift, "HAAT", decimal),
        _field(fields, 34 + shift).upper(),
        _number(fields, 18 + shift, "azimuth", decimal),
        _number(fields, 16 + shift, "beamwidth", decimal),
        fields[15 + shift][:8].upper(),
        aside(fields[17 + shift]),
        tip_m,
    )


def frn(fields: list[str], usual_width: int) -> str:
    """The FCC Registration Number in an EN row; empty if there is none, or only a placeholder."""
    surplus = _surplus(fields, usual_width)
    form = "[0-9]{10}" if surplus else "[0-9]{1,10}"  # a spreadsheet drops the leading zeros
    found = [field.zfill(10) for field in fields[22 : 23 + surplus] if re.fullmatch(form, field)]
    return found[0] if len(found) == 1 and found[0] not in ("0" * 10, "9" * 10) else ""


def licensee(fields: list[str], usual_width: int) -> str:
    """The name in an EN row, and nothing else from it.

    With extra pipes, text that follows the name directly is taken as more of it only when the four
    personal name fields are then blank, as they are for an organization.
    """
    require(fields, 8)
    for extra in range(_surplus(fields, usual_width), 0, -1):
        if all(fields[8 : 8 + extra]) and not any(fields[8 + extra : 12 + extra]):
            parts = fields[7 : 8 + extra]
            return " | ".join(parts) if _field(fields, 23 + extra) != "I" else fields[7]
    return fields[7]
