"""What the rule may take from a station as it stands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..model.study import Json
from ..model.study_json import Filed, Letter, Pending, Role, TerrainRecord
from ..propagation.antenna import Antenna


@dataclass(frozen=True)
class StationView(Protocol):
    """A station without its heights, powers and FRN as typed, any of which may be overruled.

    Its `Site` has the height and the power to use.
    """

    role: Role
    frequencies_mhz: tuple[float, ...]
    off_plan_mhz: tuple[tuple[float, float], ...]
    emissions: tuple[str, ...]
    emissions_by_mhz: Mapping[str, tuple[str, ...]]
    treat_as: Mapping[str, str]
    antenna: Antenna | None
    radial_haat_m: Sequence[float]
    terrain: TerrainRecord
    pool: str
    region: str
    call_sign: str
    licensee: str
    source: str
    filed: Filed
    pending: Pending | None
    modifies: str
    simulcast: str
    short_spaced: bool
    letters: tuple[Letter, ...]
    extra: Json

    @property
    def registration(self) -> str:
        """Its FRN, unless that is a placeholder."""

    @property
    def license_label(self) -> str:
        """What a reader knows its license by."""

    def emissions_on(self, mhz: float) -> tuple[str, ...]:
        """The emissions on one of its frequencies."""
