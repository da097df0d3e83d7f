"""Any projection of a GeoTIFF, through the libraries of the `projections` extra."""

from math import isfinite
from pathlib import Path

from ...base.errors import InputError, brief
from .geotiff import Projection

_NOWHERE = (-1e12, -1e12)


def projection_of(path: Path) -> Projection | None:
    """From latitude and longitude to a file's own coordinates; None without the libraries."""
    try:
        import pyproj
        import rasterio
    except ImportError:
        return None
    try:
        with rasterio.open(path, driver="GTiff") as file:
            described = file.crs and file.crs.to_wkt()
    except rasterio.errors.RasterioError as error:
        raise InputError(f"cannot be read as a GeoTIFF ({brief(error)})") from None
    try:
        flat = pyproj.CRS(described).to_2d()
        transformer = pyproj.Transformer.from_crs("EPSG:4269", flat, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError("is projected, but does not say how") from None

    def project(lat: float, lon: float) -> tuple[float, float]:
        east, north = transformer.transform(lon, lat)
        return (east, north) if isfinite(east + north) else _NOWHERE

    return project
