import io
import re
import threading
import zipfile

import numpy as np
import pytest
from playwright.sync_api import expect

from tests.support.files import MSI
from tests.support.ground import TILE_FAULTS, geotiff, hgt, tile_answer
from tests.support.studies import INPUTS, incumbent, proposed, shared, study

FLAT = tile_answer(lambda lat, lon: 400)


def test_a_pair_that_passes_as_circles_fails_on_real_terrain(visit, server, command, write):
    tiles = server.mounts["/tiles/"] = shared("terrain/terrarium")
    # Monument Peak stands over the Bay to its west and among hills to its east.
    stations = (
        proposed(lat=37.487993, lon=-121.867456, erp_w=5, haat_m=687),
        incumbent(lat=38.0, lon=-122.6, haat_m=30),
    )
    app = visit()
    app.open(study(*stations), "pass")
    app.click("Turn terrain tiles on")
    app.verdict("fail")
    app.rows.first.get_by_role("button").click()
    app.page.get_by_text("Terrain profiles").click()
    expect(app.page.get_by_role("img", name="NEW toward OLD")).to_be_visible()
    desktop = command("check", write("s.json", study(*stations)), "--terrain", tiles, "--json").json
    assert (
        app.page.evaluate("study => midband.check(study)", app.saved())["pairs"][0]["margin_km"]
        == desktop["pairs"][0]["margin_km"]
    )


def test_position_and_height_are_enough_and_the_result_keeps_offline(visit, server):
    server.answers["/tiles/"] = FLAT
    app = visit(tiles=True)
    expect(app.page.locator("footer")).to_contain_text("reveal the area")
    app.open(
        study(proposed(haat_m=None, antenna_agl_m=90), incumbent(), incumbent(400, id="FAR")),
        "fail",
    )
    app.edit("NEW")
    expect(app.page.get_by_text("Computed HAAT: 90 m")).to_be_visible()
    expect(app.page.get_by_role("img", name="HAAT by radial")).to_be_visible()
    app.fill({"Antenna above ground": 35})
    app.verdict("pass")
    saved = app.saved()
    assert [set(station.get("radial_haat_m", ())) for station in saved["stations"]] == [
        {35},
        {120},
        set(),
    ]

    fetched = [path for path in server.requests if "/tiles/" in path]
    assert len(fetched) == len(set(fetched)) <= 14
    app.reload()
    app.edit("NEW")
    app.fill({"Antenna above ground": 90})
    app.verdict("fail")
    assert [path for path in server.requests if "/tiles/" in path] == fetched  # from the cache
    visit().open(saved, "pass")


@pytest.mark.parametrize("fault", [*TILE_FAULTS, "took too long", "could not be downloaded"])
def test_a_failed_tile_is_review_wherever_terrain_could_matter(visit, server, fault):
    slow, dropped = (
        (lambda request: server.closing.wait()),
        (lambda request: request.connection.close()),
    )
    server.answers["/tiles/"] = TILE_FAULTS.get(fault) or (slow if "long" in fault else dropped)
    hurried = "const timeout = AbortSignal.timeout; AbortSignal.timeout = (ms) => timeout(ms / 10)"
    app = visit(tiles=True, script=hurried if "long" in fault else "")
    app.open(study(proposed(), incumbent(100)), "review")
    warning = app.page.get_by_text("NEW: Circle from the stated HAAT of 90 m, because")
    expect(warning).to_contain_text(fault)
    app.open(study(proposed(haat_m=None, antenna_agl_m=90), incumbent(200)), "review")
    expect(app.banner).to_contain_text(fault)
    if "long" not in fault:
        server.answers["/tiles/"] = FLAT
        app.click("Retry terrain")
        app.verdict("pass")


def test_a_late_reply_never_overwrites_a_newer_one(visit, server):
    release, ground = threading.Event(), tile_answer(lambda lat, lon: np.where(lon < -97, 400, 450))
    server.answers["/tiles/"] = lambda request: (
        (int(request.path.split("/")[3]) > 236 or release.wait(30)) and ground(request)
    )
    app = visit(tiles=True)
    app.click("Study", "New blank study", "Add proposed")
    app.fill(
        {"Latitude": 38.5, "Longitude": -98, "Frequencies": 271, "Antenna above sea level": 500}
    )
    expect(app.banner).to_contain_text("provisional")
    while not any("/tiles/" in path for path in server.requests):
        app.page.wait_for_timeout(50)
    app.fill({"Longitude": -95})
    expect(app.page.get_by_text("Computed HAAT: 50 m")).to_be_visible()
    with app.page.expect_response("**/tiles/**"):
        release.set()
    app.fill({"ERP": 50})
    app.verdict()
    assert set(app.saved()["stations"][0]["radial_haat_m"]) == {50}


