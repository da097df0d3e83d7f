"""Antenna pattern files."""
