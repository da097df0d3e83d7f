"""Longley-Rice studies: coverage, one path, and a pair. None of them bears on a verdict."""
