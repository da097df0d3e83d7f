"""The channel finder: the check, on every Mid-Band channel at once.

It works in three passes, so that a page can show each as it ends: verdicts, powers and margins.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import inf
from time import perf_counter
from typing import cast

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units, counted, in_words
from ..decide.band_plan import ByArea, InPool, Secondary
from ..decide.data_gaps import study_gaps
from ..decide.one_pool import MixedPools, mixed, pools_claimed
from ..decide.pair import Pair
from ..decide.proposal import Bandwidth, Ruling
from ..decide.ranking import worst_first
from ..decide.scene import Scene
from ..decide.scope import Cleared
from ..decide.site import Site
from ..decide.verdicts import FAIL, PASS, RANK, worst
from ..explain import pair_sentences
from ..explain.assumptions import site_warnings
from ..explain.eligibility import flux_in_brief
from ..explain.proposal import Proposal
from ..explain.scope import scope_of, source_warnings
from ..model.result import ChannelRow, Channels, Narrowed, Powers, Verdict
from ..model.study import PROPOSED, Study
from ..prepare.scenes import prepared
from ..rules.channels import Channel, mid_band_channels
from ..terrain.ground import Terrain
from .max_erp import powers_on
from .narrow_emissions import narrow_emissions, narrowed, with_emissions
from .neighborhood import Neighborhood, on_any_channel
from .own_channels import OwnChannels
from .terrain_bounds import always_fails, clear_at_worst

_SHOW_EVERY_S = 0.3
_NOT_FOR_THE_APPLICANT = InPool | MixedPools | ByArea | Bandwidth
_NO_POWER = Powers(max_erp_w=None, offered_erp_w=None, powers_broken=False)


class _Trial:
    """One channel at the proposed sites."""

    def __init__(
        self,
        channel: Channel,
        around: list[Neighborhood],
        general: list[Ruling],
        own_channels: OwnChannels,
    ) -> None:
        self.channel, self._around, self._open = channel, around, not general
        found = [(0, ruling) for ruling in general]
        found += [(i, r) for i, one in enumerate(around) for r in one.rulings.on(channel)]
        doubts = [(i, ruling) for i, ruling in found if ruling.verdict != PASS]
        self.site_index, self.ruling = min(doubts or found, key=lambda one: RANK[one[1].verdict])
        self.usable = not any(isinstance(r, _NOT_FOR_THE_APPLICANT) for _, r in doubts)
        self.pool_checked = all(r.checked for _, r in found if isinstance(r, InPool))
        self.only_flux = all(isinstance(ruling, Secondary) for _, ruling in doubts)
        self.secondary = {i: ruling for i, ruling in doubts if isinstance(ruling, Secondary)}
        self.held = own_channels.has(channel)
        near_mhz = own_channels.too_near_mhz(channel)
        self.near_held_mhz = None if self.held and near_mhz == channel.mhz else near_mhz
        self.may_clash = own_channels.may_clash(channel)
        self.pair: Pair | None = None
        self.sure_failure: tuple[Neighborhood, Pair] | None = None  # known without its terrain
        self._to_survey: list[tuple[Neighborhood, Pair]] = []  # each limits it, on any ground
        self.has_neighbors = False  # whether some were cleared without their terrain
        self.margin_km: float | None = None
        self.powers = _NO_POWER
        self.power_limiter: Pair | None = None

    @property
    def verdict(self) -> Verdict:
        if self.sure_failure:
            return FAIL
        return worst((self.ruling.verdict, self.pair.verdict if self.pair else PASS))

    @property
    def limiter(self) -> Pair | None:
        """The pair that gives the verdict, unless a ruling on the proposal itself is worse."""
        limits = self.pair and RANK[self.pair.verdict] <= RANK[self.ruling.verdict]
        return self.pair if limits else None

    def decide(self, fraction: float) -> Job[None]:
        """Find the verdict. The first failure settles it, and terrain is the last resort."""
        if self.ruling.verdict == FAIL:
            return
        waiting = []
        for one in self._around:
            for candidate in one.pairs(self.channel):
                if pair := one.as_known(candidate):
                    if self._fails_with(pair):
                        return
                elif always_fails(one, candidate):
                    self.pair, self.sure_failure = None, (one, candidate)
                    return
                else:
                    waiting.append((one, candidate))
        for one, candidate in waiting:
            pair = one.as_known(candidate)
            if not pair and (pair := (yield from clear_at_worst(one, candidate, fraction))):
                if pair.verdict == PASS:
                    self.has_neighbors = True
                    continue
                self._to_survey.append((one, candidate))
            if self._fails_with(pair or (yield from one.survey(candidate, fraction))):
                self._to_survey.clear()
                return

    def _fails_with(self, pair: Pair) -> bool:
        if self.pair is None or RANK[pair.verdict] < RANK[self.pair.verdict]:
            self.pair = pair
        return pair.verdict == FAIL

    def find_power(self, fraction: float) -> Job[None]:
        """Find the most power that the channel allows."""
        if self._open:
            found = yield from powers_on(self._around, self.channel, self.verdict == PASS, fraction)
            self.powers, self.power_limiter = found

    def find_margin(self, fraction: float) -> Job[None]:
        """Name the worst pair. One that no pass has had to survey is not among them."""
        for one, candidate in [self.sure_failure] if self.sure_failure else self._to_survey:
            if not one.as_known(candidate):
                yield from one.survey(candidate, fraction)
        self.sure_failure = None
        known = (one.as_known(pair) for one in self._around for pair in one.pairs(self.channel))
        self.pair = next(worst_first(list(filter(None, known))), None)
        self.margin_km = pair_sentences.shown_margin_km(self.pair) if self.pair else None

    def rank(self) -> tuple[float, ...]:
        """Best first: by verdict, then those that could be added, then the nearest to passing."""
        pair, margin_km = self.pair, self.margin_km
        if margin_km is None:
            pair = self.sure_failure[1] if self.sure_failure else pair
            in_trouble = pair and (self.sure_failure or pair.verdict != PASS)
            margin_km = pair.path.distance_km - pair.normal_km if pair and in_trouble else inf
        taken = self.held or self.may_clash or self.near_held_mhz is not None
        beside_flux = RANK[pair.verdict if pair else PASS] if self.only_flux else 0
        return -RANK[self.verdict], not self.usable, taken, -beside_flux, -margin_km


class Finder:
    """Every channel, tried at some proposed sites together (by default all)."""

    def __init__(
        self,
        scene: Scene,
        units: Units = METRIC,
        sites: Sequence[Site] = (),
        terrain: Terrain | None = None,
    ) -> None:
        if not scene.proposed:
            raise InputError("there is no proposed station to find a channel for")
        scene = on_any_channel(scene)
        self._scene, self._units = scene, units
        chosen = [scene.sites[site.id] for site in sites or scene.proposed]
        self._ids = [site.id for site in chosen]
        self._around = [Neighborhood(scene, site, terrain, self._ids) for site in chosen]
        self._proposals = [Proposal(scene, site, units) for site in chosen]
        staying = [site for site in scene.proposed if site not in chosen]
        self._own_channels, self._terrain = OwnChannels(scene, chosen, staying), terrain
        unstated = (one for one in self._around if not one.site.station.pool)
        self._claims = [(one, pools_claimed(scene, one.site, self._ids)) for one in unstated]
        self._trials: list[_Trial] = []
        self._narrowed: Narrowed | None = None

    def _flux_reason(self, trial: _Trial) -> str:
        """The flux is the same on every channel, so what sets one apart is its US neighbors."""
        flux = max((one.flux for one in trial.secondary.values()), key=lambda one: one.dbw_m2)
        neighbors = "It clears every US neighbor."
        if trial.pair and trial.pair.verdict != PASS:
            neighbors = pair_sentences.brief(trial.pair, self._units)
        return f"{flux.country.title()} is primary: {flux_in_brief(flux)}. {neighbors}"

    def _row(self, trial: _Trial) -> ChannelRow:
        channel, pair = trial.channel, trial.limiter
        reason = (
            "It clears every neighbor."
            if trial.has_neighbors
            else "No incumbent in the study limits it."
        )
        if pair:
            reason = pair_sentences.brief(pair, self._units)
        elif trial.sure_failure:
            reason = f"It overlaps {trial.sure_failure[1].incumbent.id} whatever the terrain."
        elif trial.only_flux and trial.secondary:
            reason = self._flux_reason(trial)
        elif trial.verdict != PASS:
            reason = self._proposals[trial.site_index].worded(trial.ruling).sentence
        allotment = self._around[0].rulings.plan.allotment(channel)
        return {
            "channel": channel.name,
            "mhz": channel.mhz,
            "verdict": trial.verdict,
            **trial.powers,
            "margin_km": trial.margin_km,
            "limited_by": pair.incumbent.id if pair else None,
            "licensee": pair.incumbent.station.licensee if pair else "",
            "reason": reason,
            "power_limited_by": trial.power_limiter.incumbent.id if trial.power_limiter else None,
            "usable": trial.usable,
            "interstitial": channel.interstitial,
            "pool": allotment.pool,
            "group": allotment.group,
            "segment": allotment.segment,
            "pool_checked": trial.pool_checked,
            "held": trial.held,
            "beside_unplaced": trial.may_clash and not trial.held,
            "near_held_mhz": trial.near_held_mhz,
        }

    def found(self) -> Channels:
        """What is known so far, best first."""
        rows = [self._row(trial) for trial in sorted(self._trials, key=_Trial.rank)]
        warnings = [
            f"{one.site.id}: {text}"
            for one in self._around
            for text in site_warnings(one.site, self._units, self._scene.original_of(one.site))
        ]
        warnings += [*self._own_channels.warnings(), *source_warnings(self._scene)]
        studied = (site for one in self._around for site in one.studied_sites())
        pairs = (pair for one in self._around for pair in one.pairs_tried())
        open_at = {one.site: list(self.passing()) for one in self._around}
        scope = scope_of(self._scene, self._units, studied, Cleared(pairs, open_at))
        if len(self._ids) < len(self._scene.proposed):
            scope["scope_text"] = f"at {in_words(self._ids)} only, {scope['scope_text']}"
        foreign = {i: one for trial in self._trials for i, one in trial.secondary.items()}
        border = [self._proposals[i].eligibility.of_the_border(foreign[i]) for i in sorted(foreign)]
        found = cast(Channels, {"channels": rows, **scope, "warnings": warnings})
        found["border"] = [finding.to_json() for finding in border]
        if not all(trial.pool_checked for trial in self._trials):
            passing = Counter(row["pool"] for row in rows if row["verdict"] == PASS)
            found["by_pool"] = dict(passing.most_common())
            found["scope_text"] = f"in any pool, {found['scope_text']}"
        if self._narrowed:
            found["narrowed"] = self._narrowed
        return found

    def _mixed_pools(self, channel: Channel) -> Iterator[MixedPools]:
        for one, claimed in self._claims:
            yield from mixed(claimed | {one.rulings.plan.allotment(channel).pool})

    def verdicts(self, channels: Sequence[Channel] = ()) -> Job[None]:
        """The first pass, over some channels or all."""
        channels, general = channels or mid_band_channels(), list[Ruling](study_gaps(self._scene))
        for i, channel in enumerate(channels):
            yield Progress("Checking every channel", i / len(channels))
            rulings = [*general, *self._mixed_pools(channel)]
            trial = _Trial(channel, self._around, rulings, self._own_channels)
            yield from trial.decide(i / len(channels))
            self._trials.append(trial)

    def powers(self) -> Job[None]:
        """The second pass. Now and then it shows the powers found, by channel."""
        found: dict[str, Powers] = {}
        due = perf_counter() + _SHOW_EVERY_S
        for i, trial in enumerate(sorted(self._trials, key=_Trial.rank)):
            fraction, shown = i / len(self._trials), perf_counter() > due
            due = perf_counter() + _SHOW_EVERY_S if shown else due
            yield Progress(
                "Finding each channel's power", fraction, (), dict(found) if shown else None
            )
            yield from trial.find_power(fraction)
            found[trial.channel.name] = trial.powers

    def passing(self) -> dict[Channel, float | None]:
        """The channels that pass, each with its margin once the third pass has found one."""
        return {trial.channel: trial.margin_km for trial in self._trials if trial.verdict == PASS}

    def in_the_way(self) -> Job[dict[Channel, list[Pair]]]:
        """The channels that only neighbors keep from passing, each with all the pairs that do."""
        found: dict[Channel, list[Pair]] = {}
        for i, trial in enumerate(self._trials):
            if trial.verdict != PASS and trial.ruling.verdict == PASS:
                yield Progress("Finding who is in the way", fraction := i / len(self._trials))
                for one in self._around:
                    for pair in one.pairs(trial.channel):
                        pair = one.as_known(pair) or (yield from one.survey(pair, fraction))
                        found.setdefault(trial.channel, []).extend([pair] * (pair.verdict != PASS))
        return {channel: pairs for channel, pairs in found.items() if pairs}

    def powers_found(self) -> dict[str, Powers]:
        """What the second pass gave, by channel."""
        return {trial.channel.name: trial.powers for trial in self._trials}

    def margins(self, passing_only: bool = False) -> Job[None]:
        """The third pass."""
        for i, trial in enumerate(self._trials):
            yield Progress("Ranking the channels", i / len(self._trials))
            if trial.verdict == PASS or not passing_only:
                yield from trial.find_margin(i / len(self._trials))

    def with_narrow_emissions(self) -> Job[None]:
        """Try the interstitials again with narrow emissions, if the present ones are too wide."""
        sites = [one.site for one in self._around]
        if emissions := narrow_emissions(sites):
            scene = with_emissions(self._scene, sites, emissions)
            other = Finder(scene, self._units, sites, self._terrain)
            yield from other.verdicts([c for c in mid_band_channels() if c.interstitial])
            self._narrowed = narrowed(emissions, sum(t.verdict == PASS for t in other._trials))


def find_channels(
    scene: Scene,
    units: Units = METRIC,
    sites: Sequence[Site] = (),
    terrain: Terrain | None = None,
) -> Job[Channels]:
    """Every channel with its verdict, power and margin, best first."""
    finder = Finder(scene, units, sites, terrain)
    for job in (finder.verdicts, finder.powers, finder.margins, finder.with_narrow_emissions):
        yield from job()
    return finder.found()


def channels_for(study: Study, terrain: Terrain | None, units: Units = METRIC) -> Job[Channels]:
    """The finder, with terrain wherever it matters on any channel."""
    free = tuple(s.on_any_channel() if s.role == PROPOSED else s for s in study.stations)
    scene = yield from prepared(replace(study, stations=free), terrain, mid_band_channels())
    found = yield from find_channels(scene, units, terrain=terrain)
    if fallen := [site.stated for site in scene.incumbents if "error" in site.station.terrain]:
        found["warnings"].append(
            f"terrain could not be used for {counted(len(fallen), 'station')}; for {fallen[0].id}, "
            f"{fallen[0].terrain['error']}"
        )
    return found
