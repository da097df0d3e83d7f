"""The FCC archives behind a source of stations, and the date that they can be trusted to."""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from ..base.errors import InputError
from .study_json import Archive, Content, Source

SERVICES = ("private", "commercial")
OLD_AFTER_DAYS = 14
FCC_URL = "https://data.fcc.gov/download/pub/uls"
LICENSE_DATA = ("uls", "pack")  # the kinds of source that are no part of the user's work

Kind = tuple[Content, str]


def _day(iso: str) -> int | None:
    try:
        return date.fromisoformat(iso).toordinal()
    except ValueError:
        return None


def days_between(earlier: str, later: str) -> int:
    """0 if either is no date."""
    first, last = _day(earlier), _day(later)
    return last - first if first and last else 0


def is_fcc_data(source: Source) -> bool:
    """Whether a source is ULS data, or a pack made from some."""
    real = bool(source.get("archives", True)) and not source.get("made_up")
    return source["kind"] in LICENSE_DATA and real


def is_awaited(source: Source) -> bool:
    """Whether a source covers nowhere, as that of a pack does until its licenses have come."""
    return "covers" in source and not source["covers"]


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


def kind_of(archive: Archive) -> Kind:
    """Which of the FCC's five series of files an archive belongs to."""
    return archive["content"], archive["service"]


def current_to(weekly: Archive, archives: Iterable[Archive]) -> str:
    """A complete archive's date, brought forward by each daily file that leaves no gap."""
    kind, latest = kind_of(weekly), weekly["date"]
    dailies = (a for a in archives if kind_of(a) == kind and not (a["complete"] or a.get("short")))
    for dated in sorted(daily["date"] for daily in dailies):
        day, reached = _day(dated), _day(latest)
        if day and reached and day == reached + 1:
            latest = dated
    return latest


def data_date(archives: Sequence[Archive]) -> str:
    """The date of the oldest complete archive or, with none, of the oldest file. Empty: undated."""
    dates = [current_to(archive, archives) for archive in archives if archive["complete"]]
    return min(dates or [archive["date"] for archive in archives], default="")


class Edition(NamedTuple):
    """What one source has of one series. Of two, the greater is the newer.

    It is whole up to the date `reached`, from a complete archive of the date `weekly`. The last of
    its files is of the date `latest`.
    """

    is_whole: bool
    reached: str
    latest: str
    weekly: str
    files: tuple[tuple[str, str], ...]  # each one's date and name


def editions_of(archives: Sequence[Archive]) -> dict[Kind, Edition]:
    """Some archives, by series."""
    found = {}
    for kind in dict.fromkeys(map(kind_of, archives)):
        held = [one for one in archives if kind_of(one) == kind]
        held = [one for one in held if not one.get("short")] or held
        whole = [(current_to(one, held), one["date"]) for one in held if one["complete"]]
        reached, weekly = max(whole, default=("", ""))
        files = tuple(sorted({(one["date"], one.get("name", "")) for one in held}))
        found[kind] = Edition(bool(whole), reached, files[-1][0], weekly, files)
    return found


def newest_archives(sources: Iterable[Source]) -> list[Archive]:
    """For each series, the archives of the source that has the newest.

    One source's daily file never brings another's date forward.
    """
    each = [(archives_of(source), editions_of(archives_of(source))) for source in sources]
    best = {
        kind: max(range(len(each)), key=lambda i: (kind in each[i][1], each[i][1].get(kind)))
        for _, editions in each
        for kind in editions
    }
    return [one for i, (held, _) in enumerate(each) for one in held if best[kind_of(one)] == i]


def whole_series(sources: Iterable[Source]) -> set[Kind]:
    """The series of which some sources have a complete archive."""
    return {kind_of(one) for one in newest_archives(sources) if one["complete"]}


def age_warning(data_date: str, today: date) -> str | None:
    """A warning if license data is undated or old."""
    day = _day(data_date)
    if day is None:
        return "The license data is undated, so it may be out of date."
    days = today.toordinal() - day
    if days > OLD_AFTER_DAYS:
        return f"The license data is {days:,} days old; newer grants are missing."
    return None
