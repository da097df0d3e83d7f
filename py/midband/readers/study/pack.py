"""License packs: stations split into one-degree cells, as static files. See `docs/licenses.md`."""

import json
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from math import floor
from typing import Any, cast

from ...base import limits
from ...base.errors import InputError, at
from ...geo.geodesy import wrap_deg
from ...geo.markets import is_market
from ...model.load_areas import LOAD_RADIUS_KM, cut_to, market_may_be_within, narrowed, within
from ...model.pack_report import PackReport
from ...model.provenance import (
    archives_named,
    archives_of,
    data_date,
    is_fcc_data,
    is_made_up,
    newest_archives,
)
from ...model.published import altered, as_published
from ...model.records import ENTERED, filed_under
from ...model.study import FORMAT as STUDY_FORMAT
from ...model.study import INCUMBENT, STATEMENTS, Json, Station, Study, plain_json
from ...model.study_json import Archive, Area, LicenseFields, Source, Unplaced
from .. import text
from . import json_checks
from .schema import SOURCE_CHECKS, read_archive, read_study

FORMAT = 5
INDEX = "index.json"
CELL_FILE = r"-?[0-9]{1,3}_-?[0-9]{1,3}\.[0-9a-f]{8}\.json"
OTHER_FILES = "unplaced", "directory", "filings", "applied", "report"
UNPLACED, DIRECTORY, FILINGS, APPLIED, REPORT = OTHER_FILES
MARKETS = "markets"
PACK_FILE = rf"{CELL_FILE}|({'|'.join(OTHER_FILES)}|BEA[0-9]{{3}})\.[0-9a-f]{{8}}\.json"
SOURCE, NAME = "pack", "the license pack"
PRACTICE_NAME = "the made-up practice area"
_HALF_DIAGONAL_KM = 80
_COUNTS = ("stations", "unreadable", "pending", "surveyed")
# What a pack takes from its sources, and gives to each study.
_CARRIED = ("covers", "covers_mhz", "warnings", "made_up", "published", "newer")
CELL_REACH_KM = LOAD_RADIUS_KM + _HALF_DIAGONAL_KM  # from a site to the middle of a cell it needs


def _compact(document: object) -> bytes:
    return json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()


def _cell_at(lat: float, lon: float) -> str:
    return f"{floor(lat)}_{floor(lon)}"


def cell_of(station: Station) -> str:
    """The cell that holds a station."""
    return _cell_at(station.lat, station.lon)


def _directory(stations: Iterable[Station]) -> list[tuple[object, ...]]:
    """Each call sign or file number, with its licensee and FRN, and its cells."""
    found: dict[tuple[str, str, str], set[str]] = {}
    for station in stations:
        if name := filed_under(station):
            found.setdefault((name, station.licensee, station.frn), set()).add(cell_of(station))
    return [(*key, sorted(cells)) for key, cells in sorted(found.items())]


def _archives(sources: Sequence[Source]) -> list[Archive]:
    """The FCC archives behind a pack."""
    unknown = Archive(content="licenses", service="", complete=False, date="")
    fcc_data = list(filter(is_fcc_data, sources))
    return newest_archives(fcc_data) + [unknown for one in fcc_data if not archives_of(one)]


def _carried(study: Study) -> Source:
    """What holds of any of a pack's sources holds of the pack: it covers only what they all do."""
    carried, sources = Source(kind=SOURCE, name=NAME), study.sources
    changed = {name for names in altered(study) for name in names}
    for source in sources:
        if noted := {n: d for n, d in source.get("published", {}).items() if n in changed}:
            carried["published"] = carried.get("published", {}) | noted
        if "newer" in source:
            carried["newer"] = source["newer"]
        if "covers" in source:
            carried["covers"] = narrowed(source["covers"], carried)
        if "covers_mhz" in source:
            so_far_mhz = carried.get("covers_mhz", source["covers_mhz"])
            carried["covers_mhz"] = sorted(set(so_far_mhz) & set(source["covers_mhz"]))
        if "warnings" in source:
            carried["warnings"] = [*carried.get("warnings", ()), *source["warnings"]]
    return {**carried, "made_up": True} if is_made_up(sources) else carried


def _published(station: Station) -> Station:
    """A pack holds no one's letters or other statements, and no failure of terrain."""
    station = station.unsurveyed() if "error" in station.terrain else station
    return station.without(*STATEMENTS)


def _named(stem: str, document: object) -> tuple[str, bytes]:
    content = _compact(document)
    return f"{stem}.{zlib.crc32(content):08x}.json", content


