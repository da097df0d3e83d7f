"""A letter of concurrence is given for a proposal as it then stands, and covers no other."""

from collections.abc import Iterable
from dataclasses import replace

from .study import Station, digest_of
from .study_json import Letter

# What a letter does not describe, or describes for each frequency.
_NOT_DESCRIBED = (
    *("role", "call_sign", "licensee", "frn", "pool", "region", "filed", "transmitter", "modifies"),
    *("frequencies_mhz", "emissions", "emissions_by_mhz"),
)


def _subject(proposal: Station, mhz: float, signer: Station) -> str:
    ours = proposal.digest(*_NOT_DESCRIBED), mhz, sorted(proposal.emissions_on(mhz))
    return digest_of([ours, signer.lat, signer.lon, sorted(signer.frequencies_mhz)])


def with_letters(
    signer: Station, letters: tuple[Letter, ...], proposals: Iterable[Station]
) -> Station:
    """A neighbor with its letters for some proposals, on their present frequencies."""
    subjects = {_subject(one, mhz, signer) for one in proposals for mhz in one.frequencies_mhz}
    letters_for = tuple(sorted(subjects)) or ("nothing yet",)
    return replace(signer, letters=letters, letters_for=letters_for if letters else ())


def letters_toward(signer: Station, proposal: Station, mhz: float) -> tuple[Letter, ...]:
    """The letters that cover one frequency of a proposal. Those that name no subject cover all."""
    covers = not signer.letters_for or _subject(proposal, mhz, signer) in signer.letters_for
    return signer.letters if covers else ()
