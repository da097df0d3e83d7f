"""Runs as the worker's Python starts, and serves the precompiled modules from memory.

`zipimport` would open the archive and unmarshal each module twice.
"""

import gc
import marshal
import sys
from _frozen_importlib import ModuleSpec

TYPE_CHECKING = False  # `typing` is itself in a part
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any

_ROOT = "/lib/parts/"
_files: dict[str, bytes] = {}


def add(part: "bytes | Any") -> None:
    """Take a marshaled dictionary of files by path, as bytes or as a JavaScript array of them."""
    _files.update(marshal.loads(part if isinstance(part, bytes) else part.to_bytes()))


class Parts:
    """Finds and loads modules, and the data files beside them."""

    @classmethod
    def find_spec(cls, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        """A module's spec, if it is in a part."""
        stem = name.replace(".", "/")
        loader: Any = cls
        for file in (f"{stem}.pyc", f"{stem}/__init__.pyc"):
            if file in _files:
                spec = ModuleSpec(
                    name, loader, origin=_ROOT + file, is_package=file != f"{stem}.pyc"
                )
                spec.has_location = True
                return spec
        return None

    @staticmethod
    def create_module(spec: ModuleSpec) -> None:
        """The usual kind of module will do."""

    @classmethod
    def exec_module(cls, module: "ModuleType") -> None:
        """Run a module's code."""
        exec(marshal.loads(cls.get_data(module.__file__ or "")), vars(module))

    @staticmethod
    def get_data(path: str) -> bytes:
        """A file's content."""
        return _files[path.removeprefix(_ROOT)]


gc.disable()  # start-up makes almost no garbage; the bridge turns collection back on
add(sys.modules[__name__].__loader__.get_data("boot.part"))  # type: ignore[union-attr]
sys.meta_path.insert(-1, Parts)  # after built-in and frozen modules, and before the path
