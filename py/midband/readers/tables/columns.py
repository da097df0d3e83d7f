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
_HEIGHT = "(antenna|ant|tower)?(height|ht|elevation|elev|centerline|centreline)?"
FIELDS = {
    "id": Field("Station id", (), "id|stationid|siteid|station"),
    "name": Field("Site name", (), "name|site|sitename|stationname|label"),
    "call_sign": Field("Call sign", (), "(fcc)?call(sign|letters)?"),
    "location": Field("Location number", (), "loc(ation)?(number|num|no)?"),
    "role": Field("Role", (), "role"),
    "licensee": Field("Licensee", (), "licensee(name)?|entityname|owner|agency"),
    "lat": Field("Latitude", (), "(site|tx)?lat(itude)?"),
    "lon": Field("Longitude", ("signed", "west"), "(site|tx)?(lon|long|lng|longitude)"),
    "position": Field(
        "Latitude and longitude", (), "coord(inate)?s|position|lat(itude)?(lon|long|lng|longitude)"
    ),
    "frequencies_mhz": Field(
        "Frequency",
        ("mhz", "khz", "hz"),
        r"(base|tx|transmit|output|assigned)?freq(uency|uencies|s)?(output|assigned|base|tx)?\d*|mhz",
    ),
    "channel": Field("Channel number", (), "(fcc)?(ch|chan|channels?)(number|no)?"),
    "emissions": Field("Emission", (), r"(emissions?(designators?|codes?|type)?|designators?)\d*"),
    "erp_w": Field(
        "ERP", ("w", "kw", "dbw", "dbm"), "(max|maximum|power)?erp(power)?|effectiveradiatedpower"
    ),
    "haat_m": Field(
        "HAAT", _LENGTH, "(antenna|ant|licensed)?(haat|heightaboveaverageterrain|heightaat)"
    ),
    "antenna_amsl_m": Field(
        "Antenna above sea level",
        _LENGTH,
        f"{_HEIGHT}(rc)?(amsl|asl|above(mean)?sealevel)(height)?",
    ),
    "antenna_agl_m": Field(
        "Antenna above ground",
        _LENGTH,
        f"{_HEIGHT}(rc)?(agl|aboveground(level)?)(height)?|heighttotip",
    ),
    "ground_m": Field(
        "Ground elevation",
        _LENGTH,
        "(ground|site)(elevation|elev)?(amsl|asl)|ground(elevation|elev)?|siteelevation",
    ),
    "radial_haat_m": Field("Radial HAATs", _LENGTH, "radialhaats?"),
    "azimuth_deg": Field("Antenna azimuth", (), "(antenna)?azimuth"),
    "beamwidth_deg": Field("Beamwidth", (), "(antenna)?beamwidth"),
    "front_to_back_db": Field("Front-to-back ratio", (), "fronttoback(ratio)?|fb(ratio)?"),
    "pool": Field("Pool", (), "pool"),
    "location_type": Field("Location type", (), "loc(ation)?type"),
    "station_class": Field("Station class", (), "(station)?class(es)?|classstationcode"),
    "status": Field("License status", (), "(licen[cs]e)?status"),
}
REPEATABLE = ("frequencies_mhz", "emissions")
# Headers that matter but could mean several things.
DOUBTFUL = {
    f"(?=.){_HEIGHT}": "a height, but not whether above ground, sea level or average terrain",
    "(tx|output)?power": "a power, but not whether it is the ERP",
}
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


def _split(header: str) -> tuple[str, str]:
    """A header's letters without its unit, and that unit."""
    words = re.findall(r"[a-z0-9]+", re.sub(r"\(\s*'\s*\)", " ft", plain(header[:200]).lower()))
    unit = ""
    while len(words) > 1 and (words[-1] in _UNITS or words[-1] in _NOISE or words[-1] == "west"):
        word = words.pop()
        unit = unit or _UNITS.get(word, "west" if word == "west" else "")
    return "".join(words), unit


@lru_cache(maxsize=4096)
def column_of(header: str) -> Column:
    """The column that a header names."""
    name, unit = _split(header)
    joined = ((name[: -len(word)], unit) for word, unit in _UNITS.items() if name.endswith(word))
    for stem, stated in ((name, unit), *joined):
        for field, (_, units, spellings) in FIELDS.items():
            if re.fullmatch(spellings, stem):
                stated = "west" if field == "lon" and stated == "w" else stated
                if stem == name or stated in units:
                    return Column(field, stated if field != "lat" else "")
    return Column()


def doubt_about(header: str) -> str | None:
    """What a header that names no column might have meant."""
    name = _split(header)[0]
    return next((doubt for pattern, doubt in DOUBTFUL.items() if re.fullmatch(pattern, name)), None)


def header_score(cells: Sequence[str]) -> int:
    """How many different fields a row names."""
    return len({column_of(cell).field for cell in cells[:300]} - {""})


def columns_of(headers: Sequence[str]) -> list[Column]:
    """The columns of a header row. A channel column counts only where there is no frequency."""
    columns = [column_of(header) for header in headers]
    if any(column.field == "frequencies_mhz" for column in columns):
        return [Column() if column.field == "channel" else column for column in columns]
    return columns


def is_units_row(cells: Sequence[str]) -> bool:
    """Whether a row holds only units, as some tables have beneath their headers."""
    words = re.findall(r"\w+", " ".join(cells).lower())
    return any(word in _UNITS for word in words) and all(
        word in _UNITS or word in _NOISE or word == "west" for word in words
    )
