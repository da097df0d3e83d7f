"""A map's features, as the rows of a table whose headers are their properties."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ...base import limits
from ...base.errors import InputError
from .columns import FREQUENCY_FIELDS, column_of
from .frequencies import sighted_mhz
from .sheets import Sheet, bounded
from .unused_columns import DESIGNATOR, UNIT_ASIDE, is_elsewhere

Property = tuple[str, str]

WHOLE_STUDY = "whole"  # on the points of an export that holds all of its study
_LON_LAT = ("Longitude", "Latitude")
_ENTITIES = {
    "&lt;": "<",
    "&gt;": ">",
    "&quot;": '"',
    "&#x27;": "'",
    "&#39;": "'",
    "&nbsp;": " ",
    "&#160;": " ",
    "&amp;": "&",
}
_ONLY_FREQUENCIES = re.compile(r"(?i)\d(?:[-\d.,;/ ca]|mhz)*+")


@dataclass
class Feature:
    """A placemark or feature. A name may come more than once among its properties."""

    properties: list[Property] = field(default_factory=list)
    points: list[list[str]] = field(default_factory=list)
    is_drawn: bool = False  # it has a geometry, of whatever kind

    def stated(self, *fields: str) -> frozenset[str]:
        """What its properties give for some of a station's fields."""
        return frozenset(v for name, v in self.properties if v and column_of(name).field in fields)


def _lines(html: str) -> Iterator[str]:
    rows = re.sub(r"(?i):?\s{0,20}</t[dh]>\s{0,20}<td[^<>]{0,200}>\s*", ": ", html)
    broken = re.sub(r"(?i)</?(br|tr|p|li|div|h\d)\b[^<>]{0,200}>", "\n", rows)
    for line in re.sub(r"<[^<>]*>", "", broken).split("\n"):
        if shown := re.sub("|".join(_ENTITIES), lambda found: _ENTITIES[found[0]], line).strip():
            yield shown


def _may_matter(text: str) -> bool:
    return any(sighted_mhz(text, True)) or bool(DESIGNATOR.search(text))


def _continues(field: str, line: str) -> bool:
    if field == "emissions":
        return all(map(DESIGNATOR.match, re.split(r"[\s,;]+", line)))
    return field == "frequencies_mhz" and bool(_ONLY_FREQUENCIES.fullmatch(line))


def described(description: str) -> list[Property]:
    """The "name: value" lines, or two-cell table rows, in a description.

    A list may run on over lines. Other text is kept if it could hold a frequency, an emission or
    a unit.
    """
    found, rest, last = list[Property](), list[str](), ""
    for line in _lines(description):
        name, *value = (part.strip() for part in re.split("[:=]", line, maxsplit=1))
        if value and len(name) < 60 and not _may_matter(name):
            found.append((last := name, value[0]))
        elif _continues(column_of(last).field, line):
            found.append((last, line))
        else:
            rest += [line] if _may_matter(line) or UNIT_ASIDE.search(line) else []
            last = ""
    return found + [("other text", "; ".join(rest))] * bool(rest)


def _record(feature: Feature) -> dict[str, str]:
    """A repeated name gets a column of its own. A point overrules any position in properties."""
    record, seen = dict[str, str](), Counter[str]()
    for name, value in dict.fromkeys(feature.properties):
        is_position = column_of(name).field.startswith(("lat", "lon", "position"))
        if value and not (is_position and feature.points):
            seen[name] += 1
            record[name if seen[name] == 1 else f"{name} ({seen[name]})"] = value
    return record


def _is_moved(feature: Feature) -> bool:
    """Whether its one point is not where its properties say."""
    if len(feature.points) != 1:
        return False
    placed = dict(zip(("lon", "lat"), feature.points[0], strict=False))
    return any(is_elsewhere(column_of(name).field, v, placed) for name, v in feature.properties)


def _is_midbands_drawing(feature: Feature) -> bool:
    stated = dict(feature.properties)
    return "kind" in stated and bool(stated.keys() & {"proposed_mhz", "level_dbu"})


def is_part_of_a_study(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> bool:
    """Whether a table has points that Midband exported, without the rest of their study."""
    if not {"kind", "role"} <= set(headers):
        return False
    stated = (dict(zip(headers, cells, strict=False)) for cells in rows)
    return any(row.get("kind") == "station" and not row.get(WHOLE_STUDY) for row in stated)


def _stations(features: Sequence[Feature]) -> Iterator[Feature]:
    """Points, and whatever else has a frequency, unless it is only the outline of such a point."""
    labels = ("id", "call_sign", "name")
    pointed = {
        (label, one.stated(*FREQUENCY_FIELDS))
        for one in features
        if one.points
        for label in one.stated(*labels[:2]) or one.stated(*labels)
    }
    for one in features:
        held = one.stated(*FREQUENCY_FIELDS)
        is_outline = one.is_drawn and any((label, held) in pointed for label in one.stated(*labels))
        on_air = held or any(any(sighted_mhz(value)) for _, value in one.properties)
        if (one.points or (on_air and not is_outline)) and not _is_midbands_drawing(one):
            yield one


def has_stations(features: Sequence[Feature]) -> bool:
    """Whether any feature would make a row."""
    return any(_stations(features))


def sheet_of(features: Sequence[Feature], warnings: Iterable[str] = ()) -> Sheet:
    """A row for each point, and one with no position for any other feature with a frequency."""
    records, others = list[dict[str, str]](), len(features)
    moved = []
    for feature in _stations(features):
        moved += [len(records) + 1] * _is_moved(feature)
        stated, others = _record(feature), others - 1
        records += [stated | dict(zip(_LON_LAT, p, strict=False)) for p in feature.points or [[]]]
        limits.refuse_stations(len(records))
    if not records:
        raise InputError("; ".join(["holds no points; only points can be stations", *warnings]))
    if moved:
        where = f"row {moved[0]}" + f" and {len(moved) - 1:,} more" * (len(moved) > 1)
        differs = "the properties give another position than the point, which is used"
        warnings = *warnings, f"In {where}, {differs}. Move the point if they are right."
    headers = list(dict.fromkeys([*_LON_LAT, *(name for record in records for name in record)]))
    rows = ([record.get(name, "") for name in headers] for record in records)
    notes = (f"Left out {others:,} {'line or area' if others == 1 else 'lines or areas'}.",)
    cells = bounded([(0, headers)]) + bounded(enumerate(rows, 1))
    return Sheet("", cells, "", notes if others else (), tuple(warnings), is_drawn=True)
