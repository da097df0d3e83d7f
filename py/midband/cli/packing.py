"""`midband pack`."""

import re
from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, at
from ..readers.paths import read_pack_folder
from ..readers.study import pack
from ..study import INCUMBENT, Json, Study
from ..units import counted
from .console import warn, with_progress
from .inputs import study_of, tile_urls

JOURNAL = "radials.part"
_LEAST_SHARE = 0.9  # of last time's licensed stations; a week's real changes are far smaller


def _index_at(path: Path) -> Json:
    file = path / pack.INDEX if path.is_dir() else path
    with at(str(path)):
        return pack.read_index(file.read_bytes())


def _refuse_shrinking(study: Study, before: Json) -> None:
    now = sum(station.role == INCUMBENT and not station.pending for station in study.stations)
    then = before.get("stations", 0) - before.get("pending", 0)
    if now < _LEAST_SHARE * then:
        raise InputError(
            f"the pack would hold {now:,} licensed stations where the last held {then:,.0f}, which "
            "is too great a fall to believe, so it was not written"
        )


def _surveyed(study: Study, args: Namespace) -> tuple[Study, str]:
    from .pack_radials import PackSurvey  # Pillow takes a moment to import

    survey, earlier = PackSurvey(args.terrain, tile_urls(args), args.out / JOURNAL), Study()
    with suppress(InputError, OSError):  # there may be no last pack, or only part of one
        if _index_at(args.out).get("terrain") == survey.terrain_id:
            earlier = read_pack_folder(args.out)
    stations = with_progress(survey.run(study.stations, earlier.stations))
    warn(f"Reused the radials of {counted(survey.reused, 'station')}.")
    if failed := survey.failed:
        warn(
            f"warning: terrain could not be used for {counted(len(failed), 'site')}; "
            f"for {failed[0].id}, {failed[0].terrain['error']}"
        )
    return replace(study, stations=stations), survey.terrain_id


def make_pack(args: Namespace) -> int:
    """Write a pack. The old one stays whole until the new one is."""
    out: Path = args.out
    study, made_from = study_of(args), ""
    study = replace(study, stations=tuple(s for s in study.stations if s.role == INCUMBENT))
    if not study.stations and not study.unplaced:
        raise InputError("there are no Mid-Band incumbents in these files, so no pack was written")
    if args.compare:
        _refuse_shrinking(study, _index_at(args.compare))
    out.mkdir(parents=True, exist_ok=True)
    if args.terrain or tile_urls(args):
        study, made_from = _surveyed(study, args)
    files = pack.write_pack(study, made_from)
    for name, content in files.items():  # the index comes last, so it never names a missing file
        (out / name).write_bytes(content)
    for old in out.iterdir():
        finished_with = made_from and old.name == JOURNAL
        if finished_with or (old.name not in files and re.fullmatch(pack.PACK_FILE, old.name)):
            old.unlink()
    cells = sum(bool(re.fullmatch(pack.CELL_FILE, name)) for name in files)
    print(f"Wrote {counted(cells, 'cell')}, {sum(map(len, files.values())):,} bytes, to {out}")
    return 0
