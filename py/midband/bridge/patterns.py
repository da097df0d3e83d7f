"""A pattern file as it was read, for the user to see before it is applied."""

from typing import TypedDict

from ..model.study import plain_json
from ..model.study_json import AntennaJson
from ..readers.antennas.pattern import PatternFile, aimed_as, read_pattern_file
from ..readers.study.schema import read_antenna
from .session import Session


class Pattern(TypedDict):
    """The antenna, its gain in dB on each degree, and what was read in words."""

    antenna: AntennaJson
    gains_db: list[float]
    summary: str
    warning: str | None


def shown(pattern: PatternFile) -> Pattern:
    """A pattern, for the page."""
    antenna = pattern.antenna
    return {
        "antenna": plain_json(antenna),
        "gains_db": antenna.plotted_gains_db(),
        "summary": pattern.summary(),
        "warning": " ".join(pattern.warnings()) or None,
    }


def read(session: Session, name: str, data: bytes) -> Pattern:
    """The pattern in a file."""
    return shown(read_pattern_file(name, data))


def aimed(session: Session, antenna: AntennaJson, station: str) -> AntennaJson:
    """A pattern that was read, turned to where a station's antenna already points."""
    turned: AntennaJson = plain_json(aimed_as(read_antenna(antenna), session.site(station).stated))
    return turned
