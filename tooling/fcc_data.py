"""The user's own FCC pack, for `build.py serve`."""

import subprocess
import sys
from pathlib import Path

from .environment import run

_WHERE = "from midband.base.folders import fcc_pack_folder; print(fcc_pack_folder())"


def existing() -> Path | None:
    """The pack that `midband update` has left, if it has."""
    folder = Path(run("python", "-c", _WHERE, capture=True).strip())
    return folder if (folder / "index.json").is_file() else None


def updated(url: str | None, accept_unplaced: bool, fall_back: bool) -> Path:
    """That pack, brought up to date. It has no new radials, which the page works out as it goes."""
    options = [*(("--url", url) if url else ()), *["--accept-unplaced"] * accept_unplaced]
    try:
        run("python", "-m", "midband", "update", *options)
    except subprocess.CalledProcessError:
        if not (fall_back and existing()):
            sys.exit("The FCC's data could not be brought up to date, so no site was built.")
        print("The update failed, so the last pack is served as it was.", file=sys.stderr)
    return existing() or sys.exit("`midband update` left no pack.")
