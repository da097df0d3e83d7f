"""What a table's columns mean, from their headers as people spell them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..values import METERS_PER, MHZ_PER, POWER_UNITS, plain


class Column(NamedTuple):
    """The field that a column holds ("" for none), and the unit that its header states."""

    field: str = ""
    unit: str = ""


class Field(NamedTuple):
    """A field that a column can hold: its label, units (the default first) and spellings."""

    label: str
    units: tuple[str, ...]
    spellings: str


_LENGTH = ("m", "ft")
_LON = "(lon|long|lng|longitude)"
_GEOMETRY = "wkt(geom)?|(the)?geom(etry)?"
_PARTS = {
    "min": ("minutes", "mm?|mins?|minutes?"),
    "sec": ("seconds", "ss?|secs?|seconds?"),
    "dir": ("direction", "dir|direction|hem|hemi|hemisphere|ref|ns|ew"),
}
_AT = "(site|tx|loc(ation)?)?"
_FREQ = "freq(uency|uencies|s)?"
_USE = "base|tx|transmit|output|assigned|control|alt(ernate)?|voice|primary|secondary|other"
_USE += "|center|centre|carrier"
_EDGE = "({0})(band|edge)?" + f"({_FREQ}|mhz)|{_FREQ}" + "({0})(band|edge)?"
_HEIGHT = "(antenna|ant|tower)?(height|ht|elevation|elev|centerline|centreline)?"
FIELDS = {
    "id": Field("Station id", (), "id|stationid|siteid|station"),
    "name": Field("Site name", (), "(site|station|location)?name|site|label"),
    "state": Field("State", (), f"{_AT}state"),
    "county": Field("County", (), f"{_AT}county(name)?"),
    "call_sign": Field("Call sign", (), "(fcc)?call(sign|letters)?"),
    "location": Field("Location number", (), "loc(ation)?(number|num|no|seqid)?"),
    "role": Field("Role", (), "role"),
    "licensee": Field(
        "Licensee", (), "licensee(name)?|(entity|lic)name|owner|agency|applicant(name)?"
    ),
    "frn": Field("FCC Registration Number", (), "frn"),
    "service": Field("Radio service code", (), "radioservice(code)?|servicecode"),
    "granted": Field("Date of the grant", (), "grant(ed)?(date)?|dategranted"),
    "market": Field("Market", (), "marketcode"),
    "lat": Field(
        "Latitude", (), f"{_AT}lat(itude)?(d|degs)?|deg(rees)?lat(itude)?|(point)?y(coord)?"
    ),
    "lon": Field(
        "Longitude", ("signed", "west"), f"{_AT}{_LON}(d|degs)?|deg(rees)?{_LON}|(point)?x(coord)?"
    ),
    **{
        f"{axis}_{part}": Field(
            f"{name} {label}", (), f"{_AT}{spelled}({words})|({words}){spelled}{more}"
        )
        for axis, name, spelled, sides in (
            ("lat", "Latitude", "lat(itude)?", "|n(or)?s|northsouth"),
            ("lon", "Longitude", _LON, "|e(or)?w|eastwest"),
        )
        for part, (label, words) in _PARTS.items()
        for more in [sides * (part == "dir")]
    },
    "position": Field(
        "Latitude and longitude", (), f"coord(inate)?s|position|lat(itude)?{_LON}|{_GEOMETRY}"
    ),
    "frequencies_mhz": Field(
        "Frequency",
        ("mhz", "khz", "hz"),
        rf"({_USE})?{_FREQ}({_USE})?\d*|mhz|" + _EDGE.format("low(er)?|start|from"),
    ),
    "upper_mhz": Field(
        "Upper frequency of a range",
        ("mhz", "khz", "hz"),
        "upper(band|edge)|" + _EDGE.format("upper|high|end|stop|to"),
    ),
    "frequency_unit": Field("Unit of the frequency", (), f"unitofmeasure|{_FREQ}units?"),
    "channel": Field("Channel number", (), rf"(fcc|{_USE})?(ch|chan|channels?)(number|no)?\d*"),
    "emissions": Field(
        "Emission", (), r"(emissions?(desig(nators?)?|codes?|type)?|designators?)\d*"
    ),
    "erp_w": Field(
        "ERP", ("w", "kw", "dbw", "dbm"), "(max|maximum|power)?erp(power)?|effectiveradiatedpower"
    ),
    "haat_m": Field(
        "HAAT",
        _LENGTH,
        "(antenna|ant|licensed)?(haat|heightaboveaverageterrain|heightaat|heightaboveavgterrain)",
    ),
    "antenna_amsl_m": Field(  # a bare "elevation" is as often the ground's
        "Antenna above sea level",
        _LENGTH,
        f"(?!(tower)?elev(ation)?(amsl|asl|above)){_HEIGHT}(rc)?(amsl|asl|above(mean)?sealevel)(height)?",
    ),
    "antenna_agl_m": Field(
        "Antenna above ground",
        _LENGTH,
        f"{_HEIGHT}(rc)?(agl|aboveground(level)?)(height)?|heightto(tip|center(raat)?)",
    ),
    "ground_m": Field(
        "Ground elevation",
        _LENGTH,
        "(ground|site)(elevation|elev)?(amsl|asl)|ground(elevation|elev)?|siteelevation",
    ),
    "radial_haat_m": Field("Radial HAATs", _LENGTH, "radialhaats?"),
    "azimuth_deg": Field(
        "Antenna azimuth", (), r"(antenna|ant)?az(imuth)?(deg(rees)?)?(t|true)?\d*"
    ),
    "beamwidth_deg": Field("Beamwidth", (), "(antenna)?beamwidth"),
    "front_to_back_db": Field("Front-to-back ratio", (), "fronttoback(ratio)?|fb(ratio)?"),
    "pool": Field("Pool", (), "pool"),
    "location_type": Field("Location type", (), "loc(ation)?type(code)?"),
    "station_class": Field(
        "Station class", (), "(station)?class(es)?|(freq)?classstationcode|stationclasscode"
    ),
    "status": Field("License status", (), "(lic(en[cs]e)?)?status(code|desc)?"),
}
STATION_CLASS = re.compile(r"(?i)(F[BX]|M[O0])[\dA-Z]{0,2}")
REPEATABLE = ("frequencies_mhz", "upper_mhz", "channel", "emissions", "status")
FREQUENCY_FIELDS = ("frequencies_mhz", "upper_mhz", "channel")
POSITION_FIELDS = ("lat", "lon", "position")
HEIGHT_COLUMNS = ("haat_m", "antenna_amsl_m", "antenna_agl_m", "radial_haat_m")
_MAST = {"ground_m", "antenna_agl_m"}
_UNITS = {word: "ft" if scale != 1 else "m" for word, scale in METERS_PER.items()} | {
    word: "w" if word.startswith("watt") else word for word in (*POWER_UNITS, *MHZ_PER)
}
_NOISE = {
    "in",
    "deg",
    "degrees",
    "decimal",
    "dd",
    "dms",
    "nad",
    "wgs",
    "83",
    "84",
    "nad83",
    "wgs84",
    "n",
    "north",
    "e",
    "db",
    "s",
}


def words_of(header: str) -> list[str]:
    """A header's words, however they are joined, without the "(2)" that marks a repeat."""
    once = re.sub(r" \(\d+\)$", "", plain(header[:200]))
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", once)
    return re.findall(r"[a-z0-9]+", re.sub(r"\(\s*'\s*\)", " ft", spaced.lower()))


