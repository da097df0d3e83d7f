"""Assembling the static site."""

import hashlib
import html
import json
import os
import re
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from . import notices, wheel
from .environment import MODULES, ROOT, SITE_WHEELS, run

Json = dict[str, Any]

STATIC = ROOT / "static"
# The tests make many sites, and name here a folder that `add_program` has filled for them all.
PROGRAM_VARIABLE = "MIDBAND_PROGRAM"
_NO_PACK = "<p>This site was built without FCC license data. You can import it in the page.</p>"
_PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_MAP_ORIGINS = "https://basemap.nationalmap.gov https://tile.openstreetmap.org"
# PyScript runs its worker from a blob, and evaluates code. The editor's styles are constructed.
_PYTHON_POLICY = (
    "default-src 'none'; script-src 'self' blob: 'unsafe-eval'; worker-src 'self' blob:; "
    "connect-src 'self' blob:; style-src 'self'; img-src 'self'; base-uri 'none'; "
    "form-action 'none'"
)


def _files(folder: Path) -> dict[str, str]:
    """The SHA-256 of each file below a folder, by relative address."""
    return {
        path.relative_to(folder).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }


def _digest(files: dict[str, str]) -> str:
    return hashlib.sha256(json.dumps(files).encode()).hexdigest()[:12]


def _add_python(site: Path) -> None:
    """Stock Pyodide and PyScript, and the wheels. Pyodide's own index lists only micropip."""
    runtime, wheels = site / "pyodide", site / "wheels"
    runtime.mkdir()
    for name in _PYODIDE_FILES:
        shutil.copyfile(MODULES / "pyodide" / name, runtime / name)
    shutil.copytree(SITE_WHEELS, wheels, ignore=shutil.ignore_patterns(".*", "micropip*"))
    wheel.add_engine(wheels)
    (micropip,) = SITE_WHEELS.glob("micropip*.whl")
    shutil.copyfile(micropip, runtime / micropip.name)
    lock = json.loads((MODULES / "pyodide" / "pyodide-lock.json").read_bytes())
    entry = lock["packages"]["micropip"] | {
        "file_name": micropip.name,
        "sha256": hashlib.sha256(micropip.read_bytes()).hexdigest(),
    }
    (runtime / "pyodide-lock.json").write_text(json.dumps(lock | {"packages": {"micropip": entry}}))
    shutil.copytree(
        MODULES / "@pyscript/core/dist",
        site / "pyscript",
        ignore=shutil.ignore_patterns("*.map", "xterm*", "codemirror*"),
    )


def _add_assets(site: Path) -> None:
    """Scripts, styles and the engine, in a folder named for its content."""
    assets = site / "assets" / "new"
    assets.mkdir(parents=True)
    run("python", "-m", "tooling.stored_verdicts", assets)
    for script in ("runtime", "geography", "bundle"):
        run("node", f"tooling/{script}.ts", assets, site)
    assets.rename(assets.with_name(_digest(_files(assets))))


def add_program(site: Path) -> None:
    """The slow part of a build, which is the same whatever the site's licenses and terrain."""
    _add_python(site)
    _add_assets(site)
    run("python", "-m", "tooling.manual", site)


def _add_pack(site: Path, folder: Path, accept_unplaced: bool) -> Json:
    """Copy a sound pack in, and give what `pack_facts` says of it."""
    facts: Json = json.loads(
        run("python", "-m", "tooling.pack_facts", folder.resolve(), capture=True)
    )
    if facts["warning"] and not accept_unplaced:
        sys.exit(f"{folder}: {facts['warning']}. --accept-unplaced publishes it regardless.")
    (site / "licences").mkdir()
    for name in facts["files"]:
        shutil.copyfile(folder / name, site / "licences" / name)
    return facts


def _policy(terrain_urls: list[str]) -> str:
    origins = " ".join(
        f"{url.scheme}://{url.netloc}" for url in map(urlsplit, terrain_urls) if url.netloc
    )
    return (
        "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; "
        f"img-src 'self' data: {_MAP_ORIGINS}; connect-src 'self' {origins}; "
        "manifest-src 'self'; base-uri 'none'; form-action 'none'"
    )


