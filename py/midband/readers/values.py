"""Single values as people type them: numbers, units, coordinates, frequencies, emissions."""

import re
from contextlib import suppress
from datetime import date
from math import isfinite

from ..base.errors import InputError, quoted
from ..base.units import DBI_PER_DBD, M_PER_FOOT
from ..rules import channels, emissions
from ..rules.pools import POOL_NAMES
from .decimals import UNSETTLED

_PLAIN = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\t", " ")
    | dict.fromkeys("\u2032\u2019\u2018\u00b4`", "'")
    | dict.fromkeys("\u2033\u201d\u201c", '"')
    | dict.fromkeys("\u00ba\u02da", "°")
    | dict.fromkeys("\u200b\u200e\u200f\ufeff", "")
)
_LONGEST = 100
_ORDINARY = re.compile(r"[0-9]{1,15}(\.[0-9]{0,15})?")
METERS_PER = dict.fromkeys(("m", "meter", "meters", "metre", "metres"), 1.0) | dict.fromkeys(
    ("ft", "feet", "foot", "'"), M_PER_FOOT
)
POWER_UNITS = ("w", "watt", "watts", "kw", "dbw", "dbm")
MHZ_PER = {"mhz": 1.0, "khz": 1e-3, "hz": 1e-6, "ghz": 1e3}
_POSITION_FORMS = (
    r"(?P<lat>(?:north|south|[NS])[^NSEW]+)(?P<lon>(?:east|west|[EW]).+)",
    r"(?P<lon>[EW][^NSEW]+)(?P<lat>[NS].+)",
    r"(?P<lon>[^NSEW]+[EW])(?P<lat>[^NSEW]+[NS])",
    r"(?P<lat>.*?(?:north|south|(?-i:[NS])|n(?![a-z])))(?P<lon>.+)",
    r"(?P<lat>[^;/]+)[;/](?P<lon>.+)",
    r"(?P<lat>-?\d+,\d+),?\s+(?P<lon>-?\d+,\d+)",
    r"(?P<lat>[^,]+),(?P<lon>[^,]+)",
    r"(?P<lat>\S+)\s+(?P<lon>\S+)",
    r"(?P<lat>.+?)\s+(?P<lon>-.+)",
)
_WKT_POINT = r"(srid=4\d+;)?(multi)?point ?z?m? ?\(+(?P<lon>\S+) (?P<lat>\S+)( [-\d.]+){0,2}"
_LONGEST_LIST = 20_000
_FREQUENCY = r"([^\s,;/|&]+?) ?([kmg]?hz)?(?=[\s,;/|&]|$)"
_POOL_WORDS = {"ps": "public_safety", "business": "bilt", "industrial": "bilt", "gc": "general"}


class AmbiguousNumberError(InputError):
    """A number such as 1,250, which is two different numbers in two countries."""


def plain(text: str) -> str:
    """Trimmed text, with typographic dashes, spaces and primes made plain."""
    return text.translate(_PLAIN).strip()


def number(text: str, decimal: str = "") -> float:
    """A finite number. `decimal` is the source's mark, or UNSETTLED for a file that shows none.

    Without it, as in JSON, a point is a decimal point.
    """
    if decimal in ("", ".") and _ORDINARY.fullmatch(text):  # as in nearly every row of an archive
        return float(text)
    digits = plain(text).lstrip("'")
    if len(digits) <= _LONGEST:
        if re.fullmatch(r"\([\d.,]+\)", digits):
            digits = "-" + digits[1:-1]
        if re.fullmatch(r"[-+]?\d{1,3}([ ']\d{3})+([.,]\d+)?", digits):
            digits = re.sub("[ ']", "", digits)
        for mark, group in (".,", ",."):
            grouped = re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{mark}\d*)?", digits)
            if grouped and (decimal == mark or grouped[2] or digits.count(group) > 1):
                digits = digits.replace(group, "")
                break
            if grouped and (decimal == UNSETTLED or (not decimal and group == ",")):
                raise AmbiguousNumberError(
                    f"{quoted(text)} could be {digits.replace(group, '')} or "
                    f"{float(digits.replace(',', '.')):g}; write it so, or say which mark the file "
                    "uses for decimals"
                )
        digits = digits.replace(",", ".")
        if re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", digits) and isfinite(
            float(digits)
        ):
            return float(digits)
    raise InputError(f"{quoted(text)} is not a number")


