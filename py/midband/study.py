"""What a study holds. `readers.schema` validates these; `docs/study-format.md` explains them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from .propagation.antenna import Antenna

Json = dict[str, Any]
FORMAT = 1
PROPOSED, INCUMBENT = "proposed", "incumbent"
HEIGHT_FIELDS = (
    "antenna_amsl_m",
    "antenna_agl_m",
    "haat_m",
)  # the first one stated sets the radials
FORWARD, RECIPROCAL, CO_CHANNEL = "forward", "reciprocal", "co-channel"
LETTERS = (FORWARD, RECIPROCAL, CO_CHANNEL)


def _plain(value: Any) -> Any:
    if isinstance(value, Station):
        return value.to_json()
    if isinstance(value, Antenna):
        return _stated(value)
    if isinstance(value, tuple | list):
        return [_plain(item) for item in value]
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    return value


def _stated(record: "Antenna | Station | Study") -> Json:
    """A record's fields as JSON, without the empty ones."""
    values = {item.name: getattr(record, item.name) for item in fields(record)}
    extra = values.pop("extra", {})
    empty: tuple[object, ...] = (None, "", (), {})
    return {key: _plain(value) for key, value in values.items() if value not in empty} | dict(extra)


@dataclass(frozen=True, eq=False)
class Station:
    """One antenna at one position, with its base frequencies."""

    id: str
    role: str
    lat: float
    lon: float
    frequencies_mhz: tuple[float, ...] = ()
    emissions: tuple[str, ...] = ()
    erp_w: float | None = None
    haat_m: float | None = None
    antenna_amsl_m: float | None = None
    antenna_agl_m: float | None = None
    radial_haat_m: tuple[float, ...] = ()
    terrain: Json = field(default_factory=dict)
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
    letters: tuple[str, ...] = ()
    extra: Json = field(default_factory=dict)

    def emissions_on(self, mhz: float) -> tuple[str, ...]:
        """The emissions licensed on one of the station's frequencies."""
        if self.emissions_by_mhz:
            return self.emissions_by_mhz.get(f"{mhz:.4f}", self.emissions)
        return self.emissions

    def height_field(self) -> str | None:
        """The stated height from which terrain gives the radials."""
        return next((name for name in HEIGHT_FIELDS if getattr(self, name) is not None), None)

    def site_stamp(self) -> Json:
        """What computed radials depend on. They are stored with it, and void once it changes."""
        return {name: getattr(self, name) for name in ("lat", "lon", self.height_field()) if name}

    def to_json(self) -> Json:
        """The station as a study file holds it."""
        stated = _stated(self)
        for name in ("frequencies_mhz", "emissions"):
            stated.setdefault(name, [])
        return stated


@dataclass(frozen=True, eq=False)
class Study:
    """Proposed stations, the incumbents around them, and where those came from."""

    title: str = ""
    note: str = ""
    applicant: str = ""
    own_call_signs: tuple[str, ...] = ()
    sources: tuple[Json, ...] = ()
    stations: tuple[Station, ...] = ()
    extra: Json = field(default_factory=dict)

    def to_json(self) -> Json:
        """The study as its file holds it."""
        stated = {"format": FORMAT, "title": self.title} | _stated(self)
        stated.setdefault("stations", [])
        return stated
