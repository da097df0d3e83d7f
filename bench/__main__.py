"""Run the parts named, or all of them."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from . import area, licenses, metro, page, predictions, systems, update
from .rig import Rig

_OF_THE_AREA = (
    metro.find,
    metro.no_radials,
    systems.systems,
    predictions.coverage,
    licenses.national,
)
_OTHERS = (
    page.start,
    page.slow,
    page.embeds,
    page.engine,
    page.drag,
    predictions.itm,
    licenses.licenses,
)
PARTS = {part.__name__: part for part in (*_OTHERS, update.update, *_OF_THE_AREA)}

if unknown := set(sys.argv[1:]) - PARTS.keys():
    sys.exit(f"There is no part {min(unknown)}; the parts are {', '.join(PARTS)}.")
with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
    rig = Rig(playwright, Path(folder))
    area.publish(rig, None)
    with rig.page() as blank:
        version = blank.context.browser.version if blank.context.browser else ""
    print(
        f"Chromium {version}, Python {platform.python_version()}, {os.cpu_count()} cores, "
        f"{platform.machine()}"
    )
    for name, part in PARTS.items():
        if name not in (sys.argv[1:] or PARTS):
            continue
        if part in _OF_THE_AREA and not area.SCRIPT.exists():
            print(f"Skipped {name}: it needs shared/metro, which is not part of the project.")
        else:
            part(rig)
