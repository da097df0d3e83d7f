"""ULS licenses and applications, streamed: archives, loose `.dat` files and mixed-record text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from ...jobs import Job, Progress
from ...model.provenance import OLD_AFTER_DAYS, age_warning, current_to, data_date
from ...model.published import as_published
from ...model.study_json import Archive
from ...units import spoken_date
from ..ledger import Imported, Ledger
from .deliveries import Delivery
from .extract import Extract, Extraction
from .standing import standing_applications, standing_licenses
from .stations import to_study


def _date_warnings(archives: Sequence[Archive]) -> Iterator[str]:
    """Archives that are far older than the rest, daily files after a gap, and undated files."""
    newest = max((archive["date"] for archive in archives), default="")
    for archive in archives:
        name = archive.get("name")
        if newest and not archive["date"]:
            yield f"{name} is undated, so its rows and those of the other files all count."
        if not archive["complete"] or not archive["date"]:
            continue
        reached, kind = current_to(archive, archives), (archive["content"], archive["service"])
        later = [
            a for a in archives if (a["content"], a["service"]) == kind and a["date"] > reached
        ]
        if later and not any(a["complete"] for a in later):
            gap = f"The daily files leave a gap after {spoken_date(reached)}"
            yield f"{gap}, so {name} is no newer than that."
        elif not later and age_warning(reached, date.fromisoformat(newest)):
            yield (
                f"{name} is of {spoken_date(reached)}, more than {OLD_AFTER_DAYS} days older "
                "than the rest, so the data is no newer than that."
            )


def extracted(deliveries: Sequence[Delivery], known: Sequence[Extract] = ()) -> Job[list[Extract]]:
    """Read some deliveries. Applications, these and any `known`, name licenses to keep."""
    extractions = list(map(Extraction, deliveries))
    done, total = 0, max(1, sum(one.work_bytes for one in extractions))

    def run(one: Extraction, steps: Iterator[tuple[str, int]]) -> Job[None]:
        nonlocal done
        for name, size in steps:
            done += size
            yield Progress(f"Reading {name} of {one.name}", min(1, done / total))

    found = []
    for one in extractions:
        yield from run(one, one.applications())
        found += [one.close()] if one.holds_applications else []
    applications = (a for e in (*known, *found) if e.of_applications for a in e.held.values())
    wanted = {one.call_sign.encode() for one in applications if one.frequencies} - {b""}
    for one in (one for one in extractions if not one.holds_applications):
        yield from run(one, one.licenses(wanted))
        found.append(one.close())
    return found


def combined(extracts: Sequence[Extract]) -> Job[Imported]:
    """The fixed Mid-Band stations that stand, later files replacing earlier ones."""
    extracts = sorted(extracts, key=lambda one: (one.stamp, one.name))
    name = extracts[0].name if len(extracts) == 1 else f"{len(extracts)} ULS files"
    ledger, archives = Ledger(name, "frequency row"), [one.archive for one in extracts]
    for one in extracts:
        ledger.absorb(one.ledger)
    warnings = [*(text for one in extracts for text in one.warnings), *_date_warnings(archives)]
    ledger.notes += warnings
    licenses = standing_licenses(extracts, ledger)
    held = [*licenses, *standing_applications(extracts, licenses, ledger)]
    study = yield from to_study(held, ledger, data_date(archives), warnings)
    source = study.sources[0] | {"archives": archives}
    return Imported(replace(study, sources=(source,)), ledger)


def read_uls(deliveries: Sequence[Delivery]) -> Job[Imported]:
    """The fixed Mid-Band stations in some deliveries."""
    study, ledger = yield from combined((yield from extracted(deliveries)))
    return Imported(as_published(study), ledger)
