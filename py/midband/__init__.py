"""Midband: can this station go on this 800 MHz Mid-Band channel, under 47 CFR 90.621?

Studies and results are plain dictionaries, as `docs/study-format.md` describes them. Bad input
raises `InputError`.
"""

from typing import Any

from .decide.scene import Scene
from .errors import InputError
from .explain.check import Check
from .jobs import finish
from .propagation.curves import contour_km
from .readers.study.schema import read_study
from .version import __version__

__all__ = ["InputError", "__version__", "channels", "check", "contour_km", "remedies"]


def check(study: dict[str, Any]) -> dict[str, Any]:
    """The verdict on a study, with the working of every pair."""
    return Check(Scene(read_study(study))).result()


def channels(study: dict[str, Any]) -> dict[str, Any]:
    """Every Mid-Band channel tried at the study's proposed sites, best first."""
    from .search.finder import find_channels

    return finish(find_channels(Scene(read_study(study))))


def remedies(study: dict[str, Any]) -> list[dict[str, Any]]:
    """Verified changes that would cure each proposed station that does not pass."""
    from .search.remedies import find_remedies

    return finish(find_remedies(Scene(read_study(study))))
