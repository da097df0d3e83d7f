"""Every export by name, for the page and the command alike."""

from collections.abc import Callable
from datetime import date
from typing import Generic, NamedTuple, TypeVar

from ..explain.check import Check
from .exhibit import write_exhibit
from .features import write_geojson, write_kml
from .letters import write_letters
from .rasters import write_geotiff, write_kmz
from .sheets import write_channels_csv, write_contours_csv, write_results_csv

Subject = TypeVar("Subject")
Content = TypeVar("Content")


class Export(NamedTuple, Generic[Subject, Content]):
    """What an export is, how its file is named, and what writes it."""

    what: str
    suffix: str
    write: Callable[[Subject], Content]


EXPORTS: dict[str, Export[Check, str]] = {
    "exhibit": Export(
        "the engineering exhibit", "-exhibit.html", lambda check: write_exhibit(check, date.today())
    ),
    "letters": Export("draft letters of concurrence", "-letters.html", write_letters),
    "geojson": Export("contours and results as GeoJSON", ".geojson", write_geojson),
    "kml": Export("contours and results as KML", ".kml", write_kml),
    "csv": Export("results as CSV", "-results.csv", write_results_csv),
    "contours-csv": Export("contour radials as CSV", "-contours.csv", write_contours_csv),
}
CHANNELS_CSV = Export("the channels as CSV", "-channels.csv", write_channels_csv)
COVERAGE_EXPORTS = {
    "kmz": Export("the coverage map as KMZ", "-coverage.kmz", write_kmz),
    "geotiff": Export("the field in dBu as a GeoTIFF", "-coverage.tif", write_geotiff),
}
