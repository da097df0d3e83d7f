"""Whatever the order of the steps, the page's answer follows the work, the data and the terrain."""

import re
import threading

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.test_earned_pass import on_channel
from tests.browser.test_getting_data import go
from tests.support.ground import tile_answer
from tests.support.published import BESIDE, MAST, STOCK, WATCHED
from tests.support.uls import application, license

FIND = "#find=38.5,-98,90"
MESA = tile_answer(lambda lat, lon: 500 + 600 * (abs(lat - 39.1) < 0.01) * (abs(lon + 98) < 0.01))


def take_in(app, paths, says=""):
    app.choose(paths)
    dialog = app.page.get_by_role("dialog")
    expect(dialog.get_by_role("region", name="What this import changes")).to_contain_text(says)
    dialog.get_by_role("button", name="Import").click()
    expect(dialog).to_have_count(0)


def lose_tiles(server):
    server.answers["/tiles/"] = lambda request: request.reply(status=503)


def on_the_mesa(make, usi):
    """By its filed HAAT it clears a site 67 km south. On the mesa's real ground it does not."""
    return make(usi, lat=39.1, **MAST, FR={17: 100})


def test_a_watch_in_the_address_has_its_terrain(arrive, publish, server):
    publish(a_LMpriv=on_the_mesa(application, 7))
    circles = arrive("notices.html", wait=False)
    circles.page.evaluate("localStorage['midband.settings'] = '{\"terrainTiles\": false}'")
    go(circles, server.site + "#watch=WZZ0001")
    expect(circles.banner).to_contain_text(re.compile("which clears it.*without terrain"))
    lose_tiles(server)
    app = arrive("#watch=WZZ0001", wait=False)
    first = app.page.get_by_role("list", name="Filings").locator(".badge").first
    expect(first).to_have_text("Review")
    expect(app.banner).to_contain_text("with terrain missing")
    server.answers["/tiles/"] = MESA
    app.click("Retry terrain")
    expect(first).to_have_text("Fail")
    fresh = arrive("#watch=WZZ0001", wait=False)
    expect(fresh.banner).to_contain_text("1 needs your attention")


@pytest.mark.parametrize("how", ["published", "imported"])
def test_undo_changes_only_the_work(arrive, publish, files, how):
    app = on_channel(arrive(FIND), 856.025, "pass")
    if how == "published":
        publish(1, l_LMpriv=STOCK["l_LMpriv"] + BESIDE)
        app.reload()
        app.edit("New site")
    app.fill({"ERP": 50})
    expect(app.page.get_by_role("button", name="Undo", exact=True).first).to_be_enabled()
    if how == "published":
        app.click("Use the newer data")
    else:
        take_in(app, files(1, l_lp_sun=BESIDE), "Brings the private licenses forward from Dec 13")
    app.verdict("fail", "WZZ0005")
    app.click("Undo")
    app.edit("New site")
    expect(app.field("ERP")).to_have_value("100")
    app.verdict("fail", "WZZ0005")


def test_newer_licenses_are_taken_though_the_old_applications_stay(arrive, publish):
    app = on_channel(arrive(FIND), 856.025, "pass")
    publish(7, without=["a_LMpriv", "a_LMcomm"], l_LMpriv=WATCHED + BESIDE)
    app.reload()
    app.click("Use the newer data")
    app.verdict("fail", "licenses of Dec 20, 2026, and applications of Dec 13")
    assert "newer data" not in app.banner.inner_text()


def test_the_missing_archive_joins_the_sites_own(arrive, publish, files, server):
    publish(without=["l_LMcomm"])
    app = on_channel(arrive(FIND), 857.025, "fail")
    expect(app.banner).to_contain_text("the commercial archive is missing")
    said = "Adds the commercial licenses of Dec 13, 2026.Keeps"
    take_in(app, files(0, l_LMcomm=STOCK["l_LMcomm"]), said)
    whole = "FCC licenses, area licenses and applications of Dec 13, 2026"
    app.verdict("fail", whole)
    go(app, server.site + FIND)
    found = app.powers()
    assert [found[mhz]["verdict"] for mhz in (857.025, 860.0125)] == ["fail", "fail"]


def test_newer_licenses_leave_the_sites_applications_and_areas(arrive, publish, files):
    app = on_channel(arrive(FIND), 857.025, "fail")
    newer = files(7, l_LMpriv=WATCHED, l_LMcomm=STOCK["l_LMcomm"])
    take_in(app, newer, "Replaces the private licenses of Dec 13, 2026 with those of Dec 20, 2026")
    app.verdict("pass", "licenses of Dec 20, 2026, and area licenses and applications of Dec 13")
    app.tab("Channels")
    found = app.powers()
    assert [found[mhz]["verdict"] for mhz in (858.0125, 859.0125)] == ["review", "review"]


def test_an_import_does_not_hide_the_sites_newer_licenses(arrive, publish, files, server):
    app = on_channel(arrive(FIND), 856.025, "pass")
    take_in(app, files(0, **STOCK))
    publish(7, without=["l_market"], l_LMpriv=WATCHED + BESIDE)
    go(app, server.site + FIND)
    found = app.powers()
    assert [found[mhz]["verdict"] for mhz in (856.025, 857.025, 858.0125)] == [
        "fail",
        "pass",
        "review",
    ]


def test_a_watch_follows_an_import_and_back_leaves_it(arrive, publish, files, server):
    app = on_channel(arrive(FIND), 856.025, "pass")
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    app.page.goto(server.site + "#watch=WZZ0001")
    expect(app.banner).to_contain_text("No filing was found")
    take_in(app, files(1, a_lp_sun=application(11, lat=38.6, mhz=855.025)))
    expect(app.banner).to_contain_text("1 needs your attention")
    app.page.go_back()
    expect(app.page.get_by_role("tab", name="Filings")).to_have_count(0)
    app.verdict("pass")


