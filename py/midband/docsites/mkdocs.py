"""The MkDocs plugin: the Markdown extension, with a style sheet, published files and watching."""

import re
from pathlib import Path
from typing import Any

from mkdocs.config import base, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files

from ..base.errors import InputError
from ..exports.figure import figure_css
from .examples import STYLE_SHEET, Example, LiveSite, live_site
from .markdown import MidbandExtension

_MAY_HAVE_A_FIGURE = re.compile(r"midband|-8<-|include")


class _Watcher:
    """Tells `mkdocs serve` of each study, wherever it is and whenever it is first named."""

    def __init__(self) -> None:
        self._wanted, self._watched = set[Path](), set[Path]()
        self._server: Any = None

    def watch(self, path: Path | None = None, server: Any = None) -> None:
        self._server = server or self._server
        if path:  # one that is missing may yet be written
            self._wanted.add(path.resolve() if path.exists() else path.resolve().parent)
        for one in filter(Path.exists, self._wanted - self._watched if self._server else ()):
            self._server.watch(str(one), recursive=False)
            self._watched.add(one)


class _InMkDocs(MidbandExtension):
    def __init__(self, site: LiveSite, out: Path, watcher: _Watcher) -> None:
        super().__init__()
        self._site, self._out, self._watcher = site, out, watcher

    def __deepcopy__(self, memo: object) -> "_InMkDocs":
        return self  # other plugins copy the settings, and the server cannot be copied

    def checked(self, path: Path, options: dict[str, str]) -> Example:
        self._watcher.watch(path)
        return super().checked(path, options)

    def html(self, example: Example, root: str, place: str) -> str:
        self._site.publish(example, self._out)
        return self._site.html(example, root, place)

    def style(self) -> str:
        return ""


class Settings(base.Config):  # type: ignore[no-untyped-call]
    """`site` is the address of a Midband site, or a built folder to copy in."""

    site = config_options.Type(str, default="")


class MidbandPlugin(BasePlugin[Settings]):  # type: ignore[no-untyped-call]
    """Checks each fence's study as its page is built."""

    def __init__(self) -> None:
        self._watcher = _Watcher()

    def on_startup(self, **_: Any) -> None:
        """Having this makes MkDocs keep the plugin, and so its watcher, from build to build."""

    def on_config(self, config: MkDocsConfig) -> None:
        """Read the setting, and add the extension and the figures' style."""
        try:
            self._site = live_site(self.config.site, Path(config.config_file_path or "").parent)
        except InputError as error:
            raise PluginError(f"midband: site: {error}") from None
        extensions: list[Any] = config.markdown_extensions
        extensions[:] = [one for one in extensions if one != "midband"]
        extensions.append(_InMkDocs(self._site, Path(config.site_dir), self._watcher))
        config.extra_css.append(STYLE_SHEET)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        """A page with a figure counts as changed, so that `--dirty` cannot leave it stale."""
        files.append(File.generated(config, STYLE_SHEET, content=figure_css()))
        for file in files.documentation_pages():
            if _MAY_HAVE_A_FIGURE.search(file.content_string):
                file.is_modified = lambda: True  # type: ignore[method-assign]

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Copy in the Midband site, if the setting names a folder."""
        self._site.copy_into(Path(config.site_dir))

    def on_serve(self, server: Any, /, **_: Any) -> Any:
        """Watch the studies too."""
        self._watcher.watch(server=server)
        return server
