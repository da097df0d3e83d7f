"""Predicted coverage as a GeoTIFF of fields, and as a picture in a KMZ.

Both formats are written here in their simplest form: the page has no NumPy or imaging library.
"""

import io
import struct
import sys
import zipfile
import zlib
from array import array
from collections.abc import Iterator
from typing import NamedTuple

from ..geo.sphere import along, toward
from ..model.predictions import Coverage, PolarMap
from .markup import escape, kml_document, tag

_PIXELS = 320
_NO_DATA = -9999.0
_OPACITY = 165


class _Box(NamedTuple):
    north: float
    south: float
    east: float
    west: float


def _box(polar: PolarMap) -> _Box:
    rim = [along(polar["lat"], polar["lon"], a, max(polar["reaches_km"])) for a in range(360)]
    lats, lons = zip(*rim, strict=True)
    return _Box(max(lats), min(lats), max(lons), min(lons))


def _cells(polar: PolarMap, box: _Box) -> Iterator[tuple[int, int] | None]:
    """The radial and ring under each pixel, north row first; None beyond the reach."""
    count = len(polar["cells"])
    for row in range(_PIXELS):
        lat = box.north - (row + 0.5) * (box.north - box.south) / _PIXELS
        for column in range(_PIXELS):
            lon = box.west + (column + 0.5) * (box.east - box.west) / _PIXELS
            azimuth_deg, km = toward(polar["lat"], polar["lon"], lat, lon)
            radial = round(azimuth_deg * count / 360) % count
            share = km / polar["reaches_km"][radial]
            yield (radial, int(share * len(polar["cells"][radial]))) if share < 1 else None


def _description(coverage: Coverage) -> list[str]:
    return [coverage["sentence"], *(f"{label}: {text}" for label, text in coverage["method"])]


def write_geotiff(coverage: Coverage) -> bytes:
    """The field in dBu, as 32-bit cells in NAD83 latitude and longitude."""
    box, fields = _box(coverage["map"]), coverage["fields_dbu"]
    values = (cell and fields[cell[0]][cell[1]] for cell in _cells(coverage["map"], box))
    cells = array("f", (_NO_DATA if value is None else value for value in values))
    if sys.byteorder == "big":
        cells.byteswap()
    strip = zlib.compress(cells.tobytes())
    strip_bytes, strip = len(strip), strip + bytes(len(strip) % 2)
    about = " ".join(["Field in dBu.", *_description(coverage)]).replace("²", "2")
    scale = (box.east - box.west) / _PIXELS, (box.north - box.south) / _PIXELS, 0
    geo_keys = 1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4269
    tags: dict[int, tuple[str, tuple[float, ...] | bytes]] = {
        256: ("H", (_PIXELS,)),
        257: ("H", (_PIXELS,)),
        258: ("H", (32,)),
        259: ("H", (8,)),  # Deflate
        262: ("H", (1,)),
        270: ("B", about.encode("ascii", "replace") + b"\0"),
        273: ("I", (8,)),
        277: ("H", (1,)),
        278: ("H", (_PIXELS,)),
        279: ("I", (strip_bytes,)),
        339: ("H", (3,)),  # floating point
        33550: ("d", scale),
        33922: ("d", (0, 0, 0, box.west, box.north, 0)),
        34735: ("H", geo_keys),
        42113: ("B", b"%d\0" % _NO_DATA),
    }
    body, entries = strip, b""
    for code, (kind, items) in tags.items():
        packed = struct.pack(f"<{len(items)}{kind}", *items)
        place = packed.ljust(4, b"\0") if len(packed) <= 4 else struct.pack("<I", 8 + len(body))
        body += packed + bytes(len(packed) % 2) if len(packed) > 4 else b""
        entries += (
            struct.pack("<HHI", code, {"B": 2, "H": 3, "I": 4, "d": 12}[kind], len(items)) + place
        )
    head = b"II*\0" + struct.pack("<I", 8 + len(body))
    return head + body + struct.pack("<H", len(tags)) + entries + bytes(4)


def _png(polar: PolarMap, box: _Box) -> bytes:
    def chunk(kind: bytes, content: bytes) -> bytes:
        return (
            struct.pack(">I", len(content))
            + kind
            + content
            + struct.pack(">I", zlib.crc32(kind + content))
        )

    indexes = bytes(polar["cells"][c[0]][c[1]] + 1 if c else 0 for c in _cells(polar, box))
    rows = b"".join(b"\0" + indexes[i : i + _PIXELS] for i in range(0, len(indexes), _PIXELS))
    palette = bytes(3) + b"".join(bytes.fromhex(shade["color"][1:]) for shade in polar["key"])
    return b"".join(
        (
            b"\x89PNG\r\n\x1a\n",
            chunk(b"IHDR", struct.pack(">IIBBBBB", _PIXELS, _PIXELS, 8, 3, 0, 0, 0)),
            chunk(b"PLTE", palette),
            chunk(b"tRNS", bytes([0] + [_OPACITY] * len(polar["key"]))),
            chunk(b"IDAT", zlib.compress(rows, 9)),
            chunk(b"IEND", b""),
        )
    )


def write_kmz(coverage: Coverage) -> bytes:
    """A ground overlay, with its key and its settings in the description."""
    polar, box = coverage["map"], _box(coverage["map"])
    key = (f'<font color="{s["color"]}">■</font> {escape(s["label"])}' for s in polar["key"])
    overlay = tag(
        "GroundOverlay",
        tag("name", "Longley-Rice coverage"),
        tag("Icon", tag("href", "coverage.png")),
        tag("LatLonBox", (tag(side, f"{edge:.6f}") for side, edge in box._asdict().items())),
    )
    point = tag("Point", tag("coordinates", f"{polar['lon']},{polar['lat']}"))
    document = tag(
        "Document",
        tag("name", f"Coverage of {coverage['station']}"),
        tag("description", "<br>".join([*key, *map(escape, _description(coverage))])),
        overlay,
        tag("Placemark", tag("name", coverage["station"]), point),
    )
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", kml_document(document))
        archive.writestr("coverage.png", _png(polar, box))
    return out.getvalue()
