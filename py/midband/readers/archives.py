"""Zip files, opened within limits."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from struct import error as struct_error
from typing import IO, NamedTuple

from ..base import limits
from ..base.errors import InputError, brief


class Member(NamedTuple):
    """A file, loose or in a zip, that can be read more than once."""

    name: str
    size: int
    open: Callable[[], AbstractContextManager[IO[bytes]]]


@contextmanager
def unpacking() -> Iterator[None]:
    """Turn whatever a damaged archive raises into InputError."""
    try:
        yield
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        struct_error,
        EOFError,
        OSError,
        ValueError,
        OverflowError,
        RuntimeError,
    ) as error:
        raise InputError(f"the archive is damaged, cut off or locked ({brief(error)})") from None


@contextmanager
def _entry_of(file: Member, entry: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    """The zip is open only while it is read, since Windows cannot delete an open file."""
    with file.open() as stream, zipfile.ZipFile(stream) as archive, archive.open(entry) as inner:
        yield inner


def members(stream: IO[bytes], unpacked_limit_bytes: int) -> list[Member]:
    """The files in a zip that is held in memory."""
    return members_of(Member("", 0, lambda: nullcontext(stream)), unpacked_limit_bytes)


def members_of(file: Member, unpacked_limit_bytes: int) -> list[Member]:
    """The files in a zip. `zipfile` reads none past its stated size, so the total is binding."""
    with unpacking(), file.open() as stream, zipfile.ZipFile(stream) as archive:
        listed = archive.infolist()
    entries = [
        e for e in listed if not e.filename.endswith("/") and not e.filename.startswith("__MACOSX/")
    ]
    limits.refuse_over(
        sum(e.file_size for e in entries), unpacked_limit_bytes, "unpacked, the archive"
    )
    if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
        raise InputError(
            "the archive uses an unusual compression; zip it again with the standard one"
        )
    return [
        Member(e.filename.rpartition("/")[2], e.file_size, partial(_entry_of, file, e))
        for e in entries
    ]
