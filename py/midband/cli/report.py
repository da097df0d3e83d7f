"""Results as the terminal shows them."""

from collections.abc import Iterable, Sequence
from textwrap import shorten

from ..base.units import Units, counted, watts
from ..explain.data_gaps import held_mhz
from ..explain.notices import general_summary
from ..explain.pack_report import FILES_READ, WordedReport
from ..exports import describe
from ..geo.markets import market_name
from ..geo.radials import STANDARD_AZIMUTHS_DEG
from ..model.predictions import Prediction
from ..model.result import ChannelRow, Channels, Haat, PairJson, Remedy, Result
from ..model.study import Study
from ..rules.pools import POOL_NAMES
from .console import print_table, warn

_CLEAR_BY_DEFAULT = ("distance", "own", "unchanged")


def _print_licenses(result: Result, units: Units) -> None:
    worst = [(one, result["pairs"][one["pairs"][0]]) for one in result["licenses"]]
    near = [(one, pair) for one, pair in worst if pair["ground"] not in _CLEAR_BY_DEFAULT]
    rows = [
        (
            one["verdict"],
            shorten(f"{one['name']} {one['licensee']}", 36, placeholder="…"),
            str(one["sites"]),
            pair["incumbent"],
            f"{pair['incumbent_mhz']:.4f}",
            units.distance(pair["distance_km"]),
            units.margin(pair["margin_km"]),
            f"{pair['relation']}: {pair['reason']}",
        )
        for one, pair in near
    ]
    if rows:
        headers = ("Verdict", "License", "Sites", "Worst", "MHz", "Distance", "Margin", "Why")
        print_table(headers, rows)
    if len(near) < len(worst):
        print(f"Distance or ownership alone clears {counted(len(worst) - len(near), 'license')}.")
    print()


def _print_working(pair: PairJson) -> None:
    print(f"{pair['verdict']}: {pair['sentence']} (§ {pair['paragraph']})")
    for need in pair["to_settle"]:
        print(f"  To settle it: {need}")
    for part in pair["working"]:
        print(
            f"  {part['title']}",
            *(f"    {label}: {text}" for label, text in part["steps"]),
            sep="\n",
        )


def _print_remedy(remedy: Remedy) -> None:
    outcome = remedy["verdict"] and f"The study is then: {remedy['verdict']}."
    print(
        f"remedy for {remedy['station']}:",
        *filter(None, (remedy["sentence"], remedy["cost"], outcome)),
    )
    for line in remedy["letters"] if len(remedy["letters"]) > 1 else ():
        print(f"  {line}")


def _print_notices(result: Result, in_full: bool) -> None:
    folded = [notice for notice in result["notices"] if notice["general"] and not in_full]
    for notice in result["notices"]:
        if notice not in folded:
            print(f"Before you file: {notice['sentence']} (§ {notice['paragraph']})")
    if folded and result["verdict"] != "fail":
        print(f"Before you file, as everyone must: {general_summary(folded)}.")


def print_result(result: Result, units: Units, show_working: bool) -> None:
    """The verdict and a row for each license; with `show_working`, every pair's working."""
    print(f"{result['verdict'].upper()} {result['scope_text']}: {result['sentence']}\n")
    if result["pairs"]:
        _print_licenses(result, units)
    for finding in result["findings"]:
        if show_working or finding["verdict"] != "pass":
            cited = f" (§ {finding['paragraph']})" if finding["paragraph"] else ""
            print(f"{finding['verdict']}: {finding['sentence']}{cited}")
    for lacking in result["unchecked"]:
        print(f"not checked: {lacking['sentence']}")
    if show_working:
        for pair in result["pairs"]:
            _print_working(pair)
    elif result["verdict"] == "review" and result["pairs"]:
        for need in result["pairs"][0]["to_settle"]:
            print(f"To settle it: {need}")
    for one in result["unlisted"]:
        if one["deciding"] and one["suggestion"]:
            print(
                f"If {one['emission']} is {one['technology']}: "
                f"--treat-as {one['emission']}={one['suggestion']}"
            )
    for remedy in result.get("remedies", ()):
        _print_remedy(remedy)
    _print_notices(result, show_working)
    more = "" if show_working else " --working shows every pair."
    print(
        f"{counted(result['incumbents'], 'incumbent')} in the study.{more} {result['disclaimer']}"
    )


