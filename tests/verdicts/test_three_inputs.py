"""Work, license data and terrain, mixed in ways that once gave a false pass or all-clear."""

import itertools
import json
import random

import pytest
import requests

import midband
from midband.base import folders
from tests.journeys import world
from tests.judge import rule as judge
from tests.support.fcc import made, shared_host
from tests.support.studies import ROOT, checked_at, incumbent, proposed, study
from tests.support.uls import application, archive, area_license, license

CASES = ROOT / "tests/verdicts/cases"
WEEKLIES = "l_LMpriv.zip", "l_LMcomm.zip"
COMMERCIAL = license(9, 39.9, mhz=860.0125, HD={7: "YX"})


@pytest.fixture
def case(monkeypatch):
    return lambda name: monkeypatch.chdir(CASES / name)


@pytest.fixture
def packed(command, tmp_path):
    """Packs some files. With `old`, as release 1.3.0 did, which kept no entry's record."""
    numbers = itertools.count()

    def run(*files, old=False):
        out = tmp_path / f"pack-{next(numbers)}"
        if old:
            read = dict(midband.read(*files))
            for name in ("stations", "unplaced", "area_licenses"):
                read[name] = [one | {"record": ""} for one in read.get(name, ())]
            files = [tmp_path / "read.json"]
            files[0].write_text(json.dumps(read))
        assert command("pack", *files, "--out", out).status == 0
        return out

    return run


def verdict(ran):
    return ran.json["verdict"]


@pytest.mark.parametrize("name", ["copied-neighbor", "copied-proposal", "edited-neighbor"])
def test_fcc_data_leaves_the_users_stations_alone(command, case, name):
    case("dropped-edits")
    command("pack", *WEEKLIES, "--out", folders.fcc_pack_folder())
    assert verdict(command("check", f"{name}.json", "--fcc", "--json")) == "fail"
    assert midband.check(midband.read(f"{name}.json"), fcc=True)["verdict"] == "fail"
    assert verdict(command("check", "saved.json", "--fcc", "--json")) == "pass"


@pytest.mark.parametrize("old", [False, True])
def test_a_canceled_license_exempts_nothing(command, case, packed, old):
    case("canceled-original")
    dailies = "l_lp_sun.zip", "l_lc_sun.zip"
    before, newer = packed(*WEEKLIES, old=old), packed(*WEEKLIES, *dailies, old=old)
    assert verdict(command("check", "new.json", before, "--json")) == "pass"
    for files in (
        ("saved.json", newer),
        ("saved.json", *dailies),
        ("new.json", before, *dailies),
        ("new.json", before, newer),
    ):
        for order in (files, files[::-1]):
            result = command("check", *order, "--json").json
            assert result["verdict"] == "fail" and "Dec 14" in result["headline"]


def test_an_edited_original_exempts_nothing_once_it_is_canceled(command, case, write):
    case("canceled-original")
    saved = json.loads((CASES / "canceled-original/saved.json").read_bytes())
    saved["stations"][1]["erp_w"] = 120
    path = write("edited.json", saved)
    assert "WZZ0001-1 edited" in command("check", path, *WEEKLIES).out
    assert verdict(command("check", path, *WEEKLIES, "--json")) == "pass"
    assert verdict(command("check", path, "l_lp_sun.zip", "--json")) == "fail"


@pytest.mark.parametrize("old", [False, True])
def test_an_application_that_only_moves_a_packs_site(command, case, packed, old):
    case("pack-plus-application")
    ran = command("check", "new.json", packed(*WEEKLIES, old=old), "a_LMpriv.zip", "--json")
    assert verdict(ran) == "review" and "0011000102" in ran.json["sentence"]


@pytest.mark.parametrize("name", ["a_LMpriv.zip", "a_LMpriv-blank.zip"])
def test_a_grant_whose_row_has_the_first_grants_date(command, case, name):
    case("old-grant-date")
    assert verdict(command("check", "new.json", *WEEKLIES, name, "--json")) == "review"


@pytest.mark.parametrize("kind", ["kml", "geojson"])
def test_an_export_of_part_of_a_study_passes_nothing(command, case, write, tmp_path, kind):
    case("kml-back")
    out = tmp_path / f"out.{kind}"
    command("check", "s.json", f"--{kind}", out)
    result = command("check", out, "--json").json
    assert result["verdict"] == "review" and "part of a study" in result["headline"]
    command("check", write("whole.json", study(proposed(), incumbent(100))), f"--{kind}", out)
    assert verdict(command("check", out, "--json")) == "pass"


