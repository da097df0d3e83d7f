"""What a study holds. `readers.study.schema` validates it; `docs/study-format.md` explains it."""

import json
import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Any, Final, Literal, cast

from ..geo.packed import PackedRadials, pack
from ..propagation.antenna import Antenna
from ..rules.emissions import UNKNOWN
from .study_json import (
    Filed,
    ItmJson,
    Letter,
    Pending,
    Role,
    Source,
    StationJson,
    StudyJson,
    TerrainRecord,
    Transmitter,
    Unplaced,
)

Json = dict[str, Any]
FORMAT = 1
PROPOSED: Final = "proposed"
INCUMBENT: Final = "incumbent"
# The first of these that a station states sets its radials.
HEIGHT_FIELDS = ("antenna_amsl_m", "antenna_agl_m", "haat_m")
# What the user says about a neighbor, which is no part of its license.
STATEMENTS = ("treat_as", "letters", "letters_for", "short_spaced")
ADDED_FIELDS = (*STATEMENTS, "antenna")  # these too are the user's, but a pattern alters a license
# Every other field is a fact of the station, so a new one counts as such unless it is put here.
_NOT_FACTS = (
    *("id", "note", "source", "record", "extra", "terrain", "simulcast", "tip_above_center_m"),
    *STATEMENTS,
)
# What a license says of its site, and not of its antenna.
OF_THE_PLACE = ("city", "county", "state", "structure", "tower_number", "support_m", "overall_m")
SAME_SITE_KM = 0.15  # licenses give one tower slightly different places
_ROUNDING_M = 0.5

FORWARD: Final = "forward"
RECIPROCAL: Final = "reciprocal"
CO_CHANNEL: Final = "co-channel"
LETTERS: tuple[Letter, ...] = (FORWARD, RECIPROCAL, CO_CHANNEL)


def plain_json(value: Any) -> Any:
    """A value made of nothing but what JSON has."""
    if isinstance(value, Antenna):
        return _stated(value)
    if isinstance(value, PackedRadials):
        return list(value)
    if isinstance(value, tuple | list):
        return [plain_json(item) for item in value]
    if isinstance(value, Mapping):
        return {key: plain_json(item) for key, item in value.items()}
    return value


_ENCODER = json.JSONEncoder(sort_keys=True, separators=(",", ":"), default=plain_json)


def digest_of(value: object) -> str:
    """Eight characters that change with a value, though not with how JSON spelled its numbers."""
    text = re.sub(r"\.0(?=[,\]}])", "", _ENCODER.encode(value))
    return f"{zlib.crc32(text.encode()):08x}"


def plain_name(name: str) -> str:
    """A name without case, punctuation or order: "Madeup, City of" is "City of Madeup"."""
    words = " ".join(sorted(re.findall(r"\w+", name.casefold())))
    return "" if words in ("a n", "na", "none", "unknown", "tbd") else words


@lru_cache(maxsize=8192)
def frn_of(text: str) -> str:
    """A spreadsheet drops an FRN's leading zeros. "N/A", or all of one digit, is no FRN."""
    digits = re.sub(r"[-\s]", "", text)
    is_number = digits.isascii() and digits.isdecimal() and len(digits) <= 10
    return digits.zfill(10) if is_number and len(set(digits.zfill(10))) > 1 else ""


def same_holder(one: tuple[str, str], other: tuple[str, str]) -> bool | None:
    """Whether two (FRN, name) pairs are one licensee's; None if that cannot be told.

    FRNs decide if both have one. Otherwise the names do.
    """
    for ours, theirs in (map(frn_of, (one[0], other[0])), map(plain_name, (one[1], other[1]))):
        if ours and theirs:
            return ours == theirs
    return None


def same_frn(frn: str, others: Iterable[str]) -> bool:
    """Whether an FRN is among some others. A placeholder is among none."""
    return bool(frn_of(frn)) and frn_of(frn) in map(frn_of, others)


def list_of_entry(entry: Unplaced) -> Literal["area_licenses", "other_band", "unplaced"]:
    """The list in which a study's file keeps a license that is no Mid-Band station."""
    if "market" in entry:
        return "area_licenses"
    return "other_band" if "mhz_and_erp_w" in entry else "unplaced"


def _stated(record: "Antenna | Station | Study", *without: str) -> Json:
    """A record's fields as JSON, without the empty ones."""
    values = {f.name: getattr(record, f.name) for f in fields(record) if f.name not in without}
    extra = values.pop("extra", {})
    empty: tuple[object, ...] = (None, "", (), {})
    stated = {key: v for key, v in values.items() if v not in empty and v is not False}
    return {key: plain_json(value) for key, value in stated.items()} | dict(extra)


