"""From a call sign or a place to a channel, a link and an exhibit, on a site with a pack."""

import re

from playwright.sync_api import expect

import midband
from tests.browser.driver import FIND, on_channel
from tests.support.published import PRIVATE
from tests.support.studies import proposed, study
from tests.support.uls import license


def test_a_call_sign_leads_to_its_exhibit_by_keyboard(arrive):
    app = arrive()
    keys = app.page.keyboard
    app.use("Find a channel")
    keys.type("made-up county 1")
    expect(app.page.get_by_role("option", name="WZZ")).to_have_count(2)
    for key in ("ArrowDown", "Enter"):
        keys.press(key)
    app.reach("Who are you?")
    keys.press("ArrowDown")
    app.use("Show the channels")
    rows = app.powers()
    expect(app.banner).to_contain_text(
        "open at 150 W against FCC licenses and private applications of Dec 13, 2026"
    )
    assert [rows[mhz]["verdict"] for mhz in (857.0125, 858.0125)] == ["fail", "fail"]

    app.reach("WZZ0002")
    keys.press("Space")
    expect(app.page.locator("[data-powers=true]")).to_be_visible()
    assert app.powers()[857.0125]["verdict"] == "pass"  # a like name, once it is ticked
    app.use("Confirm", "Pass")
    app.verdict("pass")
    with app.page.expect_download() as download:
        app.use("Get the exhibit")
    exhibit = download.value.path().read_text(encoding="utf-8")
    assert all(
        words in exhibit
        for words in ("MADE-UP COUNTY 1", "Form 601", "County line", "Dec 13, 2026")
    )
    (ours,) = (s for s in app.saved()["stations"] if s["role"] == "proposed")
    assert (ours["antenna_agl_m"], ours["emissions"], ours["pool"]) == (
        90,
        ["8K10F1E"],
        "public_safety",
    )


def test_find_in_the_address_gives_the_commands_answer(arrive, server, published, write):
    app = arrive(FIND)
    app.field("Width").select_option("narrow")  # so that a click cannot miss by one bar
    found = app.powers()
    assert app.page.evaluate("performance.getEntriesByName('midband:channels').length") == 1
    ours = proposed(id="New site", haat_m=None, antenna_agl_m=90, frequencies_mhz=None)
    whole = midband.read(write("s.json", study(ours)), published / "pack")
    assert list(found.values()) == midband.channels(whole, published / "flat.tif")["channels"]
    fetched = [path for path in server.requests if re.search("/tiles/|/licences/[^i]", path)]
    assert len(fetched) == len(set(fetched)) and sum("/tiles/" in path for path in fetched) <= 6
    assert app.download("Export the list as CSV").count(b"\n") == 639

    most_w = found[855.0]["max_erp_w"]
    assert found[855.0]["verdict"] == "fail" and 0 < most_w < 100
    chart = app.page.locator(".strip-bars")
    chart.click(position={"x": chart.bounding_box()["width"] * 80.4 / 640, "y": 60})
    expect(app.page.locator(".strip")).to_contain_text(
        re.compile(rf"85\d\.\d+ MHz.*up to {most_w} W.*WZZ0003")
    )
    app.click("Use this channel")
    app.verdict("pass")
    assert app.saved()["stations"][0]["erp_w"] == most_w


def test_the_count_of_open_channels_follows_a_drag(arrive):
    app = arrive(FIND)
    app.powers()
    count = app.page.locator("[data-open]")
    before = count.get_attribute("data-open")
    x, y = app.grab("New site")
    app.page.mouse.move(x, y + 300, steps=6)
    expect(app.banner).to_contain_text("preview")
    expect(count).not_to_have_attribute("data-open", before)
    app.page.mouse.up()
    expect(app.banner).not_to_contain_text(re.compile("preview|provisional"))
    assert app.powers()[855.0]["verdict"] == "pass"


def test_on_a_phone_a_town_and_a_transmitter_lead_to_the_channels(arrive):
    app = arrive(viewport={"width": 360, "height": 700})
    app.click("Find a channel")
    app.field("Where?").fill("Salin")
    app.click("Show the channels")
    expect(app.page.get_by_role("alert")).to_contain_text("could be several")
    app.page.get_by_role("option", name="Salina, KS").click()
    app.click("Show the channels")
    expect(app.page.get_by_role("alert")).to_contain_text("The antenna height is missing")
    app.field("Antenna above ground").fill("100 ft")
    app.field("Radio technology").select_option(label="DMR")
    app.page.get_by_text("Work out the power").click()
    app.field("Gain is in").select_option("dBi")
    app.fill({"Transmitter output": 50, "Line and combiner losses": 3, "Antenna gain": 15.15})
    expect(app.field("Radiated power")).to_have_value("500")
    app.click("Show the channels")
    app.powers()
    assert app.page.evaluate("document.documentElement.scrollWidth") <= 360
    ours = app.saved()["stations"][0]
    assert (ours["antenna_agl_m"], ours["emissions"], ours["transmitter"]["gain_dbd"]) == (
        30.48,
        ["7K60FXD"],
        13,
    )


def test_a_click_on_the_map_fills_the_find_forms_place(arrive):
    app = arrive()
    app.click("Find a channel")
    app.page.locator(".map").click(position={"x": 400, "y": 300})
    expect(app.field("Where?")).to_have_value(re.compile(r"^38\.\d+, -12[12]\.\d+$"))


def test_a_change_to_a_license_passes_until_it_reaches_farther(arrive):
    app = arrive()
    app.click("Find a channel")
    app.field("Where?").fill("wzz0001")
    app.page.get_by_role("option", name="WZZ0001").click()
    app.field("This is a change").check()
    app.click("Study the change")
    app.verdict("pass", "Nothing reaches farther")
    app.edit("WZZ0001-2 changed")
    app.fill({"ERP": 300})
    app.verdict("fail")
    app.tab("Results")
    app.rows.first.get_by_role("button").click()
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("licensed maximum, 22 dBu")
    app.field("authorized as short-spaced").click()
    app.verdict("conditional", "22 dBu")


def test_an_embedded_link_takes_its_licenses_from_the_sites_present_pack(arrive, republish):
    link = on_channel(arrive(FIND), 856.025, "pass").page.evaluate("midband.link()")
    republish(PRIVATE + license(5, 38.7, mhz=856.025), "Sun Dec 20 08:00:00 EST 2026")
    arrive(link.replace("#", "embed.html#")).verdict("fail", "WZZ0005")
