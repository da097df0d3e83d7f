"""Runs inside Pyodide at build time, so that the bytecode matches the browser's Python.

It writes the engine, and the part of the standard library that it imports, precompiled, as three
zips: what the first verdict needs, what the finder adds, and the rest. Anything else is fetched on
demand from the stock library.
"""

import importlib
import importlib.util
import json
import marshal
import sys
import zipfile
from pathlib import Path

# The bridge's modules in the first two zips. Each zip also holds whatever they import.
_BRIDGE = {
    "boot": ("calls", "session", "view", "reference", "forms", "documents", "terrain"),
    "finder": ("licenses", "starting", "channels"),
}
_CODE_PAGES = (
    "ascii latin_1 cp437 cp1250 cp1251 cp1252 cp1253 cp1254 cp1257 mac_roman "
    "utf_16 utf_16_le utf_16_be utf_32"
)
# Imported only while running, by codec look-ups and tracebacks, which cannot wait for a download.
_ALWAYS = ["_ast_unparse", *(f"encodings.{name}" for name in _CODE_PAGES.split())]
_DESKTOP_ONLY = {"cli", "__main__.py", "desktop.py", "library.py"}


def _bytecode(source: bytes, name: str) -> bytes:
    """An unchecked .pyc (PEP 552). Pyodide reads its own docstrings, so those are kept."""
    code = compile(source, name, "exec", dont_inherit=True, optimize=0 if "pyodide" in name else 2)
    return importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def _module_of(path: str) -> str:
    return path.removesuffix(".py").replace("/", ".").removesuffix(".__init__")


def _write_zip(part: str, sources: dict[str, bytes]) -> None:
    with zipfile.ZipFile(f"/{part}.zip", "w") as zipped:
        for name, content in sorted(sources.items()):
            if name.endswith(".py"):
                name, content = name + "c", _bytecode(content, name)
            zipped.writestr(zipfile.ZipInfo(name), content)


def write(source_root: Path, at_start: list[str]) -> str:
    """Write the zips, given the modules that Pyodide starts with. Gives `_BRIDGE` as JSON."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(source_root))
    engine = {
        path.relative_to(source_root).as_posix(): path.read_bytes()
        for path in (source_root / "midband").rglob("*")
        if path.suffix in (".py", ".csv", ".json", ".bin", ".css")
        and not _DESKTOP_ONLY & set(path.parts)
    }
    with zipfile.ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as stock:
        left = {name: stock.read(name) for name in stock.namelist()} | engine
    wanted = {part: [f"midband.bridge.{m}" for m in modules] for part, modules in _BRIDGE.items()}
    wanted["boot"] += _ALWAYS
    wanted["more"] = ["gzip", *(_module_of(name) for name in engine if name.endswith(".py"))]
    for name in sys.modules.keys() - {*at_start, __name__}:
        del sys.modules[name]  # what this script uses must not count as used
    for part, modules in wanted.items():
        for name in modules:
            importlib.import_module(name)
        sources = {
            name: left.pop(name)
            for name in list(left)
            if (_module_of(name) if name.endswith(".py") else _owner_of(name)) in sys.modules
        }
        if part == "boot":  # start-up makes almost no garbage; the bridge turns collection back on
            sources["sitecustomize.py"] = b"import gc; gc.disable()"
        _write_zip(part, sources)
    return json.dumps(_BRIDGE)


def _owner_of(data_file: str) -> str:
    """The package whose `data` folder holds a file."""
    return data_file.rpartition("/data/")[0].replace("/", ".")
