"""The warning about a null that is too deep to be true, in a file or in a study."""

from ...propagation.antenna import DEEPEST_NULL_DB, Antenna


def null_warning(antenna: Antenna) -> str | None:
    """A warning if a pattern claims more loss than it is given."""
    if antenna.deepest_db <= DEEPEST_NULL_DB:
        return None
    return (
        f"The pattern claims a null of {antenna.deepest_db:,.0f} dB, deeper than an installed "
        f"antenna holds; it is taken as {DEEPEST_NULL_DB:g} dB."
    )
