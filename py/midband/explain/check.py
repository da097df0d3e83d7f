"""A study's verdict with its reasons in words, and the result that the user is given."""

from collections import Counter
from functools import cached_property

from ..base.jobs import Job
from ..base.units import METRIC, Units, in_words
from ..decide.pair import Pair
from ..decide.scene import Scene, channels_of
from ..decide.scope import Cleared
from ..decide.site import Site
from ..decide.study import Decision
from ..decide.terrain_use import needs_terrain
from ..decide.verdicts import CONDITIONAL, FAIL, PASS, RANK, REVIEW, VERDICTS
from ..model.predictions import BorderStudy, Interference
from ..model.result import LicenseRow, Notice, Result, Scoped, Summary, Unchecked
from ..model.study import Study
from ..prepare.newer import with_newer
from ..prepare.scenes import prepared
from ..readers.study.schema import require_frequencies
from ..rules.pools import POOL_NAMES
from ..rules.readings import DISCLAIMER, EDITION, READINGS
from ..terrain.ground import Terrain
from ..version import __version__
from . import assumptions, pair_entry, pair_sentences, unknowns
from .applicant_warnings import own_side_warnings
from .data_gaps import gap_finding
from .drawing import sites_of
from .notices import notices_of
from .proposal import Proposal
from .scope import scope_of, source_warnings

HEADLINES = {PASS: "Passes", CONDITIONAL: "Conditional", REVIEW: "Needs review", FAIL: "Fails"}
_WOULD = {
    PASS: "with it this would pass",
    CONDITIONAL: "with it this would be conditional",
    REVIEW: "with it this would need review",
    FAIL: "with it this would fail",
}


