"""What would cure a proposed station that does not pass. Each cure is checked again in full."""

from collections.abc import Iterable
from dataclasses import replace

from ..decide.pair import Pair
from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.survey import with_stations, with_terrain
from ..decide.verdicts import PASS, Finding, worst
from ..explain import pair_sentences
from ..explain.check import Check
from ..explain.proposal import study_findings
from ..geo.geodesy import compass_point
from ..jobs import Job, Progress
from ..rules.emissions import technologies
from ..study import CO_CHANNEL, FORWARD, LETTERS, RECIPROCAL, Json, Station
from ..terrain.ground import Terrain
from ..units import METRIC, Units, watts
from . import variations
from .obstacles import Trials

_MOST_MOVES_CHECKED = 60
_LETTER_PURPOSES = {
    FORWARD: "accepts your interference under (d)(4)",
    RECIPROCAL: "does not object to its own contour overlapping yours under (d)(4)",
    CO_CHANNEL: "accepts the short spacing under (b)(5)",
}


class _Search:
    """The remedies for one proposed site."""

    def __init__(self, scene: Scene, site: Site, terrain: Terrain | None, units: Units) -> None:
        self.scene, self.site, self.terrain, self.units = scene, site, terrain, units
        self.trials = Trials(scene, site)

    def _none(self, kind: str, sentence: str, obstacle: Pair | Finding | None = None) -> Json:
        if isinstance(obstacle, Pair):
            sentence += f" Still in the way: {pair_sentences.brief(obstacle, self.units)}"
        elif obstacle:
            sentence += f" {obstacle.sentence}"
        return {
            "kind": kind,
            "station": self.site.id,
            "sentence": sentence,
            "stations": [],
            "verdict": None,
            "station_verdict": None,
        }

    def _verified(self, kind: str, sentence: str, changed: list[Station]) -> Json:
        """Run the whole check on the changed study, and report what it gives."""
        check = Check(with_stations(self.scene, changed), self.units)
        own = [f.verdict for f in check.findings if f.station == self.site.id]
        own += [pair.verdict for pair in check.pairs if pair.proposed.id == self.site.id]
        return self._none(kind, sentence) | {
            "stations": [station.to_json() for station in changed],
            "verdict": check.verdict,
            "station_verdict": worst(own),
        }

    def _first(
        self, label: str, stations: Iterable[Station]
    ) -> Job[Station | Pair | Finding | None]:
        """The first variation that passes, or else the worst that stopped the last one."""
        site = None
        for station in stations:
            yield Progress(label)
            site = Site(station)
            if self.trials.obstacle(site) is None:
                return station
        return self.trials.worst_obstacle(site) if site else None

    def power(self) -> Job[list[Json]]:
        found = yield from self._first("Trying each power", variations.powers(self.site))
        if not isinstance(found, Station):
            return [self._none("erp", "No power cures it, down to 0.1 W.", found)]
        sentence = (
            f"Set the ERP to {watts(found.erp_w or 0)}, the highest that passes (now "
            f"{watts(self.site.erp_w)})."
        )
        return [self._verified("erp", sentence, [found])]

    def height(self) -> Job[list[Json]]:
        found = yield from self._first("Trying each height", variations.heights(self.site))
        if not isinstance(found, Station):
            return [self._none("height", "No lower antenna cures it at this power.", found)]
        haat_m, height = Site(found).haat_m or 0, self.units.height
        sentence = (
            f"Lower the antenna by {height((self.site.haat_m or 0) - haat_m)}, to a HAAT of "
            f"{height(haat_m)}, the highest that passes."
        )
        return [self._verified("height", sentence, [found])]

    def emission(self) -> Job[list[Json]]:
        found = []
        for station in variations.emissions(self.site):
            yield Progress("Trying each emission")
            if self.trials.obstacle(Site(station)) is None:
                (emission,) = station.emissions
                found.append(
                    self._verified(
                        "emission", f"Use only {emission} ({technologies()[emission]}).", [station]
                    )
                )
        return found or [self._none("emission", "No listed emission cures it.")]

    def attenuation(self) -> Job[list[Json]]:
        station, notches, phrases = self.site.station, [], []
        for incumbent, pairs in variations.troubled(self.trials).items():
            halves_deg = [
                variations.shadow_deg(pair) if pair.has_heights else None for pair in pairs
            ]
            bearing_deg, half_deg = pairs[0].path.azimuth_deg, max(half or 0 for half in halves_deg)
            for half_db in range(
                1, 2 * variations.MOST_ATTENUATION_DB + 1 if all(halves_deg) else 0
            ):
                yield Progress(f"Trying attenuation toward {incumbent.id}")
                site = Site(variations.notched(station, [(bearing_deg, half_deg, half_db / 2)]))
                if all(
                    self.scene.pair(site, p.channel, incumbent, p.other).verdict == PASS
                    for p in pairs
                ):
                    notches.append((bearing_deg, half_deg, half_db / 2))
                    phrases.append(
                        f"{half_db / 2:g} dB toward {incumbent.id} ({bearing_deg:.0f}° ± "
                        f"{half_deg:.0f}°)"
                    )
                    break
            else:
                return [self._none("attenuation", "No directional antenna cures it.", pairs[0])]
        changed = variations.notched(station, notches)
        obstacle = self.trials.obstacle(Site(changed))
        if obstacle:
            return [self._none("attenuation", "No directional antenna cures it.", obstacle)]
        return [
            self._verified(
                "attenuation",
                f"Use an antenna that radiates less by {', '.join(phrases)}.",
                [changed],
            )
        ]

    def move(self) -> Job[list[Json]]:
        station, checked = self.site.station, 0
        if station.radial_haat_m and not (self.terrain and station.height_field()):
            return [
                self._none(
                    "move",
                    "A move cannot be checked without terrain and an antenna height for the new "
                    "position.",
                )
            ]
        trials = Trials(self.scene, self.site, variations.FARTHEST_MOVE_KM)
        for km, bearing, moved in variations.moves(trials):
            yield Progress("Trying other positions", km / variations.FARTHEST_MOVE_KM)
            if moved is None:
                continue
            there = yield from with_terrain(with_stations(self.scene, [moved]), self.terrain)
            site = there.sites[moved.id]
            if bool(site.station.radial_haat_m) >= bool(station.radial_haat_m) and not Trials(
                there, site
            ).obstacle(site):
                sentence = (
                    f"Move it {self.units.distance(km)} {compass_point(bearing)} ({bearing}°), to "
                    f"{moved.lat:.5f}, {moved.lon:.5f}."
                )
                if station.radial_haat_m:
                    sentence += " Terrain varies, so a nearer hollow may pass too."
                changed = [
                    s for s in there.study.stations if s is not self.scene.sites[s.id].station
                ]
                return [self._verified("move", sentence, changed)]
            checked += 1
            if checked >= _MOST_MOVES_CHECKED:
                return [
                    self._none(
                        "move",
                        f"None of the {checked} nearest likely positions passes on its own "
                        "terrain.",
                    )
                ]
        farthest = self.units.distance(variations.FARTHEST_MOVE_KM)
        return [
            self._none(
                "move",
                f"No move of up to {farthest} cures it.",
                self.trials.worst_obstacle(self.site),
            )
        ]

    def letters(self) -> list[Json]:
        changed, phrases = [], []
        for incumbent, pairs in variations.troubled(self.trials).items():
            station = incumbent.station
            needed = {
                letter for pair in pairs if pair.ground != "table" for letter in pair.letters_needed
            } - set(station.letters)
            if needed:
                changed.append(
                    replace(
                        station,
                        letters=tuple(k for k in LETTERS if k in needed or k in station.letters),
                    )
                )
                holder = f"{station.licensee} ({station.id})" if station.licensee else station.id
                purposes = " and ".join(_LETTER_PURPOSES[k] for k in LETTERS if k in needed)
                phrases.append(f"Obtain a letter from {holder} saying that it {purposes}.")
        return [self._verified("letters", " ".join(phrases), changed)] if changed else []


def find_remedies(
    scene: Scene, terrain: Terrain | None = None, units: Units = METRIC
) -> Job[list[Json]]:
    """Remedies for each proposed station that does not pass.

    A remedy's `stations` replace those with the same ids; it is empty if that kind of change
    cannot cure the station. `station_verdict` and `verdict`, the study's, are what then results.
    """
    found: list[Json] = []
    for site in () if study_findings(scene) else scene.proposed:
        search = _Search(scene, site, terrain, units)
        if search.trials.obstacle(site):
            for job in (
                search.power,
                search.height,
                search.emission,
                search.attenuation,
                search.move,
            ):
                found += yield from job()
            found += search.letters()
    return found
