"""Radials for every station of a pack: on all cores, resumable, and reusing the last pack's."""

import json
import os
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from dataclasses import replace
from hashlib import file_digest, sha256
from itertools import chain
from multiprocessing import get_context
from operator import is_not
from pathlib import Path

from ..base.errors import InputError
from ..base.jobs import Job, Progress
from ..decide.site import Site
from ..model.study import Station
from ..model.study_json import TerrainRecord
from ..prepare.survey import awaits_terrain, surveyed
from ..readers.study.schema import read_station
from ..terrain.ground import Terrain
from ..terrain.tiles import ZOOM, world_pixel
from .tiles import open_terrain

_METHOD = "2"  # raise it whenever the same terrain would give other radials
_BATCH, _TILES_IN_A_BLOCK = 40, 8
_terrain: Terrain | None = None


def _digest(file: Path) -> str:
    with file.open("rb") as stream:
        return file_digest(stream, "sha256").hexdigest()


def terrain_id(paths: Sequence[Path], urls: Sequence[str]) -> str:
    """What radials were made from: the tiles' address, and each local file's place and content."""
    files = [
        (file.relative_to(path.parent if file == path else path).as_posix(), _digest(file))
        for path in paths
        for file in ([path] if path.is_file() else sorted(path.rglob("*")))
        if file.is_file()
    ]
    return sha256(json.dumps([_METHOD, list(urls), files]).encode()).hexdigest()[:16]


def _site(station: Station) -> tuple[object, ...]:
    return tuple(station.site_stamp().items())


def _start_worker(paths: Sequence[Path], urls: Sequence[str]) -> None:
    global _terrain
    _terrain = open_terrain(paths, urls)


def _survey(stations: list[Station]) -> list[Station]:
    return [surveyed(station, _terrain) for station in stations] if _terrain else stations


def _batches(stations: Iterable[Station]) -> list[list[Station]]:
    """Near stations go together, so that each tile is decoded few times."""

    def place(station: Station) -> tuple[float, ...]:
        x, y = (pixel // 256 for pixel in world_pixel(station.lat, station.lon, ZOOM))
        return x // _TILES_IN_A_BLOCK, y, x

    ordered = sorted(stations, key=place)
    return [ordered[i : i + _BATCH] for i in range(0, len(ordered), _BATCH)]


def _journaled(path: Path, made_from: str) -> Iterator[Station]:
    """What an interrupted run had finished. Its last line may be cut off."""
    for line in (
        path.read_text(encoding="utf-8", errors="replace").splitlines() if path.exists() else ()
    ):
        with suppress(ValueError, TypeError, InputError):
            source, entry = json.loads(line)
            yield from [read_station(entry)] if source == made_from else ()


class PackSurvey:
    """One run. `reused` and `failed` say how it went."""

    def __init__(self, paths: Sequence[Path], urls: Sequence[str], journal: Path) -> None:
        self._sources, self._journal = (paths, urls), journal
        self.terrain_id = terrain_id(paths, urls)
        self.reused, self.finished = 0, False
        self._known: dict[tuple[object, ...], tuple[Sequence[float], TerrainRecord]] = {}
        self.failed: list[Station] = []

    def _surveys(self, batches: list[list[Station]]) -> Iterator[list[Station]]:
        _start_worker(*self._sources)  # here first, so that bad terrain is reported plainly
        workers = min(os.cpu_count() or 1, len(batches))
        if workers < 2:
            yield from map(_survey, batches)
            return
        pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker, self._sources)
        try:
            yield from pool.map(_survey, batches)
        finally:
            pool.shutdown(cancel_futures=True)

    @staticmethod
    def waiting(stations: Iterable[Station]) -> list[Station]:
        """Those that have yet to be given radials."""
        return [station for station in stations if awaits_terrain(Site(station))]

    def _with_radials(self, stations: Sequence[Station]) -> tuple[Station, ...]:
        done = {
            station: replace(station, radial_haat_m=known[0], terrain=known[1])
            for station in self.waiting(stations)
            if (known := self._known.get(_site(station)))
        }
        return tuple(done.get(station, station) for station in stations)

    def reusing(
        self, stations: Sequence[Station], earlier: Iterable[Station]
    ) -> tuple[Station, ...]:
        """The stations with whatever radials an earlier pack or the journal has for their sites."""
        for station in chain(earlier, _journaled(self._journal, self.terrain_id)):
            if "source" in station.terrain:
                self._known[_site(station)] = station.radial_haat_m, station.terrain
        reusing = self._with_radials(stations)
        self.reused = sum(map(is_not, stations, reusing))
        return reusing

    def run(self, stations: Sequence[Station]) -> Job[tuple[Station, ...]]:
        """The stations with their radials. One that terrain fails is left for the page to try."""
        batches = _batches({_site(s): s for s in self.waiting(stations)}.values())
        with self._journal.open("a", encoding="utf-8") as journal:
            for i, batch in enumerate(self._surveys(batches)):
                for station in batch:
                    if "error" in station.terrain:
                        self.failed.append(station)
                        continue
                    entry = station.to_json(packed=True)
                    journal.write("\n" + json.dumps([self.terrain_id, entry]))
                    compact = read_station(entry)
                    self._known[_site(station)] = compact.radial_haat_m, compact.terrain
                journal.flush()
                yield Progress("Working out radials", (i + 1) / len(batches))
        self.finished = True
        return self._with_radials(stations)
