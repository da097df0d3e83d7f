"""Co-channel spacing, § 90.621(b): normal distance, short-spacing table and listed sites."""

from collections.abc import Callable
from functools import cache
from math import ceil
from typing import NamedTuple

from ..base.resources import data_rows
from ..geo.geodesy import distance_km
from ..geo.states import near_state

NORMAL_KM = 113.0
TABLE_FLOOR_KM = 88.0
PEAK_ADDS_KM = 56.0  # (b)(1), (b)(3), and footnote 1 of the (b)(4) table
PEAK_KM = NORMAL_KM + PEAK_ADDS_KM
FARTHEST_KM = 229.0  # (b)(1), (b)(3), for an incumbent cleared to use an 18 dBu contour
CHART_KM = 230.0  # (b)(2): how far apart two high sites may still be under its chart
DHAAT_SPREAD_DEG = 15.0  # (b)(4)(i)
INTERFERENCE_DBU = 22  # (b)(6), and footnote 2 of the (b)(4) table
HIGH_SITE_M, _HIGH_SITE_STEP_M, _HIGH_SITE_STEP_KM = 458.0, 30.5, 1.6  # (b)(4)(ii)
_PEAK_RADIUS_KM = 1.609
_SIERRA_PEAK_DOUBT_KM = 1.0


class ListedSite(NamedTuple):
    """A site that paragraph (b) singles out."""

    name: str
    lat: float
    lon: float
    radius_km: float
    paragraph: str

    @property
    def allows_1_kw(self) -> bool:
        """Whether it is one of the four peaks of § 90.635, note 2, which are those of (b)(1)."""
        return self.paragraph.endswith("(1)")


class ShortSpacing(NamedTuple):
    """A cell of the (b)(4) table, and what high sites add to it."""

    erp_w: float
    proposed_dhaat_m: float
    existing_dhaat_m: float
    cell_km: float
    high_site_km: float

    @property
    def km(self) -> float:
        """The distance required, which never exceeds the normal one."""
        return min(self.cell_km + self.high_site_km, NORMAL_KM)


@cache
def _table() -> tuple[dict[tuple[float, ...], float], list[float], list[float]]:
    rows = [tuple(map(float, row.values())) for row in data_rows("short_spacing.csv")]
    powers_w, heights_m = sorted({row[0] for row in rows}), sorted({row[1] for row in rows})
    return {row[:3]: row[3] for row in rows}, powers_w, heights_m


def high_site_km(dhaat_m: float) -> float:
    """What one station's height adds to the table: (b)(4)(ii)."""
    steps = ceil(round((dhaat_m - HIGH_SITE_M) / _HIGH_SITE_STEP_M, 9))
    return max(0, steps) * _HIGH_SITE_STEP_KM


def short_spacing(
    erp_w: float, proposed_dhaat_m: float, existing_dhaat_m: float
) -> ShortSpacing | None:
    """The (b)(4) entry, each figure raised to the next listed one (footnote 3); None over 1 kW."""
    cells, powers_w, heights_m = _table()
    if erp_w > powers_w[-1]:
        return None
    power_w = next(listed for listed in powers_w if listed >= erp_w)
    proposed_m, existing_m = (
        next((listed for listed in heights_m if listed >= dhaat_m), heights_m[-1])
        for dhaat_m in (proposed_dhaat_m, existing_dhaat_m)
    )
    added_km = high_site_km(proposed_dhaat_m) + high_site_km(existing_dhaat_m)
    return ShortSpacing(
        power_w, proposed_m, existing_m, cells[power_w, proposed_m, existing_m], added_km
    )


def _peaks() -> list[ListedSite]:
    peaks = []
    for row in data_rows("protected_sites.csv"):
        name, lat, lon = row["name"], float(row["lat_deg"]), float(row["lon_deg"])
        radius_km = _PEAK_RADIUS_KM + (_SIERRA_PEAK_DOUBT_KM if name == "Sierra Peak" else 0)
        peaks.append(ListedSite(name, lat, lon, radius_km, row["citation"]))
        if name == "McDonald Mountain":  # its printed longitude may be a degree out
            peaks.append(ListedSite(name, lat, lon + 1, radius_km, row["citation"]))
    return peaks


def _california_sites() -> list[ListedSite]:
    return [
        ListedSite(
            f"site {row['row']}", float(row["lat_deg"]), float(row["lon_deg"]), 1.6, "90.621(b)(2)"
        )
        for row in data_rows("california_high_sites.csv")
    ]


def _note_4_peaks() -> list[ListedSite]:
    return [
        ListedSite(r["name"], float(r["lat_deg"]), float(r["lon_deg"]), _PEAK_RADIUS_KM, "90.635")
        for r in data_rows("note_4_peaks.csv")
    ]


@cache
def _by_tenth_of_a_degree(listed: Callable[[], list[ListedSite]]) -> dict[int, list[ListedSite]]:
    """The sites of one list that are near each band of latitude."""
    bands: dict[int, list[ListedSite]] = {}
    for site in listed():
        for band in {int(10 * (site.lat + side)) for side in (-0.03, 0.03)}:
            bands.setdefault(band, []).append(site)
    return bands


def _site_at(listed: Callable[[], list[ListedSite]], lat: float, lon: float) -> ListedSite | None:
    for site in _by_tenth_of_a_degree(listed).get(int(10 * lat), ()):
        near = abs(site.lat - lat) < 0.03 and abs(site.lon - lon) < 0.05
        if near and distance_km(lat, lon, site.lat, site.lon) <= site.radius_km:
            return site
    return None


def peak_at(lat: float, lon: float) -> ListedSite | None:
    """The (b)(1) or (b)(3) site at a position. All of them lie west of 117° W."""
    return _site_at(_peaks, lat, lon) if lon < -117 else None


def california_site_at(lat: float, lon: float) -> ListedSite | None:
    """The (b)(2) site at a position. All of them lie west of 118° W."""
    return _site_at(_california_sites, lat, lon) if lon < -118 else None


def note_4_peak_at(lat: float, lon: float) -> ListedSite | None:
    """The San Diego peak of § 90.635, note 4, at a position."""
    return _site_at(_note_4_peaks, lat, lon) if lat < 34 and lon < -116 else None


def in_northern_california(lat: float, lon: float) -> bool:
    """Whether a position is where (b)(2) applies: in the state, north of 35°, west of 118°."""
    if not (35 < lat < 42.1 and -125 < lon < -118):
        return False
    return (lat < 42 and lon < -120) or near_state("CA", lat, lon, 0)
