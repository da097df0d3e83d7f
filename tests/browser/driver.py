"""The page, worked as a user would work it."""

import json
from pathlib import Path

from playwright.sync_api import expect

from tests.support.files import HEADER, workbook

FIND = "#find=38.5,-98,90"
TILE_URL = "/tiles/{z}/{x}/{y}.png"
FOCUSED = (
    "() => { const e = document.activeElement; return e.role === 'tabpanel' ? '' : "
    "e.getAttribute('aria-label') ?? e.labels?.[0]?.textContent ?? e.textContent }"
)


class App:
    def __init__(self, page):
        self.page = page
        self.banner = page.get_by_role("region", name="Verdict")
        self.rows = page.get_by_role("list", name="Pairs by license").locator("> li")
        self.channels = page.get_by_role("list", name="Channels").get_by_role("button")
        self.notices = page.locator(".notices")

    def verdict(self, expected=None, words=""):
        """Wait for a final verdict, and for a certain one if given."""
        wanted = f"[data-verdict={expected}]" if expected else ""
        expect(self.page.locator(f"[data-settled=true]{wanted}")).to_contain_text(words)
        return self.banner.get_attribute("data-verdict")

    def click(self, *names):
        for name in names:
            self.page.get_by_role(
                "button", name=name, exact=name in ("Study", "Export", "Undo", "Delete")
            ).first.click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def field(self, label):
        return self.page.get_by_label(
            label, exact=label in ("Name", "Role", "Title", "Antenna")
        ).first

    def fill(self, texts):
        for label, text in texts.items():
            self.field(label).fill(str(text))
            self.field(label).press("Enter")

    def reach(self, name):
        """Press Tab until a control has the focus."""
        for _ in range(120):
            self.page.keyboard.press("Tab")
            if self.page.evaluate(FOCUSED).startswith(name):
                return
        raise AssertionError(f"Tab never reaches {name}")

    def use(self, *names):
        for name in names:
            self.reach(name)
            self.page.keyboard.press("Enter")

    def enter(self, texts):
        for name, text in texts.items():
            self.reach(name)
            self.page.keyboard.type(text + "\n")

    def powers(self):
        """Wait for the finder's last pass, and give its result by frequency."""
        expect(self.page.locator("[data-powers=true]")).to_be_visible()
        return {row["mhz"]: row for row in self.page.evaluate("midband.channels()")["channels"]}

    def edit(self, name):
        self.tab("Stations")
        back = self.page.get_by_role("button", name="All stations")
        if back.count():
            back.click()
        self.page.get_by_role("list", name="Stations").get_by_role(
            "button", name=name
        ).first.click()

    def choose(self, files, *buttons):
        with self.page.expect_file_chooser() as chooser:
            self.click(*buttons or ("Study", "Open a file"))
        chooser.value.set_files(files)

    def open(self, study, verdict=None):
        study = {"title": f"Made up {id(study)}"} | study
        self.choose(
            {
                "name": "study.json",
                "mimeType": "application/json",
                "buffer": json.dumps(study).encode(),
            }
        )
        expect(self.page.get_by_role("heading", level=1)).to_have_text(study["title"])
        self.verdict(verdict)

    def drop(self, name, content):
        transfer = self.page.evaluate_handle(
            "([name, bytes]) => { const t = new DataTransfer(); t.items.add(new File([new "
            "Uint8Array(bytes)], name)); return t }",
            [name, list(content)],
        )
        self.page.dispatch_event("body", "drop", {"dataTransfer": transfer})

    def import_workbook(self):
        row = ["XLSX", 39.1, -98, 855.0125, "16K0F3E", None, 120]
        self.drop("t.xlsx", workbook([HEADER.strip().split(","), row]))
        self.click("Import 1 station")

    def download(self, *buttons):
        with self.page.expect_download() as download:
            self.click(*buttons)
        return Path(download.value.path()).read_bytes()

    def saved(self):
        return json.loads(self.download("Study", "Save to a file"))

    def marker(self, name):
        return self.page.locator(".station", has_text=name)

    def grab(self, name):
        """Press the mouse on a station, and give where."""
        box = self.marker(name).bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        return x, y

    def reload(self):
        expect(self.page.locator(".save-state")).to_have_attribute("data-state", "saved")
        self.page.reload()
        self.verdict()


def on_channel(app, mhz, verdict):
    app.powers()
    app.edit("New site")
    app.fill({"Frequencies": mhz})
    app.verdict(verdict)
    return app


class Gate:
    """Holds back the engine's download."""

    def __init__(self, app):
        self._context, self._held = app.page.context, []
        self._context.route("**/boot.bin", lambda route: self._held.append(route))

    def open(self, how="continue_"):
        for route in self._held:
            getattr(route, how)()
        self._context.unroute("**/boot.bin")
