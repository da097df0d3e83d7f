"""What else an applicant must do before filing. None of it changes a verdict."""

from collections.abc import Iterable, Iterator
from math import ceil

from ..base.units import Units, counted, in_words, watts
from ..decide.no_new_reach import is_unchanged
from ..decide.scene import Scene, channels_of
from ..decide.site import Site
from ..decide.statements import most_erp_w
from ..geo.geodesy import path_between
from ..model.result import Notice
from ..model.study import PROPOSED
from ..model.study_json import Point
from ..rules import filing, power
from .mast import as_it_stands, tallest_m

QUIET_ZONE, ARECIBO = "quiet-zone", "arecibo"
_TOPICS = {
    "faa": "the FAA",
    "rf-exposure": "RF exposure",
    "am-tower": "AM towers",
    "loading": "loading",
    "coordinator": "a coordinator",
}
_FARTHEST_RECEIVER_DEG = 3.0  # beyond what the most ERP that a study may hold can reach


def _notice(
    kind: str,
    sentence: str,
    paragraph: str,
    site: Site | None = None,
    required: bool = False,
    general: bool = False,
) -> Notice:
    return Notice(
        kind=kind,
        required=required,
        station=site.id if site else None,
        sentence=sentence,
        paragraph=paragraph,
        general=general,
    )


def _observatories(site: Site) -> Iterator[Notice]:
    when = f"in writing, no later than you file. It has {filing.OBJECTION_DAYS} days to object."
    if filing.in_quiet_zone(site.lat, site.lon):
        where = f"{site.id} is in the National Radio Quiet Zone"
        sentence = f"{where}. Notify the observatory at Green Bank {when}"
        yield _notice(QUIET_ZONE, sentence, "1.924(a)", site, required=True)
    if filing.in_arecibo_zone(site.lat, site.lon):
        sentence = f"{site.id} is in Puerto Rico. Notify the Arecibo Observatory {when}"
        yield _notice(ARECIBO, sentence, "1.924(d)", site, required=True)


def _receivers(site: Site, units: Units) -> Iterator[Notice]:
    for receiver in filing.receivers():
        if abs(receiver.lat - site.lat) < _FARTHEST_RECEIVER_DEG:
            km, azimuth_deg, _ = path_between(site.lat, site.lon, receiver.lat, receiver.lon)
            erp_w = site.at_power(most_erp_w(site.stated)).erp_toward_w(azimuth_deg)
            field = filing.direct_field_mv_per_m(erp_w, km)
            over = field > receiver.limit_mv_per_m
            if over or filing.should_consult(erp_w, km):
                sentence = (
                    f"{site.id} is {units.distance(km)} from {receiver.name}. Its direct wave "
                    f"there is {field:,.1f} mV/m, {'over' if over else 'within'} the limit of "
                    f"{receiver.limit_mv_per_m:g}. Consult it before you file"
                    + (": the FCC may put conditions on the license." if over else ".")
                )
                notice = _notice("protected-receiver", sentence, receiver.paragraph, site)
                yield {**notice, "field_mv_per_m": round(field, 2)}


def _faa(scene: Scene, site: Site, units: Units) -> Notice:
    filed = as_it_stands(scene, site).filed
    limit = units.height(filing.FAA_HEIGHT_M) if units.us else f"{filing.FAA_HEIGHT_M} m"
    antenna_m, part = tallest_m(site), "antenna" + "'s tip" * bool(site.stated.tip_above_center_m)
    structure_m = max(filed.get("overall_m", 0), filed.get("support_m", 0))
    if (top_m := max(antenna_m or 0, structure_m)) > filing.FAA_HEIGHT_M:
        what = "structure" if top_m == structure_m else part
        sentence = (
            f"{site.id}'s {what} is {units.height(top_m)} above ground, over {limit}. The FAA "
            "must have been notified of the structure, and it must be registered with the FCC."
        )
        if number := filed.get("tower_number"):
            sentence += f" The license gives registration {number}: check that it covers this."
        return _notice("faa", sentence, "17.7", site, required=True)
    known = "'s height above ground is not known"
    if antenna_m is not None:
        known = f"'s {part} is {units.height(antenna_m)} above ground"
    sentence = (
        f"{site.id}{known}. The FAA must be notified if the structure's top is over {limit}, and "
        f"perhaps of a lower one within {units.distance(filing.AIRPORT_KM)} of an airport. The "
        "FCC's TOWAIR tool settles it."
    )
    return _notice("faa", sentence, "17.7", site, general=True)


def _transmitters_of(site: Site) -> Iterator[Point]:
    """Each frequency with its ERP: a proposal's highest, a license's own, or else the limit."""
    station = site.stated
    most_w = most_erp_w(station) or site.erp_w
    each_w = {} if station.role == PROPOSED else station.erp_w_by_mhz
    yield from ((mhz, each_w.get(f"{mhz:.4f}") or most_w) for mhz in station.frequencies_mhz)
    yield from ((min(ends_mhz), most_w) for ends_mhz in station.off_plan_mhz if min(ends_mhz))


