"""The verdict that is shown before the engine starts is provisional, and of that study only."""

import pytest
from playwright.sync_api import expect

from tests.support.studies import incumbent, proposed, study

MARKS = "performance.getEntriesByType('mark').map((mark) => mark.name)"


class Gate:
    """Holds back the engine's download."""

    def __init__(self, app):
        self._context, self._held = app.page.context, []
        self._context.route("**/boot.bin", lambda route: self._held.append(route))

    def open(self, how="continue_"):
        for route in self._held:
            getattr(route, how)()
        self._context.unroute("**/boot.bin")


def returning(app):
    app.page.wait_for_timeout(1000)
    gate = Gate(app)
    app.page.reload()
    return gate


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


def test_a_returning_visitor_sees_the_last_verdict_but_cannot_export_it(visit):
    app, downloads = visit(), []
    app.open(study(proposed(), incumbent(200)), "pass")
    gate = returning(app)
    expect(app.banner).to_contain_text("Passes")
    expect(app.banner).to_contain_text("provisional")
    app.page.on("download", downloads.append)
    app.click("Export", "Engineering exhibit")
    expect(app.notices).to_contain_text("Preparing the export")
    assert not downloads
    with app.page.expect_download():
        gate.open()


def test_it_goes_when_the_engine_cannot_confirm_it(visit):
    app = visit()
    app.open(study(proposed(), incumbent(200)), "pass")
    gate = returning(app)
    expect(app.banner).to_contain_text("Passes")
    gate.open("abort")
    expect(app.banner).to_contain_text("nothing has been checked")
    expect(app.banner).not_to_contain_text("Passes")


def test_it_goes_with_an_edit_and_is_never_shown_for_a_later_revision(visit):
    app = visit()
    app.open(study(proposed(), incumbent(200)), "pass")
    returning(app)
    expect(app.banner).to_contain_text("Passes")
    app.edit("OLD")
    app.click("Delete")
    expect(app.banner).not_to_contain_text("Passes")
    returning(app)
    expect(app.banner).to_contain_text("the engine")
    expect(app.page.locator(".station")).to_have_count(1)
    expect(app.banner).not_to_contain_text("Passes")
