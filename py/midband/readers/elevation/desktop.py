"""Terrain from files and folders on disk. Pillow and tifffile decode here; the page has its own."""

import io
import logging
from array import array
from collections.abc import Callable, Sequence
from pathlib import Path

from PIL import Image

from ...base import limits
from ...base.errors import InputError, at, brief
from ...terrain import tiles
from ...terrain.grid import Grid, TerrainError
from ...terrain.ground import Terrain
from ..other_formats import refuse_foreign
from . import geotiff, hgt
from .any_projection import projection_of

_ZOOMS = (10, 11, 12, 13, 14)
Fetch = Callable[[str], "array[float]"]


def decode_tile(data: bytes) -> "array[float]":
    """A Terrarium tile's elevations."""
    try:
        Image.open(io.BytesIO(data), formats=["PNG"]).verify()
        with Image.open(io.BytesIO(data)) as image:
            if image.size != (tiles.SIZE, tiles.SIZE) or image.mode not in ("RGB", "RGBA", "P"):
                raise TerrainError("is not a 256-pixel color image")
            return tiles.decode_rgb(image.convert("RGB").tobytes())
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise TerrainError("is corrupt") from None


def _tiles(folders: Sequence[Path], fetch: Fetch | None) -> tiles.Tiles:
    present = (z for z in _ZOOMS for folder in folders if (folder / str(z)).is_dir())
    zoom = tiles.ZOOM if fetch else next(present, tiles.ZOOM)

    def load(key: str) -> "array[float]":
        for folder in folders:
            if (folder / f"{key}.png").is_file():
                return decode_tile((folder / f"{key}.png").read_bytes())
        if fetch is None:
            raise TerrainError("is missing")
        return fetch(key)

    return tiles.Tiles(f"Terrarium tiles, zoom {zoom}", load, zoom)


def _geotiff(path: Path) -> Grid:
    import numpy as np  # these two take a moment to import
    import tifffile

    logging.getLogger("tifffile").disabled = True  # whatever matters is raised
    try:
        with tifffile.TiffFile(path) as file, np.errstate(over="ignore", invalid="ignore"):
            page = file.pages.first

            def numbers(code: int) -> list[float]:
                return [float(value) for value in np.ravel(page.tags.valueof(code, ()))]

            size, metadata = (page.imagewidth, page.imagelength), str(page.tags.valueof(42112, ""))
            geotiff.admit(size, page.samplesperpixel, page.bitspersample, metadata)
            tags = geotiff.Tags(
                tie_point=numbers(33922),
                pixel_scale=numbers(33550),
                geo_keys=list(map(int, numbers(34735))),
                no_data=str(page.tags.valueof(42113, "")),
                transformation=numbers(34264),
                metadata=metadata,
                citations=str(page.tags.valueof(34737, "")),
                compression=int(page.compression),
            )
            if any(
                at + count > file.filehandle.size
                for at, count in zip(page.dataoffsets, page.databytecounts, strict=True)
            ):
                raise InputError("cannot be read as a GeoTIFF: it is cut off")
            values = page.asarray().astype("=f4")
            for other in (one.aspage() for one in file.pages):
                if other.is_mask and other.shape == page.shape:
                    values[other.asarray() == 0] = np.nan
            if (beside := path.with_name(path.name + ".msk")).is_file():
                values[tifffile.imread(beside, key=0) == 0] = np.nan
            cells = array("f", values.tobytes())
    except InputError:
        raise
    except Exception as error:  # tifffile passes on whatever its decoders raise
        raise InputError(f"cannot be read as a GeoTIFF ({brief(error)})") from None
    try:
        return geotiff.geotiff_grid(path.name, size, cells, **tags)
    except geotiff.OtherProjectionError as error:
        if project := projection_of(path):
            return geotiff.geotiff_grid(path.name, size, cells, **tags, project=project)
        extra = 'Or, to read it as it is: pip install "midband[projections]"'
        raise InputError(f"{error.cause}\n{extra}") from None


def _grids(path: Path) -> list[Grid]:
    with at(str(path)):
        limits.refuse_over(path.stat().st_size, limits.TERRAIN_BYTES)
        name = path.name.lower()
        if name.endswith(hgt.HGT_SUFFIXES):
            return hgt.read_hgt(path.name, path.read_bytes())
        with path.open("rb") as stream:
            head = stream.read(1000)
        refuse_foreign([name], head)
        if name.endswith(geotiff.TIFF_SUFFIXES) or head[:2] in (b"II", b"MM"):
            return [_geotiff(path)]
        raise InputError("is not an .hgt, .hgt.zip or GeoTIFF file, or a folder of tiles")


def open_terrain(paths: Sequence[Path], fetch: Fetch | None = None) -> Terrain | None:
    """The terrain in some files and folders. `fetch` gives any tile that they lack."""
    grids, folders = [], []
    for path in paths:
        if not path.is_dir():
            grids += _grids(path)
            continue
        inside, suffixes = sorted(path.iterdir()), hgt.HGT_SUFFIXES + geotiff.TIFF_SUFFIXES
        found = [f for f in inside if f.name.lower().endswith(suffixes) and f.name[0] != "."]
        roots = [
            root
            for root in (path, *(sub for sub in inside if not sub.name.isdecimal()))
            if any((root / str(zoom)).is_dir() for zoom in _ZOOMS)
        ]
        if not (found or roots or fetch):
            raise InputError(
                "holds no elevation files, and no z/x/y.png tiles at zoom 10 to 14", str(path)
            )
        grids += [grid for file in found for grid in _grids(file)]
        folders += roots
    if not (grids or folders or fetch):
        return None
    return Terrain(grids, _tiles(folders, fetch) if folders or fetch else None)
