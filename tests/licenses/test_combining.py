"""Packs, weekly archives and daily files together: which counts, and of what date."""

import json
import random

import pytest
import requests

import midband
from tests.journeys import world
from tests.support.fcc import FAR_COMMERCIAL, FAR_PRIVATE, FAR_SMR, dated_files, made, shared_host
from tests.support.studies import CASES, ON_271, incumbent, proposed, study
from tests.support.uls import application, archive, area_license, license

OLD_SUNDAY = "Sun Dec 15 08:00:00 EST 2024"


def test_data_is_as_old_as_its_oldest_archive(check_against, command, write, tmp_path):
    files = {"a.zip": archive(FAR_PRIVATE, made(0)), "b.zip": archive(FAR_COMMERCIAL, OLD_SUNDAY)}
    ran = check_against(files)
    assert "Dec 15, 2024" in ran.json["headline"] and "days old" in ran.err
    command("pack", *(tmp_path / name for name in files), "--out", tmp_path / "pack")
    assert json.loads((tmp_path / "pack/index.json").read_bytes())["date"] == "2024-12-15"


@pytest.mark.parametrize(
    ("days", "dated"), [((14, 15), "12-15"), ((15, 16), "12-13"), ((14, 16), "12-14")]
)
def test_only_daily_files_that_leave_no_gap_bring_the_date_forward(write, days, dated):
    names = {14: "Mon", 15: "Tue", 16: "Wed"}
    files = [write("l_LMpriv.zip", archive(FAR_PRIVATE, made(0)))]
    for day in days:
        daily = archive(license(day, lat=41.0), f"{names[day]} Dec {day} 08:00:00 EST 2026")
        files.append(write(f"l_lp_{names[day].lower()}.zip", daily))
    assert midband.read(*files)["sources"][0]["date"] == f"2026-{dated}"


def test_daily_files_replace_licenses_in_date_order(command, write):
    weekly = write("week.zip", archive(license(1) + license(2) + license(3) + license(4)))
    daily = write(
        "day.zip",
        archive(
            license(1, mhz=856.0125) + license(2, HD={6: "C"}) + license(3, mhz=155.1),
            "Tue Sep 29 09:00:00 EDT 2026",
        ),
    )
    quiet = write("quiet.zip", archive([], "Wed Sep 30 09:00:00 EDT 2026"))
    ran = command("stations", quiet, daily, weekly, "--json")
    assert {s["call_sign"]: s["frequencies_mhz"] for s in ran.json["stations"]} == {
        "WZZ0001": [856.0125],
        "WZZ0004": [855.0125],
    }
    assert "Left out 3: replaced by a later file" in ran.err


def test_each_archive_counts_with_its_own_date(command, write, packed):
    pack = packed(
        *dated_files(
            write,
            0,
            l_LMpriv=license(1) + license(2, 38.6),
            l_LMcomm=FAR_SMR,
            a_LMpriv=application(7, lat=38.8),
            l_market=area_license(market="BEA122", mhz=(858.0, 858.1)),
        )
    )
    newer = dated_files(write, 7, l_LMpriv=license(1), l_LMcomm=FAR_SMR)
    ours = write("ours.json", study(proposed()))
    read = command("stations", ours, pack, *newer, "--json").json
    held = {station["id"] for station in read["stations"]}
    assert held == {"NEW", "WZZ0001-2", "WZZ0009-2", "pending 0000000007-2"}
    assert [one["id"] for one in read["area_licenses"]] == ["WZZ9001"]
    said = "licenses of Dec 20, 2026, and area licenses and private applications of Dec 13, 2026"
    assert said in midband.check(read)["headline"]


def test_what_was_packed_from_a_table_outlives_newer_archives(command, write, packed):
    typed = write("typed.json", study(incumbent(call_sign="WZZ0002")))
    pack = packed(typed, *dated_files(write, 0, l_LMpriv=license(1, 39.9), l_LMcomm=FAR_SMR))
    newer = dated_files(write, 7, l_LMpriv=license(1, 39.9), l_LMcomm=FAR_SMR)
    ran = command("check", write("ours.json", study(proposed())), pack, *newer, "--json")
    assert (ran.json["verdict"], ran.json["pairs"][0]["incumbent"]) == ("fail", "OLD")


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
def test_a_pack_and_the_irregular_hosts_other_files_give_what_all_would(write, packed, old):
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


def test_a_land_mobile_file_does_not_replace_an_area_license(command, write, archives):
    ours = write("s.json", study(proposed(**ON_271)))
    files = archives(l_market=area_license(7))
    later = archive(license(7, 44.0, HD={7: "YX"}), "Sun Sep 27 09:05:00 EDT 2026")
    write("week/l_LMcomm.zip", later)
    assert command("check", ours, *files, "--json").json["verdict"] == "review"


def test_a_pack_of_a_pack_remembers_that_it_was_cut(command, tmp_path):
    source = CASES / "cut-pack/saved.json"
    for out in (tmp_path / "first", tmp_path / "second"):
        assert command("pack", source, "--out", out).status == 0
        result = command("check", CASES / "cut-pack/there.json", out, "--json").json
        assert (result["verdict"], result["scope"]) == ("review", "partial")
        source = out
