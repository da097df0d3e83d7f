"""Planning a system: new channels for each site, so that all pass and none harms another."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from math import inf, isfinite
from typing import NamedTuple

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units, in_words
from ..decide.data_gaps import study_gaps
from ..decide.scene import Scene
from ..decide.verdicts import PASS
from ..explain.check import Check
from ..model.study import Study
from ..model.study_json import StationJson
from ..model.system import PlannedSite, PlanOutline, PlanRequest
from ..prepare.scenes import prepared
from ..prepare.survey import with_terrain
from ..rules.channels import channel_at, mid_band_channels
from ..rules.pools import POOL_NAMES
from ..terrain.ground import Terrain
from .assignment import positions_in, union
from .best_assignment import fullest, refined, shortfall
from .request import gap_of, groups_of
from .shortfall import ShortfallSearch
from .site_channels import own_pairs
from .system import Known, System, channels_in, with_own_terrain

SECONDS = 10.0


class Planned(NamedTuple):
    """A plan, and the check of the study that carries it out."""

    outline: PlanOutline
    check: Check

    @property
    def study(self) -> Study:
        """That study."""
        return self.check.scene.study


class _Assigned(NamedTuple):
    """Each group's positions, pins included, and what the search could show of them."""

    system: System
    taken: list[int]
    pins: int
    lacking: int
    worst_margin_km: float
    is_fullest: bool
    is_best: bool

    def cost(self) -> tuple[float, ...]:
        return -self.pins, self.lacking, union(self.taken).bit_count(), -self.worst_margin_km


def _assigned(system: System, seconds: float) -> Job[_Assigned]:
    problem, pins = system.problem()
    margins_km = list(map(system.margins_km, range(len(pins))))
    taken, is_fullest = yield from fullest(problem, seconds)
    taken, is_best = yield from refined(problem, taken, margins_km, seconds)
    whole = [mask | pinned for mask, pinned in zip(taken, pins, strict=True)]
    held_km = (margins_km[i][p] for i, mask in enumerate(whole) for p in positions_in(mask))
    figures = sum(map(int.bit_count, pins)), shortfall(problem, taken), min(held_km, default=inf)
    return _Assigned(system, whole, *figures, is_fullest, is_best)


def _dropped_pins(request: PlanRequest, stations: Iterable[StationJson]) -> list[str]:
    """Each pin that some planned stations do not have, in words."""
    found, held_mhz = [], {one["id"]: one["frequencies_mhz"] for one in stations}
    for name, some_mhz in request.get("pinned_mhz", {}).items():
        held = held_mhz.get(name, ())
        lost = sorted({channel_at(mhz).mhz for mhz in some_mhz}.difference(held))
        found += [f"{mhz:.4f} MHz could not stay pinned at {name}." for mhz in lost]
    return found


def _sentence(plan: PlanOutline, check: Check, is_steered: bool, dropped: list[str]) -> str:
    units = check.units
    given = sum(len(site["frequencies_mhz"]) for site in plan["sites"])
    wanted = sum(site["wanted"] for site in plan["sites"])
    if plan["timed_out"]:
        return (
            f"Time ran out with {given} of the {wanted} channels assigned. A complete plan may "
            "still exist."
        )
    if given < wanted:
        cause = f" {check.sentence()}" * bool(study_gaps(check.scene))
        none = "There is no complete plan" + " with these pins and refusals" * is_steered
        return f"{none}. The fullest assigns {given} of the {wanted} channels.{cause}"
    if dropped:
        return f"There is no complete plan with these pins. {' '.join(dropped)}"
    margin_km = plan["worst_margin_km"]
    words = f"Every site has its channels. The plan uses {plan['distinct_channels']} in all"
    words += "." if margin_km is None else f", and its worst margin is {units.margin(margin_km)}."
    if not plan["is_best"]:
        words += " Time ran out before it was shown to be the best."
    return words + (f" But: {check.sentence()}" if check.verdict != PASS else "")


def _sites(system: System, taken: Sequence[int]) -> Iterator[PlannedSite]:
    for i, group in enumerate(system.groups):
        passing = sum(1 << position for position in system.margins_km(i))
        for name in group.ids:
            yield {
                "id": name,
                "wanted": group.wanted,
                "frequencies_mhz": [channel.mhz for channel in channels_in(taken[i])],
                "open_mhz": [channel.mhz for channel in channels_in(passing & ~system.barred(i))],
            }


