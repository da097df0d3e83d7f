"""What comes out. The page's types and the published schema are generated from these."""

from typing import Literal, NotRequired, TypedDict

from .study_json import Letter, Point, Role, StationJson

Verdict = Literal["fail", "review", "conditional", "pass"]
Scope = Literal["fcc", "partial", "entered"]
Ground = Literal[
    "own", "unchanged", "distance", "na", "clear",
    "table", "letter", "modification",
    "california", "peak", "no-height", "no-terrain", "disputed", "unlisted", "wide", "pending",
    "too-close", "overlap",
]  # fmt: skip
Lack = Literal[
    "coverage", "licenses", "applications", "area-licenses", "newer-data",
    "terrain", "failed-terrain", "refused-field",
]  # fmt: skip
RemedyKind = Literal[
    "channel", "erp", "height", "emission", "attenuation", "move", "combination", "letters"
]


class FindingJson(TypedDict):
    """A conclusion about a proposed station or the whole study.

    One about a border has the worst flux in free space, where that is, and the ERP that meets the
    limit. One about an area license has its call sign.
    """

    verdict: Verdict
    kind: str
    sentence: str
    paragraph: str
    station: str | None
    readings: list[str]
    unplaced: str | None
    flux_dbw_m2: NotRequired[float]
    flux_point: NotRequired[Point]
    flux_erp_w: NotRequired[float]
    area_license: NotRequired[str]


class Unchecked(TypedDict):
    """Something that the study gives no means to check. It is not passed."""

    kind: str
    sentence: str
    paragraph: str


class Notice(TypedDict):
    """What else the applicant must or may have to do. It never changes a verdict.

    It is not `required` where that turns on what Midband cannot know. A `general` one applies
    wherever the site is.
    """

    kind: str
    required: bool
    station: str | None
    sentence: str
    paragraph: str
    general: bool
    distance_m: NotRequired[float]
    field_mv_per_m: NotRequired[float]


class CellJson(TypedDict):
    """A cell of Table 4 or 5, and the emissions that chose it."""

    table: int
    row: int
    column: int
    row_emission: str
    column_emission: str
    level_dbu: int | None


class CellMargin(CellJson):
    """A cell, and the margin of its contours."""

    margin_km: float | None


class ContourFigures(TypedDict):
    """One contour, toward the other station and all round."""

    station: str
    curve: str
    level_dbu: int
    erp_w: float
    erp_basis: str
    erp_toward_w: float
    haat_toward_m: float
    radius_km: float
    min_km: float
    max_km: float
    clamps: list[str]


class DirectionJson(CellMargin):
    """The forward or the reciprocal test."""

    paragraph: str
    interference: ContourFigures
    service: ContourFigures
    listed_only: CellMargin | None


class TableEntry(TypedDict):
    """A cell of the short-spacing table."""

    erp_w: float
    proposed_dhaat_m: float
    existing_dhaat_m: float
    cell_km: float
    high_site_km: float


class ShortSpacingJson(TypedDict):
    """What § 90.621(b)(4) asks of a pair."""

    required_km: float | None
    entry: TableEntry | None


class Section(TypedDict):
    """Part of a pair's working: steps, each a label and a sentence."""

    title: str
    steps: list[list[str]]
    cell: NotRequired[CellJson]


class Placing(TypedDict):
    """The rows or columns in which an unlisted emission would give the better verdict."""

    station: str
    emission: str
    axis: str
    lines: list[int]


class Threshold(TypedDict):
    """Where a verdict turns: it is `best` for these heights and placings."""

    fact: Literal["height", "emission"]
    station: str
    best: Verdict
    height: Literal["antenna_agl_m", "haat_m"] | None
    from_m: float | None
    up_to_m: float | None
    placings: list[Placing]


class PairRow(TypedDict):
    """What identifies a pair and decides it."""

    proposed: str
    incumbent: str
    proposed_mhz: float
    incumbent_mhz: float
    relation: Literal["adjacent", "co-channel"]
    distance_km: float
    verdict: Verdict
    ground: Ground
    reason: str
    margin_km: float | None
    pending: bool


class PairJson(PairRow):
    """A pair with its working."""

    forward: DirectionJson | None
    reciprocal: DirectionJson | None
    sentence: str
    paragraph: str
    threshold: Threshold | None
    to_settle: list[str]
    azimuth_deg: float
    back_azimuth_deg: float
    normal_km: float
    proposed_dhaat_m: float | None
    incumbent_dhaat_m: float | None
    short_spacing: ShortSpacingJson | None
    letters_needed: list[Letter]
    readings: list[str]
    working: list[Section]