def _preloads(site: Path, assets: str, script: str) -> str:
    """Links to the chunks that a script imports, which the browser would otherwise find late."""
    code = (site / assets / script).read_text(encoding="utf-8")
    chunks = dict.fromkeys(re.findall(r'(?:from|import)"\./(chunk-\w+\.js)"', code))
    return "".join(f'    <link rel="modulepreload" href="{assets}/{name}" />\n' for name in chunks)


def _in_order(path: Path) -> str:
    return re.sub(r"^\d+", lambda number: number[0].zfill(4), path.name)


def _add_pages(site: Path, terrain_url: str | None, pack: Json | None) -> None:
    assets = next((site / "assets").iterdir()).relative_to(site).as_posix()
    shutil.copytree(
        STATIC, site, dirs_exist_ok=True, ignore=shutil.ignore_patterns("styles", "parts", "*.html")
    )
    lessons = [
        {"id": path.stem, "title": json.loads(path.read_text(encoding="utf-8-sig"))["title"]}
        for path in sorted((STATIC / "lessons").glob("*.json"), key=_in_order)
    ]
    config = json.loads(run("python", "-m", "tooling.engine_facts", capture=True))
    credit = html.escape(config.pop("credit"))
    config |= {"wheel": wheel.LASTING, "pack": pack is not None, "lessons": lessons}
    if terrain_url:
        config["terrainUrls"] = [terrain_url]
    parts = {path.stem: path.read_text(encoding="utf-8") for path in (STATIC / "parts").iterdir()}
    fields = parts | {"assets": assets, "config": html.escape(json.dumps(config))}
    fields |= {"notices": notices.render(site), "terrain_credit": credit}
    pack_report = pack["report_html"] if pack else _NO_PACK
    for page in STATIC.glob("*.html"):
        content = page.read_text(encoding="utf-8")
        policy = _PYTHON_POLICY if page.stem == "python" else _policy(config["terrainUrls"])
        for script in re.findall(r'<script type="module" src="{{assets}}/(\w+\.js)">', content):
            content = content.replace("  </head>", _preloads(site, assets, script) + "  </head>")
        for name, value in (fields | {"policy": policy, "pack_report": pack_report}).items():
            content = content.replace("{{" + name + "}}", value)
        (site / page.name).write_text(content, encoding="utf-8")


def seal(site: Path) -> None:
    """Tell the service worker this release's files. The license pack changes on its own, and
    the practice area is fetched only when it is opened.

    The pack keeps the folder name `licences`, which is a released address.
    """
    files = {
        name: sha
        for name, sha in _files(site).items()
        if name != "sw.js"
        and not name.startswith(("licences/", "practice/"))
        and (not name.startswith("wheels/midband") or name.endswith(wheel.LASTING))
    }
    script = (site / "sw.js").read_text(encoding="utf-8")
    if script.startswith("const RELEASE"):
        script = script.partition("\n")[2]
    release = json.dumps({"id": _digest(files), "files": files})
    (site / "sw.js").write_text(f"const RELEASE = {release};\n{script}", encoding="utf-8")


def build(
    out: Path,
    licenses: Path | None = None,
    terrain_url: str | None = None,
    accept_unplaced: bool = True,
) -> None:
    """Write the site to `out`, which is replaced only once the new one is whole."""
    out = out.resolve()
    if out.exists() and any(out.iterdir()) and not (out / "sw.js").exists():
        sys.exit(f"{out} holds something other than a Midband site; choose another folder.")
    if terrain_url and not all(part in terrain_url for part in ("{z}", "{x}", "{y}")):
        sys.exit("--terrain-url must have {z}, {x} and {y} in it.")
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch) / "site"
        site.mkdir()
        pack = _add_pack(site, licenses, accept_unplaced) if licenses else None
        if program := os.environ.get(PROGRAM_VARIABLE):
            shutil.copytree(program, site, dirs_exist_ok=True)
        else:
            add_program(site)
        _add_pages(site, terrain_url, pack)
        seal(site)
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(site, out)
    print(f"Built {out}", flush=True)
