"""The FCC's own files among the license data: their stations, and their bearing on the rest."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial
from typing import cast

from ..base.jobs import Job
from ..base.units import spoken_date
from ..model.provenance import (
    OLD_AFTER_DAYS,
    age_warning,
    archives_of,
    current_to,
    data_date,
    kind_of,
)
from ..model.records import MARKET, Entry, Record, fact, filed_under, records_of, written
from ..model.study import Station, list_of_entry
from ..model.study_json import Applied, Archive, Source
from ..readers.ledger import Ledger
from ..readers.uls.extract import Extract, not_replaced
from ..readers.uls.license import License
from ..readers.uls.stations import to_study
from ..readers.uls.stored import rows_as_text, rows_from_text
from .as_rows import as_license
from .in_force import (
    Background,
    Version,
    beyond_its_licenses,
    file_number,
    licenses_in_force,
    live_applications,
)
from .replacing import EXTRACTS, Part, licensed_to, part_of, parts_in_force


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


def _later_than(part: Part, extracts: Iterable[Extract]) -> list[Extract]:
    """The daily files that follow a part's own."""

    def follows(archive: Archive) -> bool:
        edition = part.editions.get(kind_of(archive))
        return bool(edition and "" < edition.latest < archive["date"] and not archive["complete"])

    return [extract for extract in extracts if follows(extract.archive)]


def _speaks_for(extract: Extract, record: Record) -> bool:
    is_alike = (extract.archive["content"] == "areas") == (record.archive == MARKET)
    return is_alike and extract.speaks_for(record.usi.encode())


def _brought_forward(part: Part, extracts: Sequence[Extract]) -> Part:
    """A part without the records that later files speak for, and with those files' dates."""
    names = {
        e: e.names or {file_number(x) or x.call_sign for x in e.held.values()} for e in extracts
    }

    def is_replaced(entry: Entry) -> bool:
        dates = [part.editions[k].latest for k in part.kinds_of(entry) if k in part.editions]
        later = [
            extract
            for extract in extracts
            if extract.of_applications == bool(fact(entry, "pending"))
            and "" < max(dates, default="") < extract.archive["date"]
        ]
        if records := records_of(entry):
            return all(any(_speaks_for(e, one) for e in later) for one in records)
        by_name = (e for e in later if e.intact and (e.names or not e.of_applications))
        return bool(filed_under(entry)) and any(filed_under(entry) in names[e] for e in by_name)

    left = part.without(is_replaced)
    dailies = [extract.archive for extract in _later_than(part, extracts)]
    if not dailies:
        return left
    left = left.with_archives([*archives_of(part.source), *dailies])
    left.source.pop("version", None)
    if warnings := [*part.source.get("warnings", ()), *_date_warnings(left.source["archives"])]:
        left.source["warnings"] = list(dict.fromkeys(warnings))
    return left


def _by_name(parts: Iterable[Part], pending: bool) -> dict[str, list[Entry]]:
    """The sites of each license, or of each application."""
    found: dict[str, list[Entry]] = defaultdict(list)
    for entry in (entry for part in parts for entry in part.entries):
        has_rows = isinstance(entry, Station) or list_of_entry(entry) == "unplaced"
        if has_rows and bool(fact(entry, "pending")) == pending:
            found[filed_under(entry)].append(entry)
    found.pop("", None)
    return found


def _background(given: Sequence[Part], in_force: Sequence[Part], read: list[License]) -> Background:
    """A license that has just been read serves as it is; any other, as rows made from its sites."""
    own = [part for part in in_force if part.rank == EXTRACTS]
    counting = {
        MARKET if k[0] == "areas" else k[1]
        for p in own
        for k in p.editions
        if k[0] != "applications"
    }
    earlier, left = _by_name(given, True), _by_name(in_force, True)
    sites, rows = _by_name(in_force, False), defaultdict[str, list[License]](list)
    for license in read:
        if license.records[0].archive in counting or license.call_sign not in sites:
            rows[license.call_sign].append(license)

    def licenses_of(application: License) -> list[License]:
        held = sites.get(application.call_sign)
        return rows.get(application.call_sign, []) + (
            [as_license(held, application)] if held else []
        )

    def versions_of(application: License) -> Iterator[Version]:
        by_usi: dict[str, list[Entry]] = defaultdict(list)
        for entry in earlier.get(number := file_number(application), ()):
            for usi in {record.usi for record in records_of(entry)} or {""}:
                by_usi[usi].append(entry)
        for usi, entries in by_usi.items():
            stands = any(entry is other for entry in entries for other in left.get(number, ()))
            yield Version(usi.encode(), as_license(entries, application), stands)

    return Background(licenses_of, lambda service: licensed_to(in_force, service), versions_of)