def _with_unit(text: str, unit: str) -> tuple[str, str]:
    match = re.fullmatch(r"(.*[\d.)]) ?([a-z']+)\.?", plain(text).lower()[: _LONGEST + 9])
    return (match[1], match[2]) if match else (text, unit)


def length_m(text: str, unit: str = "m", decimal: str = "") -> float:
    """A height in meters. A unit in the text overrides `unit`."""
    digits, unit = _with_unit(text, unit)
    if unit not in METERS_PER:
        raise InputError(f"{quoted(text)} is not a height in m or ft")
    return round(number(digits, decimal) * METERS_PER[unit], 4)


def power_w(text: str, unit: str = "w", decimal: str = "") -> float:
    """A power in watts, from W, kW, dBW or dBm."""
    digits, unit = _with_unit(text, unit)
    if unit not in POWER_UNITS:
        raise InputError(f"{quoted(text)} is not a power in W, kW, dBW or dBm")
    value = number(digits, decimal)
    if unit.startswith("db"):
        return round(10 ** (min(value - (30 if unit == "dbm" else 0), 200) / 10), 4)
    return round(value * 1000, 6) if unit == "kw" else value


def gain_dbd(text: str, unit: str = "dbd", decimal: str = "") -> float:
    """An antenna's gain over a dipole, from dBd or dBi."""
    digits, unit = _with_unit(text, unit)
    if unit not in ("dbd", "dbi"):
        raise InputError(f"{quoted(text)} is not a gain in dBd or dBi")
    return round(number(digits, decimal) - (DBI_PER_DBD if unit == "dbi" else 0), 4)


def coordinate(text: str, axis: str) -> float:
    """A latitude ("lat") or longitude ("lon"), in decimal degrees or degrees-minutes-seconds."""
    name, letters, limit = ("latitude", "NS", 90) if axis == "lat" else ("longitude", "EW", 180)
    example = "47.5361 or 47-32-10.0 N" if axis == "lat" else "-122.3078 or 122-18-28.1 W"
    unreadable = InputError(f"{quoted(text)} is not a {name}; write it like {example}")
    rest = plain(text).lstrip("'").upper().replace(",", ".")
    if len(rest) > _LONGEST:
        raise unreadable
    rest = re.sub(r"(N)ORTH|(S)OUTH|(E)AST|(W)EST", lambda word: word[0][0], rest)
    rest = re.sub(r"DEG(REES)?|MIN(UTES)?|SEC(ONDS)?", " ", rest)
    rest = re.sub(r"(\d) ?D ?(\d+) ?M ?([\d.]+) ?S", r"\1 \2 \3 ", rest)
    if re.fullmatch(r"\([\d.]+\)", rest):
        rest = "-" + rest[1:-1]
    if re.fullmatch(r"[-+]?\d\.\d+E[-+]?0?\d", rest):
        rest = f"{float(rest):.10f}"
    hemispheres = re.findall("[NSEW]", rest)
    rest = re.sub("[NSEW]", " ", rest, count=1).strip()
    negative = rest.startswith("-")
    parts = re.split(r"""[-\s°'":DM]+""", rest.lstrip("+-").strip(" °'\"M"))
    if len(parts) == 1 and (packed := re.fullmatch(r"(\d{2,3})(\d\d)(\d\d(?:\.\d*)?)", parts[0])):
        parts = list(packed.groups())
    whole_until_last = all(part.isdecimal() for part in parts[:-1])
    last = r"\d+\.?\d*|\.\d+" if len(parts) > 1 else r"\d+\.?\d*"  # ULS writes 0.3 seconds as .3
    if len(parts) > 3 or not whole_until_last or not re.fullmatch(last, parts[-1]):
        raise unreadable
    if hemispheres and (hemispheres[0] not in letters or (negative and hemispheres[0] in "NE")):
        raise unreadable
    if any(float(part) >= 60 for part in parts[1:]):
        raise InputError(f"{quoted(text)} has minutes or seconds of 60 or more")
    degrees: float = sum(float(part) / 60**i for i, part in enumerate(parts))
    if degrees > limit:
        raise InputError(f"{quoted(text)} is not between -{limit} and {limit} degrees")
    return round(-degrees if negative or letters[1] in hemispheres else degrees, 8)


