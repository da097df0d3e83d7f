"""The search for each kind of change that would make one proposed site pass."""

from collections.abc import Iterator
from typing import NamedTuple

from ..base.jobs import Job, Progress
from ..base.units import Units, counted, in_words, watts
from ..decide.pair import Pair
from ..decide.scene import Scene, channels_of, with_stations
from ..decide.site import Site
from ..decide.statements import most_erp_w
from ..decide.verdicts import PASS
from ..explain.findings import Finding
from ..explain.licensees import by_licensee
from ..explain.mast import mast_of
from ..finder.max_erp import most_power
from ..finder.neighborhood import Neighborhood
from ..geo.geodesy import compass_point
from ..model.letters import letters_toward, with_letters
from ..model.result import RemedyKind
from ..model.study import LETTERS, Station
from ..model.study_json import Letter
from ..prepare.survey import with_terrain
from ..rules.emissions import technologies
from ..terrain.ground import Terrain
from . import candidates
from .candidates import Notch
from .service_area import service_area_km2
from .trials import Trials

_MOST_MOVES_CHECKED = 60
_WATTS_GIVEN_UP = 5  # at most, so that a change still passes as its figures are rounded
_RADIAL_STEP_M = 0.1  # to which a survey rounds


class Candidate(NamedTuple):
    """Changed stations or, with none, what stands in the way of any change of this kind."""

    kind: RemedyKind
    sentence: str
    changed: tuple[Station, ...] = ()
    obstacle: Pair | Finding | None = None
    letters: tuple[str, ...] = ()


def _emission_words(station: Station) -> str:
    return f"only {station.emissions[0]} ({technologies()[station.emissions[0]]})"


def _is_buried(site: Site) -> bool:
    """On high ground, a HAAT that is kept would put the antenna below the surface."""
    ground_m, amsl_m = site.station.terrain.get("ground_m"), site.antenna_amsl_m
    return ground_m is not None and amsl_m is not None and amsl_m < ground_m


