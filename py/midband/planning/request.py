"""What a plan is asked for, checked against the study and gathered by simulcast group."""

from collections.abc import Iterable
from math import ceil
from typing import NamedTuple

from ..base.errors import InputError, at, quoted
from ..decide.scene import Scene
from ..finder.trunked_set import require_spacing
from ..model.system import PlanRequest
from ..rules.channels import SPACING_MHZ, Channel, channel_at

SPACING_KHZ = 250.0
MOST_AT_A_SITE = 100


class Group(NamedTuple):
    """Sites that take the same new channels: a simulcast group, or one site."""

    ids: tuple[str, ...]
    wanted: int
    pinned: tuple[Channel, ...]
    refused: frozenset[Channel]


def gap_of(request: PlanRequest) -> int:
    """The combiner's spacing in steps of 12.5 kHz. One site's channels are never adjacent."""
    spacing_khz = request.get("spacing_khz", SPACING_KHZ)
    require_spacing(spacing_khz)
    return max(2, ceil(spacing_khz / 1000 / SPACING_MHZ - 1e-6))


def _require_proposed(scene: Scene, names: Iterable[str]) -> None:
    if unknown := set(names) - {site.id for site in scene.proposed}:
        raise InputError(f"there is no proposed station {quoted(min(unknown))}")


def groups_of(scene: Scene, request: PlanRequest) -> list[Group]:
    """The groups that want channels. Lists of simulcast sites that overlap are one group."""
    if not scene.proposed:
        raise InputError("there is no proposed station to plan")
    counts = request["channels"]
    with at("a pinned or refused channel"):
        pinned, refused = (
            {name: list(map(channel_at, some_mhz)) for name, some_mhz in by_id.items()}
            for by_id in (request.get("pinned_mhz", {}), request.get("refused_mhz", {}))
        )
    _require_proposed(scene, [*counts, *pinned, *refused])
    are_whole = all(count in range(MOST_AT_A_SITE + 1) for count in counts.values())
    if not (are_whole and any(counts.values())):
        raise InputError(
            f"must be a whole number from 1 to {MOST_AT_A_SITE}", "the number of channels"
        )
    order = [site.id for site in scene.proposed if counts.get(site.id)]
    together = {name: {name} for name in order}
    for listed in request.get("simulcast", ()):
        _require_proposed(scene, listed)
        joined = {other for name in listed for other in together.get(name, ())}
        together |= dict.fromkeys(joined, joined)
    found = []
    for ids in dict.fromkeys(tuple(n for n in order if n in together[name]) for name in order):
        if any(scene.ownership.are_rivals(ids[0], name) for name in ids):
            raise InputError("sites of different licensees cannot be simulcast")
        if len({counts[name] for name in ids}) > 1:
            raise InputError(f"{ids[0]} is simulcast, so its whole group needs as many channels")
        ours, banned = ({c for n in ids for c in by_id.get(n, ())} for by_id in (pinned, refused))
        found.append(
            Group(ids, int(counts[ids[0]]), tuple(sorted(ours - banned)), frozenset(banned))
        )
    return found
