"""47 CFR 90.175(j): a licensed frequency that reaches no farther is not judged as new.

The exemption is shown by what the station radiates on each radial, never by fields that match.
"""

from typing import Literal

from ..geo import radials
from ..geo.geodesy import distance_km, wrap_deg
from ..model.study import Station
from ..rules.channels import Channel
from ..rules.emissions import UNKNOWN, bandwidth_khz
from .site import Memo, Site
from .statements import antennas_of_station, least_erp_on_w, most_erp_w, stated_amsl_m

# What a license must state for the exemption. "record": its data predates Midband's keeping of
# each frequency's own power and of the antenna's beam.
Needed = Literal["record", "erp", "height", "emission"]

_SAME_SITE_KM = 0.003  # a tenth of a second of arc, to which licenses give positions
_EQUAL_M, _EQUAL_DB = 0.051, 1e-6  # radials are kept to a tenth of a meter
_LEAST_FRONT_TO_BACK_DB = 10.0  # with less, an antenna is no beam, whatever its stated width
_UP_TO_W = Memo[tuple[Site, Channel], float]()


def _is_licensed_here(proposed: Site, original: Site, channel: Channel) -> bool:
    km = distance_km(proposed.lat, proposed.lon, original.lat, original.lon)
    old = original.stated
    return km <= _SAME_SITE_KM and channel.mhz in old.frequencies_mhz and not old.pending


def lacking(proposed: Site, original: Site | None, channel: Channel) -> Needed | None:
    """The fact without which a frequency at its licensed site cannot be shown to be unchanged."""
    if original is None or not _is_licensed_here(proposed, original, channel):
        return None
    old = original.stated
    if old.source and not old.filed:
        return "record"
    if not least_erp_on_w(old, channel.mhz):
        return "erp"
    if not (old.height_field() or old.radial_haat_m):
        return "height"
    return None if set(old.emissions_on(channel.mhz)) - {UNKNOWN} else "emission"


def _stated_heights_m(station: Station) -> dict[str, float]:
    amsl_m, agl_m = max(stated_amsl_m(station).values(), default=None), station.antenna_agl_m
    heights_m = {"haat": station.haat_m, "amsl": amsl_m, "agl": agl_m}
    return {name: m for name, m in heights_m.items() if m is not None}


def _is_no_higher(proposed: Site, original: Site) -> bool:
    """On every radial. With none to compare, each stated height must have a licensed one."""
    ours_m, theirs_m = map(_stated_heights_m, (proposed.stated, original.stated))
    if any(m > theirs_m.get(name, m) + _EQUAL_M for name, m in ours_m.items()):
        return False
    both = proposed, original
    ours, theirs = ([height.haat_m for height in site.heights] for site in both)
    if ours[1:] and theirs and max(ours) > max(theirs) + _EQUAL_M:
        return False
    supplied = any(site.radials_m and not site.station.terrain for site in both)
    if supplied or all(site.radials_m for site in both):
        count = max(360, len(proposed.haats_m), len(original.haats_m))
        bearings = (360 * i / count for i in range(count))
        return all(site.has_height for site in both) and all(
            proposed.haat_toward_m(a) <= original.haat_toward_m(a) + _EQUAL_M for a in bearings
        )
    governing = ours_m.keys() - ({"agl"} if "amsl" in ours_m else set())
    return bool(governing) and governing <= theirs_m.keys()


def _keeps_its_beam(new: Station, old: Station) -> bool:
    """A licensed beam with no pattern must keep its azimuth and width."""
    azimuth_deg, width_deg = old.filed.get("azimuth_deg"), old.filed.get("beamwidth_deg")
    if old.antenna or (azimuth_deg is None and width_deg is None):
        return True
    if new.antenna is None:  # then it must be the licensed antenna itself
        kept = new.filed.get("azimuth_deg"), new.filed.get("beamwidth_deg")
        return kept == (azimuth_deg, width_deg)
    aimed = azimuth_deg is not None and wrap_deg(new.antenna.azimuth_deg - azimuth_deg) == 0
    is_a_beam = not new.antenna.pattern_db and new.antenna.deepest_db >= _LEAST_FRONT_TO_BACK_DB
    return aimed and is_a_beam and new.antenna.beamwidth_deg == width_deg


def _is_no_wider(emission: str, licensed: tuple[str, ...]) -> bool:
    """A licensed emission, or the same type made narrower."""
    alike = (one for one in licensed if UNKNOWN not in (one, emission) and one[4:] == emission[4:])
    return any(bandwidth_khz(emission) <= bandwidth_khz(one) for one in alike)


def _most_gain_db(proposed: Site, original: Site) -> float:
    """By how much the new pattern exceeds the licensed one, on its worst radial."""
    if not original.station.antenna:
        return 0.0
    ours_db, theirs_db = proposed.losses_db or [0.0], original.losses_db
    gains_db = (radials.value_at(theirs_db, a) - radials.value_at(ours_db, a) for a in range(360))
    return max(0.0, *gains_db)


def _up_to_w(proposed: Site, original: Site, channel: Channel) -> float:
    new, old = proposed.stated, original.stated
    if not _is_licensed_here(proposed, original, channel) or lacking(proposed, original, channel):
        return 0.0
    licensed = old.emissions_on(channel.mhz)
    narrow = all(_is_no_wider(one, licensed) for one in new.emissions_on(channel.mhz) or [UNKNOWN])
    if not (narrow and _keeps_its_beam(new, old) and _is_no_higher(proposed, original)):
        return 0.0
    if antennas_of_station(new)[1:] or antennas_of_station(old)[1:]:
        return 0.0
    gain_db = _most_gain_db(proposed, original)
    return least_erp_on_w(old, channel.mhz) / 10 ** (gain_db / 10 if gain_db > _EQUAL_DB else 0)


def unchanged_up_to_w(proposed: Site, original: Site | None, channel: Channel) -> float:
    """The ERP up to which a frequency has no new reach; 0 if that cannot be shown at any."""
    if original is None:
        return 0.0
    known = _UP_TO_W.of(proposed)
    if (original, channel) not in known:
        known[original, channel] = _up_to_w(proposed, original, channel)
    return known[original, channel]


def is_unchanged(proposed: Site, original: Site | None, channel: Channel) -> bool:
    """Whether a frequency has no new reach at its proposed power."""
    if original is None:
        return False
    return most_erp_w(proposed.stated) <= unchanged_up_to_w(proposed, original, channel)