def _split(header: str) -> tuple[str, str]:
    """A header's letters without its unit, and that unit."""
    words, unit = words_of(re.sub(r"(?i)db ?\(([wm])\)", r"db\1", header)), ""
    if words[-1:] in (["agl"], ["amsl"], ["asl"]) and words[-2:-1] and words[-2] in METERS_PER:
        words[-2:] = words[-1], words[-2]  # as in "Height (m AGL)"
    while len(words) > 1 and (words[-1] in _UNITS or words[-1] in _NOISE or words[-1] == "west"):
        word = words.pop()
        unit = unit or _UNITS.get(word, "west" if word == "west" else "")
    return "".join(words), unit


def _position_part(header: str) -> str | None:
    """Minutes, seconds or direction, whose last letter could be taken for a unit."""
    name = "".join(words_of(header)) + {"'": "min", '"': "sec"}.get(
        plain(header).strip("()")[-1:], ""
    )
    name = re.sub("ft$", "", name)
    parts = (field for field in FIELDS if field[:4] in ("lat_", "lon_"))
    return next((field for field in parts if re.fullmatch(FIELDS[field].spellings, name)), None)


@lru_cache(maxsize=4096)
def column_of(header: str) -> Column:
    """The column that a header names."""
    if part := _position_part(header):
        return Column(part)
    name, unit = _split(header)
    if "erp" in name and not unit and "db" in words_of(header):
        return Column()  # over a watt or a milliwatt?
    joined = ((name[: -len(word)], unit) for word, unit in _UNITS.items() if name.endswith(word))
    degrees = (re.sub("deg(rees?)?$", "", name), unit)
    for stem, stated in ((name, unit), degrees, *joined):
        for field, (_, units, spellings) in FIELDS.items():
            if re.fullmatch(spellings, stem):
                stated = "west" if field == "lon" and stated == "w" else stated
                if stem in (name, degrees[0]) or stated in units:
                    return Column(field, stated if field != "lat" else "")
    return Column()


