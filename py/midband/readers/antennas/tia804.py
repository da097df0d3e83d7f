"""TIA-804 and NSMA WG16.99.050 `.adf`: lines of "KEYWORD:,value", and a block for each cut.

GUNITS gives the unit of the gain and then that of the pattern, which is dB unless it is LIN.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from ...base.errors import InputError
from ...base.units import DBI_PER_DBD
from .lines import (
    Cut,
    Line,
    as_field,
    as_relative_db,
    points_of,
    require_count,
    stated_band_mhz,
    stated_gain_dbd,
)

NAME = "TIA-804"
_KEYWORD = re.compile(r"([A-Za-z][A-Za-z0-9]{5}):[,;\s]*(.*?)[,;\s]*")
_MID_BAND_MHZ = 858
_SAME_BAND = 1.45  # a wide-band panel covers 694 to 960 MHz
_GAIN_SLACK_DB = 3
_UNSTATED = (0, "")


@dataclass
class _Block:
    plane: str
    mhz: float
    stated: dict[str, Line] = field(default_factory=dict)
    rows: list[Line] = field(default_factory=list)

    def demerits(self) -> tuple[bool, float, bool]:
        """The best is co-polar, then nearest the Mid-Band, then vertically polarized."""
        sent, _, received = self.stated.get("POLARI", (0, "V/V"))[1].upper().partition("/")
        return received not in ("", sent), abs(self.mhz - _MID_BAND_MHZ), sent != "V"


def fits(lines: Sequence[Line]) -> bool:
    """Whether a file is of this format."""
    return any(re.match(r"(?i)(PATCUT|REVNUM):", line) for _, line in lines)


def _blocks(lines: Sequence[Line]) -> list[_Block]:
    """Each cut, with the heading's keywords and any that its own frequency restates."""
    heading, blocks = dict[str, Line](), list[_Block]()
    of_band = into = heading
    for number, line in lines:
        text = line.partition("!")[0].strip()
        found = _KEYWORD.fullmatch(text)
        name, value = (found[1].upper(), found[2]) if found else ("", "")
        if name == "PATFRE":
            of_band = into = heading | {name: (number, value)}
        elif name == "PATCUT":
            band_mhz = stated_band_mhz(of_band.get("PATFRE", _UNSTATED)[1]) or (0.0, 0.0)
            blocks.append(_Block(value.upper(), band_mhz[0], into := dict(of_band)))
        elif name:
            into[name] = number, value
        elif text and blocks:
            blocks[-1].rows.append((number, text))
    return blocks


def _band_mhz(block: _Block) -> tuple[float, float] | None:
    edges = " ".join(block.stated.get(name, _UNSTATED)[1] for name in ("LOWFRQ", "HGHFRQ"))
    return (block.mhz, block.mhz) if block.mhz else stated_band_mhz(edges)


def read(lines: Sequence[Line]) -> Cut:
    """The horizontal or azimuth cut that suits the Mid-Band best, with its own gain."""
    cuts = [block for block in _blocks(lines) if block.plane in ("H", "AZ")]
    block = min(cuts, key=_Block.demerits, default=None)
    if block is None or block.demerits()[0]:
        raise InputError("holds no co-polar horizontal cut (PATCUT H or AZ)")
    points, promised = points_of(block.rows), block.stated.get("NUPOIN", _UNSTATED)
    require_count(points, promised[1], promised)
    units = block.stated.get("GUNITS", _UNSTATED)[1].lower().replace(" ", "")
    gain_unit, _, pattern_unit = units.partition("/")
    gain, gain_dbd = block.stated.get("MDGAIN"), None
    if gain and gain[1] and gain_unit in ("dbd", "dbi"):
        gain_dbd = stated_gain_dbd(gain, gain[1], gain_unit)
    if pattern_unit in ("dbd", "dbi") and points:
        peak = max(value for _, value in points)
        peak_dbd = round(peak - DBI_PER_DBD * (pattern_unit == "dbi"), 4)
        if peak_dbd > (inf if gain_dbd is None else gain_dbd + _GAIN_SLACK_DB):
            as_relative_db(points)
        # Some makers give relative values under an absolute unit; those peak at 0.
        return Cut(points, peak_dbd if peak or gain_dbd is None else gain_dbd, _band_mhz(block))
    # One MDGAIN for cuts in different bands is of no band in particular.
    sharing = (one for one in cuts if one.stated.get("MDGAIN") == gain)
    if any(one.mhz > _SAME_BAND * block.mhz or block.mhz > _SAME_BAND * one.mhz for one in sharing):
        gain_dbd = None
    points = as_field(points) if "lin" in pattern_unit else as_relative_db(points)
    return Cut(points, gain_dbd, _band_mhz(block))
