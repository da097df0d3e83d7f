"""The fixed tables behind the page's pickers and its matrix."""

from typing import TypedDict

from ..rules import matrix
from ..rules.channels import mid_band_channels
from ..rules.emissions import technologies
from ..rules.pools import POOL_NAMES
from ..rules.readings import DISCLAIMER, READINGS
from ..rules.regions import REGION_NAMES
from .session import Session


class Emission(TypedDict):
    """A common designator. It is `listed` if Tables 4 and 5 place it."""

    designator: str
    technology: str
    listed: bool


class Reference(TypedDict):
    """`levels` holds each table's rows, by the table's number."""

    channels: list[tuple[str, float]]
    emissions: list[Emission]
    rows: list[list[str]]
    columns: list[list[str]]
    levels: dict[int, list[list[int | None]]]
    pools: dict[str, str]
    regions: dict[str, str]
    readings: dict[str, str]
    disclaimer: str


def tables(session: Session) -> Reference:
    """All of them."""
    lines, levels = matrix.matrix()
    rows, columns = lines[matrix.ROW], lines[matrix.COLUMN]
    return {
        "channels": [(channel.name, channel.mhz) for channel in mid_band_channels()],
        "emissions": [
            Emission(
                designator=name, technology=what, listed=bool(matrix.lines_of(name, matrix.ROW))
            )
            for name, what in technologies().items()
        ],
        "rows": [list(names) for names in rows.values()],
        "columns": [list(names) for names in columns.values()],
        "levels": {t: [[levels[t, r, c] for c in columns] for r in rows] for t in (4, 5)},
        "pools": POOL_NAMES,
        "regions": REGION_NAMES,
        "readings": READINGS,
        "disclaimer": DISCLAIMER,
    }