def position(text: str) -> tuple[float, float]:
    """A latitude and a longitude written together, in that order unless letters say otherwise."""
    whole = plain(text[:200]).strip("()[] ")
    if point := re.fullmatch(_WKT_POINT, whole, re.IGNORECASE):
        return coordinate(point["lat"], "lat"), coordinate(point["lon"], "lon")
    for form in _POSITION_FORMS:
        if halves := re.fullmatch(form, whole, re.IGNORECASE):
            lat, lon = (halves[axis].strip(" ,;/") for axis in ("lat", "lon"))
            return coordinate(lat, "lat"), coordinate(lon, "lon")
    raise InputError(f"{quoted(text)} is not a latitude and a longitude")


def dms(degrees: float, axis: str) -> str:
    """A coordinate as a license prints it."""
    minutes, tenths = divmod(round(abs(degrees) * 36000), 600)
    letter = ("NS" if axis == "lat" else "EW")[degrees < 0]
    return f"{minutes // 60}-{minutes % 60:02}-{tenths / 10:04.1f} {letter}"


def written_mhz(text: str, unit: str = "mhz", decimal: str = ".") -> list[float]:
    """Each frequency or channel number in a list, in MHz, whether or not it is on the plan."""
    words = re.sub(r"\b(channels?|ch)\b\.?", " ", plain(text).lower())
    comma = r"(?<![\d.,])(\d+),(\d+)" if decimal == "," else r"(?<![\d.,])(0*8\d\d),(\d+)"
    if unit == "mhz":
        words = re.sub(comma + r"(?![\d.])", r"\1.\2", words)
    whole = _FREQUENCY if unit == "mhz" else _FREQUENCY.replace(",", "")
    if len(words) > _LONGEST_LIST:
        raise InputError(f"the list of frequencies is longer than {_LONGEST_LIST:,} characters")
    found = []
    for word, stated in re.findall(whole, words):
        word = word.strip(",")
        if word in ("and", ""):
            continue
        if re.fullmatch(r"\d{1,3}a?", word) and not stated and (word[-1] == "a" or int(word) < 806):
            found.append(channels.channel_named(word.lstrip("0")).mhz)
        elif (stated or unit) == "mhz":  # a trailing c or a marks a control channel or an alternate
            found.append(number(re.sub(r"(?<=\d)[ca]$", "", word), "."))
        else:
            found += [_scaled_mhz(part, stated or unit) for part in re.split(r",(?=\d{5})", word)]
    return found


def _scaled_mhz(word: str, unit: str) -> float:
    """A frequency in kHz, Hz or GHz. Only one reading of a mark can put it near 800 MHz."""
    readings = (number(word, mark) * MHZ_PER[unit] for mark in ".,")
    return min(readings, key=lambda mhz: abs(mhz - 800))


def frequencies_mhz(text: str, unit: str = "mhz") -> list[float]:
    """Base frequencies, from a list of base or mobile frequencies or channel numbers."""
    return list(dict.fromkeys(channels.channel_at(mhz).mhz for mhz in written_mhz(text, unit)))


def designators(text: str) -> list[str]:
    """A list of emission designators."""
    words = [word for word in re.split(r"[\s,;/|&]+", plain(text)) if word]
    return list(dict.fromkeys(map(emissions.designator, words)))


def pool(text: str) -> str:
    """A pool's fixed name, from that name or its usual spellings."""
    word = re.sub(r"[^a-z]", "", text.lower())
    for key, name in POOL_NAMES.items():
        if word in (key.replace("_", ""), re.sub(r"[^a-z]", "", name.lower())):
            return key
    if word in _POOL_WORDS:
        return _POOL_WORDS[word]
    raise InputError(f"{quoted(text)} is not a pool; use one of {', '.join(POOL_NAMES)}")


def iso_date(text: str) -> str:
    """A date as year-month-day, from that or from the FCC's month/day/year. Any time is dropped."""
    forms = r"(?P<y>\d{4})-(?P<m>\d\d?)-(?P<d>\d\d?)", r"(?P<m>\d\d?)/(?P<d>\d\d?)/(?P<y>\d{4})"
    for form in forms:
        if found := re.fullmatch(form + r"([ T]\d.*)?", plain(text)):
            with suppress(ValueError):
                return str(date(*(int(found[part]) for part in "ymd")))
    raise InputError(f"{quoted(text)} is not a date; write it like 2026-11-30")
