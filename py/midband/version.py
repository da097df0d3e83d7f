"""The engine's version."""

__version__ = "1.0.0"
