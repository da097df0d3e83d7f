"""A conclusion in words, about anything other than a pair."""

from typing import NamedTuple

from ..model.result import FindingJson, Verdict
from ..model.study_json import Point
from ..rules.channels import Channel


class FluxFigures(NamedTuple):
    """The worst flux on a border, where that is, and the ERP that meets the limit."""

    dbw_m2: float
    point: Point
    erp_w: float


class Alike(NamedTuple):
    """How a finding on one channel reads for several: the words before and after their names."""

    before: str
    channel: Channel
    after: str


class Finding(NamedTuple):
    """One conclusion about a proposed station or the study as a whole.

    `unplaced` is the id of the license with no position that it concerns. If it is only
    `for_pool`, nothing says that the applicant is in that pool, so it was not checked.
    """

    verdict: Verdict
    kind: str
    sentence: str
    paragraph: str = ""
    station: str | None = None
    readings: tuple[str, ...] = ()
    unplaced: str | None = None
    for_pool: str = ""
    flux: FluxFigures | None = None
    area_license: str = ""
    alike: Alike | None = None

    def to_json(self) -> FindingJson:
        """Its entry in the result."""
        entry: FindingJson = {
            "verdict": self.verdict,
            "kind": self.kind,
            "sentence": self.sentence,
            "paragraph": self.paragraph,
            "station": self.station,
            "readings": list(self.readings),
            "unplaced": self.unplaced,
        }
        if self.flux:
            entry["flux_dbw_m2"], entry["flux_point"], entry["flux_erp_w"] = self.flux
        if self.area_license:
            entry["area_license"] = self.area_license
        return entry
