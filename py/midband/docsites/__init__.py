"""Checked figures in documentation: Sphinx, MkDocs and any other site that uses Python-Markdown."""
