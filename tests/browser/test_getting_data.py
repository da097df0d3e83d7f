"""From a site with no data to a call sign's channels: by practice, import or `serve --fcc`."""

import io
import json
import re
import subprocess
import sys
from contextlib import contextmanager

import pypdf
import pytest
from playwright.sync_api import expect

from tests.support.fcc import made, shared_host
from tests.support.ground import tile_answer
from tests.support.studies import ROOT, proposed, study
from tests.support.uls import archive, license

PRIVATE = license(1) + license(2, lat=39.5, mhz=856.0125) + license(3, lat=47.6, lon=-122.3)
MADE_UP = "against the made-up practice area"
PUT_PACK = """async ({ database, store, summary, files_base64 }) => {
  const opening = indexedDB.open(database);
  opening.onupgradeneeded = () => opening.result.createObjectStore(store);
  const db = await new Promise((done) => (opening.onsuccess = () => done(opening.result)));
  const table = db.transaction(store, "readwrite").objectStore(store);
  for (const [name, text] of Object.entries(files_base64)) {
    table.put(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)), name);
  }
  table.put(summary, "summary");
  await new Promise((done) => (table.transaction.oncomplete = done));
}"""


def import_weeklies(app, write):
    app.choose(
        [
            write("l_LMpriv.zip", archive(PRIVATE, made(0))),
            write("l_LMcomm.zip", archive(license(9, lat=41.0, HD={7: "YX"}), made(0))),
        ],
        "Choose files",
    )
    expect(app.page.get_by_role("dialog")).to_contain_text("could not be placed: 0 (0.00%)")
    app.click("Import 4 stations")


def go(app, url):
    app.page.goto("about:blank")
    app.page.goto(url)


def test_the_whole_journey_on_the_practice_area_with_no_network(visit, server, browser):
    visit(tiles=True)
    assert not any("practice" in path for path in server.requests)
    app = visit("#call=DEMO001", tiles=True)  # every tile is missing
    app.powers()
    expect(app.banner).to_contain_text(re.compile(rf"\d+ channels open at 100 W {MADE_UP}"))
    app.channels.first.click()
    app.verdict("pass", MADE_UP)
    app.edit("DEMO001-1 new")
    app.fill({"Antenna above ground": 25})
    app.verdict("pass", MADE_UP)
    assert all(len(s["radial_haat_m"]) == 360 for s in app.saved()["stations"][:3])
    app.tab("Results")
    with browser.new_page() as printed:
        printed.set_content(app.download("Get the exhibit").decode())
        pages = pypdf.PdfReader(io.BytesIO(printed.pdf())).pages
    assert len(pages) > 1 and all("Made-up practice data" in one.extract_text() for one in pages)
    visit(app.page.evaluate("midband.link()")).verdict("pass", MADE_UP)


def test_the_practice_area_is_not_saved_for_offline_use_until_it_is_opened(built):
    assert "practice/" not in (built / "sw.js").read_text(encoding="utf-8").partition("\n")[0]


def test_practice_and_real_data_stay_apart(visit, write):
    app = visit("#call=DEMO001")
    app.powers()
    app.click("Study", "Import stations")
    import_weeklies(app, write)
    expect(app.page.locator("footer")).to_contain_text("FCC data of Dec 13")
    assert "DEMO" not in str(app.saved())
    app.click("Study", "The practice area")
    expect(app.banner).to_contain_text(MADE_UP)
    app.powers()
    assert "WZZ" not in str(app.saved())
    app.click("Study", "Find a channel")
    app.field("Stay in the made-up").uncheck()
    app.field("Where?").fill("WZZ0001")
    app.click("Show the channels")
    expect(app.banner).to_contain_text("against FCC licenses of Dec 13")
    assert "DEMO" not in str(app.saved())


def test_a_call_sign_with_no_data_leads_to_the_reason_and_both_ways_on(visit):
    app = visit("#call=wzz0001", wait=False)
    reason = "no FCC license data, so it cannot look up “WZZ0001”"
    expect(app.page.get_by_role("alert")).to_contain_text(reason)
    app.field("Where?").fill("KXYZ123")
    app.click("Show the channels")
    expect(app.page.get_by_role("alert")).to_contain_text("“KXYZ123”")
    app.click("Try the practice area")
    expect(app.banner).to_contain_text(MADE_UP)


