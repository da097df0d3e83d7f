"""The one way from a study and terrain to the scene that every answer is worked out from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..base.jobs import Job
from ..decide.scene import Missing, Scene
from ..decide.site import Site
from ..model.study import Study
from ..rules.channels import Channel
from ..terrain.ground import Terrain
from .survey import with_terrain


def unsurveyed_scene(
    study: Study,
    terrain: Terrain | None,
    missing: Missing | None = None,
    reuse: Iterable[Site] = (),
) -> Scene:
    """The scene before any more terrain is read. The page shows it meanwhile, as provisional.

    A failure of terrain is no part of a study: where none is asked for, none has failed.
    """
    if terrain is None and any("error" in station.terrain for station in study.stations):
        stations = (s.unsurveyed() if "error" in s.terrain else s for s in study.stations)
        study = replace(study, stations=tuple(stations))
    return Scene(study, reuse, (missing or Missing())._replace(terrain=terrain is None))


def prepared(
    study: Study,
    terrain: Terrain | None,
    channels: Sequence[Channel] | None = None,
    missing: Missing | None = None,
    reuse: Iterable[Site] = (),
) -> Job[Scene]:
    """The scene, with terrain wherever it matters on the proposals' channels or the given ones.

    `missing` is what the front door knows that it could not supply.
    """
    return with_terrain(unsurveyed_scene(study, terrain, missing, reuse), terrain, channels)
