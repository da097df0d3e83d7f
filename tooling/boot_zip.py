"""Runs inside Pyodide at build time, so that the bytecode matches the browser's Python.

It writes the engine, and the part of the standard library that it imports, precompiled, in four
parts: what the first verdict needs, what the finder adds, the counties, and the rest.
`sitecustomize.py` serves them. Anything else is fetched on demand from the stock library.
"""

import importlib
import importlib.util
import io
import json
import marshal
import sys
import zipfile
from pathlib import Path

# The bridge's modules in the first two zips. Each zip also holds whatever they import.
_BRIDGE = {
    "boot": ("calls", "session", "view", "reference", "forms", "documents", "terrain"),
    "finder": ("packs", "licenses", "starting", "channels", "planning", "watching", "preloading"),
}
_CODE_PAGES = (
    "ascii latin_1 cp437 cp1250 cp1251 cp1252 cp1253 cp1254 cp1257 mac_roman "
    "utf_16 utf_16_le utf_16_be utf_32"
)
# Imported only while running, by codec look-ups and tracebacks, which cannot wait for a download.
_ALWAYS = ["_ast_unparse", *(f"encodings.{name}" for name in _CODE_PAGES.split())]
_DESKTOP_ONLY = {"cli", "fetching", "__main__.py", "desktop.py", "library.py", "folders.py"}
_DESKTOP_ONLY |= {"any_projection.py", "docsites", "mkdocs.py", "sphinx.py"}


def _bytecode(source: bytes, name: str) -> bytes:
    """Marshaled code. Pyodide reads its own docstrings, so those are kept."""
    code = compile(source, name, "exec", dont_inherit=True, optimize=0 if "pyodide" in name else 2)
    return marshal.dumps(code)


def _module_of(path: str) -> str:
    """The module in a file, or the package whose `data` folder holds it."""
    stem = path.removesuffix(".py") if path.endswith(".py") else path.rpartition("/data/")[0]
    return stem.replace("/", ".").removesuffix(".__init__")


def _is_used(path: str) -> bool:
    spec = getattr(sys.modules.get(_module_of(path)), "__spec__", None)
    return spec is not None and spec.origin != "frozen"


def _part(sources: dict[str, bytes]) -> bytes:
    files = {
        name + "c" * name.endswith(".py"): _bytecode(content, name)
        if name.endswith(".py")
        else content
        for name, content in sorted(sources.items())
    }
    return marshal.dumps(files)


def _boot_zip(sources: dict[str, bytes], sitecustomize: bytes) -> bytes:
    """A standard library that holds the codecs, which Python needs first, and the first part."""
    early = {name: sources.pop(name) for name in sorted(sources) if name.startswith("encodings/")}
    unchecked = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # PEP 552
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as zipped:
        for name, source in (early | {"sitecustomize.py": sitecustomize}).items():
            zipped.writestr(zipfile.ZipInfo(name + "c"), unchecked + _bytecode(source, name))
        zipped.writestr(zipfile.ZipInfo("boot.part"), _part(sources))
    return out.getvalue()


def write(checkout: Path, at_start: list[str]) -> str:
    """Write the parts, given the modules that Pyodide starts with. Gives their lists as JSON."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(checkout / "py"))
    engine = {
        path.relative_to(checkout / "py").as_posix(): path.read_bytes()
        for path in (checkout / "py" / "midband").rglob("*")
        if path.suffix in (".py", ".csv", ".json", ".bin", ".css")
        and not _DESKTOP_ONLY & set(path.parts)
    }
    with zipfile.ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as stock:
        left = {name: stock.read(name) for name in stock.namelist()} | engine
    wanted = {part: [f"midband.bridge.{m}" for m in modules] for part, modules in _BRIDGE.items()}
    wanted["boot"] += _ALWAYS
    wanted["counties"] = ["midband.geo.counties.economic_areas"]
    wanted["more"] = ["gzip", *(_module_of(name) for name in engine if name.endswith(".py"))]
    for name in sys.modules.keys() - {*at_start, __name__}:
        del sys.modules[name]  # what this script uses must not count as used
    sitecustomize = (checkout / "tooling" / "sitecustomize.py").read_bytes()
    for part, modules in wanted.items():
        for name in modules:
            importlib.import_module(name)
        sources = {name: left.pop(name) for name in list(left) if _is_used(name)}
        content = _boot_zip(sources, sitecustomize) if part == "boot" else _part(sources)
        Path(f"/{part}.bin").write_bytes(content)
    return json.dumps(_BRIDGE | {"always": _ALWAYS})
