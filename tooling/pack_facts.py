"""Checks a pack, and prints what the build needs of it: `python -m tooling.pack_facts PACK`."""

import json
import sys
from pathlib import Path

from midband.errors import InputError
from midband.explain.pack_report import WordedReport, unplaced_doubt, worded
from midband.exports.markup import joined, table, tag
from midband.readers.study import directory, pack
from midband.readers.study.reporting import read_report, report_of


def _html(report: WordedReport) -> str:
    tables = (
        tag("details", tag("summary", one["title"]), table(one["headers"], one["rows"], "report"))
        for one in report["tables"]
    )
    summary = (tag("li", line) for line in report["summary"])
    doubts = (tag("p", doubt, class_="warning") for doubt in report["doubts"])
    return joined([tag("ul", summary, class_="bullets"), doubts, tables])


def facts(folder: Path) -> dict[str, object]:
    """Its files, its report as HTML, and any reason not to publish it."""

    def read(name: str) -> bytes:
        return (folder / name).read_bytes()

    study, index = pack.read_pack(read, None), pack.read_index(read(pack.INDEX))
    if name := index.get(pack.DIRECTORY):
        directory.read_directory(name, read(name))
    name = index.get(pack.REPORT)
    report = read_report(name, read(name)) if name else report_of(study, [])
    return {
        "files": [pack.INDEX, *pack.all_files(index)],
        "report_html": _html(worded(report)),
        "doubt": unplaced_doubt(report["sites"], report["unplaced"]),
    }


if __name__ == "__main__":
    try:
        print(json.dumps(facts(Path(sys.argv[1]))))
    except (InputError, OSError) as error:
        sys.exit(f"{sys.argv[1]} is not a sound license pack: {error}")
