"""A table's cells as text, from delimited text or an `.xlsx` workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from typing import NamedTuple

from ...base import limits
from ...base.errors import InputError
from .. import text
from .columns import header_score

_DELIMITERS = ("\t", ";", ",", "|")
_SNIFFED_LINES = 60
_BARE_FORMULA = re.compile(rb'<c r="\w+"(?: s="\d+")?><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


class Sheet(NamedTuple):
    """Rows of cells, each with its row number in the file. A warning follows the file's name."""

    name: str
    rows: list[tuple[int, list[str]]]
    encoding: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    is_drawn: bool = False  # its positions are the points of a map


def bounded(rows: Iterable[tuple[int, list[str]]]) -> list[tuple[int, list[str]]]:
    kept, cell_count = [], 0
    for number, cells in rows:
        cell_count += len(cells)
        while cells and not cells[-1].strip():
            cells.pop()
        if (
            number > limits.TABLE_ROWS
            or len(cells) > limits.TABLE_COLUMNS
            or cell_count > limits.TABLE_CELLS
        ):
            raise InputError(
                f"the table is past the limit of {limits.TABLE_ROWS:,} rows, "
                f"{limits.TABLE_COLUMNS} columns or {limits.TABLE_CELLS:,} cells"
            )
        if cells:
            kept.append((number, cells))
    return kept


def _delimiter(content: str) -> str:
    """The delimiter that reveals the best header; failing that, the commonest."""
    if declared := re.match(r'"?sep=(.)"?\n', content):
        return declared[1]
    lines = [line[:5000] for line in content[:300_000].split("\n") if line.strip()][:_SNIFFED_LINES]

    def merit(delimiter: str) -> tuple[int, int]:
        best = max((header_score(line.split(delimiter)) for line in lines), default=0)
        return best if best > 1 else 0, sum(delimiter in line for line in lines)

    return max(_DELIMITERS, key=merit)


def read_delimited(data: bytes, encoding: str | None = None) -> list[Sheet]:
    """CSV, TSV or pasted cells."""
    content, used = text.decode(data, encoding)
    if content.count("\n") > limits.TABLE_ROWS:
        raise InputError(f"the table is past the limit of {limits.TABLE_ROWS:,} rows")
    delimiter = _delimiter(content)
    reader = csv.reader(
        io.StringIO(content),
        delimiter=delimiter if delimiter not in '" \n' else ",",
        skipinitialspace=True,
    )

    def numbered() -> Iterable[tuple[int, list[str]]]:
        start = 1
        for cells in reader:
            if any(cell.count(delimiter) >= 3 and "\n" in cell for cell in cells):
                raise InputError(
                    "a quotation mark opens here and swallows the rows below", f"row {start}"
                )
            yield start, cells
            start = reader.line_num + 1

    try:
        return [Sheet("", bounded(numbered()), encoding=used)]
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"cannot be read as a table ({error})", f"row {reader.line_num}") from None


def _cell_text(value: object) -> str:
    return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)


def _uncalculated(data: bytes) -> tuple[str, ...]:
    """A program that writes a formula may store no value for it."""
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        sheets = (book.read(name) for name in book.namelist() if name.startswith("xl/worksheets/s"))
        if any(map(_BARE_FORMULA.search, sheets)):
            return (
                "has formulas with no value, read as empty. Save it from a spreadsheet program.",
            )
    return ()


def read_workbook(data: bytes) -> list[Sheet]:
    """Every sheet of an `.xlsx` file, with formulas as their last computed values."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets, uncalculated = [], _uncalculated(data)
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # writers misstate them
                rows = (
                    (i, list(map(_cell_text, row)))
                    for i, row in enumerate(sheet.iter_rows(values_only=True), 1)
                )
                kept = bounded(row for row in rows if any(row[1]))
                sheets.append(Sheet(sheet.title, kept, warnings=uncalculated))
            return sheets
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        raise InputError(f"cannot be read as an .xlsx workbook ({error})") from None
