"""A check from the opening example or a blank study, with no license data."""

import json
import random
import re

from playwright.sync_api import expect

import midband
from tests.support.random_studies import random_study
from tests.support.studies import HOSTILE, ROOT, incumbent, proposed, study


def test_the_page_opens_on_an_example_with_its_verdict_and_working(visit):
    app = visit()
    app.verdict("fail", "into Water district's service contour")
    assert app.page.evaluate("performance.getEntriesByName('midband:verdict').length") == 1
    expect(app.rows.locator(".badge")).to_have_text(["Fail", "Pass", "Pass"])
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("Overlap")
    app.rows.first.get_by_role("button").click()
    expect(app.page.locator(".matrix [aria-current]")).to_have_text("25")
    app.rows.last.get_by_role("button").click()
    expect(app.page.locator(".matrix [aria-current]")).to_have_text("75")
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("Bus company:service")


def test_stations_placed_by_mouse_fail_and_pass_once_dragged_apart(visit):
    app = visit()
    app.click("Study", "New blank study")
    app.verdict("review", "no proposed station")
    app.fill({"Find a place": "salina ks"})
    expect(app.page.locator(".place", has_text="Salina")).to_be_visible()
    area = app.page.locator(".map")
    area.click(position={"x": 300, "y": 400})
    app.fill({"Frequencies": 855.025, "HAAT": 90})
    app.click("Place incumbent")
    area.click(position={"x": 300, "y": 200})
    app.verdict("review", "Incumbent")
    app.fill({"Licensed HAAT": 120})
    app.page.get_by_label("Add an emission by technology").select_option("16K0F3E")
    app.verdict("fail")

    contour = app.page.locator(".map .contour.proposed.interference")
    before = contour.get_attribute("d")
    x, y = app.grab("New site")
    app.page.mouse.move(x, y + 200, steps=8)
    expect(app.banner).to_contain_text(re.compile("Passes.*preview"))
    assert contour.get_attribute("d") != before
    app.page.mouse.up()
    app.verdict("pass")
    app.click("Undo")
    app.verdict("fail")


def test_the_page_and_the_command_give_the_same_results(visit, command, write):
    page = visit().page
    studies = [json.loads(path.read_bytes()) for path in (ROOT / "static/examples").glob("*.json")]
    for checked in studies + [random_study(random.Random(seed), 12, 4) for seed in range(8)]:
        assert (
            page.evaluate("study => midband.check(study)", checked)
            == command("check", write("s.json", checked), "--json").json
        )
    assert "lon" in page.evaluate(
        "study => midband.check(study).catch(error => error.message)", study(proposed(lon=98))
    )


def test_a_remedy_a_found_channel_and_a_plan_can_each_be_applied(visit):
    app = visit()
    app.open(study(proposed(), incumbent()), "fail")
    app.click("What would pass?")
    app.field("Shade where").click()
    expect(app.page.locator(".map .siting-fail")).to_be_visible()
    app.click("Apply: Set the ERP")
    app.verdict("pass")
    app.click("Undo")
    app.tab("Channels")
    app.page.get_by_role("combobox", name="Pool", exact=True).select_option("public_safety")
    expect(app.page.get_by_role("heading", name="139 channels")).to_be_visible()
    app.page.get_by_role("list", name="Channels").get_by_role("button").first.click()
    app.verdict("pass")
    app.click("Plan the system")
    app.field("New channels").fill("5")
    expect(app.banner).to_contain_text("uses 5 in all")
    app.click("Use this plan")
    assert len(app.saved()["stations"][0]["frequencies_mhz"]) == 5


def test_users_text_stays_text_in_the_page(visit):
    app = visit()
    app.open(
        study(
            proposed(id="A" + HOSTILE),
            incumbent(id=HOSTILE, licensee=HOSTILE),
            title=HOSTILE,
            note=HOSTILE,
        )
    )
    app.rows.first.get_by_role("button").click()
    app.page.locator(".station:has(.incumbent)").hover()
    expect(app.page.locator(".leaflet-tooltip")).to_have_text(f"{HOSTILE}, {HOSTILE}")
    for tab in ("Results", "Stations", "Remedies"):
        app.tab(tab)
        expect(app.page.get_by_role("tabpanel")).to_contain_text(HOSTILE)
        assert app.page.locator("img[src=x]").count() == 0


def test_a_channel_where_some_lower_powers_fail_says_so_and_passes_when_chosen(visit):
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
