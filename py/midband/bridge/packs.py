"""The license data that is at hand in the page: packs, and extracts of the FCC's files."""

import io
from collections.abc import Iterable, Sequence
from datetime import date
from functools import partial
from typing import TYPE_CHECKING, NoReturn, TypedDict

from ..base.jobs import finish
from ..licenses import directory
from ..licenses.packs import Pack
from ..model import provenance
from ..model.study import Study
from ..model.study_json import Area
from ..prepare.gathering import data_around
from ..prepare.newer import knows_of_later, noting
from ..readers.study import pack
from .session import FilesWantedError, Origin, Session

if TYPE_CHECKING:
    from ..readers.uls.extract import Extract


class AtHand(TypedDict):
    """The packs whose indexes the worker has, and the extracts that are in none of them whole."""

    packs: list[Origin]
    extracts: list[str]


def open_pack(session: Session, origin: Origin, data: bytes) -> str:
    """Take a pack's index, and give its date."""
    index = session.packs[origin] = pack.read_index(data)
    return str(index.get("date", ""))


def add_file(session: Session, name: str, data: bytes) -> None:
    """Take one of a pack's files, or an extract."""
    if name.endswith(".gz"):
        from ..readers.uls.stored import read_extract

        session.extracts[name] = read_extract(name, io.BytesIO(data))
    elif name.startswith((pack.DIRECTORY, pack.FILINGS)):
        session.directories[name] = directory.read_directory(name, data)
    else:
        session.pack_parts[name], entries = pack.read_part(name, data)
        for station, entry in zip(session.pack_parts[name].stations, entries, strict=False):
            entry.setdefault("frequencies_mhz", [])
            entry.setdefault("emissions", [])
            session.pack_entries[station] = entry


def _ask_for(origin: Origin, names: Sequence[str]) -> NoReturn:
    raise FilesWantedError(origin, names)


def packs_of(session: Session, at_hand: AtHand, /) -> list[Pack]:
    """Each pack, which asks the page for any file that the worker lacks."""
    held = session.pack_parts, session.directories
    return [
        Pack(session.packs[origin], partial(_ask_for, origin), pack.NAME, *held)
        for origin in at_hand["packs"]
    ]


def extracts_of(session: Session, at_hand: AtHand, /) -> "list[Extract]":
    """The extracts, likewise."""
    if wanted := [name for name in at_hand["extracts"] if name not in session.extracts]:
        _ask_for("browser", wanted)
    return [session.extracts[name] for name in at_hand["extracts"]]


def newest(
    session: Session, at_hand: AtHand, kept: Iterable[Study], areas: Sequence[Area] | None, /
) -> Study:
    """Some studies' license data, combined with all that is at hand for some areas.

    A part that stays may carry a note of the newer data, which is spent once that has been taken.
    """
    packs, extracts = packs_of(session, at_hand), extracts_of(session, at_hand)
    data = finish(data_around(list(kept), packs, extracts, areas)).study
    return noting(data, None) if packs and not knows_of_later(data, data) else data


def age_warning(session: Session, data_date: str) -> str | None:
    """A warning if license data of some date is old."""
    return provenance.age_warning(data_date, date.today())
