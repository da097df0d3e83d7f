"""The MkDocs plugin. A `midband` fence that holds `src: study.json` gives that study's figure."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, get_plugin_logger
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from .documenting import STYLE_SHEET, Example, example_of, live_site
from .errors import InputError
from .exports.figure import figure_css

_OPENING = re.compile(r"([ \t>]*)(`{3,}|~{3,})[ \t]*\{?\.?([^`\s}]*)[^`]*")
_log = get_plugin_logger("midband")


class _Fence(NamedTuple):
    """A `midband` fence: its first and last lines, what stands before each, and its content."""

    first: int
    last: int
    margin: str
    body: str


def _fences(lines: list[str]) -> Iterator[_Fence]:
    """One inside another fence or a comment is only shown, or hidden, and is passed over."""
    numbered = enumerate(lines)
    for first, line in numbered:
        if line.lstrip().startswith("<!--") and "-->" not in line:
            next((i for i, other in numbered if "-->" in other), None)
        elif opening := _OPENING.fullmatch(line):
            margin, mark, language = opening.groups()
            closing = re.compile(rf"[ \t>]*{mark}{mark[0]}*\s*")
            last = next((i for i, other in numbered if closing.fullmatch(other)), len(lines))
            if language == "midband":
                inside = (other.removeprefix(margin) for other in lines[first + 1 : last])
                yield _Fence(first, last, margin, "\n".join(inside))


def _options(fence: _Fence) -> dict[str, str]:
    try:
        stated = yaml.load(fence.body, yaml.BaseLoader)  # which makes only text, lists and maps
    except yaml.YAMLError:
        stated = None
    if not isinstance(stated, dict) or not stated.get("src"):
        raise InputError('the fence must hold "src: FILE", and any options as "name: value"')
    return {name: str(value) for name, value in stated.items()}


def _token(number: int) -> str:
    return f"MIDBANDFIGURE{number}END"


class Settings(base.Config):  # type: ignore[no-untyped-call]
    """`site` is the address of a Midband site, or a built folder to copy in."""

    site = config_options.Type(str, default="")


class MidbandPlugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    """Checks each fence's study as its page is built."""

    def on_config(self, config: MkDocsConfig) -> None:
        """Read the setting, and add the figures' style."""
        try:
            self._site = live_site(self.config.site, Path(config.config_file_path or "").parent)
        except InputError as error:
            raise PluginError(f"midband: site: {error}") from None
        self._examples: dict[str, list[Example]] = {}
        self._studies: set[Path] = set()
        config.extra_css.append(STYLE_SHEET)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """A page with a figure counts as changed, so that `--dirty` cannot leave it stale."""
        files.append(File.generated(config, STYLE_SHEET, content=figure_css()))
        for file in files.documentation_pages():
            if any(_fences(file.content_string.split("\n"))):
                file.is_modified = lambda: True  # type: ignore[method-assign]

    def on_page_markdown(
        self, markdown: str, /, *, page: Page, config: MkDocsConfig, **_: Any
    ) -> str:
        """Leave a token for each figure, so that Markdown never sees a study's text."""
        lines, examples = markdown.split("\n"), list[Example]()
        front_matter = page.file.content_string.count("\n") - markdown.count("\n")
        folder = Path(page.file.abs_src_path or Path(config.docs_dir, page.file.src_uri)).parent
        kept: list[str | None] = list(lines)
        for fence in _fences(lines):
            where = f"{page.file.src_uri}:{fence.first + 1 + max(0, front_matter)}"
            try:
                options = _options(fence)
                self._studies.add(path := folder / options.pop("src"))
                example = example_of(path, options)
            except InputError as error:
                raise PluginError(f"{where}: midband: {error}") from None
            for warning in example.warnings:
                _log.warning("%s: %s", where, warning)
            kept[fence.first : fence.last + 1] = [None] * (fence.last + 1 - fence.first)
            kept[fence.first] = "\n".join(fence.margin + s for s in ("", _token(len(examples)), ""))
            examples.append(example)
        self._examples[page.file.src_uri] = examples
        return "\n".join(line for line in kept if line is not None)

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, **_: Any) -> str:
        """Put in the figures."""
        root = get_relative_url(STYLE_SHEET, page.url).removesuffix(STYLE_SHEET)
        examples = self._examples.get(page.file.src_uri, [])

        def figure(found: re.Match[str]) -> str:
            example = examples[int(found[1] or found[2])]
            self._site.publish(example, Path(config.site_dir))
            return self._site.html(example, root)

        token = _token(0).replace("0", r"(\d+)")
        return re.sub(f"<p>{token}</p>|{token}", figure, html) if examples else html

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Copy in the Midband site, if the setting names a folder."""
        self._site.copy_into(Path(config.site_dir))

    def on_serve(self, server: Any, /, **_: Any) -> Any:
        """Watch the studies too, wherever they are."""
        for path in filter(Path.exists, self._studies):
            server.watch(str(path))
        return server
