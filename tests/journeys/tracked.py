"""The three inputs of an answer, as a test tracks them for itself while it drives a front door."""

import json
import os
import random
import shutil
import subprocess
import sys
from functools import cache

from tests.support.ground import tile
from tests.support.studies import ROOT

from . import world
from .afresh import facts

TILES = [f"10/{x}/{y}" for x in range(228, 239) for y in range(388, 399)]
# What a site, or an office, may have left out: the starts of those files' names.
LEFT_OUT = [(), (), ("l_LMcomm", "l_lc"), ("l_market", "l_mk"), ("a_",)]


def seeds(usual):
    """Those that CI takes, or as many as `build.py journeys` asks for."""
    if "MIDBAND_HISTORIES" not in os.environ:
        return usual
    first = int(os.environ["MIDBAND_SEED"])
    return range(first, first + int(os.environ["MIDBAND_HISTORIES"]))


@cache
def tile_png(key):
    return tile(key, world.ground)


def band_of(found):
    """The finder's verdict and power on each channel that the made-up world uses."""
    rows = (row for row in found["channels"] if row["mhz"] in world.BAND_MHZ)
    return {row["mhz"]: (row["verdict"], row["max_erp_w"]) for row in rows}


class Tracked:
    """`stations` and `removed` are the work, `files` the FCC's that are at hand."""

    def __init__(self, seed, folder):
        self.rng, self.folder, self.log = random.Random(seed), folder, []
        self.world = world.World(self.rng)
        self.left_out = self.rng.choice(LEFT_OUT)
        self.stations, self.removed, self.files = [], [], set()
        self._written, self._answers = {}, {}

    def a_day_passes(self):
        if self.world.day < 6:
            self.world.next_day(self.rng)
            if self.rng.random() < 0.3:
                self.world.make_weeklies()

    def on_the_host(self, *starts, without=()):
        """The FCC's present files on disk; by default, all of them."""
        found = []
        for path, content in self.world.files.items():
            name = path.rpartition("/")[2]
            if path.startswith(starts or "/") and not name.startswith(without):
                if (name, content) not in self._written:
                    file = self.folder / f"fcc-{len(self._written)}" / name
                    file.parent.mkdir()
                    file.write_bytes(content)
                    self._written[name, content] = file
                found.append(self._written[name, content])
        return found

    def some_files(self):
        """What a user might fetch: the dailies, the license weeklies, or any few."""
        weeklies, dailies = self.on_the_host("/complete"), self.on_the_host("/daily")
        choices = [dailies, dailies, self.on_the_host("/complete/l_LM")]
        choices += [self.rng.sample(weeklies, count) for count in (1, 2, 5)]
        return self.rng.choice(choices) or weeklies[:1]

    def remove(self, station):
        self.removed = [*self.removed, facts(station)]

    def tile_folder(self, keys):
        """A folder of some tiles, and one that is far from all the sites."""
        folder = self.folder / f"tiles-{len(keys)}"
        shutil.rmtree(folder, ignore_errors=True)
        for key in ("10/0/0", *keys):
            (folder / key).parent.mkdir(parents=True, exist_ok=True)
            (folder / f"{key}.png").write_bytes(tile_png(key))
        return folder

    def afresh(self, tiles, *wanted, watched=None):
        """What a new process makes of the inputs as they now are. `tiles` None is no terrain."""
        asked = {
            "stations": [] if watched else self.stations,
            "removed": [] if watched else self.removed,
            "files": sorted(map(str, self.files)),
            "tiles": None if tiles is None else sorted(tiles),
            "wanted": wanted,
            "watched": watched,
        }
        key = json.dumps(asked)
        if key not in self._answers:
            asked["tiles"] = None if tiles is None else str(self.tile_folder(tiles))
            ran = subprocess.run(
                [sys.executable, "-m", "tests.journeys.afresh"],
                input=json.dumps(asked),
                capture_output=True,
                text=True,
                cwd=ROOT,
                env=os.environ | {"PYTHONPATH": str(ROOT / "py")},
                check=False,
            )
            assert ran.returncode == 0, ran.stderr
            self._answers[key] = json.loads(ran.stdout)
        return self._answers[key]

    def take_steps(self, steps, count, after):
        """Take some steps at random. A failure names those that led to it."""
        for step in self.rng.choices(steps, k=count):
            self.log.append(step.__name__)
            try:
                step()
                after()
            except Exception as error:
                error.add_note(f"The steps: {self.log}. Left out: {self.left_out}")
                raise
