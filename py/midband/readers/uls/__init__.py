"""The FCC's Universal Licensing System records."""

from typing import TYPE_CHECKING

from ...old_paths import old_attribute

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """In release 1.0.0 this was a module."""
        if name in ("Delivery", "read_uls"):
            return old_attribute(__name__, name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
