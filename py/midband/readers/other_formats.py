"""Formats that people bring and Midband does not read, so that each is refused by its name."""

import re
from collections.abc import Iterable

from ..base.errors import InputError

_AS_CSV = "save it as .xlsx or CSV"
AS_POINTS = "export its points as GeoJSON, KML or CSV"
_AS_PATTERN = "use the maker's MSI (.msi) or TIA-804 (.adf) file for that antenna"
_AS_TIFF = "convert it with: gdal_translate -of GTiff FILE converted.tif"
_PROLOG = r"(?s)(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^<>]*+>)*+"
_BY_CONTENT = (
    (rb"\xd0\xcf\x11\xe0", "an old Excel or other Office file", _AS_CSV),
    (rb"\x00\x00\x27\x0a", "a shapefile", AS_POINTS),
    (rb"SQLite format 3", "a GeoPackage or SQLite database", AS_POINTS),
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
    (rb"fgb\x03", "a FlatGeobuf file", AS_POINTS),
    (rb"(?m)(?:.*\n){0,9}\|(MAN|MOD|TLT|GAN)\|", "a CelPlan antenna pattern", _AS_PATTERN),
    (rb"(?im)(?:.*\n){0,19}[hv]beamwidth[ \t]+\d", "a Granet antenna pattern", _AS_PATTERN),
    (rb"PAR1", "a Parquet file", AS_POINTS),
    (rb"(?i)Version \d+\s+Charset |!table\s+!version", "a MapInfo file", AS_POINTS),
    (rb"(?s:.{0,3})Location,Name,Frequency,Duplex", "a CHIRP memory list", "it has no positions"),
)
_BY_ROOT = {
    "gpx": ("a GPX file", AS_POINTS),
    "Workbook": ("an Excel 2003 XML workbook", _AS_CSV),
    "FeatureCollection": ("a GML file", AS_POINTS),
    "JCSDataFile": ("an OpenJUMP file", AS_POINTS),
    "rss": ("a GeoRSS file", AS_POINTS),
}
_BY_NAME = (
    (r"\.(pafx|paf|pap)$", "a Planet .pafx antenna pattern", _AS_PATTERN),
    (r"\.cel$", "a CelPlan antenna pattern", _AS_PATTERN),
    (r"\.gra$", "a Granet antenna pattern", _AS_PATTERN),
    (r"\.gdbtable$", "an Esri file geodatabase", AS_POINTS),
    (r"\.(shp|shx|dbf)$", "a shapefile", AS_POINTS),
    (r"^word/|^document\.xml$", "a Word document", "copy its table into a spreadsheet"),
    (r"^mimetype$|\.iwa$", "an OpenDocument or Numbers spreadsheet", _AS_CSV),
    (r"^workbook\.bin$", "a binary Excel workbook", _AS_CSV),
    (r"\.qth$", "a SPLAT! site file", "it has no frequency; enter the station by hand"),
    (r"\.(flt|bil)$", "a GridFloat or BIL raster", _AS_TIFF),
    (r"\.dem$", "a USGS DEM file", _AS_TIFF),
)


def root_element(start: str) -> str:
    """The name of the first element of some XML or HTML, without its prefix."""
    found = re.match(_PROLOG + r"<(?:[\w.-]+:)?([\w.-]+)", start, re.IGNORECASE)
    return found[1] if found else ""


def not_read(what: str, advice: str) -> InputError:
    """The refusal of a format that is known."""
    return InputError(f"this is {what}, which Midband does not read; {advice}")


def refuse_foreign(names: Iterable[str], head: bytes = b"", root: str = "") -> None:
    """Raise InputError for a format known by its first bytes, its root, or any of some names."""
    lower = [name.lower() for name in names]
    known = [words for pattern, *words in _BY_CONTENT if re.match(pattern, head)]
    known += [list(_BY_ROOT[root])] if root in _BY_ROOT else []
    known += [words for pattern, *words in _BY_NAME if any(re.search(pattern, n) for n in lower)]
    if known:
        raise not_read(*known[0])
