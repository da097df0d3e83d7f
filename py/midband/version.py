"""The engine's version."""

__version__ = "1.3.0"
