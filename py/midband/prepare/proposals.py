"""A new proposal, at a position or from a licensed site."""

from collections.abc import Iterable
from dataclasses import replace

from ..model.study import PROPOSED, Json, Station

ASSUMED_ERP_W = 100.0


_ERP_ASSUMED = f"The license states no ERP, so {ASSUMED_ERP_W:g} W is assumed."


def new_site(lat: float, lon: float) -> Json:
    """The fields of a proposal at a position, until the user says otherwise."""
    assumed = {"erp_w": ASSUMED_ERP_W, "emissions": ["8K10F1E"]}
    return {"id": "New site", "role": PROPOSED, "lat": lat, "lon": lon, **assumed}


def proposal_from(licensed: Station, as_change: bool = False) -> Station:
    """A proposal at a licensed site, with its heights, power and emissions.

    As a change it keeps the licensed frequencies; otherwise it has none yet.
    """
    station = replace(
        licensed.as_proposal(ASSUMED_ERP_W),
        id=f"{licensed.id} {'changed' if as_change else 'new'}",
        note="" if licensed.erp_w else _ERP_ASSUMED,
        off_plan_mhz=(),
    )
    if as_change:
        return replace(station, modifies=licensed.id)
    # With its ground stated, one height that is edited alone disagrees with the other.
    return replace(station.on_any_channel(), frequencies_mhz=(), ground_m=licensed.stated_ground_m)


def proposals_from(
    stations: Iterable[Station], call_sign: str, as_change: bool = False
) -> list[Station]:
    """A proposal at each site of a license."""
    licensed = (
        s for s in stations if s.call_sign == call_sign and s.role != PROPOSED and not s.pending
    )
    return [proposal_from(station, as_change) for station in licensed]
