"""A conclusion in words, about anything other than a pair."""

from typing import NamedTuple

from ..model.result import FindingJson, Verdict


class Finding(NamedTuple):
    """One conclusion about a proposed station or the study as a whole.

    `unplaced` is the id of the license with no position that it concerns.
    """

    verdict: Verdict
    kind: str
    sentence: str
    paragraph: str = ""
    station: str | None = None
    readings: tuple[str, ...] = ()
    unplaced: str | None = None

    def to_json(self) -> FindingJson:
        """Its entry in the result."""
        return {
            "verdict": self.verdict,
            "kind": self.kind,
            "sentence": self.sentence,
            "paragraph": self.paragraph,
            "station": self.station,
            "readings": list(self.readings),
            "unplaced": self.unplaced,
        }
