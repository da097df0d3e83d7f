"""What a license pack says of its own making, to show whether the data was understood."""

from typing import NotRequired, TypedDict

from .result import Verdict
from .study_json import Archive

MOST_UNPLACED_PCT = 1.0  # of fixed sites; more suggests that the files were misread


class Fate(TypedDict):
    """How many frequency rows ended one way."""

    fate: str
    rows: int


class Cause(TypedDict):
    """A kind of fault, and one row that has it, without its free text."""

    cause: str
    rows: int
    place: str
    sample: str


class Holdback(TypedDict):
    """A license that makes channels need review, for want of a position or of a channel."""

    license: str
    licensee: str
    channels: int
    where: str
    why: str


class Replayed(TypedDict):
    """A licensed interstitial that passes in neither order."""

    license: str
    mhz: float
    against: str
    verdict: Verdict
    margin_km: float | None
    why: str


class Replay(TypedDict):
    """The licensed interstitials, by site. `verdicts` may count only a sample of the `grants`."""

    grants: int
    verdicts: dict[Verdict, int]
    on_terrain: int
    made_up: bool
    worst: list[Replayed]


class PackReport(TypedDict):
    """`sites` counts the fixed sites, with the `unplaced` ones. Some of the rest lack a height."""

    date: str
    archives: list[Archive]
    warnings: list[str]
    fates: list[Fate]
    causes: list[Cause]
    sites: int
    pending: int
    unplaced: int
    without_height: int
    area_licenses: int
    holdbacks: list[Holdback]
    replay: NotRequired[Replay]


def too_many_unplaced(sites: float, unplaced: float) -> bool:
    """Whether so many sites lack a position that a pack should not be published."""
    return 100 * unplaced > MOST_UNPLACED_PCT * sites
