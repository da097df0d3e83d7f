"""Pairs gathered by licensee, who signs one letter for all its sites and frequencies."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ..base.units import counted, in_words
from ..decide.pair import Pair
from ..model.study import CO_CHANNEL, LETTERS
from ..model.study_json import Letter


class Licensee(NamedTuple):
    """One holder, if its name is known, and its pairs."""

    name: str
    pairs: list[Pair]

    @property
    def call_signs(self) -> list[str]:
        """Its call signs, or what stands for them."""
        return list(dict.fromkeys(pair.incumbent.station.license_label for pair in self.pairs))

    @property
    def letters(self) -> list[Letter]:
        """The statements needed of it."""
        return [kind for kind in LETTERS if any(kind in p.letters_needed for p in self.pairs)]

    def line(self) -> str:
        """Who is to be asked, for what, and under which paragraph."""
        signs = in_words(self.call_signs)
        sites = counted(len({pair.incumbent for pair in self.pairs}), "site")
        frequencies = in_words(sorted({f"{pair.other.mhz:.4f}" for pair in self.pairs}))
        paragraphs = dict.fromkeys("(b)(5)" if k == CO_CHANNEL else "(d)(4)" for k in self.letters)
        holder = f"{self.name} ({signs})" if self.name else signs
        return f"{holder}: {sites} on {frequencies} MHz, under {in_words(list(paragraphs))}"


def by_licensee(pairs: Iterable[Pair]) -> list[Licensee]:
    """Names that differ only in case or punctuation are one licensee."""
    found: dict[str, Licensee] = {}
    for pair in pairs:
        station = pair.incumbent.stated
        key = re.sub(r"\W", "", station.licensee.casefold()) or f" {station.license_label}"
        found.setdefault(key, Licensee(station.licensee, [])).pairs.append(pair)
    return list(found.values())
