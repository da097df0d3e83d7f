"""Extracts as files: gzipped lines of JSON, the first for the file and one for each license."""

import gzip
import io
import json
import sys
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import IO, Any

from ...base.errors import InputError, at
from ..ledger import Ledger
from ..study.json_checks import require_format
from .extract import Extract, not_replaced
from .identifiers import Marks
from .license import License
from .rows import Antenna, Frequency, Location

FORMAT = 2
SUFFIX = ".extract.gz"
_PLAIN = ("call_sign", "status", "licensee", "pending", "service", "granted_by")


def file_name(extract: Extract, content: bytes) -> str:
    """A name for an extract's file, which no other extract has."""
    return f"{extract.stamp[:10] or 'undated'}.{zlib.crc32(content):08x}{SUFFIX}"


def is_sound(name: str, content: bytes) -> bool:
    """Whether a file is still what its name was made from."""
    return name.endswith(f".{zlib.crc32(content):08x}{SUFFIX}")


def _entry(usi: bytes, license: License) -> dict[str, Any]:
    return {
        name: getattr(license, name)
        for name in (*_PLAIN, "frns", "locations", "areas", "radios", "grant", "other_band")
    } | {
        "usi": usi.decode("latin-1"),
        "frequencies": [row[1:] for row in license.frequencies],
        "antennas": list(license.antennas.items()),
        "emissions": list(license.emissions.items()),
    }


def written(extract: Extract) -> bytes:
    """An extract's file."""
    head = {
        "format": FORMAT,
        **{name: getattr(extract, name) for name in ("archive", "stamp", "intact", "warnings")},
        "marks": extract.marks.to_json(),
        "names": sorted(extract.names),
        "ledger": vars(extract.ledger),
    }
    out = io.BytesIO()
    with gzip.GzipFile(fileobj=out, mode="wb", compresslevel=3, mtime=0) as file:
        file.write(json.dumps(head).encode() + b"\n")
        for usi, license in extract.held.items():
            file.write(json.dumps(_entry(usi, license), separators=(",", ":")).encode() + b"\n")
    return out.getvalue()


def _shared(values: Iterable[Any]) -> tuple[Any, ...]:
    """A row's values, with its text held once however many rows have it."""
    return tuple(
        sys.intern(v) if type(v) is str else tuple(v) if type(v) is list else v for v in values
    )


def _license(entry: dict[str, Any], file: str) -> tuple[bytes, License]:
    usi = entry["usi"].encode("latin-1")
    return usi, License(
        **{name: entry[name] for name in _PLAIN},
        frequencies=[Frequency(usi, *_shared(row)) for row in entry["frequencies"]],
        locations={
            number: tuple(Location(*_shared(row)) for row in rows)
            for number, rows in entry["locations"].items()
        },
        antennas={
            _shared(place): tuple(Antenna(*row) for row in rows)
            for place, rows in entry["antennas"]
        },
        emissions={_shared(key): _shared(found) for key, found in entry["emissions"]},
        frns=tuple(entry["frns"]),
        file=file,
        grant=tuple(entry.get("grant", ("", ""))),
        areas=tuple(entry.get("areas", ())),
        radios=entry.get("radios", {}),
        other_band=list(map(_shared, entry.get("other_band", ()))),
    )


def rows_as_text(license: License) -> str:
    """One license's rows, or one application's, outside any extract."""
    return json.dumps(_entry(b"", license), separators=(",", ":"))


def rows_from_text(text: str) -> License:
    """What `rows_as_text` wrote."""
    try:
        return _license(json.loads(text), "")[1]
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError("the rows of an application are damaged") from None


def read_extract(name: str, stream: IO[bytes], whole: bool = True) -> Extract:
    """The extract in a file; unless `whole`, without its licenses."""
    with at(name):
        try:
            with gzip.open(stream) as lines:
                head = json.loads(next(lines))
                require_format(head, FORMAT, "an extract of ULS data")
                stated = head["ledger"]
                counts = {key: Counter(stated[key]) for key in ("read", "left_out", "causes")}
                ledger = Ledger(**stated | counts)
                entries = map(json.loads, lines if whole else ())
                held = dict(_license(entry, ledger.name) for entry in entries)
            marks = Marks.from_json(head["marks"])
            facts = head["archive"], head["stamp"], head["intact"]
            return Extract(
                *facts, marks, held, ledger, head["warnings"], set(head.get("names", ()))
            )
        except InputError:
            raise
        except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError, StopIteration):
            raise InputError("is damaged or cut off") from None


def still_needed(held: Sequence[Extract], new: Sequence[Extract]) -> list[Extract]:
    """Old and new extracts, less those that have become needless.

    A file that has been read again replaces its old extract, unless it is now short of rows.
    """
    again = {(one.name, one.stamp) for one in new if not one.archive.get("short")}
    extracts = [*(one for one in held if (one.name, one.stamp) not in again), *new]
    return not_replaced(extracts)
