"""47 CFR 90.621, and what §§ 90.617, 90.619 and 90.627 add to it.

Stations are dictionaries with a study's field names. A neighbor may also have `beam`, its licensed
azimuth and width, and `letters`, a set of (kind, proposal's id, MHz) that it has signed. An area
license has a `market` and no position.
"""

import itertools
import re

from shapely import Polygon

from . import places, shapes, tables
from .shapes import DOUBT_KM, DOUBT_M

NO, CONDITIONAL, PASS = "no", "conditional", "pass"  # "no" is `fail` or `review`
ORDER = [NO, CONDITIONAL, PASS]
SERVICE, INTERFERENCE = "F(50,50)", "F(50,10)"


def emissions_on(station, mhz):
    by_mhz = station.get("emissions_by_mhz", {})
    return by_mhz.get(f"{mhz:.4f}", station.get("emissions")) or ["unknown"]


def _peak(station):
    for peak in tables.PEAKS:
        there = {"lat": float(peak["lat_deg"]), "lon": float(peak["lon_deg"])}
        if shapes.distance_km(station, there) <= 1.6:
            return peak
    return None


def _every_height(station, ground):
    """The station at each height that it states or, failing any, across all that it could have."""
    if stated := shapes.at_each_height(station, ground):
        return stated
    if ground:
        base_m = ground(station["lat"], station["lon"])
        masts_m = (3, 30, 100, 200, 300, 400, 500, 610)
        return [station | {"antenna_amsl_m": base_m + m} for m in masts_m]
    return [station | {"haat_m": m} for m in (30, 100, 305, 458, 610, 762, 915, 1067, 1372, 1600)]


def _at_its_most_power(station):
    """Statements of an ERP within 0.5 dB of each other may be taken as one."""
    said_w = list(station.get("erp_w_by_mhz", {}).values())
    if chain := station.get("transmitter"):
        said_w.append(chain["output_w"] * 10 ** ((chain["gain_dbd"] - chain["losses_db"]) / 10))
    most_w = max(said_w, default=0)
    return station | {"erp_w": most_w} if most_w > 1.26 * station.get("erp_w", 0) else station


def _incumbent_erp_w(station, ground):
    """The most that it may use, or more if it is licensed for more."""
    haat_m = station.get("haat_m", shapes.haat_m(station, ground) + DOUBT_M)
    on_note_2_peak = (_peak(station) or {}).get("citation", "").endswith("(1)")
    allowed_w = 1000 * on_note_2_peak or 500 * places.is_on(station, places.NOTE_4_PEAKS)
    return max(tables.max_erp_w(haat_m), _at_its_most_power(station).get("erp_w", 0), allowed_w)


def _is_no_higher(new, old, ground):
    if "haat_m" in new and "haat_m" in old and new["haat_m"] > old["haat_m"]:
        return False
    ours, theirs = (shapes.heights_m(one, shapes.BEARINGS, ground) for one in (new, old))
    if ours and theirs:
        return all(a <= b + DOUBT_M for a, b in zip(ours, theirs, strict=True))
    ours, theirs = (shapes.antenna_amsl_m(one, None) for one in (new, old))
    if ours is None or theirs is None:
        ours, theirs = new.get("antenna_agl_m"), old.get("antenna_agl_m")
    return ours is not None and theirs is not None and ours <= theirs


def has_no_new_reach(new, mhz, old, ground):
    """§ 90.175(j): at its licensed site, and nowhere higher, stronger or wider than licensed."""
    if mhz not in old["frequencies_mhz"] or "pending" in old or shapes.distance_km(new, old) > 0.01:
        return False
    licensed_w = old.get("erp_w_by_mhz", {}).get(f"{mhz:.4f}", old.get("erp_w", 0))
    for bearing in shapes.BEARINGS:
        ours_w = new["erp_w"] * 10 ** (-shapes.loss_db(new, bearing) / 10)
        if ours_w > 1.001 * licensed_w * 10 ** (-shapes.loss_db(old, bearing) / 10):
            return False
    if "beam" in old and "antenna" not in old:
        aimed = new.get("antenna") or new.get("filed", {})
        if (aimed.get("azimuth_deg"), aimed.get("beamwidth_deg")) != old["beam"]:
            return False
    had = [one for one in emissions_on(old, mhz) if one != "unknown"]
    for emission in emissions_on(new, mhz):
        same_type = [one for one in had if one[4:] == emission[4:]]
        if not any(tables.width_khz(emission) <= tables.width_khz(one) for one in same_type):
            return False
    highest = ([one, *shapes.at_each_height(one, ground)][-1] for one in (new, old))
    return _is_no_higher(*highest, ground)


