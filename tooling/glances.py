"""Verdicts worked out at build time, which the page shows while its engine starts.

`python -m tooling.glances ASSETS` writes that of the opening example, and each lesson with its own.
"""

import json
import sys
from pathlib import Path
from typing import Any, cast

from midband.bridge import documents, session, view

from .environment import ROOT

_WORDS = ("verdict", "headline", "scope_text", "sentence")


def glance_at(study: Any) -> dict[str, Any]:
    """A `Glance` of `web/state/glance.ts`, by the calls that the page itself makes."""
    header = {name: value for name, value in study.items() if name != "stations"}
    glance: dict[str, Any] = {}
    for units in ("us", "metric"):
        held: Any = session.Session()
        session.receive(held, "work", study["stations"])
        ids = [station["id"] for station in study["stations"]]
        session.commit(held, {"header": cast(Any, header), "ids": ids}, us=units == "us")
        shown: Any = view.view(held)
        glance[units] = {name: shown[name] for name in _WORDS}
    # The engine numbers contours by their addresses. These must be the same in every build, and
    # unlike any of those.
    keys = {contour["key"]: -2 - i for i, contour in enumerate(shown["contours"])}
    chosen = shown["chosen"] and {end: shown["chosen"][end] for end in ("proposed", "incumbent")}
    return glance | {
        "contours": [contour | {"key": keys[contour["key"]]} for contour in shown["contours"]],
        "overlaps": [[keys[key] for key in both] for both in shown["overlaps"]],
        "chosen": chosen,
    }


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    assets, static = Path(sys.argv[1]), ROOT / "static"
    example = json.loads((static / "examples" / "valley.json").read_bytes())
    _write(assets / "opening.json", glance_at(example))
    for file in (static / "lessons").glob("*.json"):
        lesson = documents.open_file(session.Session(), file.name, file.read_bytes())["lesson"]
        glance = glance_at(lesson["study"])
        _write(assets / f"lesson-{file.name}", {"lesson": lesson, "glance": glance})
