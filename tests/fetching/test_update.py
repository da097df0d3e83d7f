"""`midband update`, against stand-ins for the FCC's host. All licenses are made up."""

import json

import pytest

import midband
from midband.base.folders import cache_folder, fcc_pack_folder
from midband.fetching import pack_radials
from midband.fetching.host import Host
from midband.readers.study import pack
from midband.readers.study.pack_report import read_report
from tests.support.fcc import THREE, held, made, shared_host
from tests.support.ground import tile_answer
from tests.support.studies import ROOT, proposed, study
from tests.support.uls import application, archive, license

LOST = dict.fromkeys(range(20, 28), "") | {14: "SALINE"}


def files_of(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(1, 5))
def test_the_pack_holds_the_truth_of_the_irregular_host(command, tmp_path, seed):
    with shared_host(seed) as (url, truth):
        assert command("update", "--url", url, "--out", tmp_path).status == 0
    read = midband.read(tmp_path)
    found = [
        (s.get("call_sign", ""), s["pool"], mhz, own_w or s["erp_w"], s["lat"], s["lon"])
        for s in read["stations"]
        for mhz in s["frequencies_mhz"]
        for own_w in [s.get("erp_w_by_mhz", {}).get(f"{mhz:.4f}")]
    ]
    keys = ("call_sign", "pool", "mhz", "erp_w", "lat", "lon")
    expected = sorted(tuple(row[key] for key in keys) for row in truth)
    assert [(a["id"], a["market"], a["off_plan_mhz"]) for a in read["area_licenses"]] == [
        ("WZZ9001", "BEA163", [[856.5, 856.525]]),
        ("WZZ9003", "BEA010", [[858.5, 858.525]]),
    ]
    assert "unplaced" not in read and len(found) == len(expected) > 3000
    for ours, theirs in zip(sorted(found), expected, strict=True):
        assert ours[:4] == theirs[:4]
        assert ours[4:] == pytest.approx(theirs[4:], abs=0.06 / 3600)  # given to 0.1 seconds


DAILY_NAMES = ("a_lc", "a_lp", "l_lc", "l_lp", "l_mk")


def test_daily_files_bring_the_pack_forward_and_only_what_has_changed_is_fetched(command, host):
    first = command("update")
    assert f"40 files, {sum(host.sent.values()) / 1e6:.2f} MB" in first.err
    host.sent.clear()
    assert "nothing to download" in command("update").err and host.sent == {}
    host.daily(1, license(1, mhz=856.0125) + license(2, HD={6: "C"}), application(9, lat=39.7))
    assert command("update").status == 0
    assert sorted(host.sent) == [f"{name}_sun.zip" for name in DAILY_NAMES]
    assert held() == (
        "2026-12-14",
        {"WZZ0001-2": [856.0125], "WZZ0003-2": [855.0125], "pending 0000000009-2": [855.0125]},
    )


@pytest.mark.slow
def test_a_weekly_that_comes_late_keeps_the_days_since_though_their_names_were_reused(
    command, host
):
    for day in range(1, 17):
        host.daily(day, license(2, HD={6: "C"}) if day == 8 else ())
        assert day % 4 or command("update").status == 0
    host.files["/complete/l_LMpriv.zip"] = archive(THREE + license(4, lat=39.6), made(7))
    command("update")
    dated, stations = held()
    assert (dated, sorted(stations)) == ("2026-12-29", ["WZZ0001-2", "WZZ0003-2", "WZZ0004-2"])


def test_a_daily_application_takes_its_site_from_a_license_outside_the_mid_band(command, host):
    host.weekly(THREE + license(4, lat=38.7, mhz=852.0125))
    command("update")
    rows = application(9, "MD", call_sign="WZZ0004", mhz=855.025)
    host.daily(1, applied=[row for row in rows if row[:2] not in ("LO", "AN")])
    command("update")
    (applied,) = (s for s in midband.read(fcc=True)["stations"] if s.get("call_sign") == "WZZ0004")
    assert (applied["lat"], applied["frequencies_mhz"]) == (38.7, [855.025])


def test_a_broken_download_resumes_in_this_run_or_the_next(command, host, monkeypatch):
    size = len(host.files["/complete/l_LMpriv.zip"])
    host.cuts = {"l_LMpriv.zip": 300, "l_LMcomm.zip": 200}
    fetch = Host._fetch

    def interrupted(self, remote, folder):
        job = fetch(self, remote, folder)
        if remote.name == "l_LMpriv.zip":
            next(job)
            job.close()
            raise KeyboardInterrupt
        return job

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Host, "_fetch", interrupted)
        command("update")
    assert command("update").status == 0 and len(held()[1]) == 3
    assert host.sent["l_LMpriv.zip"] == size
    assert host.sent["l_LMcomm.zip"] == len(host.files["/complete/l_LMcomm.zip"])


def test_a_part_of_an_older_version_is_not_joined_to_the_new(command, host, monkeypatch):
    def breaks(request):
        host.cuts["l_LMpriv.zip"] = 0 if request.headers["Range"] else 300
        return host._answer(request)

    answers, host.answers = host.answers, {"l_LMpriv": breaks} | host.answers
    assert "could not be downloaded" in command("update").err
    host.answers, host.cuts = answers, {}
    host.weekly(license(1, mhz=857.0125), 7)
    assert command("update").status == 0 and held()[1] == {"WZZ0001-2": [857.0125]}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (None, "a redirect and a 403"),
        (b"<html>Down for maintenance</html>", "damaged"),
        (archive(license(5)[:3], made(7)), "records are missing"),
    ],
    ids=["missing", "a page", "half empty"],
)
def test_a_failed_run_says_why_and_leaves_the_last_pack(command, host, content, words):
    command("update")
    before = files_of(fcc_pack_folder())
    host.weekly(license(1), 7)
    whole, host.files["/complete/l_LMcomm.zip"] = host.files["/complete/l_LMcomm.zip"], content
    ran = command("update")
    assert ran.status == 2 and files_of(fcc_pack_folder()) == before
    assert all(part in ran.err.splitlines()[-1] for part in ("l_LMcomm.zip", words, "is whole"))
    host.files["/complete/l_LMcomm.zip"] = whole
    assert command("update").status == 0 and held() == ("2026-12-20", {"WZZ0001-2": [855.0125]})