def test_an_archive_is_imported_once_brought_forward_and_removed(visit, server, write):
    app = visit("#call=WZZ0001", wait=False)
    app.click("Get the FCC's data")
    import_weeklies(app, write)
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.click("Show the channels")
    assert app.powers()[856.0125]["verdict"] == "fail"
    go(app, server.site + "#call=WZZ0003")
    expect(app.banner).to_contain_text("against FCC licenses of Dec 13, 2026")

    go(app, server.site)
    app.open(study(proposed(frequencies_mhz=[856.0125], lat=39.2)))
    for name, rows in (("l_lp_sun.zip", license(2, HD={6: "C"})), ("l_lc_sun.zip", [])):
        app.drop(name, archive(rows, made(1)))
        app.click("Import 3 stations")
        expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.verdict("pass", "against FCC licenses of Dec 14, 2026")
    app.drop("l_lp_fri.zip", archive(license(2, lat=39.5, mhz=856.0125), made(-1)))
    app.click("Import 3 stations")  # an older file brings nothing back

    app.click("This browser keeps 0.1 MB")
    expect(app.page.get_by_role("dialog")).to_contain_text("3 stations of Dec 14, 2026")
    app.click("Remove it from this browser")
    expect(app.page.get_by_role("region", name="FCC data in this browser")).to_have_count(0)
    go(app, server.site + "#call=WZZ0003")
    expect(app.page.get_by_role("alert")).to_contain_text("no FCC license data")


def test_where_storage_is_refused_an_import_lasts_for_the_visit(visit, write):
    app = visit(script="IDBFactory.prototype.open = () => { throw new Error('refused') }")
    app.open(study(proposed()))
    app.click("Study", "Import stations")
    import_weeklies(app, write)
    expect(app.notices).to_contain_text("lasts only for this visit")
    app.verdict("fail", "WZZ0001")


def test_a_license_with_no_position_fetches_the_counties(visit, server):
    lost = [{"id": "LOST", "frequencies_mhz": [855.025], "county": "Cheyenne", "state": "KS"}]
    app = visit()
    assert not any("counties.bin" in path for path in server.requests)
    far = proposed(id="FAR", role="incumbent", lat=41.0)
    app.open(study(proposed(), far, unplaced=lost), "pass")
    assert any("counties.bin" in path for path in server.requests)


@contextmanager
def serving(*options):
    command = [sys.executable, "build.py", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as running:
        try:
            yield next(m[1] for line in running.stdout if (m := re.search(r"is at (\S+)", line)))
        finally:
            running.terminate()


def test_serve_fcc_and_then_plain_serve(visit, server, tmp_path):
    server.cors, server.answers["/tiles/"] = True, tile_answer(lambda lat, lon: 20)
    options = ("--out", tmp_path / "site", "--terrain-url", server.url + "/tiles/{z}/{x}/{y}.png")
    with shared_host(1) as (host, truth), serving("--fcc", "--fcc-url", host, *options) as site:
        call = next(row["call_sign"] for row in truth if row["call_sign"])
        app = visit(f"{site}#call={call}", settings={"baseMap": "none"})
        app.page.wait_for_selector("[data-powers=true]", timeout=120_000)
        app.channels.first.click()
        app.verdict("pass", "against FCC licenses, area licenses and applications of Dec 17, 2026")
        assert call.encode() in app.download("Get the exhibit")
    with serving(*options) as site:
        about = visit(site + "notices.html", wait=False).page
        expect(about.get_by_role("main")).to_contain_text("Mid-Band, as of Dec 17, 2026")


@pytest.mark.parametrize("folder", ["5", "6"])
def test_a_frozen_imported_pack_of_format_5_keeps_its_applications(visit, server, folder):
    app = visit()
    kept = json.loads((ROOT / "tests/frozen" / folder / "browser-pack.json").read_bytes())
    app.page.evaluate(PUT_PACK, kept)
    go(app, server.site + "#watch=WZZ0002")
    expect(app.banner).to_contain_text("1 filing near WZZ0002, of which 1 needs your attention")


def test_a_frozen_imported_pack_opens_and_is_brought_forward(visit, server):
    app = visit()
    app.page.evaluate(
        PUT_PACK, json.loads((ROOT / "tests/frozen/3/browser-pack.json").read_bytes())
    )
    go(app, server.site + "#call=WZZ0001")
    assert app.powers()[856.0125]["limited_by"] == "WZZ0002-2"
    app.drop("l_lp_sun.zip", archive(license(4, lat=39.2, mhz=858.0125), made(1)))
    app.click("Import 4 stations")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.verdict()
    assert [app.powers()[mhz]["verdict"] for mhz in (856.0125, 858.0125)] == ["fail", "fail"]
