"""Checks a pack, and prints what the build needs of it: `python -m tooling.pack_facts PACK`."""

import json
import sys
from pathlib import Path

from midband.base.errors import InputError
from midband.explain.pack_report import WordedReport, unplaced_warning, worded
from midband.exports.markup import joined, table, tag
from midband.licenses import directory
from midband.licenses.pack_report import report_of
from midband.readers.study import pack
from midband.readers.study.pack_report import read_report


def _html(report: WordedReport) -> str:
    tables = (
        tag("details", tag("summary", one["title"]), table(one["headers"], one["rows"], "report"))
        for one in report["tables"]
    )
    summary = (tag("li", line) for line in report["summary"])
    warnings = (tag("p", warning, class_="warning") for warning in report["warnings"])
    return joined([tag("ul", summary, class_="bullets"), warnings, tables])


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
        "warning": unplaced_warning(report["sites"], report["unplaced"]),
    }


if __name__ == "__main__":
    try:
        print(json.dumps(facts(Path(sys.argv[1]))))
    except (InputError, OSError) as error:
        sys.exit(f"{sys.argv[1]} is not a sound license pack: {error}")