def pack_files(
    study: Study, terrain_id: str = "", report: PackReport | None = None
) -> Iterator[tuple[str, bytes]]:
    """The files of a pack, index last. A name holds its checksum, so caches never mix two packs."""
    stations = [station for station in study.stations if station.role == INCUMBENT]
    cells: dict[str, list[Station]] = {}
    for station in stations:
        cells.setdefault(cell_of(station), []).append(station)
    archives = _archives(study.sources)
    published = {name for source in study.sources for name in source.get("published", ())}

    def as_packed(entry: LicenseFields) -> Json:
        """What the FCC did not publish is marked, so that its later files do not replace it."""
        is_entered = archives and entry["id"] not in published
        return {**entry, "source": SOURCE} | ({"record": ENTERED} if is_entered else {})

    dates = [source["date"] for source in study.sources if "date" in source]
    index: Json = {
        "format": FORMAT,
        "date": data_date(archives) or min(dates, default=""),
        "sources": [source["name"] for source in study.sources],
        "archives": archives,
        **{name: value for name, value in _carried(study).items() if name in _CARRIED},
        "unreadable": sum(source.get("unreadable", 0) for source in study.sources),
        "stations": len(stations),
        "pending": sum(station.pending is not None for station in stations),
        "surveyed": sum("source" in station.terrain for station in stations),
        "terrain": terrain_id,
        "cells": {},
        MARKETS: {},
    }
    beside: dict[str, list[Json]] = {}
    for other in study.listed("other_band"):
        beside.setdefault(_cell_at(*other["near"]), []).append(as_packed(other))
    for cell in sorted(cells.keys() | beside.keys()):
        held = (_published(station).to_json(packed=True) for station in cells.get(cell, ()))
        part: Json = {"format": STUDY_FORMAT, "stations": list(map(as_packed, held))}
        part |= {"other_band": beside[cell]} if cell in beside else {}
        index["cells"][cell], content = _named(cell, part)
        yield index["cells"][cell], content
    by_market: dict[str, list[Unplaced]] = {}
    for entry in (*study.listed("unplaced"), *study.listed("area_licenses")):
        market = entry["market"] if is_market(entry.get("market", "")) else ""
        by_market.setdefault(market, []).append(cast(Unplaced, as_packed(entry)))
    parts = {code: Study(unplaced=tuple(some)).to_json() for code, some in by_market.items()}
    nowhere = parts.pop("", None)
    for market, areas in sorted(parts.items()):
        index[MARKETS][market], content = _named(market, areas)
        yield index[MARKETS][market], content
    licensed, pending = (
        [s for s in stations if bool(s.pending) == is_so] for is_so in (False, True)
    )
    others: Json = {DIRECTORY: _directory(licensed), FILINGS: _directory(pending) or None}
    others[APPLIED] = [one for source in study.sources for one in source.get("applied", ())] or None
    others |= {UNPLACED: nowhere, REPORT: report}
    for stem, document in others.items():
        if document is not None:
            index[stem], content = _named(stem, document)
            yield index[stem], content
    yield INDEX, _compact(index)


def write_pack(study: Study, terrain_id: str = "") -> dict[str, bytes]:
    """The same files, all at once."""
    return dict(pack_files(study, terrain_id))


def _file_of(stem: str, name: Any) -> str:
    if not isinstance(name, str) or not re.fullmatch(PACK_FILE, name) or name.split(".")[0] != stem:
        raise InputError("names a file that is no part of a pack")
    return name


def _cells(value: object) -> dict[str, str]:
    cells = json_checks.json_object(value)
    if not all(re.fullmatch(CELL_FILE, _file_of(cell, name)) for cell, name in cells.items()):
        raise InputError("names a file that is no cell of a pack")
    return cells


def _markets(value: object) -> dict[str, str]:
    return {code: _file_of(code, name) for code, name in json_checks.json_object(value).items()}


def read_index(data: bytes) -> Json:
    """Validate a pack's `index.json`."""
    with at(INDEX):
        document = json_checks.json_object(text.parse_json(text.decode(data)[0]))
        json_checks.require_format(document, FORMAT, "a license pack")
        checks: dict[str, json_checks.Check[Any]] = {
            **dict.fromkeys(("date", "terrain"), json_checks.text),
            **dict.fromkeys(_COUNTS, json_checks.between(0, 1e9)),
            **{name: SOURCE_CHECKS[name] for name in _CARRIED},
            "sources": json_checks.list_of(json_checks.long_text),
            "archives": json_checks.list_of(read_archive),
            "cells": _cells,
            MARKETS: _markets,
            **{stem: partial(_file_of, stem) for stem in OTHER_FILES},
        }
        return json_checks.record(document, checks, ["cells"])