def test_a_watch_that_could_not_look_gives_no_all_clear(command, case):
    case("watch-blind")
    old = sorted((CASES / "watch-blind/old").iterdir())
    for files, since, why in (
        (WEEKLIES, [], "application archives"),
        (old, ["--since", "2026-12-01"], "does not reach Dec 1, 2026"),
    ):
        ran = command("watch", *files, "--call", "WZZ0001", *since)
        assert ran.status == 2 and ran.out.startswith("No all-clear") and why in ran.err
    assert command("watch", *old, "--call", "WZZ0001").status == 0


def files_of(write, day, **rows):
    return [write(f"{day}/{name}.zip", archive(held, made(day))) for name, held in rows.items()]


def test_each_archive_counts_with_its_own_date(command, write, packed):
    pack = packed(
        *files_of(
            write,
            0,
            l_LMpriv=license(1) + license(2, 38.6),
            l_LMcomm=COMMERCIAL,
            a_LMpriv=application(7, lat=38.8),
            l_market=area_license(market="BEA122", mhz=(858.0, 858.1)),
        )
    )
    newer = files_of(write, 7, l_LMpriv=license(1), l_LMcomm=COMMERCIAL)
    ours = write("ours.json", study(proposed()))
    read = command("stations", ours, pack, *newer, "--json").json
    held = {station["id"] for station in read["stations"]}
    assert held == {"NEW", "WZZ0001-2", "WZZ0009-2", "pending 0000000007-2"}
    assert [one["id"] for one in read["area_licenses"]] == ["WZZ9001"]
    said = "licenses of Dec 20, 2026, and area licenses and private applications of Dec 13, 2026"
    assert said in midband.check(read)["headline"]


def test_what_was_packed_from_a_table_outlives_newer_archives(command, write, packed):
    typed = write("typed.json", study(incumbent(call_sign="WZZ0002")))
    pack = packed(typed, *files_of(write, 0, l_LMpriv=license(1, 39.9), l_LMcomm=COMMERCIAL))
    newer = files_of(write, 7, l_LMpriv=license(1, 39.9), l_LMcomm=COMMERCIAL)
    ran = command("check", write("ours.json", study(proposed())), pack, *newer, "--json")
    assert (verdict(ran), ran.json["pairs"][0]["incumbent"]) == ("fail", "OLD")


@pytest.mark.parametrize("purpose", ["MD", "AM"])
def test_a_site_that_an_application_moves_here_from_afar(command, write, packed, purpose):
    far, near = {"lat": 47.6, "lon": -122.3}, {"lat": 38.6, "lon": -98.0}
    rows = {
        "l_LMpriv": license(1, **far),
        "l_LMcomm": COMMERCIAL,
        "a_LMpriv": application(7, **far),
    }
    sign = "WZZ0001" if purpose == "MD" else ""
    moved = application(8, purpose, call_sign=sign, original="NE", **near)
    moved = [row for row in moved if row[:2] in ("AD", "HD", "LO")]
    if purpose == "AM":
        moved[0] = moved[0].replace("0000000008", "0000000007")
    pack, daily = packed(*files_of(write, 0, **rows)), files_of(write, 1, a_lp_sun=moved)
    ran = command("check", write("ours.json", study(proposed())), pack, *daily, "--json")
    assert verdict(ran) == "review" and ran.json["pairs"][0]["ground"] == "pending"


def held_by(read):
    """Each frequency at each place, with all that the rule takes from its station."""
    names = "lat", "lon", "haat_m", "antenna_agl_m", "antenna_amsl_m", "pending", "call_sign"
    return {
        json.dumps(
            [
                mhz,
                *map(one.get, names),
                one.get("emissions_by_mhz", {}).get(f"{mhz:.4f}", one.get("emissions")),
            ]
        )
        for one in (*read["stations"], *read.get("unplaced", ()))
        for mhz in one.get("frequencies_mhz") or [0]
    }


