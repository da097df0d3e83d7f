"""The proposal's mobiles into a neighbor's base receiver: § 90.621(b)(4), under 88 km."""

from statistics import median

from ..base.jobs import Job, Progress
from ..base.units import Units, watts
from ..decide.site import Site
from ..explain.drawing import service_contour
from ..geo.sphere import along
from ..model.predictions import Mobiles
from ..propagation.itm.model import field_dbu
from .itm_sites import MOBILE_HEIGHT_M, Paths, share

MOBILE_ERP_W, LEAD_DB = 35.0, 18
_RADIALS, _RINGS = 36, 12


def _heard_dbu(base: Paths, mhz: float, lat: float, lon: float) -> float | None:
    """A mobile's field at the base. The loss is the same both ways."""
    _, loss_db = base.to_point(lat, lon)
    return loss_db and field_dbu(MOBILE_ERP_W, mhz, loss_db)


def mobiles_into_base(
    proposed: Site, wanted: Paths, unwanted: Paths, mhz: float, units: Units
) -> Job[Mobiles]:
    """Both `Paths` are from the neighbor's base, at 50% and at 10% of the time."""
    base = wanted.mast.site
    theirs, ours = service_contour(base).contour, service_contour(proposed).contour
    azimuths = [360 * i / _RADIALS for i in range(_RADIALS)]
    edge = (along(base.lat, base.lon, a, theirs.reach_toward_km(a)) for a in azimuths)
    at_edge = [dbu for point in edge if (dbu := _heard_dbu(wanted, mhz, *point)) is not None]
    wanted_dbu = round(median(at_edge), 1) if 2 * len(at_edge) > _RADIALS else None
    whole = interfering = missing = 0.0
    heard = []
    for azimuth in azimuths:
        yield Progress("Studying the mobiles", azimuth / 360)
        reach_km = ours.reach_toward_km(azimuth)
        for ring in range(_RINGS):
            point = along(proposed.lat, proposed.lon, azimuth, reach_km * (ring + 1) / _RINGS)
            dbu, area = _heard_dbu(unwanted, mhz, *point), reach_km**2 * (2 * ring + 1)
            whole += area
            if dbu is None or wanted_dbu is None:
                missing += area
            else:
                heard.append(dbu)
                interfering += area * (wanted_dbu - dbu < LEAD_DB)
    sentence = (
        f"From {share(100 * interfering / whole)} of {proposed.id}'s service area, one of its "
        f"mobiles would come within {LEAD_DB} dB of {base.id}'s own mobiles at that base."
    )
    if missing:
        sentence += (
            f" Terrain is missing for {share(100 * missing / whole)}, which is not shown clear."
        )
    level = "" if wanted_dbu is None else f", which is {wanted_dbu:.0f} dBu at the base"
    return {
        "interfering_pct": round(100 * interfering / whole, 2),
        "missing_pct": round(100 * missing / whole, 2),
        "wanted_dbu": wanted_dbu,
        "strongest_dbu": round(max(heard), 1) if heard else None,
        "sentence": sentence,
        "assumptions": [
            f"Both systems' mobiles radiate {watts(MOBILE_ERP_W)} ERP on {mhz:.4f} MHz, "
            f"{units.height(MOBILE_HEIGHT_M)} above ground, one at a time.",
            f"{base.id} receives on an omnidirectional antenna at the height of its "
            "transmitting one.",
            "The wanted signal is the median from the edge of its 40 dBu contour, "
            f"50% of the time{level}.",
            f"The unwanted one is from anywhere in {proposed.id}'s 40 dBu contour, "
            "10% of the time. "
            f"It interferes within {LEAD_DB} dB, the ratio that the table keeps.",
        ],
    }
