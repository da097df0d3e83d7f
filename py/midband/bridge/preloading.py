"""What is done before Python's memory is saved, so that a later visit finds the engine loaded."""

import gc
import sys
from importlib import import_module

_BRIDGE = "calls view reference forms documents terrain packs licenses starting channels watching"


def preload() -> None:
    """Import what the check and the finder use, and read the fixed tables of those modules."""
    for name in _BRIDGE.split():
        import_module(f"{__package__}.{name}")
    for module in [one for name, one in sys.modules.items() if name.startswith("midband.")]:
        for value in list(vars(module).values()):
            if hasattr(value, "cache_info") and not value.__wrapped__.__code__.co_argcount:
                value()
    gc.collect()
    gc.freeze()
