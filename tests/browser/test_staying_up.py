import json
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.readers.test_frozen import RELEASES
from tests.support.studies import incumbent, proposed, study
from tooling import site

PUT = """async (entries) => {
  const opening = indexedDB.open("midband");
  const db = await new Promise((done) => (opening.onsuccess = () => done(opening.result)));
  const work = db.transaction("studies", "readwrite");
  for (const [key, value] of Object.entries(entries)) work.objectStore("studies").put(value, key);
  await new Promise((done) => (work.oncomplete = done));
  sessionStorage.clear();
}"""


def lower_the_power(app):
    app.edit("NEW")
    app.fill({"ERP": 10})
    app.verdict("pass")


@pytest.mark.parametrize("name", ["pyodide.asm.wasm", "boot.bin", "pyodide.asm.mjs", "worker.js"])
@pytest.mark.parametrize("fault", ["refused", "cut off", "truncated"])
def test_a_failed_download_of_the_runtime_can_be_retried(visit, server, built, name, fault):
    whole = next(built.rglob(name)).read_bytes()
    kind = "application/wasm" if name.endswith("wasm") else "text/javascript"
    options = {"refused": {"status": 503}, "cut off": {"length": len(whole)}, "truncated": {}}[
        fault
    ]
    server.answers[name] = lambda request: request.reply(
        whole[: len(whole) // 2], kind=kind, **options
    )
    app = visit(wait=False)
    expect(app.banner).to_contain_text("The engine is not running")
    expect(app.marker("New site")).to_be_visible()
    assert len(app.saved()["stations"]) == 4
    server.answers.clear()
    app.click("Retry")
    app.verdict("fail")


def test_map_and_forms_work_while_the_engine_loads(visit, server):
    server.answers["boot.bin"] = lambda request: server.closing.wait(30) and False
    app = visit(wait=False)
    expect(app.banner.get_by_role("progressbar")).to_be_visible()
    app.edit("New site")
    app.fill({"ERP": 5})
    server.closing.set()
    app.verdict("pass")


@pytest.mark.parametrize("how", ["throw new Error('boom')", "self.close()", "for (;;);"])
def test_a_worker_that_dies_or_hangs_is_replaced(visit, how):
    app = visit()
    app.open(study(proposed(), incumbent()), "fail")
    app.page.workers[0].evaluate(f"self.onmessage = () => {{ {how} }}, 0")
    app.edit("NEW")
    expect(app.notices).to_contain_text("The engine was restarted")
    app.verdict("fail")
    lower_the_power(app)


def test_a_pass_is_withdrawn_while_a_slow_check_replaces_it(visit):
    app = visit()
    app.open(study(proposed(), incumbent(100)), "pass")
    app.page.workers[0].evaluate(
        "self.held = []; self.answer = onmessage; onmessage = (event) => held.push(event); 0"
    )
    app.click("Study", "New blank study")
    expect(app.banner).to_have_text("Checking the study…", timeout=10_000)
    app.page.workers[0].evaluate("onmessage = answer; held.forEach(answer)")
    app.verdict("review")


FULL = "IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError') }"
REFUSED = (
    "for (const name of ['indexedDB', 'localStorage', 'sessionStorage', 'caches']) "
    "Object.defineProperty(window, name, { get() { throw new DOMException('', 'SecurityError') } "
    "})"
)


@pytest.mark.parametrize(
    ("script", "words"), [(FULL, "storage is full"), (REFUSED, "storage is not available")]
)
def test_full_or_refused_storage(visit, script, words):
    app = visit(script=script)  # With no settings it has tiles on, and none can be reached.
    app.open(study(proposed(radial_haat_m=[90] * 8), incumbent(radial_haat_m=[120] * 8)), "fail")
    lower_the_power(app)
    expect(app.notices).to_contain_text(words)
    assert app.saved()["stations"][0]["erp_w"] == 10


@pytest.mark.parametrize(
    ("record", "words"),
    [
        ("{half", "is damaged"),
        ({"format": 1, "study": {"stations": [None]}}, "is damaged"),
        ({"format": 2, "places": [], "study": {"stations": []}}, "is damaged"),  # licenses lost
        ({"format": 9, "study": {"a": 1}}, "newer Midband"),
    ],
)
def test_corrupt_storage_is_reported_and_kept(visit, record, words):
    app = visit()
    app.page.evaluate(PUT, {"latest": "x", "x": record})
    app.page.evaluate("localStorage['midband.settings'] = '{half'")
    app.reload()
    expect(app.notices).to_contain_text(words)
    assert json.loads(app.download("Download it")) == (
        record if isinstance(record, str) else record["study"]
    )


def test_a_stored_station_that_is_invalid_never_passes(visit):
    app = visit()
    stored = study(proposed(), incumbent(100), incumbent(id="BAD", haat_m="high"))
    app.page.evaluate(
        PUT, {"latest": "x", "x": {"format": 1, "id": "x", "revision": 1, "study": stored}}
    )
    app.reload()
    app.verdict("review", "BAD was left out")


@pytest.mark.parametrize("folder", RELEASES, ids=lambda path: path.name)
def test_frozen_browser_storage_opens_whole(visit, folder):
    frozen = json.loads((folder / "browser-storage.json").read_bytes())
    app = visit()
    app.page.evaluate(PUT, frozen["indexedDB"]["entries"])
    app.page.evaluate("items => Object.assign(localStorage, items)", frozen["localStorage"])
    app.reload()
    assert app.saved() == json.loads((folder / "study.json").read_bytes())
    expect(app.rows.first).to_contain_text("41.4 mi")


def test_unchanged_licenses_are_not_saved_again(visit):
    watch = (
        "const put = IDBObjectStore.prototype.put; window.written = [];"
        "IDBObjectStore.prototype.put = function (v, k) { written.push(k); "
        "return put.call(this, v, k) }"
    )
    whole = study(incumbent(source="uls"), proposed(), incumbent(200, id="FAR", source="uls"))
    app = visit(script=watch)
    app.open(whole, "fail")
    lower_the_power(app)
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    assert sum(key.startswith("licenses of") for key in app.page.evaluate("written")) == 1
    before = app.saved()
    app.reload()
    assert app.saved() == before


@pytest.mark.parametrize("granted", [True, False])
def test_storage_that_may_be_cleared_is_said_to_be(visit, granted):
    app = visit(
        script=(
            f"(navigator.storage ?? {{}}).persist = async () => (window.asked = "
            f"true, {json.dumps(granted)})"
        )
    )
    app.open(study(proposed(), incumbent()))
    lower_the_power(app)
    app.page.wait_for_function("() => window.asked")
    expect(app.page.locator(".save-state")).to_contain_text(
        "Saved in this" if granted else "may clear it"
    )
    if not granted:
        assert json.loads(app.download("Get a copy"))["stations"][0]["erp_w"] == 10


@pytest.mark.parametrize("page", ["", "embed.html", "explore.html", "python.html"])
def test_a_browser_that_is_too_old_is_told_so(visit, server, page):
    app = visit(page, script="delete window.DecompressionStream", wait=False)
    expect(app.page.get_by_role("alert")).to_contain_text("Safari 16.4")
    assert not any("pyodide" in path for path in server.requests)


def test_nothing_newer_than_safari_16_4_is_needed(visit):
    app = visit(
        script=(
            "delete URL.canParse; delete URL.parse; delete Object.groupBy; "
            "delete Promise.withResolvers"
        )
    )
    app.click("Settings")
    app.fill({"Terrain tile address": "http://[/{z}/{x}/{y}"})
    expect(app.page.get_by_role("dialog")).to_contain_text("security policy")


def test_the_first_verdict_waits_for_nothing_that_it_does_not_need(visit, server):
    visit()
    late = ("more.bin", "finder.bin", "Coverage", "PairStudy", "geotiff", "python")
    assert [path for path in server.requests if any(name in path for name in late)] == []
    server.answers["finder.bin"] = lambda request: request.reply(status=503)
    app = visit()
    app.tab("Channels")
    expect(app.page.get_by_role("alert")).to_contain_text("finder.bin could not be downloaded")
    server.answers.clear()
    app.tab("Results")
    app.tab("Channels")
    assert len(app.powers()) == 638


def test_two_tabs_editing_at_once_both_keep_their_work(visit, server):
    first = visit()
    first.open(study(proposed(), incumbent()))
    second = App(first.page.context.new_page())
    second.page.goto(server.site)
    second.verdict("fail", "NEW's")
    lower_the_power(first)
    second.edit("NEW")
    second.fill({"ERP": 200})
    expect(second.notices).to_contain_text("Both versions are kept")
    for app, erp_w in ((first, 10), (second, 200)):
        app.reload()
        assert app.saved()["stations"][0]["erp_w"] == erp_w


def controlled(visit):
    app = visit(service_workers="allow")
    app.page.wait_for_function("() => navigator.serviceWorker.controller")
    return app


def test_after_one_visit_it_works_offline_and_can_be_installed(visit, server):
    app = controlled(visit)
    assert app.page.context.new_cdp_session(app.page).send("Page.getAppManifest")["errors"] == []
    server.answers["/"] = lambda request: request.connection.close()
    app.reload()
    app.open(study(proposed()))
    app.import_workbook()
    app.verdict("fail")
    assert b"Engineering exhibit" in app.download("Export", "Engineering exhibit")
    app.page.goto(server.site + "manual/")
    app.page.get_by_label("Search the manual").fill("combiner")
    expect(app.page.get_by_label("Search results")).to_contain_text("Plan a system")


def test_a_new_release_replaces_the_old_one_whole_or_not_at_all(visit, server, built, tmp_path):
    app = controlled(visit)
    app.open(study(proposed(), incumbent(), title="Mine"))
    newer = shutil.copytree(built, tmp_path / "newer")
    for name, old, new in (
        ("index.html", "<title>", "<title>Second "),
        ("lessons/3-matrix.json", "Reading", "Second"),
    ):
        (newer / name).write_text(
            (newer / name).read_text(encoding="utf-8").replace(old, new), encoding="utf-8"
        )
    site.seal(newer)
    server.mounts["/some/path/"] = newer
    update = """async () => {
      const { installing } = await (await navigator.serviceWorker.ready).update();
      while (installing?.state === "installing") await new Promise((done) => setTimeout(done, 50));
      return installing?.state;
    }"""
    state = (
        "async () => [document.title, await (await "
        "fetch('lessons/3-matrix.json')).text()].map((text) => text.includes('Second'))"
    )

    server.answers["3-matrix.json"] = lambda request: request.reply(
        (built / "lessons/3-matrix.json").read_bytes()
    )
    assert app.page.evaluate(update) == "redundant"  # half deployed
    server.answers.clear()
    assert app.page.evaluate(update) == "installed"
    app.reload()
    assert app.page.evaluate(state) == [False, False]
    with app.page.expect_navigation():
        app.click("Reload to use it")
    app.verdict("fail", "NEW's")
    assert app.page.evaluate(state) == [True, True]
    assert (
        app.page.evaluate(
            "async () => (await caches.keys()).filter((name) => name.includes('release')).length"
        )
        == 1
    )


def test_no_request_leaves_the_site_but_tiles(visit, server):
    app, hosts = visit(settings={}, wait=False), set()
    app.page.context.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    app.reload()
    app.open(study(proposed(), incumbent()))
    app.click("Settings")
    app.field("Base map").select_option("osm")
    app.fill({"Terrain tile address": "http://127.0.0.1:9/{z}/{x}/{y}.png"})
    expect(app.page.get_by_role("dialog")).to_contain_text("security policy")
    app.click("Close")
    app.import_workbook()
    for name in ("explore.html", "notices.html", "python.html"):
        app.page.goto(server.site + name)
        assert "default-src 'none'" in app.page.locator("meta[http-equiv]").get_attribute("content")
    expect(app.page.get_by_role("button", name="Run").first).to_be_enabled(timeout=90_000)
    tiles = {
        "basemap.nationalmap.gov",
        "tile.openstreetmap.org",
        "elevation-tiles-prod.s3.amazonaws.com",
        "s3.amazonaws.com",
    }
    assert hosts - {"127.0.0.1", None} == tiles


def test_the_policy_stops_inline_scripts_and_other_origins(browser, server):
    with browser.new_context(service_workers="block") as context, type(server)(cors=True) as other:
        page = context.new_page()
        page.goto(server.site + "notices.html")
        page.evaluate(
            "document.head.append(Object.assign(document.createElement('script'), { text: "
            "'window.ran = 1' }))"
        )
        assert (
            page.evaluate(
                "url => fetch(url).then(() => 'sent', () => window.ran ?? 'stopped')", other.url
            )
            == "stopped"
        )
        assert other.requests == []