def _is_not_told_by(extracts: Sequence[Extract], entry: Entry) -> bool:
    alike = [
        extract for extract in extracts if extract.of_applications == bool(fact(entry, "pending"))
    ]
    return not any(record.usi.encode() in one.held for record in records_of(entry) for one in alike)


def _as_applied(application: License) -> Applied:
    assert application.pending
    return {
        "call_sign": application.call_sign[:20],
        "pending": application.pending,
        "record": written(application.records),
        "rows": rows_as_text(application),
    }


def _as_filed(applied: Applied) -> License:
    records = tuple(records_of(cast(Entry, applied)))
    return replace(rows_from_text(applied["rows"]), records=records)


def with_extracts(
    parts: Sequence[Part], extracts: Sequence[Extract]
) -> Job[tuple[list[Part], Ledger]]:
    """Some parts as later files leave them, and then the part of the files themselves."""
    extracts = sorted(extracts, key=lambda one: (one.stamp, one.name))
    name = extracts[0].name if len(extracts) == 1 else f"{len(extracts)} ULS files"
    ledger = Ledger(name, "frequency row")
    for one in extracts:
        ledger.absorb(one.ledger)
    needed = not_replaced(extracts)
    archives = [one.archive for one in needed]
    warnings = [*(text for one in needed for text in one.warnings), *_date_warnings(archives)]
    ledger.notes += warnings
    forward = [_brought_forward(part, needed) for part in parts]
    licenses = licenses_in_force(extracts, ledger)
    files = Part(Source(kind="uls", name=name, archives=archives), (), EXTRACTS)
    background = _background(parts, parts_in_force([*forward, files]), licenses)
    pending, filed = live_applications(extracts, background, ledger)
    study = yield from to_study([*licenses, *pending], ledger, data_date(archives), warnings)
    source = study.sources[0] | {"archives": archives, "applied": list(map(_as_applied, filed))}
    read = part_of(replace(study, sources=(source,)), EXTRACTS)
    for i, part in enumerate(forward):
        if dailies := _later_than(parts[i], needed):
            told = read.without(partial(_is_not_told_by, dailies))
            changes = (e for e in part.entries if fact(e, "pending") and fact(e, "call_sign"))
            is_lost = part.applied is None and any(changes)  # an empty list is not stored
            applied = None if is_lost else (*(part.applied or ()), *(told.applied or ()))
            forward[i] = replace(part, entries=(*part.entries, *told.entries), applied=applied)
    return [*forward, read], ledger


def over_new_licenses(part: Part, signs: set[str], in_force: Sequence[Part]) -> Job[Part]:
    """A part whose applications for some call signs are laid over the licenses as they now are.

    Where a license is not at hand, an application that gives no frequency stays as it was.
    """
    sites, rows = _by_name(in_force, False), list[License]()
    if part.applied is None:
        filed = [as_license(entries) for entries in _by_name([part], True).values()]
    else:
        filed = [_as_filed(one) for one in part.applied if one["call_sign"] in signs]
    for application in (one for one in filed if one.call_sign in signs):
        held = sites.get(application.call_sign)
        rows += beyond_its_licenses(application, [as_license(held, application)] if held else [])
    study = yield from to_study(rows, Ledger(""), "", [])
    redone = signs - ({one.call_sign for one in filed if not one.frequencies} - sites.keys())
    kept = (e for e in part.entries if not (fact(e, "pending") and fact(e, "call_sign") in redone))
    return replace(part, entries=(*kept, *study.stations, *study.unplaced))
