"""From a site with no data to a call sign's exhibit: by the practice area, or `serve --fcc`."""

import io
import re
import subprocess
import sys
from contextlib import contextmanager

import pypdf
from playwright.sync_api import expect

from tests.support.fcc import shared_host
from tests.support.ground import tile_answer
from tests.support.studies import ROOT

MADE_UP = "against the made-up practice area"


def test_the_practice_area_goes_from_a_call_sign_to_an_exhibit_with_no_network(
    visit, server, browser
):
    visit(tiles=True)
    assert not any("practice" in path for path in server.requests)
    app = visit("#call=DEMO001", tiles=True)  # every tile is missing
    app.powers()
    expect(app.banner).to_contain_text(re.compile(rf"\d+ channels open at 100 W {MADE_UP}"))
    app.channels.first.click()
    app.verdict("pass", MADE_UP)
    app.edit("DEMO001-1 new")
    app.fill({"Antenna above ground": 25})
    app.verdict("pass", MADE_UP)
    assert all(len(s["radial_haat_m"]) == 360 for s in app.saved()["stations"][:3])
    app.tab("Results")
    with browser.new_page() as printed:
        printed.set_content(app.download("Get the exhibit").decode())
        pages = pypdf.PdfReader(io.BytesIO(printed.pdf())).pages
    assert len(pages) > 1 and all("Made-up practice data" in one.extract_text() for one in pages)
    visit(app.page.evaluate("midband.link()")).verdict("pass", MADE_UP)


@contextmanager
def serving(*options):
    command = [sys.executable, "build.py", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as running:
        try:
            yield next(m[1] for line in running.stdout if (m := re.search(r"is at (\S+)", line)))
        finally:
            running.terminate()


def test_serve_fcc_gives_a_call_sign_its_exhibit_and_plain_serve_keeps_the_data(
    visit, server, tmp_path
):
    server.cors, server.answers["/tiles/"] = True, tile_answer(lambda lat, lon: 20)
    options = ("--out", tmp_path / "site", "--terrain-url", server.url + "/tiles/{z}/{x}/{y}.png")
    with shared_host(1) as (host, truth), serving("--fcc", "--fcc-url", host, *options) as site:
        call = next(row["call_sign"] for row in truth if row["call_sign"])
        app = visit(f"{site}#call={call}", settings={"baseMap": "none"})
        app.page.wait_for_selector("[data-powers=true]", timeout=120_000)
        app.channels.first.click()
        app.verdict("pass", "against FCC licenses, area licenses and applications of Dec 17, 2026")
        assert call.encode() in app.download("Get the exhibit")
    with serving(*options) as site:
        about = visit(site + "notices.html", wait=False).page
        expect(about.get_by_role("main")).to_contain_text("Mid-Band, as of Dec 17, 2026")
