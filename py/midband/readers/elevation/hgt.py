"""SRTM `.hgt` files as grids."""

import gzip
import io
import re
import sys
from array import array
from math import isqrt

from ...base import limits
from ...base.errors import InputError, at
from ...terrain.grid import Grid, geographic
from ..archives import members, unpacking

HGT_SUFFIXES = (".hgt", ".hgt.zip", ".hgt.gz", ".zip")


def _hgt(name: str, data: bytes) -> Grid:
    corner = re.search(r"([NS])(\d\d)([EW])(\d{3})", name.upper())
    if not corner:
        raise InputError("an .hgt file must be named for its southwest corner, like N44W072.hgt")
    side = isqrt(len(data) // 2)
    if side not in (1201, 3601) or 2 * side * side != len(data):
        raise InputError(
            f"has {len(data):,} bytes, not the 1201 or 3601 samples square of an .hgt file; it "
            "may be cut off"
        )
    meters = array("h", data)
    if sys.byteorder == "little":
        meters.byteswap()
    south = int(corner[2]) * (1 if corner[1] == "N" else -1)
    west = int(corner[4]) * (1 if corner[3] == "E" else -1)
    step = 1 / (side - 1)  # samples sit on the grid lines, so cells overhang by half
    pixel = geographic(south + 1 + step / 2, west - step / 2, step, step)
    return Grid(name, side, side, meters, pixel, is_file=True)


def read_hgt(name: str, data: bytes) -> list[Grid]:
    """The grids in an `.hgt` file, a gzip of one, or a zip of several."""
    if name.lower().endswith(".hgt"):
        return [_hgt(name, data)]
    with unpacking():
        if name.lower().endswith(".gz"):
            return [_hgt(name, gzip.GzipFile(fileobj=io.BytesIO(data)).read(2 * 3601 * 3601 + 1))]
        grids = []
        for member in members(io.BytesIO(data), limits.TERRAIN_BYTES):
            if member.name.lower().endswith(".hgt"):
                with at(member.name), member.open() as stream:
                    grids.append(_hgt(member.name, stream.read()))
    if not grids:
        raise InputError("holds no .hgt file")
    return grids
