"""A blank role means an incumbent, unless the row may be more of a proposal's."""

from collections.abc import Sequence

from ...base.errors import InputError
from ...model.study import PROPOSED
from .columns import POSITION_FIELDS, Column
from .rows import filled_cells, role_of

_NAMES = ("id", "name")


class Roles:
    """Merged cells, and a value that is written only once, leave the rows below them blank."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._above: tuple[int, dict[str, str]] | None = None

    def require_one(self, number: int, cells: Sequence[str]) -> None:
        """Take each row in turn. Raises InputError for one that may continue a proposal."""
        filled = filled_cells(cells, self._columns)
        if "role" not in filled and self._above:
            row, proposal = self._above
            told_by = (*_NAMES, *POSITION_FIELDS, *(n for n in filled if n[:4] in ("lat_", "lon_")))
            if all(filled[name] == proposal.get(name) for name in told_by if name in filled):
                raise InputError(
                    f"has no role, and may be part of the proposal in row {row}; "
                    "give its role and position"
                )
        self._above = (number, filled) if role_of(filled) == PROPOSED else None
