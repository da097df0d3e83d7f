"""The MkDocs plugin, at the address that its entry point gives."""

from .docsites.mkdocs import MidbandPlugin, Settings

__all__ = ["MidbandPlugin", "Settings"]
