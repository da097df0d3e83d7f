"""The user's elevation files. The worker decodes a GeoTIFF's cells; their meaning is read here."""

from array import array

from ..base.errors import at
from ..readers.elevation import geotiff, hgt
from ..terrain.grid import Grid
from .session import Session


def _add(session: Session, grids: list[Grid]) -> None:
    """They count from the next `terrain.use_sources`."""
    names = {grid.name for grid in grids}
    session.grids = grids + [grid for grid in session.grids if grid.name not in names]


def add_hgt(session: Session, name: str, data: bytes) -> None:
    """Take an `.hgt` file, plain or compressed."""
    with at(name):
        _add(session, hgt.read_hgt(name, data))


def admit(
    session: Session, name: str, size: list[int], bands: int, bits: int, metadata: str
) -> None:
    """Refuse a GeoTIFF that is too large to decode, or is a picture."""
    with at(name):
        geotiff.admit(size, bands, bits, metadata)


def add_geotiff(
    session: Session, name: str, size: list[int], tags: geotiff.Tags, data: bytes
) -> None:
    """Take a GeoTIFF's cells, as 32-bit numbers, and its tags."""
    with at(name):
        _add(session, [geotiff.geotiff_grid(name, size, array("f", data), **tags)])
