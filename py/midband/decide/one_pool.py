"""§ 90.617: an applicant whose pool is not stated is still in only one."""

from collections.abc import Collection
from typing import NamedTuple

from ..model.result import Verdict
from ..rules import pools
from .band_plan import BandPlan
from .no_new_reach import is_unchanged
from .scene import Scene, channels_of
from .site import Memo, Site
from .verdicts import REVIEW

_NEW_POOLS = Memo[Site | None, frozenset[str]]()


class MixedPools(NamedTuple):
    """No one kind of applicant could hold all of an applicant's channels."""

    pools: tuple[str, ...]
    verdict: Verdict = REVIEW


def _new_pools(site: Site, original: Site | None) -> frozenset[str]:
    """The pools of a site's new channels. They are kept, since each fellow site asks for them."""
    known = _NEW_POOLS.of(site)
    if original not in known:
        plan = BandPlan(site)
        new = (c for c in channels_of(site) if not is_unchanged(site, original, c))
        known[original] = frozenset(plan.allotment(c).pool for c in new if c.mid_band)
    return known[original]


def pools_claimed(scene: Scene, site: Site, retuned: Collection[str] = ()) -> set[str]:
    """The pools that an applicant states, and those of its new channels where it states none.

    The channels of the sites that are being `retuned` are left out.
    """
    found = set()
    for one in scene.fellows_of(site):
        if one.station.pool:
            found.add(one.station.pool)
        elif one.id not in retuned:
            found |= _new_pools(one, scene.original_of(one))
    return found


def mixed(claimed: set[str]) -> list[MixedPools]:
    """The ruling on some pools together, if there is one."""
    restricted = tuple(sorted(claimed - {pools.GENERAL, pools.UNLISTED}))
    return [] if pools.applicants_for(claimed) else [MixedPools(restricted)]
