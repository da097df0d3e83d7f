"""The features of GeoJSON (RFC 7946), its sequences (RFC 8142) and Esri's JSON."""

import re
from collections.abc import Iterator
from typing import Any

from ...base.errors import InputError, at
from .. import text
from ..other_formats import AS_POINTS, not_read
from .points import Feature, Property, described, sheet_of
from .sheets import Sheet

_DEGREES = r"CRS8[34]|\b(4326|4269|6318|4979)\b"
_CUT_SHORT = "holds only part of its layer: the server that it came from cut it short."


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    if isinstance(value, float):
        written = f"{value:.12g}"  # a fourth decimal keeps the point from being a thousands mark
        return written + "0" * bool(re.search(r"\.\d{3}$", written))
    return "" if value is None else str(value)


def _properties(name: str, value: Any) -> Iterator[Property]:
    """A nested property goes by its own name, with its parent's if it is only a number."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if key[:1].isdecimal() and name:
                yield name, key
            yield from _properties(key, inner)
    elif isinstance(value, list) and any(isinstance(one, dict | list) for one in value):
        for one in value:
            yield from _properties(name, one)
    elif name.lower() in ("description", "popupinfo") and re.search("[:=]", _cell(value)):
        yield from described(_cell(value))
    else:
        yield name, _cell(value)


def _points(geometry: Any) -> Iterator[list[str]]:
    if not isinstance(geometry, dict):
        return
    kind, coordinates = geometry.get("type"), geometry.get("coordinates")
    points = [coordinates] if kind == "Point" else coordinates if kind == "MultiPoint" else []
    if kind is None:
        points = (
            [[geometry["x"], geometry.get("y")]] if "x" in geometry else geometry.get("points", [])
        )
    for point in points if isinstance(points, list) else [points]:
        yield list(map(_cell, point[:2])) if isinstance(point, list) else []
    parts = geometry.get("geometries")
    for part in parts if isinstance(parts, list) else ():
        yield from _points(part)


def _feature(feature: dict[str, Any]) -> Feature:
    stated, geometry = feature.get("properties", feature.get("attributes")), feature.get("geometry")
    properties = list(_properties("", stated)) if isinstance(stated, dict) else []
    return Feature(properties, list(_points(geometry)), bool(geometry))


def _parsed(content: str) -> Any:
    """A sequence has one feature to a line, or a record separator before each."""
    texts = content.split("\x1e" if "\x1e" in content[:1] else "\n")
    if not (content.startswith("\x1e") or re.match(r"\{.*\}[ \t]*\n\s*\{", content)):
        return text.parse_json(content)
    features = []
    for number, one in enumerate(filter(str.strip, texts), 1):
        with at(f"feature {number}"):
            features.append(text.parse_json(one))
    return {"type": "FeatureCollection", "features": features}


def read_features(content: str) -> Sheet | None:
    """The features in some JSON, or None if its root is of no kind that holds them."""
    root = _parsed(content) if re.search('"(features|Feature|Topology)"', content) else None
    if not isinstance(root, dict) or "stations" in root:
        return None
    kind = root.get("type")
    if kind == "Topology":
        raise not_read("a TopoJSON file", AS_POINTS)
    if kind not in ("FeatureCollection", "Feature") and (kind or "features" not in root):
        return None
    if not re.search(_DEGREES, str(root.get("crs") or root.get("spatialReference") or "CRS84")):
        raise InputError(
            "is not in latitude and longitude; convert it with: "
            "ogr2ogr -t_srs EPSG:4326 converted.geojson FILE"
        )
    features = [root] if kind == "Feature" else root.get("features")
    if not isinstance(features, list) or not all(isinstance(one, dict) for one in features):
        raise InputError("must be a list of features", "features")
    about = (one for one in (root, root.get("properties")) if isinstance(one, dict))
    is_cut = any(one.get("exceededTransferLimit") for one in about)
    return sheet_of(list(map(_feature, features)), [_CUT_SHORT] * is_cut)
