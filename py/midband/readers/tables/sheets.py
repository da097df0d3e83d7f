"""A table's cells as text, and how delimited text gives them."""

import csv
import io
import re
from collections.abc import Iterable
from typing import NamedTuple

from ...base import limits
from ...base.errors import InputError
from .. import text
from .columns import header_score

_DELIMITERS = ("\t", ";", ",", "|")
_SNIFFED_LINES = 60


class Sheet(NamedTuple):
    """Rows of cells, each with its row number in the file. A warning follows the file's name."""

    name: str
    rows: list[tuple[int, list[str]]]
    encoding: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    is_drawn: bool = False  # its positions are the points of a map
    remarks: tuple[str, ...] = ()  # the titles and notes of other tables on the same sheet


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
