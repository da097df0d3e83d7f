"""What is asked of a plan for a whole system and what it gives, and the watch on a license."""

from typing import Literal, NotRequired, TypedDict

from .result import Lacking, Scope, Verdict
from .study_json import StationJson, StudyJson


class PlanRequest(TypedDict):
    """How many new channels each proposed site needs, by id, and what binds the choice.

    Each list in `simulcast` is of sites that take the same channels. A site that needs none keeps
    the frequencies that it has.
    """

    channels: dict[str, int]
    spacing_khz: NotRequired[float]
    simulcast: NotRequired[list[list[str]]]
    pinned_mhz: NotRequired[dict[str, list[float]]]
    refused_mhz: NotRequired[dict[str, list[float]]]


class PlannedSite(TypedDict):
    """A site's new channels, and all those that it could have if it were planned alone."""

    id: str
    wanted: int
    frequencies_mhz: list[float]
    open_mhz: list[float]


class Shortage(TypedDict):
    """A site, or a simulcast group, that lacks channels, and the licenses most in its way."""

    sites: list[str]
    lacking: int
    limited_by: list[str]
    sentence: str


class Completion(TypedDict):
    """A change with which a plan was found, as the stations to put in and the check's verdict."""

    kind: Literal["erp", "emission", "letters"]
    sentence: str
    stations: list[StationJson]
    verdict: Verdict


class PlanOutline(Lacking):
    """A plan. `timed_out`: a fuller one may exist. `is_best`: none better does.

    `verdict` and `headline` are the check's, of the planned study.
    """

    complete: bool
    timed_out: bool
    is_best: bool
    sentence: str
    verdict: Verdict
    headline: str
    sites: list[PlannedSite]
    distinct_channels: int
    worst_margin_km: float | None
    short: list[Shortage]
    completions: list[Completion]
    warnings: list[str]


class Plan(PlanOutline):
    """A plan, with the study that carries it out."""

    study: StudyJson


class Filing(TypedDict):
    """An application or a grant, judged as a proposal against the watched license.

    `key` is the same from one day's data to the next. `study` holds the two sides, unless the
    filing has no position.
    """

    key: str
    file_number: str
    status: Literal["pending", "granted"]
    call_sign: str
    licensee: str
    received: str
    granted: str
    verdict: Verdict
    frequencies_mhz: list[float]
    distance_km: float | None
    margin_km: float | None
    sentence: str
    advice: str
    study: StudyJson | None


class Watch(Lacking):
    """The filings near one license, worst first. `sites` is a study of its own stations.

    Unless it `could_look`, there may be filings that it does not list.
    """

    could_look: bool
    call_sign: str
    licensee: str
    sites: StudyJson
    since: str
    headline: str
    scope: Scope
    scope_text: str
    filings: list[Filing]
    warnings: list[str]
