"""History does not matter to the command: each answer is what a new process gives.

The command works from its packs, `update`'s folder and a study that it saves again and again. The
new process is given only the stations that were typed, and the FCC's own files.
"""

import json
import re

import pytest

from tests.support.fcc import FccHost
from tests.support.studies import proposed

from . import world
from .afresh import facts
from .tracked import TILES, Tracked, band_of, seeds

STEPS = 12


def pairs_of(result):
    names = "proposed", "proposed_mhz", "incumbent_mhz", "distance_km", "verdict"
    return sorted(tuple(pair[name] for name in names) for pair in result["pairs"])


class Office(Tracked):
    """`given` is what is named on the command line beside the study."""

    def __init__(self, seed, folder, command, host):
        super().__init__(seed, folder)
        self.command, self.host, self.study = command, host, folder / "study.json"
        self.given, self.past, self.surveyed = [], [], False
        self.tiles = self.rng.choice([TILES, TILES, None])
        mhz = self.rng.choice(world.BAND_MHZ)
        self.stations = [proposed(**world.somewhere(self.rng), frequencies_mhz=[mhz], haat_m=60)]
        self.study.write_text(json.dumps({"format": 1, "stations": self.stations}))
        self.pack()

    def run(self, name, *options):
        terrain = [] if self.tiles is None else ["--terrain", self.tile_folder(self.tiles)]
        files = self.rng.sample(self.given, len(self.given))
        flags = [one for one in files if one == "--fcc"]
        paths = [self.study, *(one for one in files if one != "--fcc")]
        return self.command(name, *paths, *flags, *terrain, *options)

    def _change(self, change):
        """By hand, in the saved file."""
        self.past.append((self.study.read_text(), self.stations, self.removed))
        saved = json.loads(self.study.read_text())
        saved["stations"] = change(saved["stations"])
        self.study.write_text(json.dumps(saved))

    def edit(self):
        changes = self.rng.choice(
            [
                {"erp_w": self.rng.choice([5, 40, 200])},
                {"frequencies_mhz": [self.rng.choice(world.BAND_MHZ)]},
                world.somewhere(self.rng),
            ]
        )
        self._change(lambda all_: [s | changes if s["id"] == "NEW" else s for s in all_])
        self.stations = [self.stations[0] | changes, *self.stations[1:]]

    def _a_license(self):
        saved = json.loads(self.study.read_text())["stations"]
        typed = {station["id"] for station in self.stations}
        now = map(facts, self.afresh(None, "study")["study"]["stations"])
        held = [one for one in now if one["id"] not in typed]
        return self.rng.choice([one for one in saved if facts(one) in held] or [None])

    def copy_a_license(self):
        """As someone would who needs another neighbor. It still says where it came from."""
        if license := self._a_license():
            changes = {"id": f"Copy {len(self.log)}", **world.somewhere(self.rng)}
            self._change(lambda all_: [*all_, license | changes])
            self.stations = [*self.stations, facts(license) | changes]

    def delete_a_license(self):
        if license := self._a_license():
            self._change(lambda all_: [one for one in all_ if one["id"] != license["id"]])
            self.remove(license)

    def undo(self):
        """An earlier copy of the file, with whatever licenses it then had."""
        if self.past:
            text, self.stations, self.removed = self.past.pop()
            self.study.write_text(text)

    def pack(self):
        self.a_day_passes()
        files, out = self.on_the_host(without=self.left_out), self.folder / f"pack-{len(self.log)}"
        assert self.command("pack", *files, "--out", out).status == 0
        self.given.append(out)
        self.files |= set(files)

    def update(self):
        self.a_day_passes()
        self.host.files = self.world.files
        assert self.command("update", "--url", self.host.url, "--accept-unplaced").status == 0
        self.given = [*dict.fromkeys([*self.given, "--fcc"])]
        self.files |= set(self.on_the_host())

    def download(self):
        self.a_day_passes()
        files = self.some_files()
        self.given = [*dict.fromkeys([*self.given, *files])]
        self.files |= set(files)

    def save(self):
        """Radials are terrain that is at hand, so they are saved only while all of it stays so."""
        tiles, self.tiles = self.tiles, self.tiles if self.tiles is TILES else None
        self.surveyed |= self.tiles is TILES
        self.run("check", "--save", self.study)
        self.tiles = tiles

    def lose_or_regain_tiles(self):
        if not self.surveyed:
            self.tiles = self.rng.choice([TILES, None, TILES[::2], TILES[:60]])

    def find(self):
        expected = self.afresh(self.tiles, "channels")["channels"]
        assert band_of(self.run("channels", "--json").json) == band_of(expected)

    def plan(self):
        planned = self.run("plan", "--channels", 1, "--json").json
        (site,), kept = planned["sites"], self.stations
        if planned["complete"]:
            self.stations = [kept[0] | {"frequencies_mhz": site["frequencies_mhz"]}, *kept[1:]]
            assert planned["headline"] == self.afresh(self.tiles, "check")["check"]["headline"]
            self.stations = kept

    def watch(self):
        sign = self.rng.choice(self.world.licenses)["call_sign"]
        if self.removed or self.stations[1:]:
            return
        expected = self.afresh(self.tiles, "watch", watched=[sign, ""])
        ran = self.run("watch", "--call", sign, "--json")
        if "refused" in expected:
            assert ran.status == 2 and not ran.out
            return
        for name in ("headline", "scope_text"):
            assert ran.json[name] == expected["watch"][name]
        ours, theirs = (
            [(one["key"], one["verdict"]) for one in found["filings"]]
            for found in (ran.json, expected["watch"])
        )
        assert ours == theirs

    def compare(self):
        ran, expected = self.run("check", "--json"), self.afresh(self.tiles, "check")["check"]
        assert re.sub(r" \(\d\)", "", ran.json["headline"]) == re.sub(
            r" \(\d\)", "", expected["headline"]
        )
        assert pairs_of(ran.json) == pairs_of(expected)
        assert ran.status == (expected["verdict"] != "pass")


@pytest.mark.slow
@pytest.mark.parametrize("seed", seeds(range(4)))
def test_each_answer_of_the_command_is_that_of_a_new_process(seed, tmp_path, command):
    with FccHost() as host:
        at = Office(seed, tmp_path, command, host)
        work = [at.edit, at.edit, at.copy_a_license, at.delete_a_license, at.undo, at.save, at.save]
        data = [at.pack, at.update, at.download, at.download, at.lose_or_regain_tiles]
        at.take_steps([*work, *data, at.find, at.plan, at.watch], STEPS, at.compare)
