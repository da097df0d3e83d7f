"""The FCC archives behind a source of stations, and the date that they can be trusted to."""

from collections.abc import Iterable, Sequence
from datetime import date

from ..errors import InputError
from .study_json import Archive, Source

SERVICES = ("private", "commercial")
OLD_AFTER_DAYS = 14
FCC_URL = "https://data.fcc.gov/download/pub/uls"


def _day(iso: str) -> int | None:
    try:
        return date.fromisoformat(iso).toordinal()
    except ValueError:
        return None


def is_fcc_data(source: Source) -> bool:
    """Whether a source is ULS data, or a pack made from some."""
    real = bool(source.get("archives", True)) and not source.get("made_up")
    return source["kind"] in ("uls", "pack") and real


def is_made_up(sources: Iterable[Source]) -> bool:
    """Whether any of some sources is the practice area, or was made from it."""
    return any(source.get("made_up") for source in sources)


def refuse_mixing(sources: Sequence[Source]) -> None:
    """Raise InputError if made-up licenses would stand beside the FCC's."""
    if is_made_up(sources) and any(map(is_fcc_data, sources)):
        raise InputError("the practice area is made up, and cannot be mixed with FCC data")


def archives_named(names: str, dated: str) -> list[Archive]:
    """The weekly archives that a list of file names shows. Release 1.0.0 kept nothing else."""
    weekly = Archive(content="licenses", service="private", complete=True, date=dated)
    found = [weekly] if "l_lmpriv" in names.lower() else []
    return found + ([weekly | {"service": "commercial"}] if "l_lmcomm" in names.lower() else [])


def archives_of(source: Source) -> Sequence[Archive]:
    """What a source was made from."""
    if "archives" in source:
        return source["archives"]
    return archives_named(source["name"], source.get("date", ""))


def current_to(weekly: Archive, archives: Iterable[Archive]) -> str:
    """A complete archive's date, brought forward by each daily file that leaves no gap."""
    kind, latest = (weekly["content"], weekly["service"]), weekly["date"]
    dailies = (a for a in archives if not a["complete"] and (a["content"], a["service"]) == kind)
    for dated in sorted(daily["date"] for daily in dailies):
        day, reached = _day(dated), _day(latest)
        if day and reached and day == reached + 1:
            latest = dated
    return latest


def data_date(archives: Sequence[Archive]) -> str:
    """The date of the oldest complete archive or, with none, of the oldest file. Empty: undated."""
    dates = [current_to(archive, archives) for archive in archives if archive["complete"]]
    return min(dates or [archive["date"] for archive in archives], default="")


def supersedes(one: Source, other: Source) -> bool:
    """Whether one source has every complete archive that another has, and more or newer ones."""
    ours, theirs = (
        {(a["content"], a["service"]) for a in archives_of(source) if a["complete"]}
        for source in (one, other)
    )
    dated, other_date = one.get("date", ""), other.get("date", "")
    as_good = ours >= theirs and dated >= other_date and "covers" not in one
    return as_good and (ours, dated) != (theirs, other_date)


def age_warning(data_date: str, today: date) -> str | None:
    """A warning if license data is undated or old."""
    day = _day(data_date)
    if day is None:
        return "The license data is undated, so it may be out of date."
    days = today.toordinal() - day
    if days > OLD_AFTER_DAYS:
        return f"The license data is {days:,} days old; newer grants are missing."
    return None
