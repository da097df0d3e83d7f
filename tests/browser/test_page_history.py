"""History does not matter to the page: each final answer is what a new process gives.

The page has a site's pack, its imports, its stored study and its caches. The new process is given
only the stations that were typed, the FCC's own files, and the tiles that could be had.
"""

import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.driver import App
from tests.journeys import world
from tests.journeys.tracked import TILES, Tracked, band_of, seeds, tile_png

STEPS = 12
NAME = "New site"
WOULD = {"pass": "pass", "conditional": "be conditional", "review": "need review", "fail": "fail"}
UNSOUGHT = "could not be looked for"


def plain(text):
    return " ".join(re.sub(r" \(\d\)|provisional", "", text).split())


class Visitor(Tracked):
    """A study that `keeps_own` data was opened from an earlier visit, and has not taken newer."""

    def __init__(self, seed, folder, command, server, published, arrive):
        super().__init__(seed, folder)
        self.command, self.server, self.past, self.keeps_own = command, server, [], False
        self.site = shutil.copytree(published / "site", folder / "site", copy_function=shutil.copy)
        self.has_tiles, self.delivered, self.lost_file = self.rng.random() < 0.8, set(), None
        server.mounts["/some/path/"] = self.site
        server.answers |= {"/tiles/": self._tile, "/licences/": self._license_file}
        self._publish()
        self.app = arrive("notices.html", wait=False)
        self.open_an_address()

    def _tile(self, request):
        key = request.path.removesuffix(".png").partition("/tiles/")[2]
        if not self.has_tiles:
            return request.reply(status=404)
        self.delivered.add(key)
        return request.reply(tile_png(key))

    def _license_file(self, request):
        is_lost = self.lost_file and self.lost_file in request.path
        return request.reply(status=503) if is_lost else False

    @property
    def tiles(self):
        """The browser keeps those that it has been sent."""
        return TILES if self.has_tiles else self.delivered

    def _publish(self):
        files = self.on_the_host(without=self.left_out)
        assert self.command("pack", *files, "--out", self.site / "licences").status == 0
        self.files |= set(files)

    def _button(self, name):
        return self.app.page.get_by_role("button", name=name, exact=True).first

    def _reopened(self):
        self.past, self.keeps_own = [], True

    def _type(self, label, text, **changes):
        self.app.edit(NAME)
        self.app.fill({label: text})
        changed = [self.stations[0] | changes]
        if changed != self.stations:
            self.past.append((self.stations, self.removed))
            self.stations = changed
            expect(self._button("Undo")).to_be_enabled()

    def _another(self, name, values):
        return self.rng.choice([one for one in values if one != self.stations[0].get(name)])

    def edit_the_power(self):
        erp_w = self._another("erp_w", [5, 40, 200])
        self._type("ERP", erp_w, erp_w=erp_w)

    def edit_the_channel(self):
        held = self._another("frequencies_mhz", [[mhz] for mhz in world.BAND_MHZ])
        self._type("Frequencies", held[0], frequencies_mhz=held)

    def move(self):
        lat = self._another("lat", [37.9, 38.2, 38.5, 38.8, 39.1])
        self._type("Latitude", lat, lat=lat)
        self.keeps_own = False

    def delete_a_license(self):
        self.take_newer_data()
        stations = self.afresh(None, "study")["study"]["stations"][1:]
        single = [s for s in stations if sum(s["id"] in other["id"] for other in stations) == 1]
        if single and not self.lost_file:
            station = self.rng.choice(single)
            self.app.edit(station["id"])
            self.app.click("Delete")
            self.past.append((self.stations, self.removed))
            self.remove(station)

    def undo(self):
        if self.past:
            self.app.click("Undo")
            self.stations, self.removed = self.past.pop()

    def _import(self, app):
        self.a_day_passes()
        files = self.some_files()
        self.log.append([file.name for file in files])
        app.choose(files)
        app.page.get_by_role("dialog").get_by_role("button", name="Import").click(timeout=60_000)
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        self.files |= set(files)

    def import_files(self):
        self._import(self.app)
        self.keeps_own = False

    def import_in_a_second_tab(self):
        other = App(self.app.page.context.new_page())
        other.page.goto(self.server.site + "#find=38.5,-98,30")
        other.verdict()
        self._import(other)
        other.page.close()

    def the_site_publishes(self):
        self.a_day_passes()
        self._publish()
        self.reload()

    def take_newer_data(self):
        if self._button("Use the newer data").count():
            self._button("Use the newer data").click()
            self.keeps_own = False
            expect(self._button("Use the newer data")).to_have_count(0)
            self.app.verdict()

    def reload(self):
        self.app.reload()
        self._reopened()

    def delete_and_come_back(self):
        self.delete_a_license()
        self.reload()
        self.app.verdict()
        self.app.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))")

    def edit_and_reload_at_once(self):
        erp_w = self._another("erp_w", [5, 40, 200])
        self.app.edit(NAME)
        self.app.fill({"ERP": erp_w})
        self.app.page.reload()
        self.stations = [self.stations[0] | {"erp_w": erp_w}]
        self._reopened()
        self.app.verdict()
        assert self.app.saved()["stations"][0]["erp_w"] == erp_w

    def open_an_address(self):
        place = world.somewhere(self.rng)
        self.app.page.goto(self.server.site + "#find={lat},{lon},60".format(**place))
        expect(self.app.banner).to_contain_text(" open at ")
        self.stations = [{"id": NAME, "role": "proposed", "emissions": ["8K10F1E"], **place}]
        self.stations[0] |= {"erp_w": 100, "antenna_agl_m": 60}
        self.past, self.removed, self.keeps_own = [], [], False
        self.edit_the_channel()
        self.past = []

    def lose_or_regain_tiles(self):
        self.app.verdict()
        self.has_tiles = not self.has_tiles

    def lose_or_regain_cells(self):
        self.lost_file = None if self.lost_file else self.rng.choice(["/38_", "/index.json"])
        self.a_day_passes()
        self._publish()
        self.reload()

    def _retry_terrain(self):
        if self.has_tiles and self._button("Retry terrain").count():
            self._button("Retry terrain").click()
            expect(self._button("Retry terrain")).to_have_count(0)

    def _is_whole(self):
        """Whether the page says that it has all the data that there is."""
        said = self.app.banner.inner_text()
        return not (self.lost_file or "newer data" in said)

    def find(self):
        self.app.tab("Channels")
        self.app.powers()
        self._retry_terrain()
        found = {"channels": self.app.powers().values()}
        if self._is_whole():
            assert band_of(found) == band_of(self.afresh(self.tiles, "channels")["channels"])

    def plan_past_a_refused_field(self):
        self.app.edit(NAME)
        self.app.fill({"ERP": "1,5OO"})
        expect(self.app.banner).to_contain_text("was refused")
        self.app.tab("Channels")
        self.app.click("Plan the system")
        expect(self.app.page.locator("[data-plan]")).to_be_visible()
        expect(self.app.banner).to_contain_text("provisional")
        self.app.click("The list of channels")
        self.app.tab("Results")
        self.app.click("Discard it")

    def _compare_the_watch(self, sign):
        page = self.app.page
        listed = page.locator("[data-filings], [role=tabpanel] .problem").first
        expect(listed).to_be_visible()
        self._retry_terrain()
        expect(listed).to_be_visible()
        if not page.locator("[data-filings]").count():
            assert "refused" in self.afresh(self.tiles, "watch", watched=[sign, ""])
            return
        since = self.app.field("Also grants since")
        expect(since).not_to_have_value("")
        watch = self.afresh(self.tiles, "watch", watched=[sign, since.input_value()])["watch"]
        expect(self.app.banner.get_by_role("heading")).to_have_text(
            f"{watch['headline']} {watch['scope_text']}"
        )
        rows = page.get_by_role("list", name="Filings").locator(".badge").all_inner_texts()
        assert [row.lower() for row in rows] == [one["verdict"] for one in watch["filings"]]

    def watch_and_go_back(self):
        if self.lost_file:
            return
        page, sign = self.app.page, self.rng.choice(self.world.licenses)["call_sign"]
        expect(page.locator(".save-state")).to_have_attribute("data-state", "saved")
        page.goto(f"{self.server.site}#watch={sign}")
        if self.rng.random() < 0.5:
            self.log.append("as the first thing")
            page.reload()
        self._compare_the_watch(sign)
        if self.rng.random() < 0.5:
            self._import(self.app)
            self._compare_the_watch(sign)
        self.log.append("back")
        page.go_back()
        expect(page.get_by_role("tab", name="Filings")).to_have_count(0)
        self._reopened()

    def compare(self):
        self.app.tab("Results")
        self.app.page.wait_for_timeout(200)  # for a key's edit, or another tab's word, to arrive
        self.app.verdict()
        self._retry_terrain()
        verdict = self.app.verdict()
        said = plain(self.app.banner.get_by_role("heading").inner_text().replace("\n", " "))
        expected = self.afresh(self.tiles, "check")["check"]
        if self.lost_file and UNSOUGHT in said:
            expect(self.app.banner).to_contain_text("provisional")
        elif self.keeps_own and "newer data" in said:
            assert said.endswith(f"with it this would {WOULD[expected['verdict']]}")
            assert verdict not in ("pass", "conditional") or verdict == expected["verdict"]
        elif self.keeps_own:  # its own data may be older, or of fewer kinds, if nothing differs
            assert verdict == expected["verdict"], said
        else:
            assert said == plain(expected["headline"])


@pytest.mark.snapshot
@pytest.mark.parametrize("seed", seeds(range(3)))
def test_each_final_answer_is_that_of_a_new_process(
    seed, tmp_path, command, server, published, arrive
):
    at = Visitor(seed, tmp_path, command, server, published, arrive)
    work = [at.edit_the_power, at.edit_the_channel, at.move, at.delete_a_license, at.undo, at.undo]
    data = [at.import_files, at.import_files, at.import_in_a_second_tab, at.the_site_publishes]
    data += [at.take_newer_data, at.lose_or_regain_tiles, at.lose_or_regain_cells]
    visits = [at.reload, at.delete_and_come_back, at.edit_and_reload_at_once, at.open_an_address]
    answers = [at.find, at.plan_past_a_refused_field, at.watch_and_go_back]
    at.take_steps([*work, *data, *visits, *answers], STEPS, at.compare)
