"""The built site on a loopback server, a Chromium that can reach nothing else, and the report."""

import gzip
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from http.server import ThreadingHTTPServer
from itertools import takewhile
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, Playwright, expect

from tooling import browsers
from tooling.environment import run
from tooling.server import Handler

from .slow_line import SlowLine

_HERE = Path(__file__).parent
_OFFLINE_MAP = """try { localStorage["midband.settings"] = '{"baseMap": "none"}' } catch {}"""
_MARK = "name => performance.getEntriesByName(name)[0]?.startTime"
TILE_URL = "tiles/{z}/{x}/{y}.png"
VISITS = 11


@cache
def probes() -> str:
    """`probes.ts`, as a script that sets `window.probes`."""
    bundle = run("esbuild", _HERE / "probes.ts", "--bundle", "--global-name=probes", capture=True)
    return bundle + ";window.probes = probes; 0"


def mark_ms(page: Page, name: str) -> float:
    """When a performance mark was set, once it has been."""
    return float(page.wait_for_function(_MARK, arg=name, polling=500).json_value())


def memory_mb(page: Page, field: str = "Rss") -> float:
    """Linux only: the largest renderer's resident size; its "Pss" share; or its "VmHWM" peak."""
    browser = page.context.browser
    if not (browser and Path("/proc").is_dir()):
        return float("nan")
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    file = "status" if field.startswith("Vm") else "smaps_rollup"
    sizes = [
        int(line.split()[1]) * 1.024e-3
        for process in processes
        if process["type"] == "renderer"
        for line in Path(f"/proc/{process['id']}/{file}").read_text().splitlines()
        if line.startswith(f"{field}:")
    ]
    return max(sizes)


def report(name: str, figure: str, target: str = "") -> None:
    """Print one figure."""
    print(f"{name:<60}{figure:<36}{target}", flush=True)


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
        self.line: SlowLine | None = None
        requested, rig = self.requested, self

        class Logged(Handler):
            def log_request(self, code: int | str = "", size: int | str = "") -> None:
                requested.append(self.path)

            def do_GET(self) -> None:
                if rig.line:
                    rig.line.serve(self)
                else:
                    super().do_GET()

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

    def stock_ms(self, in_a_worker: bool = True) -> float:
        """The time in which a stock Pyodide merely starts, in a cold browser."""
        with self.page() as page:
            start = "stockStart" if in_a_worker else "stockStartHere"
            page.add_init_script(f"{probes()};window.started = probes.{start}()")
            page.goto(self.url + "blank.html")
            return float(page.evaluate("started"))

    def leave(self, page: Page) -> None:
        """Stay a while, as a visitor would, and go elsewhere."""
        page.wait_for_timeout(5000)
        page.goto(self.url + "blank.html")
        page.wait_for_timeout(1000)

    def stock_twice_ms(self) -> tuple[float, float]:
        """A stock Pyodide on the main thread, in a cold browser and then on a second visit."""
        with self.page() as page:
            page.add_init_script(
                f"{probes()};window.started = location.search && probes.stockStartHere()"
            )
            page.goto(self.url + "blank.html?stock")
            first_ms = page.evaluate("started")
            self.leave(page)
            page.goto(self.url + "blank.html?stock")
            return first_ms, page.evaluate("started")

    def before_the_snapshot(self) -> list[str]:
        """What was requested before the page, at rest, began to prepare the next visit."""
        return list(takewhile(lambda path: "snapshotWorker" not in path, self.requested))

    def gzipped_mb(self, paths: Iterable[str]) -> float:
        """The size of some requested files, as a host would send them."""
        files = {self.site / (path.partition("?")[0][1:] or "index.html") for path in paths}
        return sum(len(gzip.compress(f.read_bytes())) for f in files if f.is_file()) / 1e6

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
