"""Who keeps a plan from being complete, and the changes with which it would be."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from math import ceil

from ..base.jobs import Job
from ..base.units import counted, in_words, watts
from ..decide.pair import Pair
from ..decide.scene import with_stations
from ..decide.statements import most_erp_w
from ..decide.verdicts import CONDITIONAL, PASS
from ..explain.check import Check
from ..explain.licensees import Licensee, by_licensee
from ..model.letters import with_letters
from ..model.study import Station
from ..model.system import Completion, Shortage
from ..prepare.survey import with_terrain
from ..rules.channels import Channel
from ..rules.emissions import bandwidth_khz, technologies
from ..terrain.ground import Terrain
from .assignment import positions_in
from .best_assignment import fullest, shortfall
from .system import Known, System, mask_of

_SECONDS = 0.1  # for each change that is tried; one that is slow to show is not offered
_NARROWER = ("8K10F1E", "7K60FXE", "4K00F1E")
_MOST_NAMED = 3


class ShortfallSearch:
    """The search for what would complete one partial plan."""

    def __init__(self, system: System, taken: Sequence[int], terrain: Terrain | None, known: Known):
        self._system, self._terrain, self._known = system, terrain, dict(known)
        counts = zip(system.groups, taken, strict=True)
        lacking = {i: group.wanted - mask.bit_count() for i, (group, mask) in enumerate(counts)}
        self._lacking = {index: count for index, count in lacking.items() if count}
        self._sites = [site for index in self._lacking for site in system.sites[index]]
        self._in_the_way: dict[int, dict[Channel, list[Pair]]] = {}

    def _blocked(self, index: int) -> Job[dict[Channel, list[Pair]]]:
        """The channels that only other licensees keep from a group, with their pairs."""
        system, each = self._system, []
        for name in system.groups[index].ids:
            margins_km, finder = system.open_channels[name]
            each.append({c: list[Pair]() for c in margins_km} | (yield from finder.in_the_way()))
        closed = system.barred(index) | mask_of(system.groups[index].refused)
        usable = (c for c in each[0] if all(c in one for one in each) and not mask_of([c]) & closed)
        return {c: pairs for c in usable if (pairs := [pair for one in each for pair in one[c]])}

    def shortages(self) -> Job[list[Shortage]]:
        """Each group that is short, and why."""
        system, found = self._system, []
        problem, pins = system.problem()
        for index, lacking in self._lacking.items():
            blocked = self._in_the_way[index] = yield from self._blocked(index)
            labels = (
                {p.incumbent.station.license_label for p in pairs} for pairs in blocked.values()
            )
            closed = Counter(name for some in labels for name in sorted(some))
            most, ids = closed.most_common(_MOST_NAMED), system.groups[index].ids
            clear = (problem.allowed[index] | pins[index]).bit_count()
            rivals = problem.shared[index] | problem.beside[0][index] | problem.beside[1][index]
            fellows = [system.groups[other].ids[0] for other in positions_in(rivals)]
            lacks = f"{'lacks' if len(ids) == 1 else 'lack'} {counted(lacking, 'channel')}"
            are_open = f"{clear or 'None'} {'is' if clear < 2 else 'are'} open there"
            sentence = f"{in_words(ids)} {lacks}. {are_open}"
            sentence += ", before the spacing is kept" * (clear > 1)
            if fellows and clear:
                sentence += f", and it must also clear {in_words(fellows)}"
            if most:
                closing = [f"{name} ({counted(count, 'channel')})" for name, count in most]
                sentence += f". Most in the way: {in_words(closing)}"
            limited_by = [name for name, _ in most]
            found.append(
                Shortage(
                    sites=list(ids), lacking=lacking, limited_by=limited_by, sentence=f"{sentence}."
                )
            )
        return found

    def _planned(
        self, system: System, also_open: Mapping[int, int] | None = None
    ) -> Job[list[Station] | None]:
        yield from system.open(self._terrain, self._known, ranked=False)
        problem, pins = system.problem(also_open)
        taken, _ = yield from fullest(problem, _SECONDS)
        whole = [mask | pinned for mask, pinned in zip(taken, pins, strict=True)]
        return None if shortfall(problem, taken) else system.stations(whole)

    def _with(self, change: Callable[[Station], Station]) -> Job[list[Station] | None]:
        """A complete plan with the short sites changed, if there is one."""
        old = self._system
        given, free = (
            with_stations(scene, [change(scene.sites[site.id].stated) for site in self._sites])
            for scene in (old.given, old.free)
        )
        return self._planned(System(given, free, old.groups, old.gap, old.pool))

    def _checked(self, stations: list[Station]) -> Job[Check]:
        return Check(
            (yield from with_terrain(self._system.scene(stations), self._terrain)), ranked=1
        )

    def _offered(self, draft: Completion, stations: list[Station]) -> Job[list[Completion]]:
        check = yield from self._checked(stations)
        if any(finding.kind == "too-many" for finding in check.findings):
            draft["sentence"] += " So many new channels still need review (§ 90.627(a))."
        allowed = (PASS, CONDITIONAL) if draft["kind"] == "letters" else (PASS,)
        if check.decision.verdict_but_for_the_count() not in allowed:
            return []
        return [
            {**draft, "stations": [one.to_json() for one in stations], "verdict": check.verdict}
        ]

    def power(self) -> Job[list[Completion]]:
        """The plan at a lower ERP, found by halving."""
        low_w, high_w, best = 0, ceil(max(most_erp_w(s.stated) for s in self._sites)), None
        while high_w - low_w > 1:
            erp_w = (low_w + high_w) // 2 if best else 1

            def capped(station: Station, most_w: int = erp_w) -> Station:
                return station.at_power(most_w) if most_erp_w(station) > most_w else station

            if stations := (yield from self._with(capped)):
                low_w, best = erp_w, stations
            else:
                high_w = erp_w
        lowered = [site.id for site in self._sites if most_erp_w(site.stated) > low_w]
        sentence = f"Lower the ERP at {in_words(lowered)} to {watts(low_w)}."
        draft = Completion(kind="erp", sentence=sentence, stations=[], verdict=PASS)
        return (yield from self._offered(draft, best)) if best else []

    def emission(self) -> Job[list[Completion]]:
        """The plan with the widest narrower emission that serves."""
        used = {emission for site in self._sites for emission in site.station.emissions}
        widest_khz = max((bandwidth_khz(emission) or 25 for emission in used), default=25)
        for emission in (one for one in _NARROWER if bandwidth_khz(one) < widest_khz):

            def narrowed(station: Station, only: str = emission) -> Station:
                return replace(station, emissions=(only,), emissions_by_mhz={})

            if stations := (yield from self._with(narrowed)):
                where = in_words([site.id for site in self._sites])
                sentence = f"Use only {emission} ({technologies()[emission]}) at {where}."
                draft = Completion(kind="emission", sentence=sentence, stations=[], verdict=PASS)
                return (yield from self._offered(draft, stations))
        return []

    def _signed(self, stations: list[Station]) -> Job[list[Completion]]:
        check = yield from self._checked(stations)
        asked = [pair for pair in check.pairs if pair.verdict != PASS]
        if not asked:
            return []
        signers = []
        for signer in dict.fromkeys(pair.incumbent for pair in asked):
            pairs = [pair for pair in asked if pair.incumbent is signer]
            letters = tuple(Licensee("", pairs).letters)
            signers.append(with_letters(signer.stated, letters, (p.proposed.stated for p in pairs)))
        lines = "; and from ".join(licensee.line() for licensee in by_licensee(asked))
        is_in_hand = all(set(pair.letters_needed) <= set(pair.letters) for pair in asked)
        sentence = f"{'Rely on the marked' if is_in_hand else 'Obtain a'} letter from {lines}."
        draft = Completion(kind="letters", sentence=sentence, stations=[], verdict=CONDITIONAL)
        return (yield from self._offered(draft, stations + signers))

    def letters(self) -> Job[list[Completion]]:
        """The plan with letters from few licenses: one alone, or those that free the most."""
        needs = [
            (index, channel, frozenset(pair.incumbent.station.license_label for pair in pairs))
            for index, blocked in self._in_the_way.items()
            for channel, pairs in blocked.items()
            if all(pair.letters_needed == pair.at_issue for pair in pairs)
        ]
        counts = Counter(names for *_, names in needs)
        ranked = sorted(counts, key=lambda names: (len(names), -counts[names], sorted(names)))
        growing = (frozenset[str]().union(*ranked[:count]) for count in range(2, 12))
        for signers in dict.fromkeys([*ranked[:5], *growing]):
            also_open = {
                index: mask_of(c for i, c, names in needs if i == index and names <= signers)
                for index in self._lacking
            }
            if stations := (yield from self._planned(self._system, also_open)):
                return (yield from self._signed(stations))
        return []
