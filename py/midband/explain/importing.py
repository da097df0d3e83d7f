"""What an import of the FCC's files would do to the license data at hand, in words."""

from collections.abc import Sequence

from ..base.units import in_words, spoken_date
from ..model.provenance import Edition, Kind, editions_of
from ..model.study_json import Archive


def _name(kind: Kind) -> str:
    content, service = kind
    return "area licenses" if content == "areas" else f"{service} {content}".strip()


def _change(name: str, before: Edition | None, new: Edition, after: Edition) -> str:
    if not new.latest:
        return f"Adds undated {name}. They replace nothing, so their rows and any others all count."
    then, now = spoken_date(before.reached if before else ""), spoken_date(after.reached)
    if not after.is_whole:
        return f"Adds some {name} of {spoken_date(new.latest)}. Their complete archive is missing."
    gap = f" The daily files leave a gap after {now}." * (after.latest > after.reached)
    if not (before and before.is_whole):
        return f"Adds the {name} of {now}.{gap}"
    if new.is_whole and new.weekly >= before.reached:
        return f"Replaces the {name} of {then} with those of {now}.{gap}"
    if after.reached > before.reached:
        return f"Brings the {name} forward from {then} to {now}.{gap}"
    if new.latest > before.reached:
        return f"Adds later changes to the {name} of {then}.{gap}"
    return f"Changes nothing in the {name}, which are already of {then}."


def what_it_changes(held: Sequence[Archive], imported: Sequence[Archive]) -> list[str]:
    """A sentence for each series that is imported, and one for those that stay."""
    before, new, after = map(editions_of, (held, imported, [*held, *imported]))
    lines = [_change(_name(kind), before.get(kind), new[kind], after[kind]) for kind in sorted(new)]
    kept = [
        f"the {_name(kind)} of {spoken_date(edition.reached)}"
        for kind, edition in sorted(before.items())
        if kind not in new and edition.reached
    ]
    return [*lines, f"Keeps {in_words(kept)}."] if kept else lines
