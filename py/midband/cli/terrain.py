"""Terrain for the command: files, folders of tiles, and downloads. Pillow decodes the images."""

import io
import os
import urllib.error
import urllib.request
import warnings
from array import array
from collections.abc import Sequence
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path

from PIL import Image, TiffImagePlugin

from .. import limits
from ..errors import InputError, at
from ..readers.elevation import grids
from ..terrain import tiles
from ..terrain.grid import Grid, TerrainError
from ..terrain.ground import Terrain
from ..version import __version__

_TIMEOUT_S = 20
_TILE_BYTES = 2 * limits.MB
_ZOOMS = (10, 11, 12, 13, 14)


def _decode_tile(data: bytes) -> "array[float]":
    try:
        Image.open(io.BytesIO(data), formats=["PNG"]).verify()
        with Image.open(io.BytesIO(data)) as image:
            if image.size != (tiles.SIZE, tiles.SIZE) or image.mode not in ("RGB", "RGBA", "P"):
                raise TerrainError("is not a 256-pixel color image")
            return tiles.decode_rgb(image.convert("RGB").tobytes())
    except (OSError, SyntaxError, ValueError, Image.DecompressionBombError):
        raise TerrainError("is corrupt") from None


def _download(urls: Sequence[str], key: str) -> bytes:
    z, x, y = key.split("/")
    reason = "has no address"
    for url in urls:
        address = url.replace("{z}", z).replace("{x}", x).replace("{y}", y)
        try:
            request = urllib.request.Request(
                address, headers={"User-Agent": f"midband/{__version__}"}
            )
            with urllib.request.urlopen(request, timeout=_TIMEOUT_S) as response:
                data: bytes = response.read(_TILE_BYTES)
                return data
        except urllib.error.HTTPError as error:
            reason = "is missing" if error.code == 404 else f"was refused (HTTP {error.code})"
        except (OSError, HTTPException) as error:
            reason = f"could not be downloaded ({getattr(error, 'reason', error)})"
    raise TerrainError(reason)


def _cache_folder(urls: Sequence[str]) -> Path:

    base = (
        os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    )
    return Path(base, "midband", sha256(urls[0].encode()).hexdigest()[:12])


def _tiles(folders: Sequence[Path], urls: Sequence[str]) -> tiles.Tiles:
    cache = _cache_folder(urls) if urls else None
    zoom = next(
        (z for z in _ZOOMS for folder in folders if not urls and (folder / str(z)).is_dir()),
        tiles.ZOOM,
    )

    def load(key: str) -> "array[float]":
        for folder in (*folders, cache):
            if folder and (folder / f"{key}.png").is_file():
                return _decode_tile((folder / f"{key}.png").read_bytes())
        if cache is None:
            raise TerrainError("is missing")
        data = _download(urls, key)
        meters, path = _decode_tile(data), cache / f"{key}.png"
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.with_suffix(".part").write_bytes(data)
            path.with_suffix(".part").replace(path)
        except OSError:
            pass  # an unwritable cache costs only time
        return meters

    return tiles.Tiles(f"Terrarium tiles, zoom {zoom}", load, zoom)


def _geotiff(path: Path) -> Grid:
    try:
        with warnings.catch_warnings(action="ignore"), TiffImagePlugin.TiffImageFile(path) as image:
            grids.refuse_large_grid(*image.size)
            if len(image.getbands()) != 1:
                raise InputError("is not a single band of elevations")
            tags = image.tag_v2
            # libtiff, which reads compressed files, hands over native byte order, but Pillow
            # swaps signed and floating-point samples again.
            tile = image.tile[0]
            if tile.codec_name == "libtiff" and isinstance(tile.args, tuple):
                native = {"I;16BS": "I;16NS", "I;32BS": "I;32NS", "F;32BF": "F;32NF"}.get(
                    tile.args[0], tile.args[0]
                )
                image.tile = [tile._replace(args=(native, *tile.args[1:]))]
            meters = array("f", image.convert("F").tobytes())
            return grids.geotiff_grid(
                path.name,
                image.size,
                meters,
                tags.get(33922, ()),
                tags.get(33550, ()),
                tags.get(34735, ()),
                tags.get(42113),
            )
    except InputError:
        raise
    except (OSError, SyntaxError, ValueError, TypeError) as error:
        raise InputError(
            f"cannot be read as a GeoTIFF of 16-bit or 32-bit elevations ({error})"
        ) from None


def _grids(path: Path) -> list[Grid]:
    with at(str(path)):
        limits.refuse_over(path.stat().st_size, limits.TERRAIN_BYTES)
        if path.name.lower().endswith(grids.TIFF_SUFFIXES):
            return [_geotiff(path)]
        if path.name.lower().endswith(grids.HGT_SUFFIXES):
            return grids.read_hgt(path.name, path.read_bytes())
        raise InputError("is not an .hgt, .hgt.zip or GeoTIFF file, or a folder of tiles")


def open_terrain(paths: Sequence[Path], urls: Sequence[str]) -> Terrain | None:
    """The terrain in some files and folders, with downloads for the rest if there are `urls`."""
    if any(not url.startswith(("http://", "https://")) or "{z}" not in url for url in urls):
        raise InputError(
            "must be an http or https address with {z}, {x} and {y} in it", "--tile-url"
        )
    opened, folders = [], []
    for path in paths:
        if not path.is_dir():
            opened += _grids(path)
            continue
        inside = sorted(path.iterdir())
        found = [
            file
            for file in inside
            if file.name.lower().endswith(grids.HGT_SUFFIXES + grids.TIFF_SUFFIXES)
            and file.name[0] != "."
        ]
        roots = [
            root
            for root in (path, *(sub for sub in inside if not sub.name.isdecimal()))
            if any((root / str(zoom)).is_dir() for zoom in _ZOOMS)
        ]
        if not (found or roots or urls):
            raise InputError(
                "holds no elevation files, and no z/x/y.png tiles at zoom 10 to 14", str(path)
            )
        opened += [grid for file in found for grid in _grids(file)]
        folders += roots
    if not (opened or folders or urls):
        return None
    return Terrain(opened, _tiles(folders, urls) if folders or urls else None)
