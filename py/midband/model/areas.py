"""What an area license holds. A study keeps it among the licenses that have no position."""

from ..rules.channels import Channel, channels_in
from .study_json import Unplaced


def area_channels(entry: Unplaced) -> frozenset[Channel]:
    """The channels that it overlaps."""
    ranges_mhz = [*entry.get("off_plan_mhz", ())]
    ranges_mhz += [(mhz, mhz) for mhz in entry.get("frequencies_mhz", ())]
    return frozenset().union(*(channels_in(*ends_mhz) for ends_mhz in ranges_mhz))


def call_sign_of(entry: Unplaced) -> str:
    """The name by which the user speaks of it."""
    return entry.get("call_sign", entry["id"]).upper()
