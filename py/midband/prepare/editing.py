"""What an edit of a station carries with it, and what it makes void."""

from collections.abc import Iterable

from ..model.letters import with_letters
from ..model.study import (
    ADDED_FIELDS,
    HEIGHT_FIELDS,
    INCUMBENT,
    OF_THE_PLACE,
    PROPOSED,
    Json,
    Station,
)
from ..readers.study.schema import read_station


def _follow_frequencies(fields: Json, changed: Json) -> None:
    if "emissions" in changed and "emissions_by_mhz" not in changed:
        fields.pop("emissions_by_mhz", None)
    if "frequencies_mhz" in changed and "emissions_by_mhz" in fields:
        kept = {f"{mhz:.4f}" for mhz in fields["frequencies_mhz"] or ()}
        fields["emissions_by_mhz"] = by_mhz = {
            mhz: found for mhz, found in fields["emissions_by_mhz"].items() if mhz in kept
        }
        if by_mhz and len(by_mhz) == len(kept):
            fields["emissions"] = [emission for found in by_mhz.values() for emission in found]


def _follow_site(fields: Json, changed: Json, before: Json) -> None:
    """Heights that were true of the old place or mast must not outrank the one that was given."""
    if changed.keys() & {"radial_haat_m", "packed_radial_haat_m"}:
        fields.pop("terrain", None)
    elif not before.get("terrain") and changed.keys() & {"lat", "lon", "ground_m", *HEIGHT_FIELDS}:
        for name in ("radial_haat_m", "packed_radial_haat_m"):
            fields.pop(name, None)  # supplied radials have no stamp that would void them
    if changed.keys() & {"lat", "lon"}:
        fields.pop("ground_m", None)
        filed = fields.get("filed") or {}
        fields["filed"] = {name: v for name, v in filed.items() if name not in OF_THE_PLACE}
        if fields["role"] == PROPOSED and fields.get("antenna_agl_m") is not None:
            fields["antenna_amsl_m"] = changed.get("antenna_amsl_m")  # the mast has new ground
    old_m, new_m = before.get("antenna_agl_m"), changed.get("antenna_agl_m")
    if old_m is not None and isinstance(new_m, int | float):
        for name in {"antenna_amsl_m", "haat_m"} - changed.keys():
            if fields.get(name) is not None:
                fields[name] = round(before[name] + new_m - old_m, 4)


def _keep_radials(fields: Json, changed: Json, before: Json) -> None:
    """Moving an antenna up or down its mast needs no terrain, which may be out of reach."""
    moved = changed.keys() & {"lat", "lon", "ground_m", "terrain", *HEIGHT_FIELDS}
    if moved != {"antenna_agl_m"} or "source" not in before.get("terrain", {}):
        return
    old_m, new_m = before.get("antenna_agl_m"), changed["antenna_agl_m"]
    if old_m is not None and isinstance(new_m, int | float):
        higher = read_station(before).raised(new_m - old_m)
        fields.pop("packed_radial_haat_m", None)
        fields |= {"radial_haat_m": list(higher.radial_haat_m), "terrain": higher.terrain}


def _is_now_anothers(changed: Json, before: Json) -> bool:
    """No form shows the FRN, so it must not outlast the names that it stood for."""
    is_renamed = any(before.get(name) for name in changed.keys() & {"call_sign", "licensee"})
    return is_renamed or changed.get("role") == INCUMBENT


def edited(before: Json, changed: Json, proposals: Iterable[Station]) -> Station:
    """A station with some fields changed, or InputError. Its letters are for `proposals`."""
    fields = before | changed
    _follow_frequencies(fields, changed)
    _follow_site(fields, changed, before)
    _keep_radials(fields, changed, before)
    if _is_now_anothers(changed, before):
        fields["frn"] = changed.get("frn")
    if "erp_w" in changed:
        for name in {"transmitter", "erp_w_by_mhz"} - changed.keys():
            fields.pop(name, None)
    if changed.keys() - {*ADDED_FIELDS, "note"}:  # it is now the user's version of the license
        fields.pop("source", None)
    station = read_station(fields)
    return with_letters(station, station.letters, proposals) if "letters" in changed else station