def _objection_to_itself(new, mhz, ground):
    if not 854 < mhz < 862:
        return "it is outside the Mid-Band"
    widths_khz = [tables.width_khz(e) for e in emissions_on(new, mhz) if e != "unknown"]
    if max(widths_khz, default=0) > (11.3 if tables.is_interstitial(mhz) else 22):
        return "it is too wide for its channel"
    haat_m = shapes.haat_m(_every_height(new, ground)[-1], ground) - DOUBT_M
    if new["erp_w"] > tables.max_erp_w(max(haat_m, new.get("haat_m", haat_m))):
        return "its ERP is over the limit"
    same = {"npspac": "public_safety", "esmr": "smr"}
    region = places.region_of(new)
    pool, primary = (tables.allotment(mhz, region)[name] for name in ("pool", "primary"))
    if pool in ("esmr", "unlisted"):
        return "the channel is not licensed by site"
    if "pool" in new and pool not in ("general", same.get(new["pool"], new["pool"])):
        return "the channel is in another pool"
    if new.get("region", region) != region:
        return "its region is not that of its position"
    if primary in ("us", "boundary"):
        bound = places.toward_mexico(new) if region == "mexico" else range(360)
        erp_w = new["erp_w"] * 10 ** (-min(shapes.loss_db(new, a) for a in bound) / 10)
        if erp_w > 1.01 * places.border_limit_w(new, ground):
            return "its ERP is over the border's limit"
    if _is_secondary(new, mhz) and places.flux_dbw_m2(new, region.partition("_")[0]) > -107:
        return "its flux at the border is over the limit"
    return None


def _is_secondary(new, mhz):
    plan = 854 < mhz < 862 and tables.allotment(mhz, places.region_of(new))
    return plan and plan["primary"] in ("canada", "mexico", "boundary")


def _is_held_by_area(new, mhz, license, ground):
    """The license overlaps the channel, and the proposal is in its area or reaches it."""
    half_mhz = 0.00625 if tables.is_interstitial(mhz) else 0.0125
    shared_mhz = (min(mhz + half_mhz, b) - max(mhz - half_mhz, a) for a, b in license["blocks_mhz"])
    if max(shared_mhz) < 1e-6:
        return False
    area = places.area_of(license["market"], tuple(license.get("counties", ())))
    reaches = (
        shapes.contour(one, new["erp_w"], 22, INTERFERENCE, ground)
        for one in _every_height(new, ground)
    )
    return any(contour.intersects(area) for contour in reaches)


def _new_channels(new, proposed, neighbors, own):
    """§ 90.627(a): those of one applicant that it does not have within 113 km."""
    found = set()
    for one in (one for one in proposed if not are_rivals(new, one)):
        near = (old for old in neighbors if own(one, old) and shapes.distance_km(one, old) < 113)
        found |= set(one["frequencies_mhz"]).difference(*(old["frequencies_mhz"] for old in near))
    return found


def _pools_needed(new, proposed, neighbors, grounds):
    """§ 90.617: each pool in which an applicant must be eligible, by its word or its channels."""
    found = set()
    for one in (one for one in proposed if not are_rivals(new, one)):
        changed = [old for old in neighbors if old["id"] == one.get("modifies")]
        for mhz in (mhz for mhz in one["frequencies_mhz"] if 854 < mhz < 862):
            if not any(has_no_new_reach(one, mhz, old, g) for old in changed for g in grounds):
                found.add(one.get("pool") or tables.allotment(mhz, places.region_of(one))["pool"])
    same = {"npspac": "public_safety", "esmr": "smr"}
    return {same.get(pool, pool) for pool in found} - {"general", "unlisted"}


