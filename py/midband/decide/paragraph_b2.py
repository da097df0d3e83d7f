"""47 CFR 90.621(b)(2): high sites in northern California, whose spacing a chart sets."""

from bisect import bisect_left

from ..rules import spacing
from .site import Site
from .unknown_heights import heights_of


def may_be_high(site: Site) -> bool:
    """Whether a site is listed or, in the area, has a HAAT of 458 m or more or an unknown one."""
    if site.california_site:
        return True
    high = site.haat_m is None or site.haat_m >= spacing.HIGH_SITE_M
    return high and spacing.in_northern_california(site.lat, site.lon)


def may_be_charted(proposed: Site, incumbent: Site) -> bool:
    """Whether both may be high sites."""
    return may_be_high(proposed) and may_be_high(incumbent)


def high_heights(incumbent: Site) -> int:
    """Those of an incumbent's possible heights (see `heights`) that make it a high site."""
    heights = heights_of(incumbent)
    indexes = range(len(heights.values_m))
    first = bisect_left(indexes, True, key=lambda index: may_be_high(heights.at(index)))
    return heights.every >> first << first
