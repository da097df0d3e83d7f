"""Fetching the FCC's data and terrain tiles, and keeping them on the desktop."""