@dataclass(frozen=True, eq=False)
class Station:
    """One antenna at one position, with its base frequencies."""

    id: str
    role: Role
    lat: float
    lon: float
    frequencies_mhz: tuple[float, ...] = ()
    emissions: tuple[str, ...] = ()
    erp_w: float | None = None
    haat_m: float | None = None
    antenna_amsl_m: float | None = None
    antenna_agl_m: float | None = None
    radial_haat_m: Sequence[float] = ()
    terrain: TerrainRecord = field(default_factory=TerrainRecord)
    antenna: Antenna | None = None
    pool: str = ""
    region: str = ""
    call_sign: str = ""
    licensee: str = ""
    note: str = ""
    source: str = ""
    emissions_by_mhz: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    off_plan_mhz: tuple[tuple[float, float], ...] = ()
    treat_as: Mapping[str, str] = field(default_factory=dict)
    letters: tuple[Letter, ...] = ()
    extra: Json = field(default_factory=dict)
    ground_m: float | None = None
    pending: Pending | None = None
    transmitter: Transmitter | None = None
    modifies: str = ""
    short_spaced: bool = False
    frn: str = ""
    erp_w_by_mhz: Mapping[str, float] = field(default_factory=dict)
    filed: Filed = field(default_factory=Filed)
    letters_for: tuple[str, ...] = ()
    simulcast: str = ""  # proposals that give the same name here send the same signal
    record: str = ""  # the FCC's rows that it was read from: see `model.records`
    tip_above_center_m: float | None = None

    def digest(self, *without: str) -> str:
        """A digest of all that it states but some fields. Computed radials are not stated."""
        left_out = {*without, *_NOT_FACTS, "radial_haat_m" if self.terrain else ""}
        values = ((name, getattr(self, name)) for name in _FIELD_NAMES if name not in left_out)
        return digest_of({name: v for name, v in values if v or type(v) in (int, float)})

    @cached_property
    def license_digest(self) -> str:
        """The same while it is as its license has it, whatever it is called."""
        return self.digest()

    @property
    def every_emission(self) -> tuple[str, ...]:
        """Its emissions on all its frequencies. One with none stated adds an unknown one."""
        if not self.emissions_by_mhz:
            return self.emissions
        on_each = (*map(self.emissions_on, self.frequencies_mhz), *self.emissions_by_mhz.values())
        found = (emission for some in on_each for emission in some or (UNKNOWN,))
        return tuple(dict.fromkeys((*self.emissions, *found)))

    def on_any_channel(self) -> "Station":
        """The station with all its emissions on whichever channel it is put."""
        return replace(self, emissions=self.every_emission, emissions_by_mhz={})

    @property
    def license_name(self) -> str:
        """The call sign, or what stands for it."""
        return (self.call_sign or self.id).upper()

    @cached_property
    def registration(self) -> str:
        """Its FRN as ten digits; empty if it has none, or only a placeholder."""
        return frn_of(self.frn)

    @property
    def holder(self) -> tuple[str, str]:
        """Its licensee's FRN and name, for `same_holder`."""
        return self.frn, self.licensee

    @property
    def license_label(self) -> str:
        """What a reader knows its license by."""
        application = self.pending and f"Application {self.pending['file_number']}"
        return self.call_sign or application or self.id

    @property
    def stated_ground_m(self) -> float | None:
        """The ground elevation that the station states, or that its two heights imply."""
        if self.antenna_amsl_m is None or self.antenna_agl_m is None:
            return self.ground_m
        return round(self.antenna_amsl_m - self.antenna_agl_m, 4)

    def emissions_on(self, mhz: float) -> tuple[str, ...]:
        """The emissions licensed on one of the station's frequencies."""
        if self.emissions_by_mhz:
            return self.emissions_by_mhz.get(f"{mhz:.4f}", self.emissions)
        return self.emissions

    def height_field(self) -> str | None:
        """The stated height from which terrain gives the radials."""
        return next((name for name in HEIGHT_FIELDS if getattr(self, name) is not None), None)

    def site_stamp(self) -> dict[str, float]:
        """All that a survey is told. Radials are stored with it, and void once it changes."""
        height = self.height_field()
        on_its_ground = self.ground_m is not None and height in ("antenna_agl_m", None)
        names = "lat", "lon", height, "ground_m" if on_its_ground else None
        return {name: getattr(self, name) for name in names if name}

    def fits(self, record: TerrainRecord) -> bool:
        """Whether a survey was of this station as it now is.

        Release 1.1.0 left the stated ground out of the stamp, so the antenna's height tells too.
        """
        stamp, stored = self.site_stamp(), record.get("site", {})
        base_m, amsl_m = stamp.get("ground_m", record.get("ground_m")), record.get("antenna_amsl_m")
        if "antenna_agl_m" in stamp and base_m is not None and amsl_m is not None:
            if abs(base_m + stamp["antenna_agl_m"] - amsl_m) > _ROUNDING_M:
                return False
        elif "ground_m" in stamp and not self.source:
            return stored == stamp
        return stored in (stamp, {name: m for name, m in stamp.items() if name != "ground_m"})

    def without(self, *names: str) -> "Station":
        """The station with nothing in some fields."""
        blank: Json = {name: getattr(_BLANK, name) for name in names if getattr(self, name)}
        return replace(self, **blank) if blank else self

    def unsurveyed(self) -> "Station":
        """The station without whatever terrain gave it."""
        return replace(self, radial_haat_m=(), terrain={}) if self.terrain else self

    def at_power(self, erp_w: float) -> "Station":
        """The station at one ERP, without whatever else stated its power."""
        return replace(self, erp_w=erp_w, erp_w_by_mhz={}, transmitter=None)

    def off_its_site(self) -> "Station":
        """The station without what its license says of the place and the structure."""
        filed = {name: v for name, v in self.filed.items() if name not in OF_THE_PLACE}
        return replace(self, filed=cast(Filed, filed))

    def as_proposal(self, unstated_erp_w: float) -> "Station":
        """A license or an application as its holder proposed it, at the most ERP that it states."""
        erp_w = max([self.erp_w or 0.0, *self.erp_w_by_mhz.values()]) or unstated_erp_w
        plain = self.without(
            "source", "record", "pending", "letters", "letters_for", "short_spaced"
        )
        return replace(plain, role=PROPOSED, erp_w=erp_w, erp_w_by_mhz={})

    def raised(self, by_m: float) -> "Station":
        """The antenna moved up its mast. Every radial rises by as much, so no terrain is needed."""
        stated_m = {name: getattr(self, name) for name in HEIGHT_FIELDS}
        heights_m: Json = {k: round(m + by_m, 4) for k, m in stated_m.items() if m is not None}
        radials_m = tuple(round(m + by_m, 4) for m in self.radial_haat_m)
        higher = replace(self, radial_haat_m=radials_m, **heights_m)
        if not self.terrain:
            return higher
        terrain = self.terrain | {"site": higher.site_stamp()}
        if "antenna_amsl_m" in terrain:
            terrain["antenna_amsl_m"] = round(terrain["antenna_amsl_m"] + by_m, 1)
        return replace(higher, terrain=terrain)

    def to_json(self, packed: bool = False) -> StationJson:
        """The station as a study file holds it. With `packed`, computed radials are one string."""
        text = pack(self.radial_haat_m) if packed and self.terrain else None
        stated = _stated(self, "radial_haat_m" if text else "")
        for name in ("frequencies_mhz", "emissions"):
            stated.setdefault(name, [])
        return cast(StationJson, stated | ({"packed_radial_haat_m": text} if text else {}))


