"""Where a proposed station, as specified, would not pass: the check, repeated over a grid."""

from dataclasses import replace

from ..base.jobs import Job, Progress
from ..decide.data_gaps import study_gaps
from ..decide.proposal import Rulings
from ..decide.scene import Scene
from ..decide.site import Site
from ..decide.verdicts import FAIL, worst
from ..geo.geodesy import km_per_degree, wrap_deg
from ..model.result import Siting, Verdict
from .trials import Trials

HALF_WIDTH_KM, CELLS = 120.0, 80


def verdict_at(trials: Trials, site: Site) -> Verdict:
    """The verdict on one site, stopping at the first failure."""
    verdicts = [gap.verdict for gap in study_gaps(trials.scene)]
    for pair in trials.pairs(site):
        if pair.verdict == FAIL:
            return FAIL
        verdicts.append(pair.verdict)
    return worst(
        verdicts + [ruling.verdict for ruling in Rulings(trials.scene, site).as_proposed()]
    )


def siting_map(scene: Scene, site: Site) -> Job[Siting]:
    """Rows of cells, north first, each the first letter of the verdict at its center."""
    half_lat, half_lon = (HALF_WIDTH_KM / km for km in km_per_degree(site.lat))
    trials, carried = (
        Trials(scene, site, 1.5 * HALF_WIDTH_KM),
        Site(replace(site.stated, region="")),
    )
    offsets = [(2 * i + 1) / CELLS - 1 for i in range(CELLS)]
    rows = []
    for i, south in enumerate(offsets):
        row = ""
        for east in offsets:
            yield Progress("Mapping where it could go", i / CELLS)
            row += verdict_at(
                trials,
                carried.moved(site.lat - south * half_lat, wrap_deg(site.lon + east * half_lon)),
            )[0]
        rows.append(row)
    return {
        "station": site.id,
        "north": site.lat + half_lat,
        "south": site.lat - half_lat,
        "west": site.lon - half_lon,
        "east": site.lon + half_lon,
        "rows": rows,
    }
