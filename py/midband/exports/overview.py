"""The map of a whole check."""

from collections.abc import Iterator, Mapping

from ..base.units import counted, in_words
from ..decide.pair import Pair
from ..decide.site import Site
from ..explain.check import Check
from ..explain.drawing import licensed_areas, tested_contours
from ..geo.geodesy import compass_point, destination
from ..geo.lines import Point
from ..rules.spacing import NORMAL_KM
from .map_frame import WIDTH
from .markup import Markup
from .svg_map import Overlay, svg_map

_MOST_CONTOURS = 3
_RING_INK, _AREA_INK, _FLUX_INK = "#59636e", "#6b3fa0", "#b3261e"


def _ring(lat: float, lon: float, km: float) -> list[Point]:
    return [destination(lat, lon, azimuth_deg, km) for azimuth_deg in range(0, 361, 5)]


def _overlays(check: Check) -> Iterator[Overlay]:
    if areas := licensed_areas(check.scene):
        rings = [ring for area in areas for ring in area.rings]
        yield Overlay("Area license", rings, _AREA_INK, "8 3 2 3", framed=False)
    points = {(f.station or "", f.flux.point) for f in check.findings if f.flux}
    ends = [(check.scene.sites[name], point) for name, point in sorted(points)]
    lines = [line for s, point in ends for line in ([(s.lat, s.lon), point], _ring(*point, 1.5))]
    if lines:
        yield Overlay("Worst flux at the border", lines, _FLUX_INK)


def _drawn(check: Check) -> list[Pair]:
    worst = [check.pairs[row["pairs"][0]] for row in check.licenses()]
    return [pair for pair in worst if pair.needs_working][:_MOST_CONTOURS]


def map_words(check: Check) -> str:
    """What the map shows, for a reader who cannot see it."""
    names = [site.id for site in check.scene.proposed]
    words = f"Map of {in_words(names) if 0 < len(names) < 4 else counted(len(names), 'site')}."
    for pair in _drawn(check):
        tests = [test.overlaps for test, _, _ in tested_contours(pair)]
        contours = f", and their contours {'overlap' if any(tests) else 'are clear'}" * bool(tests)
        words += (
            f" {pair.incumbent.id} is {check.units.distance(pair.path.distance_km)} to the "
            f"{compass_point(pair.path.azimuth_deg)} of {pair.proposed.id}{contours}."
        )
    return words


def overview_map(
    name: str,
    check: Check,
    height: int,
    labels: Mapping[Site, str] | None = None,
    width: int = WIDTH,
) -> Markup:
    """The contours of the worst licenses, and a mark for every other station studied.

    With `labels`, it marks those stations instead, and draws the co-channel distance.
    """
    proposed, overlays = check.scene.proposed, list(_overlays(check))
    if labels is not None:
        rings = [_ring(site.lat, site.lon, NORMAL_KM) for site in proposed]
        label = f"{check.units.distance(NORMAL_KM)} from a proposed site"
        overlays.append(Overlay(label, rings, _RING_INK, "1 3"))
    others = check.studied_sites if labels is None else list(labels)
    return svg_map(
        name,
        proposed,
        _drawn(check),
        check.units,
        height,
        others,
        None,
        overlays,
        labels,
        width,
        map_words(check),
    )
