"""From a pass to a filing, in the page: pools, area licenses, borders and notices."""

from playwright.sync_api import expect

from tests.support.fcc import made
from tests.support.ground import tile_answer
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, area_license

FAR = incumbent(200, id="FAR")


def test_with_no_pool_nothing_unchecked_is_shown_as_passed(visit):
    app = visit()
    app.open(study(proposed(frequencies_mhz=[], emissions=["16K0F3E"]), FAR))
    app.tab("Channels")
    app.powers()
    panel = app.page.get_by_role("tabpanel")
    expect(panel).to_contain_text("Open by pool: 100 Business")
    app.page.get_by_role("combobox", name="Pool", exact=True).select_option("bilt")
    expect(app.channels.first).to_contain_text("Business applicants only")
    expect(app.channels.first).not_to_contain_text("Pass")
    app.page.get_by_label("The applicant's pool").select_option("bilt")
    expect(app.channels.first).to_contain_text("Pass")
    expect(panel).to_contain_text("With only 8K10F1E, 169 interstitials would be open")
    app.click("Use only 8K10F1E")
    expect(app.banner).to_contain_text("339 channels open")


def test_an_imported_area_license_is_drawn_and_may_be_said_to_have_vacated(visit):
    app = visit()
    app.open(study(proposed(pool="bilt"), FAR), "pass")
    app.drop("l_market.zip", archive(area_license(), made(0)))
    app.click("1 area license")
    app.verdict("review", "BEA122 (Wichita")
    expect(app.page.locator(".leaflet-pane .licensed-area")).to_have_count(1)
    app.tab("Results")
    app.page.get_by_label("WZZ9001 has vacated").click()
    app.verdict("pass", "with WZZ9001 said to have vacated")
    app.reload()
    assert b"said to have vacated" in app.download("Get the exhibit")


def test_the_flux_is_drawn_and_studied_on_request(visit, server):
    server.answers["/tiles/"] = tile_answer(lambda lat, lon: 500)
    app = visit(tiles=True)
    ours = proposed(lat=48.7, lon=-101, haat_m=None, antenna_agl_m=30, frequencies_mhz=[858.0125])
    app.open(study(ours, FAR), "review")
    expect(app.page.locator(".leaflet-tooltip", has_text="free space")).to_contain_text("-79.3")
    app.page.get_by_text("Flux at the border over terrain").click()
    expect(app.page.get_by_role("tabpanel")).to_contain_text("meets the limit at every point")
    expect(app.page.locator(".flux-point")).to_have_count(2)
    assert b"Flux at the border: NEW" in app.download("Export", "exhibit")


def test_the_quiet_zone_is_said_and_the_rest_is_folded(visit):
    app = visit()
    app.open(study(proposed(lat=38.43, lon=-79.84, pool="bilt"), FAR), "pass")
    notices = app.page.get_by_role("region", name="Before you file")
    expect(notices.get_by_role("listitem")).to_have_count(1)
    assert b"Green Bank, West Virginia" in app.download("Draft the notice")
    notices.get_by_text("And 5 steps for everyone").click()
    expect(notices).to_contain_text("within 3.1 m of the antenna")


def test_a_pair_that_fails_whatever_its_emissions_are_does_not_open_by_asking(visit):
    app = visit()
    app.open(study(proposed(), incumbent(30, emissions=["13K6F7W", "14K0F1D"])), "fail")
    app.rows.first.get_by_role("button").first.click()
    expect(app.page.get_by_text("Say what the unlisted emissions are")).to_be_visible()
    expect(app.page.get_by_label("Treat OLD's")).to_have_count(0)
