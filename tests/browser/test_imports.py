import io
import re
import zipfile

import pytest
from playwright.sync_api import expect

from midband.cli.main import main
from tests.support.ground import tile_answer
from tests.support.studies import INPUTS, incumbent, proposed, study
from tests.support.uls import application, archive, license
from tooling import site


def test_dropped_points_tables_and_applications_join_the_study(visit):
    app = visit()
    app.open(study(proposed()))
    app.drop("sites.json", (INPUTS / "site.geojson").read_bytes())
    app.click("Import 1 station")
    app.drop("t.csv", b"id,lat,lon,frequency,Tower Height\nT,40.5,-98.1,855.0125,30\n")
    app.click("Ignore “Tower Height”", "Import 1 station")
    app.drop("any.zip", archive(application(5, lat=38.7, mhz=855.025)))
    app.click("Import 1 station")
    row = app.rows.filter(has_text="Application 0000000005")
    expect(row).to_contain_text(re.compile("Review.*pending"))
    expect(app.page.locator(".station .pending")).to_have_count(1)


def test_a_workbook_installs_its_reader_on_demand(visit, server):
    app = visit()
    app.open(study(proposed()))
    assert not any(".whl" in path or "python_stdlib" in path for path in server.requests)
    app.import_workbook()
    app.verdict("fail")
    assert any("openpyxl" in path for path in server.requests)


def test_a_failed_or_canceled_import_leaves_the_study(visit, write):
    app = visit()
    before = app.saved()
    app.drop("cut.zip", archive(license())[:-40])
    expect(app.page.get_by_role("dialog")).to_contain_text("cut.zip: the archive is damaged")
    app.click("Cancel")
    large = io.BytesIO()
    with zipfile.ZipFile(large, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as zipped:
        zipped.writestr("FR.dat", (license(mhz=155.1)[5] + "\r\n") * 4_000_000)
    app.click("Study", "Import stations")
    expect(app.page.get_by_role("link", name="l_LMcomm.zip")).to_be_visible()
    assert app.download("Download a template").startswith(b"id,role")
    app.choose(write("large.zip", large.getvalue()), "Choose files")
    expect(app.page.get_by_text("Reading FR.dat")).to_be_visible()
    with app.page.workers[-1].expect_event("close"):
        app.click("Cancel")
    assert app.saved() == before


def test_5000_incumbents_are_ranked_and_searchable(visit):
    crowd = [
        incumbent(20 + i / 35, i * 137.5, id=f"S{i}", frequencies_mhz=[858.0125])
        for i in range(5000)
    ]
    app = visit()
    app.open(study(*crowd, incumbent(), proposed()), "fail")
    assert app.page.locator(".station").count() == 2
    app.tab("Stations")
    listed = app.page.get_by_role("list", name="Stations").locator("strong")
    assert listed.all_inner_texts()[:2] == ["NEW", "OLD"] and listed.count() < 100
    app.field("Search the stations").fill("s4999")
    expect(listed).to_have_text(["S4999"])


@pytest.fixture(scope="module")
def site_with_pack(tmp_path_factory, program):
    folder = tmp_path_factory.mktemp("pack")
    records = license(1) + license(2, lat=40.4) + license(3, lat=47.6, lon=-122.3)
    (folder / "made-up.zip").write_bytes(archive(records, "Sun Jan 05 09:00:00 EST 2025"))
    assert main(["pack", str(folder / "made-up.zip"), "-o", str(folder / "pack")]) == 0
    site.build(folder / "site", folder / "pack", "/own/{z}/{x}/{y}.png")
    return folder / "site"


def test_a_sites_pack_gives_a_typed_proposal_its_neighbors(visit, server, site_with_pack):
    server.mounts["/some/path/"] = site_with_pack
    server.answers["/own/"] = tile_answer(lambda lat, lon: 500)
    app = visit(settings={"baseMap": "none"})
    expect(app.page.locator("footer")).to_contain_text(
        "FCC data of Jan 5, 2025. The license data is"
    )
    app.click("Study", "New blank study", "Add proposed")
    app.fill({"Latitude": 38.5, "Longitude": -98, "Frequencies": 855.025, "HAAT": 90})
    app.verdict("fail", "WZZ0001-2")
    assert [station["id"] for station in app.saved()["stations"]][1:] in (
        ["WZZ0001-2", "WZZ0002-2"],
        ["WZZ0002-2", "WZZ0001-2"],
    )
    assert any(path.startswith("/own/10/") for path in server.requests)
    assert not any("47_-123" in path for path in server.requests)

    server.answers["47_-123"] = lambda request: request.reply(status=500)
    app.fill({"Latitude": 46.9, "Longitude": -122.3})
    expect(app.notices).to_contain_text("Licenses could not be loaded")
    app.verdict("review")
    server.answers.clear()
    app.notices.get_by_role("button", name="Retry").click()
    app.tab("Results")
    expect(app.rows).to_have_count(1)
    expect(app.rows).to_contain_text("WZZ0003")