@lru_cache(maxsize=4096)
def is_fallback(header: str) -> bool:
    """Whether a column gives way to another of its field, as ULS's mailing state does."""
    return _split(header)[0] in ("state", "county", "heighttotip")


def _bare_part(header: str) -> str | None:
    """The part that a header such as "Min" names, of whichever coordinate comes before it."""
    name = "".join(word for word in words_of(header) if not word.isdecimal())
    name = name or {"'": "min", '"': "sec"}.get(plain(header), "")
    return next((part for part, (_, words) in _PARTS.items() if re.fullmatch(words, name)), None)


def header_score(cells: Sequence[str]) -> int:
    """How many different fields a row names."""
    return len({column_of(cell).field for cell in cells[:300]} - {""})


def _could_be(part: str, cells: Sequence[str], degrees: Sequence[str]) -> bool:
    """Whether some cells could be a part of a coordinate. Only whole degrees take minutes."""
    if part == "dir":
        return all(re.fullmatch("(?i)[nsew]|north|south|east|west", cell) for cell in cells)
    return not any(re.search(r"\d[.,]\d*[1-9]", cell) for cell in degrees)


def columns_of(
    headers: Sequence[str], rows: Sequence[Sequence[str]] = (), is_drawn: bool = False
) -> list[Column]:
    """The columns of a header row. A map's points are whole positions, and so `is_drawn`.

    A channel column counts only where there is no frequency, X, Y and a geometry only where there
    is no other position, and a description only where there is no name.
    """

    def cells(index: int) -> list[str]:
        return [
            row[index] for row in rows if row[index : index + 1] not in ([], [""], [headers[index]])
        ]

    columns = [column_of(header) for header in headers]
    names = ["".join(words_of(header)) for header in headers]
    drawn = [bool(re.fullmatch(f"(point)?[xy](coord)?|{_GEOMETRY}", name)) for name in names]
    fields = {column.field for column, spare in zip(columns, drawn, strict=True) if not spare}
    has_x_and_y = {"lat", "lon"} <= {column.field for column in columns}
    for i, (header, name) in enumerate(zip(headers, names, strict=True)):
        field, axis = columns[i].field, columns[i - 1].field[:3] if i else ""
        is_placed = fields & set(POSITION_FIELDS) or (field == "position" and has_x_and_y)
        if (field == "channel" and "frequencies_mhz" in fields) or (drawn[i] and is_placed):
            columns[i] = Column()
        elif _split(header)[0] in ("amsl", "asl") and fields & _MAST == {"antenna_agl_m"}:
            columns[i] = Column()  # in a list of towers it is the ground's
        elif name == "description" and not fields & {"name", "id", "call_sign"}:
            columns[i] = Column("name")
        elif name == "station" and cells(i) and all(map(STATION_CLASS.fullmatch, cells(i))):
            columns[i] = Column("station_class")
        elif not (field or is_drawn) and axis in ("lat", "lon") and (part := _bare_part(header)):
            degrees = [cell for j in range(i) if columns[j].field == axis for cell in cells(j)]
            if _could_be(part, cells(i), degrees):
                columns[i] = Column(f"{axis}_{part}")
    return columns


def is_units_row(cells: Sequence[str]) -> bool:
    """Whether a row holds only units, or the parts of a position, beneath the headers."""
    words = re.findall(r"\w+", " ".join(cells).lower())
    units = [w for w in words if w in _UNITS or (len(w) > 2 and _bare_part(w))]
    return bool(units) and all(
        w in units or w in _NOISE or w in ("west", "d") or _bare_part(w) for w in words
    )
