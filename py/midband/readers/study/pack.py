"""License packs: stations split into one-degree cells, as static files. See `docs/licenses.md`."""

import json
import re
import zlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from math import floor

from ... import limits
from ...errors import InputError, at
from ...geo.geodesy import wrap_deg
from ...study import INCUMBENT, Json, Station, Study
from .. import text
from ..assembly import within
from . import json_checks
from .schema import read_study

FORMAT = 1
INDEX = "index.json"
CELL_FILE = r"-?[0-9]{1,3}_-?[0-9]{1,3}\.[0-9a-f]{8}\.json"
SOURCE, NAME = "pack", "the license pack"
OLD_AFTER_DAYS = 14


def _compact(document: Json) -> bytes:
    return json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()


def write_pack(study: Study) -> dict[str, bytes]:
    """The files of a pack. A cell's name holds its checksum, so caches never mix two packs."""
    cells: dict[str, list[Json]] = {}
    for station in study.stations:
        if station.role == INCUMBENT:
            cells.setdefault(f"{floor(station.lat)}_{floor(station.lon)}", []).append(
                replace(station, source="").to_json()
            )
    files, names = {}, {}
    for cell, stations in sorted(cells.items()):
        content = _compact({"format": FORMAT, "stations": stations})
        names[cell] = f"{cell}.{zlib.crc32(content):08x}.json"
        files[names[cell]] = content
    dates = [source["date"] for source in study.sources if "date" in source]
    index = {
        "format": FORMAT,
        "date": min(dates, default=""),
        "sources": [source["name"] for source in study.sources],
        "unreadable": sum(source.get("unreadable", 0) for source in study.sources),
        "stations": sum(map(len, cells.values())),
        "cells": names,
    }
    return files | {INDEX: _compact(index)}


def _cells(value: object) -> dict[str, str]:
    cells = json_checks.json_object(value)
    for cell, name in cells.items():
        if (
            not isinstance(name, str)
            or not re.fullmatch(CELL_FILE, name)
            or name.partition(".")[0] != cell
        ):
            raise InputError("names a file that is no cell of a pack")
    return cells


def read_index(data: bytes) -> Json:
    """Validate a pack's `index.json`."""
    with at(INDEX):
        document = json_checks.json_object(text.parse_json(text.decode(data)[0]))
        json_checks.require_format(document, FORMAT, "a license pack")
        count = json_checks.between(0, 1e9)
        return json_checks.record(
            document,
            {"date": json_checks.text, "stations": count, "unreadable": count, "cells": _cells},
            ["cells"],
        )


def cell_files(index: Json, areas: Sequence[Json]) -> list[str]:
    """The files of the cells that may reach into some circles."""
    wider = [
        area | {"radius_km": area["radius_km"] + 80} for area in areas
    ]  # a cell's half diagonal
    return [
        name
        for cell, name in index["cells"].items()
        if within(
            wider, int(cell.partition("_")[0]) + 0.5, wrap_deg(int(cell.partition("_")[2]) + 0.5)
        )
    ]


def read_cell(name: str, data: bytes) -> tuple[Station, ...]:
    """The stations of one cell, if it is the file that the index promised."""
    with at(name):
        limits.refuse_over(len(data), limits.DOCUMENT_BYTES)
        if f".{zlib.crc32(data):08x}." not in name:
            raise InputError("is damaged or cut off: its checksum does not match")
        return tuple(
            replace(s, source=SOURCE)
            for s in read_study(text.parse_json(text.decode(data)[0])).stations
        )


def age_warning(data_date: str, today: date) -> str | None:
    """A warning if license data is undated or old."""
    try:
        days = (today - date.fromisoformat(data_date)).days
    except ValueError:
        return "The license data is undated, so it may be out of date."
    return (
        f"The license data is {days:,} days old; newer grants are missing."
        if days > OLD_AFTER_DAYS
        else None
    )


def source_of(index: Json, areas: Sequence[Json] | None) -> Json:
    """How a study records what it took from a pack."""
    source = {"kind": SOURCE, "name": NAME} | {
        key: index[key] for key in ("date", "unreadable") if index.get(key)
    }
    return source if areas is None else source | {"covers": list(areas)}


def read_pack(read: Callable[[str], bytes], areas: Sequence[Json] | None) -> Study:
    """A pack's stations within some circles, or all of them."""
    index = read_index(read(INDEX))
    names: Iterable[str] = index["cells"].values() if areas is None else cell_files(index, areas)
    stations = (station for name in names for station in read_cell(name, read(name)))
    return Study(
        sources=(source_of(index, areas),),
        stations=tuple(s for s in stations if areas is None or within(areas, s.lat, s.lon)),
    )
