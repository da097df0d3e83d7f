"""Terrarium tiles at zoom 10, joined into one grid around a site."""

from array import array
from collections.abc import Callable
from math import asinh, cos, hypot, nan, pi, radians, tan

from .grid import Grid, TerrainError

ZOOM = 10
SIZE = 256
PUBLIC_URLS = (
    "https://elevation-tiles-prod.s3.amazonaws.com/terrarium/{z}/{x}/{y}.png",
    "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png",
)
_EQUATOR_KM = 40_030.0
_KEPT_TILES = 400
_VOID_TILE = array("f", [nan]) * SIZE**2


def world_pixel(lat: float, lon: float, zoom: int) -> tuple[float, float]:
    """A position in Web Mercator pixels."""
    width = SIZE << zoom
    return width * (lon + 180) / 360, width * (1 - asinh(tan(radians(lat))) / pi) / 2


def decode_rgb(rgb: bytes) -> "array[float]":
    """Elevations from a tile's red, green and blue bytes."""
    return array(
        "f",
        [
            r * 256 + g + b / 256 - 32768
            for r, g, b in zip(rgb[::3], rgb[1::3], rgb[2::3], strict=True)
        ],
    )


class Tiles:
    """Decoded tiles by "z/x/y". `load` gives one or raises TerrainError; else they are added."""

    def __init__(
        self, name: str, load: "Callable[[str], array[float]] | None" = None, zoom: int = ZOOM
    ) -> None:
        self.name, self._load, self._zoom = name, load, zoom
        self._held: dict[str, array[float] | str] = {}
        self.digests: dict[str, str] = {}  # of the tiles added, and of those that the page has

    def add(self, key: str, metres_or_reason: "array[float] | str", digest: str = "") -> None:
        """Hold a tile, or the reason that it could not be had."""
        if not isinstance(metres_or_reason, str) and len(metres_or_reason) != SIZE * SIZE:
            metres_or_reason = f"is not {SIZE} pixels square"
        self._held[key] = metres_or_reason
        self.digests[key] = "" if isinstance(metres_or_reason, str) else digest
        if len(self._held) > _KEPT_TILES:
            del self._held[next(iter(self._held))]

    def forget_failures(self) -> None:
        """Have the tiles that could not be had asked for again."""
        self._held = {key: tile for key, tile in self._held.items() if not isinstance(tile, str)}

    def _key(self, x: int, y: int) -> str:
        return f"{self._zoom}/{x % (1 << self._zoom)}/{y}"

    def _around(self, lat: float, lon: float, radius_km: float) -> list[tuple[int, int]]:
        x, y = (pixel / SIZE for pixel in world_pixel(lat, lon, self._zoom))
        reach = 1.02 * radius_km * (1 << self._zoom) / (_EQUATOR_KM * cos(radians(lat)))
        return [
            (i, j)
            for i in range(int((x - reach) // 1), int(x + reach) + 1)
            for j in range(int(y - reach), int(y + reach) + 1)
            if hypot(max(i - x, x - i - 1, 0), max(j - y, y - j - 1, 0)) <= reach
        ]

    def content(self, lat: float, lon: float, radius_km: float) -> str | None:
        """The source, and the digest of each tile around a site; None unless all are known."""
        digests = [self.digests.get(self._key(*t), "") for t in self._around(lat, lon, radius_km)]
        return " ".join([self.name, *digests]) if all(digests) else None

    def missing(self, lat: float, lon: float, radius_km: float) -> tuple[str, ...]:
        """The tiles that must be added before `grid` can serve a site."""
        keys = [self._key(*tile) for tile in self._around(lat, lon, radius_km)]
        for key in keys:
            if key in self._held:  # the most recently wanted are dropped last
                self._held[key] = self._held.pop(key)
        return () if self._load else tuple(key for key in keys if key not in self._held)

    def _tile(self, key: str) -> "array[float] | str":
        if key not in self._held and self._load:
            try:
                self.add(key, self._load(key))
            except TerrainError as error:
                self.add(key, str(error))
        return self._held.get(key, "has not been loaded")

    def failure_at(self, lat: float, lon: float) -> str | None:
        """Why the tile at a position is not there, if it is not."""
        key = self._key(*(int(pixel // SIZE) for pixel in world_pixel(lat, lon, self._zoom)))
        tile = self._tile(key)
        return f"tile {key} {tile}" if isinstance(tile, str) else None

    def grid(self, lat: float, lon: float, radius_km: float) -> Grid:
        """One grid around a site. A tile that is not there is void, never 0 m."""
        wanted = {tile: self._tile(self._key(*tile)) for tile in self._around(lat, lon, radius_km)}
        xs, ys = (range(min(axis), max(axis) + 1) for axis in zip(*wanted, strict=True))
        rows: list[memoryview] = []
        for j in ys:
            band = [wanted.get((i, j), "") for i in xs]
            views = [memoryview(_VOID_TILE if isinstance(tile, str) else tile) for tile in band]
            rows += [view[at : at + SIZE] for at in range(0, SIZE * SIZE, SIZE) for view in views]
        meters = array("f", b"".join(rows))

        def pixel(lat: float, lon: float) -> tuple[float, float]:
            x, y = world_pixel(lat, lon, self._zoom)
            return x - xs[0] * SIZE, y - ys[0] * SIZE

        return Grid(self.name, len(xs) * SIZE, len(ys) * SIZE, meters, pixel)
