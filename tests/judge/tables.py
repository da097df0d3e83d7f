"""The rule's tables, read from their files."""

import math

from tests.support.studies import ROOT, rows

DATA = ROOT / "py" / "midband" / "data"
MATRIX = rows(DATA / "contour_matrix.csv")
MAX_ERP = rows(DATA / "max_erp.csv")
SHORT_SPACING = [{k: float(v) for k, v in row.items()} for row in rows(DATA / "short_spacing.csv")]
PEAKS = rows(DATA / "protected_sites.csv")
CHANNELS = {float(row["base_mhz"]): row["channel"] for row in rows(DATA / "channels.csv")}
POOLS = rows(DATA / "pools.csv")


def is_interstitial(mhz):
    return CHANNELS[mhz].endswith("a")


def max_erp_w(haat_m):
    """§ 90.635."""
    fitting = (row for row in MAX_ERP if haat_m <= float(row["haat_up_to_m"] or math.inf))
    return float(next(fitting)["max_erp_w"])


def allotment(mhz, region="standard"):
    """A channel's row in a region's plan."""

    def place(name):
        return int(name.rstrip("a")) + 0.5 * name.endswith("a")

    for row in POOLS:
        for run in row["channels"].split() if row["region"] == region else ():
            ends = run.split("-")
            if place(ends[0]) <= place(CHANNELS[mhz]) <= place(ends[-1]):
                return row
    return None


def width_khz(emission):
    """§ 2.202(b). Every emission of this band is given in kHz."""
    return float(emission[:4].replace("K", "."))


def _listed(emission, axis):
    names = {emission, emission[:4] + "F" + emission[5:] if emission[4:5] == "G" else emission}
    if any(name.endswith("F3E") for name in names) and width_khz(emission) <= 11.3:
        names = {"11K3F3E"}  # "or less"
    return {int(row[axis]) for row in MATRIX if names & set(row[f"{axis}_emissions"].split())}


def placings(emission, axis, treat_as):
    """Each set of rows or columns in which an emission might stand."""
    for name in (emission, treat_as.get(emission)):
        if name and name != "unknown" and (lines := _listed(name, axis)):
            return [lines]
    if axis == "column":
        lines = range(1, 6)
    elif emission == "unknown":
        lines = range(1, 14)
    elif width_khz(emission) < 10:
        lines = range(6, 11)
    elif width_khz(emission) <= 11.3:
        lines = [2, *range(6, 11)]
    else:
        lines = range(1, 6) if width_khz(emission) <= 20 else range(11, 14)
    return [{line} for line in lines]


def level_dbu(table, in_rows, in_columns):
    """§ 90.621(d)(3): the lowest level of every pairing; None if all are NA."""
    levels = [
        int(cell["dbu"])
        for cell in MATRIX
        if int(cell["table"]) == table and cell["dbu"] != "NA"
        if int(cell["row"]) in in_rows and int(cell["column"]) in in_columns
    ]
    return min(levels, default=None)


def short_spacing_km(erp_w, ours_m, theirs_m):
    """§ 90.621(b)(4), with footnote 3 and paragraph (ii), away from the listed peaks."""
    fitting = [
        row
        for row in SHORT_SPACING
        if row["proposed_erp_w"] >= erp_w
        and row["proposed_dhaat_m"] >= min(ours_m, 305)
        and row["existing_dhaat_m"] >= min(theirs_m, 305)
    ]
    if not fitting:
        return math.inf
    entry = min(fitting, key=lambda row: list(row.values())[:3])
    added_km = sum(1.6 * math.ceil(max(0, m - 458) / 30.5) for m in (ours_m, theirs_m))
    return min(113, entry["separation_km"] + added_km)
