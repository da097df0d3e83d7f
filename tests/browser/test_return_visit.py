"""A return visit starts from Python's saved memory and the ground that was worked out before."""

import pytest

from tests.browser.returning import RESTORED, altered, kept
from tests.support.ground import tile_answer
from tests.support.studies import incumbent, proposed, study
from tooling import browsers

pytestmark = pytest.mark.snapshot
FAILS = study(proposed(), incumbent())
# On level ground this passes. From a plateau 300 m above the land around, it does not.
ON_THE_GROUND = study(proposed(haat_m=None, antenna_agl_m=35), incumbent())
_COUNT_TILES = """window.tiles = 0; const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (m) {
  tiles += m.name === 'terrain.add_tile'; post.call(this, m) }"""


@pytest.fixture(scope="module")
def browser(playwright):
    """Chromium as users have it. The headless shell crashes where damaged memory should trap."""
    program = browsers.find("chromium")
    whole = playwright.chromium.launch(executable_path=program, args=browsers.LOOPBACK_ONLY)
    yield whole
    whole.close()


def wait_until_kept(app, name):
    for _ in range(240):
        if app.page.evaluate(kept(name)):
            return
        app.page.wait_for_timeout(250)
    pytest.fail(f"no {name} was kept")


def test_the_engine_starts_from_its_snapshot_and_can_still_load_the_rest(visit):
    app = visit()
    app.open(study(proposed(id="MY-SECRET-SITE"), incumbent(100)), "pass")
    first = app.page.evaluate("study => midband.check(study)", FAILS)
    wait_until_kept(app, "snapshot")
    assert not app.page.evaluate(RESTORED)
    holds = "window.text = new TextDecoder('latin1').decode(bytes)"
    app.page.evaluate(altered("snapshot", holds))
    words = "['midband.decide.pair', 'MY-SECRET-SITE'].map((word) => text.includes(word))"
    assert app.page.evaluate(words) == [True, False]

    app.reload()
    assert app.page.evaluate(RESTORED) and app.verdict() == "pass"
    assert app.page.evaluate("study => midband.check(study)", FAILS) == first
    app.import_workbook()
    app.verdict("fail")
    assert b"MY-SECRET-SITE" in app.download("Export", "Engineering exhibit")


def test_a_snapshot_that_cannot_be_trusted_is_replaced(visit):
    app = visit()
    for change in (
        "bytes[bytes.length >> 1] ^= 1",
        "bytes = bytes.slice(0, 100_000); await rehash()",
        "bytes.fill(7, 2000); await rehash()",
        "url = url.replace(/assets.\\w+/, 'assets/another-build').replace(/$/, '-old')",
    ):
        wait_until_kept(app, "snapshot")
        app.page.evaluate(altered("snapshot", change))
        app.page.reload()
        assert app.verdict() == "fail" and not app.page.evaluate(RESTORED)
    wait_until_kept(app, "snapshot")
    assert not app.page.evaluate(kept("snapshot-old"))


def test_kept_ground_is_used_only_with_the_tiles_that_it_came_from(visit, server):
    server.answers["/tiles/"] = tile_answer(lambda lat, lon: 400)
    app = visit(tiles=True, script=_COUNT_TILES)

    def again(verdict):
        """Open the study, which has no radials, in a new visit. Gives the tiles decoded."""
        app.open(study(), "review")
        app.reload()
        app.open(ON_THE_GROUND, verdict)
        return app.page.evaluate("tiles"), app.saved()["stations"]

    decoded, stations = again("pass")
    wait_until_kept(app, "grounds")
    app.page.wait_for_timeout(1000)
    decoded_again, stations_again = again("pass")
    assert stations_again == stations and decoded_again < decoded

    app.page.evaluate(altered("grounds", "bytes[200] ^= 1"))
    assert again("pass") == (decoded, stations)

    wait_until_kept(app, "grounds")
    server.answers["/tiles/"] = tile_answer(
        lambda lat, lon: 400 + 300 * (abs(lat - 38.5) + abs(lon + 98) < 0.02)
    )
    app.page.evaluate("caches.delete('midband-terrain')")
    assert set(again("fail")[1][0]["radial_haat_m"]) == {335}
