"""Forms in a real browser, where a field is read only as it is left."""

import re

from playwright.sync_api import expect

from tests.browser.driver import FIND, on_channel
from tests.support.studies import incumbent, proposed, study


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


def exhibit(app):
    return app.download("Export", "Exhibit").decode()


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


def test_bad_input_is_explained_beside_its_field_and_loses_nothing(visit):
    app = visit()
    app.open(study(proposed(), incumbent()))
    before = app.saved()
    app.edit("NEW")
    bad = {
        "Longitude": ("98", "did you mean -98"),
        "Frequencies": ("855.02", "not a channel"),
        "Emission designators": ("P25", "not an emission"),
        "ERP": ("Infinity", "not a"),
        "Name": ("OLD", "already the name"),
    }
    for label, (text, words) in bad.items():
        app.fill({label: text})
        expect(app.field(label)).to_have_accessible_description(re.compile(words))
        expect(app.field(label)).to_have_value(text)
    expect(app.banner).to_contain_text("provisional")
    app.drop("broken.json", b'{"format": 1,\n]')
    expect(app.notices).to_contain_text("broken.json, line 2")
    app.drop("future.json", b'{"format": 2, "stations": []}')
    expect(app.notices).to_contain_text("newer Midband")
    assert app.saved() == before
