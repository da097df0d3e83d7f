"""The manual, built into the site by MkDocs: `python -m tooling.manual SITE`.

MkDocs also takes the `on_` functions here as hooks.
"""

import logging
import re
import sys
from pathlib import Path
from typing import Any

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.structure.files import File, Files

ROOT = Path(__file__).parents[1]


def on_files(files: Files, config: Any) -> None:
    """The first page is the README's opening paragraph, with its table of the manual."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    table = readme[readme.index("| Reader |") :].partition("\n\n")[0].replace("(docs/", "(")
    content = "\n\n".join(["# The Midband manual", readme.split("\n\n")[1], table])
    files.append(File.generated(config, "index.md", content=content))


def on_page_markdown(markdown: str, **_: Any) -> str:
    """A link to a file in the source, which the site does not hold, becomes that file's name."""
    markdown = re.sub(r" \(\[`[^`]+`\]\(\.\./static/[^)]+\)\)", "", markdown)  # a figure shows it
    return re.sub(r"\[([^\]]+)\]\(\.\./([^)#]+)[^)]*\)", r"\1 (`\2` in the source)", markdown)


def on_page_content(html: str, page: Any, **_: Any) -> str:
    """Give each reading of the rule an address, and let the keyboard scroll a wide table."""
    if page.file.src_uri == "method.md":
        html = re.sub(r"<tr>(\s*<td><code>([\w-]+)</code></td>)", r'<tr id="reading-\2">\1', html)
    return re.sub(r"(?s)<table>.*?</table>", r'<div class="wide" tabindex="0">\g<0></div>', html)


if __name__ == "__main__":
    site = Path(sys.argv[1])
    sys.path.append(str(min((site / "wheels").glob("midband-*.whl"))))  # it declares the plugin
    logging.basicConfig(level=logging.WARNING)
    build(load_config(str(ROOT / "mkdocs.yml"), site_dir=str(site / "manual")))
