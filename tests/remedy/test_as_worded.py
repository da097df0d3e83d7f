"""Each remedy is built again from its sentence alone, as a reader would, and then checked."""

import copy
import json
import random
import re
from collections import Counter

import pytest

import midband
from tests.journeys import world
from tests.judge import rule, shapes
from tests.support.studies import ROOT, away, incumbent, proposed, study

NUMBER = r"(-?[\d,]+(?:\.\d+)?)"
METERS = {"m": 1, "ft": 0.3048, "km": 1000, "mi": 1609.344}
HEIGHTS = ("haat_m", "antenna_agl_m", "antenna_amsl_m")


def figure(text):
    return float(text.replace(",", ""))


def meters(pattern, sentence):
    found = re.search(pattern.format(rf"{NUMBER} (m|ft|km|mi)\b"), sentence)
    return found and figure(found[1]) * METERS[found[2]]


def _notched(station, sentence):
    cuts = re.findall(rf"{NUMBER} dB toward .+? \((\d+)° ± (\d+)°\)", sentence)

    def loss_db(azimuth):
        turns = ((db, abs((azimuth - int(at) + 180) % 360 - 180), half) for db, at, half in cuts)
        cut_db = max((figure(db) for db, turn, half in turns if turn <= int(half)), default=0)
        return cut_db + shapes.loss_db(station, azimuth)

    losses_db = [loss_db(azimuth) for azimuth in range(360)]
    station["erp_w"] *= 10 ** (-min(losses_db) / 10)
    station["antenna"] = {
        "pattern_db": [[a, min(losses_db) - db] for a, db in enumerate(losses_db)]
    }


def _lowered(station, drop_m):
    station.update({name: station[name] - drop_m for name in HEIGHTS if name in station})


def _moved(station, sentence, by_position):
    km, bearing = meters("Move it {}", sentence) / 1000, re.search(r"\((\d+)°\)", sentence)[1]
    station.update(away(km, int(bearing), (station["lat"], station["lon"])))
    if by_position:
        station["lat"], station["lon"] = map(
            float, re.search(r"to (\S+), (\S+)\.", sentence).groups()
        )
    if mast_m := meters("antenna {} above the ground", sentence):
        del station["antenna_amsl_m"]
        station["antenna_agl_m"] = mast_m


def as_worded(whole, remedy, haat_m, second_figure):
    """A sentence may give two figures for one thing: a drop and a HAAT, a way and a position."""
    whole, sentence = copy.deepcopy(whole), remedy["sentence"]
    proposals = [one for one in whole["stations"] if one["role"] == "proposed"]
    sites = [one for one in proposals if one["id"] == remedy["station"]]
    if switch := re.match(
        r"Switch (.+?) to (.+?\))( at [^,.]+(?:, [A-Z][^,.]*)*)?[,.]( and set|$| T)", sentence
    ):
        old, new = (map(float, re.findall(r"8\d\d\.\d{4}", part)) for part in switch.groups()[:2])
        new_mhz = dict(zip(old, new, strict=True))
        sites = [one for one in proposals if one["id"] in (switch[3] or "")] or sites
        for one in sites:
            one["frequencies_mhz"] = [new_mhz.get(mhz, mhz) for mhz in one["frequencies_mhz"]]
    if power := re.search(rf"et the ERP to {NUMBER} W( at .+)?", sentence):
        for one in (one for one in sites if one["id"] in (power[2] or one["id"])):
            one["erp_w"] = figure(power[1])
    if emission := re.search(r"se only (\w+)", sentence):
        sites[0]["emissions"] = [emission[1]]
    if drop_m := meters("antenna by {}", sentence):
        _lowered(sites[0], haat_m - meters("HAAT of {}", sentence) if second_figure else drop_m)
    if "radiates less" in sentence:
        _notched(sites[0], sentence)
    if sentence.startswith("Move"):
        _moved(sites[0], sentence, second_figure)
    for one in whole["stations"] if remedy["kind"] == "letters" else ():
        for line in (line for line in remedy["letters"] if one.get("call_sign", "?") in line):
            kinds = ["forward", "reciprocal"] * ("(d)(4)" in line)
            one["letters"] = kinds + ["co-channel"] * ("(b)(5)" in line)
    return whole


