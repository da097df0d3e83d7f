"""Stations, contours and pairs as map data: GeoJSON (RFC 7946) and KML."""

import json
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ..decide.site import Site
from ..explain import pair_sentences
from ..explain.check import Check
from ..explain.drawing import Drawn, contours_of, sites_of
from ..explain.pair_entry import pair_row
from ..model.study import HEIGHT_FIELDS, PROPOSED, Json
from ..readers.tables.points import WHOLE_STUDY
from .markup import Markup, escape, kml_document, tag

Ring = list[list[float]]  # [lon, lat] points
_STATED = (
    "role",
    "call_sign",
    "licensee",
    "frequencies_mhz",
    "emissions",
    "erp_w",
    "pool",
    *HEIGHT_FIELDS,
)
_KML_COLORS = {PROPOSED: "ffa85f1d", "incumbent": "ff004b8a", "pair": "ff777777"}  # aabbggrr


def _clipped(ring: Ring, meridian: float, side: int) -> Ring:
    """The part of a closed ring on one side of a meridian."""
    kept = []
    for (x1, y1), (x2, y2) in pairwise(ring):
        if (x1 - meridian) * side >= 0:
            kept.append([x1, y1])
        if (x1 - meridian) * (x2 - meridian) < 0:
            kept.append([meridian, round(y1 + (y2 - y1) * (meridian - x1) / (x2 - x1), 6)])
    return kept + kept[:1]


def _area(drawn: Drawn) -> Json:
    """Counterclockwise, and cut at the antimeridian: RFC 7946 §§ 3.1.6 and 3.1.9."""
    ring = [[round(lon, 6), round(lat, 6)] for lat, lon in reversed(drawn.ring())]
    ring.append(ring[0])
    beyond = next((lon for lon, _ in ring if abs(lon) > 180), None)
    if beyond is None:
        return {"type": "Polygon", "coordinates": [ring]}
    side = 1 if beyond > 0 else -1
    far = [[round(lon - 360 * side, 6), lat] for lon, lat in _clipped(ring, 180 * side, side)]
    return {"type": "MultiPolygon", "coordinates": [[_clipped(ring, 180 * side, -side)], [far]]}


def _holds_everything(check: Check, sites: Sequence[Site]) -> bool:
    """Whether the points, read back as a table, would leave out nothing that could object."""
    study = check.scene.study
    is_plain = not study.unplaced and all(
        one["kind"] == "table" and "covers" not in one for one in study.sources
    )
    unstated = (site.stated.without(*_STATED[1:], "note", "extra").to_json() for site in sites)
    kept = {"id", "role", "lat", "lon", "frequencies_mhz", "emissions"}
    return (
        is_plain and len(sites) == len(study.stations) and all(s.keys() <= kept for s in unstated)
    )


def _features(check: Check) -> Iterator[tuple[Json, Json]]:
    """The properties and geometry of each feature."""
    sites = sites_of(check.scene.proposed, check.pairs)
    whole = {WHOLE_STUDY: "yes"} if _holds_everything(check, sites) else {}
    for site in sites:
        stated: Json = {k: v for k, v in site.stated.to_json().items() if k in _STATED}
        yield (
            {"kind": "station", "name": site.id} | stated | whole,
            {"type": "Point", "coordinates": [site.lon, site.lat]},
        )
    for drawn in contours_of(check.scene.proposed, check.pairs):
        site = drawn.site
        name = f"{site.id} {drawn.level_dbu} dBu {drawn.curve}"
        yield (
            {
                "kind": drawn.kind,
                "name": name,
                "station": site.id,
                "role": site.station.role,
                "level_dbu": drawn.level_dbu,
                "curve": drawn.curve,
                "erp_w": site.erp_w,
            },
            _area(drawn),
        )
    for pair in check.pairs:
        ends = [[site.lon, site.lat] for site in (pair.proposed, pair.incumbent)]
        geometry: Json = {"type": "LineString", "coordinates": ends}
        if abs(ends[0][0] - ends[1][0]) > 180:
            geometry["type"] = "MultiPoint"
        name = f"{pair.proposed.id} and {pair.incumbent.id}: {pair.verdict}"
        yield (
            {"kind": "pair", "name": name, "sentence": pair_sentences.sentence(pair, check.units)}
            | dict(pair_row(pair, units=check.units)),
            geometry,
        )


def write_geojson(check: Check) -> str:
    """A FeatureCollection."""
    features = [
        {"type": "Feature", "properties": properties, "geometry": geometry}
        for properties, geometry in _features(check)
    ]
    about = {"verdict": check.verdict, "headline": check.headline}
    return json.dumps(
        {"type": "FeatureCollection", **about, "features": features},
        ensure_ascii=False,
    )


def _kml_geometry(kind: str, coordinates: Any) -> Markup:
    def listed(points: Ring) -> Markup:
        return tag("coordinates", " ".join(f"{lon},{lat}" for lon, lat in points))

    if kind.startswith("Multi"):
        return tag(
            "MultiGeometry",
            (_kml_geometry(kind.removeprefix("Multi"), part) for part in coordinates),
        )
    if kind == "Polygon":
        return tag(kind, tag("outerBoundaryIs", tag("LinearRing", listed(coordinates[0]))))
    return (
        tag(kind, listed([coordinates]))
        if kind == "Point"
        else tag(kind, tag("tessellate", "1"), listed(coordinates))
    )


def _placemark(properties: Json, geometry: Json) -> Markup:
    shown = {
        key: " ".join(map(str, value)) if isinstance(value, list) else value
        for key, value in properties.items()
        if value is not None
    }
    # Viewers read a description as HTML, so it is escaped for that as well as for XML.
    description = "<br>".join(
        escape(f"{key}: {value}") for key, value in shown.items() if key != "name"
    )
    weight = "thin" if properties["kind"] in ("interference", "original", "pair") else "thick"
    style = f"#{properties.get('role', 'pair')}-{weight}"
    return tag(
        "Placemark",
        tag("name", properties["name"]),
        tag("description", description),
        tag("styleUrl", style),
        _kml_geometry(geometry["type"], geometry["coordinates"]),
    )


def write_kml(check: Check) -> str:
    """A KML document, with a folder for each kind of feature."""
    styles = (
        tag(
            "Style",
            tag("LineStyle", tag("color", color), tag("width", width)),
            tag("PolyStyle", tag("fill", "0")),
            id=f"{role}-{weight}",
        )
        for role, color in _KML_COLORS.items()
        for weight, width in (("thin", "1.5"), ("thick", "3"))
    )
    folders: dict[str, list[Markup]] = {}
    for properties, geometry in _features(check):
        folders.setdefault(properties["kind"], []).append(_placemark(properties, geometry))
    body = tag(
        "Document",
        tag("name", check.scene.study.title or "Midband study"),
        tag("description", escape(f"{check.headline}. {check.sentence()}")),
        styles,
        (tag("Folder", tag("name", kind.capitalize()), marks) for kind, marks in folders.items()),
    )
    return kml_document(body)
