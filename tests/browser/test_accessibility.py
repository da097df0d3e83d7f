from playwright.sync_api import expect

from tests.support.files import CLEAN
from tests.support.studies import ROOT


def test_a_whole_check_can_be_done_by_keyboard(visit):
    app = visit()
    keys, reach, use, enter = app.page.keyboard, app.reach, app.use, app.enter
    use("Study", "New blank study", "Add proposed")
    enter({"Latitude": "38.5", "Longitude": "-98", "Frequencies": "271a", "HAAT": "90"})
    use("All stations", "Add incumbent")
    enter(
        {
            "Latitude": "39.1",
            "Longitude": "-98",
            "Frequencies": "271",
            "Emission designators": "16K0F3E",
            "Licensed HAAT": "120",
        }
    )
    expect(app.banner.get_by_role("status")).to_contain_text(
        "station enteredNew site's interference contour reaches 10.2 km"
    )
    reach("Stations")
    keys.press("ArrowLeft")
    use("FailIncumbent")
    expect(app.page.locator(".working")).to_contain_text("Table 4, row 1")
    use("What would pass?")
    expect(app.page.locator(".remedy").first).to_be_visible()
    use("Apply: Set the ERP")
    expect(app.banner.get_by_role("status")).to_contain_text("Passes")


AXE = (ROOT / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8")
# The scheme changes colors alone, so the dark one needs only the rules that look at color.
RULES = {"light": {}, "dark": {"runOnly": ["color-contrast", "link-in-text-block"]}}


def test_axe_finds_nothing_serious_in_the_light_or_the_dark_scheme(visit, server):
    app, found = visit(), []
    page = app.page

    def audit(ready):
        expect(page.locator(ready).first).to_be_visible()
        if not page.evaluate("'axe' in window"):
            page.evaluate(AXE)
        for scheme, rules in RULES.items():
            page.emulate_media(color_scheme=scheme)
            options = rules | {"preload": False, "resultTypes": ["violations"]}
            violations = page.evaluate("async (o) => (await axe.run(o)).violations", options)
            serious = (one for one in violations if one["impact"] in ("serious", "critical"))
            found.extend((ready, scheme, one["id"], one["nodes"][0]["html"]) for one in serious)

    app.rows.first.get_by_role("button").click()
    audit(".matrix")
    documents = [
        app.download("Export", name).decode() for name in ("Engineering exhibit", "Draft letters")
    ]
    for tab, ready in (
        ("Channels", ".strip"),
        ("Remedies", ".remedy"),
        ("Stations", ".row.listed"),
    ):
        app.tab(tab)
        audit(ready)
    app.click("Find a channel")
    app.field("Where?").fill("Salin")
    audit("[role=option]")
    app.click("Cancel")
    app.edit("New site")
    app.fill({"ERP": "lots"})
    audit("[aria-invalid=true]")
    app.click("Discard it")
    for buttons, ready in (
        (["Settings"], "dialog select"),
        (["Export", "Share"], "dialog textarea"),
        (["Study", "Studies in"], "dialog li"),
        (["Study", "Import"], ".drop-zone"),
    ):
        app.click(*buttons)
        audit(ready)
        app.click("Close")
    app.drop("t.csv", CLEAN.encode())
    audit(".preview")
    pages = {
        "?lesson=1-interstitials": ".lesson .hint",
        "embed.html": ".row",
        "#watch=DEMO001": "[data-filings]",
        "manual/licensees.html": "midband-live:defined",
        "explore.html": ".matrix",
        "python.html": ".card .button:enabled",
        "notices.html": "details",
    }
    for path, ready in pages.items():
        page.goto(server.site + path)
        audit(ready)
    page.goto(server.site + "#call=DEMO001")
    app.click("Plan the system")
    audit("[data-plan]")
    page.goto("about:blank")
    for document in documents:
        page.set_content(document)
        audit("h1")
    assert found == []
