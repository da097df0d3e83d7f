"""A pack whose files are read as they are needed, from a folder or through the page."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING

from ..base.errors import at
from ..model.load_areas import within
from ..model.records import fact
from ..model.study import Json, Station, Study
from ..model.study_json import Area
from ..readers.study import pack
from . import directory
from .directory import Listing

if TYPE_CHECKING:
    from ..readers.uls.extract import Extract
    from ..readers.uls.license import License


def _leans_on_other_rows(application: "License", areas: Sequence[Area]) -> bool:
    """Whether the rows that an application leaves unsaid could make a station in some areas."""
    positions = (row.position for rows in application.locations.values() for row in rows)
    placed = {n for n, rows in application.locations.items() if all(row.position for row in rows)}
    is_near = any(position and within(areas, *position) for position in positions)
    return is_near or any(row.location not in placed for row in application.frequencies)


class Pack:
    """`read` gives some files' contents. What has been read is kept in `parts` and `listed`."""

    def __init__(
        self,
        index: Json,
        read: Callable[[list[str]], Iterable[bytes]],
        place: str = pack.NAME,
        parts: dict[str, Study] | None = None,
        listed: dict[str, list[Listing]] | None = None,
    ) -> None:
        self.index, self._read, self._place = index, read, place
        self._parts = {} if parts is None else parts
        self._listed = {} if listed is None else listed

    def _whole_of(self, names: Sequence[str]) -> Study:
        wanted = [name for name in names if name not in self._parts]
        for name, data in zip(wanted, self._read(wanted) if wanted else (), strict=True):
            with at(self._place):
                self._parts[name] = pack.read_part(name, data)[0]
        return pack.as_one_study(self.index, [self._parts[name] for name in names])

    def _listings(self, stem: str) -> list[Listing]:
        name = self.index.get(stem)
        if name and name not in self._listed:
            (data,) = self._read([name])
            self._listed[name] = directory.read_directory(name, data)
        return self._listed.get(name or "", [])

    def listings(self) -> list[Listing]:
        """Its licenses. A pack of format 1 has only its cells to go by."""
        if pack.DIRECTORY in self.index:
            return self._listings(pack.DIRECTORY)
        return directory.listings_of(self._whole_of(pack.files_for(self.index, None)).stations)

    def _files_of(self, listings: Iterable[Listing]) -> set[str]:
        names = (self.index["cells"].get(cell) for one in listings for cell in one.cells)
        return set(filter(None, names))

    def sites_of(self, call_sign: str) -> list[Station]:
        """The licensed sites of one call sign."""
        listings = [one for one in self.listings() if one.call_sign.upper() == call_sign.upper()]
        names = (
            self._files_of(listings)
            if pack.DIRECTORY in self.index
            else self.index["cells"].values()
        )
        held = self._whole_of(sorted(names)).stations
        return [
            one
            for one in held
            if one.call_sign.upper() == call_sign.upper() and not fact(one, "pending")
        ]

    def around(
        self, areas: Sequence[Area] | None, extracts: "Sequence[Extract]", is_alone: bool
    ) -> Study:
        """Enough of it for some areas, with whatever an application could move there from afar.

        Unless it `is_alone`, its applications may have to be laid over other data's licenses.
        """
        names = pack.files_for(self.index, areas)
        if pack.APPLIED in self.index and (areas is None or not is_alone):
            names.append(self.index[pack.APPLIED])
        filed = (
            one for extract in extracts if extract.of_applications for one in extract.held.values()
        )
        leaning = [one for one in filed if areas is not None and _leans_on_other_rows(one, areas)]
        if leaning:
            signs = {one.call_sign for one in leaning}
            numbers = {one.pending["file_number"] for one in leaning if one.pending}
            named = [one for one in self._listings(pack.DIRECTORY) if one.call_sign in signs]
            named += [one for one in self._listings(pack.FILINGS) if one.call_sign in numbers]
            names += sorted(self._files_of(named).difference(names))
        return self._whole_of(names)
