"""Ground that was worked out before, each under a key that names all that it came from."""

import json
from array import array
from binascii import a2b_base64, b2a_base64
from typing import NamedTuple

from .grid import TerrainError


class Ground(NamedTuple):
    """The terrain at a site: its own elevation, if known, and the mean along each radial."""

    elevation_m: float | None
    radial_means_m: list[float]
    source: str
    notes: list[str]
    warnings: tuple[str, ...] = ()

    def site_m(self) -> float:
        """The site's own elevation, for an antenna known only by its height above ground."""
        if self.elevation_m is None:
            raise TerrainError("the terrain is void at the site itself")
        return self.elevation_m

    def radial_haats_m(self, antenna_amsl_m: float, digits: int) -> list[float]:
        """HAAT on each radial."""
        return [round(antenna_amsl_m - mean_m, digits) for mean_m in self.radial_means_m]


class KeptGrounds:
    """As text, which the page stores between visits. `new` is what it has yet to be given."""

    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        self.new: dict[str, str] = {}

    def get(self, key: str | None) -> Ground | None:
        """The ground under a key, to the last bit as it was put."""
        if key not in self.texts:
            return None
        elevation_m, means, source, notes, warnings = json.loads(self.texts[key])
        means_m = list(array("d", a2b_base64(means)))
        return Ground(elevation_m, means_m, source, notes, tuple(warnings))

    def put(self, key: str | None, ground: Ground) -> Ground:
        """Keep it, unless it has no key."""
        if key:
            means = b2a_base64(array("d", ground.radial_means_m), newline=False).decode()
            self.new[key] = json.dumps([ground.elevation_m, means, *ground[2:]])
        return ground
