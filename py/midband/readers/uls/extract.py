"""One of the FCC's archives, reduced to the rows that bear on the Mid-Band.

Each is read without the others. So an extract can be kept in place of its archive, and a later file
joined to it in seconds.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ...base.errors import InputError, at
from ...base.units import in_words
from ...model.provenance import kind_of
from ...model.study_json import Archive, Content
from ..archives import unpacking
from ..ledger import Ledger
from .applications import ApplicationReader
from .file_sets import (
    ALL_KINDS,
    FileSet,
    has_market_name,
    has_weekly_name,
    record_files,
    stated_counts,
)
from .identifiers import Marks
from .license import License
from .markets import MarketReader
from .passes import Handlers, LicenseReader, has_ended
from .records import KINDS, MARKET_KINDS

_PASSES_OF_MIXED_TEXT = 4
_NEEDED = {"licenses": ("FR", "LO"), "areas": ("MK", "MF"), "applications": ("FR",)}


@dataclass(eq=False)
class Extract:
    """`stamp` is when the FCC made the file; empty if it is undated. `marks` holds each identifier
    that it speaks for, and a daily file's `names` their call signs or file numbers. It is `intact`
    unless whole records are missing from it.
    """

    archive: Archive
    stamp: str
    intact: bool
    marks: Marks
    held: dict[bytes, License]
    ledger: Ledger
    warnings: list[str]
    names: set[str] = field(default_factory=set)

    @property
    def name(self) -> str:
        """The name of its file."""
        return self.ledger.name

    @property
    def of_applications(self) -> bool:
        """Whether it holds applications, and not licenses."""
        return self.archive["content"] == "applications"

    @property
    def size(self) -> int:
        """How many licenses or applications its file has, of any status or band."""
        return self.ledger.read["AD rows" if self.of_applications else "HD rows"]

    def is_later_than(self, other: "Extract") -> bool:
        """An undated file is neither later nor earlier than any, so its rows and theirs count."""
        return bool(other.stamp) and self.stamp > other.stamp

    def replaces(self, other: "Extract") -> bool:
        """A later complete archive replaces all of its kind before it."""
        kind = kind_of(self.archive)
        is_whole = self.archive["complete"] and (bool(kind[1]) or kind[0] == "areas")
        return is_whole and self.is_later_than(other) and kind == kind_of(other.archive)

    def speaks_for(self, usi: bytes) -> bool:
        """Whether it replaces what earlier files held. A damaged file can only end a license."""
        mark = self.marks[usi]
        return bool(mark) and (self.intact or (not self.of_applications and has_ended(mark)))


def not_replaced(extracts: Sequence[Extract]) -> list[Extract]:
    """Those that no later complete archive among them replaces."""
    return [one for one in extracts if not any(other.replaces(one) for other in extracts)]


class Extraction:
    """One file set on its way through the passes. Each step gives a file's name and bytes read."""

    def __init__(self, file_set: FileSet) -> None:
        self.name = file_set.name
        with at(self.name):
            self._files = record_files(file_set)
            self._stamp, self._stated = stated_counts(file_set)
            if not self._files and not self._stamp:
                raise InputError("holds no ULS records (HD, EN, LO, AN, FR, EM)")
        self.work_bytes = sum(
            file.member.size * (1 if len(file.kinds) == 1 else _PASSES_OF_MIXED_TEXT)
            for file in self._files
        )
        self._ledger = Ledger(self.name, "frequency row")
        self._ledger.read.update({f"{kind} rows": 0 for kind in KINDS})
        self._reader: LicenseReader = ApplicationReader(self._ledger, self._stamp[:10])

    @property
    def _counted(self) -> Counter[str]:
        return sum((file.counted for file in self._files), Counter[str]())

    @property
    def holds_applications(self) -> bool:
        """Known once `applications` has run."""
        return bool(self._counted["AD"]) or any(file.kinds == ("AD",) for file in self._files)

    def _run(self, passes: Iterable[Handlers]) -> Iterator[tuple[str, int]]:
        with at(self.name):
            for handlers in passes:
                for file in (file for file in self._files if handlers.keys() & file.kinds):
                    sizes = self._reader.read(file, handlers)
                    yield from ((file.member.name, size) for size in sizes)

    def applications(self) -> Iterator[tuple[str, int]]:
        """Read it, if it holds applications."""
        assert isinstance(self._reader, ApplicationReader)
        yield from self._run([self._reader.first_pass()])
        if self.holds_applications:
            yield from self._run(self._reader.passes())

    def licenses(self, wanted: Collection[bytes]) -> Iterator[tuple[str, int]]:
        """Read it as licenses, keeping also those with some call signs."""
        with_markets = any("MF" in file.kinds or "MK" in file.kinds for file in self._files)
        reader = MarketReader if with_markets or has_market_name(self.name) else LicenseReader
        self._reader = reader(self._ledger, wanted)
        yield from self._run(self._reader.passes())

    def _content(self) -> Content:
        """The market archive has a few sites too, but nearly all its licenses have a market."""
        counted = self._counted
        if self.holds_applications:
            return "applications"
        mostly = counted["MK"] > counted["HD"] / 2
        return "areas" if mostly or has_market_name(self.name) else "licenses"

    def _lines(self, kind: str) -> int:
        """The FCC counts lines, and a record may run over several."""
        count = 0
        for file in (file for file in self._files if file.kinds == (kind,)):
            with at(self.name), unpacking(), file.member.open() as stream:
                count += sum(1 for _ in stream)
        return count

    def _shortfalls(self, content: Content) -> Iterator[str]:
        """Each kind of record of which it holds fewer than its `counts` file states."""
        kinds = set(ALL_KINDS).difference(() if content == "areas" else MARKET_KINDS)
        for kind, stated in self._stated.items():
            held = self._counted[kind]
            if kind in kinds and held < stated and self._lines(kind) < stated:
                yield f"{held:,} of its {stated:,} {kind} rows"

    def close(self) -> Extract:
        """Account for what was read, and say what kind of archive it was."""
        counted, ledger, reader, warnings = self._counted, self._ledger, self._reader, []
        ledger.read.update({f"{kind} rows": count for kind, count in counted.items()})
        content, dated = self._content(), self._stamp[:10]
        # A day's applications may all be amendments that state no frequency.
        is_a_days = content == "applications" and not reader.survey.is_weekly(self.name, dated)
        needed = _NEEDED[content] if counted.total() and not is_a_days else ()
        if lacking := " or ".join(kind for kind in needed if not counted[kind]):
            what = "gives no stations" if content == "licenses" else "is incomplete"
            warnings.append(f"{self.name} has no {lacking} rows, without which it {what}.")
        if shortfalls := list(self._shortfalls(content)):
            warnings.append(f"{self.name} is cut short: it holds {in_words(shortfalls)}.")
        intact = not (lacking or shortfalls)
        archive = reader.survey.archive(self.name, dated, content, intact and bool(counted.total()))
        if shortfalls or (lacking and (has_weekly_name(self.name) or not self._stated)):
            archive["short"] = True
        reader.finish()
        for license in reader.found.values():
            license.close()
            license.file = self.name
        names = set() if archive["complete"] or not intact else reader.names - {""}
        held = reader.marks, reader.found
        return Extract(archive, self._stamp, intact, *held, ledger, warnings, names)
