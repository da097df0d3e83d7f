"""What the Longley-Rice predictions give. None of them bears on a verdict."""

from typing import NotRequired, TypedDict

from .study_json import ItmJson, Point


class Shade(TypedDict):
    """One entry in a map's key."""

    label: str
    color: str


class Mark(TypedDict):
    """A point to draw attention to."""

    point: Point
    label: str


class PolarMap(TypedDict):
    """Indexes into `key`, for equal steps out to the reach of each evenly spaced radial.

    A cell is -1 where nothing is drawn. A radial that is still to come is empty.
    """

    lat: float
    lon: float
    reaches_km: list[float]
    cells: list[list[int]]
    key: list[Shade]
    mark: NotRequired[Mark]


class Prediction(TypedDict):
    """The settings behind a prediction, the same in words, and the model's warnings."""

    settings: ItmJson
    method: list[list[str]]
    warnings: list[str]


class Coverage(Prediction):
    """A station's field at a mobile, at the outer edge of each cell of `map`."""

    station: str
    map: PolarMap
    fields_dbu: list[list[float | None]]
    served_km2: float
    contour_km2: float
    missing_pct: float
    sentence: str


class PathProfile(Prediction):
    """One path. Its lines are [km, m above sea level], the earth's bulge added to the ground."""

    ground: list[Point]
    bulge: list[Point]
    ray: list[Point]
    fresnel: list[Point]
    loss_db: float
    mode: str
    field_dbu: float
    curve_field_dbu: float | None
    sentence: str


class Mobiles(TypedDict):
    """The proposal's mobiles into a co-channel neighbor's base receiver."""

    interfering_pct: float
    missing_pct: float
    wanted_dbu: float | None
    strongest_dbu: float | None
    sentence: str
    assumptions: list[str]


class Strongest(TypedDict):
    """A study's point of strongest field, its ground, and the highest ground around it."""

    point: Point
    field_dbu: float
    ground_m: float
    around_m: float | None


class Interference(Prediction):
    """The terrain study of one pair. Shares are of the area of the neighbor's service contour.

    `clear_erp_w` keeps every point under the level, and is set by `strongest`. `clear_99_erp_w`
    keeps 99% of the area under it.
    """

    proposed: str
    incumbent: str
    proposed_mhz: float
    incumbent_mhz: float
    level_dbu: int
    lead_db: int
    above_level_pct: float
    short_of_lead_pct: float
    missing_pct: float
    clear_erp_w: float | None
    clear_99_erp_w: float | None
    strongest: Strongest | None
    mobiles: Mobiles | None
    map: PolarMap
    sentences: list[str]


class BorderStudy(Prediction):
    """The strongest flux density that Longley-Rice puts on a border, or on high ground beyond it.

    `erp_w` would meet the limit there. It is None if terrain is missing for any point.
    """

    station: str
    country: str
    flux_dbw_m2: float
    point: Point
    beyond_km: float
    free_space_dbw_m2: float
    erp_w: float | None
    missing_pct: float
    sentences: list[str]
