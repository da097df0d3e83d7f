import re

from playwright.sync_api import expect

from tests.support.studies import ROOT, incumbent, proposed, study


def test_a_link_never_overwrites_the_visitors_study(visit, server):
    sender = visit(permissions=["clipboard-read", "clipboard-write"])
    sender.open(study(proposed(), incumbent(), title="Theirs"))
    sender.click("Export", "Share or embed", "Copy link")
    link = sender.page.evaluate("navigator.clipboard.readText()")

    app = visit()
    app.open(study(proposed(), incumbent(100), title="Mine"), "pass")
    app.page.goto("about:blank")
    app.page.goto(link)
    app.verdict("fail")
    app.edit("NEW")
    app.fill({"ERP": 500})
    app.verdict("fail", "reaches 2")
    app.page.goto(server.site)
    app.verdict("pass")
    assert not any("study=" in path for path in server.requests)

    app.page.goto("about:blank")
    app.page.goto(link[:-20])
    expect(app.notices).to_contain_text("cut off")
    app.verdict("pass")
    app.page.goto(link)
    app.click("Keep a copy", "Study", "Studies in this browser")
    expect(app.page.get_by_role("dialog").locator("strong")).to_have_text(["Theirs", "Mine"])


def test_the_exhibit_stands_alone_prints_and_restores_its_study(visit, write):
    app = visit()
    before = app.saved()
    for button, words in (
        ("Draft letters", b"Letter of concurrence"),
        ("KML", b"<kml"),
        ("GeoJSON", b"FeatureCollection"),
        ("Results as CSV", b"forward_margin_km"),
    ):
        assert words in app.download("Export", button)
    exhibit = app.download("Export", "Engineering exhibit")
    page, requests = app.page.context.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    page.set_content(exhibit.decode())
    assert 4 <= len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) <= 9
    assert requests == []
    app.click("Study", "New blank study")
    app.choose(write("exhibit.html", exhibit))
    app.verdict("fail")
    assert app.saved() == before


def test_a_lesson_gives_feedback_and_leaves_the_study_alone(visit):
    app = visit()
    app.open(study(proposed(), incumbent(100), title="Mine"))
    app.click("Learn", "What an interstitial channel is")
    lesson = app.page.get_by_role("region", name="Lesson")
    expect(lesson.get_by_role("button", name="Next step")).to_be_disabled()
    app.edit("NEW")
    app.fill({"Frequencies": "271a"})
    expect(lesson).to_contain_text("passes at only 66.6 km")
    app.click("Next step", "Show me", "Next lesson")
    expect(lesson).to_contain_text("Service and interference contours")
    app.drop(
        "mine.json",
        (ROOT / "static/lessons/3-matrix.json")
        .read_bytes()
        .replace(b"Reading the matrix", b"A trainer's own"),
    )
    expect(lesson).to_contain_text("A trainer's own")
    app.click("Leave the lesson")
    expect(app.page.get_by_role("heading", level=1)).to_have_text("Mine")


def test_the_explorers_spacing_follows_the_power_and_the_matrix(visit):
    page = visit("explore.html", wait=False).page
    expect(page.get_by_role("heading", level=2)).to_have_text(re.compile(r"76\.[89] km apart"))
    page.get_by_label("Proposed ERP").first.fill("500")
    expect(page.get_by_role("heading", level=2)).to_have_text(re.compile(r"^[89]\d\.\d km"))
    page.get_by_role("button", name="NA").first.click()
    expect(page.get_by_role("heading", level=2)).to_have_text("No spacing required")


def test_python_cells_run_the_engine_and_can_be_stopped(visit):
    app = visit("python.html", wait=False)
    cells = app.page.locator("section")
    for i, words in enumerate(
        ("100 W serves out to 18.9 km", "fail by -10.2", "of 638 channels pass")
    ):
        cells.nth(i).get_by_role("button", name="Run").click(timeout=90_000)
        expect(cells.nth(i).locator("output")).to_contain_text(words)
    expect(cells.nth(1).locator(".rich svg")).to_be_visible()
    expect(cells.first.locator(".cm-gutters")).to_be_visible()
    for code, words in (
        ("while True: pass", "Stopped"),
        ("a = 1\na / 0", "Line 2: ZeroDivisionError"),
    ):
        cells.first.get_by_role("textbox").press("ControlOrMeta+a")
        app.page.keyboard.type(code)
        cells.first.get_by_role("button", name="Run").click(timeout=90_000)
        if "while" in code:
            app.click("Stop")
        expect(cells.first.locator("output")).to_contain_text(words)
