"""Which pool a Mid-Band channel is in, region by region: §§ 90.615, 90.617 and 90.619."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from ..base.resources import data_rows
from .channels import mid_band_channels

POOL_NAMES = {
    "public_safety": "Public Safety",
    "bilt": "Business/Industrial/Land Transportation",
    "smr": "SMR",
    "general": "General Category",
    "esmr": "ESMR",
    "npspac": "NPSPAC public safety",
}
UNLISTED, GENERAL = "unlisted", "general"
APPLICANTS = ("public_safety", "bilt", "smr")
# Pools whose applicants are the same people: § 90.617(a), (d), (e).
_SAME_ELIGIBLES = {"npspac": "public_safety", "esmr": "smr"}


class Allotment(NamedTuple):
    """A channel's place in one region's plan. `primary` is set only in a border zone."""

    pool: str
    group: str
    segment: str
    primary: str
    citation: str


@cache
def plan_of(region: str) -> dict[str, Allotment]:
    """Each Mid-Band channel's allotment, by channel number."""
    names = [channel.name for channel in mid_band_channels()]
    position = {name: i for i, name in enumerate(names)}
    plan: dict[str, Allotment] = {}
    for row in data_rows("pools.csv"):
        if row["region"] == region:
            allotment = Allotment(*(row[name] for name in Allotment._fields))
            for run in row["channels"].split():
                first, _, last = run.partition("-")
                plan |= dict.fromkeys(
                    names[position[first] : position[last or first] + 1], allotment
                )
    return plan


def is_eligible(applicant_pool: str, channel_pool: str) -> bool:
    """Whether an applicant may use a pool. General Category is open to all: § 90.615."""
    applicant, channel = (
        _SAME_ELIGIBLES.get(pool, pool) for pool in (applicant_pool, channel_pool)
    )
    return channel in (GENERAL, applicant)


def may_share(applicant_pool: str, channel_pool: str) -> bool:
    """Whether inter-category sharing could open the channel: § 90.621(e)."""
    applicant = _SAME_ELIGIBLES.get(applicant_pool, applicant_pool)
    return {applicant, channel_pool} == {"public_safety", "bilt"}


def applicants_for(channel_pools: Iterable[str]) -> tuple[str, ...]:
    """The kinds of applicant that could hold channels of all of some pools."""
    listed = set(channel_pools) - {UNLISTED}
    return tuple(one for one in APPLICANTS if all(is_eligible(one, pool) for pool in listed))
