"""The engine's worker: what it downloads, and what happens when that fails or the worker dies."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import Gate
from tests.support.studies import incumbent, proposed, study

MARKS = "performance.getEntriesByType('mark').map((mark) => mark.name)"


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


def lower_the_power(app):
    app.edit("NEW")
    app.fill({"ERP": 10})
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


def test_the_first_verdict_waits_for_nothing_that_it_does_not_need(visit, server, built):
    visit()
    late = ("more.bin", "finder.bin", "Coverage", "PairStudy", "geotiff", "python")
    assert all(any(built.glob(f"assets/*/{name}*")) for name in late)
    assert [path for path in server.requests if any(name in path for name in late)] == []
    server.answers["finder.bin"] = lambda request: request.reply(status=503)
    app = visit()
    app.tab("Channels")
    expect(app.page.get_by_role("alert")).to_contain_text("finder.bin could not be downloaded")
    server.answers.clear()
    app.tab("Results")
    app.tab("Channels")
    assert len(app.powers()) == 638


def test_a_license_with_no_position_fetches_the_counties(visit, server):
    lost = [{"id": "LOST", "frequencies_mhz": [855.025], "county": "Cheyenne", "state": "KS"}]
    app = visit()
    assert not any("counties.bin" in path for path in server.requests)
    far = proposed(id="FAR", role="incumbent", lat=41.0)
    app.open(study(proposed(), far, unplaced=lost), "pass")
    assert any("counties.bin" in path for path in server.requests)


@pytest.mark.parametrize("path", ["", "?lesson=2-contours"])
@pytest.mark.parametrize("us", [False, True])
def test_a_first_visit_shows_what_the_engine_then_confirms(visit, server, path, us):
    app = visit(
        "icon.svg",
        wait=False,
        settings={"baseMap": "none", "terrainTiles": False, "us": us},
    )
    gate = Gate(app)
    app.page.goto(server.site + path)
    expect(app.banner).to_contain_text("provisional")
    said, contours = app.banner.locator("p").first.inner_text(), app.page.locator(".map .contour")
    marks, count = app.page.evaluate(MARKS), contours.count()
    assert "midband:shown" in marks and "midband:verdict" not in marks and count > 1
    assert (" mi" in said) == us or "km" not in said
    gate.open()
    app.verdict(None, said)
    expect(app.banner).not_to_contain_text("provisional")
    expect(contours).to_have_count(count)
