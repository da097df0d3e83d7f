"""Finding the browsers and GDAL, which the tests drive, and installing what is missing."""

import os
import shutil
import subprocess
import sys

from .environment import run

LOOPBACK_ONLY = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
    "--disable-quic",
]
_NAMES = {
    "chromium": ("chromium", "chromium-browser", "google-chrome", "chrome"),
    "shell": ("chromium-headless-shell",),  # Chromium with no window, which starts pages sooner
    "firefox": ("firefox-esr", "firefox"),
    "webkit": ("WebKitWebDriver",),
    "xvfb": ("Xvfb",),  # WebKitGTK cannot run without a screen
    "gdal": ("ogr2ogr",),
    "gdal_edit": ("gdal_edit.py",),
}
_DEBIAN_PACKAGES = {
    "chromium": "chromium",
    "shell": "chromium-headless-shell",
    "firefox": "firefox-esr",
    "webkit": "webkit2gtk-driver",
    "xvfb": "xvfb",
    "gdal": "gdal-bin",
    "gdal_edit": "python3-gdal",
}


def find(browser: str) -> str | None:
    """A browser's program: the one in MIDBAND_CHROMIUM or the like, or one on the path."""
    chosen = os.environ.get(f"MIDBAND_{browser.upper()}")
    return chosen or next(filter(None, map(shutil.which, _NAMES[browser])), None)


def for_tests() -> str | None:
    """The Chromium that the user has chosen, or else the quickest at hand."""
    return os.environ.get("MIDBAND_CHROMIUM") or find("shell") or find("chromium")


def _install_from_debian(packages: list[str]) -> None:
    """Only where it needs no password."""
    if not shutil.which("apt-get"):
        return
    sudo = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if sudo and not shutil.which("sudo"):
        return
    print(f"Installing {' and '.join(packages)}", file=sys.stderr, flush=True)
    apt = [*sudo, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run([*apt, "update"], check=False)
    subprocess.run(
        [*apt, "install", "-y", "--no-install-recommends", *packages, "fonts-liberation"],
        check=False,
        stdout=subprocess.DEVNULL,
    )


def prepare() -> None:
    """Make sure of Chromium, and of the others where the system can supply them."""
    missing = [package for browser, package in _DEBIAN_PACKAGES.items() if not find(browser)]
    if missing:
        _install_from_debian(missing)
    if not find("chromium"):
        run("python", "-m", "playwright", "install", "chromium")
