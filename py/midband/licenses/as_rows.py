"""Stations turned back into a license's rows, for an application to be laid over them."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..model.records import Entry, fact, records_of
from ..model.study import Station
from ..readers.uls.license import License, Place
from ..readers.uls.rows import Antenna, Frequency, Location
from ..rules.emissions import UNKNOWN

_NUMBERS = re.compile(r"-(\w+)(?:\.(\w+))?(?: \(\d+\))?$")


def _places(entry: Entry, application: License | None) -> list[Place]:
    """Without a record, the id gives the location. A lone antenna may be any named there."""
    if records := records_of(entry):
        return sorted({(record.location, record.antenna) for record in records})
    numbers = _NUMBERS.search(fact(entry, "id"))
    location, antenna = numbers.groups() if numbers else ("1", None)
    if antenna or application is None:
        return [(location, antenna or "1")]
    named = {*application.antennas, *((r.location, r.antenna) for r in application.frequencies)}
    return sorted(place for place in named if place[0] == location) or [(location, "1")]


def _location(entry: Entry, filed: Any) -> Location:
    position: tuple[float, float] | None
    if isinstance(entry, Station):
        position, ground_m, problem = (entry.lat, entry.lon), entry.stated_ground_m, ""
    else:
        near, ground_m = entry.get("near"), entry.get("ground_m")
        position, problem = near and (near[0], near[1]), "" if near else entry.get("reason", "")
        if "antenna_amsl_m" in entry and "antenna_agl_m" in entry:
            ground_m = round(entry["antenna_amsl_m"] - entry["antenna_agl_m"], 4)
    words = {name: filed.get(name, "") for name in ("city", "structure", "tower_number")}
    words |= {name: fact(entry, name) or filed.get(name, "") for name in ("county", "state")}
    mast_m = {name: filed.get(name) for name in ("support_m", "overall_m")}
    return Location("F", False, position, ground_m, "", problem=problem, **words, **mast_m)


def _antenna(entry: Entry, filed: Any) -> Antenna:
    stated: Any = vars(entry) if isinstance(entry, Station) else entry
    heights_m = stated.get("antenna_agl_m"), stated.get("haat_m")
    beam = filed.get("azimuth_deg"), filed.get("beamwidth_deg")
    above_m = stated.get("tip_above_center_m")
    tip_m = heights_m[0] + above_m if heights_m[0] and above_m else None
    polarization, gain_db = filed.get("polarization", ""), filed.get("gain_db")
    return Antenna(*heights_m, "", *beam, polarization, gain_db, tip_m)


def _frequencies(entry: Entry, filed: Any, place: Place) -> Iterator[Frequency]:
    """Where a frequency had several rows, only its least ERP was kept, so the most is not known."""
    most_w, each_w = fact(entry, "erp_w"), fact(entry, "erp_w_by_mhz") or {}
    is_known = not each_w or most_w in each_w.values()
    ranges_mhz = [(mhz, mhz) for mhz in fact(entry, "frequencies_mhz") or ()]
    for low_mhz, high_mhz in (*ranges_mhz, *(fact(entry, "off_plan_mhz") or ())):
        key = f"{low_mhz:.4f}"
        erp_w = each_w.get(key, most_w) if is_known else None
        of_class = filed.get("classes_by_mhz", {}).get(key, filed.get("station_class", ""))
        yield Frequency(b"", "", *place, of_class, low_mhz, high_mhz, erp_w or None, "", "")


def as_license(entries: Iterable[Entry], application: License | None = None) -> License:
    """The rows of one license's entries, or one application's. `application` would change it."""
    license = License("", "A")
    for entry in entries:
        filed = fact(entry, "filed") or {}
        license.call_sign, license.pending = fact(entry, "call_sign") or "", fact(entry, "pending")
        license.add_licensee(fact(entry, "licensee") or "", fact(entry, "frn") or "")
        license.service = filed.get("service", "")
        license.records = tuple({*license.records, *records_of(entry)})
        by_mhz, usual = fact(entry, "emissions_by_mhz") or {}, fact(entry, "emissions") or ()
        for place in _places(entry, application):
            license.add_location(place[0], _location(entry, filed))
            license.add_antenna(place, _antenna(entry, filed))
            for row in _frequencies(entry, filed, place):
                license.frequencies.append(row)
                key = *place, round(row.low_mhz, 5)
                held = by_mhz.get(f"{row.low_mhz:.4f}", usual) or (UNKNOWN,)
                license.emissions[key] = (*license.emissions.get(key, ()), *held)
    return license