class Check:
    """A `Decision` in words. It reaches no verdict of its own."""

    def __init__(self, scene: Scene, units: Units = METRIC, ranked: int | None = None) -> None:
        self.scene, self.units = scene, units
        self.terrain_studies: list[Interference] = []  # for exports; they change no verdict
        self.border_studies: list[BorderStudy] = []
        self.planned_pairs: list[Pair] = []  # of an applicant's own sites, which a plan cleared
        self.decision = Decision(scene, ranked)
        self.verdict = self.decision.verdict
        findings = [gap_finding(gap, None, units) for gap in self.decision.gaps]
        for site, rulings in self.decision.rulings.items():
            findings += dict.fromkeys(map(Proposal(scene, site, units).worded, rulings))
        self.unchecked = [finding for finding in findings if finding.for_pool]
        checked = dict.fromkeys(finding for finding in findings if not finding.for_pool)
        self.findings = sorted(checked, key=lambda finding: RANK[finding.verdict])

    @property
    def pairs(self) -> list[Pair]:
        """Worst first."""
        return self.decision.pairs

    @cached_property
    def studied_sites(self) -> list[Site]:
        """The proposed sites, and the incumbents that distance alone does not clear."""
        return sites_of(self.scene.proposed, (pair for pair in self.pairs if pair.needs_working))

    @cached_property
    def scope(self) -> Scoped:
        """What the verdict rests on and, if newer license data exists, what that would give."""
        originals = filter(None, map(self.scene.original_of, self.scene.proposed))
        cleared = Cleared((), {})
        if self.verdict in (PASS, CONDITIONAL):
            channels = {site: channels_of(site) for site in self.scene.proposed}
            cleared = Cleared([*self.pairs, *self.planned_pairs], channels)
        surveyed = sites_of(self.scene.proposed, filter(needs_terrain, self.pairs))
        scope = scope_of(self.scene, self.units, [*surveyed, *originals], cleared)
        if self.unchecked and self.verdict in (PASS, CONDITIONAL):
            pools = sorted({POOL_NAMES[finding.for_pool] for finding in self.unchecked})
            scope["scope_text"] = f"only for {in_words(pools)} applicants, {scope['scope_text']}"
        if scope["superseded"]:
            newer = self.scene.of(with_newer(self.scene.study))
            scope["scope_text"] += f", and {_WOULD[Decision(newer).verdict]}"
        return scope

    @cached_property
    def notices(self) -> list[Notice]:
        """What else to do before filing."""
        return notices_of(self.scene, self.units)

    @property
    def headline(self) -> str:
        """The verdict, and what it rests on."""
        return f"{HEADLINES[self.verdict]} {self.scope['scope_text']}"

    def sentence(self) -> str:
        """The verdict's reason: the worst finding, or what the pass speaks for."""
        if self.verdict == PASS:
            judged = [f.kind != "unchanged" for f in self.findings]
            if not any(judged):
                return (
                    "Nothing reaches farther than the license allows, so nothing is judged as new."
                )
            count = self.scene.incumbent_count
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
        found = [
            f"{site.id}: {text}"
            for site in self.studied_sites
            for text in assumptions.site_warnings(site, self.units, self.scene.original_of(site))
        ]
        found += own_side_warnings(self.scene, self.pairs)
        found += source_warnings(self.scene)
        unused = sorted({name for site in self.studied_sites for name in site.station.extra})
        if unused:
            found.append(f"These station fields are kept but not used: {', '.join(unused)}.")
        return found

    def licenses(self) -> list[LicenseRow]:
        """The pairs by call sign and licensee, worst first."""
        grouped: dict[tuple[str, str], list[int]] = {}
        for i, pair in enumerate(self.pairs):
            station = pair.incumbent.stated
            grouped.setdefault((station.license_label, station.licensee), []).append(i)
        return [
            {
                "name": name,
                "licensee": licensee,
                "verdict": self.pairs[indexes[0]].verdict,
                "sites": len({self.pairs[i].incumbent for i in indexes}),
                "pairs": indexes,
            }
            for (name, licensee), indexes in grouped.items()
        ]

    def summary(self) -> Summary:
        """The result without its pairs."""
        counts, scope = Counter(pair.verdict for pair in self.pairs), self.scope
        deciding = {emission for pair in self.pairs for emission in _deciding_emissions(pair)}
        return {
            "verdict": self.verdict,
            "headline": self.headline,
            "sentence": self.sentence(),
            **scope,
            "pair_counts": {verdict: counts[verdict] for verdict in VERDICTS},
            "findings": [finding.to_json() for finding in self.findings],
            "unchecked": [
                Unchecked(kind=kind, sentence=sentence, paragraph=paragraph)
                for kind, sentence, paragraph in dict.fromkeys(f[1:4] for f in self.unchecked)
            ],
            "notices": self.notices,
            "licenses": self.licenses(),
            "unlisted": unknowns.unlisted_emissions(self.scene.study, deciding),
            "warnings": self.warnings(),
        }

    def result(self) -> Result:
        """The whole result, as `docs/study-format.md` describes it."""
        pairs = [pair_entry.pair_working(pair, self.units) for pair in self.pairs]
        used = {key for pair in pairs for key in pair["readings"]}
        used.update(
            key for finding in (*self.findings, *self.unchecked) for key in finding.readings
        )
        used.update(["several-proposals"] if len(self.scene.proposed) > 1 else [])
        return {
            **self.summary(),  # type: ignore[typeddict-item]  # mypy misses optional keys here
            "pairs": pairs,
            "stations": [assumptions.site_summary(site, self.units) for site in self.studied_sites],
            "readings": {key: text for key, text in READINGS.items() if key in used},
            "rules": EDITION,
            "disclaimer": DISCLAIMER,
            "engine": __version__,
        }


def _deciding_emissions(pair: Pair) -> list[str]:
    if pair.verdict != REVIEW:
        return []
    return [placing["emission"] for placing in pair.turn.placings] if pair.turn else pair.too_wide


def check_study(study: Study, terrain: Terrain | None, units: Units = METRIC) -> Job[Check]:
    """The check, with terrain wherever it matters."""
    return Check((yield from prepared(require_frequencies(study), terrain)), units)
