"""Steps in the page that must not end in a pass, or not in one that hides what it rests on."""

import re

from playwright.sync_api import expect

import midband
from tests.support.ground import tile_answer
from tests.support.published import FIND, PRIVATE
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, license

PHONE = {"viewport": {"width": 360, "height": 700}}


def on_channel(app, mhz, verdict):
    app.powers()
    app.edit("New site")
    app.fill({"Frequencies": mhz})
    app.verdict(verdict)
    return app


def mark_the_letter(app):
    app.tab("Results")
    app.rows.first.get_by_role("button").click()
    app.field("We have a letter").click()
    app.verdict("conditional")


def exhibit(app):
    return app.download("Export", "Exhibit").decode()


def test_an_antenna_that_is_moved_under_a_mountain(arrive, server):
    server.answers["/tiles/"] = tile_answer(lambda lat, lon: 500 + 1100 * (lat < 38))
    app = on_channel(arrive(FIND), 856.025, "pass")
    app.fill({"Antenna above ground": "", "Antenna above sea level": 530, "Latitude": 37.5})
    app.verdict("review", "below the ground")


def test_newer_data_of_the_same_date_is_offered_to_a_study_of_an_earlier_visit(arrive, republish):
    app = on_channel(arrive(FIND), 856.025, "pass")
    republish(PRIVATE + license(5, 38.7, mhz=856.025))
    app.reload()
    said = "newer data of Dec 13, 2026 exists, and with it this would fail"
    app.verdict("review", said)
    assert said in exhibit(app)
    app.click("Use the newer data")
    app.verdict("fail", "WZZ0005")
    expect(app.banner).not_to_contain_text("newer data")


def test_an_export_looks_for_newer_data_first(arrive, republish):
    app = on_channel(arrive(FIND), 856.025, "pass")
    republish(PRIVATE + license(5, 38.7, mhz=856.025))
    assert re.search(r"Fails\W+against", re.sub("<[^>]*>", " ", exhibit(app)))
    app.verdict("fail", "WZZ0005")


def test_a_new_study_starts_from_the_data_as_published(arrive):
    app = on_channel(arrive(FIND), 855.025, "fail")
    mark_the_letter(app)
    app.edit("WZZ0003-2")
    app.fill({"Licensed HAAT": 5, "Antenna above ground": 3, "Latitude": 39.6})
    app.verdict("pass", "WZZ0003-2 edited")
    app.click("Study", "Find a channel")
    app.field("Where?").fill("38.5, -98")
    app.field("Antenna above ground").fill("90")
    app.click("Show the channels")
    assert app.powers()[855.025]["verdict"] == "fail"
    expect(app.banner).not_to_contain_text("edited")


def test_a_deleted_neighbor_is_named_everywhere_and_can_be_restored(arrive):
    app = on_channel(arrive(FIND), 855.025, "fail")
    app.edit("WZZ0003-2")
    app.click("Delete")
    said = "with WZZ0003-2 removed"
    app.verdict("pass", said)
    assert said in exhibit(app)
    arrive(app.page.evaluate("midband.link()")).verdict("pass", said)
    app.reload()
    app.verdict("pass", said)
    app.click("Restore the published licenses")
    app.verdict("fail")
    expect(app.banner).not_to_contain_text("removed")


def test_nothing_is_exported_past_a_refused_field(arrive):
    app = on_channel(arrive(FIND), 856.025, "pass")
    downloads = []
    app.page.on("download", lambda download: downloads.append(download))
    app.field("ERP").fill("1,5OO")
    app.click("Export", "Exhibit")
    expect(app.notices).to_contain_text("ERP “1,5OO” of New site was refused")
    app.click("Dismiss")
    app.tab("Results")
    app.click("Get the exhibit")
    expect(app.notices).to_contain_text("was refused")
    assert "was refused" in app.page.evaluate("midband.link().catch(String)") and not downloads
    app.click("Correct it")
    expect(app.field("ERP")).to_have_value("1,5OO")
    app.click("Discard it")
    expect(app.field("ERP")).to_have_value("100")
    assert "Passes" in exhibit(app)