def all_files(index: Json) -> list[str]:
    """Every file that an index names."""
    return [
        *index["cells"].values(),
        *index.get(MARKETS, {}).values(),
        *(index[key] for key in OTHER_FILES if key in index),
    ]


def cell_files(index: Json, areas: Sequence[Area]) -> list[str]:
    """The files of the cells that may reach into some circles."""
    wider: list[Area] = [{**a, "radius_km": a["radius_km"] + _HALF_DIAGONAL_KM} for a in areas]
    corners = ((name, *map(int, cell.split("_"))) for cell, name in index["cells"].items())
    return [name for name, lat, lon in corners if within(wider, lat + 0.5, wrap_deg(lon + 0.5))]


def files_for(index: Json, areas: Sequence[Area] | None) -> list[str]:
    """The files that hold the licenses of some circles, or all of them."""
    cells = list(index["cells"].values()) if areas is None else cell_files(index, areas)
    markets = index.get(MARKETS, {}).items()
    cells += [name for code, name in markets if areas is None or market_may_be_within(areas, code)]
    return cells + ([index[UNPLACED]] if UNPLACED in index else [])


def verified(name: str, data: bytes) -> Any:
    """A file's JSON, if it is the file that the index promised."""
    limits.refuse_over(len(data), limits.DOCUMENT_BYTES)
    if f".{zlib.crc32(data):08x}." not in name:
        raise InputError("is damaged or cut off: its checksum does not match")
    return text.parse_json(text.decode(data)[0])


def read_part(name: str, data: bytes) -> tuple[Study, list[Json]]:
    """The licenses in one file, and its stations' JSON as it was read."""
    if name.startswith(APPLIED):
        return _read_applied(name, data), []
    with at(name):
        document = verified(name, data)
        entries = json_checks.json_object(document).get("stations")
        for entry in entries if isinstance(entries, list) else ():
            json_checks.json_object(entry)["source"] = SOURCE
        return read_study(document), document["stations"]


def _read_applied(name: str, data: bytes) -> Study:
    """The applications as they were filed, as a study with nothing but a source."""
    with at(name):
        applied = SOURCE_CHECKS["applied"](verified(name, data))
    return Study(sources=(Source(kind=SOURCE, name=NAME, applied=applied),))


def read_cell(name: str, data: bytes) -> tuple[Station, ...]:
    """The stations of one cell."""
    return read_part(name, data)[0].stations


def source_of(index: Json, areas: Sequence[Area] | None) -> Source:
    """How a study records what it took from a pack."""
    version = zlib.crc32(" ".join(sorted(files_for(index, None))).encode())
    name = PRACTICE_NAME if index.get("made_up") else NAME
    source = Source(kind=SOURCE, name=name, version=f"{version:08x}")
    if index.get("date"):
        source["date"] = index["date"]
    if index.get("unreadable"):
        source["unreadable"] = index["unreadable"]
    named = archives_named(" ".join(index.get("sources", ())), index.get("date", ""))
    if "archives" in index or named:
        source["archives"] = list(index.get("archives", named))
    source |= cast(Source, plain_json({name: index[name] for name in _CARRIED if name in index}))
    return source if areas is None else {**source, "covers": narrowed(areas, source)}


def not_yet_loaded(made_up: bool) -> Source:
    """The source of a study that awaits a pack's licenses, and can pass nothing till then."""
    if made_up:
        return Source(kind=SOURCE, name=PRACTICE_NAME, covers=[], made_up=True)
    return Source(kind=SOURCE, name=NAME, covers=[])


def as_one_study(index: Json, parts: Sequence[Study]) -> Study:
    """Some of a pack's files as one study, under the source of the whole pack."""
    unplaced: tuple[Unplaced, ...] = tuple(entry for part in parts for entry in part.unplaced)
    stations = tuple(station for part in parts for station in part.stations)
    source = source_of(index, None)
    for one in (one for part in parts for one in part.sources if "applied" in one):
        source["applied"] = one["applied"]
    return Study(sources=(source,), stations=stations, unplaced=unplaced)


def read_pack(read: Callable[[str], bytes], areas: Sequence[Area] | None) -> Study:
    """A pack's licenses within some circles, or all of them."""
    index = read_index(read(INDEX))
    study = as_one_study(
        index, [read_part(name, read(name))[0] for name in files_for(index, areas)]
    )
    return as_published(study if areas is None else cut_to(study, areas))
