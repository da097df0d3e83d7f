"""The Sphinx extension. `.. midband:: study.json` gives the study's verdict as a figure."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ConfigError
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from ..base.errors import InputError, quoted
from ..exports.figure import HEADERS, Figure, figure_css
from ..version import __version__
from .examples import STYLE_SHEET, Example, LiveSite, example_of, files_of, live_site

_FAILED = "midband_failed"
_COLUMN_WIDTHS = (15, 18, 13, 13, 41)
_OPTION = re.compile(r":([\w-]+):(?:\s+(.*))?")
_STRAY_OPTION = re.compile(r":(expect|units|readonly)\b")
_MISTYPED = re.compile(r"midband *::? *\S+\.\w+\s*(\n|$)")
_log = logging.getLogger(__name__)


class _Placeholder(nodes.General, nodes.Element):
    """Stands for a figure until it is known which builder wants it."""


def _options(lines: Sequence[str]) -> dict[str, str]:
    """Options as reStructuredText or MyST writes them. Both would only warn of a malformed one."""
    options: dict[str, str] = {}
    is_yaml = "---" in lines
    for line in (line for line in lines if line not in ("", "---")):
        found = _OPTION.fullmatch(f":{line}" if is_yaml else line)
        if not found:
            raise InputError(f'{quoted(line)} is not an option of the form ":name: value"')
        if found[1] in options:
            raise InputError("is given twice", found[1])
        options[found[1]] = (found[2] or "").strip("\"' ")
    return options


def _fail(env: BuildEnvironment, message: object, location: Any) -> None:
    _log.error("midband: %s", message, location=location)
    env.note_reread()  # so that the next build fails too
    env.metadata[env.docname][_FAILED] = "yes"


class MidbandDirective(SphinxDirective):
    """Checks its study as the page is read. Its options come as part of its argument or content."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        """The figure's placeholder, or an error that fails the build."""
        given = [*"".join(self.arguments).splitlines(), *self.content]
        file, *rest = [line.strip() for line in given] or [""]
        try:
            if not file or file.startswith(":"):
                raise InputError("takes a study's file, with its options on the lines right below")
            path = Path(self.env.relfn2path(file)[1])
            for one in files_of(path):
                self.env.note_dependency(str(one))
            example = example_of(path, _options(rest))
        except InputError as error:
            _fail(self.env, error, self.get_location())
            return []
        for warning in example.warnings:
            _log.warning("midband: %s", warning, location=self.get_location(), type="midband")
        place = f"{self.env.docname} {self.env.new_serialno('midband')}"
        placeholder = _Placeholder(example=example, place=place)
        self.set_source_info(placeholder)
        return [placeholder]


def _refuse_strays(app: Sphinx, doctree: nodes.document) -> None:
    """An option that is not indented, or a slip in the colons, leaves text and checks nothing."""
    for node in doctree.findall(_Placeholder):
        after = node.findall(nodes.Element, include_self=False, descend=False, siblings=True)
        first = next((one for one in after if not isinstance(one, nodes.system_message)), None)
        text = first.astext() if first else ""
        if _STRAY_OPTION.match(f":{text}" if isinstance(first, nodes.field_list) else text):
            _fail(app.env, "an option stands outside the directive; indent it", node)
    for comment in doctree.findall(nodes.comment):
        if _MISTYPED.match(comment.astext()):
            _fail(app.env, 'this is only a comment; write ".. midband:: FILE"', comment)


def _png(svg: str) -> bytes:
    """Pillow's own font serves on a machine that has no other."""
    from PIL import ImageFont
    from resvg_py import svg_to_bytes

    fonts = "Arial, Helvetica, Liberation Sans, DejaVu Sans, Aileron"
    whole = svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
    whole = whole.replace('font-family="sans-serif"', f'font-family="{fonts}"')
    with tempfile.TemporaryDirectory() as folder:
        spare = Path(folder) / "spare.ttf"
        spare.write_bytes(getattr(ImageFont.load_default(10), "font_bytes", b""))
        return bytes(svg_to_bytes(whole, width=1600, font_files=[str(spare)]))


