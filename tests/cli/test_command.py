import gzip
import zipfile

import numpy as np
import pytest

import midband
from midband.fetching import tiles as desktop_terrain
from tests.support.ground import TILE_FAULTS, geotiff, hgt, tile_answer
from tests.support.servers import Server
from tests.support.studies import incumbent, proposed, study

SITE = ("--lat", 38.5, "--lon", -97.5, "--antenna-amsl-m", 600)


@pytest.mark.parametrize(("km", "status", "word"), [(100, 0, "PASS"), (66.61, 1, "FAIL")])
def test_check_prints_a_table_or_the_result(command, write, km, status, word):
    ours, theirs = write("a.json", study(proposed())), write("b.json", study(incumbent(km)))
    ran = command("check", ours, theirs, "--working")
    assert (ran.status, "--download-terrain" in ran.err) == (status, word == "PASS")
    assert ran.out.startswith(word) and "Table 4, row 1" in ran.out
    assert command("check", ours, theirs, "--json").json == midband.check(
        study(proposed(), incumbent(km))
    )


def test_bad_input_exits_2_naming_the_file(command, write, tmp_path):
    good = write("good.json", study(proposed()))
    for path in (
        write("broken.json", "{"),
        write("twin.json", study(incumbent(id="NEW"))),
        tmp_path / "absent.json",
    ):
        for name in ("check", "stations", "channels"):
            ran = command(name, good, path)
            assert (ran.status, ran.out) == (2, "") and path.name in ran.err


def test_us_units_print_distances_in_miles(command, write):
    assert (
        "41.4 mi"
        in command("check", write("a.json", study(proposed(), incumbent())), "--units", "us").out
    )


def test_the_channels_command_filters_by_pool_and_picks_spaced_channels(command, write):
    path = write("a.json", study(proposed(), incumbent()))
    assert len(command("channels", path, "--json").json["channels"]) == 638
    found = command(
        "channels", path, "--json", "--pool", "public_safety", "--pick", 5, "--spacing-khz", 500
    ).json
    assert len(found["channels"]) == 139
    assert (
        len(found["picked"]) == 5 and min(np.diff([row["mhz"] for row in found["picked"]])) > 0.4999
    )


SLOPE = np.arange(1201)[:, None] // 12 + np.zeros(1201)  # rises 100 m from 39° N to 38° N


def test_each_kind_of_elevation_file_gives_the_same_haat(command, write, tmp_path):
    plain = write("hgt/N38W098.hgt", hgt(SLOPE))
    with zipfile.ZipFile(tmp_path / "N38W098.hgt.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(plain, plain.name)
    place = {"west": -98, "step": 1 / 1200, "raster": 2}
    tiffs = [
        geotiff(SLOPE.astype(kind), byteorder=order, compression=compression, **place)
        for kind in ("i2", "u2", "i4", "f4")
        for order in "<>"
        for compression in (None, "zlib")
    ]
    tiffs.append(
        geotiff(SLOPE.astype("i2"), compression="zlib", predictor=True, tile=(256, 256), **place)
    )
    paths = [
        plain,
        plain.parent,
        tmp_path / "N38W098.hgt.zip",
        write("n38w098.hgt.gz", gzip.compress(hgt(SLOPE))),
    ]
    for path in paths + [write(f"{i}.tif", content) for i, content in enumerate(tiffs)]:
        ran = command("haat", *SITE, "--terrain", path, "--json")
        assert ran.status == 0, ran.err
        assert ran.json["haat_m"] == pytest.approx(550.3, abs=0.5), path.name
        assert ran.json["radial_haat_m"][0] - ran.json["radial_haat_m"][180] == pytest.approx(
            100 * 19 / 111.2, abs=0.5
        )


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("N38W098.hgt", hgt(0)[:-2], "cut off"),
        ("hills.hgt", hgt(0), "southwest corner"),
        ("N38W098.hgt", hgt(-32768), "void"),
        ("N40W098.hgt", hgt(0), "do not cover"),
        ("a.tif", geotiff(np.zeros((9, 9), "i2"), model=1), "projected"),
        ("a.tif", geotiff(np.full((400, 400), -9999, "f4"), west=-98, no_data="-9999"), "void"),
        ("a.tif", b"II*\0 nothing", "GeoTIFF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_terrain_is_never_0_m(command, write, name, content, words):
    ran = command("haat", *SITE, "--terrain", write(name, content))
    assert (ran.status, ran.out) == (2, "") and words in ran.err


@pytest.fixture
def tiles(monkeypatch, tmp_path):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(desktop_terrain, "_TIMEOUT_S", 0.3)
    with Server() as server:
        server.option = ("--tile-url", server.url + "/{z}/{x}/{y}.png")
        yield server


def test_downloaded_tiles_are_cached_and_a_saved_study_needs_none(
    command, write, tiles, tmp_path, monkeypatch
):
    monkeypatch.setattr(desktop_terrain, "_TIMEOUT_S", 30)
    tiles.answers["png"] = tile_answer(lambda lat, lon: 400.5)
    path = write("a.json", study(proposed(haat_m=None, antenna_amsl_m=490.5), incumbent()))
    first = command("check", path, *tiles.option, "--json", "--save", tmp_path / "saved.json").json
    assert first["pairs"][0]["forward"]["margin_km"] == pytest.approx(-10.26, abs=0.05)
    tiles.answers.clear()
    assert command("check", path, *tiles.option, "--json").json == first
    assert command("check", tmp_path / "saved.json", "--json").json == first


@pytest.mark.slow
@pytest.mark.parametrize("fault", [*TILE_FAULTS, "timed out"])
def test_a_failed_tile_needs_review(command, write, tiles, fault):
    tiles.answers["png"] = TILE_FAULTS.get(fault, lambda request: tiles.closing.wait())
    ran = command(
        "check", write("a.json", study(proposed(), incumbent(100))), *tiles.option, "--json"
    )
    assert (ran.json["verdict"], ran.json["pairs"][0]["ground"]) == ("review", "no-terrain")
    assert fault in ran.err
    assert all(
        site["shape"] == "circle" and fault in site["shape_basis"] for site in ran.json["stations"]
    )
    ran = command(
        "check",
        write("b.json", study(proposed(haat_m=None, antenna_agl_m=90), incumbent(200))),
        *tiles.option,
        "--json",
    )
    assert ran.json["verdict"] == "review" and fault in ran.json["sentence"]