class StationChanges:
    """The changes that keep a site on its channels."""

    def __init__(self, scene: Scene, site: Site, terrain: Terrain | None, units: Units) -> None:
        self.scene, self.site, self.terrain, self.units = scene, site, terrain, units
        self.trials = Trials(scene, site)

    def power(self) -> Job[list[Candidate]]:
        """The highest ERP that passes."""
        around = [Neighborhood(self.scene, self.site)]
        most_w, _ = yield from most_power(around, channels_of(self.site))
        site = None
        for station in candidates.powers(self.site, most_w):
            yield Progress("Trying each power")
            if not self.trials.obstacle(site := Site(station)):
                new, now = watts(site.erp_w), watts(self.site.erp_w)
                sentence = f"Set the ERP to {new}, the highest that passes (now {now})."
                return [Candidate("erp", sentence, (station,))]
        obstacle = self.trials.worst_obstacle(site) if site else None
        return [Candidate("erp", "No power cures it, down to 0.1 W.", obstacle=obstacle)]

    def _lowering_words(self, drop_m: float) -> str:
        haat = self.units.at_most((self.site.haat_m or 0) - drop_m)
        return f"the antenna by {self.units.height(drop_m)}, to a HAAT of {haat}"

    def _as_read(self, site: Site) -> Iterator[Site]:
        """A lowered antenna, and as it would be at the rounded HAAT, or with its radials redone."""
        haat_m = site.haat_m or 0
        rises_m = [
            self.units.shown_at_most_m(haat_m) - haat_m,
            _RADIAL_STEP_M * bool(site.radials_m),
        ]
        yield site
        yield from (Site(site.stated.raised(m)) for m in rises_m if abs(m) > 1e-3)

    def _passes_as_read(self, site: Site) -> bool:
        return not any(map(self.trials.obstacle, self._as_read(site)))

    def height(self) -> Job[list[Candidate]]:
        """The highest antenna that passes."""
        site = None
        for drop_m in candidates.drops_m(self.site, self.units):
            yield Progress("Trying each height")
            site = Site(candidates.lowered(self.site.stated, drop_m))
            if self._passes_as_read(site):
                sentence = f"Lower {self._lowering_words(drop_m)}, the highest that passes."
                return [Candidate("height", sentence, (site.stated,))]
        obstacle = self.trials.worst_obstacle(site) if site else None
        return [Candidate("height", "No lower antenna cures it at this power.", obstacle=obstacle)]

    def emission(self) -> Job[list[Candidate]]:
        """Each listed emission that passes."""
        found = []
        for station in candidates.emissions(self.site):
            yield Progress("Trying each emission")
            if self.trials.obstacle(Site(station)) is None:
                found.append(Candidate("emission", f"Use {_emission_words(station)}.", (station,)))
        return found or [Candidate("emission", "No listed emission cures it.")]

    def _notch(self, pairs: list[Pair]) -> Job[Notch | None]:
        """The shallowest notch that clears one neighbor."""
        halves_deg = [candidates.shadow_deg(p) if self.site.has_height else None for p in pairs]
        bearing_deg = round(pairs[0].path.azimuth_deg) % 360
        half_deg = max(half or 0 for half in halves_deg)
        for half_db in range(1, 2 * candidates.MOST_ATTENUATION_DB + 1 if all(halves_deg) else 0):
            yield Progress(f"Trying attenuation toward {pairs[0].incumbent.id}")
            notch = Notch(bearing_deg, half_deg, half_db / 2)
            site = Site(candidates.notched(self.site.stated, [notch]))
            tried = (self.scene.pair(site, p.channel, p.incumbent, p.other) for p in pairs)
            if all(pair.verdict == PASS for pair in tried):
                return notch
        return None

    def attenuation(self) -> Job[list[Candidate]]:
        """A notch toward each neighbor."""
        toward: dict[Notch, str] = {}
        for incumbent, pairs in candidates.troubled(self.trials).items():
            notch = yield from self._notch(pairs)
            if notch is None:
                return [
                    Candidate("attenuation", "No directional antenna cures it.", obstacle=pairs[0])
                ]
            if not any(other.holds(notch) for other in toward):
                toward = {other: name for other, name in toward.items() if not notch.holds(other)}
                toward[notch] = incumbent.id
        changed = candidates.notched(self.site.stated, list(toward))
        if obstacle := self.trials.obstacle(Site(changed)):
            return [Candidate("attenuation", "No directional antenna cures it.", obstacle=obstacle)]
        cuts = [f"{db:g} dB toward {name} ({b}° ± {h:.0f}°)" for (b, h, db), name in toward.items()]
        sentence = f"Use an antenna that radiates less by {in_words(cuts)}, and no more elsewhere."
        return [Candidate("attenuation", sentence, (changed,))]

    def _at_its_haat(self, site: Site) -> str:
        """The same HAAT takes another mast on other ground."""
        kept = f"Keep its HAAT at {self.units.height(site.haat_m or 0)}"
        mast_m = mast_of(site).center_agl_m
        if mast_m is None:
            return f"{kept}."
        return f"{kept}, which is about {self.units.height(mast_m)} above the ground there."

    def move(self) -> Job[list[Candidate]]:
        """The nearest position that passes."""
        station, checked = self.site.stated, 0
        if station.radial_haat_m and not (self.terrain and station.height_field()):
            lacking = "terrain and an antenna height for the new position"
            return [Candidate("move", f"A move cannot be checked without {lacking}.")]
        trials = Trials(self.scene, self.site, candidates.FARTHEST_MOVE_KM)
        for km, bearing, moved in candidates.moves(trials, self.units):
            yield Progress("Trying other positions", km / candidates.FARTHEST_MOVE_KM)
            if moved is None:
                continue
            there = yield from with_terrain(with_stations(self.scene, [moved]), self.terrain)
            site = there.sites[moved.id]
            as_well_known = bool(site.station.radial_haat_m) >= bool(station.radial_haat_m)
            if as_well_known and not _is_buried(site) and not Trials(there, site).obstacle(site):
                way = f"{self.units.distance(km)} {compass_point(bearing)} ({bearing}°)"
                sentence = f"Move it {way}, to {moved.lat:.5f}, {moved.lon:.5f}."
                if moved.antenna_agl_m is not None and station.height_field() != "antenna_agl_m":
                    mast = self.units.height(moved.antenna_agl_m)
                    sentence += f" Put the antenna {mast} above the ground there."
                elif station.height_field() == "haat_m":
                    sentence += f" {self._at_its_haat(site)}"
                if station.radial_haat_m:
                    sentence += " Terrain varies, so a nearer hollow may pass too."
                return [Candidate("move", sentence, (site.stated,))]
            checked += 1
            if checked >= _MOST_MOVES_CHECKED:
                tried = f"the {checked} nearest likely positions"
                return [Candidate("move", f"None of {tried} passes on its own terrain.")]
        sentence = f"No move of up to {self.units.distance(candidates.FARTHEST_MOVE_KM)} cures it."
        return [Candidate("move", sentence, obstacle=self.trials.worst_obstacle(self.site))]

    def combinations(self) -> Job[list[Candidate]]:
        """For each emission, the height and power that pass with the largest service area."""
        found, drops_m = [], [0.0, *candidates.drops_m(self.site, self.units)]
        for base in (self.site.stated, *candidates.emissions(self.site)):
            passing = []
            for drop_m in sorted({drops_m[i * (len(drops_m) - 1) // 3] for i in range(4)}):
                yield Progress("Trying changes together")
                site = Site(candidates.lowered(base, drop_m) if drop_m else base)
                around = [Neighborhood(self.scene, site)]
                most_w, _ = yield from most_power(around, channels_of(site))
                for erp_w in range(most_w, max(0, most_w - _WATTS_GIVEN_UP), -1):
                    if self._passes_as_read(cut := site.at_power(min(erp_w, self.site.erp_w))):
                        passing.append((drop_m, cut))
                        break
            if passing:
                drop_m, site = max(passing, key=lambda one: service_area_km2(one[1]))
                steps = [f"use {_emission_words(base)}"] if base is not self.site.stated else []
                steps += [f"lower {self._lowering_words(drop_m)}"] * (drop_m > 0)
                is_cut = site.erp_w != most_erp_w(self.site.stated)
                steps += [f"set the ERP to {watts(site.erp_w)}"] * is_cut
                together = Candidate(
                    "combination", f"Together: {'; '.join(steps)}.", (site.stated,)
                )
                found += [together] * (len(steps) > 1)
        return found

    def _signed(self, signer: Station, letters: tuple[Letter, ...]) -> Station:
        """Its letters are for this site, and for each other that they all covered already."""
        covered = [
            site.stated
            for site in self.scene.proposed
            if site is self.site
            or all(
                set(letters) <= set(letters_toward(signer, site.stated, mhz))
                for mhz in site.station.frequencies_mhz
            )
        ]
        return with_letters(signer, letters, covered)

    def letters(self) -> list[Candidate]:
        """A letter from each licensee concerned."""
        changed, asked = [], []
        for incumbent, pairs in candidates.troubled(self.trials).items():
            held = {letter for pair in pairs for letter in pair.letters}
            unmet = [p for p in pairs if p.ground not in ("table", "modification", "letter")]
            needed = {letter for pair in unmet for letter in pair.letters_needed}
            if not all(set(p.letters_needed) <= set(p.letters) for p in unmet):
                letters = tuple(kind for kind in LETTERS if kind in held | needed)
                changed.append(self._signed(self.scene.sites[incumbent.id].stated, letters))
                asked += [pair for pair in unmet if pair.letters_needed]
        lines = tuple(licensee.line() for licensee in by_licensee(asked))
        who = lines[0] if len(lines) == 1 else f"each of {counted(len(lines), 'licensee')}"
        whose = f" for {self.site.id}" * (len(self.scene.proposed) > 1)
        sentence = f"Obtain a letter{whose} from {who}."
        return [Candidate("letters", sentence, tuple(changed), letters=lines)] if changed else []
