"""`midband pack` and `midband update`."""

import os
import re
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from ..base import folders
from ..base.errors import InputError
from ..base.units import counted, spoken_date
from ..explain.pack_report import unplaced_warning, worded, worded_replay
from ..fetching import pack_folder
from ..fetching.fcc_files import IF_REAL, latest_licenses
from ..fetching.host import Host
from ..fetching.pack_folder import PackWriter, require_enough
from ..licenses.pack_report import report_of
from ..model.pack_report import PackReport
from ..model.provenance import FCC_URL
from ..model.study import INCUMBENT, Study
from ..readers.ledger import Ledger
from ..readers.study.pack import CELL_FILE
from ..watching.replay import replay
from . import report
from .console import warn, with_progress
from .inputs import study_of, tile_urls


def _with_known_radials(writer: PackWriter, study: Study) -> Study:
    study = writer.with_known_radials(study)
    if writer.reused is not None:
        warn(f"Reused the radials of {counted(writer.reused, 'station')}.")
    return study


def _surveyed(writer: PackWriter, study: Study) -> Study:
    study = with_progress(writer.surveyed(study))
    if failed := writer.failed:
        warn(
            f"warning: terrain could not be used for {counted(len(failed), 'site')}; "
            f"for {failed[0].id}, {failed[0].terrain['error']}"
        )
    return study


def _write(writer: PackWriter, study: Study, found: PackReport, out: Path) -> None:
    replayed = with_progress(replay(study))
    report.print_pack_report(worded_replay(replayed))
    sizes = writer.write(study, found | {"replay": replayed})
    cells = counted(sum(bool(re.fullmatch(CELL_FILE, name)) for name in sizes), "cell")
    print(f"Wrote {cells}, {sum(sizes.values()):,} bytes, to {out}")


def make_pack(args: Namespace) -> int:
    """Write a pack. The old one stays whole until the new one is."""
    ledgers: list[Ledger] = []
    study = study_of(args, ledgers.append)
    study = replace(study, stations=tuple(s for s in study.stations if s.role == INCUMBENT))
    require_enough(study, args.compare)
    found = report_of(study, ledgers)
    report.print_pack_report(worded(found))
    writer = PackWriter(args.out, args.terrain, tile_urls(args))
    if writer.has_terrain:
        study = _surveyed(writer, _with_known_radials(writer, study))
    _write(writer, study, found, args.out)
    return 0


def _update(args: Namespace, out: Path) -> None:
    host = Host(args.url or os.environ.get("MIDBAND_FCC_URL") or FCC_URL)
    study, ledger = with_progress(latest_licenses(host, args.accept_smaller, warn))
    found = report_of(study, [ledger])
    report.print_pack_report(worded(found))
    warning = unplaced_warning(found["sites"], found["unplaced"])
    if warning and not args.accept_unplaced:
        raise InputError(f"{warning}. See the faults above; --accept-unplaced goes on regardless")
    require_enough(study, args.compare)
    pack_folder.require_areas(study, out)
    if not args.accept_smaller:
        try:
            pack_folder.require_no_great_fall(study, out)
        except InputError as error:
            raise InputError(f"{error}. {IF_REAL}") from None
    writer = PackWriter(out, args.terrain, tile_urls(args))
    study = _with_known_radials(writer, study)
    if not writer.has_terrain or writer.lacks_radials(study):
        _write(writer, study, found, out)
    if writer.has_terrain:
        warn("The pack can be used from now on, while its radials are worked out.")
        _write(writer, _surveyed(writer, study), found, out)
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
