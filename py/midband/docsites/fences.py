"""Where Python-Markdown finds a `midband` fence. Its own parsers decide, so the two always agree.

Each fence leaves a mark in the HTML, which `markdown.py` turns into a figure.
"""

import re
from collections.abc import Callable
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions.fenced_code import FencedBlockPreprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor

# Given a fence's content, and whatever follows the language on its first line, it gives the mark.
Marker = Callable[[str, str], str]

_FENCE = FencedBlockPreprocessor.FENCED_BLOCK_RE
_LANGUAGE = re.compile(r"[`~]{3,}[ \t]*\{?[ \t]*\.?midband(?![\w.+#-])([^\n}]*)\}?(.*)")
_OPENING = re.compile(rf"(?m)^[ >]*{_LANGUAGE.pattern}\n(?s:.*)")
_CLOSED_INLINE = re.compile(r"(?m)^ *(`{3,}|~{3,}).*\n((?s:.*?))\n *\1 *$")
UNREADABLE = "?"  # stands for the rest of the first line, where Markdown saw no whole fence


def _rest_of(opening: str) -> str | None:
    """What a first line has besides the language; None if that is not `midband`."""
    found = _LANGUAGE.match(opening.lstrip())
    return (found[1] + found[2]).strip() if found else None


class TopLevel(Preprocessor):
    """Uses SuperFences where a site has it, and otherwise the pattern of `fenced_code`."""

    def __init__(self, md: Markdown, mark: Marker) -> None:
        super().__init__(md)
        self._mark, self._is_registered = mark, False

    def _register(self, superfences: Any) -> None:
        def accept(language: str, given: Any, options: Any, *_: object) -> bool:
            options.update(given)
            return True

        def marked(src: str, options: Any, **_: object) -> str:
            return self._mark(src, " ".join(options))

        if not self._is_registered:
            entry = {"name": "midband", "test": lambda name: name == "midband", "reset": None}
            superfences.append(entry | {"formatter": marked, "validator": accept})
        self._is_registered = True

    def run(self, lines: list[str]) -> list[str]:
        """The lines, with a mark for each fence."""
        for extension in self.md.registeredExtensions:
            if superfences := getattr(extension, "superfences", None):
                self._register(superfences)
                return lines

        def marked(found: re.Match[str]) -> str:
            if (rest := _rest_of(found[0])) is None:
                return found[0]
            return f"\n{self.md.htmlStash.store(self._mark(found['code'], rest))}\n"

        return _FENCE.sub(marked, "\n".join(lines)).split("\n")


class Nested(Treeprocessor):
    """A fence that no parser took, as in a list or a note, is left as the text of a paragraph."""

    def __init__(self, md: Markdown, mark: Marker) -> None:
        super().__init__(md)
        self._mark = mark

    def _marked(self, text: str) -> str:
        def whole(found: re.Match[str]) -> str:
            rest = _rest_of(found[0])
            return found[0] if rest is None else self.md.htmlStash.store(self._mark(found[2], rest))

        def broken(found: re.Match[str]) -> str:
            return self.md.htmlStash.store(self._mark("", UNREADABLE))

        marked = _CLOSED_INLINE.sub(whole, text)
        is_only_shown = not _OPENING.search(_CLOSED_INLINE.sub("", marked) + "\n")
        return marked if is_only_shown else _OPENING.sub(broken, marked + "\n")

    def run(self, root: Element) -> None:
        """Mark those too. One that is not whole must fail the build, and not be skipped."""
        for element in root.iter():
            if element.tag != "code" and "midband" in (element.text or ""):
                element.text = self._marked(element.text or "")
            if "midband" in (element.tail or ""):
                element.tail = self._marked(element.tail or "")
