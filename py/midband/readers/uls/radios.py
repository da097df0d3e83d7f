"""A license's mobiles and control stations. They bear on no verdict, only on the Form 601 sheet."""

from collections.abc import Mapping
from typing import cast

from ...model.study_json import Radios
from .license import License
from .rows import aside

MOBILE_SIDE_MHZ = (806.0, 824.0)
_KIND_OF_CLASS = {b"MO": "mobiles", b"FX": "controls"}
_FIGURES = (("output_w", 3), ("erp_w", 4), ("units", 12))  # their places from FR field 13 on


class RadioRows:
    """The greatest figures of each license's rows on the mobile side, whatever their order."""

    def __init__(self) -> None:
        self._most: dict[bytes, dict[str, dict[str, float]]] = {}
        self._last: tuple[object, ...] = ()

    def _take(self, usi: bytes, kind: str, name: str, value: float | None) -> None:
        if value:
            most = self._most.setdefault(usi, {}).setdefault(kind, {})
            most[name] = max(value, most.get(name, 0))

    def frequency(self, parts: list[bytes]) -> None:
        """Take an FR row, split as far as its upper frequency."""
        kind, rest = _KIND_OF_CLASS.get(parts[8][:2]), parts[12].split(b"|", 13)
        row = parts[1], kind, rest[3:13]
        if kind and len(rest) > 13 and row != self._last:  # a license repeats it for each channel
            self._last = row
            for name, place in _FIGURES:
                self._take(parts[1].strip(), kind, name, aside(rest[place]))

    def location(self, usi: bytes, fields: list[str]) -> None:
        """Take an LO row, which gives the mobiles' radius if it is theirs."""
        if fields[6].upper() == "M" and len(fields) > 15:
            self._take(usi, "mobiles", "radius_km", aside(fields[15]))

    def hand_to(self, found: Mapping[bytes, License]) -> None:
        """Give the licenses that were kept their figures."""
        for usi in self._most.keys() & found.keys():
            found[usi].radios = cast(dict[str, Radios], self._most[usi])
