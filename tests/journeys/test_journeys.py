"""Whole journeys, in any order. The judge must agree with each `pass` and `conditional`.

`build.py journeys` takes many more, and other ones, through MIDBAND_JOURNEYS and MIDBAND_SEED.
"""

import contextlib
import io
import json
import os
import random
import re
import shutil
import tempfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import Phase, note, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import midband
from midband.cli.main import main
from tests.judge import rule as judge
from tests.support.fcc import FccHost

from . import edits, world
from .desk import Desk, with_stations

# Into a wider range Hypothesis mixes constants from the source, and any edit would change the run.
SEEDS = st.tuples(*[st.integers(0, 63)] * 3).map(bytes).map(random.Random)
NOT_STATED = ("terrain", "packed_radial_haat_m", "letters", "letters_for", "source", "record")
TALLY = Counter()
has_proposal = precondition(lambda self: self.desk.proposed)


def run(*arguments):
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        return main(list(map(str, arguments)))


def stated(station):
    """What the user sees in a station's form, without anything that was worked out from it."""
    derived = ("radial_haat_m",) if "terrain" in station else ()
    facts = {k: v for k, v in station.items() if k not in (*NOT_STATED, *derived)}
    filed = station.get("filed", {})
    beam = filed.get("azimuth_deg"), filed.get("beamwidth_deg")
    return facts | ({"beam": beam} if any(beam) else {})


def assert_holds(station, facts):
    """The judge reads proposals from the study, so that must hold the made-up facts themselves."""
    assert {name: station.get(name) for name in facts} == pytest.approx(facts, abs=1e-4)


def place_of(station):
    holder = station["pending"]["file_number"] if "pending" in station else station.get("call_sign")
    return holder, round(station["lat"], 4), round(station["lon"], 4)


def signed_for(proposal):
    """What a letter of concurrence describes."""
    names = ("lat", "lon", "erp_w", "haat_m", "antenna_agl_m", "antenna_amsl_m", "antenna")
    return [proposal.get(name) for name in names]


