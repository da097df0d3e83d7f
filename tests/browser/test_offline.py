"""The service worker: use with no network, and the change to a new release."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.support.studies import incumbent, proposed, study
from tooling import site

pytestmark = pytest.mark.snapshot


def controlled(visit):
    app = visit(service_workers="allow")
    app.page.wait_for_function("() => navigator.serviceWorker.controller")
    return app


def test_after_one_visit_the_site_works_offline_and_can_be_installed(visit, server):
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


def test_the_practice_area_is_not_saved_for_offline_use_until_it_is_opened(built):
    saved = (built / "sw.js").read_text(encoding="utf-8").partition("\n")[0]
    assert "lessons/" in saved and "practice/" not in saved