def _levels(new, mhz, old, old_mhz, treat_as):
    """The forward and reciprocal levels, for every way of placing the unlisted emissions."""
    narrow = tables.is_interstitial(mhz)
    sides = []
    for station, its_mhz, is_column in ((new, mhz, narrow), (old, old_mhz, not narrow)):
        placed, axis = treat_as | station.get("treat_as", {}), "column" if is_column else "row"
        each = [tables.placings(e, axis, placed) for e in emissions_on(station, its_mhz)]
        sides.append({frozenset().union(*chosen) for chosen in itertools.product(*each)})
    found = set()
    for ours, theirs in itertools.product(*sides):
        cells = (theirs, ours) if narrow else (ours, theirs)
        four, five = (tables.level_dbu(table, *cells) for table in (4, 5))
        found.add((four, five) if narrow else (five, four))
    return found


def _overlapping(new, old, levels, grounds):
    """(d)(1) and (d)(2): the tests that fail at some of the levels."""
    ends = (new, new["erp_w"], grounds[0]), (old, _incumbent_erp_w(old, grounds[1]), grounds[1])
    failed = set()
    for index, name in enumerate(("forward", "reciprocal")):
        (source, source_w, source_ground), (victim, victim_w, ground) = ends[:: 1 - 2 * index]
        for level_dbu in {pair[index] for pair in levels} - {None}:
            reach = shapes.contour(source, source_w, level_dbu, INTERFERENCE, source_ground)
            if reach.intersects(shapes.contour(victim, victim_w, 40, SERVICE, ground)):
                failed.add(name)
    return failed


def _stays_within(new, original, old, ground):
    """(b)(6): toward the neighbor, inside the original site's 22 dBu at its maximum power.

    The paragraph is about two stations that were authorized, which an application is not.
    """
    if "pending" in old or "pending" in (original or ()) or old.get("role") == "proposed":
        return False
    if not (original and old.get("short_spaced") and shapes.heights_m(original, [0], ground)):
        return False
    most_w = tables.max_erp_w(original.get("haat_m", shapes.haat_m(original, ground) - DOUBT_M))
    most_w = min(most_w, places.border_limit_w(original, ground))
    limit = shapes.contour(original, most_w, 22, INTERFERENCE, ground, -DOUBT_KM)
    ours = shapes.contour(new, new["erp_w"], 22, INTERFERENCE, ground)
    for apex in (new, original):
        toward = shapes.bearing_deg(apex, old)
        start = apex["lat"], apex["lon"]
        sides = [(toward - 15, km) for km in range(5, 400, 5)]
        sides += [(toward + 15, km) for km in range(395, 0, -5)]
        ends = (shapes.Geodesic.WGS84.Direct(*start, bearing, 1000 * km) for bearing, km in sides)
        wedge = Polygon([start[::-1], *((end["lon2"], end["lat2"]) for end in ends)])
        reached = ours.exterior.intersection(wedge)
        if not (reached.is_empty or limit.covers(reached)):
            return False
    return True


def _normal_km(new, old):
    return 169 if _peak(new) or _peak(old) else 113


def _one_case(new, mhz, old, old_mhz, original, treat_as, grounds):
    """A pair with both heights known."""
    charted = places.is_high_site(new, grounds[0]) and places.is_high_site(old, grounds[1])
    if shapes.distance_km(new, old) >= _normal_km(new, old) and not charted:
        return PASS
    signed = {kind for kind, *given in old.get("letters", ()) if given == [new["id"], mhz]}
    if mhz == old_mhz:
        needed = {"co-channel"}
        signed -= needed if "pending" in old or old.get("role") == "proposed" else set()
    else:
        needed = _overlapping(new, old, _levels(new, mhz, old, old_mhz, treat_as), grounds)
        if not needed:
            return PASS
    if charted:
        return CONDITIONAL if needed <= signed else NO
    dhaats_m = shapes.dhaat_m(new, old, grounds[0]), shapes.dhaat_m(old, new, grounds[1])
    table_km = tables.short_spacing_km(new["erp_w"], *(m - DOUBT_M for m in dhaats_m))
    table_km += 56 * bool(_peak(new) or _peak(old))
    if needed <= signed or shapes.distance_km(new, old) >= table_km:
        return CONDITIONAL
    licensed = original and mhz == old_mhz and mhz in original["frequencies_mhz"]
    return CONDITIONAL if licensed and _stays_within(new, original, old, grounds[0]) else NO


