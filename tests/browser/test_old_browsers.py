"""The oldest browsers that are supported, and those that are older."""

import pytest
from playwright.sync_api import expect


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
