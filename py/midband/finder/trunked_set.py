"""Choosing a spaced set of channels for a trunked system."""

from collections.abc import Collection, Sequence

from ..base.errors import InputError
from ..decide.verdicts import PASS
from ..model.result import ChannelRow
from ..rules.channels import SPACING_MHZ, mid_band_channels
from ..rules.pools import applicants_for, is_eligible


def require_spacing(spacing_khz: float) -> None:
    """Refuse a combiner's spacing that is negative, or wider than the band."""
    if not 0 <= spacing_khz <= 8000:
        raise InputError("must be from 0 to 8,000 kHz", "the spacing")


def is_taken(row: ChannelRow) -> bool:
    """Whether the applicant has a channel already, or one too near it at the site."""
    return bool(row.get("held") or row.get("near_held_mhz") or row.get("beside_unplaced"))


def in_one_pool(rows: Sequence[ChannelRow], kept: Collection[str] = ()) -> list[list[ChannelRow]]:
    """Some rows as each kind of applicant could hold them, beside channels of the `kept` pools."""
    return [
        [row for row in rows if row.get("pool_checked", True) or is_eligible(one, row["pool"])]
        for one in applicants_for(kept)
    ]


def _spaced(passing: Sequence[ChannelRow], count: int, gap_mhz: float) -> list[ChannelRow]:
    """Taking the lowest frequency that fits, again and again, yields the most from any set."""
    picked: list[ChannelRow] = []
    for size in range(min(count, len(passing)), len(passing) + 1):
        picked = []
        for row in sorted(passing[:size], key=lambda row: row["mhz"]):
            if not picked or row["mhz"] - picked[-1]["mhz"] >= gap_mhz:
                picked.append(row)
        if len(picked) >= count:
            break
    return picked[:count]


def pick_channels(ranked: Sequence[ChannelRow], count: int, spacing_khz: float) -> list[ChannelRow]:
    """`count` new passing channels at least `spacing_khz` apart, with the best worst margin.

    They are of one pool. If there are not that many, it gives as many as there can be.
    """
    if not 1 <= count <= len(mid_band_channels()):
        raise InputError(f"must be from 1 to {len(mid_band_channels())}", "the number of channels")
    require_spacing(spacing_khz)
    passing = [row for row in ranked if row["verdict"] == PASS and not is_taken(row)]
    gap_mhz = max(spacing_khz / 1000, SPACING_MHZ) - 1e-6
    each = (_spaced(rows, count, gap_mhz) for rows in in_one_pool(passing))
    return min(each, key=lambda rows: (-len(rows), max(map(passing.index, rows), default=0)))