def pair_verdict(new, mhz, old, old_mhz, original, treat_as, grounds):
    """`grounds` holds the terrain that may have been to hand: the ground, None, or both."""
    gap_khz = round(abs(mhz - old_mhz) * 1000, 1)
    adjacent = gap_khz == 12.5 and (tables.is_interstitial(mhz) or tables.is_interstitial(old_mhz))
    may_be_charted = all(map(places.in_northern_california, (new, old)))
    farthest_km = 230 if may_be_charted else _normal_km(new, old)
    if not (gap_khz == 0 or adjacent) or shapes.distance_km(new, old) >= farthest_km:
        return PASS

    def at_worst(both):
        cases = itertools.product(_every_height(new, both[0]), _every_height(old, both[1]))
        verdicts = (_one_case(a, mhz, b, old_mhz, original, treat_as, both) for a, b in cases)
        return min(verdicts, key=ORDER.index)

    best = NO
    for verdict in map(at_worst, itertools.product(grounds, grounds)):
        if (best := max(best, verdict, key=ORDER.index)) == PASS:
            break
    return best


def are_rivals(one, other):
    for name in ("frn", "licensee"):
        if name in one and name in other:
            return re.sub(r"\W", "", one[name].lower()) != re.sub(r"\W", "", other[name].lower())
    return False


def objections(proposed, neighbors, own, treat_as, grounds):
    """Each thing that keeps the proposals from an outright pass, as (verdict, why).

    `own(new, neighbor)` says whether a neighbor is that proposal's applicant's.
    """
    proposed = list(map(_at_its_most_power, proposed))
    areas = [one for one in neighbors if "market" in one]
    neighbors = [one for one in neighbors if "market" not in one]
    for new in proposed:
        if len(_new_channels(new, proposed, neighbors, own)) > 20:
            yield NO, f"{new['id']}'s applicant asks for too many channels"
        if "pool" not in new and len(_pools_needed(new, proposed, neighbors, grounds)) > 1:
            yield NO, f"{new['id']}'s applicant would have to be in several pools"
        named = (one for one in neighbors if one["id"] == new.get("modifies") and own(new, one))
        original = next(named, None)
        others = [one for one in neighbors if not own(new, one)]
        others += [one for one in proposed if are_rivals(new, one)]
        if not new["frequencies_mhz"] or new.get("off_plan_mhz"):
            yield NO, f"{new['id']} is not on a channel"
        if all(grounds) and "radial_haat_m" not in new:
            amsl_m = shapes.antenna_amsl_m(new, grounds[0])
            if amsl_m is not None and amsl_m < grounds[0](new["lat"], new["lon"]) - 30 - DOUBT_M:
                yield NO, f"{new['id']} is underground"
        for mhz in new["frequencies_mhz"]:
            if original and any(has_no_new_reach(new, mhz, original, one) for one in grounds):
                continue
            reasons = [_objection_to_itself(new, mhz, ground) for ground in grounds]
            if all(reasons):
                yield NO, f"{new['id']} on {mhz}: {reasons[0]}"
            if _is_secondary(new, mhz):
                yield CONDITIONAL, f"{new['id']} on {mhz} is secondary"
            for area in (one for one in areas if not own(new, one)):
                if all(_is_held_by_area(new, mhz, area, ground) for ground in grounds):
                    yield NO, f"{new['id']} on {mhz} is in the area of {area['id']}"
            for old in others:
                for old_mhz in old["frequencies_mhz"]:
                    verdict = pair_verdict(new, mhz, old, old_mhz, original, treat_as, grounds)
                    if verdict != PASS:
                        yield verdict, f"{new['id']} on {mhz} against {old['id']} on {old_mhz}"
                for ends_mhz in old.get("off_plan_mhz", ()):
                    low_mhz, high_mhz = min(ends_mhz) - 0.0125, max(ends_mhz) + 0.0125
                    held = low_mhz <= mhz <= high_mhz or low_mhz <= mhz - 45 <= high_mhz
                    if held and shapes.distance_km(new, old) < 113:
                        yield NO, f"{new['id']} on {mhz} is in a range of {old['id']}"


def overruled(claimed, *facts):
    """Why a verdict of Midband's is better than the rule allows; empty if it is not."""
    if claimed not in (PASS, CONDITIONAL):
        return []
    worse = ORDER[: ORDER.index(claimed)]
    return [why for verdict, why in objections(*facts) if verdict in worse]