@pytest.mark.parametrize("kind", ["hgt", "tif"])
def test_a_dropped_elevation_file_gives_radials_and_a_cut_one_is_named(visit, server, kind):
    zipped = io.BytesIO()
    with zipfile.ZipFile(zipped, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("N38W098.hgt", hgt(420))
    name, content = {
        "hgt": ("N38W098.hgt.zip", zipped.getvalue()),
        "tif": ("a.tif", geotiff(np.full((400, 400), 420, "f4"), west=-98, compression="zlib")),
    }[kind]
    app = visit()
    app.open(study(proposed(lon=-97.5, haat_m=None, antenna_amsl_m=500), incumbent(200)), "review")
    app.drop(name, content[:60])
    expect(app.notices).to_contain_text(name + ":")
    assert any("geotiff" in path for path in server.requests) == (kind == "tif")
    app.drop(name, content)
    app.verdict("pass")
    assert set(app.saved()["stations"][0]["radial_haat_m"]) == {80}


def test_a_pattern_file_is_previewed_applied_and_rotated(visit):
    app = visit()
    app.open(study(proposed(), incumbent()), "fail")
    app.edit("NEW")
    app.page.get_by_text("Directional antenna").click()
    app.choose(
        {"name": "a.msi", "mimeType": "text/plain", "buffer": MSI.encode()}, "Use a pattern file"
    )
    expect(app.page.get_by_role("dialog")).to_contain_text(
        "MSI/Planet: main beam at 0°, front-to-back ratio 20 dB"
    )
    app.verdict("fail")
    app.click("Apply to NEW")
    expect(app.page.get_by_role("img", name="Pattern (dB), from -20 to 0")).to_be_visible()
    app.fill({"Rotation": 180})
    app.verdict("pass")


def test_elevation_files_mean_the_same_as_in_the_command(visit):
    app = visit()
    ours = proposed(lat=39.1, lon=-97.9, haat_m=None, antenna_amsl_m=900)
    app.drop("shade.tif", (INPUTS / "hill-shade.tif").read_bytes())
    expect(app.notices).to_contain_text("picture")
    for form in ("feet", "scaled", "float64", "utm", "esri-keys"):
        app.drop("hill.tif", (INPUTS / f"hill-{form}.tif").read_bytes())
        expect(app.notices).to_contain_text("Using hill.tif")
        app.open(study(ours, incumbent(200), title=form))
        radials_m = app.saved()["stations"][0]["radial_haat_m"]
        assert np.mean(radials_m[::45]) == pytest.approx(257.6, abs=3 if form == "utm" else 0.3)
        app.notices.locator(".notice", has_text="Using").get_by_label("Dismiss").click()


def test_voids_and_other_projections_are_never_read_as_ground(visit):
    app = visit()
    app.drop("plane.tif", (INPUTS / "hill-state-plane.tif").read_bytes())
    expect(app.notices).to_contain_text("-novshift")
    ours = proposed(lat=39.1, lon=-97.9, haat_m=None, antenna_amsl_m=900)
    for path in (INPUTS / f"hill-{form}.tif" for form in ("lerc-void", "zero-filled", "masked")):
        app.drop("hill.tif", path.read_bytes())
        expect(app.notices).to_contain_text("Using hill.tif")
        app.open(study(ours, incumbent(200), title=path.name))
        assert "void" in app.saved()["stations"][0]["terrain"]["error"]
        app.notices.locator(".notice", has_text="Using").get_by_label("Dismiss").click()


def test_a_terrain_study_asks_for_a_height_and_goes_into_the_letter(visit, server):
    server.answers["/tiles/"] = FLAT
    app = visit(tiles=True)
    app.open(
        study(
            proposed(haat_m=None, antenna_agl_m=90),
            incumbent(70, haat_m=None, frequencies_mhz=[855.025]),
        ),
        "fail",
    )
    app.rows.first.get_by_role("button").click()
    app.page.get_by_text("Terrain study, to support").click()
    app.fill({"OLD's antenna above ground": 60})
    expect(app.page.locator(".working")).to_contain_text("It never changes a verdict")
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("Above 22 dBu")
    app.page.get_by_text("Path profile between").click()
    expect(app.page.get_by_text("the F(50,50) curves give")).to_be_visible()
    assert b"Certificate of service" in app.download("Draft the letter and waiver")
    assert b"Terrain study: NEW" in app.download("Export", "Engineering exhibit")
    app.verdict("fail")


def test_coverage_can_be_stopped_changed_compared_and_saved(visit, server):
    server.answers["/tiles/"] = FLAT
    app = visit(tiles=True)
    app.open(study(proposed(haat_m=None, antenna_agl_m=90), incumbent()), "fail")
    app.click("Show the coverage", "Stop")
    expect(app.page.get_by_text("Stopped.")).to_be_visible()
    app.field("Out to").select_option("30")
    app.click("Start again")
    done = app.page.locator("[data-coverage=done]")
    expect(done).to_contain_text("Within 30 km")
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("40-50 dBu")
    app.page.locator(".map").click(position={"x": 500, "y": 250})
    expect(app.page.get_by_text("First Fresnel zone")).to_be_visible()
    assert app.download("Save as KMZ")[:2] == b"PK" and app.download("Save as GeoTIFF")[:2] == b"II"
    app.page.get_by_text("Method and settings").click()
    app.field("Climate").select_option("4")
    expect(done).to_contain_text("Desert")
    assert app.saved()["itm"] == {"climate": 4}
    app.tab("Remedies")
    app.page.locator(".remedy", has_text="highest that passes").first.get_by_text(
        "before and after"
    ).click()
    expect(done).to_contain_text(re.compile("Before: .*After: "))