def _warnings(system: System, check: Check) -> Iterator[str]:
    if system.pool:
        yield (
            f"No pool is stated, so the plan is for a {POOL_NAMES[system.pool]} applicant. State "
            "the pool to plan for another."
        )
    yield from dict.fromkeys(text for one in system.own_channels for text in one.warnings())
    for sites in system.sites:
        for one, other in combinations(sites, 2):
            if one.is_at(other):
                yield f"{one.id} and {other.id} share a tower and their channels. Build only one."
    if idle := [site.id for site in system.given.proposed if site.id not in check.scene.sites]:
        yield f"With no channel wanted, the plan leaves out {in_words(idle)}."
    yield from check.warnings()


class Planner:
    """Plans for one study. What the sites could each have is kept from one plan to the next.

    `ranked` is as for the `Decision` on each plan.
    """

    def __init__(
        self, scene: Scene, terrain: Terrain | None, units: Units = METRIC, ranked: int | None = 1
    ) -> None:
        self.scene, self.terrain, self.units, self._ranked = scene, terrain, units, ranked
        self._prepared: tuple[Scene, Scene] | None = None
        self._known: Known = {}

    def plan(self, request: PlanRequest, seconds: float = SECONDS) -> Job[Planned]:
        """The best plan found. A partial one is shown first, while its completions are sought."""
        groups, gap = groups_of(self.scene, request), gap_of(request)
        self._prepared = self._prepared or (yield from with_own_terrain(self.scene, self.terrain))
        system = System(*self._prepared, groups, gap)
        yield from system.open(self.terrain, self._known)
        each, in_pools = list[_Assigned](), system.in_each_pool()
        for one in in_pools:
            each.append((yield from _assigned(one, seconds / len(in_pools))))
        best = min(each, key=_Assigned.cost)
        system, whole, is_short = best.system, best.taken, best.lacking > 0
        is_fullest = not is_short or all(one.is_fullest for one in each)
        yield Progress("Checking the plan", 1)
        scene = yield from with_terrain(system.scene(system.stations(whole)), self.terrain)
        check = Check(scene, self.units, self._ranked)
        check.planned_pairs = list(own_pairs(scene))
        planned = [site.stated.to_json(True) for site in scene.proposed]
        dropped = _dropped_pins(request, planned)
        passes = check.decision.verdict_but_for_the_count() == PASS
        sites = {site["id"]: site for site in _sites(system, whole)}
        outline: PlanOutline = {
            "complete": not (is_short or dropped) and passes,
            "timed_out": not is_fullest,
            "is_best": is_fullest and all(one.is_best for one in each),
            "sentence": "",
            "verdict": check.verdict,
            "headline": check.headline,
            "lacks": check.scope["lacks"],
            "provisional": check.scope["provisional"],
            "sites": [sites[site.id] for site in self.scene.proposed if site.id in sites],
            "distinct_channels": union(whole).bit_count(),
            "worst_margin_km": best.worst_margin_km if isfinite(best.worst_margin_km) else None,
            "short": [],
            "completions": [],
            "warnings": [*dropped, *_warnings(system, check)],
        }
        is_steered = any(group.pinned or group.refused for group in groups)
        outline["sentence"] = _sentence(outline, check, is_steered, dropped)
        if is_short:
            search = ShortfallSearch(system, whole, self.terrain, self._known)
            outline["short"] = yield from search.shortages()
            for job in (search.letters, search.emission, search.power):
                yield Progress("Looking for what would complete it", 0, (), Planned(outline, check))
                found = yield from job()
                found = [
                    one for one in found if not _dropped_pins(request, [*planned, *one["stations"]])
                ]
                outline["completions"] = [*found, *outline["completions"]]
        return Planned(outline, check)


def plan_for(
    study: Study,
    request: PlanRequest,
    terrain: Terrain | None,
    units: Units = METRIC,
    seconds: float = SECONDS,
) -> Job[Planned]:
    """A plan for the proposed sites, with terrain wherever it matters on any channel."""
    if not 0 <= seconds <= 86_400:
        raise InputError("must be from 0 to 86,400", "the seconds")
    scene = yield from prepared(study, terrain, mid_band_channels())
    return (yield from Planner(scene, terrain, units, None).plan(request, seconds))
