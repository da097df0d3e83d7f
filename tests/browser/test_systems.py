"""Planning a system and watching a license, in the page."""

from playwright.sync_api import expect

from tests.support.studies import incumbent, proposed, study


def cells(app, state):
    return app.page.locator(f".plan-grid :not(.outdated) .cell.{state}")


def test_a_call_sign_leads_to_a_plan_and_its_one_exhibit(visit):
    app = visit("#call=DEMO001")
    app.click("Plan the system")
    expect(app.banner).to_contain_text("uses 9 in all")
    refused = cells(app, "planned").first.get_attribute("aria-label")
    cells(app, "planned").first.click()
    expect(app.page.get_by_label(refused.replace("planned", "refused"))).to_be_visible()
    app.page.get_by_label("A click on a cell").select_option("pinned")
    app.page.get_by_label("Show every open channel").check()
    pinned = cells(app, "open").last.get_attribute("aria-label")
    cells(app, "open").last.click()
    expect(app.page.get_by_label(pinned.replace("open", "pinned"))).to_be_visible()
    app.click("Use this plan")
    app.verdict("pass", "made-up practice area")
    held = {
        f"{mhz:.4f} at {s['id']}"
        for s in app.saved()["stations"]
        if s["role"] == "proposed"
        for mhz in s["frequencies_mhz"]
    }
    assert len(held) == 9 and pinned.removesuffix(": open") in held
    assert refused.removesuffix(": planned") not in held
    exhibit = app.download("Get the exhibit").decode()
    assert all(one[:8] in exhibit for one in held)


def test_the_watch_shows_the_overlap_and_leaves_the_study_alone(visit, server):
    app = visit()
    app.open(study(proposed(), incumbent(200), title="Mine"), "pass")
    expect(app.page.locator(".save-state")).to_have_attribute("data-state", "saved")
    app.page.goto(server.site + "#watch=DEMO001")
    expect(app.banner).to_contain_text("of which 2 need your attention")
    first = app.page.get_by_role("list", name="Filings").get_by_role("listitem").first
    for words in ("Fail", "MADE-UP-99", "received Dec 7, 2026", "30 days", "cannot see"):
        expect(first).to_contain_text(words)
    expect(app.page.get_by_role("list", name="Legend")).to_contain_text("Overlap")
    app.fill({"Call sign to watch": "DEMO999"})
    expect(app.page.get_by_role("alert")).to_contain_text("DEMO999 has no fixed")
    app.page.go_back()
    expect(app.page.get_by_role("heading", level=1)).to_have_text("Mine")
    app.page.go_forward()
    expect(app.banner).to_contain_text("of which 2 need your attention")
    app.click("Back to my own study")
    expect(app.page.get_by_role("heading", level=1)).to_have_text("Mine")


def test_the_lessons_on_planning_and_watching_can_be_done_as_they_say(visit):
    app = visit("?lesson=10-planning")
    lesson = app.page.get_by_role("region", name="Lesson")
    app.click("Plan the system")
    app.field("New channels a site").fill("2")
    expect(app.banner).to_contain_text("uses 6 in all")
    app.click("Use this plan", "Next step")
    app.tab("Channels")
    app.click("Plan the system")
    app.page.get_by_label("All sites are simulcast").check()
    expect(app.banner).to_contain_text("uses 2 in all")
    app.click("Use this plan", "Next lesson")
    expect(app.page.get_by_role("list", name="Filings")).to_contain_text("MADE-UP-99")
    app.tab("Remedies")
    app.click("We have these letters", "Next step")
    app.tab("Remedies")
    app.click("Apply: Set the ERP")
    expect(lesson).to_contain_text("it needs no letter")
