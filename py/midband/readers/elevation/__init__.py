"""Elevation files and tiles."""