def _transmitters_at(scene: Scene, site: Site) -> list[Point]:
    """All that the study has at a site, in any part of the band. A change counts as it would be."""
    changed = set(map(scene.original_of, scene.proposed))
    here = [one for one in scene.sites.values() if site.is_at(one) and one not in changed]
    found = [each for one in here if not one.station.pending for each in _transmitters_of(one)]
    for asked in (one for one in here if one.station.pending):
        sign = asked.station.call_sign
        licensed = (o for o in here if sign and o.station.call_sign == sign and o.may_be_built)
        had_w = dict(each for one in licensed for each in _transmitters_of(one))
        more = ((mhz, erp_w - had_w.get(mhz, 0)) for mhz, erp_w in _transmitters_of(asked))
        found += [(mhz, erp_w) for mhz, erp_w in more if erp_w > 0]
    for entry in scene.study.listed("other_band"):
        if site.stands_at(*entry["near"]):
            found += [(mhz, w or power.max_erp_w(0)) for mhz, w in entry["mhz_and_erp_w"] if mhz]
    return found


def _exposure(site: Site, transmitters: list[Point], units: Units) -> Notice:
    distance_m = filing.exposure_distance_m(transmitters)
    more = len(transmitters) - len(site.station.frequencies_mhz)
    others = f", counting {more} more that the study has there" if more else ""
    total_w = round(sum(erp_w for _, erp_w in transmitters), 3)
    sentence = (
        f"{site.id} needs an RF exposure evaluation unless nobody can come within "
        f"{units.at_least(ceil(10 * distance_m) / 10)} of the antenna. That is for "
        f"{counted(len(transmitters), 'transmitter')} and {watts(total_w)} in "
        f"all{others}; any other transmitter there adds to it."
    )
    notice = _notice("rf-exposure", sentence, "1.1307(b)(3)", site, general=True)
    return {**notice, "distance_m": round(distance_m, 2)}


def _loading(sites: list[Site]) -> Notice:
    count = len({mhz for site in sites for mhz in site.station.frequencies_mhz})
    sentence = "Build within 12 months of the grant, unless you are given longer."
    if {site.station.pool for site in sites} - {"smr", "esmr"}:
        sentence += (
            f" Unless you are an SMR, a trunked system is assigned {counted(count, 'channel')} on "
            f"{100 * count:,} mobile units, and must certify {70 * count:,} within five years. A "
            "conventional one needs 70 on a channel to hold it alone."
        )
    if count > filing.MOST_CONVENTIONAL_CHANNELS:
        most = filing.MOST_CONVENTIONAL_CHANNELS
        sentence += f" A conventional system gets at most {most} channels in an area (§ 90.623(a))."
    return _notice("loading", sentence, "90.631, 90.633", required=True, general=True)


def _coordinator(scene: Scene, sites: list[Site]) -> Notice:
    originals = ((site, scene.original_of(site)) for site in sites)
    if all(is_unchanged(site, old, c) for site, old in originals for c in channels_of(site)):
        sentence = (
            "A change to less bandwidth, height or power needs no frequency coordinator, but is "
            "still filed as a major change. Any other change may need one."
        )
        return _notice("coordinator", sentence, "90.175(j)", general=True)
    sentence = "A certified frequency coordinator's recommendation must go with the application."
    return _notice("coordinator", sentence, "90.175(e)", required=True, general=True)


def _am_towers(sites: list[Site], units: Units) -> Notice:
    sentence = (
        "A new or changed tower within a wavelength of an AM station, or within "
        f"{units.distance(filing.DIRECTIONAL_AM_KM)} of a directional one, may need a notice and "
        f"a study. Midband has no list of them: look around {in_words([s.id for s in sites])}."
    )
    return _notice("am-tower", sentence, "1.30002", general=True)


def general_summary(notices: Iterable[Notice]) -> str:
    """Those that apply to everyone, in a line."""
    return in_words(list(dict.fromkeys(_TOPICS[n["kind"]] for n in notices if n["general"])))


def notices_of(scene: Scene, units: Units) -> list[Notice]:
    """Those of each proposed site, then those that apply to everyone."""
    found: list[Notice] = []
    for site in scene.proposed:
        found += [*_observatories(site), *_receivers(site, units), _faa(scene, site, units)]
    if tuned := [site for site in scene.proposed if site.station.frequencies_mhz]:
        found += [_exposure(site, _transmitters_at(scene, site), units) for site in tuned]
        found += [_am_towers(tuned, units), _loading(tuned), _coordinator(scene, tuned)]
    return sorted(found, key=lambda notice: notice["general"])
