"""The check of a whole study, and its result."""

from collections import Counter
from functools import cached_property
from itertools import islice

from ..decide.ranking import worst_first
from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.verdicts import CONDITIONAL, FAIL, PASS, RANK, REVIEW, VERDICTS, worst
from ..rules.readings import DISCLAIMER, EDITION, READINGS
from ..study import Json
from ..units import METRIC, Units, counted
from ..version import __version__
from . import assumptions, pair_entry, pair_sentences
from .drawing import sites_of
from .proposal import Proposal, study_findings

_LICENSE_KINDS = ("uls", "pack")


class Check:
    """Every finding and pair of a scene, worst first.

    With `ranked`, only that many pairs are put in exact order; the rest follow by verdict, and
    their margins are not worked out.
    """

    def __init__(self, scene: Scene, units: Units = METRIC, ranked: int | None = None) -> None:
        self.scene, self.units = scene, units
        findings = study_findings(scene)
        for site in scene.proposed:
            findings += Proposal(scene, site, units).findings()
        self.findings = sorted(findings, key=lambda finding: RANK[finding.verdict])
        pairs = [pair for site in scene.proposed for pair in scene.pairs(site)]
        first = dict.fromkeys(islice(worst_first(pairs), ranked))
        rest = sorted((p for p in pairs if p not in first), key=lambda pair: RANK[pair.verdict])
        self.pairs = [*first, *rest]
        self.verdict = worst(
            [f.verdict for f in self.findings[:1]] + [p.verdict for p in self.pairs[:1]]
        )

    @cached_property
    def studied_sites(self) -> list[Site]:
        """The proposed sites, and the incumbents that distance alone does not clear."""
        return sites_of(self.scene.proposed, (pair for pair in self.pairs if pair.needs_working))

    def sentence(self) -> str:
        """The verdict's reason: the worst finding, or what the pass speaks for."""
        if self.verdict == PASS:
            count = len(self.scene.incumbents) - len(self.scene.own)
            paired = len({pair.incumbent for pair in self.pairs if not pair.own})
            everyone = "the 1 incumbent" if count == 1 else f"all {count:,} incumbents"
            return (
                f"The proposal clears {everyone} in this study ({paired:,} on the same or an "
                "adjacent channel). Stations that are not in the study were not checked."
            )
        if self.findings and self.findings[0].verdict == self.verdict:
            return self.findings[0].sentence
        return pair_sentences.sentence(self.pairs[0], self.units)

    def warnings(self) -> list[str]:
        """What a reader should know about the inputs, whatever the verdict."""
        study = self.scene.study
        found = [
            f"{site.id}: {text}"
            for site in self.studied_sites
            for text in assumptions.site_warnings(site, self.units)
        ]
        for source in study.sources:
            found += source.get("warnings", ())
            if source.get("unreadable"):
                found.append(
                    f"{counted(int(source['unreadable']), 'row')} of {source['name']} could not "
                    "be read."
                )
        if any(source["kind"] in _LICENSE_KINDS for source in study.sources):
            found.append("Pending applications and area licenses are not in the FCC license data.")
        unknown = {name for site in self.studied_sites for name in site.station.extra}
        if unknown:
            found.append(
                f"These station fields are kept but not used: {', '.join(sorted(unknown))}."
            )
        return found

    def summary(self) -> Json:
        """The result without its pairs."""
        counts = Counter(pair.verdict for pair in self.pairs)
        return {
            "verdict": self.verdict,
            "headline": HEADLINES[self.verdict],
            "sentence": self.sentence(),
            "incumbents": len(self.scene.incumbents) - len(self.scene.own),
            "pair_counts": {verdict: counts[verdict] for verdict in VERDICTS},
            "findings": [
                finding._asdict() | {"readings": list(finding.readings)}
                for finding in self.findings
            ],
            "warnings": self.warnings(),
        }

    def result(self) -> Json:
        """The whole result, as `docs/study-format.md` describes it."""
        pairs = [pair_entry.pair_working(pair, self.units) for pair in self.pairs]
        used = {key for pair in pairs for key in pair["readings"]}
        used.update(key for finding in self.findings for key in finding.readings)
        return self.summary() | {
            "pairs": pairs,
            "stations": [assumptions.site_summary(site, self.units) for site in self.studied_sites],
            "readings": {key: text for key, text in READINGS.items() if key in used},
            "rules": EDITION,
            "disclaimer": DISCLAIMER,
            "engine": __version__,
        }


HEADLINES = {PASS: "Passes", CONDITIONAL: "Conditional", REVIEW: "Needs review", FAIL: "Fails"}
