"""The finder, the remedies and the siting map, for the page."""

from ..jobs import Job
from ..search import finder
from ..search.remedies import find_remedies
from ..search.siting_grid import siting_map
from ..study import Json
from .session import Session


def channels(session: Session, station: str | None = None) -> Job[Json]:
    """Every channel, at one proposed site or at all of them."""
    scene = session.whole_scene()
    return finder.find_channels(
        scene, session.units, [site for site in scene.proposed if station in (None, site.id)]
    )


def pick(session: Session, ranked: list[Json], count: int, spacing_khz: float) -> list[Json]:
    """Channels for a trunked system."""
    return finder.pick_channels(ranked, count, spacing_khz)


def remedies(session: Session) -> Job[list[Json]]:
    """What would cure each proposed station."""
    return find_remedies(session.whole_scene(), session.usable_terrain(), session.units)


def siting(session: Session, station: str) -> Job[Json]:
    """Where a proposed station would not pass."""
    scene = session.whole_scene()
    return siting_map(scene, scene.sites[station])
