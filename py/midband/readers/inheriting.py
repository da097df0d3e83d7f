"""What a new study takes from the one before it: its neighbors, and nothing said about them."""

from dataclasses import replace

from ..model.provenance import is_made_up
from ..model.study import INCUMBENT, STATEMENTS, Study
from ..model.study_json import Source
from .assembly import free_id
from .refresh import ADDED_FIELDS, pack_source
from .study.pack import SOURCE as PACK


def begun(proposal: Study, old: Study, awaited: Source | None) -> Study:
    """A study of a new proposal. `awaited` is the pack that will give it licenses, if any.

    A pack's licenses come again as they are published. What was typed or imported comes along; an
    imported license that was edited cannot be had again, so its source goes on saying so.
    """
    if is_made_up([*old.sources, *([awaited] if awaited else [])]):
        old = Study()
    from_pack = pack_source(old)
    supplied = from_pack.get("published", {}) if from_pack and awaited else {}
    taken, kept = dict.fromkeys((station.id for station in proposal.stations), 1), []
    for station in (station for station in old.stations if station.role == INCUMBENT):
        if not (awaited and (station.source == PACK or station.id in supplied)):
            plain = station.without(*(ADDED_FIELDS if station.source else STATEMENTS))
            kept.append(replace(plain, id=free_id(station.id, taken)))
    sources = [source for source in old.sources if not (awaited and source["kind"] == PACK)]
    return replace(
        proposal,
        stations=(*proposal.stations, *kept),
        sources=(*sources, *([awaited] if awaited else [])),
        unplaced=tuple(e for e in old.unplaced if not (awaited and e.get("source") == PACK)),
    )
