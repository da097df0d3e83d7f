"""Telling what a file is from its content, and opening it with the right reader."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..base import limits
from ..base.errors import InputError, at
from ..model.study import Study
from . import text
from .antennas.pattern import PatternFile, looks_like_pattern, read_named
from .archives import Member, members_of, unpacking
from .other_formats import refuse_foreign, root_element
from .study.document import read_noted
from .tables import geojson, kml, sheets, workbooks
from .tables.sheets import Sheet
from .uls.file_sets import FileSet
from .uls.records import looks_like_uls

_TIFF_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


@dataclass
class Opened:
    """Files sorted by kind. ULS data is only opened, to be streamed; the rest is read."""

    studies: list[tuple[str, Study]] = field(default_factory=list)
    tables: list[tuple[str, list[Sheet]]] = field(default_factory=list)
    deliveries: list[FileSet] = field(default_factory=list)  # the name is that of release 1.0.0
    patterns: list[PatternFile] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def loose(path: str) -> Member:
    """A file on disk."""
    return Member(os.path.basename(path), os.path.getsize(path), lambda: open(path, "rb"))


def _whole(file: Member, limit_bytes: int) -> bytes:
    limits.refuse_over(file.size, limit_bytes)
    with file.open() as stream:
        return stream.read(limit_bytes)


def _open_kml(name: str, documents: Sequence[Member], opened: Opened, is_zipped: bool) -> None:
    with unpacking():
        contents = [(one.name, _whole(one, limits.TABLE_BYTES)) for one in documents]
    layers = kml.read_layers(contents, is_zipped)
    opened.tables += [(f"{name} ({of})" if layers[1:] else name, [sheet]) for of, sheet in layers]


def _open_zip(file: Member, opened: Opened) -> None:
    limits.refuse_over(file.size, limits.ARCHIVE_BYTES)
    inside = members_of(file, limits.ARCHIVE_UNPACKED_BYTES)
    refuse_foreign(member.name for member in inside)
    documents = [member for member in inside if member.name.lower().endswith(".kml")]
    if any(member.name == "[Content_Types].xml" for member in inside):
        unpacked_bytes = sum(member.size for member in inside)
        limits.refuse_over(unpacked_bytes, limits.TABLE_UNPACKED_BYTES, "unpacked, the workbook")
        book = workbooks.read_workbook(_whole(file, limits.TABLE_BYTES))
        opened.tables.append((file.name, book))
    elif documents:
        unpacked_bytes = sum(member.size for member in documents)
        limits.refuse_over(unpacked_bytes, limits.TABLE_BYTES, "unpacked, the KML")
        _open_kml(file.name, documents, opened, is_zipped=True)
    else:
        opened.deliveries.append(FileSet(file.name, inside))


def _open_document(file: Member, start: str, opened: Opened, encoding: str | None) -> None:
    data = _whole(file, limits.DOCUMENT_BYTES)
    if start[:1] in ("{", "\x1e"):
        content, used = text.decode_unicode_first(data, encoding)
        if found := geojson.read_features(content.lstrip(" \t\n")):
            opened.tables.append((file.name, [found._replace(encoding=used)]))
            return
    study, warnings = read_noted(data, encoding)
    opened.studies.append((file.name, study))
    opened.warnings += [f"{file.name}: {warning}" for warning in warnings]


def _open(file: Member, opened: Opened, records: list[Member], encoding: str | None) -> None:
    with file.open() as stream:
        head = stream.read(65536)
    name = file.name.lower()
    if not head and name.endswith((".zip", ".xlsx", ".kmz")):
        raise InputError("the file is empty")
    start = head.decode(text.wide_encoding(head) or "utf-8", "ignore").lstrip("\ufeff \t\r\n")
    root = root_element(start)
    refuse_foreign([name], head, root)
    if head.startswith(_TIFF_STARTS) or re.search(r"\.hgt(\.zip|\.gz)?$", name):
        raise InputError("this is an elevation file, not stations; give it as the terrain")
    if head.startswith(b"\x1f\x8b"):
        raise InputError("this is a gzip file; unpack it first")
    if head.startswith(b"PK\x03\x04") or name.endswith((".zip", ".xlsx")):
        _open_zip(file, opened)
    elif root in kml.ROOTS or (root != "html" and start.startswith(("<?xml", "<!DOCTYPE kml"))):
        _open_kml(file.name, [file], opened, is_zipped=False)
    elif start[:1] in ("{", "<", "\x1e") or name.endswith((".json", ".geojson", ".html")):
        _open_document(file, start, opened, encoding)
    elif looks_like_uls(head) or name == "counts" or (name.endswith(".dat") and len(name) == 6):
        limits.refuse_over(file.size, limits.ARCHIVE_UNPACKED_BYTES)
        records.append(file)
    elif looks_like_pattern(name, start):
        opened.patterns.append(read_named(file.name, _whole(file, limits.PATTERN_BYTES)))
    else:
        found = sheets.read_delimited(_whole(file, limits.TABLE_BYTES), encoding)
        opened.tables.append((file.name, found))


def open_files(files: Sequence[Member], encoding: str | None = None) -> Opened:
    """Sort and open files. Loose ULS files are taken together, as one file set."""
    opened, records = Opened(), list[Member]()
    for file in files:
        with at(file.name):
            _open(file, opened, records, encoding)
    if len({file.name.lower() for file in records}) < len(records):
        raise InputError(
            "ULS files of the same name are of two archives; give each as its zip or folder"
        )
    if records:
        name = records[0].name if len(records) == 1 else "the ULS files"
        opened.deliveries.append(FileSet(name, records))
    return opened
