"""The contours that a check rests on, for maps and exports."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ..decide import paragraph_b6
from ..decide.area_licenses import AreaKey, area_key, in_areas
from ..decide.overlap import Direction
from ..decide.pair import Pair
from ..decide.scene import Scene, channels_of
from ..decide.site import Site
from ..geo.geodesy import destination
from ..geo.markets import is_market, market_name
from ..geo.shapes import Contour
from ..model.areas import call_sign_of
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


class LicensedArea(NamedTuple):
    """An area that some area licenses hold."""

    label: str
    rings: list[list[tuple[float, float]]]


def licensed_areas(scene: Scene) -> list[LicensedArea]:
    """Those that bear on the proposals' channels or, before any are chosen, on any channel."""
    holders: dict[AreaKey, set[str]] = {}
    for site in scene.proposed if scene.area_licenses else ():
        for channel in channels_of(site) or scene.area_licenses:
            for entry in (one.license for one in in_areas(scene, site, channel)):
                if is_market(entry["market"]):
                    holders.setdefault(area_key(entry), set()).add(call_sign_of(entry))
    if not holders:
        return []
    from ..geo.counties.economic_areas import area_of  # the page fetches them only for these

    return [
        LicensedArea(f"{market_name(key[0])}: {', '.join(sorted(signs))}", area_of(*key).rings)
        for key, signs in sorted(holders.items())
    ]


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