def test_broken_powers_are_said_and_the_channel_passes_when_it_is_chosen(visit):
    service_km = midband.contour_km(erp_w=1000, haat_m=30, level_dbu=40, curve="F(50,50)")
    theirs = incumbent(service_km + 3.3, haat_m=30, emissions=["8K10F1E"])
    app = visit()
    app.open(study(proposed(haat_m=30), theirs), "fail")
    app.tab("Channels")
    app.field("Width").select_option("narrow")
    offered_w = app.powers()[855.025]["offered_erp_w"]
    chart = app.page.locator(".strip-bars")
    chart.click(position={"x": chart.bounding_box()["width"] * 82.4 / 640, "y": 60})
    said = rf"855\.0250 MHz.*at {offered_w} W.*1,000 W passes, but some lower powers fail"
    expect(app.page.locator(".strip")).to_contain_text(re.compile(said))
    app.click("Use this channel")
    app.verdict("pass")
    assert app.saved()["stations"][0]["erp_w"] == offered_w < 100


def test_a_cell_that_fails_stops_nothing_and_can_be_loaded_again(arrive, server):
    server.answers["/licences/38_"] = lambda request: request.reply(status=503)
    server.answers["/licences/39_"] = lambda request: server.closing.wait(1) and False
    app = arrive(FIND)
    expect(app.notices).to_contain_text("could not be loaded")
    app.click("Dismiss")
    on_channel(app, 856.025, "review")
    assert "Needs review" in exhibit(app)
    del server.answers["/licences/38_"]
    app.tab("Results")
    app.click("Load the licenses")
    app.verdict("pass")


def test_a_mistyped_latitude_loses_no_letter(arrive):
    app = on_channel(arrive(FIND), 855.025, "fail")
    mark_the_letter(app)
    app.edit("New site")
    app.fill({"Latitude": 35.8})
    app.verdict("pass")
    app.fill({"Latitude": 38.5})
    app.verdict("conditional")
    app.fill({"ERP": 200})
    app.verdict("fail")
    app.tab("Results")
    expect(app.page.get_by_role("tabpanel")).to_contain_text("marked for another site")


def test_a_site_far_from_all_the_data_says_how_far(visit):
    app = visit()
    app.drop("l_lp_mon.zip", archive(license(1, 47.6, -122.3)))
    app.click("Import 1 station")
    expect(app.page.get_by_role("dialog")).to_be_hidden()
    app.click("Study", "Find a channel")
    app.field("Where?").fill("39.74, -104.99")
    app.field("Antenna above ground").fill("30")
    app.click("Show the channels")
    expect(app.banner).to_contain_text("the nearest incumbent about 1,600 km away")


def test_in_feet_an_error_quotes_what_was_typed(visit):
    app = visit(settings={"us": True, "terrainTiles": False, "baseMap": "none"})
    app.open(study(proposed(), incumbent()))
    app.edit("NEW")
    app.fill({"Antenna above ground": 9000})
    expect(app.page.get_by_role("alert")).to_have_text(re.compile(r"ft, not .9000.$"))


def test_a_link_that_needs_a_pack_says_so_on_a_site_without_one(arrive, server, built):
    link = on_channel(arrive(FIND), 856.025, "pass").page.evaluate("midband.link()")
    server.mounts["/some/path/"] = built
    app = arrive(link)
    app.verdict("review")
    expect(app.page.locator(".changed")).to_contain_text("data that this site does not have")


def test_on_a_phone_a_notice_leaves_the_tabs_clear(arrive):
    app = arrive(FIND, **PHONE)
    app.powers()
    app.channels.first.click()
    expect(app.notices).to_contain_text("now on")
    notice, tabs = app.notices.bounding_box(), app.page.get_by_role("tablist").bounding_box()
    assert 0 <= notice["y"] < notice["y"] + notice["height"] <= tabs["y"]
