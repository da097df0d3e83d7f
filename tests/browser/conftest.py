"""The built site, under a sub-path, in a Chromium that can reach only loopback."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driver import TILE_URL, App
from tests.support.servers import Server
from tooling import browsers, site

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    site.build(folder)
    return folder


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as running:
        yield running


@pytest.fixture(scope="session")
def browser(playwright):
    return playwright.chromium.launch(
        executable_path=browsers.find("chromium"), args=browsers.LOOPBACK_ONLY
    )


@pytest.fixture
def server(built):
    with Server({"/some/path/": built}) as running:
        running.site = running.url + "/some/path/"
        yield running


@pytest.fixture
def visit(browser, server):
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
        context.route(
            lambda url: urlsplit(url).hostname != "127.0.0.1", lambda route: route.abort()
        )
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
