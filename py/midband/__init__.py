"""Midband: can this station go on this 800 MHz Mid-Band channel, under 47 CFR 90.621?

`__all__` is the library's interface. Studies and results are dictionaries, as
`docs/study-format.md` describes them. Bad input raises `InputError`.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.errors import InputError, InputWarning
from .old_paths import OldPaths, old_attribute
from .version import __version__

__all__ = [
    "InputError",
    "InputWarning",
    "__version__",
    "border_studies",
    "channels",
    "check",
    "contour_km",
    "coverage",
    "export",
    "path_loss_db",
    "plan",
    "read",
    "remedies",
    "terrain_studies",
    "watch",
]

sys.meta_path.append(OldPaths)

if TYPE_CHECKING:
    from .library import (
        border_studies,
        channels,
        check,
        contour_km,
        coverage,
        export,
        path_loss_db,
        plan,
        read,
        remedies,
        terrain_studies,
        watch,
    )
else:

    def __getattr__(name: str) -> Any:
        """The library loads on first use, so the page, which has no need of it, starts without."""
        if name in __all__:
            return getattr(import_module(".library", __name__), name)
        if name == "makeExtension":  # what Python-Markdown asks a module for
            return import_module(".docsites.markdown", __name__).MidbandExtension
        return old_attribute(__name__, name)

    def __dir__() -> list[str]:
        return list(__all__)
