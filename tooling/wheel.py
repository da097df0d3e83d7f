"""The engine's wheel, under its own version and at the addresses that never change."""

import base64
import hashlib
import re
import zipfile
from pathlib import Path

from .environment import ROOT, run

RELEASES = (ROOT / "tooling" / "releases.txt").read_text(encoding="utf-8").split()
# An installer insists on a version in a wheel's name, and on the same one inside. So today's engine
# is also published as version 0, which the recipe names, and at each earlier release's address.
_ALIASES = ("0", *RELEASES[:-1])
LASTING = f"midband-{_ALIASES[0]}-py3-none-any.whl"


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
    return f"{name},sha256={digest},{len(content)}\n"


def _relabel(wheel: Path, version: str) -> None:
    """Write a copy whose packaging gives another version. `midband.__version__` stays true."""
    info = f"midband-{version}.dist-info"
    with zipfile.ZipFile(wheel) as source:
        files = {
            re.sub(r"^midband-[^/]+\.dist-info", info, name): source.read(name)
            for name in source.namelist()
            if not name.endswith("/RECORD")
        }
    metadata = f"{info}/METADATA"
    line = f"Version: {version}".encode()
    files[metadata] = re.sub(rb"(?m)^Version: .*", line, files[metadata], count=1)
    record = "".join(_record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    with zipfile.ZipFile(wheel.with_name(f"midband-{version}-py3-none-any.whl"), "w") as copy:
        for name, content in files.items():
            copy.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


def is_alias(name: str) -> bool:
    """Whether a file is one of the copies."""
    return any(name == f"midband-{version}-py3-none-any.whl" for version in _ALIASES)


def add_engine(folder: Path) -> None:
    """Build the wheel into a folder, with its copies."""
    run("python", "-m", "hatchling", "build", "-t", "wheel", "-d", folder, capture=True)
    (wheel,) = folder.glob("midband-*.whl")
    for version in _ALIASES:
        _relabel(wheel, version)
