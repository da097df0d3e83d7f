"""Formats that people bring and Midband does not read, so that each is refused by its name."""

import re
from collections.abc import Iterable

from ..errors import InputError

_AS_CSV = "save it as .xlsx or CSV"
_AS_POINTS = "export its points as GeoJSON, KML or CSV"
_AS_TIFF = "convert it with gdal_translate -of GTiff"
_BY_CONTENT = (
    (rb"\xd0\xcf\x11\xe0", "an old Excel or other Office file", _AS_CSV),
    (rb"\x00\x00\x27\x0a", "a shapefile", _AS_POINTS),
    (rb"SQLite format 3", "a GeoPackage or SQLite database", _AS_POINTS),
    (rb"\x00\x01\x00\x00Standard (Jet|ACE)", "an Access database", _AS_CSV),
    (rb"%PDF", "a PDF", "copy its table into a spreadsheet"),
    (rb"\{\\rtf", "an RTF document", "copy its table into a spreadsheet"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "use the data that it was made from"),
    (rb"7z\xbc\xaf|Rar!\x1a", "a 7-Zip or RAR archive", "unpack it first"),
    (rb"LASF", "a lidar point cloud", "use the elevation model made from it, as a GeoTIFF"),
    (rb"EHFA_HEADER", "an ERDAS Imagine raster", _AS_TIFF),
    (rb"UHL1", "a DTED file", _AS_TIFF),
    (rb"CDF[\x01\x02]|\x89HDF", "a NetCDF or HDF file", _AS_TIFF),
    (rb"(?i:ncols)\s+\d", "an Esri ASCII grid", _AS_TIFF),
    (rb"(?s:.{0,400})<gpx\b", "a GPX file", _AS_POINTS),
    (rb"(?s:.{0,400})<Workbook\b", "an Excel 2003 XML workbook", _AS_CSV),
    (rb"(?s:.{0,200})\"type\":\s*\"Topology\"", "a TopoJSON file", _AS_POINTS),
    (rb"(?s:.{0,3})Location,Name,Frequency,Duplex", "a CHIRP memory list", "it has no positions"),
)
_BY_NAME = (
    (r"\.(shp|shx|dbf)$", "a shapefile", _AS_POINTS),
    (r"^word/|^document\.xml$", "a Word document", "copy its table into a spreadsheet"),
    (r"^mimetype$|\.iwa$", "an OpenDocument or Numbers spreadsheet", _AS_CSV),
    (r"^workbook\.bin$", "a binary Excel workbook", _AS_CSV),
    (r"\.qth$", "a SPLAT! site file", "it has no frequency; enter the station by hand"),
    (r"\.(flt|bil)$", "a GridFloat or BIL raster", _AS_TIFF),
    (r"\.dem$", "a USGS DEM file", _AS_TIFF),
)


def refuse_foreign(names: Iterable[str], head: bytes = b"") -> None:
    """Raise InputError for a known format, by a file's first bytes, its name or its members'."""
    lower = [name.lower() for name in names]
    known = [words for pattern, *words in _BY_CONTENT if re.match(pattern, head)]
    known += [words for pattern, *words in _BY_NAME if any(re.search(pattern, n) for n in lower)]
    for what, advice in known:
        raise InputError(f"this is {what}, which Midband does not read; {advice}")
