"""The page reaches no host but its own and those of the tiles."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.support.studies import incumbent, proposed, study


@pytest.mark.snapshot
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
