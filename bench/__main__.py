"""Run the parts named, or all of them."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tooling import site

from . import licenses, page
from .rig import Rig

PARTS = {
    part.__name__: part
    for part in (page.start, page.engine, page.drag, page.finder, licenses.licenses)
}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"There is no part {min(unknown)}; the parts are {', '.join(PARTS)}.")
with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    site.build(Path(folder))
    rig = Rig(playwright, Path(folder))
    with rig.page() as blank:
        version = blank.context.browser.version if blank.context.browser else ""
    print(
        f"Chromium {version}, Python {platform.python_version()}, {os.cpu_count()} cores, "
        f"{platform.machine()}"
    )
    for name in sys.argv[1:] or PARTS:
        PARTS[name](rig)
