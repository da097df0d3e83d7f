"""TIA-804 and NSMA WG16.99.050 `.adf`: lines of "KEYWORD:,value", and a block for each cut.

GUNITS gives the unit of the gain and then that of the pattern, which is dB unless it is LIN.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...errors import InputError
from .lines import Cut, Line, from_field, points_of, require_count, stated_gain_dbd

NAME = "TIA-804"
_KEYWORD = re.compile(r"([A-Za-z][A-Za-z0-9]{5}):[,;\s]*(.*?)[,;\s]*")
_MID_BAND_MHZ = 858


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


def read(lines: Sequence[Line]) -> Cut:
    """The horizontal or azimuth cut that suits the Mid-Band best."""
    stated, blocks, mhz = dict[str, Line](), list[_Block](), 0.0
    for number, line in lines:
        text = line.partition("!")[0].strip()
        found = _KEYWORD.fullmatch(text)
        name, value = (found[1].upper(), found[2]) if found else ("", "")
        if name == "PATFRE":
            mhz = float(whole[0]) if (whole := re.match(r"\d{1,6}", value)) else 0.0
        elif name == "PATCUT":
            blocks.append(_Block(value.upper(), mhz))
        elif name:
            (blocks[-1].stated if blocks else stated)[name] = number, value
        elif text and blocks:
            blocks[-1].rows.append((number, text))
    block = min((b for b in blocks if b.plane in ("H", "AZ")), key=_Block.demerits, default=None)
    if block is None or block.demerits()[0]:
        raise InputError("holds no co-polar horizontal cut (PATCUT H or AZ)")
    points, promised = points_of(block.rows), block.stated.get("NUPOIN", (0, ""))
    require_count(points, promised[1], promised)
    gain_unit, _, pattern_unit = stated.get("GUNITS", (0, ""))[1].lower().partition("/")
    gain, gain_dbd = stated.get("MDGAIN"), None
    if gain and gain[1] and gain_unit.strip() in ("dbd", "dbi"):
        gain_dbd = stated_gain_dbd(gain, gain[1], gain_unit.strip())
    return Cut(from_field(points) if "lin" in pattern_unit else points, gain_dbd)