class Journey(RuleBasedStateMachine):
    """`truths` holds the world on each day whose data the open study has been shown."""

    host = None

    @initialize(rng=SEEDS)
    def begin(self, rng):
        self.folder = Path(tempfile.mkdtemp())
        self.world, self.desk = world.World(rng), Desk()
        self.truths, self.pack_truths = [], []
        self.touched, self.letters, self.named, self.agreed = {}, [], set(), []
        self.set_terrain(rng.choice(["whole", "whole", "none"]), rng)
        rng.choice([self.pack, self.pack, self.import_files])(rng)
        self.start_from_a_call_sign(rng)

    def teardown(self):
        shutil.rmtree(getattr(self, "folder", ""), ignore_errors=True)

    # The FCC, and getting its data

    def _files(self, rng):
        paths = [self.folder / name.rpartition("/")[2] for name in self.world.files]
        for path, content in zip(paths, self.world.files.values(), strict=True):
            path.write_bytes(content)
        return rng.sample(paths, len(paths))

    def _published(self, status, truths):
        if status == 0:
            self.desk.pack, self.pack_truths = self.folder / "pack", truths

    @precondition(lambda self: self.world.day < 6)
    @rule(rng=SEEDS)
    def a_day_passes(self, rng):
        self.world.next_day(rng)
        if self.desk.pack:
            rng.choice([self.pack, self.pack, self.update])(rng)
            self.save_and_reopen(rng)

    @rule(rng=SEEDS)
    def pack(self, rng):
        status = run("pack", *self._files(rng), "--out", self.folder / "pack")
        self._published(status, [self.world.truth()])

    @rule(rng=SEEDS)
    def update(self, rng):
        self.host.files, out = self.world.files, self.folder / "pack"
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("XDG_CACHE_HOME", str(self.folder))
            status = run("update", "--url", self.host.url, "--out", out, "--accept-unplaced")
        assert status == 0
        self._published(status, [self.world.truth()])

    @has_proposal
    @rule(rng=SEEDS)
    def pack_the_open_study(self, rng):
        (self.folder / "open.json").write_text(json.dumps(self.desk.study))
        status = run("pack", self.folder / "open.json", "--out", self.folder / "pack")
        self._published(status, self.truths)

    @rule(rng=SEEDS)
    def import_files(self, rng):
        self.desk.merge(json.loads(json.dumps(midband.read(*self._files(rng)))))
        self.truths = [self.world.truth()]

    # Starting, saving and sharing

    def _started(self, called, **arguments):
        self.desk.start(called, **arguments)
        self.truths = self.pack_truths if self.desk.pack else self.truths
        self.letters = []

    @rule(rng=SEEDS)
    def start_from_a_call_sign(self, rng):
        chosen, as_change = rng.choice(self.world.licenses), rng.random() < 0.7
        call_sign = chosen["call_sign"]
        with contextlib.suppress(midband.InputError):
            self._started(
                "starting.from_license", call_sign=call_sign, as_change=as_change, choices={}
            )
            self.named = {x["call_sign"] for x in self.world.licenses if x["frn"] == chosen["frn"]}
            names = ("lat", "lon", "haat_m", "antenna_agl_m", "antenna_amsl_m")
            for station in () if self.touched else self.desk.proposed:
                true = (one for truth in self.truths for one in truth)
                true = [[one.get(name) for name in names] for one in true]
                assert pytest.approx([station.get(name) for name in names], abs=1e-4) in true
            if not as_change:
                self.take_a_channel(rng)

    @rule(rng=SEEDS)
    def start_at_a_place(self, rng):
        facts = world.somewhere(rng)
        facts |= {"antenna_agl_m": rng.choice([20, 60]), "erp_w": rng.choice([20, 100, 500])}
        position = "{lat}, {lon}".format(**facts)
        choices = {"height": str(facts["antenna_agl_m"]), "erp": str(facts["erp_w"])}
        self._started("starting.at_position", position=position, place="", choices=choices)
        assert_holds(*self.desk.proposed, facts)
        self.named = set()
        self.take_a_channel(rng)

    @rule(rng=SEEDS)
    def save_and_reopen(self, rng):
        content = json.dumps(self.desk.study)
        if self.desk.proposed and rng.random() < 0.3:
            content = self.desk.call("exporting.export", kind="exhibit", studied_pairs=[])[
                "content"
            ]
        opened = self.desk.call("documents.open_file", name="saved", data=content.encode())
        self.desk.show(opened["study"])
        self.desk.use_terrain(self.terrain)
        if self.desk.pack and self._uses_the_pack():
            self.desk.look_for_newer_data()
            self.truths = self.truths + [t for t in self.pack_truths if t not in self.truths]

    def _uses_the_pack(self):
        return any(source["kind"] == "pack" for source in self.desk.study.get("sources", ()))

    @has_proposal
    @rule()
    def follow_a_link(self):
        link = self.desk.link()
        self.desk.show(link["study"])
        if self.desk.pack and self._uses_the_pack():
            self.desk.load_neighbors(link)
            self.truths = self.pack_truths

    # Editing

    def _edit(self, station, changes):
        with contextlib.suppress(midband.InputError):
            note(f"{station['id']}: {changes}")
            typed = {name: value for name, value in changes.items() if type(value) in (int, float)}
            assert_holds(self.desk.edit(station, changes), typed)
            if station["role"] == "incumbent":
                self.touched.setdefault(station["id"], place_of(station))
            if self.desk.pack and self.desk.proposed and changes.keys() & {"lat", "lon", "role"}:
                self.desk.load_neighbors()
                self.truths = self.pack_truths

    @has_proposal
    @rule(rng=SEEDS)
    def edit_the_proposal(self, rng):
        for name in rng.sample(edits.FIELDS + ["erp_w", "antenna", "ground_m", "emissions"] * 2, 3):
            for station in rng.sample(self.desk.proposed, min(1, len(self.desk.proposed))):
                self._edit(station, {name: edits.new_value(name, station, self.desk.study, rng)})
                self.the_judge_agrees()

    def _a_neighbor(self, rng):
        """The one that stands most in the way, as a rule."""
        worst = [pair["incumbent"] for pair in self.desk.call("view.result")["pairs"][:1]]
        stations = [s for s in self.desk.study["stations"] if s["role"] == "incumbent"]
        named = [station for station in stations if station["id"] in worst]
        return rng.choice(named * 20 + stations or [None])

    @has_proposal
    @rule(rng=SEEDS)
    def edit_or_delete_a_neighbor(self, rng):
        station, name = self._a_neighbor(rng), rng.choice(edits.FIELDS)
        if station and rng.random() < 0.3:
            self.touched.setdefault(station["id"], place_of(station))
            self.desk.show(with_stations(self.desk.study, [], [station["id"]]))
        elif station:
            self._edit(station, {name: edits.new_value(name, station, self.desk.study, rng)})

    def _sign(self, station, kinds):
        for proposal in self.desk.proposed:
            given = [
                (kind, signed_for(proposal), mhz)
                for kind in kinds
                for mhz in proposal["frequencies_mhz"]
            ]
            self.letters += [(place_of(station), *one) for one in given]

    @has_proposal
    @rule(rng=SEEDS)
    def mark_letters(self, rng):
        if station := self._a_neighbor(rng):
            kinds = ["forward", "reciprocal", "co-channel"]
            self.desk.edit(station, {"letters": kinds})
            self._sign(station, kinds)

    @has_proposal
    @rule(rng=SEEDS)
    def add_another_licensees_proposal(self, rng):
        ours = rng.choice(self.desk.proposed)
        self._edit(ours, {"licensee": "MADE-UP FIRST"})
        theirs = {"id": f"Rival {len(self.desk.study['stations'])}", "licensee": "MADE-UP SECOND"}
        theirs |= {name: ours[name] for name in ("role", "frequencies_mhz", "emissions", "erp_w")}
        theirs |= {"lat": ours["lat"] + 0.1, "lon": ours["lon"], "haat_m": 200}
        self.desk.show(with_stations(self.desk.study, [theirs]))

    @rule(how=st.sampled_from(["whole", "whole", "patchy", "none"]), rng=SEEDS)
    def set_terrain(self, how, rng):
        lost = rng.randrange(3)
        patchy = world.terrain(
            lambda key: sum(map(int, key.split("/"))) % 3 == lost and key[-1] in "02468"
        )
        self.terrain = {"whole": world.WHOLE_TERRAIN, "patchy": patchy, "none": None}[how]
        self.desk.use_terrain(self.terrain)

    # What promises a verdict

    @has_proposal
    @rule(rng=SEEDS)
    def take_a_channel(self, rng):
        found = self.desk.call("channels.find")
        rows = [row for row in found["channels"] if row["mhz"] in world.BAND_MHZ]
        offered = [row for row in rows if row["verdict"] == "pass" or row.get("offered_erp_w")]
        row = rng.choice(offered or rows)
        self.desk.take_channel(row)
        if row in offered:
            assert self.desk.call("view.result")["verdict"] == "pass", f"the finder promised {row}"
        if row["max_erp_w"] and rng.random() < 0.5:
            for station in self.desk.proposed:
                self.desk.edit(station, {"erp_w": row["max_erp_w"]})
            assert self.desk.call("view.result")["verdict"] == "pass", f"at its most power: {row}"

    @precondition(lambda self: len(self.desk.proposed) == 1)
    @rule(rng=SEEDS)
    def apply_a_remedy(self, rng):
        remedies = [one for one in self.desk.call("remedies.find") if one["stations"]]
        for remedy in rng.sample(remedies, min(1, len(remedies))):
            self.desk.show(with_stations(self.desk.study, remedy["stations"]))
            for station in remedy["stations"] if remedy["kind"] == "letters" else ():
                self._sign(station, station.get("letters", ()))
            assert self.desk.call("view.result")["verdict"] == remedy["verdict"], remedy["sentence"]

    @has_proposal
    @rule()
    def check_it_on_the_desktop(self):
        """With whole terrain, whatever the page had."""
        if all(station["frequencies_mhz"] for station in self.desk.proposed):
            self._judged(midband.check(self.desk.study, world.WHOLE_TERRAIN), [world.ground])

    # The judge

    def _neighbors(self, truth, result):
        """The world as it is, but for what the user has changed and the headline owns up to."""
        owned_up = re.search("edited|removed", result["headline"])
        said = " ".join([result["headline"], *result["warnings"]]) if owned_up else ""
        # A license may be named for another reason, such as its missing terrain.
        named = (name for name in self.touched if name in said and name in result["altered"])
        changed = {self.touched[name] for name in named}
        entered = [s for s in self.desk.study["stations"] if s["role"] == "incumbent"]
        true = [one for one in truth if place_of(one) not in changed]
        originals = {proposal.get("modifies") for proposal in self.desk.proposed}
        found = [stated(s) for s in entered if "source" not in s]
        for one in true:
            twins = [s for s in entered if place_of(s) == place_of(one) and "source" in s]
            twins.sort(key=lambda s: s["id"] in originals)
            chosen = {k: s[k] for s in twins for k in ("id", "treat_as", "short_spaced") if k in s}
            found.append(one | chosen)
        for one in found:
            one["letters"] = {
                (kind, proposal["id"], mhz)
                for place, kind, what, mhz in self.letters
                for proposal in self.desk.proposed
                if place == place_of(one) and what == signed_for(proposal)
            }
        return found

    def _is_own(self, new, neighbor):
        """By FRN, or by the user's word: a call sign started from, or an uncontradicted change."""
        allies = [one for one in self.desk.proposed if not judge.are_rivals(new, one)]
        if neighbor.get("frn", "none") in (one.get("frn") for one in allies):
            return True
        if neighbor.get("call_sign") in self.named:
            return len(allies) == len(self.desk.proposed) or not judge.are_rivals(new, neighbor)
        changers = [one for one in allies if one.get("modifies") == neighbor["id"]]
        return any(
            one.get("call_sign", 0) == neighbor.get("call_sign")
            or not (self.named or judge.are_rivals(one, neighbor))
            or ("licensee" in one and not judge.are_rivals(one, neighbor))
            for one in changers
        )

    def _judged(self, result, grounds):
        TALLY[result["verdict"]] += 1
        proposed = list(map(stated, self.desk.proposed))
        for truth in self.truths:
            facts = proposed, self._neighbors(truth, result), self._is_own, {}, grounds
            if (case := (result["verdict"], facts, self.named)) not in self.agreed:
                reasons = judge.overruled(result["verdict"], *facts)
                assert not reasons, f"{result['headline']}: {result['sentence']} But: {reasons}"
                self.agreed.append(case)

    @invariant()
    def the_judge_agrees(self):
        whole = self.terrain is world.WHOLE_TERRAIN
        self._judged(self.desk.call("view.result"), [world.ground] + [None] * (not whole))


@pytest.mark.slow
def test_the_judge_agrees_with_every_pass():
    count = int(os.environ.get("MIDBAND_JOURNEYS", 15))
    chosen = settings(max_examples=count, stateful_step_count=14, phases=[Phase.generate])
    with FccHost() as Journey.host:
        machine = seed(int(os.environ.get("MIDBAND_SEED", 0)))(Journey)
        run_state_machine_as_test(machine, settings=chosen)
    print(dict(TALLY))
    assert TALLY["pass"] > count and TALLY["fail"] > count  # it is not idling on one verdict
