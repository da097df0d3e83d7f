"""A study as JSON. The page's types and the published schema are generated from these."""

from typing import Any, Literal, NotRequired, Required, TypedDict

Role = Literal["proposed", "incumbent"]
Letter = Literal["forward", "reciprocal", "co-channel"]
Content = Literal["licenses", "applications", "areas"]
Point = tuple[float, float]


class AntennaJson(TypedDict, total=False):
    """A beam, or a tabulated pattern of [angle, gain] points, turned by `azimuth_deg`."""

    azimuth_deg: float
    beamwidth_deg: float
    front_to_back_db: float
    pattern_db: list[Point]
    name: str
    gain_dbd: float


class TerrainRecord(TypedDict, total=False):
    """Where computed radials came from, or why there are none.

    `site` is all that the survey was told of the station, and `files` a digest of any elevation
    files that it read. The radials are used only while both still match.
    """

    site: dict[str, float]
    files: str
    source: str
    ground_m: float
    antenna_amsl_m: float
    packed_ground_haat_m: str
    notes: list[str]
    warnings: list[str]
    error: str


class Pending(TypedDict):
    """The application that a station belongs to."""

    file_number: str
    received: NotRequired[str]
    granted: NotRequired[bool]  # after the date of the license data, which therefore lacks it


class Radios(TypedDict, total=False):
    """A license's mobiles, or its control stations: the most that any of their rows states."""

    units: float
    output_w: float
    erp_w: float
    radius_km: float


class Filed(TypedDict, total=False):
    """What ULS holds of a station besides its figures. `classes` are by frequency, if they differ.

    The beam is no pattern, so it never shapes a contour.
    """

    service: str
    system: Literal["trunked", "conventional"]
    station_class: str
    classes_by_mhz: dict[str, str]
    azimuth_deg: float
    beamwidth_deg: float
    city: str
    county: str
    state: str
    structure: str
    tower_number: str
    support_m: float
    overall_m: float
    polarization: str
    granted: str
    file_number: str
    gain_db: float
    output_and_erp_w: Point
    mobiles: Radios
    controls: Radios


class Transmitter(TypedDict):
    """The figures from which an ERP was worked out."""

    output_w: float
    losses_db: float
    gain_dbd: float


class LicenseFields(TypedDict, total=False):
    """What a license can state without a position."""

    id: Required[str]
    frequencies_mhz: list[float]
    emissions: list[str]
    emissions_by_mhz: dict[str, list[str]]
    off_plan_mhz: list[Point]
    erp_w: float
    erp_w_by_mhz: dict[str, float]
    haat_m: float
    antenna_amsl_m: float
    antenna_agl_m: float
    ground_m: float
    tip_above_center_m: float
    call_sign: str
    licensee: str
    frn: str
    pool: str
    filed: Filed
    note: str
    source: str
    record: str
    pending: Pending


class StationJson(LicenseFields, total=False):
    """One antenna at one position."""

    role: Required[Role]
    lat: Required[float]
    lon: Required[float]
    radial_haat_m: list[float]
    packed_radial_haat_m: str
    terrain: TerrainRecord
    antenna: AntennaJson
    transmitter: Transmitter
    region: str
    treat_as: dict[str, str]
    letters: list[Letter]
    letters_for: list[str]
    modifies: str
    simulcast: str
    short_spaced: bool


class Unplaced(LicenseFields, total=False):
    """A license with no position. `near` is its site, if it has one but could not be read.

    An area license has a `market`, and `counties` if it holds only those. Its spectrum is in
    `off_plan_mhz`. What a license has at one site in the rest of 851-869 MHz is in `mhz_and_erp_w`,
    with 0 for an ERP that it does not state. That bears on a combiner, and on no verdict.
    """

    state: str
    county: str
    near: Point
    reason: str
    market: str
    counties: list[str]
    mhz_and_erp_w: list[Point]


class Area(TypedDict):
    """A circle."""

    lat: float
    lon: float
    radius_km: float


class Archive(TypedDict):
    """One FCC archive. It is `complete` if weekly; `service` is empty where that is not known.

    One that is `short` lacks rows, so it brings no date forward and replaces nothing.
    """

    content: Content
    service: Literal["private", "commercial", ""]
    complete: bool
    date: str
    name: NotRequired[str]
    short: NotRequired[bool]


class Newer(TypedDict):
    """How later data differs from a study's: what is new or changed, and the ids that are gone."""

    date: str
    stations: list[StationJson]
    unplaced: list[Unplaced]
    gone: list[str]


class Applied(TypedDict):
    """An application to change a license, with its `rows` as filed, in Midband's own notation."""

    call_sign: str
    pending: Pending
    record: str
    rows: str


class Source(TypedDict, total=False):
    """Where stations came from. It may have been cut to some circles and frequencies.

    A pack's `version` changes whenever its licenses do, even within one date. `published` holds
    a digest of each license as it came, by id, which shows any that is later edited or removed.
    It may keep what was `applied` for, to lay it over any later license.
    """

    kind: Required[str]
    name: Required[str]
    date: str
    version: str
    unreadable: int
    covers: list[Area]
    covers_mhz: list[float]
    archives: list[Archive]
    warnings: list[str]
    made_up: bool
    published: dict[str, str]
    newer: Newer
    applied: list[Applied]


class ItmJson(TypedDict, total=False):
    """The Longley-Rice settings that the user has chosen. The rest suit the site."""

    climate: int
    sea_level_refractivity_n_units: float
    relative_permittivity: float
    conductivity_s_per_m: float
    time_pct: float
    location_pct: float
    situation_pct: float


class StudyHeader(TypedDict, total=False):
    """Everything in a study but its stations."""

    format: Required[int]
    title: str
    note: str
    applicant: str
    own_call_signs: list[str]
    vacated: list[str]
    treat_as: dict[str, str]
    sources: list[Source]
    unplaced: list[Unplaced]
    area_licenses: list[Unplaced]
    other_band: list[Unplaced]
    itm: ItmJson


class StudyJson(StudyHeader):
    """Proposed stations and the incumbents around them."""

    stations: list[StationJson]


class LessonStep(TypedDict):
    """One step. `goal` maps paths in the check to values; `solution` maps ids to changes."""

    text: str
    task: str
    goal: dict[str, Any]
    done: str
    hint: NotRequired[str]
    solution: NotRequired[dict[str, dict[str, Any]]]


class LessonJson(TypedDict):
    """A study and steps. With `terrain` it may fetch tiles; otherwise it is the same everywhere.

    With `watch`, a call sign, the filings near it are listed beside the study.
    """

    title: str
    study: StudyJson
    steps: list[LessonStep]
    watch: NotRequired[str]
    terrain: NotRequired[bool]
