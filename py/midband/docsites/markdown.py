"""The Python-Markdown extension. A `midband` fence that holds `src: study.json` gives a figure."""

import atexit
import logging
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import yaml
from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor

from ..base.errors import InputError, quoted
from ..exports.figure import figure_css
from .examples import Example, LiveSite, example_of
from .fences import UNREADABLE, Nested, TopLevel

_MARK = '<div data-midband-fence="{}"></div>'
_COMMENT_OR_MARK = re.compile(rf"(?s)<!--.*?-->|{_MARK.format('([0-9]+)')}")
_log = logging.getLogger("mkdocs.plugins.midband")  # so that `--strict` counts its warnings


class _Page(NamedTuple):
    """A page's name in messages, its file, and its address below the documentation's root."""

    name: str
    file: Path
    url: str

    @property
    def root(self) -> str:
        return "../" * self.url.removeprefix("./").count("/")

    def place_of(self, content: str) -> str:
        """Its name and a fence's line, unless the fence came from another file."""
        lines = (re.escape(line.strip()) for line in content.splitlines() if line.strip())
        pattern = r"midband.*\n" + "".join(rf"[\s>]*{line}\s*?\n" for line in lines)
        with suppress(OSError, ValueError):
            source = self.file.read_text(encoding="utf-8-sig")
            if found := re.search(pattern + r"[\s>]*[`~]" * bool(content), source):
                return f"{self.name}:{len(source[: found.start() + 1].splitlines())}"
        return self.name


@cache
def _uncache_at_exit(folder: Path) -> None:
    """Zensical reuses a page whose text is unchanged, and cannot be told of the page's study.

    So the pages that have figures are taken out of its cache, for the next build to check again.
    """

    def uncache() -> None:
        for file in folder.glob("[0-9]*"):
            with suppress(OSError):
                if b"midband-verdict" in file.read_bytes():
                    file.unlink()

    atexit.register(uncache)


def _page_of(md: Markdown, base_path: str) -> _Page:
    """MkDocs and Zensical each leave the page with a processor of their own."""
    if "relpath" in md.treeprocessors:
        mkdocs: Any = md.treeprocessors["relpath"]
        name = mkdocs.file.src_uri
        file = Path(mkdocs.file.abs_src_path or Path(mkdocs.config.docs_dir, name))
        return _Page(name, file, mkdocs.file.url)
    if "rendering_context" in md.preprocessors:
        zensical: Any = md.preprocessors["rendering_context"]
        docs = Path(zensical.config["root_dir"], zensical.config["docs_dir"])
        _uncache_at_exit(Path(zensical.config["root_dir"], ".cache"))
        return _Page(zensical.page.path, docs / zensical.page.path, zensical.page.url)
    return _Page("the page", Path(base_path, "page"), "")


def _options(content: str, rest: str) -> dict[str, str]:
    if rest == UNREADABLE:
        raise InputError(
            "Markdown does not read this as a whole fence. Close it, and leave no blank line in it"
        )
    if rest:
        raise InputError(f"{quoted(rest)} follows the language; options go on the lines below")
    try:
        stated = yaml.compose(content, yaml.BaseLoader)
    except yaml.YAMLError:
        stated = None
    pairs = stated.value if isinstance(stated, yaml.MappingNode) else ()
    options = {str(name.value): str(value.value) for name, value in pairs}
    if len(options) < len(pairs):
        raise InputError("an option is given twice")
    if not options.get("src"):
        raise InputError('the fence must hold "src: FILE", and any options as "name: value"')
    return options


class MidbandExtension(Extension):
    """`site` is the address of a Midband site. `base_path` serves where the page is not known."""

    def __init__(self, **settings: Any) -> None:
        self.config = {
            "site": ["", "The address of a Midband site, by which figures go live"],
            "base_path": [".", "What a study's path is relative to, outside MkDocs and Zensical"],
        }
        super().__init__(**settings)

    def extendMarkdown(self, md: Markdown) -> None:
        """Mark fences just before they would become code, and fill them in at the end."""
        figures = _Figures(md, self)
        md.preprocessors.register(TopLevel(md, figures.mark), "midband", 26)
        md.treeprocessors.register(Nested(md, figures.mark), "midband", 25)
        md.postprocessors.register(figures, "midband", 25)

    def checked(self, path: Path, options: dict[str, str]) -> Example:
        """A fence's study."""
        return example_of(path, options)

    def html(self, example: Example, root: str, place: str) -> str:
        """Its figure. No file can be published from here, so a link carries the study."""
        site = LiveSite(str(self.getConfig("site")).removeprefix("url:"))
        return site.html(example._replace(study_json=""), root, place)

    def style(self) -> str:
        """What a page with figures needs besides."""
        return f"<style>{figure_css()}</style>"


def _failure(md: Markdown, message: str) -> Exception:
    if "relpath" in md.treeprocessors:
        from mkdocs.exceptions import PluginError  # which MkDocs reports without a traceback

        return PluginError(message)
    return InputError(message)


class _Figures(Postprocessor):
    """Checks only the fences that reach the page: not one in a comment or in indented code."""

    def __init__(self, md: Markdown, extension: MidbandExtension) -> None:
        super().__init__(md)
        self._extension = extension
        self._fences: list[tuple[str, str]] = []

    def mark(self, content: str, rest: str) -> str:
        self._fences.append((content, rest))
        return _MARK.format(len(self._fences) - 1)

    def _figure(self, found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0]
        content, rest = self._fences[int(found[1])]
        page = _page_of(self.md, self._extension.getConfig("base_path"))
        try:
            options = _options(content, rest)
            example = self._extension.checked(page.file.parent / options.pop("src"), options)
        except InputError as error:
            raise _failure(self.md, f"{page.place_of(content)}: midband: {error}") from None
        for warning in example.warnings:
            _log.warning("%s: midband: %s", page.place_of(content), warning)
        return self._extension.html(example, page.root, f"{page.name} {found[1]}")

    def run(self, text: str) -> str:
        filled = _COMMENT_OR_MARK.sub(self._figure, text) if self._fences else text
        return text if filled == text else self._extension.style() + filled