def test_an_interrupted_write_leaves_the_last_pack(command, host, monkeypatch):
    command("update")
    before, files = held(), pack.pack_files
    host.daily(1, license(1, mhz=856.0125))

    def interrupted(*arguments):
        yield from list(files(*arguments))[:-1]
        raise KeyboardInterrupt

    monkeypatch.setattr(pack, "pack_files", interrupted)
    with pytest.raises(KeyboardInterrupt):
        command("update")
    assert held() == before


def test_a_missing_daily_file_keeps_the_date_back(command, host):
    host.daily(1)
    host.daily(2, license(4, lat=39.6))
    del host.files["/daily/l_lp_sun.zip"]
    ran = command("update")
    assert ran.status == 0 and "l_lp_sun.zip: is not on the host" in ran.err
    assert "leave a gap after Dec 13" in ran.err
    assert held()[0] == "2026-12-13" and "WZZ0004-2" in held()[1]


def test_a_damaged_cache_is_fetched_again(command, host):
    command("update")
    before = held()
    for file in list(cache_folder().rglob("*.gz"))[::2]:
        file.write_bytes(file.read_bytes()[:-9])
    assert command("update").status == 0 and held() == before


def test_too_many_unplaced_sites_stop_an_update_and_the_report_gives_their_causes(
    command, host, tmp_path
):
    sound = [row for n in range(1, 96) for row in license(n, lat=39 + n / 500)]
    sound += license(96, AN={11: "", 20: ""}) + license(97, HD={6: "E"})
    sound += license(98, mhz=856.0, FR={12: 857.0})
    host.weekly(sound + license(200, LO=LOST))
    assert command("update").status == 0  # 1 of 101
    host.daily(1, license(201, LO={21: 75}) + license(202, LO={21: 99}))
    ran = command("update")
    assert ran.status == 2 and "3 (2.91%) of 103" in ran.err and held()[0] == "2026-12-13"
    host.sent.clear()
    assert command("update", "--accept-unplaced").status == 0 and host.sent == {}
    (file,) = fcc_pack_folder().glob("report.*")
    report = read_report(file.name, file.read_bytes())
    assert (report["sites"], report["unplaced"], report["without_height"]) == (103, 3, 1)
    fates = {one["fate"]: one["rows"] for one in report["fates"]}
    assert (fates["kept"], fates["license expired"], sum(fates.values())) == (100, 1, 104)
    commonest = report["causes"][0]
    assert commonest["rows"] == 2 and "60 or more" in commonest["cause"]
    assert "l_lp_sun.zip" in commonest["place"] and "|39|75|" in commonest["sample"]
    # 856-857 MHz holds 81 channels, and one more lies within 25 kHz of each end.
    assert [(h["license"], h["channels"]) for h in report["holdbacks"]][:2] == [
        ("WZZ0098", 83),
        ("WZZ0200", 3),
    ]
    everything = b"".join(files_of(fcc_pack_folder()).values()).decode() + ran.out
    assert not any(word in everything for word in ("PRIVATE ", "private@", "HILL ROAD", "5555550"))


def test_radials_are_kept_and_never_hold_up_the_pack(command, host, monkeypatch):
    host.answers["/tiles/"] = tile_answer(lambda lat, lon: 500)
    tiles = ("--tile-url", host.url + "/tiles/{z}/{x}/{y}.png")
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(pack_radials, "_survey", lambda stations: 1 / 0)
        command("update", *tiles)
    assert len(held()[1]) == 3
    command("update", *tiles)
    host.daily(1, license(1, lat=39.2))
    command("update")
    surveyed = {s["id"] for s in midband.read(fcc=True)["stations"] if "radial_haat_m" in s}
    assert "WZZ0002-2" in surveyed and "WZZ0001-2" not in surveyed


def test_fcc_gives_the_pack_to_any_command_and_to_the_library(command, host, write, tmp_path):
    ours = write("ours.json", study(proposed()))
    ran = command("check", ours, "--fcc")
    assert ran.status == 2 and "midband update" in ran.err
    with pytest.raises(midband.InputError, match="midband update"):
        midband.read(fcc=True)
    command("update")
    result = command("check", ours, "--fcc", "--json", "--save", tmp_path / "saved.json").json
    assert (result["verdict"], result["scope"]) == ("fail", "fcc")
    assert midband.check(study(proposed()), fcc=True)["pairs"] == result["pairs"]
    assert command("channels", "--fcc", "--call", "WZZ0002", "--json").json["scope"] == "fcc"
    host.daily(1, license(1, HD={6: "C"}))
    command("update")
    assert command("check", tmp_path / "saved.json", "--fcc").status == 0
    ran = command("check", ours, ROOT / "static/practice", "--fcc")
    assert ran.status == 2 and "cannot be mixed" in ran.err
    assert json.loads((fcc_pack_folder() / "index.json").read_bytes())["date"] == "2026-12-14"
