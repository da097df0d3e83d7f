"""The sheets of an `.xlsx` workbook, with each cell as a spreadsheet program shows it."""

import io
import re
import warnings
import zipfile
from bisect import bisect_right
from typing import Any

from ...base import limits
from ...base.errors import InputError, brief
from .columns import header_score
from .sheets import Sheet, bounded

_BARE_FORMULA = re.compile(rb'<c r="\w+"(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})""")
_SHOWN_UNIT = re.compile(r"(?i)(?<![a-z])(dB[Wm]|kW|ft|feet)(?![a-z])")
_UNCALCULATED = "has formulas with no value, read as empty. Save it from a spreadsheet program."


def _cell_text(cell: Any) -> str:
    """A number's format may be all that gives its unit."""
    value = cell.value
    if type(value) not in (int, float):
        return "" if value is None else str(value)
    number = f"{value:.12g}" if isinstance(value, float) else str(value)
    unit = _SHOWN_UNIT.search(cell.number_format.replace("\\", ""))
    return f"{number} {unit[1]}" if unit else number


def _fill_merged(rows: list[tuple[int, list[str]]], xml: bytes) -> None:
    """A cell that is merged downward is stored once, but is said of each row. A header's is not."""
    from openpyxl.utils import column_index_from_string

    numbers, filled = [number for number, _ in rows], 0
    for letters, top, bottom in _MERGED.findall(xml):
        column = column_index_from_string(letters.decode()) - 1
        spanned = rows[bisect_right(numbers, int(top) - 1) : bisect_right(numbers, int(bottom))]
        if (filled := filled + len(spanned)) > limits.TABLE_CELLS:
            raise InputError(f"the table is past the limit of {limits.TABLE_CELLS:,} cells")
        number, first = spanned[0] if spanned else (0, [])
        if number == int(top) and column < len(first) and header_score(first) < 3:
            for _, cells in spanned[1:]:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = first[column]


def _sheet(sheet: Any, xml: bytes) -> Sheet:
    sheet.reset_dimensions()  # writers misstate them
    numbered = ((i, list(map(_cell_text, row))) for i, row in enumerate(sheet.iter_rows(), 1))
    rows = bounded(row for row in numbered if any(row[1]))
    _fill_merged(rows, xml)
    uncalculated = (_UNCALCULATED,) if _BARE_FORMULA.search(xml) else ()
    return Sheet(sheet.title, bounded(rows), warnings=uncalculated)


def read_workbook(data: bytes) -> list[Sheet]:
    """Every sheet, with formulas as their last computed values."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(data)) as parts:
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets: list[Any] = book.worksheets  # read-only ones do not give their merged cells
            return [_sheet(sheet, parts.read(sheet._worksheet_path)) for sheet in sheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(f"cannot be read as an .xlsx workbook ({brief(error)})") from None
