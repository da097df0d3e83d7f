"""HTML and XML in which text is escaped unless it was made here."""

from collections.abc import Iterable, Sequence

from ..base.resources import data_bytes

MADE_UP = "Made-up practice data. Not for filing."  # `document.css` repeats it in the margin
# As `html.escape` does, whose module would bring a table of 2,000 entities into the download.
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;"})


def escape(text: str) -> str:
    """Text as it may stand in an element or an attribute."""
    return text.translate(_ENTITIES)


class Markup(str):
    """Text that is already safe to put in a document."""

    __slots__ = ()


Child = str | Iterable["Child"]


def joined(child: Child) -> Markup:
    """Children in a row, with plain text escaped."""
    if isinstance(child, Markup):
        return child
    return Markup(escape(child) if isinstance(child, str) else "".join(map(joined, child)))


def tag(name: str, /, *children: Child, **attributes: object) -> Markup:
    """An element. In an attribute's name, a final `_` is dropped and any other becomes `-`."""
    written = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for key, value in attributes.items()
    )
    return Markup(f"<{name}{written}>{joined(children)}</{name}>")


def table(headers: Sequence[str], rows: Iterable[Sequence[Child]], style: str = "") -> Markup:
    """A table with a header row."""
    head = tag("thead", tag("tr", (tag("th", header, scope="col") for header in headers)))
    return tag(
        "table",
        head,
        tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows)),
        class_=style,
    )


def facts(rows: Iterable[Sequence[str]]) -> Markup:
    """Labels with their values."""
    return tag(
        "table",
        (tag("tr", tag("th", label, scope="row"), tag("td", value)) for label, value in rows),
        class_="facts",
    )


def bullets(items: Iterable[Child]) -> Markup:
    """A list; nothing if it is empty."""
    entries = [tag("li", item) for item in items]
    return tag("ul", entries) if entries else Markup()


def document(title: str, *body: Child, made_up: bool = False) -> str:
    """A self-contained page for the screen and for print, which can load and run nothing.

    One that rests on made-up licenses says so on every page.
    """
    head = Markup(
        '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">'
        '<meta http-equiv="Content-Security-Policy" '
        """content="default-src 'none'; style-src 'unsafe-inline'">"""
    )
    style = tag("style", Markup(data_bytes("document.css").decode()))
    return "<!doctype html>\n" + tag(
        "html",
        tag("head", head, tag("title", title), style),
        tag("body", tag("main", tag("p", MADE_UP, class_="stamp") if made_up else (), body)),
        lang="en",
        **({"class_": "made-up"} if made_up else {}),
    )


def kml_document(body: Markup) -> str:
    """A KML file."""
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tag(
        "kml", body, xmlns="http://www.opengis.net/kml/2.2"
    )
