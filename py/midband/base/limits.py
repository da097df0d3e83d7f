"""Sizes past which input is refused. Each is well above real use."""

from .errors import InputError

MB = 1_000_000
DOCUMENT_BYTES = 100 * MB
TABLE_BYTES = 50 * MB
TABLE_UNPACKED_BYTES = 200 * MB
TABLE_ROWS = 500_000
TABLE_COLUMNS = 256
TABLE_CELLS = 10_000_000
PATTERN_BYTES = 1 * MB
ARCHIVE_BYTES = 2_000 * MB
ARCHIVE_UNPACKED_BYTES = 12_000 * MB
RECORD_BYTES = 1 * MB
TERRAIN_BYTES = 500 * MB
TERRAIN_CELLS = 125_000_000
LINK_CHARACTERS = 16_000
LINK_UNPACKED_BYTES = 5 * MB
JSON_DEPTH = 20
XML_DEPTH = 50
JSON_CONTAINERS = 3_000_000
STATIONS = 200_000
RADIALS = 3_600
TEXT_CHARACTERS = 500


def refuse_over(size_bytes: int, limit_bytes: int, what: str = "the file") -> None:
    """Raise InputError if something is larger than its limit."""
    if size_bytes > limit_bytes:
        raise InputError(f"{what} is larger than the limit of {limit_bytes // MB:,} MB")


def refuse_stations(count: int) -> None:
    """Raise InputError if there are more stations than a study may hold."""
    if count > STATIONS:
        raise InputError(f"there are more stations than the limit of {STATIONS:,}")
