"""The contours that a check rests on, for maps and exports."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ..decide import paragraph_b6
from ..decide.overlap import Direction
from ..decide.pair import Pair
from ..decide.site import Site
from ..geo.geodesy import destination
from ..geo.shapes import Contour
from ..propagation.curves import INTERFERENCE, SERVICE
from ..rules.matrix import SERVICE_DBU
from ..rules.spacing import INTERFERENCE_DBU


class Drawn(NamedTuple):
    """One contour of one site."""

    site: Site
    level_dbu: int
    curve: str
    original: bool = False

    @property
    def kind(self) -> Literal["service", "interference", "original"]:
        """What it shows. An "original" is the most that a station reached before its change."""
        if self.original:
            return "original"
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
        for test in (pair.directions if pair.proposed.has_height else ())
        if test.cell.level_dbu
    ]


def modification_contours(site: Site, original: Site | None) -> list[Drawn]:
    """The 22 dBu contours that § 90.621(b)(6) compares: the new one and the original's maximum."""
    if not (original and original.has_height and site.has_height):
        return []
    limit = Drawn(paragraph_b6.at_maximum(original), INTERFERENCE_DBU, INTERFERENCE, True)
    return [Drawn(site, INTERFERENCE_DBU, INTERFERENCE), limit]


def sites_of(proposed: Iterable[Site], pairs: Iterable[Pair]) -> list[Site]:
    """The proposed sites, then each incumbent of some pairs, once."""
    return list(dict.fromkeys([*proposed, *(pair.incumbent for pair in pairs)]))


def contours_of(proposed: Iterable[Site], pairs: Iterable[Pair]) -> list[Drawn]:
    """The proposed sites' service contours, and every contour that some pairs test."""
    found = [service_contour(site) for site in proposed if site.has_height]
    for pair in pairs:
        found += [drawn for _, *both in tested_contours(pair) for drawn in both]
        if pair.co_channel and not pair.exempt:
            found += modification_contours(pair.proposed, pair.original)
    return list(dict.fromkeys(found))
