"""What the map draws of area licenses and of the flux at a border."""

from playwright.sync_api import expect

from tests.support.fcc import made
from tests.support.ground import tile_answer
from tests.support.studies import incumbent, proposed, study
from tests.support.uls import archive, area_license

FAR = incumbent(200, id="FAR")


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
