"""The browser's real storage, tabs and unloading, for which `tests/web/` has only stand-ins."""

import json

from playwright.sync_api import expect

from tests.browser.driver import App, Gate
from tests.support.fcc import made
from tests.support.studies import ROOT, incumbent, proposed, study
from tests.support.uls import archive, license

PUT = """async (entries) => {
  const opening = indexedDB.open("midband");
  const db = await new Promise((done) => (opening.onsuccess = () => done(opening.result)));
  const work = db.transaction("studies", "readwrite");
  for (const [key, value] of Object.entries(entries)) work.objectStore("studies").put(value, key);
  await new Promise((done) => (work.oncomplete = done));
  sessionStorage.clear();
}"""


def test_the_oldest_stored_study_and_an_invalid_one_are_both_drawn(visit):
    app, folder = visit(), ROOT / "tests/frozen/1"
    frozen = json.loads((folder / "browser-storage.json").read_bytes())
    app.page.evaluate(PUT, frozen["indexedDB"]["entries"])
    app.reload()
    assert app.saved() == json.loads((folder / "study.json").read_bytes())
    expect(app.marker(app.saved()["stations"][0]["id"])).to_be_visible()

    stored = study(proposed(), incumbent(100), incumbent(id="BAD", haat_m="high"))
    record = {"format": 1, "id": "x", "revision": 1, "study": stored}
    app.page.evaluate(PUT, {"latest": "x", "x": record})
    app.reload()
    app.verdict("review", "BAD was left out")
    expect(app.marker("OLD")).to_be_visible()


def test_a_return_draws_the_stored_study_at_once_and_keeps_an_edit_under_way(visit):
    app = visit()
    app.open(study(proposed(), incumbent(100)), "pass")
    app.page.wait_for_timeout(1000)  # for the verdict to be stored
    gate = Gate(app)
    app.page.reload()
    expect(app.banner).to_contain_text("Passes")
    expect(app.banner).to_contain_text("provisional")
    expect(app.page.locator(".station")).to_have_count(2)
    gate.open()
    app.verdict("pass")

    app.edit("NEW")
    app.field("ERP").fill("45")
    with app.page.expect_event("load"):
        leave = "e => { e.dispatchEvent(new Event('change')); location.reload() }"
        app.field("ERP").evaluate(leave)
    app.verdict("pass")
    assert app.saved()["stations"][0]["erp_w"] == 45


def test_two_tabs_keep_their_own_edits_and_share_an_import(arrive, server):
    first = arrive()
    first.click("Study", "New blank study", "Add proposed")
    first.fill({"Latitude": 38.5, "Longitude": -98, "Frequencies": 856.025, "HAAT": 90})
    first.verdict("pass", "FCC licenses")
    expect(first.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    second = App(first.page.context.new_page())
    second.page.goto(server.site)
    second.verdict("pass")
    for app, erp_w in ((first, 10), (second, 200)):
        app.edit("New site")
        app.fill({"ERP": erp_w})
        assert app.saved()["stations"][0]["erp_w"] == erp_w
    expect(second.notices).to_contain_text("Both versions are kept")

    second.drop("l_lp_sun.zip", archive(license(5, 38.55, mhz=856.025), made(1)))
    second.page.locator("dialog .primary:enabled").click()
    first.verdict("fail", "WZZ0005")
    assert first.saved()["stations"][0]["erp_w"] == 10