def made_up(seed):
    rng, origin = random.Random(seed), world.HOME
    height = rng.choice([{"haat_m": round(rng.uniform(60, 200), 2)}, {"antenna_agl_m": 75.5}])
    if seed % 4 == 3:
        height = {"antenna_amsl_m": round(float(world.ground(*origin)) + 80.37, 2)}
    ours = proposed(**away(0, 0, origin), erp_w=rng.choice([60, 250]), haat_m=None) | height
    if seed % 3 == 2:
        ours["antenna"] = {"azimuth_deg": 20, "beamwidth_deg": 180, "front_to_back_db": 6}
    neighbors = [
        incumbent(rng.uniform(66, 85), rng.uniform(0, 360), origin, id=f"N{i}")
        | {"call_sign": f"WZZ000{i // 2 + 2}"}
        for i in range(rng.randint(2, 4))
    ]
    return study(ours, *neighbors), "haat_m" not in height


@pytest.fixture
def remedies_of(command, write, monkeypatch):
    def run(whole, units, terrain=None):
        monkeypatch.setattr("midband.cli.commands.terrain_of", lambda _: terrain)
        asked = "--remedies", "--json", "--units", units
        result = command("check", write("s.json", whole), *asked).json
        cures = [one for one in result["remedies"] if one["stations"]]
        assert len({one["sentence"] + one["station"] for one in cures}) == len(cures)
        assert len({json.dumps(one["stations"], sort_keys=True) for one in cures}) == len(cures)
        haats_m = {one["id"]: one["haat_m"] for one in result["stations"]}
        for cure in (one for one in cures if not one["sentence"].startswith("Obtain a letter for")):
            for second_figure in (False, True):
                built = as_worded(whole, cure, haats_m[cure["station"]], second_figure)
                assert midband.check(built, terrain)["verdict"] == cure["verdict"], cure["sentence"]
            yield cure, built

    return run


@pytest.mark.slow
@pytest.mark.parametrize("units", ["metric", "us"])
def test_every_kind_of_remedy_holds_as_worded_before_the_judge(remedies_of, units):
    kinds = Counter()
    for seed in range(12):
        whole, on_terrain = made_up(seed)
        for cure, built in remedies_of(whole, units, world.WHOLE_TERRAIN if on_terrain else None):
            kinds[cure["kind"]] += 1
            ours, *theirs = built["stations"]
            if cure["kind"] != "letters":
                facts = [ours], theirs, lambda *_: False, {}, [world.ground if on_terrain else None]
                assert not rule.overruled(cure["verdict"], *facts), cure["sentence"]
    assert len(kinds) == 8, kinds


def test_an_attenuation_remedy_names_the_bearing_of_each_neighbor(remedies_of):
    whole = json.loads((ROOT / "tests/verdicts/cases/remedy-one-notch/s.json").read_text())
    (notched,) = (one for one, _ in remedies_of(whole, "metric") if one["kind"] == "attenuation")
    assert "WZZ0002-1 (0° ±" in notched["sentence"] and "WZZ0002-2 (180° ±" in notched["sentence"]


def test_a_switch_at_several_sites_is_offered_once(remedies_of):
    sites = [proposed(id=name, **away(km, 90), simulcast="S") for name, km in (("A", 0), ("B", 5))]
    found = [one for one, _ in remedies_of(study(*sites, incumbent(call_sign="WZZ0002")), "us")]
    (switch,) = (one for one in found if one["kind"] == "channel")
    assert "at A and B" in switch["sentence"] and switch["verdict"] == "pass"
