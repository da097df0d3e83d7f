"""The built site, under a sub-path, in a Chromium that can reach only loopback."""

import json
import re
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import TILE_URL, App
from tests.support.ground import tile_answer
from tests.support.published import write_pack
from tests.support.servers import Server
from tooling import browsers

expect.set_options(timeout=120_000)
ELSEWHERE = re.compile(r"^\w+://(?!127\.0\.0\.1[:/])")
# Few pages here live long enough to repay optimizing Pyodide's code, so only the hottest is.
OPTIMIZE_LATE = "--js-flags=--wasm-tiering-budget=1000000000"
# A first visit starts Pyodide a second time, to save its memory for a next visit.
NO_SNAPSHOT = """window.Worker = new Proxy(Worker, { construct: (real, [url, ...rest]) =>
  /snapshotWorker/.test(url) ? {} : new real(url, ...rest) });"""


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    flags = [*browsers.LOOPBACK_ONLY, OPTIMIZE_LATE]
    return playwright.chromium.launch(executable_path=browsers.for_tests(), args=flags)


@pytest.fixture
def server(built):
    with Server({"/some/path/": built}) as running:
        running.site = running.url + "/some/path/"
        yield running


@pytest.fixture
def visit(browser, server, request):
    """Opens the site in a fresh profile. Any script error or policy violation fails the test."""
    contexts, faults = [], []

    def watch(page):
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))

    def run(path="", *, tiles=False, settings=None, script="", wait=True, **options):
        context = browser.new_context(
            **{"viewport": {"width": 1280, "height": 800}, "service_workers": "block"} | options
        )
        contexts.append(context)
        context.set_default_timeout(30_000)
        context.route(ELSEWHERE, lambda route: route.abort())
        if not request.node.get_closest_marker("snapshot"):
            context.add_init_script(NO_SNAPSHOT)
        context.on("page", watch)
        chosen = (
            {"terrainTiles": tiles, "terrainUrl": TILE_URL, "baseMap": "none"}
            if settings is None
            else settings
        )
        context.add_init_script(
            f"try {{ localStorage['midband.settings'] ??= {json.dumps(json.dumps(chosen))} }} "
            f"catch {{}}\n{script}"
        )
        app = App(context.new_page())
        app.page.goto(path if path.startswith("http") else server.site + path)
        if wait:
            app.verdict()
        return app

    yield run
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def arrive(visit, server, published):
    server.mounts["/some/path/"] = published / "site"
    server.answers["/tiles/"] = tile_answer(lambda lat, lon: 500)
    return lambda path="", **options: visit(path, settings={"baseMap": "none"}, **options)


@pytest.fixture
def republish(server, published, tmp_path):
    """Replaces the site's pack with one of other licenses."""

    def run(*licenses):
        newer = shutil.copytree(published / "site", tmp_path / "site")
        shutil.copytree(write_pack(tmp_path, *licenses), newer / "licences", dirs_exist_ok=True)
        server.mounts["/some/path/"] = newer

    return run
