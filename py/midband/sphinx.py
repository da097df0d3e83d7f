"""The Sphinx extension, by the name that `conf.py` gives."""

from .docsites.sphinx import MidbandDirective, setup

__all__ = ["MidbandDirective", "setup"]
