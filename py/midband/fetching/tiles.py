"""The command's terrain options, and its downloads of tiles."""

import os
import ssl
import urllib.error
import urllib.request
from array import array
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial
from hashlib import sha256
from http.client import HTTPException
from pathlib import Path

from ..base import limits
from ..base.errors import InputError
from ..base.folders import cache_folder
from ..readers.elevation import desktop
from ..terrain.grid import TerrainError
from ..terrain.ground import Terrain
from ..version import __version__
from .certificates import TLS_ADVICE, system_context

_TIMEOUT_S = 20
_TILE_BYTES = 2 * limits.MB
_context = cache(system_context)


def _download(urls: Sequence[str], key: str) -> bytes:
    z, x, y = key.split("/")
    reason = "has no address"
    for url in urls:
        address = url.replace("{z}", z).replace("{x}", x).replace("{y}", y)
        try:
            request = urllib.request.Request(
                address, headers={"User-Agent": f"midband/{__version__}"}
            )
            with urllib.request.urlopen(
                request, timeout=_TIMEOUT_S, context=_context()
            ) as response:
                data: bytes = response.read(_TILE_BYTES)
                return data
        except urllib.error.HTTPError as error:
            reason = "is missing" if error.code == 404 else f"was refused (HTTP {error.code})"
        except (OSError, HTTPException) as error:
            cause = getattr(error, "reason", error)
            reason = f"could not be downloaded ({cause})"
            reason += f". {TLS_ADVICE}" * isinstance(cause, ssl.SSLCertVerificationError)
    raise TerrainError(reason)


def _cache_folder(urls: Sequence[str]) -> Path:
    return cache_folder() / sha256(urls[0].encode()).hexdigest()[:12]


def _fetch(urls: Sequence[str], key: str) -> "array[float]":
    path = _cache_folder(urls) / f"{key}.png"
    if path.is_file():
        return desktop.decode_tile(path.read_bytes())
    data = _download(urls, key)
    meters, part = desktop.decode_tile(data), path.with_suffix(f".{os.getpid()}.part")
    with suppress(OSError):  # an unwritable cache costs only time
        path.parent.mkdir(parents=True, exist_ok=True)
        part.write_bytes(data)
        part.replace(path)
    return meters


def open_terrain(paths: Sequence[Path], urls: Sequence[str]) -> Terrain | None:
    """The terrain in some files and folders, with downloads for the rest if there are `urls`."""
    if any(not url.startswith(("http://", "https://")) or "{z}" not in url for url in urls):
        raise InputError(
            "must be an http or https address with {z}, {x} and {y} in it", "--tile-url"
        )
    return desktop.open_terrain(paths, partial(_fetch, urls) if urls else None)