class LicenseRow(TypedDict):
    """The pairs of one call sign and licensee, as indexes into the pairs, worst first."""

    name: str
    licensee: str
    verdict: Verdict
    sites: int
    pairs: list[int]


class UnlistedEmission(TypedDict):
    """A designator that Tables 4 and 5 do not place. `deciding`: a verdict turns on it."""

    emission: str
    technology: str
    suggestion: str | None
    treated_as: str | None
    deciding: bool


class SiteSummary(TypedDict):
    """The heights and power assumed for a site."""

    id: str
    role: Role
    haat_m: float | None
    stated_haat_m: float | None
    computed_haat_m: float | None
    ground_m: float | None
    antenna_amsl_m: float | None
    erp_w: float | None
    shape: Literal["radials", "circle"] | None
    shape_basis: str
    notes: list[str]
    warnings: list[str]


class Remedy(TypedDict):
    """A checked change. `stations` replace those with the same ids, and are empty if none works."""

    kind: RemedyKind
    station: str
    sentence: str
    stations: list[StationJson]
    verdict: Verdict | None
    station_verdict: Verdict | None
    service_area_km2: float | None
    area_lost_pct: float | None
    cost: str
    letters: list[str]


class Lacking(TypedDict):
    """What an answer was worked out without. It is `provisional` if that may yet be supplied."""

    lacks: list[Lack]
    provisional: bool


class Scoped(Lacking):
    """What an answer rests on. `altered` names each published license since edited or removed.

    It is `superseded` if newer license data is known to differ nearby. `area_licenses`: the FCC's
    complete archive of them was searched.
    """

    scope: Scope
    scope_text: str
    area_licenses: bool
    incumbents: int
    altered: list[str]
    superseded: bool


class Summary(Scoped):
    """A result without its pairs."""

    verdict: Verdict
    headline: str
    sentence: str
    pair_counts: dict[Verdict, int]
    findings: list[FindingJson]
    unchecked: list[Unchecked]
    notices: list[Notice]
    licenses: list[LicenseRow]
    unlisted: list[UnlistedEmission]
    warnings: list[str]


class Result(Summary):
    """The verdict on a study, with all its working."""

    pairs: list[PairJson]
    stations: list[SiteSummary]
    readings: dict[str, str]
    rules: str
    disclaimer: str
    engine: str
    remedies: NotRequired[list[Remedy]]


class Powers(TypedDict):
    """The most power that passes; the most at or below the present one, if that does not pass;
    and whether any power below the most fails."""

    max_erp_w: int | None
    offered_erp_w: int | None
    powers_broken: bool


class ChannelRow(Powers):
    """One channel, tried at the proposed sites. `usable`: its pool and width suit the applicant.

    It is not `pool_checked` if it is only for some applicants, and the study does not say who asks.
    The applicant may have it already (`held`), have one within 250 kHz at the site, or have
    one beside it at a site with no position.
    """

    channel: str
    mhz: float
    verdict: Verdict
    margin_km: float | None
    limited_by: str | None
    licensee: str
    reason: str
    power_limited_by: str | None
    usable: bool
    interstitial: bool
    pool: str
    group: str
    segment: str
    pool_checked: bool
    held: bool
    near_held_mhz: float | None
    beside_unplaced: bool


class Narrowed(TypedDict):
    """How many interstitials would pass with other emissions, where the present are too wide."""

    emissions: list[str]
    open: int
    sentence: str


class Channels(Scoped):
    """The finder's result, best first. `border` has the flux of each site in a border zone.

    With no pool stated, `by_pool` counts the passing channels of each.
    """

    channels: list[ChannelRow]
    by_pool: NotRequired[dict[str, int]]
    border: list[FindingJson]
    narrowed: NotRequired[Narrowed]
    warnings: list[str]
    picked: NotRequired[list[ChannelRow]]


class Siting(TypedDict):
    """Rows of cells, north first, each the first letter of the verdict at its center."""

    station: str
    north: float
    south: float
    west: float
    east: float
    rows: list[str]


class Haat(TypedDict):
    """HAAT from terrain."""

    haat_m: float
    ground_m: float | None
    antenna_amsl_m: float
    source: str
    notes: list[str]
    radial_haat_m: list[float]
