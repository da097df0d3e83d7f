"""Writing a pack to a folder, in place of the last one, unless the new one is plainly worse."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ..base.errors import InputError, at
from ..base.jobs import Job
from ..model.pack_report import PackReport
from ..model.provenance import archives_of
from ..model.study import Json, Station, Study
from ..model.study_json import Archive
from ..readers.study import pack

JOURNAL = "radials.part"
_LEAST_SHARE = 0.9  # of last time's licensed stations; a week's real changes are far smaller
_LEAST_FALL = 5


def write_whole(file: Path, content: bytes) -> None:
    """Replace a file in one step, so that an interruption leaves the old one."""
    part = file.with_name(f"{file.name}.new")
    try:
        part.write_bytes(content)
        part.replace(file)
    finally:
        part.unlink(missing_ok=True)


def _index_at(path: Path) -> Json:
    file = path / pack.INDEX if path.is_dir() else path
    with at(str(path)):
        return pack.read_index(file.read_bytes())


def is_too_great_a_fall(now: float, then: float) -> bool:
    """Whether the last data had far more than the new. A fall of a few says nothing."""
    return now < _LEAST_SHARE * then and then - now >= _LEAST_FALL


def require_no_great_fall(study: Study, last: Path) -> None:
    """Refuse a pack that is much smaller or is older than the one in its folder, if any."""
    try:
        before = _index_at(last)
    except (InputError, OSError):
        return
    if is_too_great_a_fall(*_sizes(study, before)):
        require_enough(study, last)
    day, last_day = min(s.get("date", "") for s in study.sources), before.get("date", "")
    if "" < day < last_day:
        raise InputError(f"the pack would go back from the data of {last_day} to that of {day}")


def _sizes(study: Study, before: Json) -> tuple[int, float]:
    now = sum(not station.pending for station in study.stations)
    return now, before.get("stations", 0) - before.get("pending", 0)


def require_enough(study: Study, compare: Path | None) -> None:
    """Refuse a pack that is empty, or much smaller than the one that it is compared with."""
    if not (study.stations or study.listed("unplaced") or study.listed("area_licenses")):
        raise InputError("there are no Mid-Band incumbents in these files, so no pack was written")
    now, then = _sizes(study, _index_at(compare) if compare else {})
    if now < _LEAST_SHARE * then:
        raise InputError(
            f"the pack would hold {now:,} licensed stations where the last held {then:,.0f}, which "
            "is too great a fall to believe, so it was not written"
        )
    if compare:
        require_areas(study, compare)


def _has_areas(archives: Iterable[Archive]) -> bool:
    return any(one["content"] == "areas" and one["complete"] for one in archives)


def require_areas(study: Study, last: Path) -> None:
    """Refuse a pack that lacks the area licenses, if the last one had them."""
    try:
        had = _has_areas(_index_at(last).get("archives", ()))
    except (InputError, OSError):  # there may be no last pack, or only part of one
        return
    if had and not _has_areas(one for source in study.sources for one in archives_of(source)):
        raise InputError(
            "the pack would lack the area licenses that the last had, so it was not written"
        )


class PackWriter:
    """One run's pack. With no terrain of its own, it can still keep the last pack's radials."""

    def __init__(self, out: Path, paths: Sequence[Path], urls: Sequence[str]) -> None:
        from .pack_radials import PackSurvey  # Pillow takes a moment to import

        self._out, self.has_terrain = out, bool(paths or urls)
        self._survey, self._terrain_id = PackSurvey(paths, urls, out / JOURNAL), ""
        out.mkdir(parents=True, exist_ok=True)

    def _last_pack(self) -> Iterator[Station]:
        with suppress(InputError, OSError):  # there may be no last pack, or only part of one
            index = _index_at(self._out)
            if not self.has_terrain:
                self._terrain_id = index.get("terrain", "")
            if self._terrain_id and index.get("terrain") == self._terrain_id:
                for name in index["cells"].values():
                    yield from pack.read_cell(name, (self._out / name).read_bytes())

    def with_known_radials(self, study: Study) -> Study:
        """The study with the radials that the last pack, or an interrupted run, has for it."""
        self._terrain_id = self._survey.terrain_id if self.has_terrain else ""
        bare = [s.unsurveyed() if self.has_terrain else s for s in study.stations]
        stations = self._survey.reusing(bare, self._last_pack())
        return replace(study, stations=stations)

    @property
    def reused(self) -> int | None:
        """How many stations `with_known_radials` served; None if there were no radials to keep."""
        return self._survey.reused if self._terrain_id else None

    @property
    def failed(self) -> list[Station]:
        """The sites that terrain could not be used for."""
        return self._survey.failed

    def lacks_radials(self, study: Study) -> bool:
        """Whether any station awaits terrain."""
        return bool(self._survey.waiting(study.stations))

    def surveyed(self, study: Study) -> Job[Study]:
        """The study with all the radials that terrain can give."""
        return replace(study, stations=(yield from self._survey.run(study.stations)))

    def write(self, study: Study, report: PackReport) -> dict[str, int]:
        """Write the files, and give their sizes. The index comes last, so it names none missing."""
        sizes = {}
        for name, content in pack.pack_files(study, self._terrain_id, report):
            write_whole(self._out / name, content)
            sizes[name] = len(content)
        for old in self._out.iterdir():
            finished_with = old.name == JOURNAL and self._survey.finished
            if finished_with or (old.name not in sizes and re.fullmatch(pack.PACK_FILE, old.name)):
                old.unlink()
        return sizes
