"""Telling what a file is from its content, and opening it with the right reader."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field

from .. import limits
from ..errors import InputError, at
from ..study import Study
from .archives import Member, members
from .study.document import read_document
from .tables import sheets
from .tables.sheets import Sheet
from .text import wide_encoding
from .uls.reader import Delivery
from .uls.records import looks_like_uls

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass
class Opened:
    """Files sorted by kind. Studies and tables are read; ULS data is opened, to be streamed."""

    studies: list[tuple[str, Study]] = field(default_factory=list)
    tables: list[tuple[str, list[Sheet]]] = field(default_factory=list)
    deliveries: list[Delivery] = field(default_factory=list)


def loose(path: str) -> Member:
    """A file on disk."""
    return Member(os.path.basename(path), os.path.getsize(path), lambda: open(path, "rb"))


def _whole(file: Member, limit_bytes: int) -> bytes:
    limits.refuse_over(file.size, limit_bytes)
    with file.open() as stream:
        return stream.read(limit_bytes)


def _open_zip(file: Member, opened: Opened) -> None:
    limits.refuse_over(file.size, limits.ARCHIVE_BYTES)
    inside = members(file.open(), limits.ARCHIVE_UNPACKED_BYTES)
    if any(member.name == "[Content_Types].xml" for member in inside):
        limits.refuse_over(
            sum(member.size for member in inside),
            limits.TABLE_UNPACKED_BYTES,
            "unpacked, the workbook",
        )
        opened.tables.append((file.name, sheets.read_workbook(_whole(file, limits.TABLE_BYTES))))
    elif any(member.name == "mimetype" for member in inside):
        raise InputError("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
    else:
        opened.deliveries.append(Delivery(file.name, inside))


def open_files(files: Sequence[Member], encoding: str | None = None) -> Opened:
    """Sort and open files. Loose ULS files are taken together, as one delivery."""
    opened, records = Opened(), []
    for file in files:
        with at(file.name):
            with file.open() as stream:
                head = stream.read(65536)
            name = file.name.lower()
            if not head and name.endswith((".zip", ".xlsx")):
                raise InputError("the file is empty")
            start = head.decode(wide_encoding(head) or "utf-8", "ignore")
            first = start.lstrip("\ufeff \t\r\n")[:1]
            if head.startswith(b"PK\x03\x04") or name.endswith((".zip", ".xlsx")):
                _open_zip(file, opened)
            elif head.startswith(_OLD_EXCEL):
                raise InputError("old Excel files cannot be read; save it as .xlsx or CSV")
            elif first in ("{", "<") or name.endswith((".json", ".html")):
                opened.studies.append(
                    (file.name, read_document(_whole(file, limits.DOCUMENT_BYTES)))
                )
            elif (
                looks_like_uls(head)
                or name == "counts"
                or (name.endswith(".dat") and len(name) == 6)
            ):
                limits.refuse_over(file.size, limits.ARCHIVE_UNPACKED_BYTES)
                records.append(file)
            else:
                opened.tables.append(
                    (
                        file.name,
                        sheets.read_delimited(_whole(file, limits.TABLE_BYTES), encoding),
                    )
                )
    if records:
        opened.deliveries.append(
            Delivery(records[0].name if len(records) == 1 else "the ULS files", records)
        )
    return opened
