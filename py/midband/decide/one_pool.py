"""§ 90.617: an applicant whose pool is not stated is still in only one."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..model.result import Verdict
from ..rules import pools
from ..rules.channels import Channel
from .band_plan import BandPlan
from .no_new_reach import is_unchanged
from .scene import Scene, channels_of
from .site import Site
from .verdicts import REVIEW


class MixedPools(NamedTuple):
    """No one kind of applicant could hold all of an applicant's channels."""

    pools: tuple[str, ...]
    verdict: Verdict = REVIEW


def pools_of(site: Site, channels: Iterable[Channel]) -> set[str]:
    """The pools of some channels at a site."""
    plan = BandPlan(site)
    return {plan.allotment(channel).pool for channel in channels if channel.mid_band}


def pools_claimed(scene: Scene, site: Site, retuned: Collection[str] = ()) -> set[str]:
    """The pools that an applicant states, and those of its new channels where it states none.

    The channels of the sites that are being `retuned` are left out.
    """
    found = set()
    for one in scene.fellows_of(site):
        if one.station.pool:
            found.add(one.station.pool)
        elif one.id not in retuned:
            original = scene.original_of(one)
            new = (c for c in channels_of(one) if not is_unchanged(one, original, c))
            found |= pools_of(one, new)
    return found


def mixed(claimed: set[str]) -> list[MixedPools]:
    """The ruling on some pools together, if there is one."""
    restricted = tuple(sorted(claimed - {pools.GENERAL, pools.UNLISTED}))
    return [] if pools.applicants_for(claimed) else [MixedPools(restricted)]