@pytest.mark.parametrize("where", ["this tab", "another tab"])
def test_an_import_ends_an_all_clear_without_waiting_for_the_site(
    arrive, publish, files, server, where
):
    app = importer = arrive("#watch=WZZ0001", wait=False)
    expect(app.banner).to_contain_text("No filing was found")
    if where == "another tab":
        importer = App(app.page.context.new_page())
        importer.page.goto(server.site + FIND)
        importer.powers()
    importer.choose(files(1, a_lp_sun=application(11, lat=38.6, mhz=855.025)))
    dialog = importer.page.get_by_role("dialog")
    expect(dialog.get_by_role("region", name="What this import changes")).to_contain_text("Brings")

    released = threading.Event()
    server.answers["/licences/index.json"] = lambda request: not released.wait()
    try:
        dialog.get_by_role("button", name="Import").click()
        # The page gives up on a download after 60 s, which would end the all-clear too.
        expect(app.banner).to_contain_text("Loading the licenses", timeout=40_000)
    finally:
        released.set()
    expect(app.banner).to_contain_text("1 needs your attention")


def test_a_watch_sees_a_filing_that_was_deleted_from_the_study(arrive, publish, files, server):
    publish(a_LMpriv=application(11, lat=38.6, mhz=855.025))
    app = on_channel(arrive(FIND), 856.025, "pass")
    take_in(app, files(0, a_LMcomm=STOCK["a_LMcomm"]))  # the study now has files of its own
    app.edit("pending 0000000011")
    app.click("Delete")
    app.verdict("pass", "removed")
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    app.page.goto(server.site + "#watch=WZZ0001")
    expect(app.page.locator("[data-filings]")).to_be_visible()
    assert "1 needs your attention" in app.banner.inner_text()


def test_an_index_that_cannot_be_had_is_said_until_it_can(arrive, publish, server):
    app = on_channel(arrive(FIND), 856.025, "pass")
    server.answers["/licences/index.json"] = lambda request: request.reply(status=503)
    app.reload()
    app.verdict("pass", "newer data could not be looked for")
    expect(app.banner).to_contain_text("provisional")
    del server.answers["/licences/index.json"]
    app.click("Retry")
    expect(app.banner).not_to_contain_text(re.compile("provisional|could not be looked for"))
    expect(app.notices).not_to_contain_text("could not be loaded")


def test_a_neighbor_whose_tiles_fail_needs_review(arrive, publish, server):
    publish(l_LMpriv=on_the_mesa(license, 3))

    def all_but_the_north(request):
        is_north = int(request.path.removesuffix(".png").rpartition("/")[2]) < 392
        return request.reply(status=503) if is_north else MESA(request)

    server.answers["/tiles/"] = all_but_the_north
    app = on_channel(arrive(FIND), 855.025, "review")
    expect(app.banner).to_contain_text("with terrain missing for WZZ0003-2")
    server.answers["/tiles/"] = MESA
    app.tab("Results")
    app.click("Retry terrain")
    app.verdict("fail")


def test_terrain_that_only_an_earlier_channel_needed_is_not_missed(arrive, publish, server):
    """On its own channel a neighbor 3 km away is too close at any height."""
    lose_tiles(server)
    app = on_channel(arrive(FIND), 857.0125, None)
    app.verdict(words="with terrain missing for New site and WZZ0002")
    app.fill({"Frequencies": 857.025})
    app.verdict("fail", "on the same channel")
    assert app.banner.get_by_role("heading").inner_text().endswith("missing for New site")


def test_a_tab_follows_an_import_in_another(arrive, publish, files, server):
    app = on_channel(arrive(FIND), 856.025, "pass")
    other = App(app.page.context.new_page())
    other.page.goto(server.site + "#find=38.7,-98,30")
    other.verdict()
    take_in(other, files(1, l_lp_sun=BESIDE))
    app.verdict("fail", "WZZ0005")


def test_a_plan_past_a_refused_field_is_provisional(arrive):
    app = on_channel(arrive(FIND), 856.025, "pass")
    app.fill({"ERP": "1,5OO"})
    app.tab("Channels")
    app.click("Plan the system")
    expect(app.banner).to_contain_text(re.compile("A complete plan.?provisional"))
    expect(app.page.get_by_role("tabpanel")).to_contain_text("leaving out ERP “1,5OO”")
    app.click("Discard it")
    expect(app.banner).to_contain_text("A complete plan")
    expect(app.banner).not_to_contain_text("provisional")


def test_an_edit_outlives_a_reload_that_follows_at_once(arrive):
    app = on_channel(arrive(FIND), 856.025, "pass")
    app.field("ERP").fill("45")
    app.field("ERP").evaluate("e => { e.dispatchEvent(new Event('change')); location.reload() }")
    app.page.wait_for_event("load")
    app.verdict("pass")
    assert app.saved()["stations"][0]["erp_w"] == 45


def test_after_a_cell_fails_the_finder_offers_to_retry(arrive, server):
    server.answers["/licences/38_"] = lambda request: request.reply(status=503)
    app = arrive(FIND)
    expect(app.page.get_by_role("note")).not_to_contain_text("Get the FCC's data")
    del server.answers["/licences/38_"]
    app.click("Retry loading the licenses")
    expect(app.banner).to_contain_text("against FCC licenses")
    expect(app.notices).not_to_contain_text("could not be loaded")