_BLANK = Station("", INCUMBENT, 0, 0)
_FIELD_NAMES = [one.name for one in fields(Station)]


@dataclass(frozen=True, eq=False)
class Study:
    """Proposed stations, the incumbents around them, and where those came from.

    `unplaced` holds every license that is no Mid-Band station: those with no position, area
    licenses, and sites in the rest of the band. A file lists the three apart.
    """

    title: str = ""
    note: str = ""
    applicant: str = ""
    own_call_signs: tuple[str, ...] = ()
    sources: tuple[Source, ...] = ()
    stations: tuple[Station, ...] = ()
    extra: Json = field(default_factory=dict)
    treat_as: Mapping[str, str] = field(default_factory=dict)
    unplaced: tuple[Unplaced, ...] = ()
    itm: ItmJson = field(default_factory=ItmJson)
    vacated: tuple[str, ...] = ()

    def listed(self, name: str) -> list[Unplaced]:
        """One of those three lists."""
        return [entry for entry in self.unplaced if list_of_entry(entry) == name]

    def to_json(self, packed: bool = False) -> StudyJson:
        """The study as its file holds it."""
        stations = [station.to_json(packed) for station in self.stations]
        header: Json = {"format": FORMAT, "title": self.title} | _stated(
            self, "stations", "unplaced"
        )
        for entry in self.unplaced:
            header.setdefault(list_of_entry(entry), []).append(plain_json(entry))
        return cast(StudyJson, header | {"stations": stations})