@pytest.mark.parametrize("seed", range(25))
def test_a_pack_and_other_files_give_what_the_archives_together_would(write, packed, seed):
    rng = random.Random(seed)
    fcc = world.World(rng)
    weeklies = [write(f"0{path}", content) for path, content in fcc.files.items()]
    for _ in range(rng.randint(1, 6)):
        fcc.next_day(rng)
    dailies = [write(f"1{p}", content) for p, content in fcc.files.items() if "daily" in p]
    licenses = [path for path in weeklies if path.name.startswith("l_")]
    whole = midband.read(*weeklies, *dailies)
    for in_the_pack in (weeklies, licenses):
        rest = [path for path in (*weeklies, *dailies) if path not in in_the_pack]
        found = held_by(midband.read(packed(*in_the_pack), *rest))
        assert found >= held_by(whole)
        # A pack keeps the least ERP of a frequency's rows, so a restated row may seem to ask more.
        licensed = [one[:3] for one in map(json.loads, held_by(whole)) if not one[6]]
        assert all(json.loads(one)[:3] in licensed for one in found - held_by(whole))


@pytest.mark.slow
@pytest.mark.parametrize("old", [False, True])
def test_the_same_with_the_irregular_hosts_files(write, packed, old):
    days = "sun", "mon", "tue", "wed", "thu", "fri", "sat"
    names = [f"complete/{x}_LM{y}" for x in "la" for y in ("priv", "comm")] + ["complete/l_market"]
    names += [f"daily/{x}_{y}_{day}" for x in "la" for y in ("lp", "lc") for day in days]
    with shared_host(1) as (host, _):
        files = [
            write(f"{n}.zip", requests.get(f"{host}/{n}.zip", timeout=30).content) for n in names
        ]
    whole = held_by(midband.read(*files))
    for count in (2, 5):
        assert held_by(midband.read(packed(*files[:count], old=old), *files[count:])) == whole


def test_a_pass_that_a_circle_decided_says_so():
    near, far = (study(proposed(), incumbent(km)) for km in (100, 120))
    result = midband.check(near)
    assert result["headline"].endswith(", without terrain") and "terrain" in result["lacks"]
    assert "without terrain" in midband.channels(near)["scope_text"]
    assert (
        "without terrain"
        in midband.plan(near, {"NEW": 1}, pinned_mhz={"NEW": [855.025]})["headline"]
    )
    cures = midband.remedies(study(proposed(), incumbent()))
    assert "without terrain" in next(one for one in cures if one["kind"] == "erp")["sentence"]
    for other in (midband.check(far), midband.check(near, world.WHOLE_TERRAIN)):
        assert other["verdict"] == "pass" and "without terrain" not in other["headline"]


@pytest.mark.parametrize(
    ("km", "mhz", "heights", "expected"),
    [
        (90, 855.0125, {}, "review"),
        (110, 855.0125, {"antenna_amsl_m": 40}, "review"),  # that may be underground
        (5, 855.0125, {}, "fail"),
        (50, 855.025, {}, "fail"),
        (120, 855.025, {}, "pass"),
    ],
)
def test_where_a_neighbors_terrain_failed_only_what_holds_on_any_ground_is_decided(
    km, mhz, heights, expected
):
    ours = proposed(radial_haat_m=[90] * 8)
    whole = study(ours, incumbent(km, frequencies_mhz=[mhz], **heights))
    assert midband.check(whole, world.terrain(lambda key: True))["verdict"] == expected


@pytest.mark.parametrize("seed", range(12))
def test_the_judge_agrees_with_what_passes_while_tiles_are_lost(seed):
    rng = random.Random(seed)
    lost = rng.randrange(2)
    terrain = world.terrain(lambda key: sum(map(int, key.split("/"))) % 4 == lost)
    mast = {"haat_m": None, "antenna_agl_m": rng.choice([20, 60])}
    ours = proposed(**mast, erp_w=rng.choice([5, 50]), emissions=["4K00F1E"])
    theirs = incumbent(rng.uniform(85, 112), rng.uniform(0, 360), **mast, emissions=["8K10F1E"])
    whole = study(ours, theirs)
    row = next(r for r in midband.channels(whole, terrain)["channels"] if r["mhz"] == 855.025)
    assert row["verdict"] == midband.check(whole, terrain)["verdict"]
    if erp_w := row["max_erp_w"]:
        assert checked_at(erp_w, 855.025, whole, terrain) == "pass"
        facts = [ours | {"erp_w": erp_w}], [theirs], lambda *_: False, {}, [world.ground]
        assert not judge.overruled("pass", *facts)
