"""The files in `data/`, whether the package is a folder or a zip."""

import csv
import os
import sys
from typing import Any


def data_bytes(name: str, beside: str = "midband") -> bytes:
    """A file in the `data` folder beside a module.

    That module's loader serves it: importlib.resources is slow to import.
    """
    spec: Any = sys.modules[beside].__spec__
    content: bytes = spec.loader.get_data(os.path.join(os.path.dirname(spec.origin), "data", name))
    return content


def data_rows(name: str) -> list[dict[str, str]]:
    """The rows of one CSV data file."""
    return list(csv.DictReader(data_bytes(name).decode().splitlines()))


def in_band(value: float, above: str, up_to: str) -> bool:
    """Whether a value lies between a row's exclusive and inclusive bounds; blank is open."""
    return (not above or value > float(above)) and (not up_to or value <= float(up_to))
