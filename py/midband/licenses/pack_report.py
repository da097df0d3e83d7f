"""A pack's report, made from its licenses and the accounts of their files."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import cast

from ..geo.markets import market_name
from ..model.areas import area_channels, call_sign_of
from ..model.pack_report import Cause, Fate, Holdback, PackReport
from ..model.provenance import archives_of, data_date, is_fcc_data
from ..model.study import INCUMBENT, Study
from ..model.study_json import Point
from ..readers.ledger import Ledger
from ..rules.channels import channel_at, is_beside, mid_band_channels, paired_channels

_MOST_LISTED = 10


@lru_cache(maxsize=4096)
def _beside(range_mhz: Point) -> frozenset[str]:
    return frozenset(c.name for c in mid_band_channels() if is_beside(c, range_mhz))


def _range_words(low_mhz: float, high_mhz: float) -> str:
    if low_mhz == high_mhz:
        return f"{low_mhz:.10g} MHz is off the channel plan"
    return f"it holds the range {low_mhz:.10g}-{high_mhz:.10g} MHz at a fixed site"


def _place(county: str | None, state: str | None) -> str:
    return ", ".join(filter(None, (county and county.title(), state)))


def _held_back(study: Study) -> Iterator[tuple[Holdback, frozenset[str]]]:
    for station in (station for station in study.stations if station.off_plan_mhz):
        where = _place(station.filed.get("county"), station.filed.get("state"))
        holder = {"license": station.license_label, "licensee": station.licensee}
        for held_mhz in station.off_plan_mhz:
            words = {"where": where or "its site", "why": _range_words(*held_mhz)}
            yield cast(Holdback, holder | words), _beside(held_mhz)
    for entry in study.listed("unplaced"):
        on_plan = map(channel_at, entry.get("frequencies_mhz", ()))
        names = frozenset(c.name for one in on_plan for c in paired_channels(one) if c.mid_band)
        where = _place(entry.get("county"), entry["state"]) if "state" in entry else "anywhere"
        holder = {"license": entry.get("call_sign", entry["id"])}
        holder |= {"licensee": entry.get("licensee", ""), "why": entry.get("reason", "no position")}
        ranges = (_beside((low, high)) for low, high in entry.get("off_plan_mhz", ()))
        yield cast(Holdback, holder | {"where": where}), names.union(*ranges)
    for entry in study.unplaced:
        if "market" in entry and "reason" in entry:
            holder = {"license": call_sign_of(entry), "licensee": entry.get("licensee", "")}
            words = {"where": market_name(entry["market"]), "why": entry["reason"]}
            yield cast(Holdback, holder | words), frozenset(c.name for c in area_channels(entry))


def _holdbacks(study: Study) -> list[Holdback]:
    """Each license's channels together, under its widest reason."""
    found: dict[str, tuple[Holdback, set[str]]] = {}
    for holdback, names in sorted(_held_back(study), key=lambda one: -len(one[1])):
        found.setdefault(holdback["license"], (holdback, set()))[1].update(names)
    ranked = sorted(found.values(), key=lambda one: (-len(one[1]), one[0]["license"]))
    return [{**holdback, "channels": len(names)} for holdback, names in ranked[:_MOST_LISTED]]


def report_of(study: Study, ledgers: Sequence[Ledger]) -> PackReport:
    """The report on the incumbents of a study."""
    ledger = Ledger(ledgers[0].name if len(ledgers) == 1 else "")
    for one in ledgers:
        ledger.absorb(one)
    stations = [station for station in study.stations if station.role == INCUMBENT]
    archives = [a for source in study.sources if is_fcc_data(source) for a in archives_of(source)]
    fates = [("kept", ledger.kept), *ledger.left_out.most_common()]
    fates.append(("unreadable", ledger.spoiled))
    return {
        "date": data_date(archives),
        "archives": archives,
        "warnings": [text for source in study.sources for text in source.get("warnings", ())],
        "fates": [Fate(fate=fate, rows=rows) for fate, rows in fates if rows],
        "causes": [
            Cause(cause=cause, rows=rows, place=place, sample=sample)
            for cause, rows in ledger.causes.most_common(_MOST_LISTED)
            for place, sample in [ledger.samples[cause]]
        ],
        "sites": len(stations) + len(study.listed("unplaced")),
        "area_licenses": len({call_sign_of(e) for e in study.unplaced if "market" in e}),
        "pending": sum(station.pending is not None for station in stations),
        "unplaced": len(study.listed("unplaced")),
        "without_height": sum(not (s.height_field() or s.radial_haat_m) for s in stations),
        "holdbacks": _holdbacks(study),
    }
