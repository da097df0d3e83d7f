"""Verdicts worked out at build time, which the page shows while its engine starts.

`python -m tooling.stored_verdicts ASSETS` writes the opening example's verdict, and each lesson
with its own.
"""

import json
import sys
from pathlib import Path
from typing import Any, cast

from midband.bridge import documents, session, view

from .environment import ROOT

_WORDS = ("verdict", "headline", "scope_text", "sentence")


def stored_verdict(study: Any) -> dict[str, Any]:
    """A `StoredVerdict` of `web/state/storedVerdict.ts`, by the page's own calls."""
    header = {name: value for name, value in study.items() if name != "stations"}
    stored: dict[str, Any] = {}
    for units in ("us", "metric"):
        held: Any = session.Session()
        session.receive(held, "work", study["stations"])
        ids = [station["id"] for station in study["stations"]]
        session.commit(held, {"header": cast(Any, header), "ids": ids}, us=units == "us")
        shown: Any = view.view(held)
        stored[units] = {name: shown[name] for name in _WORDS}
    # The engine numbers contours by their addresses. These must be the same in every build, and
    # unlike any of those.
    keys = {contour["key"]: -2 - i for i, contour in enumerate(shown["contours"])}
    chosen = shown["chosen"] and {end: shown["chosen"][end] for end in ("proposed", "incumbent")}
    return stored | {
        "contours": [contour | {"key": keys[contour["key"]]} for contour in shown["contours"]],
        "overlaps": [[keys[key] for key in both] for both in shown["overlaps"]],
        "chosen": chosen,
    }


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    assets, static = Path(sys.argv[1]), ROOT / "static"
    example = json.loads((static / "examples" / "valley.json").read_bytes())
    _write(assets / "opening.json", stored_verdict(example))
    for file in (static / "lessons").glob("*.json"):
        lesson = documents.open_file(session.Session(), file.name, file.read_bytes())["lesson"]
        stored = stored_verdict(lesson["study"])
        _write(assets / f"lesson-{file.name}", {"lesson": lesson, "stored": stored})
