"""Points from KML and GeoJSON, as the rows of a table whose headers are their properties."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers import expat

from ... import limits
from ...errors import InputError, quoted
from ...units import counted
from .columns import column_of
from .sheets import Sheet, bounded

_LON_LAT = ("Longitude", "Latitude")
_ENTITIES = {
    "&lt;": "<",
    "&gt;": ">",
    "&quot;": '"',
    "&#x27;": "'",
    "&#39;": "'",
    "&nbsp;": " ",
    "&amp;": "&",
}


@dataclass
class _Feature:
    properties: dict[str, str] = field(default_factory=dict)
    points: list[list[str]] = field(default_factory=list)


def _is_position(header: str) -> bool:
    return column_of(header).field.startswith(("lat", "lon", "position"))


def _sheet(features: Iterable[_Feature]) -> list[Sheet]:
    """The geometry gives the position, whatever the properties say. Midband's own pairs are not
    stations."""
    records, others = [], 0
    for feature in features:
        stated = {k: v for k, v in feature.properties.items() if v and not _is_position(k)}
        points = [] if stated.get("kind") == "pair" and "proposed_mhz" in stated else feature.points
        others += not points
        records += [dict(zip(_LON_LAT, point, strict=False)) | stated for point in points]
        limits.refuse_stations(len(records))
    if not records:
        raise InputError("holds no points; only points can be stations")
    headers = list(dict.fromkeys([*_LON_LAT, *(name for record in records for name in record)]))
    rows = ([record.get(name, "") for name in headers] for record in records)
    notes = (
        f"Left out {counted(others, 'line or area')}.".replace("line or areas", "lines or areas"),
    )
    return [
        Sheet(
            "", bounded([(0, headers)]) + bounded(enumerate(rows, 1)), "", notes if others else ()
        )
    ]


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    if isinstance(
        value, float
    ):  # with a fourth decimal, no point can be taken for a thousands mark
        written = f"{value:.12g}"
        return written + "0" * bool(re.search(r"\.\d{3}$", written))
    return "" if value is None or isinstance(value, dict) else str(value)


def _geojson_points(geometry: Any) -> Iterator[list[str]]:
    if not isinstance(geometry, dict):
        return
    kind, coordinates, parts = (
        geometry.get("type"),
        geometry.get("coordinates"),
        geometry.get("geometries"),
    )
    points = [coordinates] if kind == "Point" else coordinates if kind == "MultiPoint" else []
    for point in points if isinstance(points, list) else [points]:
        yield list(map(_cell, point[:2])) if isinstance(point, list) else []
    for part in parts if isinstance(parts, list) else ():
        yield from _geojson_points(part)


def is_geojson(document: Any) -> bool:
    """Whether decoded JSON is GeoJSON, and so no study."""
    kinds = ("FeatureCollection", "Feature")
    return (
        isinstance(document, dict) and "stations" not in document and document.get("type") in kinds
    )


def read_geojson(document: Any) -> list[Sheet]:
    """The points of a Feature or a FeatureCollection (RFC 7946)."""
    system = str(document.get("crs") or "CRS84")
    if not re.search("CRS8[34]|4326|4269|6318", system):
        raise InputError(
            "is not in latitude and longitude; convert it with ogr2ogr -t_srs EPSG:4326"
        )
    features = [document] if document["type"] == "Feature" else document.get("features")
    if not isinstance(features, list) or not all(isinstance(one, dict) for one in features):
        raise InputError("must be a list of features", "features")

    def read(feature: dict[str, Any]) -> _Feature:
        stated = feature.get("properties")
        properties = {k: _cell(v) for k, v in stated.items()} if isinstance(stated, dict) else {}
        geometry = feature.get("geometry")
        return _Feature(properties, list(_geojson_points(geometry)) if geometry else [[]])

    return _sheet(map(read, features))


def _described(description: str) -> dict[str, str]:
    """The "name: value" lines, or two-cell table rows, in a placemark's description."""
    rows = re.sub(r"(?i):?\s{0,20}</t[dh]>\s{0,20}<td[^<>]{0,200}>", ": ", description[:20_000])
    lines = re.sub(r"<[^<>]*>", "", re.sub(r"(?i)<br ?/?>|</(tr|p|li|div)>", "\n", rows))
    found = {}
    for line in lines.split("\n"):
        name, colon, value = re.sub("|".join(_ENTITIES), lambda e: _ENTITIES[e[0]], line).partition(
            ":"
        )
        if colon and len(name) < 60:
            found[name.strip()] = value.strip()
    return found


class _Placemarks:
    """Collects placemarks as the parser meets them."""

    def __init__(self) -> None:
        self.features: list[_Feature] = []
        self._open: list[tuple[str, str]] = []  # each element's name, and its name attribute
        self._text: list[str] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition(":")[2]
        if not self._open and name not in ("kml", "Document", "Placemark", "Folder"):
            raise InputError(f"is XML of kind {quoted(name)}, not KML")
        self._open.append((name, attributes.get("name", "")))
        self._text.clear()
        if len(self._open) > limits.XML_DEPTH:
            raise InputError(f"the XML is nested more than {limits.XML_DEPTH} levels deep")
        if name == "Placemark":
            self.features.append(_Feature())
            limits.refuse_stations(len(self.features))

    def text(self, data: str) -> None:
        self._text.append(data)

    def end(self, _: str) -> None:
        (name, own_label), content = self._open.pop(), "".join(self._text).strip()
        self._text.clear()
        if all(around != "Placemark" for around, _ in self._open):
            return
        feature, (parent, label) = self.features[-1], self._open[-1]
        if (parent, name) == ("Point", "coordinates"):
            feature.points.append([part.strip() for part in content.split(",")[:2]])
        elif (parent, name) == ("Placemark", "description"):
            feature.properties = _described(content) | feature.properties
        elif (parent, name) in (
            ("Placemark", "name"),
            ("Data", "value"),
            ("SchemaData", "SimpleData"),
        ):
            feature.properties[{"name": "name", "value": label}.get(name, own_label)] = content


def read_kml(content: str) -> list[Sheet]:
    """A KML document's point placemarks. A DOCTYPE, which could define entities, is refused."""

    def refuse_doctype(*_: object) -> None:
        raise InputError("has a DOCTYPE, which KML never needs and which could expand without end")

    found, parser = _Placemarks(), expat.ParserCreate("utf-8")
    parser.StartDoctypeDeclHandler = refuse_doctype
    parser.StartElementHandler, parser.EndElementHandler = found.start, found.end
    parser.CharacterDataHandler = found.text
    try:
        parser.Parse(content.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        cause = f"this is not valid XML ({expat.ErrorString(error.code)})"
        raise InputError(cause, f"line {error.lineno}") from None
    return _sheet(found.features)
