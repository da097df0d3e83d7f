"""Zip files, opened within limits."""

import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from struct import error as struct_error
from typing import IO, NamedTuple

from .. import limits
from ..errors import InputError


class Member(NamedTuple):
    """A file, loose or in a zip, that can be read more than once."""

    name: str
    size: int
    open: Callable[[], IO[bytes]]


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
        raise InputError(f"the archive is damaged, cut off or locked ({error})") from None


def members(stream: IO[bytes], unpacked_limit_bytes: int) -> list[Member]:
    """The files in a zip. `zipfile` reads none past its stated size, so the total is binding."""
    with unpacking():
        archive = zipfile.ZipFile(stream)
    entries = [
        e
        for e in archive.infolist()
        if not e.filename.endswith("/") and not e.filename.startswith("__MACOSX/")
    ]
    limits.refuse_over(
        sum(e.file_size for e in entries), unpacked_limit_bytes, "unpacked, the archive"
    )
    if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
        raise InputError(
            "the archive uses an unusual compression; zip it again with the standard one"
        )
    return [
        Member(e.filename.rpartition("/")[2], e.file_size, partial(archive.open, e))
        for e in entries
    ]
