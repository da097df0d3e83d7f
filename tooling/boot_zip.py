"""Runs inside Pyodide at build time, so that the bytecode matches the browser's Python.

It writes /boot.zip: the engine, and the part of the standard library that Pyodide and the engine
import, all precompiled. Anything else is fetched on demand from the stock library.
"""

import importlib
import importlib.util
import marshal
import sys
import zipfile
from pathlib import Path

# Imported only while running: by codec look-ups, by gzip terrain, and by tracebacks.
_LATE = ["gzip", "_ast_unparse"] + [
    f"encodings.{name}"
    for name in (
        "ascii",
        "latin_1",
        "cp437",
        "cp1250",
        "cp1251",
        "cp1252",
        "cp1253",
        "cp1254",
        "cp1257",
        "mac_roman",
        "utf_16",
        "utf_16_le",
        "utf_16_be",
        "utf_32",
    )
]


def _bytecode(source: bytes, name: str) -> bytes:
    """An unchecked .pyc (PEP 552). Pyodide reads its own docstrings, so those are kept."""
    code = compile(source, name, "exec", dont_inherit=True, optimize=0 if "pyodide" in name else 2)
    return importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def write(source_root: Path) -> None:
    """Write the zip."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(source_root))
    engine = {
        path.relative_to(source_root).as_posix(): path.read_bytes()
        for path in sorted((source_root / "midband").rglob("*"))
        if path.suffix in (".py", ".csv", ".json", ".bin", ".css")
        and not {"cli", "__main__.py"} & set(path.parts)
    }
    for name in _LATE + [
        name[:-3].replace("/", ".").removesuffix(".__init__")
        for name in engine
        if name.endswith(".py")
    ]:
        importlib.import_module(name)
    library = next(entry for entry in sys.path if entry.endswith(".zip"))
    files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    used = {file.removeprefix(library + "/") for file in files}
    with zipfile.ZipFile(library) as stock, zipfile.ZipFile("/boot.zip", "w") as boot:
        sources = {
            name: stock.read(name) for name in sorted(stock.namelist()) if name in used
        } | engine
        # Start-up makes almost no garbage; the bridge turns collection back on.
        sources["sitecustomize.py"] = b"import gc; gc.disable()"
        for name, content in sources.items():
            if name.endswith(".py"):
                name, content = name + "c", _bytecode(content, name)
            boot.writestr(zipfile.ZipInfo(name), content)
