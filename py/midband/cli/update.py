"""`midband update`: the FCC's weekly and daily files, brought into a pack."""

import os
from argparse import Namespace
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from typing import Literal

from filelock import FileLock, Timeout

from .. import folders
from ..errors import InputError
from ..explain.pack_report import unplaced_doubt, worded
from ..licenses.combining import combined
from ..model.provenance import FCC_URL
from ..readers.files import loose, open_files
from ..readers.ledger import Imported
from ..readers.study.reporting import report_of
from ..readers.uls.extract import Extract
from ..readers.uls.reader import extracted
from ..units import counted, spoken_date
from . import packing, report
from .console import warn, with_progress
from .downloads import Host, MissingFileError, Remote, discard, held_bytes
from .holdings import Holdings
from .inputs import tile_urls

_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_IF_REAL = "If that is real, give --accept-smaller"
_MARKET = "complete/l_market.zip"
_SERVICES: dict[Literal["private", "commercial"], tuple[str, str]] = {
    "private": ("LMpriv", "lp"),
    "commercial": ("LMcomm", "lc"),
}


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


def _give_up_or_go_on(path: str, error: InputError) -> None:
    """Without a sound weekly archive there is no pack. A daily file only leaves a gap."""
    is_missing = isinstance(error, MissingFileError)
    if not _is_weekly(path) or (is_missing and path == _MARKET):
        warn(f"warning: {error}. Going on without it.")
    elif is_missing:
        advice = "The FCC's weekly files are sometimes missing for days; try again later"
        raise InputError(f"{error.cause}. {advice}", *error.place) from None
    else:
        raise error


def _on_the_host(host: Host) -> list[Remote]:
    found = []
    for path, _ in sorted(_paths(), key=lambda one: not _is_weekly(one[0])):
        try:
            found.append(host.look(path))
        except InputError as error:
            _give_up_or_go_on(path, error)
    return sorted(found, key=lambda remote: remote.name[0])


def _size(size_bytes: int) -> str:
    return f"{size_bytes / 1e6:,.{0 if size_bytes >= 1e7 else 2}f} MB"


def _extract(remote: Remote, file: Path, applications: list[Extract]) -> Extract:
    deliveries = open_files([loose(str(file))]).deliveries
    if not deliveries:
        raise InputError("is not an archive of ULS records", remote.name)
    (extract,) = with_progress(extracted(deliveries, applications))
    archive = extract.archive
    archive["service"] = archive["service"] or dict(_paths())[remote.path]
    is_whole = extract.intact and (archive["complete"] or extract.of_applications)
    if not extract.stamp or (_is_weekly(remote.path) and not is_whole):
        cause = "is undated, or records are missing from it; try again when the FCC has replaced it"
        raise InputError(" ".join([f"{cause}.", *extract.warnings]).rstrip(". "), remote.name)
    return extract


def _require_no_great_fall(extract: Extract, last_size: int) -> None:
    if packing.is_too_great_a_fall(extract.size, last_size):
        cause = f"holds {extract.size:,} records where the last held {last_size:,}"
        raise InputError(f"{cause}, which is too great a fall. {_IF_REAL}", extract.name)


def _fetch(host: Host, holdings: Holdings, folder: Path, accept_smaller: bool) -> None:
    changed = [remote for remote in _on_the_host(host) if not holdings.has(remote)]
    left_bytes = sum(remote.size_bytes - held_bytes(remote, folder) for remote in changed)
    warn(
        f"Downloading {counted(len(changed), 'file')}, {_size(left_bytes)}, from {host.base_url}."
        if changed
        else "The FCC has published nothing new, so there is nothing to download."
    )
    applications: list[Extract] | None = None
    for number, remote in enumerate(changed, 1):
        if _is_weekly(remote.path):
            warn(f"{remote.name}, {_size(remote.size_bytes)} (file {number} of {len(changed)})")
        if applications is None and remote.name.startswith("l_"):
            applications = holdings.extracts(applications_only=True)
        try:
            file = with_progress(host.download(remote, folder))
            try:
                extract = _extract(remote, file, applications or [])
            finally:
                discard(remote, folder)  # so that the next run does not take a bad one for whole
            if _is_weekly(remote.path) and not accept_smaller:
                _require_no_great_fall(extract, holdings.last_size(remote.name))
            holdings.add(remote, extract)
        except InputError as error:
            _give_up_or_go_on(remote.path, error)


def _licenses(host: Host, accept_smaller: bool) -> Imported:
    folder = folders.cache_folder() / "uls" / sha256(host.base_url.encode()).hexdigest()[:12]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(folder / "lock", timeout=0):
            holdings = Holdings(folder)
            _fetch(host, holdings, folder, accept_smaller)
            return with_progress(combined(extracts=holdings.extracts()))
    except Timeout:
        raise InputError("another update is running; wait for it to end") from None


def _update(args: Namespace, out: Path) -> None:
    host = Host(args.url or os.environ.get("MIDBAND_FCC_URL") or FCC_URL)
    study, ledger = _licenses(host, args.accept_smaller)
    found = report_of(study, [ledger])
    report.print_pack_report(worded(found))
    doubt = unplaced_doubt(found["sites"], found["unplaced"])
    if doubt and not args.accept_unplaced:
        raise InputError(f"{doubt}. See the faults above; --accept-unplaced goes on regardless")
    packing.require_enough(study, args.compare)
    packing.require_areas(study, out)
    if not args.accept_smaller:
        try:
            packing.require_no_great_fall(study, out)
        except InputError as error:
            raise InputError(f"{error}. {_IF_REAL}") from None
    writer = packing.PackWriter(out, found, args.terrain, tile_urls(args))
    study = writer.with_known_radials(study)
    if not writer.has_terrain or writer.lacks_radials(study):
        writer.write(study)
    if writer.has_terrain:
        warn("The pack can be used from now on, while its radials are worked out.")
        writer.write(writer.surveyed(study))
    print(f"The pack holds the FCC's data of {spoken_date(found['date'])}.")


def update(args: Namespace) -> int:
    """Bring a pack up to date. The last one stays whole until the new one is."""
    out = args.out or folders.fcc_pack_folder()
    try:
        _update(args, out)
    except InputError as error:
        if not (out / "index.json").exists():
            raise
        raise InputError(f"{error}. The last pack, in {out}, is whole") from None
    return 0
