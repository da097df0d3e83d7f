"""A station's statements that disagree, each named with its value."""

from collections.abc import Iterator

from ..base.units import Units, in_words, watts
from ..decide.site import Site
from ..decide.statements import (
    AGREE_M,
    HeightField,
    PowerField,
    antennas_of_station,
    powers_of_station,
    stated_amsl_m,
)
from ..decide.worst_cases import heights_in_play, is_unbounded
from ..model.study import PROPOSED

_HEIGHTS: dict[HeightField, str] = {
    "antenna_amsl_m": "by its height above sea level",
    "ground_m": "by its stated ground and its height above that",
    "higher_amsl": "if it has risen by as much as its two heights above sea level differ",
    "antenna_agl_m": "by its height above the terrain's ground",
    "haat_m": "as stated",
    "radials": "by its radials",
    "rise": "by its license's HAAT and the antenna's rise",
}
_POWERS: dict[PowerField, str] = {
    "erp_w": "as stated",
    "erp_w_by_mhz": "by its list of each frequency's",
    "transmitter": "by its transmitter",
}


def disputes(site: Site, units: Units, original: Site | None = None) -> Iterator[str]:
    """A sentence for each fact that a station states in ways that disagree."""
    station, heights = site.stated, heights_in_play(site, original)
    amsl_m = list(stated_amsl_m(station).values())
    if heights[1:]:
        each = [f"{units.height(one.haat_m)} {_HEIGHTS[one.field]}" for one in heights]
        yield f"Its HAAT is {', but '.join(each)}, so each is tried."
    if not (heights[1:] and site.radials_m) and amsl_m and max(amsl_m) - min(amsl_m) > AGREE_M:
        both = f"{units.height(amsl_m[0])} as stated, but {units.height(amsl_m[1])}"
        yield f"Its height above sea level is {both} {_HEIGHTS['ground_m']}."
    if is_unbounded(site) and not site.terrain_failed:
        yield "Its stated height puts its antenna underground, so any height is tried."
    powers = powers_of_station(station)
    if powers[1:]:
        each = [f"{watts(round(one.erp_w, 1))} {_POWERS[one.field]}" for one in powers]
        outcome = "each is tried" if station.role == PROPOSED else "the highest counts"
        yield f"Its ERP is {', but '.join(each)}, so {outcome}."
    elif station.role == PROPOSED and len(set(station.erp_w_by_mhz.values())) > 1:
        yield f"Its frequencies differ in ERP. All are judged at the highest, {watts(site.erp_w)}."
    antennas = [one for one in antennas_of_station(station) if one]
    if antennas[1:]:
        each = [
            f"a {'pattern' if a.pattern_db else 'beam'} toward {a.bearing_deg:.0f}°"
            for a in antennas
        ]
        yield f"Its antenna is given, or licensed, as {in_words(each)}, so each is tried."
