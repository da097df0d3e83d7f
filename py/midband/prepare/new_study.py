"""What a new study takes from the one before it: its neighbors, and nothing said about them."""

from dataclasses import replace

from ..model.ids import free_id
from ..model.provenance import is_awaited, is_made_up
from ..model.study import INCUMBENT, STATEMENTS, Study
from ..model.study_json import Source
from .newer import noting
from .work import Work, edits_as_typed, joined


def begun(proposal: Study, work: Work, data: Study, awaited: Source | None) -> Study:
    """A study of a new proposal. `awaited` is the pack that will give it licenses, if any.

    What was typed comes along, and an edited license counts beside the published one. The license
    data comes too, until that pack replaces it.
    """
    if is_made_up([*work.study.sources, *data.sources, *([awaited] if awaited else [])]):
        work, data = Work(Study()), Study()
    taken = dict.fromkeys((station.id for station in proposal.stations), 1)
    typed = [s for s in work.study.stations if s.role == INCUMBENT and s.id not in work.versions]
    typed += edits_as_typed(work)
    neighbors = [replace(s.without(*STATEMENTS), id=free_id(s.id, taken)) for s in typed]
    study = replace(
        proposal,
        stations=(*proposal.stations, *neighbors),
        sources=work.study.sources,
        unplaced=tuple(e for e in work.study.unplaced if e["id"] not in work.versions),
    )
    data = noting(data, None)
    sources = (
        *(one for one in data.sources if not (awaited and is_awaited(one))),
        *([awaited] if awaited else []),
    )
    return joined(Work(study), replace(data, sources=sources))
