"""Finding a license by its call sign or its licensee's name."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..base.errors import InputError, at
from ..model.study import PROPOSED, Station, frn_of, same_frn
from ..readers.study import json_checks, pack


class Listing(NamedTuple):
    """A license, and the pack's cells that hold its sites."""

    call_sign: str
    licensee: str
    cells: tuple[str, ...] = ()
    frn: str = ""


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.casefold())


def _listing(row: object) -> Listing:
    if not isinstance(row, list | tuple) or len(row) != 4:
        raise InputError("a listing must be a call sign, a licensee, an FRN and cells")
    call_sign, licensee, frn = map(json_checks.text, row[:3])
    return Listing(call_sign, licensee, json_checks.list_of(json_checks.text)(row[3]), frn_of(frn))


def read_directory(name: str, data: bytes) -> list[Listing]:
    """The listings in a pack's directory. That of format 2 is by licensee, and has no FRNs."""
    with at(name):
        rows = pack.verified(name, data)
        if not isinstance(rows, list):
            rows = [
                (call_sign, licensee, "", cells)
                for licensee, signs in json_checks.json_object(rows).items()
                for call_sign, cells in json_checks.json_object(signs).items()
            ]
        return list(map(_listing, rows))


def listings_of(stations: Iterable[Station]) -> list[Listing]:
    """The licenses among some stations."""
    licensed = (s for s in stations if s.call_sign and s.role != PROPOSED and not s.pending)
    return list(
        dict.fromkeys(Listing(s.call_sign, s.licensee, (), s.registration) for s in licensed)
    )


def search(listings: Sequence[Listing], text: str) -> list[Listing]:
    """Call signs that start with some text, then licensees whose names hold all its words."""
    words = _words(text)
    sign = "".join(words).upper()
    found = sorted(one for one in listings if sign and one.call_sign.upper().startswith(sign))
    named = [one for one in listings if words and all(w in one.licensee.casefold() for w in words)]
    found += sorted(named, key=lambda one: (not set(words) <= set(_words(one.licensee)), one))
    return list({one.call_sign: one for one in found}.values())


def listing_of(listings: Sequence[Listing], call_sign: str, has_data: bool = False) -> Listing:
    """One license, or InputError. With `has_data`, there is more license data than is listed."""
    wanted = call_sign.strip().upper()
    held = [one for one in listings if one.call_sign.upper() == wanted]
    if not held:
        if not (listings or has_data):
            raise InputError(f"there is no license data in which to look up {wanted[:20]}")
        raise InputError(
            f"{wanted[:20]} has no fixed Mid-Band site with a position in the license data"
        )
    return held[0]._replace(cells=tuple(dict.fromkeys(c for one in held for c in one.cells)))


def same_licensee(listings: Sequence[Listing], one: Listing) -> list[str]:
    """A license's call sign, and the others held under its FRN wherever they are listed."""
    others = {other.call_sign for other in listings if same_frn(other.frn, [one.frn])}
    others -= {other.call_sign for other in listings if other.frn not in ("", one.frn)}
    return list(dict.fromkeys(sign.upper() for sign in (one.call_sign, *sorted(others))))


def own_by_name(one: Listing) -> tuple[str, ...]:
    """What a study must name as its own. What an FRN shows is never stored, as it can change."""
    return () if frn_of(one.frn) else (one.call_sign.upper(),)


def like_names(listings: Sequence[Listing], one: Listing) -> list[str]:
    """Other licenses under the same name. They may be anyone's, since names repeat."""
    name = _words(one.licensee)
    alike = {other.call_sign.upper() for other in listings if _words(other.licensee) == name}
    return sorted(alike.difference(same_licensee(listings, one))) if name else []
