"""Made-up elevation data with known answers."""

import io

import numpy as np
import tifffile
from PIL import Image

from midband.terrain.grid import Grid, geographic


def grid(elevation, lat=38.5, lon=-98.0, cells=601, step=1 / 1200):
    """A grid centered on a position; `elevation` takes km north and km east of it."""
    offsets = (np.arange(cells) - cells // 2) * step * 111.195
    north, east = np.meshgrid(-offsets, offsets * np.cos(np.radians(lat)), indexing="ij")
    meters = np.broadcast_to(elevation(north, east), north.shape).astype(float)
    half = cells * step / 2
    return Grid(
        "made-up",
        cells,
        cells,
        meters.ravel().tolist(),
        geographic(lat + half, lon - half, step, step),
    )


def hgt(meters):
    return np.broadcast_to(meters, (1201, 1201)).astype(">i2").tobytes()


def geotiff(
    meters, north=39.0, west=-98.5, step=1 / 400, model=2, raster=1, no_data=None, **options
):
    keys = [1, 1, 0, 2, 1024, 0, 1, model, 1025, 0, 1, raster]
    tags = [
        (33550, "d", 3, (step, step, 0)),
        (33922, "d", 6, (0, 0, 0, west, north, 0)),
        (34735, "H", len(keys), keys),
    ]
    out = io.BytesIO()
    tifffile.imwrite(
        out, meters, extratags=tags + ([(42113, "s", 0, no_data)] if no_data else []), **options
    )
    return out.getvalue()


def tile_meters(key, elevation):
    """The cells of the tile "z/x/y"; `elevation` takes latitude and longitude."""
    z, x, y = map(int, key.split("/"))
    centers = (np.arange(256) + 0.5) / 256
    lat, lon = np.meshgrid(
        np.degrees(np.arctan(np.sinh(np.pi * (1 - 2 * (y + centers) / 2**z)))),
        (x + centers) / 2**z * 360 - 180,
        indexing="ij",
    )
    return np.broadcast_to(elevation(lat, lon), lat.shape)


def tile(key, elevation):
    """The same as a Terrarium tile."""
    coded = np.round((tile_meters(key, elevation) + 32768) * 256).astype(int)
    out = io.BytesIO()
    Image.fromarray(np.dstack([coded >> 16, coded >> 8 & 255, coded & 255]).astype("u1")).save(
        out, "PNG"
    )
    return out.getvalue()


def tile_answer(elevation):
    """A `Server` answer that makes up whichever tile is asked for."""
    return lambda request: request.reply(
        tile("/".join(request.path.removesuffix(".png").split("/")[-3:]), elevation)
    )


TILE_FAULTS = {
    "is missing": lambda request: request.reply(status=404),
    "was refused (HTTP 403)": lambda request: request.reply(status=403),
    "is corrupt": lambda request: request.reply(tile("10/0/0", lambda lat, lon: lon)[:-200]),
}
