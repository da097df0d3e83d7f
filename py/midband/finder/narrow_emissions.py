"""What narrower emissions would open, where the present ones are too wide for an interstitial."""

from collections.abc import Sequence
from dataclasses import replace

from ..base.units import counted, in_words
from ..decide.scene import Scene
from ..decide.site import Site
from ..model.result import Narrowed
from ..rules.emissions import INTERSTITIAL_KHZ, UNKNOWN, bandwidth_khz

_P25 = "8K10F1E"


def _is_wide(emission: str) -> bool:
    return bandwidth_khz(emission) > INTERSTITIAL_KHZ


def narrow_emissions(sites: Sequence[Site]) -> tuple[str, ...]:
    """The sites' own narrow emissions, or else P25's; none unless some are too wide."""
    used = dict.fromkeys(e for site in sites for e in site.station.emissions if e != UNKNOWN)
    if not any(map(_is_wide, used)):
        return ()
    return tuple(emission for emission in used if not _is_wide(emission)) or (_P25,)


def with_emissions(scene: Scene, sites: Sequence[Site], emissions: tuple[str, ...]) -> Scene:
    """The scene with some sites on those emissions alone."""
    for site in sites:
        narrowed = Site(replace(site.stated, emissions=emissions))
        scene = scene.with_site(narrowed.moved(site.lat, site.lon))
    return scene


def narrowed(emissions: tuple[str, ...], count: int) -> Narrowed:
    """The count, in words."""
    opened = counted(count, "interstitial") if count else "none"
    sentence = (
        "These emissions are too wide for the 12.5 kHz interstitials. With only "
        f"{in_words(emissions)}, {opened} would be open."
    )
    return Narrowed(emissions=list(emissions), open=count, sentence=sentence)
