"""Putting proposed stations on the channels that the finder offers, just as it tried them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..decide.statements import most_erp_w
from ..model.result import Powers
from ..model.study import Station


def retuned(
    stations: Iterable[Station], new_mhz: Sequence[float], powers: Powers | None = None
) -> list[Station]:
    """Stations on other frequencies, and at the power that is offered with them, if one is.

    A station keeps a lower power of its own, unless some lower powers fail.
    """
    tuned = []
    for station in stations:
        station = replace(station.on_any_channel(), frequencies_mhz=tuple(new_mhz))
        offered_w = powers and powers["offered_erp_w"]
        if powers and offered_w and (powers["powers_broken"] or most_erp_w(station) > offered_w):
            station = station.at_power(offered_w)
        tuned.append(station)
    return tuned
