"""The built site on a loopback server, a Chromium that can reach nothing else, and the report."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from http.server import ThreadingHTTPServer
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, Playwright, expect

from tooling import browsers
from tooling.server import Handler

_OFFLINE_MAP = (
    """localStorage["midband.settings"] = '{"baseMap": "none", "terrainUrl": "none/{z}/{x}/{y}"}'"""
)


def report(name: str, figure: str, target: str = "") -> None:
    """Print one figure."""
    print(f"{name:<62}{figure:<34}{target}", flush=True)


def spread(samples: Sequence[float], unit: str, digits: int = 0) -> str:
    """A median with its range."""
    return (
        f"{median(samples):.{digits}f} {unit} "
        f"({min(samples):.{digits}f}-{max(samples):.{digits}f}, n={len(samples)})"
    )


class Rig:
    """What every part of the benchmark works with."""

    def __init__(self, playwright: Playwright, site: Path) -> None:
        self.site, self._playwright = site, playwright
        self.requested: list[str] = []
        requested = self.requested

        class Logged(Handler):
            def log_request(self, code: int | str = "", size: int | str = "") -> None:
                requested.append(self.path)

        (site / "blank.html").write_text("<!doctype html><title>Blank</title>")
        server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Logged, directory=str(site)))
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.url = f"http://127.0.0.1:{server.server_port}/"

    @contextmanager
    def page(self) -> Iterator[Page]:
        """A page in a newly started browser with an empty profile, once that has gone quiet."""
        with self._playwright.chromium.launch(
            executable_path=browsers.find("chromium"), args=browsers.LOOPBACK_ONLY
        ) as browser:
            page = browser.new_page(
                viewport={"width": 1280, "height": 800}, service_workers="block"
            )
            page.set_default_timeout(400_000)
            page.add_init_script(_OFFLINE_MAP)
            page.goto(self.url + "blank.html")
            page.wait_for_timeout(1500)
            self.requested.clear()
            yield page

    def open(self, page: Page, file: Path | None = None) -> None:
        """Visit the site, and hand it a file."""
        page.goto(self.url)
        page.wait_for_selector("[data-settled=true]")
        if file:
            page.get_by_role("button", name="Study", exact=True).click()
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Open a file").click()
            chooser.value.set_files(file)

    def open_study(self, page: Page, file: Path) -> None:
        """Visit the site, and open a study titled "Benchmark"."""
        self.open(page, file)
        expect(page.get_by_role("heading", level=1)).to_have_text("Benchmark", timeout=120_000)
        page.wait_for_selector("[data-settled=true]")
        page.wait_for_timeout(1500)
