"""Antenna pattern files, told apart by content. Angles run clockwise from the antenna's 0°."""

import io
import re
from dataclasses import replace
from typing import NamedTuple

from ...base import limits
from ...base.errors import InputError, at
from ...geo.geodesy import wrap_deg
from ...model.study import Station
from ...propagation.antenna import Antenna
from .. import text
from ..archives import members
from ..other_formats import refuse_foreign
from ..study.schema import read_antenna
from . import edx, msi, plain_columns, radio_mobile, splat, tia804
from .lines import Cut, Line, cells_of
from .nulls import null_warning

_FLOOR_DB = -100.0  # the least that a study can hold
_WIDEST_GAP_DEG = 90
_ON_AXIS_DEG = 10
_USUAL_BAND_MHZ = (790, 940)  # makers measure 800 MHz antennas anywhere in this
_SUFFIXES = (".msi", ".pln", ".pla", ".ptn", ".adf", ".pat", ".az", ".el", ".ant")


class PatternFile(NamedTuple):
    """An antenna, the name of the format that it was read from, and the band that it is for."""

    antenna: Antenna
    format: str
    band_mhz: tuple[float, float] | None = None

    @property
    def bearing_deg(self) -> int:
        """Where the main beam points: the middle of the first stretch that is at the peak."""
        losses_db = self.antenna.losses_db(360)
        at_peak = [loss <= min(losses_db) + 1e-6 for loss in losses_db]
        first = next((i for i in range(360) if at_peak[i] and not at_peak[i - 1]), None)
        if first is None:
            return 0
        width = next(n for n in range(1, 361) if not at_peak[(first + n) % 360])
        return (first + (width - 1) // 2) % 360

    @property
    def front_to_back_db(self) -> float:
        """The loss straight behind the main beam."""
        return round(self.antenna.losses_db(360)[self.bearing_deg - 180], 1)

    def warnings(self) -> list[str]:
        """That it is for another band, or that its null is too deep."""
        low, high = self.band_mhz or _USUAL_BAND_MHZ
        band = f"{low:g}" if low == high else f"{low:g}-{high:g}"
        elsewhere = (
            f"This pattern is for {band} MHz. An antenna's beam and gain differ at 854-862 MHz, "
            "so ask its maker for that band's."
        )
        is_elsewhere = high < _USUAL_BAND_MHZ[0] or low > _USUAL_BAND_MHZ[1]
        return [text for text in (elsewhere * is_elsewhere, null_warning(self.antenna)) if text]

    def aim_warning(self, station: Station, azimuth_deg: float | None) -> str:
        """That nothing says where it points on a station, or that it may be turned twice."""
        if azimuth_deg is None:
            is_aimed = station.antenna or "azimuth_deg" in station.filed
            return "" if is_aimed else "no azimuth is stated, so its 0° points north."
        own_deg = self.antenna.bearing_deg
        if not azimuth_deg or abs(wrap_deg(own_deg)) <= _ON_AXIS_DEG:
            return ""
        return (
            f"its main beam is already at {own_deg:.0f}°, so turning it by {azimuth_deg:g}° points "
            f"it at {(own_deg + azimuth_deg) % 360:.0f}°. If the file has true bearings, give 0."
        )

    def summary(self) -> str:
        """What was read, in a line."""
        gain_dbd = self.antenna.gain_dbd
        gain = "no gain stated" if gain_dbd is None else f"gain {gain_dbd:.3g} dBd"
        return (
            f"Read as {self.format}: main beam at {self.bearing_deg}°, front-to-back ratio "
            f"{self.front_to_back_db:g} dB, {gain}."
        )


def _lines(content: str) -> list[Line]:
    lines = ((i, line[:500].strip()) for i, line in enumerate(content.split("\n"), 1))
    return [(i, line) for i, line in lines if cells_of(line) and line[0] not in "#*"]


def looks_like_pattern(name: str, start: str) -> bool:
    """Whether a text file is a pattern, and so no station table."""
    lines = _lines(start.replace("\r", "\n"))
    if name.endswith(_SUFFIXES) or not lines:
        return name.endswith(_SUFFIXES)
    heading = " ".join(line for _, line in lines[:5]).lower()
    columns = re.search("azim|angle|bearing", heading) and re.search("gain|loss|field|db", heading)
    return any(format.fits(lines) for format in (msi, tia804, edx)) or (
        bool(columns) and not re.search("lat|freq|coord|position", heading.replace("relat", ""))
    )


def _cut(name: str, lines: list[Line]) -> tuple[Cut, str]:
    if not lines:
        raise InputError("holds no rows of azimuth and value")
    if name.lower().endswith(".el"):
        raise InputError("this is a SPLAT! elevation pattern; give the .az file beside it")
    if lines[0][1][0] in "<{":
        raise InputError(
            "this is an XML or JSON pattern, which Midband does not read; export it as MSI"
        )
    for format in (tia804, msi, edx, radio_mobile):
        if format.fits(lines):
            return format.read(lines), format.NAME
    if splat.fits(lines):
        return splat.read(lines, name.lower().endswith(".az")), splat.NAME
    return plain_columns.read(lines), plain_columns.NAME


def read_named(name: str, data: bytes) -> PatternFile:
    """A pattern file. Errors do not name it."""
    limits.refuse_over(len(data), limits.PATTERN_BYTES)
    is_zip = data.startswith(b"PK\x03\x04")
    inside = members(io.BytesIO(data), limits.ARCHIVE_UNPACKED_BYTES) if is_zip else []
    refuse_foreign([name, *(member.name for member in inside)], data[:1000])
    if is_zip:
        raise InputError("this is a zip; unpack it, and give one pattern")
    cut, format = _cut(name, _lines(text.decode(data)[0]))
    if not cut.points:
        raise InputError("holds no horizontal pattern")
    peak_db = max(gain_db for _, gain_db in cut.points)
    points = [[angle, round(max(db - peak_db, _FLOOR_DB), 3)] for angle, db in cut.points]
    antenna = read_antenna({"pattern_db": points, "name": name[:200], "gain_dbd": cut.gain_dbd})
    angles = [angle for angle, _ in antenna.pattern_db]
    for a, b in zip(angles, [*angles[1:], angles[0] + 360], strict=True):
        if b - a > _WIDEST_GAP_DEG + 1e-6:
            raise InputError(
                f"has no values between {a:g}° and {b:g}°; it must go all the way round"
            )
    return PatternFile(antenna, format, cut.band_mhz)


def read_pattern_file(name: str, data: bytes) -> PatternFile:
    """A pattern file, with its format."""
    with at(name):
        return read_named(name, data)


def read_pattern(name: str, data: bytes) -> Antenna:
    """The antenna in a pattern file."""
    return read_pattern_file(name, data).antenna


def aimed_as(pattern: Antenna, station: Station) -> Antenna:
    """A pattern, turned to where a station's antenna or its licensed beam already points."""
    stated_deg = (
        station.antenna.bearing_deg if station.antenna else station.filed.get("azimuth_deg")
    )
    unturned = replace(pattern, azimuth_deg=0)
    if stated_deg is None:
        return unturned
    return replace(pattern, azimuth_deg=round(stated_deg - unturned.bearing_deg) % 360)
