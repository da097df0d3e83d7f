"""The engine's version."""

__version__ = "1.4.0"
