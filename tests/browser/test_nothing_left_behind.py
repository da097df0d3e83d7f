"""What a form shows is what is judged, and nothing that was imported is lost on the way."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.browser.test_earned_pass import on_channel
from tests.browser.test_getting_data import go
from tests.browser.test_three_inputs import FIND, take_in
from tests.support.published import BESIDE, STOCK
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import application, license

pytestmark = pytest.mark.usefixtures("publish")
_HOLD_THE_STORE = """() => new Promise((held) => {
  const opening = indexedDB.open("midband-pack");
  opening.onsuccess = () => {
    const table = opening.result.transaction("files", "readwrite").objectStore("files");
    const again = () => window.free || (table.get("none").onsuccess = again);
    held(void again());
  } })"""


def find(app, where, **typed):
    app.click("Study", "Find a channel")
    app.field("Where?").fill(where)
    app.field("Where?").press("Escape")
    for label, text in typed.items():
        app.field(label).fill(text)


def find_here(app):
    find(app, "38.5, -98", **{"Antenna above ground": "90"})
    app.click("Show the channels")
    expect(app.page.get_by_role("heading", level=1)).to_contain_text("A new site")
    return app


def undated(write, rows):
    return [write("rows.txt", "\n".join(rows))]


def add(app, paths):
    app.choose(paths)
    app.page.locator("dialog .primary:enabled").click()
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def test_the_find_form_judges_what_it_shows(arrive):
    app = arrive()
    app.click("Study", "Find a channel")
    app.field("Where?").fill("WZZ0001")
    app.page.get_by_role("option", name="WZZ0001").click()
    app.page.get_by_label("This is a change").check()
    app.field("Where?").fill("WZZ0002")
    app.field("Radio technology").select_option("8K10F1E")
    app.page.get_by_text("Work out the power from the transmitter").click()
    app.field("Transmitter output").fill("10")
    app.field("Antenna gain").fill("10")
    app.click("Show the channels")
    expect(app.banner).to_contain_text(" open at ")
    ours = app.saved()["stations"][0]
    assert (ours["emissions"], ours["erp_w"], "modifies" in ours) == (["8K10F1E"], 100, False)
    assert ours["transmitter"]["output_w"] == 10


def test_a_new_study_takes_the_neighbors_that_were_added_to_an_example(arrive, write):
    app = arrive()
    theirs = {one["id"] for one in app.saved()["stations"]}
    app.edit(min(theirs))
    app.fill({"ERP": 20})
    add(app, [write("t.csv", "id,lat,lon,frequency\nMINE,38.55,-98,856.025")])
    ids = {one["id"] for one in on_channel(find_here(app), 856.025, "fail").saved()["stations"]}
    assert "MINE" in ids and ids & theirs == {"New site"}


def test_an_import_outlives_a_reload_an_edited_license_and_a_new_study(arrive, write):
    app = arrive(FIND)
    app.powers()
    add(app, undated(write, BESIDE))
    app.reload()
    app.edit("WZZ0002")
    app.fill({"Licensed HAAT": 55})
    expect(app.banner).to_contain_text("edited")
    app.reload()
    on_channel(find_here(app), 856.025, "fail").verdict("fail", "WZZ0005")


def test_a_watch_sees_an_undated_import_and_a_bookmark_hides_no_news(
    arrive, publish, server, write
):
    app = arrive("#watch=WZZ0001", wait=False)
    expect(app.banner).to_contain_text("No filing was found")
    filing = application(11, lat=38.6, mhz=855.025)
    go(app, server.site + FIND)
    app.powers()
    add(app, undated(write, filing))
    app.page.goto(server.site + "#watch=WZZ0001")
    expect(app.banner).to_contain_text("1 needs your attention")

    publish(1, a_LMpriv=STOCK["a_LMpriv"] + application(12, lat=38.7, mhz=855.025))
    go(app, server.site + "#watch=WZZ0002")
    expect(app.notices).to_contain_text("1 filing near WZZ0001")


def test_two_tabs_and_slow_storage_lose_no_import(arrive, files, server):
    app = on_channel(arrive(FIND), 856.025, "pass")
    other = App(app.page.context.new_page())
    other.page.goto(server.site + "#find=38.7,-98,30")
    other.verdict()
    other.choose(files(1, l_lc_sun=license(21, 39.9, HD={7: "YX"})))
    accept = other.page.locator("dialog .primary:enabled")
    accept.wait_for()
    take_in(app, files(1, l_lp_sun=BESIDE))
    accept.click()
    expect(other.page.get_by_role("dialog")).to_contain_text("Another tab has changed")

    other.page.evaluate(_HOLD_THE_STORE)
    go(app, server.site + FIND)
    expect(app.banner).to_contain_text("newer data could not be looked for", timeout=60_000)
    other.page.evaluate("window.free = true")
    on_channel(app, 856.025, "fail")


RIVAL = "id,lat,lon,frequency\nRIVAL,38.55,-98,856.025"
OUR_SITE = "call_sign,lat,lon,frequency,haat_m\nWZZ0001,38.85,-98,859.0125,90"


def test_a_table_that_starts_a_study_meets_the_sites_licenses(arrive, write):
    app = arrive()
    columns = "id,role,lat,lon,frequency,emission,erp_w,haat_m"
    add(app, [write("t.csv", f"{columns}\nMINE,proposed,38.5,-98,857.025,8K10F1E,100,90")])
    app.verdict("fail", "WZZ0002")


def test_a_watch_has_typed_sites_and_leaves_typed_neighbors_to_the_next_study(
    arrive, server, write
):
    app = arrive(FIND)
    app.powers()
    add(app, [write("rival.csv", RIVAL), write("site.csv", OUR_SITE)])
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    app.page.goto(server.site + "#watch=WZZ0001")
    expect(app.banner).to_contain_text("1 needs your attention")
    on_channel(find_here(app), 856.025, "fail").verdict("fail", "RIVAL")


def test_what_is_said_of_a_station_follows_its_name_and_goes_with_it(visit):
    app = visit()
    ours = proposed(frequencies_mhz=[855.0125], modifies="OLD")
    app.open(study(ours, incumbent(1), incumbent(150, id="FAR"), own_call_signs=["OLD"]), "pass")
    app.edit("OLD")
    app.fill({"Name": "Our tower"})
    app.verdict("pass")
    saved = app.saved()
    assert (saved["own_call_signs"], saved["stations"][0]["modifies"]) == (
        ["OUR TOWER"],
        "Our tower",
    )
    app.click("Delete")
    saved = app.saved()
    assert not saved.get("own_call_signs") and "modifies" not in saved["stations"][0]


def test_an_address_in_a_new_tab_takes_typed_neighbors_and_edited_licenses(arrive, server, write):
    app = arrive(FIND)
    app.powers()
    add(app, [write("rival.csv", RIVAL)])
    app.edit("WZZ0002")
    app.fill({"Frequencies": "858.025"})
    expect(app.banner).to_contain_text("edited")
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    other = App(app.page.context.new_page())
    other.page.goto(server.site + FIND)
    other.powers()
    found = other.page.evaluate("window.midband.channels()")["channels"]
    taken = (one["verdict"] for one in found if one["mhz"] in (856.025, 857.025, 858.025))
    assert list(taken) == ["fail"] * 3


def watch_from_the_menu(app):
    app.click("Study", "Watch a license")
    app.field("Call sign to watch").fill("WZZ0001")
    app.click("Look for filings")
    return app


@pytest.mark.parametrize("kind", ["a typed site", "an undated filing"])
def test_every_way_to_a_watch_sees_the_users_own_study(arrive, server, write, kind):
    app = watch_from_the_menu(on_channel(arrive(FIND), 856.025, "pass"))
    expect(app.banner).to_contain_text("No filing was found")
    filing = application(11, lat=38.6, mhz=855.025)
    add(app, [write("site.csv", OUR_SITE)] if kind == "a typed site" else undated(write, filing))
    expect(app.banner).to_contain_text("1 needs your attention")

    other = App(app.page.context.new_page())
    other.page.goto(server.site + "#watch=WZZ0001")
    expect(other.banner).to_contain_text("1 needs your attention")
    other.click("Back to my own study")
    expect(watch_from_the_menu(other).banner).to_contain_text("1 needs your attention")


def test_an_address_entered_in_a_watch_takes_the_typed_neighbors(arrive, server, write):
    app = arrive(FIND)
    app.powers()
    add(app, [write("rival.csv", RIVAL)])
    expect(watch_from_the_menu(app).banner).to_contain_text("No filing was found")
    app.page.goto(server.site + FIND)
    on_channel(app, 856.025, "fail")


def test_an_frn_does_not_outlast_what_it_stood_for(visit):
    app, ours = visit(), {"frn": "0000000077", "licensee": "Alpha"}
    stations = proposed(**ours), incumbent(5, **ours), incumbent(150, id="FAR")
    app.open(study(*stations, applicant="Beta"), "pass")
    assert "has the FRN of Alpha" in app.download("Export", "Exhibit").decode()
    app.edit("OLD")
    app.field("own license, by its FRN").click()
    app.verdict("fail")

    app.open(study(*stations), "pass")
    app.edit("OLD")
    app.page.get_by_text("Licensee and letters").click()
    app.fill({"Licensee": "Rival"})
    app.verdict("fail")


def test_refused_transmitter_figures_hold_the_verdict_back(visit):
    app = visit()
    app.open(study(proposed(), incumbent(150)), "pass")
    app.edit("NEW")
    app.page.get_by_text("Work out the power from the transmitter").click()
    app.field("Transmitter output").fill("300")
    app.field("Antenna gain").fill("9.5x")
    app.click("Work it out")
    expect(app.banner).to_contain_text("provisional")
    app.tab("Results")
    expect(app.banner).to_contain_text("was refused")
    app.edit("NEW")
    app.page.get_by_text("Work out the power from the transmitter").click()
    expect(app.field("Transmitter output")).to_have_value("300")
    app.field("Antenna gain").fill("9.5")
    app.click("Work it out")
    app.verdict("fail")
    expect(app.banner).not_to_contain_text("provisional")


def test_an_edited_license_outlasts_a_reload_and_the_next_look_for_data(arrive):
    app = on_channel(arrive(FIND), 856.025, "pass")
    app.edit("WZZ0002")
    app.fill({"Frequencies": "856.025"})
    app.verdict("fail")
    app.reload()
    app.verdict("fail")
    assert b"edited" in app.download("Export", "Exhibit")
    app.edit("New site")
    app.fill({"Latitude": "38.5001"})
    assert app.saved()["stations"][0]["lat"] == 38.5001
    app.verdict("fail", "edited")


def test_practice_takes_nothing_from_a_real_watch(arrive, write):
    def practice():
        app.click("Study", "The practice area")
        expect(app.page.get_by_role("heading", level=1)).to_contain_text("DEMO001")
        expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")

    app = arrive()
    practice()
    expect(watch_from_the_menu(app).banner).to_contain_text("No filing was found")
    add(app, [write("site.csv", OUR_SITE)])
    expect(app.banner).to_contain_text("1 needs your attention")
    practice()
    expect(watch_from_the_menu(app).banner).to_contain_text("1 needs your attention")
