"""Third-party notices, gathered from the packages that the site ships."""

import json
import zipfile
from collections.abc import Iterator
from html import escape
from pathlib import Path

from .environment import MODULES, ROOT
from .wheel import is_alias

_LICENSE_FILES = ("licen", "copying", "notice")


def _npm() -> Iterator[tuple[str, str]]:
    """Packages outside the development set, which may end up in a bundle."""
    lock = json.loads((ROOT / "package-lock.json").read_bytes())
    for place, package in lock["packages"].items():
        folder = MODULES.parent / place
        if place and not package.get("dev") and "@types/" not in place and folder.is_dir():
            files = [
                path
                for path in sorted(folder.iterdir())
                if path.name.lower().startswith(_LICENSE_FILES) and path.is_file()
            ]
            title = (
                f"{place.rpartition('node_modules/')[2]} {package['version']} "
                f"({package.get('license', 'see text')})"
            )
            texts = [path.read_text(encoding="utf-8", errors="replace") for path in files]
            yield (
                title,
                "\n".join(texts)
                or "The package carries no license file; its license is named above.",
            )


def _wheels(site: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(path for path in site.rglob("*.whl") if not is_alias(path.name)):
        with zipfile.ZipFile(path) as wheel:
            names = [
                name
                for name in wheel.namelist()
                if name.rpartition("/")[2].lower().startswith(_LICENSE_FILES)
                and not name.endswith(".py")
            ]
            yield (
                " ".join(path.name.split("-")[:2]),
                "\n".join(wheel.read(name).decode(errors="replace") for name in names),
            )


def render(site: Path) -> str:
    """Each package's license, as HTML."""
    return "\n".join(
        f"<details><summary>{escape(title)}</summary><pre>{escape(text)}</pre></details>"
        for title, text in (*_wheels(site), *_npm())
    )
