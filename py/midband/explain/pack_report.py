"""A pack's report in words and tables, for the terminal, the About page and the import dialog."""

from typing import TypedDict

from ..base.units import METRIC, counted, spoken_date
from ..model.pack_report import MOST_UNPLACED_PCT, PackReport, Replay, too_many_unplaced
from ..model.study_json import Archive

FILES_READ = "The files read"


class ReportTable(TypedDict):
    """A titled table of text."""

    title: str
    headers: list[str]
    rows: list[list[str]]


class WordedReport(TypedDict):
    """The main figures, the warnings, and the details."""

    summary: list[str]
    warnings: list[str]
    tables: list[ReportTable]


def _share(count: float, of: float) -> str:
    return f"{count:,.0f} ({100 * count / of if of else 0:.2f}%)"


def unplaced_warning(sites: float, unplaced: float) -> str | None:
    """Why a pack should not be published, if it should not."""
    if not too_many_unplaced(sites, unplaced):
        return None
    return (
        f"{_share(unplaced, sites)} of {sites:,.0f} fixed sites could not be placed. More than "
        f"{MOST_UNPLACED_PCT:g}% suggests that the files were misread"
    )


def _contents(archive: Archive) -> str:
    if archive["content"] == "areas":
        return "area licenses"
    return f"{archive['service']} {archive['content']}"


def _tables(report: PackReport) -> list[ReportTable]:
    fates = [[f"{one['rows']:,}", one["fate"]] for one in report["fates"]]
    causes = [[f"{c['rows']:,}", c["cause"], c["place"], c["sample"]] for c in report["causes"]]
    holders = [
        [f"{h['license']} {h['licensee']}".strip(), str(h["channels"]), h["where"], h["why"]]
        for h in report["holdbacks"]
    ]
    files = [
        [
            archive.get("name", "unnamed"),
            spoken_date(archive["date"]) or "undated",
            f"{'All' if archive['complete'] else 'Some'} {_contents(archive)}",
        ]
        for archive in report["archives"]
    ]
    tables = (
        ("What became of each frequency row", ["Rows", "Fate"], fates),
        ("The commonest faults", ["Rows", "Cause", "For example", "Its row"], causes),
        ("Who holds back the most channels", ["License", "Channels", "Near", "Why"], holders),
        (FILES_READ, ["File", "Made", "Holds"], files),
    )
    return [ReportTable(title=t, headers=headers, rows=rows) for t, headers, rows in tables if rows]


def worded_replay(replay: Replay) -> WordedReport:
    """How the licensed interstitials fare when they are judged again."""
    counts, grants = replay["verdicts"], replay["grants"]
    if not (tried := sum(counts.values())):
        return {
            "summary": ["No interstitial is licensed in this data."],
            "warnings": [],
            "tables": [],
        }
    which = f"a sample of {tried:,} out of {grants:,}" if tried < grants else f"{grants:,} in all"
    summary = [
        f"Interstitials licensed at a site, judged again ({which}): {counts['pass']:,} pass in "
        f"one order or the other, {counts['conditional']:,} conditional, {counts['review']:,} "
        f"for review, {counts['fail']:,} fail. Those with terrain: {replay['on_terrain']:,}.",
        "The licenses are made up, so this tests nothing."
        if replay["made_up"]
        else "A failure may rest on a letter or a waiver, which the data does not show.",
    ]
    rows = [
        [
            one["license"],
            f"{one['mhz']:.4f}",
            one["against"],
            one["verdict"],
            METRIC.margin(one["margin_km"]),
            one["why"],
        ]
        for one in replay["worst"]
    ]
    headers = ["License", "MHz", "Against", "Verdict", "Margin", "Why"]
    table = ReportTable(title="The grants that fare worst", headers=headers, rows=rows)
    return {"summary": summary, "warnings": [], "tables": [table] * bool(rows)}


def worded(report: PackReport) -> WordedReport:
    """The report as it is shown."""
    sites, unplaced = report["sites"], report["unplaced"]
    dated = f", as of {spoken_date(report['date'])}" if report["date"] else ""
    warning = unplaced_warning(sites, unplaced)
    replayed = [worded_replay(report["replay"])] if "replay" in report else []
    return {
        "summary": [
            f"{counted(sites, 'fixed site')} in the Mid-Band{dated}; "
            f"{report['pending']:,} only applied for.",
            f"Sites that could not be placed: {_share(unplaced, sites)}.",
            f"Placed sites with no height: {_share(report['without_height'], sites - unplaced)}.",
            f"Area licenses in the Mid-Band: {report['area_licenses']:,}."
            if any(archive["content"] == "areas" for archive in report["archives"])
            else "The area licenses of l_market.zip were not read.",
            *(line for one in replayed for line in one["summary"]),
        ],
        "warnings": [*([f"{warning}."] if warning else []), *report["warnings"]],
        "tables": [*_tables(report), *(table for one in replayed for table in one["tables"])],
    }
