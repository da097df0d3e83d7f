"""ULS licenses and applications, streamed: archives, loose `.dat` files and mixed-record text."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ...errors import InputError, at
from ...jobs import Job, Progress
from ...provenance import OLD_AFTER_DAYS, age_warning, current_to, data_date
from ...study_json import Archive
from ...units import spoken_date
from ..ledger import Imported, Ledger
from .applications import ApplicationReader, call_sign_of, with_their_licenses
from .deliveries import ALL_KINDS, Delivery, record_files, stated_counts
from .passes import PASSES, LicenseReader
from .records import KINDS
from .stations import License, to_study


class _Plan:
    """One delivery on its way through the passes."""

    def __init__(self, delivery: Delivery) -> None:
        self.name = delivery.name
        with at(self.name):
            self.files = record_files(delivery)
            self.stamp, self.stated = stated_counts(delivery)
            if not self.files and not self.stamp:
                raise InputError("holds no ULS records (HD, EN, LO, AN, FR, EM)")
        passes = (1 if len(file.kinds) == 1 else 1 + len(PASSES) for file in self.files)
        self.work = sum(f.member.size * n for f, n in zip(self.files, passes, strict=True))

    @property
    def counted(self) -> Counter[str]:
        return sum((file.counted for file in self.files), Counter[str]())

    @property
    def holds_applications(self) -> bool:
        return bool(self.counted["AD"]) or any(file.kinds == ("AD",) for file in self.files)

    def run(
        self, reader: LicenseReader, passes: Sequence[Sequence[str]]
    ) -> Iterator[tuple[str, int]]:
        with at(self.name):
            for kinds in passes:
                for file in (file for file in self.files if set(kinds) & set(file.kinds)):
                    yield from ((file.member.name, size) for size in reader.read(file, kinds))

    def close(self, reader: LicenseReader, warnings: list[str]) -> Archive:
        """Account for what was read, and say what kind of archive it was."""
        counted, ledger = self.counted, reader.ledger
        ledger.read.update({f"{kind} rows": count for kind, count in counted.items()})
        needed = () if self.holds_applications or not counted.total() else ("FR", "LO")
        lacking = " or ".join(kind for kind in needed if not counted[kind])
        if lacking:
            warnings.append(
                f"{self.name} has no {lacking} rows, without which it gives no stations."
            )
        differing = {k: n for k, n in self.stated.items() if k in ALL_KINDS and n != counted[k]}
        ledger.notes += [
            f"{self.name} states {count:,} {kind} lines and holds {counted[kind]:,} records."
            for kind, count in differing.items()
        ]
        cut_short = any(counted[kind] < 0.9 * count for kind, count in differing.items())
        whole = bool(counted.total()) and not lacking and not cut_short
        reader.held.update(reader.found)
        return reader.survey.archive(self.name, self.stamp[:10], self.holds_applications, whole)


def _date_warnings(archives: dict[_Plan, Archive]) -> Iterator[str]:
    """Archives that are far older than the rest, and daily files after a gap."""
    everything = list(archives.values())
    newest = max(archive["date"] for archive in everything)
    for plan, archive in archives.items():
        if not archive["complete"] or not archive["date"]:
            continue
        reached, kind = current_to(archive, everything), (archive["content"], archive["service"])
        later = [
            a for a in everything if (a["content"], a["service"]) == kind and a["date"] > reached
        ]
        if later and not any(a["complete"] for a in later):
            gap = f"The daily files leave a gap after {spoken_date(reached)}"
            yield f"{gap}, so {plan.name} is no newer than that."
        elif _is_date(newest) and age_warning(reached, date.fromisoformat(newest)):
            yield (
                f"{plan.name} is of {spoken_date(reached)}, more than {OLD_AFTER_DAYS} days older "
                "than the rest, so the data is no newer than that."
            )


def _is_date(text: str) -> bool:
    try:
        return bool(date.fromisoformat(text))
    except ValueError:
        return False


def read_uls(deliveries: Sequence[Delivery]) -> Job[Imported]:
    """The fixed Mid-Band stations in some deliveries, later ones replacing earlier.

    Applications are read first, since they say which other licenses' rows will be needed.
    """
    ledger = Ledger(", ".join(delivery.name for delivery in deliveries), "frequency row")
    ledger.read.update({f"{kind} rows": 0 for kind in KINDS})
    plans = sorted(map(_Plan, deliveries), key=lambda plan: plan.stamp or "9")
    done, total = 0, max(1, sum(plan.work for plan in plans))

    def run(plan: _Plan, reader: LicenseReader, passes: Sequence[Sequence[str]]) -> Job[None]:
        nonlocal done
        for name, size in plan.run(reader, passes):
            done += size
            yield Progress(f"Reading {name} of {plan.name}", done / total)

    applied, licensed = dict[bytes, License](), dict[bytes, License]()
    archives, warnings = dict[_Plan, Archive](), list[str]()
    for plan in plans:
        reader: LicenseReader = ApplicationReader(applied, ledger)
        yield from run(plan, reader, [("AD",)])
        if plan.holds_applications:
            yield from run(plan, reader, PASSES)
            archives[plan] = plan.close(reader, warnings)
    wanted = {call_sign_of(one).encode() for one in applied.values() if one.frequencies} - {b""}
    for plan in (plan for plan in plans if not plan.holds_applications):
        reader = LicenseReader(licensed, ledger, wanted)
        yield from run(plan, reader, PASSES)
        archives[plan] = plan.close(reader, warnings)
    warnings += _date_warnings(archives) if archives else ()
    ledger.notes += warnings
    held = [*licensed.values(), *with_their_licenses(applied.values(), licensed.values(), ledger)]
    study = yield from to_study(held, ledger, data_date(list(archives.values())), warnings)
    source = study.sources[0] | {"archives": list(archives.values())}
    return Imported(replace(study, sources=(source,)), ledger)
