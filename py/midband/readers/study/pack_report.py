"""A pack's report, read from its file."""

from typing import Any, cast, get_args

from ...base.errors import at
from ...model.pack_report import PackReport
from ...model.result import Verdict
from ...model.study import Json
from . import json_checks, pack
from .schema import read_archive


def _count(value: Any) -> int:
    return int(json_checks.between(0, 1e12)(value))


def _rows_of(counted: str, *texts: str) -> json_checks.Check[Any]:
    checks = {counted: _count, **dict.fromkeys(texts, json_checks.long_text)}
    blank = dict.fromkeys(texts, "")
    return json_checks.list_of(lambda row: blank | json_checks.record(row, checks, [counted]))


def _replayed(value: Any) -> Json:
    checks: dict[str, json_checks.Check[Any]] = {
        **dict.fromkeys(("license", "against", "why"), json_checks.long_text),
        **dict.fromkeys(("mhz", "margin_km"), json_checks.between(-1e6, 1e6)),
        "verdict": json_checks.one_of(get_args(Verdict)),
    }
    return {"margin_km": None} | json_checks.record(value, checks, checks.keys() - {"margin_km"})


def _replay(value: Any) -> Json:
    counts = dict.fromkeys(get_args(Verdict), _count)
    checks: dict[str, json_checks.Check[Any]] = {
        **dict.fromkeys(("grants", "on_terrain"), _count),
        "verdicts": lambda stated: json_checks.record(stated, counts, counts),
        "made_up": json_checks.flag,
        "worst": json_checks.list_of(_replayed),
    }
    required = ("grants", "on_terrain", "verdicts")
    return {"made_up": False, "worst": ()} | json_checks.record(value, checks, required)


def read_report(name: str, data: bytes) -> PackReport:
    """The report in a pack's file."""
    counts = ("sites", "pending", "unplaced", "without_height")
    lists: dict[str, json_checks.Check[Any]] = {
        "archives": json_checks.list_of(read_archive),
        "warnings": json_checks.list_of(json_checks.long_text),
        "fates": _rows_of("rows", "fate"),
        "causes": _rows_of("rows", "cause", "place", "sample"),
        "holdbacks": _rows_of("channels", "license", "licensee", "where", "why"),
    }
    checks = lists | dict.fromkeys((*counts, "area_licenses"), _count) | {"date": json_checks.text}
    checks["replay"] = _replay
    with at(name):
        stated = json_checks.record(pack.verified(name, data), checks, counts)
    return cast(PackReport, {"date": "", "area_licenses": 0, **dict.fromkeys(lists, ()), **stated})
