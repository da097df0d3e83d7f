"""The contours that a check rests on, for maps and exports."""

from collections.abc import Iterable
from typing import NamedTuple

from ..decide.pair import Direction, Pair
from ..decide.site import Site
from ..geo.geodesy import destination
from ..geo.shapes import Contour
from ..propagation.curves import INTERFERENCE, SERVICE
from ..rules.matrix import SERVICE_DBU


class Drawn(NamedTuple):
    """One contour of one site."""

    site: Site
    level_dbu: int
    curve: str

    @property
    def kind(self) -> str:
        """Either "service" or "interference"."""
        return "service" if self.curve == SERVICE else "interference"

    @property
    def contour(self) -> Contour:
        """Its shape."""
        return self.site.contour(self.level_dbu, self.curve)

    def ring(self) -> list[tuple[float, float]]:
        """Its vertices on the ellipsoid as (lat, lon), clockwise from north and not closed."""
        radii_km = list(self.contour.radii_km) * (360 if self.contour.is_circle else 1)
        return [
            destination(self.site.lat, self.site.lon, i * 360 / len(radii_km), km)
            for i, km in enumerate(radii_km)
        ]


def service_contour(site: Site) -> Drawn:
    """A site's 40 dBu F(50,50) contour."""
    return Drawn(site, SERVICE_DBU, SERVICE)


def tested_contours(pair: Pair) -> list[tuple[Direction, Drawn, Drawn]]:
    """Each direction that draws contours, with its interference contour and its service contour."""
    return [
        (
            test,
            Drawn(test.interferer, test.cell.level_dbu, INTERFERENCE),
            service_contour(test.victim),
        )
        for test in (pair.directions if pair.has_heights else ())
        if test.cell.level_dbu
    ]


def sites_of(proposed: Iterable[Site], pairs: Iterable[Pair]) -> list[Site]:
    """The proposed sites, then each incumbent of some pairs, once."""
    return list(dict.fromkeys([*proposed, *(pair.incumbent for pair in pairs)]))


def contours_of(proposed: Iterable[Site], pairs: Iterable[Pair]) -> list[Drawn]:
    """The proposed sites' service contours, and every contour that some pairs test."""
    found = [service_contour(site) for site in proposed if site.has_height]
    found += [drawn for pair in pairs for _, *both in tested_contours(pair) for drawn in both]
    return list(dict.fromkeys(found))
