"""ULS licenses and applications, streamed: archives, loose `.dat` files and mixed-record text."""

from collections.abc import Iterator, Sequence

from ...base.jobs import Job, Progress
from .extract import Extract, Extraction
from .file_sets import FileSet


def extracted(file_sets: Sequence[FileSet], known: Sequence[Extract] = ()) -> Job[list[Extract]]:
    """Read some file sets. Applications, these and any `known`, name licenses to keep."""
    extractions = list(map(Extraction, file_sets))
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
