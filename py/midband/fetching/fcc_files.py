"""The FCC's weekly and daily files: which to fetch, and which are fit to use."""

from collections.abc import Callable, Iterator
from hashlib import sha256
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout

from ..base import folders
from ..base.errors import InputError
from ..base.jobs import Job
from ..base.units import counted
from ..licenses.combining import combined
from ..readers.files import loose, open_files
from ..readers.ledger import Imported
from ..readers.uls.extract import Extract
from ..readers.uls.reader import extracted
from . import pack_folder
from .extract_cache import ExtractCache
from .host import Host, MissingFileError, Remote, discard, held_bytes

_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
IF_REAL = "If that is real, give --accept-smaller"
_MARKET = "complete/l_market.zip"
_SERVICES: dict[Literal["private", "commercial"], tuple[str, str]] = {
    "private": ("LMpriv", "lp"),
    "commercial": ("LMcomm", "lc"),
}
Say = Callable[[str], None]


def _paths() -> Iterator[tuple[str, Literal["private", "commercial", ""]]]:
    """Applications come first, since they name licenses whose rows are needed."""
    for letter in "al":
        for service, (weekly, daily) in _SERVICES.items():
            yield f"complete/{letter}_{weekly}.zip", service
            yield from ((f"daily/{letter}_{daily}_{day}.zip", service) for day in _DAYS)
    yield _MARKET, ""
    yield from ((f"daily/l_mk_{day}.zip", "") for day in _DAYS)


def _is_weekly(path: str) -> bool:
    return path.startswith("complete/")


def _give_up_or_go_on(path: str, error: InputError, say: Say) -> None:
    """Without a sound weekly archive there is no pack. A daily file only leaves a gap."""
    is_missing = isinstance(error, MissingFileError)
    if not _is_weekly(path) or (is_missing and path == _MARKET):
        say(f"warning: {error}. Going on without it.")
    elif is_missing:
        advice = "The FCC's weekly files are sometimes missing for days; try again later"
        raise InputError(f"{error.cause}. {advice}", *error.place) from None
    else:
        raise error


def _on_the_host(host: Host, say: Say) -> list[Remote]:
    found = []
    for path, _ in sorted(_paths(), key=lambda one: not _is_weekly(one[0])):
        try:
            found.append(host.look(path))
        except InputError as error:
            _give_up_or_go_on(path, error, say)
    return sorted(found, key=lambda remote: remote.name[0])


def _size(size_bytes: int) -> str:
    return f"{size_bytes / 1e6:,.{0 if size_bytes >= 1e7 else 2}f} MB"


def _extract(remote: Remote, file: Path, applications: list[Extract]) -> Job[Extract]:
    file_sets = open_files([loose(str(file))]).deliveries
    if not file_sets:
        raise InputError("is not an archive of ULS records", remote.name)
    (extract,) = yield from extracted(file_sets, applications)
    archive = extract.archive
    archive["service"] = archive["service"] or dict(_paths())[remote.path]
    is_whole = extract.intact and (archive["complete"] or extract.of_applications)
    if not extract.stamp or (_is_weekly(remote.path) and not is_whole):
        cause = "is undated, or records are missing from it; try again when the FCC has replaced it"
        raise InputError(" ".join([f"{cause}.", *extract.warnings]).rstrip(". "), remote.name)
    return extract


def _require_no_great_fall(extract: Extract, last_size: int) -> None:
    if pack_folder.is_too_great_a_fall(extract.size, last_size):
        cause = f"holds {extract.size:,} records where the last held {last_size:,}"
        raise InputError(f"{cause}, which is too great a fall. {IF_REAL}", extract.name)


def _fetch(
    host: Host, cache: ExtractCache, folder: Path, accept_smaller: bool, say: Say
) -> Job[None]:
    changed = [remote for remote in _on_the_host(host, say) if not cache.has(remote)]
    left_bytes = sum(remote.size_bytes - held_bytes(remote, folder) for remote in changed)
    say(
        f"Downloading {counted(len(changed), 'file')}, {_size(left_bytes)}, from {host.base_url}."
        if changed
        else "The FCC has published nothing new, so there is nothing to download."
    )
    applications: list[Extract] | None = None
    for number, remote in enumerate(changed, 1):
        if _is_weekly(remote.path):
            say(f"{remote.name}, {_size(remote.size_bytes)} (file {number} of {len(changed)})")
        if applications is None and remote.name.startswith("l_"):
            applications = cache.extracts(applications_only=True)
        try:
            file = yield from host.download(remote, folder)
            try:
                extract = yield from _extract(remote, file, applications or [])
            finally:
                discard(remote, folder)  # so that the next run does not take a bad one for whole
            if _is_weekly(remote.path) and not accept_smaller:
                _require_no_great_fall(extract, cache.last_size(remote.name))
            cache.add(remote, extract)
        except InputError as error:
            _give_up_or_go_on(remote.path, error, say)


def latest_licenses(host: Host, accept_smaller: bool, say: Say) -> Job[Imported]:
    """All the host's license data. Only the files that have changed are fetched."""
    folder = folders.cache_folder() / "uls" / sha256(host.base_url.encode()).hexdigest()[:12]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / "lock", timeout=0):
            cache = ExtractCache(folder)
            yield from _fetch(host, cache, folder, accept_smaller, say)
            return (yield from combined(extracts=cache.extracts()))
    except Timeout:
        raise InputError("another update is running; wait for it to end") from None