def print_stations(study: Study, units: Units) -> None:
    """A row for each station, and a line for each license with no position."""
    rows = (
        (
            s.id,
            "pending" if s.pending else s.role,
            f"{s.lat:.5f}",
            f"{s.lon:.5f}",
            describe.erp(s),
            describe.height(s.haat_m, units),
            s.licensee,
            describe.emissions(s),
            describe.frequencies(s),
        )
        for s in study.stations
    )
    print_table(
        ("Id", "Role", "Latitude", "Longitude", "ERP", "HAAT", "Licensee", "Emissions", "Base MHz"),
        rows,
    )
    for entry in study.listed("unplaced"):
        state = entry.get("state", "state unknown")
        print(f"Unplaced: {entry['id']} ({state}): {entry.get('reason', '')}")
    for entry in study.listed("area_licenses"):
        held = ", ".join(map(held_mhz, entry.get("off_plan_mhz", ())))
        print(f"Area license: {entry['id']} in {market_name(entry['market'])}: {held} MHz")
    print(f"\n{counted(len(study.stations), 'station')}.")


def print_haat(found: Haat, units: Units) -> None:
    """The HAAT, and that of each standard radial."""
    ground = describe.height(found["ground_m"], units)
    print(f"HAAT {units.height(found['haat_m'])}; ground {ground}; from {found['source']}.\n")
    radials_m = found["radial_haat_m"]
    print_table(
        ("Azimuth", "HAAT"), ((f"{a}°", units.height(radials_m[a])) for a in STANDARD_AZIMUTHS_DEG)
    )


def _allows(row: ChannelRow) -> str:
    most = watts(row["max_erp_w"]) if row["max_erp_w"] else "-"
    if not row["powers_broken"]:
        return most
    offer = f"; use {watts(row['offered_erp_w'])}" if row["offered_erp_w"] else ""
    return f"{most}, but some lower powers fail{offer}"


def _marks(row: ChannelRow) -> str:
    if row["held"]:
        return "Already yours. "
    if row["beside_unplaced"]:
        return "Beside a channel of your site with no position. "
    near_mhz = row["near_held_mhz"]
    return f"Within 250 kHz of your {near_mhz:.4f} at this site. " if near_mhz else ""


def print_finder_notes(found: Channels) -> None:
    """What holds of many channels at once."""
    notes = [finding["sentence"] for finding in found["border"]]
    if "by_pool" in found:
        counts = (f"{count} {POOL_NAMES[pool]}" for pool, count in found["by_pool"].items())
        by_pool = f"By pool: {', '.join(counts)}. " * bool(found["by_pool"])
        notes.insert(0, f"{by_pool}Eligibility was not checked: give --applicant-pool.")
    notes += [found["narrowed"]["sentence"]] if "narrowed" in found else []
    if notes:
        print(*notes, "", sep="\n")


def print_channels(rows: Iterable[ChannelRow], units: Units) -> None:
    """A row for each channel."""
    cells = (
        (
            row["channel"],
            f"{row['mhz']:.4f}",
            row["verdict"]
            + " if eligible" * (row["verdict"] == "pass" and not row["pool_checked"]),
            _allows(row),
            units.margin(row["margin_km"]),
            row["pool"],
            _marks(row) + row["reason"],
        )
        for row in rows
    )
    print_table(("Channel", "MHz", "Verdict", "Allows", "Margin", "Pool", "Limited by"), cells)


def print_prediction(sentences: Sequence[str], prediction: Prediction) -> None:
    """What a Longley-Rice prediction found, and how."""
    print(*sentences, *(f"  {label}: {text}" for label, text in prediction["method"]), "", sep="\n")


def print_pack_report(report: WordedReport) -> None:
    """What a pack says of itself. Its list of files is left to the site's About page."""
    print(*report["summary"], sep="\n")
    for warning in report["warnings"]:
        warn(f"warning: {warning}")
    for table in report["tables"]:
        if table["title"] != FILES_READ:
            print(f"\n{table['title']}")
            print_table(table["headers"], table["rows"])
    print(flush=True)
