"""What would cure a proposed station that does not pass. Each remedy is checked again in full."""

from collections.abc import Iterator
from math import inf

from ..base.jobs import Job, Progress
from ..base.units import METRIC, Units
from ..decide.data_gaps import study_gaps
from ..decide.pair import Pair
from ..decide.scene import Scene, with_stations
from ..decide.site import Site
from ..decide.verdicts import PASS
from ..explain import pair_sentences
from ..explain.check import Check
from ..model.result import Remedy
from ..model.study import digest_of
from ..model.study_json import StationJson
from ..prepare.survey import could_matter, with_terrain
from ..terrain.ground import Terrain
from .channel_change import switch
from .service_area import lost_share, service_area_km2
from .station_changes import Candidate, StationChanges

_KINDS = ("channel", "erp", "height", "emission", "attenuation", "combination", "move", "letters")
_COSTLY, _WORTH_OTHER_RADIOS = 0.5, 0.05  # shares of the service area


def _cost_words(lost_pct: float, area_km2: float, units: Units) -> str:
    if not lost_pct:
        return "Loses no service area."
    lost = f"{lost_pct:.0f}%" if lost_pct >= 1 else "under 1%"
    return f"Loses {lost} of the present service area, and then serves {units.area(area_km2)}."


def _changed_between(before: Scene, after: Scene) -> list[StationJson]:
    """The stations that were changed or surveyed."""
    return [s.to_json() for s in after.study.stations if s is not before.sites[s.id].stated]


def _remedy(candidate: Candidate, search: StationChanges, given: Scene) -> Job[Remedy]:
    """A remedy with what the check gives once it is applied to the study, and what it costs."""
    scene, site, units = search.scene, search.site, search.units
    remedy: Remedy = {
        "kind": candidate.kind,
        "station": site.id,
        "sentence": candidate.sentence,
        "stations": [],
        "verdict": None,
        "station_verdict": None,
        "service_area_km2": None,
        "area_lost_pct": None,
        "cost": "",
        "letters": list(candidate.letters),
    }
    if isinstance(candidate.obstacle, Pair):
        remedy["sentence"] += (
            f" Still in the way: {pair_sentences.brief(candidate.obstacle, units)}"
        )
    elif candidate.obstacle:
        remedy["sentence"] += f" {candidate.obstacle.sentence}"
    if candidate.changed:
        cured = yield from with_terrain(with_stations(scene, candidate.changed), search.terrain)
        check = Check(cured, units, ranked=1)
        own = check.decision.verdict_at(site.id)
        if own != PASS and candidate.kind != "letters":
            remedy["sentence"] += f" Checked in full, that does not cure it. {check.sentence()}"
            return remedy
        if "terrain" in check.scope["lacks"]:
            remedy["sentence"] += " That is without terrain."
        changed = _changed_between(given, cured)
        remedy["stations"] = sorted(changed, key=lambda one: one["id"] != candidate.changed[0].id)
        remedy["verdict"], remedy["station_verdict"] = check.verdict, own
        after = check.scene.sites[site.id]
        if site.has_height and after.has_height:
            remedy["service_area_km2"] = area_km2 = round(service_area_km2(after), 1)
            remedy["area_lost_pct"] = lost_pct = round(100 * lost_share(site, after), 1)
            remedy["cost"] = _cost_words(lost_pct, area_km2, units)
    return remedy


def _cheapest_first(remedy: Remedy) -> tuple[float, ...]:
    lost_pct = remedy["area_lost_pct"] or 0 if remedy["stations"] else inf
    return lost_pct, remedy["station_verdict"] != PASS


def _combinations(search: StationChanges, singles: list[Candidate]) -> Job[list[Candidate]]:
    """Changes together, where power or height alone will not do, or costs most of the area."""

    def lost(candidate: Candidate) -> float:
        return lost_share(search.site, Site(candidate.changed[0])) if search.site.has_height else 0

    alone = (
        candidate
        for candidate in singles
        if candidate.changed and candidate.kind in ("erp", "height")
    )
    least = min(map(lost, alone), default=inf)
    found = (yield from search.combinations()) if least > _COSTLY else []
    same_radios = [c for c in found if c.changed[0].emissions == search.site.station.emissions]
    kept = [candidate for candidate in same_radios if lost(candidate) < least]
    to_beat = min([least, *map(lost, kept)]) - _WORTH_OTHER_RADIOS
    return (
        kept + sorted((candidate for candidate in found if lost(candidate) < to_beat), key=lost)[:1]
    )


def _letters(search: StationChanges) -> Job[list[Candidate]]:
    yield Progress("Looking for remedies")
    return search.letters()


def _kinds(search: StationChanges, so_far: list[Candidate]) -> Iterator[Job[list[Candidate]]]:
    """The search for each kind of remedy, the quickest first."""
    yield _letters(search)
    yield from (search.emission(), search.power(), search.height(), search.attenuation())
    yield switch(search.scene, search.site, search.terrain, search.units)
    yield _combinations(search, so_far)
    yield search.move()


def _usual_order(remedy: Remedy) -> int:
    """Among those that cost as much."""
    return _KINDS.index(remedy["kind"])


def find_remedies(
    scene: Scene, terrain: Terrain | None = None, units: Units = METRIC
) -> Job[list[Remedy]]:
    """Remedies for each proposed station that does not pass, the least service area lost first.

    A remedy's `stations` replace those with the same ids; it is empty if that kind of change
    cannot cure the station. `station_verdict` and `verdict`, the study's, are what then results.
    Those found so far are shown as the search goes on.
    """
    given, found, offered = scene, list[Remedy](), set[str]()
    scene = yield from with_terrain(scene, terrain, matters=could_matter)
    for site in () if study_gaps(scene) else scene.proposed:
        search, candidates = StationChanges(scene, site, terrain, units), list[Candidate]()
        if not site.station.frequencies_mhz or not search.trials.obstacle(site):
            continue
        remedies: list[Remedy] = []
        for kind in _kinds(search, candidates):
            for candidate in (yield from kind):
                candidates.append(candidate)
                digest = digest_of([station.to_json() for station in candidate.changed])
                if not (
                    candidate.changed and digest in offered
                ):  # as a switch at several sites would be
                    offered.add(digest)
                    remedies.append((yield from _remedy(candidate, search, given)))
            if any(remedy["stations"] for remedy in remedies):
                so_far = found + sorted(remedies, key=_cheapest_first)
                yield Progress("Looking for more remedies", 0, (), so_far)
        found += sorted(sorted(remedies, key=_usual_order), key=_cheapest_first)
    return found