def _table(rows: Sequence[Sequence[str]]) -> nodes.table:
    def row(cells: Sequence[str]) -> nodes.row:
        return nodes.row("", *(nodes.entry("", nodes.paragraph(text=cell)) for cell in cells))

    columns = (nodes.colspec(colwidth=width) for width in _COLUMN_WIDTHS)
    parts = nodes.thead("", row(HEADERS)), nodes.tbody("", *map(row, rows))
    group = nodes.tgroup("", *columns, *parts, cols=len(HEADERS))
    return nodes.table("", group, classes=["colwidths-given"])


def _image(figure: Figure, app: Sphinx) -> nodes.image:
    path = Path(app.doctreedir, "midband", f"{sha256(figure.svg.encode()).hexdigest()[:16]}.png")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(_png(figure.svg))
    app.env.images.add_file(app.env.docname, str(path))
    return nodes.image(uri=str(path), alt=figure.alt, width="100%", candidates={"*": str(path)})


def _plain_nodes(figure: Figure, app: Sphinx) -> Iterator[nodes.Node]:
    yield nodes.paragraph("", "", nodes.strong(text=figure.headline))
    yield nodes.paragraph(text=figure.sentence)
    if figure.svg and "image/png" in app.builder.supported_image_types:
        yield nodes.paragraph("", "", _image(figure, app))
    elif figure.svg:
        yield nodes.paragraph(text=figure.alt)
    if figure.rows:
        yield _table(figure.rows)
    yield from (nodes.paragraph(text=note) for note in figure.notes)


def _is_web(app: Sphinx) -> bool:
    return app.builder.format == "html" and app.builder.name != "epub"


def _site(app: Sphinx) -> LiveSite:
    try:
        return live_site(str(app.config.midband_site or ""), Path(app.confdir))
    except InputError as error:
        raise ConfigError(f"midband_site: {error}") from None


def _figures_of(app: Sphinx) -> type[SphinxPostTransform]:
    class Figures(SphinxPostTransform):
        """Puts in HTML for the web, and paragraphs, a picture and a table for anything else."""

        default_priority = 5  # before Sphinx attends to pictures and tables

        def run(self, **_: Any) -> None:
            for node in list(self.document.findall(_Placeholder)):
                example: Example = node["example"]
                if _is_web(app):
                    page = app.builder.get_target_uri(self.env.docname)
                    root = relative_uri(page, STYLE_SHEET).removesuffix(STYLE_SHEET)
                    root = "" if app.builder.name == "singlehtml" else root
                    _site(app).publish(example, Path(app.outdir))
                    made = [
                        nodes.raw("", _site(app).html(example, root, node["place"]), format="html")
                    ]
                    node.replace_self(nodes.container("", *made))
                else:
                    node.replace_self(nodes.container("", *_plain_nodes(example.figure, app)))

    return Figures


def _start(app: Sphinx) -> None:
    if _is_web(app):
        _site(app)
        (Path(app.outdir) / "_static").mkdir(parents=True, exist_ok=True)
        (Path(app.outdir) / "_static" / STYLE_SHEET).write_text(figure_css(), encoding="utf-8")
        app.add_css_file(STYLE_SHEET)


def _finish(app: Sphinx, crash: Exception | None) -> None:
    if any(_FAILED in stated for stated in app.env.metadata.values()):
        app.statuscode = 1
    elif _is_web(app) and not crash:
        _site(app).copy_into(Path(app.outdir))


def setup(app: Sphinx) -> dict[str, Any]:
    """Add the directive, and the setting `midband_site`."""
    app.add_config_value("midband_site", "", "html", types=[str, type(Path())])
    app.add_config_value("midband_engine", __version__, "env")  # a new engine checks all again
    app.add_directive("midband", MidbandDirective)
    app.add_post_transform(_figures_of(app))
    app.connect("doctree-read", _refuse_strays, priority=100)  # before comments or fields are moved
    app.connect("builder-inited", _start)
    app.connect("build-finished", _finish)
    return {"version": __version__, "parallel_read_safe": True, "parallel_write_safe": True}
